//! Evaluating products, where juxtaposition, split names and brackets decide what the factors are.

use super::declarations::as_indexed;
use super::evaluator::Eval;
use super::names::Factor;
use crate::syntax::diagnostic::{At, Outcome, Span};
use crate::syntax::tree::{Application, Expr, ExprKind, Name};
use engine::algebra::Ring;
use engine::control::{Error, Result};
use values::operations::partial_product::Product;
use values::operations::{Operator, operators};
use values::value::{Value, any_setting, any_structure, no_mathematics};

impl Eval<'_> {
    pub fn product<'e>(
        &mut self,
        operands: impl IntoIterator<Item = (Operator, &'e Expr)>,
    ) -> Outcome<Value> {
        let (mut total, mut factors, mut start) = (Product::default(), Vec::new(), None);
        let mut operands = operands.into_iter().peekable();
        let (mut previous, mut follows_number) = (None, false);
        while let Some((operator, operand)) = operands.next() {
            if operator == Operator::FloorDivide {
                self.require_sure_quotient(previous, operand).at(&self.source, operand.span)?;
            }
            self.factors(operand, &mut factors).at(&self.source, operand.span)?;
            let is_number = matches!(operand.kind, ExprKind::Number(_));
            // A fraction such as 1/2 is a coefficient.
            let is_coefficient = operator == Operator::Divide && follows_number && is_number;
            if operator != Operator::Times && !is_coefficient {
                let next = operands.peek().map(|(_, next)| next.span);
                let gap = |next: &Span| Span { start: operand.span.end, end: next.start };
                let juxtaposed =
                    next.filter(|next| gap(next).of(&self.source.text).trim().is_empty());
                if factors.len() > 1 || juxtaposed.is_some() {
                    let divisor = operand.span.to(juxtaposed.unwrap_or(operand.span));
                    return Err(self.doubtful_divisor(operator, divisor)).at(&self.source, divisor);
                }
            }
            let is_negative = matches!(&operand.kind, ExprKind::Negation(size) if matches!(size.kind, ExprKind::Number(_)));
            follows_number = operator != Operator::Divide && (is_number || is_negative);
            previous = Some(operand);
            let span = start.get_or_insert(operand.span).to(operand.span);
            for (i, (base, exponent)) in factors.drain(..).enumerate() {
                let operator = if i == 0 { operator } else { Operator::Times };
                let is_inverted = matches!(&exponent, Some(Value::Number(n)) if n.is_negative());
                let divisor = (operator == Operator::Divide || is_inverted).then(|| base.clone());
                self.note_denominator(&base);
                total.apply(operator, base, exponent, &self.control).at(&self.source, span)?;
                if let Some(divisor) = divisor {
                    self.note_divisor(&divisor);
                }
            }
        }
        let is_new_ring = total.made_a_ring;
        let value = total.finish(&self.control)?;
        if let (Value::Ring(ring), true) = (&value, is_new_ring && !self.in_argument) {
            self.session.enter(ring, &self.control)?;
        }
        Ok(value)
    }

    /// Appends the juxtaposed factors that an expression stands for, each with its exponent. `xy`
    /// and `x(y + 1)` are two each, and a power belongs to the last one only.
    fn factors(&mut self, expr: &Expr, out: &mut Vec<Factor>) -> Outcome<()> {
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
            ExprKind::Call(call) => match self.indexed_variable(expr)? {
                Some(variable) => out.push((variable, None)),
                None => self.call_or_product(call, expr.span, out)?,
            },
            _ => out.push((self.value(expr)?, None)),
        }
        Ok(())
    }

    fn raised(&self, (base, exponent): Factor) -> Result<Value> {
        let Some(exponent) = exponent else { return Ok(base) };
        operators::power(&base, &exponent, &self.control)
    }

    /// The function that a name calls: the user's function or map, or else a built-in function,
    /// whatever other value has that name.
    pub fn callee(&self, target: &Expr) -> Result<Option<Value>> {
        let ExprKind::Name(name) = &target.kind else { return Ok(None) };
        let (bound, builtin) = (self.peek(&name.key), self.session.functions.find(&name.written));
        let is_callable = matches!(bound, Some(Value::Function(_) | Value::Map(_)));
        if is_callable || builtin.is_none() && matches!(bound, Some(Value::Ring(_))) {
            return Ok(self.lookup(&name.key)?.cloned());
        }
        Ok(builtin.map(Value::from))
    }

    /// The factors of `rank(x + 1)`, where the ring has a variable with a function's name. What
    /// is no scalar goes to the function, as in `rank(A)`.
    fn variable_or_call(&mut self, call: &Application, span: Span) -> Outcome<Option<Vec<Value>>> {
        let (ExprKind::Name(name), [(None, argument)]) = (&call.target.kind, &call.arguments[..])
        else {
            return Ok(None);
        };
        let is_variable = |ring: &Ring| ring.all_names().any(|variable| variable == name.written);
        let builtin = self.session.functions.find(&name.written).filter(|_| {
            self.is_variable_name(&name.key) && self.session.peek_ring().is_some_and(is_variable)
        });
        let Some(builtin) = builtin else { return Ok(None) };
        let (name, value) = (builtin.name(), self.value(argument)?);
        if value.is_scalar() {
            self.require_sure_factor(call, argument, &value)?;
            self.control.warn(
                format!("{name}(…) is a product here, since {name} is a variable of the ring"),
                format!("write {name}*(…); the function needs a ring without that variable"),
            );
            self.show_warnings(span)?;
            return Ok(Some(vec![self.value(&call.target)?, value]));
        }
        if !builtin.takes_values() || !builtin.arity().contains(&1) {
            let message = format!("{name} is both a variable of the ring and a function");
            let hint = format!("write {name}*(…), or rename the variable");
            return Err(Error::invalid(message).with_hint(hint).into());
        }
        Ok(Some(vec![self.apply_builtin(name, vec![(value, argument.span)], span)?]))
    }

    fn call_or_product(
        &mut self,
        call: &Application,
        span: Span,
        out: &mut Vec<Factor>,
    ) -> Outcome<()> {
        if let Some(factors) = self.variable_or_call(call, span)? {
            out.extend(factors.into_iter().map(|factor| (factor, None)));
            return Ok(());
        }
        match (self.callee(&call.target)?, &call.target.kind) {
            (Some(callee), _) => out.push((callee, None)),
            (None, ExprKind::Name(name)) if self.is_unknown_function(name) => {
                return Err(self.undefined(name, true)).at(&self.source, call.target.span);
            }
            _ => self.factors(&call.target, out).at(&self.source, call.target.span)?,
        }
        let last = out.len() - 1;
        let is_variable =
            |name: &Name| self.peek(&name.key).is_none() || self.is_variable_name(&name.key);
        let head = &out[last].0;
        let is_factor = match head {
            Value::Number(_) | Value::Irrational(_) => true,
            Value::Polynomial(..) => match &call.target.kind {
                ExprKind::Name(name) => call.is_spaced || is_variable(name),
                ExprKind::Index(_) => head.as_named_variable().is_some(),
                _ => last > 0 || as_indexed(&call.target).is_some(),
            },
            Value::RationalFunction(_) => call.is_spaced,
            Value::Surd(_) => call.is_spaced || head.ring().is_none(),
            Value::List(_)
            | Value::Equation(_)
            | Value::Vector(..)
            | Value::Matrix(_)
            | Value::Submodule(_)
            | Value::Basis(_)
            | any_setting!()
            | any_structure!()
            | no_mathematics!() => false,
        };
        match &call.arguments[..] {
            [(None, factor)] if is_factor => {
                let value = self.value(factor)?;
                self.require_sure_factor(call, factor, &value)?;
                out.push((value, None));
            }
            _ => out[last] = (self.call(&out[last].0.clone(), call, span, false)?, None),
        }
        Ok(())
    }
}
