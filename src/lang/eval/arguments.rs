//! Evaluating the arguments of a call, and checking them against its signature.

use super::call::{Argument, Call};
use super::evaluator::Eval;
use super::signature::{Occurrence, Role};
use super::storage::Evaluated;
use super::table::Builtin;
use crate::hints::spelling::nearest;
use crate::syntax::diagnostic::{At, Outcome, Span};
use crate::syntax::tree::{Application, Expr, ExprKind, Name, Spelling};
use engine::control::{Error, Result};
use values::operations::{Relation, coerce};
use values::render::words::counted;
use values::value::Value;

impl Eval<'_> {
    /// Evaluates the arguments, each as the role of its parameter says, and runs a job on the call.
    #[inline(always)]
    pub fn with_arguments(
        &mut self,
        builtin: Option<&'static Builtin>,
        application: &Application,
        span: Span,
        job: impl FnOnce(&mut Call) -> Outcome<Value>,
    ) -> Outcome<Evaluated> {
        let is_plainly_right = |builtin: &&Builtin| {
            builtin.arity().contains(&application.arguments.len()) && are_positional(application)
        };
        if let Some(builtin) = builtin.filter(|builtin| !is_plainly_right(builtin)) {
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
                None => {
                    let value = eval.evaluate(expr)?;
                    let push = |value| arguments.push(argument(value, expr.span));
                    eval.accumulator.take_with(value, push);
                    continue;
                }
            };
            arguments.push(argument(value, expr.span));
        }
        // An argument may have changed the settings, so the handle is taken only now.
        let revision = self.revision;
        let mut call = Call {
            control: self.spare_control.take().unwrap_or_else(|| self.control.clone()),
            eval: self,
            span,
            arguments,
            keywords,
            divisors,
            explains: false,
            written,
            ring_among_arguments: Default::default(),
        };
        let value = job(&mut call)?;
        let value = call.eval.accumulator.put(value);
        // Under `certify=` the call has had a handle of its own.
        if call.keywords.is_empty() && call.eval.revision == revision {
            call.eval.spare_control = Some(call.control);
        }
        call.eval.spare_arguments.give_back(call.arguments);
        Ok(value)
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

pub(crate) fn are_positional(application: &Application) -> bool {
    application.arguments.iter().all(|(keyword, _)| keyword.is_none())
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
    pub fn new(eval: &'a mut Eval<'e>, arguments: Vec<Argument>, span: Span) -> Self {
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
    pub fn settle_arguments(&mut self, builtin: &'static Builtin) -> Outcome<()> {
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
}
