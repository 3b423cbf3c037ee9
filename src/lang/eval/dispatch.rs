//! Calling: checking a call against its signature, and running what is called.

use super::call::{Argument, Call};
use super::evaluator::{Callable, Eval};
use super::signature::{Mark, Occurrence, Role};
use super::storage::Evaluated;
use super::table::Builtin;
use crate::hints::spelling::nearest;
use crate::syntax::diagnostic::{At, Outcome, Span};
use crate::syntax::tree::{Application, Definition, Expr, ExprKind, Name, Spelling};
use engine::algebra::Polynomial;
use engine::control::{Claims, Error, Result};
use values::operations::transport::{self, transported};
use values::operations::{Relation, coerce};
use values::render::words::counted;
use values::value::Value;

impl<'e> Eval<'e> {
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
        let arguments = &application.arguments;
        let are_positional = arguments.iter().all(|(keyword, _)| keyword.is_none());
        match Callable::of(callee) {
            Some(Callable::Builtin(builtin)) => {
                self.call_builtin(builtin, application, span, explains)
            }
            Some(Callable::User(definition, names, claims))
                if are_positional && arguments.len() == definition.parameters.len() =>
            {
                self.within_call(false, |eval| {
                    let mut values = eval.spare_values.take();
                    for (_, expr) in arguments {
                        values.push(eval.value(expr)?);
                    }
                    eval.run_function(callee, (definition, names, claims), values, span)
                })
            }
            _ => self.within_call(false, |eval| {
                if let Value::Field(field) = callee
                    && are_positional
                    && !arguments.is_empty()
                {
                    let names = Vec::from_iter(arguments.iter().map(|(_, expr)| expr));
                    return eval.with_parameters(field, &names);
                }
                eval.arguments(None, application, span)?.apply(callee)
            }),
        }
    }

    /// The call of a name that is bound to a function, or is unbound and that of a built-in one.
    #[inline(never)]
    pub fn call_by_name(&mut self, application: &Application, span: Span) -> Outcome<Evaluated> {
        let ExprKind::Name(name) = &application.target.kind else { unreachable!("it is a name") };
        let value = if let Some(callee) = self.bound(name) {
            let callee = callee.get(&self.control)?.clone();
            self.call(&callee, application, span, false)?
        } else {
            let builtin = self.session.functions.find(&name.written).expect("it is built in");
            self.call_builtin(builtin, application, span, false)?
        };
        Ok(self.accumulator.put(value))
    }

    fn call_builtin(
        &mut self,
        builtin: &'static Builtin,
        application: &Application,
        span: Span,
        explains: bool,
    ) -> Outcome<Value> {
        self.control.check()?;
        self.within_call(builtin.has(Mark::KeepsPoles), |eval| {
            let mut call = eval.arguments(Some(builtin), application, span)?;
            call.explains = explains;
            let value = call.settle_arguments(builtin).and_then(|()| call.run(builtin));
            call.eval.spare_arguments.give_back(call.arguments);
            value
        })
    }

    /// A call has a ledger of its own, so that it sees the claims of its arguments and no others.
    #[inline(always)]
    fn within_call(
        &mut self,
        keeps_poles: bool,
        job: impl FnOnce(&mut Self) -> Outcome<Value>,
    ) -> Outcome<Value> {
        let outer = self.control.swap_claims(Claims::default());
        let divisors = self.divisors.take_if(|_| !keeps_poles);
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

    /// Evaluates the arguments, each as the role of its parameter says.
    #[inline(always)]
    fn arguments<'a>(
        &'a mut self,
        builtin: Option<&'static Builtin>,
        application: &'a Application,
        span: Span,
    ) -> Outcome<Call<'a, 'e>> {
        if let Some(builtin) = builtin {
            self.check_signature(builtin, application)?;
        }
        let written = builtin.map(|builtin| (builtin, application));
        let (mut arguments, mut keywords) = (self.spare_arguments.take(), Vec::new());
        let mut divisors = Vec::new();
        for (place, (keyword, expr)) in application.arguments.iter().enumerate() {
            let (eval, argument) = (&mut *self, |value, span| Argument { value, span, place });
            let role = builtin.map_or(Role::Plain, |builtin| builtin.role_at(arguments.len()));
            let value = match keyword {
                Some(name) if builtin.is_some_and(|f| eval.is_left_side(f, application, place)) => {
                    let left = Expr { kind: ExprKind::Name(name.clone()), span: expr.span };
                    eval.equation(&[&left, expr]).at(&eval.source, expr.span)?
                }
                Some(name) => {
                    keywords.push((name.clone(), argument(eval.value(expr)?, expr.span)));
                    continue;
                }
                None if role == Role::Unevaluated => Value::Nothing,
                None if role == Role::System => {
                    let outer = eval.system.replace(expr.span);
                    let outcome = eval.noting_divisors(|eval| eval.value(expr));
                    eval.system = outer;
                    let system;
                    (system, divisors) = outcome?;
                    system
                }
                None if role == Role::Ranking => {
                    for variable in as_ranking(expr).unwrap_or_else(|| vec![expr]) {
                        arguments.push(argument(eval.value(variable)?, variable.span));
                    }
                    continue;
                }
                None => eval.value(expr)?,
            };
            arguments.push(argument(value, expr.span));
        }
        // An argument may have changed the settings, so the handle is taken only now.
        let mut call = Call::new(self, arguments, span);
        (call.keywords, call.divisors, call.written) = (keywords, divisors, written);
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
            && (is_missing || builtin.keyword(&name.key).is_none())
    }

    /// Whether the name stands for an element of a ring, and so could be a side of an equation.
    fn names_element(&self, name: &Name) -> bool {
        match self.peek(&name.key) {
            Some(value) => value.is_scalar() && value.ring().is_some(),
            None => !self.is_unknown_function(name),
        }
    }

    fn check_signature(&self, builtin: &'static Builtin, application: &Application) -> Outcome<()> {
        let keywords = (application.arguments.iter().enumerate())
            .filter(|&(i, _)| !self.is_left_side(builtin, application, i))
            .filter_map(|(_, (keyword, expr))| Some((keyword.as_ref()?, expr.span)));
        for (i, (keyword, span)) in keywords.clone().enumerate() {
            if keywords.clone().take(i).any(|(earlier, _)| earlier.key == keyword.key) {
                return Err(Error::invalid(format!("{}= is given twice", keyword.written)))
                    .at(&self.source, span);
            }
            let is_general = keyword.key == CERTIFY && builtin.takes_values();
            if !is_general && builtin.keyword(&keyword.key).is_none() {
                return Err(self.unknown_keyword(builtin, keyword)).at(&self.source, span);
            }
        }
        let (given, arity) = (application.arguments.len() - keywords.count(), builtin.arity());
        // Where there may be too many, the values are needed to tell.
        if given < *arity.start() || given > *arity.end() && !builtin.takes_values() {
            return Err(wrong_count(builtin, given).into());
        }
        Ok(())
    }

    fn unknown_keyword(&self, builtin: &'static Builtin, keyword: &Name) -> Error {
        if builtin.takes_equation_at(0) && self.names_element(keyword) {
            return loose_equations(builtin);
        }
        let near = nearest(&keyword.key, builtin.keywords().map(|parameter| parameter.name()));
        let hint =
            near.map_or_else(|| builtin.usage().hint(), |near| format!("did you mean {near}=?"));
        Error::invalid(format!("{} has no keyword {}=", builtin.name(), keyword.written))
            .with_hint(hint)
    }
}

/// The keyword that asks any function for a proof.
const CERTIFY: &str = "certify";

fn loose_equations(builtin: &Builtin) -> Error {
    let name = builtin.name();
    Error::invalid(format!("{name} takes all its equations as one argument"))
        .with_hint(format!("several go in one list, as in {name}([x + y = 1, x = y])"))
}

fn wrong_count(builtin: &'static Builtin, given: usize) -> Error {
    Error::invalid(format!("{} does not take {}", builtin.name(), counted(given, "argument")))
        .with_hint(builtin.usage().hint())
}

/// The variables of `z > y > x` or of `x < y < z`, from the largest down.
fn as_ranking(expr: &Expr) -> Option<Vec<&Expr>> {
    let ExprKind::Comparison(chain) = &expr.kind else { return None };
    let all_are = |wanted| chain.links.iter().all(|(relation, _)| *relation == wanted);
    let operands = [&chain.first].into_iter().chain(chain.links.iter().map(|(_, operand)| operand));
    if all_are(Relation::Less) {
        Some(operands.rev().collect())
    } else {
        all_are(Relation::Greater).then(|| operands.collect())
    }
}

impl<'a, 'e> Call<'a, 'e> {
    #[inline(always)]
    fn new(eval: &'a mut Eval<'e>, arguments: Vec<Argument>, span: Span) -> Self {
        Self {
            control: eval.control.clone(),
            eval,
            span,
            arguments,
            keywords: Vec::new(),
            divisors: Vec::new(),
            explains: false,
            written: None,
            ring_among_arguments: Default::default(),
        }
    }

    /// Gives each argument its parameter where that depends on the values, and heeds `certify=`.
    fn settle_arguments(&mut self, builtin: &'static Builtin) -> Outcome<()> {
        if let [first, second, ..] = &self.arguments[..]
            && [first, second].iter().all(|argument| matches!(argument.value, Value::Equation(_)))
            && builtin.takes_equation_at(0)
            && !builtin.takes_equation_at(1)
        {
            return Err(loose_equations(builtin)).at(&self.eval.source, second.span);
        }
        self.settle_surplus(builtin)?;
        self.settle_loose(builtin)?;
        if let Some((_, wish)) = self.keywords.iter().find(|(name, _)| name.key == CERTIFY)
            && builtin.keyword(CERTIFY).is_none_or(|parameter| parameter.takes.role == Role::Proof)
            && self.at(wish, coerce::truth(wish))?
        {
            self.control = self.control.certifying();
            self.control.rely_on(&self.control.claims())?;
        }
        Ok(())
    }

    /// One argument too many may be an order without its keyword.
    fn settle_surplus(&mut self, builtin: &'static Builtin) -> Outcome<()> {
        let (given, most) = (self.arguments.len(), *builtin.arity().end());
        if given <= most {
            return Ok(());
        }
        let is_element = |value: &Value| matches!(value, Value::Polynomial(..) | Value::Vector(..));
        let are_generators =
            most == 1 && builtin.role_at(0) == Role::Generators && self.values().all(is_element);
        let last = self.arguments.remove(given - 1);
        let parameter = builtin.keywords().find(|parameter| parameter.takes.role == Role::Trailing);
        let parameter = parameter.filter(|_| given == most + 1 && coerce::order(&last).is_ok());
        let Some(name) = parameter.map(|parameter| Spelling::new(parameter.name())) else {
            let (error, name) = (wrong_count(builtin, given), builtin.name());
            let advice = format!("several generators go in one list, as in {name}([f, g])");
            return Err(if are_generators { error.with_hint(advice) } else { error }.into());
        };
        if self.keywords.iter().any(|(keyword, _)| keyword.key == name.key) {
            return Err(Error::invalid("the order is given twice"))
                .at(&self.eval.source, last.span);
        }
        self.keywords.push((name, last));
        Ok(())
    }

    /// The argument of a loose parameter is taken from either end, and passed on as a keyword.
    fn settle_loose(&mut self, builtin: &'static Builtin) -> Result<()> {
        let parameter = builtin.positional(0).filter(|first| first.occurrence == Occurrence::Loose);
        let Some(parameter) = parameter else { return Ok(()) };
        let (given, arity) = (self.arguments.len(), builtin.arity());
        let fits = |&place: &usize| parameter.takes.kinds.contains(self.arguments[place].kind());
        if let Some(place) = [0, given - 1].into_iter().find(fits) {
            self.keywords.push((Spelling::new(parameter.name()), self.arguments.remove(place)));
        }
        match (*arity.start()..*arity.end()).contains(&self.arguments.len()) {
            true => Ok(()),
            false => {
                Err(Error::invalid(format!("these arguments do not fit {}", builtin.signature))
                    .with_hint(builtin.usage().hint()))
            }
        }
    }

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
                self.eval.run_function(callee, (definition, names, claims), values, self.span)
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
            let mut values = self.eval.spare_values.take();
            values.push(argument);
            return self.eval.run_function(callee, (definition, names, claims), values, self.span);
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
