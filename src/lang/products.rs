//! Evaluating products, where juxtaposition, split names and brackets decide what the factors are.

use super::declarations::as_indexed;
use super::diagnostic::{At, Outcome, Span};
use super::eval::{Callable, Eval};
use super::partial_product::Product;
use super::syntax::{Application, Expr, ExprKind, Name};
use super::{builtins, operators};
use crate::control::Result;
use crate::value::Value;

impl Eval<'_> {
    pub fn product<'e>(
        &mut self,
        operands: impl IntoIterator<Item = (char, &'e Expr)>,
    ) -> Outcome<Value> {
        let (mut total, mut factors, mut start) = (Product::default(), Vec::new(), None);
        let (mut operands, mut follows_number) = (operands.into_iter().peekable(), false);
        while let Some((operator, operand)) = operands.next() {
            self.factors(operand, &mut factors).at(&self.source, operand.span)?;
            let is_number = matches!(operand.kind, ExprKind::Number(_));
            // A fraction such as 1/2 is a coefficient.
            if operator == '/' && !(follows_number && is_number) {
                let next = operands.peek().map(|(_, next)| next.span);
                let gap = |next: &Span| Span { start: operand.span.end, end: next.start };
                let juxtaposed =
                    next.filter(|next| gap(next).of(&self.source.text).trim().is_empty());
                if factors.len() > 1 || juxtaposed.is_some() {
                    self.warn_of_divisor(operand.span.to(juxtaposed.unwrap_or(operand.span)));
                }
            }
            follows_number = is_number
                || matches!(&operand.kind, ExprKind::Negation(own) if matches!(own.kind, ExprKind::Number(_)));
            let span = start.get_or_insert(operand.span).to(operand.span);
            for (i, (base, exponent)) in factors.drain(..).enumerate() {
                let operator = if i == 0 { operator } else { '*' };
                let is_inverted = matches!(&exponent, Some(Value::Number(n)) if n.is_negative());
                let divisor = (operator == '/' || is_inverted).then(|| base.clone());
                self.note_denominator(&base);
                total.apply(operator, base, exponent, &self.control).at(&self.source, span)?;
                if let Some(divisor) = divisor {
                    let is_polynomial = matches!(divisor, Value::Polynomial(..));
                    self.note_divisor(
                        &divisor,
                        is_polynomial && !is_inverted && total.is_polynomial(),
                    );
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
    fn factors(&mut self, expr: &Expr, out: &mut Vec<(Value, Option<Value>)>) -> Outcome<()> {
        self.control.check()?;
        match &expr.kind {
            ExprKind::Name(name) => {
                self.resolve(name, out)?;
                self.show_warnings(expr.span)?;
            }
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

    fn raised(&self, (base, exponent): (Value, Option<Value>)) -> Outcome<Value> {
        Ok(match exponent {
            Some(exponent) => operators::power(&base, &exponent, &self.control)?,
            None => base,
        })
    }

    /// The function that a name calls: the user's, or else a built-in, even one that a value shadows.
    pub fn callee(&self, target: &Expr) -> Result<Option<Value>> {
        let ExprKind::Name(name) = &target.kind else { return Ok(None) };
        if self.peek(&name.key).is_some_and(Value::is_callable) {
            return Ok(self.lookup(&name.key)?.cloned());
        }
        Ok(builtins::find(&name.written)
            .map(|own| Callable::Builtin(own).into_value(Value::Nothing)))
    }

    fn call_or_product(
        &mut self,
        call: &Application,
        span: Span,
        out: &mut Vec<(Value, Option<Value>)>,
    ) -> Outcome<()> {
        if let Some(factors) = self.shadowed_call(call, span)? {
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
        let is_factor = match (&out[last].0, &call.target.kind) {
            (Value::Polynomial(..), ExprKind::Name(name)) => call.is_spaced || is_variable(name),
            (Value::RationalFunction(_), _) => call.is_spaced,
            (value @ Value::Surd(_), _) => call.is_spaced || value.ring().is_none(),
            (value @ Value::Polynomial(..), ExprKind::Index(_)) => {
                value.as_named_variable().is_some()
            }
            (Value::Polynomial(..), _) => last > 0 || as_indexed(&call.target).is_some(),
            (value, _) => matches!(value, Value::Number(_) | Value::Irrational(_)),
        };
        match &call.arguments[..] {
            [(None, factor)] if is_factor => {
                self.warn_of_bracketed_number(call, factor);
                self.show_warnings(span)?;
                out.push((self.value(factor)?, None));
            }
            _ => out[last] = (self.call(&out[last].0.clone(), call, span, false)?, None),
        }
        Ok(())
    }
}
