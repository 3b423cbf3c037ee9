//! Calling: the arguments of a built-in function, checked against its signature.

use super::builtins::{Builtin, Run};
use super::coerce;
use super::diagnostic::{At, Outcome, Span};
use super::eval::{Callable, Eval};
use super::names::nearest;
use super::syntax::{Application, Definition, Name};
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
}

impl Eval<'_> {
    pub fn call(
        &mut self,
        callee: &Value,
        application: &Application,
        span: Span,
        explains: bool,
    ) -> Outcome<Value> {
        let callable = Callable::of(callee);
        if let Some(Callable::Builtin(builtin)) = callable {
            self.check_signature(builtin, application)?;
            if let Run::Syntax(run) = builtin.run {
                return run(
                    self,
                    &application.arguments.iter().map(|(_, expr)| expr).collect::<Vec<_>>(),
                );
            }
        }
        let (mut arguments, mut keywords) = (Vec::new(), Vec::new());
        for (keyword, expr) in &application.arguments {
            let argument = (self.value(expr)?, expr.span);
            match keyword {
                Some(keyword) => keywords.push((keyword.clone(), argument)),
                None => arguments.push(argument),
            }
        }
        Call { control: self.control.clone(), eval: self, span, arguments, keywords, explains }
            .apply(callee)
    }

    fn check_signature(&self, builtin: &Builtin, application: &Application) -> Outcome<()> {
        let usage = || format!("it is called as {}", builtin.signature);
        let keywords = application
            .arguments
            .iter()
            .filter_map(|(keyword, expr)| Some((keyword.as_ref()?, expr.span)));
        for (i, (keyword, span)) in keywords.clone().enumerate() {
            if keywords.clone().take(i).any(|(earlier, _)| earlier.key == keyword.key) {
                return Err(Error::invalid(format!("{}= is given twice", keyword.written)))
                    .at(&self.source, span);
            }
            if !builtin.keywords().any(|own| own == keyword.key) {
                let hint = nearest(&keyword.key, builtin.keywords())
                    .map_or_else(usage, |near| format!("did you mean {near}=?"));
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
        if !builtin.arity().contains(&given) {
            return Err(Error::invalid(format!(
                "{} does not take {}",
                builtin.name(),
                views::counted(given, "argument")
            ))
            .with_hint(usage())
            .into());
        }
        Ok(())
    }
}

impl Call<'_, '_> {
    fn apply(&mut self, callee: &Value) -> Outcome<Value> {
        match (callee, Callable::of(callee)) {
            (
                _,
                Some(Callable::Builtin(Builtin {
                    run: Run::Values(run) | Run::Explained(run),
                    ..
                })),
            ) => run(self),
            (Value::Function(function), Some(Callable::User(definition, names))) => {
                let captured = names
                    .iter()
                    .cloned()
                    .zip(coerce::items(&function.captured, &self.control)?.into_owned());
                let itself = (definition.name.clone(), callee.clone());
                let locals = captured.chain([itself]).chain(self.bind(definition)?).collect();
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
            (Value::Polynomial(_), _) => Err(Error::invalid("a polynomial is not a function")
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
        Call {
            eval: self.eval,
            control: self.control.clone(),
            span: self.span,
            arguments: vec![(argument, self.span)],
            keywords: Vec::new(),
            explains: false,
        }
        .apply(callee)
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
        convert(self.value(i)).at(&self.eval.source, self.arguments[i].1)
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
    pub fn ring(&self) -> Ring {
        let (own, current) = (coerce::ring_among(self.values()), self.eval.session.ring.as_ref());
        let fits = |own: &Ring| {
            current.is_some_and(|current| {
                *own.field() == Field::Rationals || own.field() == current.field()
            })
        };
        own.filter(|own| own.arity() > 0 || !fits(own))
            .or(current)
            .cloned()
            .unwrap_or_else(|| Ring::scalars(Field::Rationals))
    }

    pub fn polynomial(&self, i: usize) -> Outcome<Polynomial> {
        self.get(i, |value| coerce::polynomial(value, &self.ring(), &self.control))
    }

    pub fn polynomials(&self, i: usize) -> Outcome<Vec<Polynomial>> {
        let ring = self.ring();
        self.get(i, |value| {
            coerce::list_of(value, &self.control, |item| {
                coerce::polynomial(item, &ring, &self.control)
            })
        })
    }

    /// The rank of the argument, if it is a vector.
    pub fn rank(&self, i: usize) -> Option<usize> {
        if let Value::Vector(vector) = self.value(i) { Some(vector.rank) } else { None }
    }

    pub fn element(&self, i: usize, rank: Option<usize>) -> Outcome<Polynomial> {
        self.get(i, |value| coerce::element(value, &self.ring(), rank, &self.control))
    }

    pub fn module(&self, i: usize) -> Outcome<Module> {
        self.get(i, |value| coerce::module(value, &self.ring(), &self.control))
    }

    pub fn ideal(&self, i: usize) -> Outcome<Module> {
        self.get(i, |value| coerce::ideal(value, &self.ring(), &self.control))
    }

    /// The order that `order=` and `position=` give. It defaults to that of a basis among the
    /// arguments, or else to the ring's.
    pub fn order(&self) -> Outcome<Order> {
        let own = self.values().find_map(|value| {
            if let Value::Basis(basis) = value { Some(basis.order().clone()) } else { None }
        });
        self.order_or(own.unwrap_or_else(|| self.ring().order().clone()))
    }

    pub fn order_or(&self, default: Order) -> Outcome<Order> {
        let order = self
            .keyword("order", |value| self.ring().resolve(&coerce::order(value)?))?
            .unwrap_or(default);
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
        Value::Polynomial(f) => map(f)?.into(),
        Value::Vector(vector) => Vector { element: map(&vector.element)?, ..*vector }.into(),
        Value::Matrix(matrix) => matrix.map(target, map)?.into(),
        Value::List(_) => Value::try_list(coerce::list_of(value, control, |item| {
            transported(item, target, map, control)
        })?)?,
        Value::Module(module) => module.mapped(target, map)?.into(),
        Value::Basis(basis) => basis.module(control)?.mapped(target, map)?.into(),
        _ => coerce::polynomial(value, target, control)?.into(),
    })
}
