//! Running what is called.

use super::arguments::are_positional;
use super::call::{Argument, Call};
use super::evaluator::{Callable, Eval};
use super::signature::Mark;
use super::storage::{Evaluated, overwrite};
use super::table::Builtin;
use crate::syntax::diagnostic::{Outcome, Span};
use crate::syntax::tree::{Application, Definition, ExprKind, Name};
use engine::algebra::Polynomial;
use engine::control::{Claims, Error, Result};
use values::operations::coerce;
use values::operations::transport::{self, transported};
use values::value::Value;

impl Eval<'_> {
    #[inline(always)]
    pub fn as_argument<T>(&mut self, job: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.in_argument, true);
        let outcome = job(self);
        self.in_argument = outer;
        outcome
    }

    pub fn call(
        &mut self,
        callee: &Value,
        application: &Application,
        span: Span,
        explains: bool,
    ) -> Outcome<Value> {
        let value = self.call_value(callee, application, span, explains)?;
        Ok(self.accumulator.take(value))
    }

    /// The call, if its target is a name that is bound to a function, or is unbound and that of a
    /// built-in one. Otherwise nothing is evaluated.
    #[inline(always)]
    pub fn call_by_name(&mut self, call: &Application, span: Span) -> Option<Outcome<Evaluated>> {
        let ExprKind::Name(name) = &call.target.kind else { return None };
        let Some(callee) = self.bound(name) else {
            let builtin = self.session.functions.find(&name.written)?;
            return Some(self.call_builtin(builtin, call, span, false));
        };
        let Value::Function(function) = callee.peek() else { return None };
        Some(match self.control.rely_on(callee.claims()) {
            Ok(()) => self.call_value(&Value::Function(function.clone()), call, span, false),
            Err(error) => Err(error.into()),
        })
    }

    #[inline(never)]
    fn call_value(
        &mut self,
        callee: &Value,
        application: &Application,
        span: Span,
        explains: bool,
    ) -> Outcome<Evaluated> {
        let arguments = &application.arguments;
        match Callable::of(callee) {
            Some(Callable::Builtin(builtin)) => {
                self.call_builtin(builtin, application, span, explains)
            }
            Some(Callable::User(definition, names, claims))
                if arguments.len() == definition.parameters.len()
                    && are_positional(application) =>
            {
                self.within_call(false, |eval| {
                    let mut frame = eval.frame_of(callee, definition, names);
                    for (name, (_, expr)) in definition.parameters.iter().zip(arguments) {
                        let value = eval.evaluate(expr)?;
                        let slot = frame.slot(name);
                        let bind = |value| overwrite(slot, value, Claims::default());
                        eval.accumulator.take_with(value, bind);
                    }
                    eval.run_function(definition, claims, frame, span)
                })
            }
            _ => self.call_otherwise(callee, application, span),
        }
    }

    /// A field, a ring or a map, or a function of the user's whose arguments have to be sorted out.
    #[inline(never)]
    fn call_otherwise(
        &mut self,
        callee: &Value,
        application: &Application,
        span: Span,
    ) -> Outcome<Evaluated> {
        self.within_call(false, |eval| {
            if let Value::Field(field) = callee
                && are_positional(application)
                && !application.arguments.is_empty()
            {
                let names = Vec::from_iter(application.arguments.iter().map(|(_, expr)| expr));
                let field = eval.with_parameters(field, &names)?;
                return Ok(eval.accumulator.put(field));
            }
            eval.with_arguments(None, application, span, |call| call.apply(callee))
        })
    }

    #[inline(never)]
    fn call_builtin(
        &mut self,
        builtin: &'static Builtin,
        application: &Application,
        span: Span,
        explains: bool,
    ) -> Outcome<Evaluated> {
        self.control.check()?;
        self.within_call(builtin.has(Mark::KeepsPoles), |eval| {
            eval.with_arguments(Some(builtin), application, span, |call| {
                call.explains = explains;
                call.settle_arguments(builtin)?;
                call.run(builtin)
            })
        })
    }

    /// A call has a ledger of its own, so that it sees the claims of its arguments and no others.
    #[inline(always)]
    fn within_call(
        &mut self,
        keeps_poles: bool,
        job: impl FnOnce(&mut Self) -> Outcome<Evaluated>,
    ) -> Outcome<Evaluated> {
        let outer = self.control.swap_claims(Claims::default());
        let divisors =
            if self.divisors.is_some() && !keeps_poles { self.divisors.take() } else { None };
        let value = self.as_argument(job);
        if divisors.is_some() {
            self.divisors = divisors;
        }
        let claims = self.control.swap_claims(outer);
        if value.is_ok() {
            self.control.rely_on(&claims)?;
        }
        value
    }

    /// Calls a built-in function for which there is a notation, whatever its name is bound to.
    pub fn apply_builtin(
        &mut self,
        name: &str,
        arguments: Vec<(Value, Span)>,
        span: Span,
    ) -> Outcome<Value> {
        let builtin = self.session.functions.find(name).expect("the notation names a function");
        let numbered = |(place, (value, span))| Argument { value, span, place };
        Call::new(self, arguments.into_iter().enumerate().map(numbered).collect(), span)
            .run(builtin)
    }
}

impl Call<'_, '_> {
    fn run(&mut self, builtin: &Builtin) -> Outcome<Value> {
        for need in builtin.entry.needs {
            self.peek_ring().map_or(Ok(()), |ring| need.require(builtin.name(), ring))?;
        }
        (builtin.entry.run)(self)
    }

    fn apply(&mut self, callee: &Value) -> Outcome<Value> {
        match Callable::of(callee) {
            None => self.apply_ring_or_map(callee),
            Some(Callable::Builtin(builtin)) => self.run(builtin),
            Some(Callable::User(definition, names, claims)) => {
                let values = self.bind(definition)?;
                self.eval.apply_function(callee, (definition, names, claims), values, self.span)
            }
        }
    }

    /// `R(f)` and `phi(f)`.
    fn apply_ring_or_map(&self, callee: &Value) -> Outcome<Value> {
        let control = &self.control;
        let images = |target, image: &dyn Fn(&Polynomial) -> Result<Value>| {
            let ([argument], []) = (&self.arguments[..], &self.keywords[..]) else {
                return Err(Error::invalid(format!("{} takes one argument", callee.kind())).into());
            };
            self.at(argument, transported(argument, target, image, control))
        };
        if let Value::Ring(ring) = callee {
            return images(ring, &|f| transport::moved(f, ring, control));
        }
        if let Value::Map(map) = callee {
            return images(&map.target, &|f| {
                Ok(map.apply(&coerce::into_ring(f, &map.source, control)?, control)?.into())
            });
        }
        let error = Error::invalid(match matches!(callee, Value::Polynomial(..)) {
            true => "a polynomial is not a function".into(),
            false => format!("{} cannot be called", callee.kind()),
        });
        let hint = "write f*(…) for a product, or subs(f, [x], [a]) for its value";
        let has_values = matches!(callee, Value::Polynomial(..) | Value::RationalFunction(_));
        Err(if has_values { error.with_hint(hint) } else { error }.into())
    }

    /// Calls a function of one argument, such as a key for sorting.
    pub fn invoke(&mut self, callee: &Value, argument: Value) -> Outcome<Value> {
        if let Some(builtin) = Callable::builtin_of(callee) {
            let name = builtin.name();
            if !builtin.arity().contains(&1) {
                return Err(Error::invalid(format!("{name} does not take 1 argument")).into());
            }
            if !builtin.takes_values() {
                let error = Error::invalid(format!("{name} cannot be passed to a function"));
                return Err(error.with_hint(format!("write a -> {name}(a)")).into());
            }
        }
        if let Some(Callable::User(definition, names, claims)) = Callable::of(callee)
            && definition.parameters.len() == 1
        {
            let function = (&**definition, &names[..], claims);
            return self.eval.apply_function(callee, function, [argument], self.span);
        }
        let argument = Argument { value: argument, span: self.span, place: 0 };
        Call::new(self.eval, vec![argument], self.span).apply(callee)
    }

    /// The value of each parameter.
    fn bind(&self, definition: &Definition) -> Result<Vec<Value>> {
        let parameters = &definition.parameters;
        let by_keyword = |parameter: &Name| {
            let given = self.keywords.iter().find(|(keyword, _)| keyword.key == parameter.key);
            given.map(|(_, argument)| argument)
        };
        let bound = parameters.iter().enumerate().map(|(i, parameter)| {
            let argument = self.arguments.get(i).or(by_keyword(parameter))?;
            Some(argument.value.clone())
        });
        bound
            .collect::<Option<_>>()
            .filter(|_| self.arguments.len() + self.keywords.len() == parameters.len())
            .ok_or_else(|| {
                Error::invalid(format!("the arguments do not fit {}", definition.signature()))
            })
    }
}
