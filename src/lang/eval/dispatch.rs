//! Calling: checking a call against its signature, and running what is called.

use super::call::{Argument, Call};
use super::evaluator::{Callable, Eval};
use crate::builtins::{self, Builtin, Run};
use crate::hints::spelling::nearest;
use crate::syntax::diagnostic::{At, Outcome, Span};
use crate::syntax::tree::{Application, Definition, Expr, ExprKind, Name, Spelling};
use engine::algebra::Polynomial;
use engine::control::{Error, Result};
use std::sync::Arc;
use values::operations::coerce;
use values::operations::transport::{self, transported};
use values::render::words::counted;
use values::value::Value;

impl<'e> Eval<'e> {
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
        let builtin = Callable::builtin_of(callee);
        let keeps_divisors = builtin.is_some_and(Builtin::keeps_divisors);
        let mut divisors = self.divisors.take_if(|_| keeps_divisors);
        let value = self.apart(|eval| {
            eval.divisors = divisors.take();
            let value = eval.as_argument(|eval| {
                let positional = || {
                    let own = application.arguments.iter().filter(|(key, _)| key.is_none());
                    Vec::from_iter(own.map(|(_, expr)| expr))
                };
                if let Some(builtin) = builtin {
                    eval.check_signature(builtin, application)?;
                    if let Run::Syntax(run) = builtin.run {
                        return run(eval, &positional());
                    }
                    if let Run::SyntaxWithKeywords(run) = builtin.run {
                        return run(eval, application);
                    }
                }
                if let Value::Field(field) = callee
                    && (1..=positional().len()).contains(&application.arguments.len())
                {
                    return builtins::fields::with_parameters(eval, field, &positional());
                }
                Call { explains, ..eval.arguments(builtin, application, span)? }.apply(callee)
            });
            divisors = eval.divisors.take();
            value
        });
        if keeps_divisors {
            self.divisors = divisors;
        }
        Ok(value?.take(&self.control)?)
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

    fn arguments(
        &mut self,
        builtin: Option<&'static Builtin>,
        application: &Application,
        span: Span,
    ) -> Outcome<Call<'_, 'e>> {
        let mut call = Call { builtin, ..Call::new(self, Vec::new(), span) };
        for (i, (keyword, expr)) in application.arguments.iter().enumerate() {
            if let Some(name) = keyword
                && builtin.is_some_and(|builtin| call.eval.is_left_side(builtin, application, i))
            {
                let left = Expr { kind: ExprKind::Name(name.clone()), span: expr.span };
                let equation =
                    call.eval.equation(&[&left, expr]).at(&call.eval.source, expr.span)?;
                call.arguments.push((equation, expr.span));
                continue;
            }
            if keyword.is_none()
                && call.arguments.is_empty()
                && builtin.is_some_and(Builtin::takes_system)
            {
                let outer = call.eval.system.replace(expr.span);
                let outcome = call.eval.noting_divisors(|eval| eval.value(expr));
                call.eval.system = outer;
                let (system, divisors) = outcome?;
                call.divisors = divisors;
                call.arguments.push((system, expr.span));
                continue;
            }
            let ranked = builtin.filter(|own| own.is_order()).and_then(|_| as_ranking(expr));
            for expr in ranked.unwrap_or_else(|| vec![expr]) {
                let argument = (call.eval.value(expr)?, expr.span);
                match keyword {
                    Some(keyword) => call.keywords.push((keyword.clone(), argument)),
                    None => call.arguments.push(argument),
                }
            }
        }
        // An argument may have changed the settings.
        call.control = call.eval.control.clone();
        if let Some(builtin) = builtin {
            call.settle_arguments(builtin)?;
        }
        Ok(call)
    }

    /// Whether the name before argument `i` is no keyword, as in `solve(x = 2y)`. In `plot(y = x^2)`
    /// it is none because the argument would be missing.
    fn is_left_side(&self, builtin: &Builtin, application: &Application, i: usize) -> bool {
        let Some(name) = &application.arguments[i].0 else { return false };
        let is_missing =
            i == 0 && application.arguments.iter().all(|(keyword, _)| keyword.is_some());
        builtin.takes_equation_at(i)
            && self.names_element(name)
            && (is_missing || builtin.keywords().all(|own| own != name.key))
    }

    /// Whether the name stands for an element of a ring, and so could be a side of an equation.
    fn names_element(&self, name: &Name) -> bool {
        match self.peek(&name.key) {
            Some(value) => value.is_scalar() && value.ring().is_some(),
            None => !self.is_unknown_function(name),
        }
    }

    fn check_signature(&self, builtin: &Builtin, application: &Application) -> Outcome<()> {
        let keywords = (application.arguments.iter().enumerate())
            .filter(|&(i, _)| !self.is_left_side(builtin, application, i))
            .filter_map(|(_, (keyword, expr))| Some((keyword.as_ref()?, expr.span)));
        for (i, (keyword, span)) in keywords.clone().enumerate() {
            if keywords.clone().take(i).any(|(earlier, _)| earlier.key == keyword.key) {
                return Err(Error::invalid(format!("{}= is given twice", keyword.written)))
                    .at(&self.source, span);
            }
            let is_general = keyword.key == "certify" && builtin.takes_values();
            if !is_general && !builtin.keywords().any(|own| own == keyword.key) {
                if builtin.takes_equation_at(0) && self.names_element(keyword) {
                    return Err(loose_equations(builtin)).at(&self.source, span);
                }
                let hint = nearest(&keyword.key, builtin.keywords()).map_or_else(
                    || builtin.usage().hint(),
                    |near| format!("did you mean {near}=?"),
                );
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
        let is_syntax = !builtin.takes_values();
        if given < *builtin.arity().start() || is_syntax && given > *builtin.arity().end() {
            return Err(wrong_count(builtin, given, false).into());
        }
        Ok(())
    }
}

fn loose_equations(builtin: &Builtin) -> Error {
    let name = builtin.name();
    Error::invalid(format!("{name} takes all its equations as one argument"))
        .with_hint(format!("several go in one list, as in {name}([x + y = 1, x = y])"))
}

/// `are_loose` says that the arguments are single polynomials or vectors.
fn wrong_count(builtin: &Builtin, given: usize, are_loose: bool) -> Error {
    let name = builtin.name();
    Error::invalid(format!("{name} does not take {}", counted(given, "argument"))).with_hint(
        match are_loose && builtin.takes_generators() {
            true => format!("several generators go in one list, as in {name}([f, g])"),
            false => builtin.usage().hint(),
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
            divisors: Vec::new(),
            explains: false,
            builtin: None,
        }
    }

    /// Deals with what all built-in functions share: `certify=`, and an order without its keyword.
    fn settle_arguments(&mut self, builtin: &Builtin) -> Outcome<()> {
        if builtin.takes_equation_at(0)
            && !builtin.takes_equation_at(1)
            && let [(Value::Equation(_), _), (second, span), ..] = &self.arguments[..]
            && matches!(second, Value::Equation(_))
        {
            return Err(loose_equations(builtin)).at(&self.eval.source, *span);
        }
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
                transported(
                    value,
                    ring,
                    &|f| transport::moved(f, ring, &self.control),
                    &self.control,
                )
            }),
            (Value::Map(map), _) => {
                let image = |f: &Polynomial| {
                    map.apply(&coerce::into_ring(f, &map.source, &self.control)?, &self.control)
                        .map(Value::from)
                };
                self.get(0, |value| transported(value, &map.target, &image, &self.control))
            }
            (Value::Polynomial(..) | Value::RationalFunction(_), _) => {
                Err(Error::invalid(match callee {
                    Value::Polynomial(..) => "a polynomial is not a function",
                    _ => "a rational function cannot be called",
                })
                .with_hint("write f*(…) for a product, or subs(f, [x], [a]) for its value")
                .into())
            }
            _ => Err(Error::invalid(format!("{} cannot be called", callee.kind())).into()),
        }
    }

    /// Calls a function of one argument, such as a key for sorting.
    pub fn invoke(&mut self, callee: &Value, argument: Value) -> Outcome<Value> {
        if let Some(builtin) = Callable::builtin_of(callee).filter(|own| !own.arity().contains(&1))
        {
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
                let names = engine::algebra::text::commas(
                    parameters.iter().map(|parameter| &parameter.written),
                );
                Error::invalid(format!("the arguments do not fit {}({names})", name.written))
            })
    }
}
