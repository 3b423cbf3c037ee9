//! Evaluating expressions.

use super::builtins::{self, Builtin};
use super::diagnostic::{At, Outcome, Source, Span};
use super::session::{Output, STACK_BYTES, Session};
use super::syntax::{Application, Clause, Definition, Expr, ExprKind, Name};
use super::{coerce, comparison, indexing, operators};
use crate::algebra::Ring;
use crate::control::{Control, Error, limits};
use crate::render::{Function, List, Value};
use std::sync::Arc;

pub(super) struct Eval<'a> {
    pub session: &'a mut Session,
    pub output: &'a mut dyn Output,
    pub control: Control,
    pub source: Arc<Source>,
    /// The innermost binding of a name comes last.
    pub locals: Vec<(Name, Value)>,
    pub in_function: bool,
    pub calls: usize,
    stack_start: usize,
}

#[derive(Clone)]
pub(super) enum Callable {
    Builtin(&'static Builtin),
    /// With the names of the values that it captured.
    User(Arc<Definition>, Vec<Name>),
}

impl Callable {
    pub fn into_value(self, captured: Value) -> Value {
        let name = match &self {
            Self::Builtin(builtin) => builtin.name().into(),
            Self::User(definition, _) => definition.name.written.clone(),
        };
        Value::Function(Arc::new(Function { name, body: Box::new(self), captured }))
    }

    pub fn of(value: &Value) -> Option<&Self> {
        if let Value::Function(function) = value { function.body.downcast_ref() } else { None }
    }
}

#[inline(never)]
fn stack_position() -> usize {
    let local = 0u8;
    std::ptr::from_ref(std::hint::black_box(&local)).addr()
}

impl<'a> Eval<'a> {
    pub fn new(
        session: &'a mut Session,
        source: &Arc<Source>,
        output: &'a mut dyn Output,
        control: &Control,
    ) -> Self {
        Self {
            session,
            output,
            control: control.clone(),
            source: source.clone(),
            locals: Vec::new(),
            in_function: false,
            calls: 0,
            stack_start: stack_position(),
        }
    }

    /// A quarter is kept for the deepest expression and for the algorithms.
    pub fn stack_is_low(&self) -> bool {
        self.stack_start.abs_diff(stack_position()) > STACK_BYTES / 4 * 3
    }

    pub fn lookup(&self, key: &str) -> Option<&Value> {
        let local = self.locals.iter().rev().find(|(name, _)| name.key == key);
        local
            .map(|(_, value)| value)
            .or_else(|| self.session.globals.get(key).map(|(_, value)| value))
    }

    pub fn truth(&mut self, expr: &Expr) -> Outcome<bool> {
        coerce::truth(&self.value(expr)?).at(&self.source, expr.span)
    }

    /// The items to loop over. A range of integers is not stored.
    pub fn sequence(&mut self, expr: &Expr) -> Outcome<Box<dyn Iterator<Item = Value>>> {
        let ExprKind::Range(ends) = &expr.kind else {
            let items = coerce::items(&self.value(expr)?, &self.control)
                .at(&self.source, expr.span)?
                .into_owned();
            return Ok(Box::new(items.into_iter()));
        };
        let (first, last) = (self.value(&ends[0])?, self.value(&ends[1])?);
        indexing::range(&first, &last).at(&self.source, expr.span)
    }

    pub fn value(&mut self, expr: &Expr) -> Outcome<Value> {
        self.unplaced(expr).at(&self.source, expr.span)
    }

    fn unplaced(&mut self, expr: &Expr) -> Outcome<Value> {
        Ok(match &expr.kind {
            ExprKind::Number(number) => Value::Number(number.clone()),
            ExprKind::Text(text) => Value::Text(text.clone()),
            ExprKind::Bool(truth) => Value::Bool(*truth),
            ExprKind::Group(inner) => self.value(inner)?,
            ExprKind::Name(name) if self.lookup(&name.key).is_some() => {
                self.lookup(&name.key).cloned().unwrap_or(Value::Nothing)
            }
            ExprKind::Name(_) | ExprKind::Power(_) | ExprKind::Call(_) | ExprKind::Negation(_) => {
                self.product([('*', expr)])?
            }
            ExprKind::Product(operands) => {
                self.product(operands.iter().map(|(operator, operand)| (*operator, operand)))?
            }
            ExprKind::Sum(operands) => self.sum(operands)?,
            ExprKind::List(items) => Value::try_list(
                items.iter().map(|item| self.value(item)).collect::<Outcome<Vec<_>>>()?,
            )?,
            ExprKind::Comprehension(parts) => {
                let mut list = List::default();
                self.comprehend(&parts.item, &parts.clauses, &mut list)?;
                Value::List(list.into())
            }
            ExprKind::Range(_) => {
                let items = self.sequence(expr)?;
                self.control.reserve(items.size_hint().0.saturating_mul(size_of::<Value>()))?;
                Value::try_list(items)?
            }
            ExprKind::Comparison(operator, sides) => {
                let (left, right) = (self.value(&sides[0])?, self.value(&sides[1])?);
                comparison::compare(operator, &left, &right, &self.control)?.into()
            }
            ExprKind::Not(operand) => (!self.truth(operand)?).into(),
            ExprKind::Logic(is_and, operands) => {
                let mut truths = operands.iter().map(|operand| self.truth(operand));
                truths
                    .find(|truth| truth.as_ref().map_or(true, |truth| truth != is_and))
                    .unwrap_or(Ok(*is_and))?
                    .into()
            }
            ExprKind::Index(index) => self.index(index)?,
        })
    }

    fn comprehend(&mut self, item: &Expr, clauses: &[Clause], list: &mut List) -> Outcome<()> {
        match clauses.split_first() {
            None => Ok(list.push(self.value(item)?)?),
            Some((Clause::If(condition), rest)) => {
                if self.truth(condition)? {
                    self.comprehend(item, rest, list)
                } else {
                    Ok(())
                }
            }
            Some((Clause::For(names, over), rest)) => self.sequence(over)?.try_for_each(|value| {
                self.control.check()?;
                let (outer, values) = (self.locals.len(), self.unpack(names, value, over.span)?);
                self.locals.extend(names.iter().cloned().zip(values));
                let outcome = self.comprehend(item, rest, list);
                self.locals.truncate(outer);
                outcome
            }),
        }
    }

    fn sum(&mut self, operands: &[(char, Expr)]) -> Outcome<Value> {
        let mut values = Vec::with_capacity(operands.len());
        for (operator, operand) in operands {
            let value = self.value(operand)?;
            values.push(if *operator == '-' {
                operators::negate(&value, &self.control).at(&self.source, operand.span)?
            } else {
                value
            });
        }
        Ok(operators::sum(values, &self.control)?)
    }

    fn product<'e>(
        &mut self,
        operands: impl IntoIterator<Item = (char, &'e Expr)>,
    ) -> Outcome<Value> {
        let (mut total, mut factors, mut start) = (operators::Product::default(), Vec::new(), None);
        for (operator, operand) in operands {
            self.factors(operand, &mut factors).at(&self.source, operand.span)?;
            let span = start.get_or_insert(operand.span).to(operand.span);
            for (i, (base, exponent)) in factors.drain(..).enumerate() {
                total
                    .apply(if i == 0 { operator } else { '*' }, base, exponent, &self.control)
                    .at(&self.source, span)?;
            }
        }
        let is_new_ring = total.made_a_ring;
        let value = total.finish(&self.control)?;
        if let (Value::Ring(ring), true) = (&value, is_new_ring) {
            self.session.enter(ring, &self.control)?;
        }
        Ok(value)
    }

    /// Appends the juxtaposed factors that an expression stands for, each with its exponent. `xy`
    /// and `x(y + 1)` are two each, and a power belongs to the last one only.
    fn factors(&mut self, expr: &Expr, out: &mut Vec<(Value, Option<Value>)>) -> Outcome<()> {
        self.control.check()?;
        match &expr.kind {
            ExprKind::Name(name) => self.resolve(name, out)?,
            ExprKind::Negation(operand) => {
                let first = out.len();
                self.factors(operand, out)?;
                out[first] =
                    (operators::negate(&self.raised(out[first].clone())?, &self.control)?, None);
            }
            ExprKind::Power(sides) => {
                self.factors(&sides[0], out).at(&self.source, sides[0].span)?;
                let last = out.len() - 1;
                self.factors(&sides[1], out).at(&self.source, sides[1].span)?;
                let exponent = self.raised(out.remove(last + 1))?;
                out[last] = (self.raised(out[last].clone())?, Some(exponent));
            }
            ExprKind::Call(call) => self.call_or_product(call, expr.span, out)?,
            _ => out.push((self.value(expr)?, None)),
        }
        Ok(())
    }

    fn raised(&self, (base, exponent): (Value, Option<Value>)) -> Outcome<Value> {
        Ok(match exponent {
            Some(exponent) => operators::power(&base, &exponent, &self.control)?,
            None => base,
        })
    }

    /// The function that a name calls: the user's, or else a built-in, even one that a value shadows.
    pub fn callee(&self, target: &Expr) -> Option<Value> {
        let ExprKind::Name(name) = &target.kind else { return None };
        let own = self
            .lookup(&name.key)
            .filter(|value| matches!(value, Value::Function(_) | Value::Map(_) | Value::Ring(_)));
        own.cloned().or_else(|| {
            Some(Callable::Builtin(builtins::find(&name.written)?).into_value(Value::Nothing))
        })
    }

    fn call_or_product(
        &mut self,
        call: &Application,
        span: Span,
        out: &mut Vec<(Value, Option<Value>)>,
    ) -> Outcome<()> {
        match self.callee(&call.target) {
            Some(callee) => out.push((callee, None)),
            None => self.factors(&call.target, out).at(&self.source, call.target.span)?,
        }
        let last = out.len() - 1;
        let is_variable =
            |name: &Name| self.lookup(&name.key).is_none() || self.is_variable_name(name);
        let is_factor = match (&out[last].0, &call.target.kind) {
            (Value::Polynomial(_), ExprKind::Name(name)) => call.is_spaced || is_variable(name),
            (Value::Polynomial(f), ExprKind::Index(_)) => f.as_variable().is_some(),
            (Value::Polynomial(_), _) => last > 0,
            (value, _) => matches!(value, Value::Number(_)),
        };
        match &call.arguments[..] {
            [(None, factor)] if is_factor => out.push((self.value(factor)?, None)),
            _ => out[last] = (self.call(&out[last].0.clone(), call, span, false)?, None),
        }
        Ok(())
    }

    fn index(&mut self, index: &Application) -> Outcome<Value> {
        let target = self.value(&index.target)?;
        if let Value::Field(field) = &target {
            return Ok(self.ring(field, &index.arguments)?.into());
        }
        if let Some((_, argument)) = index.arguments.iter().find(|(keyword, _)| keyword.is_some()) {
            return Err(Error::invalid("an index takes no keyword"))
                .at(&self.source, argument.span);
        }
        let indices = index
            .arguments
            .iter()
            .map(|(_, argument)| self.value(argument))
            .collect::<Outcome<Vec<_>>>()?;
        Ok(indexing::index(&target, &indices, &self.control)?)
    }

    /// `K[x, y, order=…, degrees=…]`.
    fn ring(
        &mut self,
        field: &crate::algebra::Field,
        arguments: &[(Option<Name>, Expr)],
    ) -> Outcome<Ring> {
        let mut names = Vec::new();
        for (_, expr) in arguments.iter().filter(|(keyword, _)| keyword.is_none()) {
            names.extend(super::names::declared(expr).at(&self.source, expr.span)?);
            if names.len() > limits::VARIABLES {
                return Err(Error::too_large("the number of variables", limits::VARIABLES).into());
            }
        }
        let (mut order, mut degrees) = (crate::algebra::OrderSpec::GREVLEX, None);
        let plain = Ring::new(field.clone(), names.clone(), None, &order)?;
        for (keyword, expr) in
            arguments.iter().filter_map(|(keyword, expr)| Some((keyword.as_ref()?, expr)))
        {
            match keyword.key.as_str() {
                "order" => {
                    order = coerce::order(&self.with_variables_of(&plain, expr)?)
                        .at(&self.source, expr.span)?
                }
                "degrees" => {
                    degrees = Some(
                        coerce::list_of(&self.value(expr)?, &self.control, coerce::natural)
                            .at(&self.source, expr.span)?,
                    )
                }
                _ => {
                    return Err(Error::invalid(format!(
                        "a ring takes order= and degrees=, not {}=",
                        keyword.written
                    )))
                    .at(&self.source, expr.span);
                }
            }
        }
        let ring = Ring::new(field.clone(), names, degrees, &order)?;
        self.session.enter(&ring, &self.control)?;
        Ok(ring)
    }

    /// The value of an expression in which the variables of a ring are bound, though it is not current.
    pub fn with_variables_of(&mut self, ring: &Ring, expr: &Expr) -> Outcome<Value> {
        let name = |written: &String| {
            Arc::new(super::syntax::Spelling {
                written: written.clone(),
                key: crate::algebra::canonical_name(written),
            })
        };
        let outer = self.locals.len();
        self.locals.extend(
            ring.names().iter().map(name).zip(ring.variables().into_iter().map(Value::from)),
        );
        let value = self.value(expr);
        self.locals.truncate(outer);
        value
    }
}
