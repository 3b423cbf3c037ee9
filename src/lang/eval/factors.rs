//! The factors that an operand stands for, as juxtaposition, split names and brackets decide.

use super::declarations::as_indexed;
use super::evaluator::{Eval, Factor};
use crate::syntax::diagnostic::{At, Outcome, Span};
use crate::syntax::tree::{Application, Expr, ExprKind, Name};
use engine::algebra::Ring;
use engine::control::{Error, Known, Result};
use values::operations::operators;
use values::value::{Value, any_setting, any_structure, no_mathematics};

impl Eval<'_> {
    /// Appends the juxtaposed factors that an expression stands for, each with its exponent. `xy`
    /// and `x(y + 1)` are two each, and a power belongs to the last one only.
    pub fn factors(&mut self, expr: &Expr, out: &mut Vec<Factor>) -> Outcome<()> {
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
                if let Some(inner) = out[last].1.replace(exponent) {
                    out[last].0 = operators::power(&out[last].0, &inner, &self.control)?;
                }
            }
            ExprKind::Call(call) => {
                if let Some(value) = self.call_by_name(call, expr.span) {
                    out.push((self.accumulator.take(value?), None));
                } else if let Some(variable) = self.indexed_variable(expr)? {
                    out.push((variable, None));
                } else {
                    self.call_or_product(call, expr.span, out)?;
                }
            }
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
        let bound = self.bound(name).map(Known::peek);
        let builtin = self.session.functions.find(&name.written);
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
