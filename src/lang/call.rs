//! Calling: the arguments of a built-in function, checked against its signature.

use super::builtins::{self, Builtin, Run};
use super::coerce;
use super::diagnostic::{At, Outcome, Span};
use super::eval::{Callable, Eval};
use super::hints::nearest;
use super::syntax::{Application, Definition, Expr, ExprKind, Name, Spelling};
use crate::algebra::{Field, Order, Polynomial, Ring, Row, Vector};
use crate::control::{Control, Error, Result};
use crate::ideal::Module;
use crate::render::{Value, views};
use std::sync::Arc;

type Argument = (Value, Span);

pub(super) struct Call<'a, 'e> {
    pub eval: &'a mut Eval<'e>,
    pub control: Control,
    pub span: Span,
    arguments: Vec<Argument>,
    keywords: Vec<(Name, Argument)>,
    /// Whether the steps are wanted, and not just the value.
    pub explains: bool,
    builtin: Option<&'static Builtin>,
}

impl Eval<'_> {
    pub fn as_argument<T>(&mut self, job: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.in_argument, true);
        let outcome = job(self);
        self.in_argument = outer;
        outcome
    }

    /// The call has a ledger of its own, so that it sees the claims of its arguments and no others.
    pub fn call(
        &mut self,
        callee: &Value,
        application: &Application,
        span: Span,
        explains: bool,
    ) -> Outcome<Value> {
        let job = |eval: &mut Self| {
            eval.as_argument(|eval| eval.run(callee, application, span, explains))
        };
        Ok(self.apart(job)?.take(&self.control)?)
    }

    /// Calls a built-in function for which there is a notation, whatever its name is bound to.
    pub fn apply_builtin(
        &mut self,
        name: &str,
        arguments: Vec<Argument>,
        span: Span,
    ) -> Outcome<Value> {
        let builtin = builtins::find(name).expect("the notation names a built-in function");
        Call::new(self, arguments, span)
            .apply(&Callable::Builtin(builtin).into_value(Value::Nothing))
    }

    fn run(
        &mut self,
        callee: &Value,
        application: &Application,
        span: Span,
        explains: bool,
    ) -> Outcome<Value> {
        let builtin = match Callable::of(callee) {
            Some(Callable::Builtin(builtin)) => Some(*builtin),
            _ => None,
        };
        if let Some(builtin) = builtin {
            self.check_signature(builtin, application)?;
            if let Run::Syntax(run) = builtin.run {
                let arguments =
                    application.arguments.iter().filter(|(keyword, _)| keyword.is_none());
                return run(self, &arguments.map(|(_, expr)| expr).collect::<Vec<_>>());
            }
        }
        let mut call = Call { explains, builtin, ..Call::new(self, Vec::new(), span) };
        for (keyword, expr) in &application.arguments {
            let ranked = builtin.filter(|own| own.is_order()).and_then(|_| as_ranking(expr));
            for expr in ranked.unwrap_or_else(|| vec![expr]) {
                let argument = (call.eval.value(expr)?, expr.span);
                match keyword {
                    Some(keyword) => call.keywords.push((keyword.clone(), argument)),
                    None => call.arguments.push(argument),
                }
            }
        }
        call.control = call.eval.control.clone();
        if let Some(builtin) = builtin {
            call.settle_arguments(builtin)?;
        }
        call.apply(callee)
    }

    fn check_signature(&self, builtin: &Builtin, application: &Application) -> Outcome<()> {
        let keywords = application
            .arguments
            .iter()
            .filter_map(|(keyword, expr)| Some((keyword.as_ref()?, expr.span)));
        for (i, (keyword, span)) in keywords.clone().enumerate() {
            if keywords.clone().take(i).any(|(earlier, _)| earlier.key == keyword.key) {
                return Err(Error::invalid(format!("{}= is given twice", keyword.written)))
                    .at(&self.source, span);
            }
            let is_general = keyword.key == "certify" && !matches!(builtin.run, Run::Syntax(_));
            if !is_general && !builtin.keywords().any(|own| own == keyword.key) {
                let hint = nearest(&keyword.key, builtin.keywords())
                    .map_or_else(|| builtin.usage(), |near| format!("did you mean {near}=?"));
                return Err(Error::invalid(format!(
                    "{} has no keyword {}=",
                    builtin.name(),
                    keyword.written
                ))
                .with_hint(hint))
                .at(&self.source, span);
            }
        }
        let given = application.arguments.len() - keywords.count();
        // Where there may be too many, the values are needed to tell.
        let is_syntax = matches!(builtin.run, Run::Syntax(_));
        if given < *builtin.arity().start() || is_syntax && given > *builtin.arity().end() {
            return Err(wrong_count(builtin, given, false).into());
        }
        Ok(())
    }
}

/// `are_loose` says that the arguments are single polynomials or vectors.
fn wrong_count(builtin: &Builtin, given: usize, are_loose: bool) -> Error {
    let name = builtin.name();
    Error::invalid(format!("{name} does not take {}", views::counted(given, "argument"))).with_hint(
        match are_loose && builtin.takes_generators() {
            true => format!("several generators go in one list, as in {name}([f, g])"),
            false => builtin.usage(),
        },
    )
}

/// The variables of `z > y > x` or of `x < y < z`, from the largest down.
fn as_ranking(expr: &Expr) -> Option<Vec<&Expr>> {
    let ExprKind::Comparison(chain) = &expr.kind else { return None };
    let all_are = |mark| chain.links.iter().all(|(relation, _)| *relation == mark);
    let operands = [&chain.first].into_iter().chain(chain.links.iter().map(|(_, operand)| operand));
    if all_are("<") {
        Some(operands.rev().collect())
    } else {
        all_are(">").then(|| operands.collect())
    }
}

impl<'a, 'e> Call<'a, 'e> {
    fn new(eval: &'a mut Eval<'e>, arguments: Vec<Argument>, span: Span) -> Self {
        Self {
            control: eval.control.clone(),
            eval,
            span,
            arguments,
            keywords: Vec::new(),
            explains: false,
            builtin: None,
        }
    }

    /// Deals with what all built-in functions share: `certify=`, and an order without its keyword.
    fn settle_arguments(&mut self, builtin: &Builtin) -> Outcome<()> {
        if self.count() > *builtin.arity().end() {
            let given = self.count();
            let are_loose =
                self.values().all(|own| matches!(own, Value::Polynomial(..) | Value::Vector(..)));
            let takes_order =
                builtin.keywords().any(|own| own == "order") && given == builtin.arity().end() + 1;
            let order = self
                .arguments
                .pop()
                .filter(|(value, _)| takes_order && coerce::order(value).is_ok());
            let order = order.ok_or_else(|| wrong_count(builtin, given, are_loose))?;
            if self.keywords.iter().any(|(keyword, _)| keyword.key == "order") {
                return Err(Error::invalid("the order is given twice"))
                    .at(&self.eval.source, order.1);
            }
            self.keywords.push((Spelling::new("order"), order));
        }
        if builtin.name() != "settings" && self.keyword("certify", coerce::truth)? == Some(true) {
            self.control = self.control.certifying();
            self.control.rely_on(&self.control.claims())?;
        }
        Ok(())
    }

    fn apply(&mut self, callee: &Value) -> Outcome<Value> {
        match (callee, Callable::of(callee)) {
            (
                _,
                Some(Callable::Builtin(Builtin {
                    run: Run::Values(run) | Run::Explained(run),
                    ..
                })),
            ) => run(self),
            (Value::Function(function), Some(Callable::User(definition, names, claims))) => {
                self.control.rely_on(claims)?;
                let captured = names
                    .iter()
                    .cloned()
                    .zip(coerce::items(&function.captured, &self.control)?.into_owned());
                let itself = (definition.name.clone(), callee.clone());
                let locals = captured.chain([itself]).chain(self.bind(definition)?);
                let locals =
                    locals.map(|(name, value)| (name, self.control.known(value))).collect();
                self.eval.run_function(definition, locals, self.span)
            }
            (Value::Ring(_) | Value::Map(_), _)
                if self.count() != 1 || !self.keywords.is_empty() =>
            {
                Err(Error::invalid(format!("{} takes one argument", callee.kind())).into())
            }
            (Value::Ring(ring), _) => self.get(0, |value| {
                transported(value, ring, &|f| f.moved(ring, &self.control), &self.control)
            }),
            (Value::Map(map), _) => {
                let image = |f: &Polynomial| {
                    map.apply(&coerce::into_ring(f, &map.source, &self.control)?, &self.control)
                };
                self.get(0, |value| transported(value, &map.target, &image, &self.control))
            }
            (Value::Polynomial(..), _) => Err(Error::invalid("a polynomial is not a function")
                .with_hint("write f*(…) for a product, or subs(f, [x], [a]) for its value")
                .into()),
            _ => Err(Error::invalid(format!("{} cannot be called", callee.kind())).into()),
        }
    }

    /// Calls a function of one argument, such as a key for sorting.
    pub fn invoke(&mut self, callee: &Value, argument: Value) -> Outcome<Value> {
        if let Some(Callable::Builtin(builtin)) = Callable::of(callee).filter(
            |callable| matches!(callable, Callable::Builtin(own) if !own.arity().contains(&1)),
        ) {
            return Err(
                Error::invalid(format!("{} does not take 1 argument", builtin.name())).into()
            );
        }
        Call::new(self.eval, vec![(argument, self.span)], self.span).apply(callee)
    }

    fn bind(&self, definition: &Arc<Definition>) -> Result<Vec<(Name, Value)>> {
        let Definition { name, parameters, .. } = &**definition;
        let by_keyword = |parameter: &Name| {
            self.keywords
                .iter()
                .find(|(keyword, _)| keyword.key == parameter.key)
                .map(|(_, argument)| argument)
        };
        let bound = parameters.iter().enumerate().map(|(i, parameter)| {
            Some((parameter.clone(), self.arguments.get(i).or(by_keyword(parameter))?.0.clone()))
        });
        bound
            .collect::<Option<_>>()
            .filter(|_| self.count() + self.keywords.len() == parameters.len())
            .ok_or_else(|| {
                let names = crate::algebra::text::commas(
                    parameters.iter().map(|parameter| &parameter.written),
                );
                Error::invalid(format!("the arguments do not fit {}({names})", name.written))
            })
    }

    pub fn count(&self) -> usize {
        self.arguments.len()
    }

    pub fn value(&self, i: usize) -> &Value {
        &self.arguments[i].0
    }

    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.arguments.iter().map(|(value, _)| value)
    }

    /// Converts an argument; an error points at it.
    pub fn get<'s, T>(
        &'s self,
        i: usize,
        convert: impl FnOnce(&'s Value) -> Result<T>,
    ) -> Outcome<T> {
        // An argument of the wrong kind has often changed places with another.
        let with_usage = |error: Error| match self.builtin {
            Some(builtin)
                if error.hint().is_none() && error.to_string().starts_with("expected") =>
            {
                error.with_hint(builtin.usage())
            }
            _ => error,
        };
        convert(self.value(i)).map_err(with_usage).at(&self.eval.source, self.arguments[i].1)
    }

    pub fn keyword<'s, T>(
        &'s self,
        name: &str,
        convert: impl FnOnce(&'s Value) -> Result<T>,
    ) -> Outcome<Option<T>> {
        let given = self.keywords.iter().find(|(keyword, _)| keyword.key == name);
        given.map(|(_, (value, span))| convert(value).at(&self.eval.source, *span)).transpose()
    }

    /// The items of all arguments from this one on: lists are opened, and anything else stands for itself.
    pub fn spread<T>(
        &self,
        from: usize,
        mut convert: impl FnMut(&Value) -> Result<T>,
    ) -> Outcome<Vec<T>> {
        let mut all = Vec::new();
        for i in from..self.count() {
            all.extend(self.get(i, |value| match value {
                Value::List(_) | Value::Basis(_) | Value::Module(_) => {
                    coerce::list_of(value, &self.control, &mut convert)
                }
                _ => Ok(vec![convert(value)?]),
            })?);
        }
        Ok(all)
    }

    /// That of the arguments, or else the current ring.
    pub fn ring(&self) -> Outcome<Ring> {
        let (own, current) = (coerce::ring_among(self.values()), self.eval.session.peek_ring());
        let fits = |own: &Ring| {
            current.is_some_and(|current| {
                *own.field() == Field::Rationals || own.field() == current.field()
            })
        };
        Ok(match own.filter(|own| own.arity() > 0 || !fits(own)) {
            Some(own) => own.clone(),
            None => (self.eval.session.current_ring(&self.control)?.cloned())
                .unwrap_or_else(|| Ring::scalars(Field::Rationals)),
        })
    }

    pub fn polynomial(&self, i: usize) -> Outcome<Polynomial> {
        let ring = self.ring()?;
        self.get(i, |value| coerce::polynomial(value, &ring, &self.control))
    }

    pub fn polynomials(&self, i: usize) -> Outcome<Vec<Polynomial>> {
        let ring = self.ring()?;
        self.get(i, |value| {
            coerce::list_of(value, &self.control, |item| {
                coerce::polynomial(item, &ring, &self.control)
            })
        })
    }

    /// The rank of the argument, if it is a vector.
    pub fn rank(&self, i: usize) -> Option<usize> {
        if let Value::Vector(vector, _) = self.value(i) { Some(vector.rank) } else { None }
    }

    pub fn element(&self, i: usize, rank: Option<usize>) -> Outcome<Polynomial> {
        let ring = self.ring()?;
        self.get(i, |value| coerce::element(value, &ring, rank, &self.control))
    }

    pub fn module(&self, i: usize) -> Outcome<Module> {
        let ring = self.ring()?;
        self.get(i, |value| coerce::module(value, &ring, &self.control))
    }

    pub fn ideal(&self, i: usize) -> Outcome<Module> {
        let ring = self.ring()?;
        self.get(i, |value| coerce::ideal(value, &ring, &self.control))
    }

    fn order_of_basis(&self) -> Option<Order> {
        self.values().find_map(|value| {
            if let Value::Basis(basis) = value { Some(basis.order().clone()) } else { None }
        })
    }

    /// The order that `order=` and `position=` give. It defaults to that of a basis among the
    /// arguments, or else to the ring's.
    pub fn order(&self) -> Outcome<Order> {
        let ring = self.ring()?;
        self.order_or(self.order_of_basis().unwrap_or_else(|| ring.order().clone()))
    }

    /// Like [`Self::order`], but the elements of a basis keep its order, in lists too.
    pub fn order_of_elements(&self) -> Outcome<Order> {
        let (mut orders, mut open) = (Vec::new(), Vec::from_iter(self.values()));
        while let Some(value) = open.pop() {
            if let Value::List(list) = value {
                open.extend(&list.items);
            }
            let order = value.as_ordered().map(|f| f.ring().order());
            orders.extend(order.filter(|order| !orders.contains(order)));
        }
        let is_given = self.keywords.iter().any(|(keyword, _)| keyword.key == "order");
        match orders[..] {
            _ if is_given || self.order_of_basis().is_some() => self.order(),
            [] => self.order(),
            [own] => self.order_or(own.clone()),
            _ => {
                self.control.warn(
                    "these elements come from bases in different orders, so the ring's order is taken",
                    "choose one with order=",
                );
                self.order()
            }
        }
    }

    pub fn order_or(&self, default: Order) -> Outcome<Order> {
        let ring = self.ring()?;
        let order =
            self.keyword("order", |value| ring.resolve(&coerce::order(value)?))?.unwrap_or(default);
        let placed = self.keyword("position", |value| match coerce::text(value)? {
            "first" => Ok(order.preceded_by(Row::Position)),
            "last" => Ok(order.with_rows(
                order
                    .rows()
                    .iter()
                    .filter(|row| **row != Row::Position)
                    .cloned()
                    .chain([Row::Position]),
            )),
            _ => Err(Error::invalid("position= is \"first\" or \"last\"")),
        })?;
        Ok(placed.unwrap_or(order))
    }
}

/// The value with `map` applied to each polynomial in it, which takes it to `target`.
pub(super) fn transported(
    value: &Value,
    target: &Ring,
    map: &dyn Fn(&Polynomial) -> Result<Polynomial>,
    control: &Control,
) -> Result<Value> {
    Ok(match value {
        Value::Polynomial(f, _) => map(f)?.into(),
        Value::Vector(vector, _) => Vector { element: map(&vector.element)?, ..*vector }.into(),
        Value::Matrix(matrix) => matrix.map(target, map)?.into(),
        Value::List(_) => Value::try_list(coerce::list_of(value, control, |item| {
            transported(item, target, map, control)
        })?)?,
        Value::Module(module) => module.mapped(target, map)?.into(),
        Value::Basis(basis) => basis.module(control)?.mapped(target, map)?.into(),
        _ => coerce::polynomial(value, target, control)?.into(),
    })
}
