//! `L = append(L, item)` and `L = L + M` grow a list or a string in place when nothing else holds
//! it, so that a loop of them takes linear time.

use super::evaluator::Eval;
use crate::syntax::diagnostic::{At, Outcome, Span};
use crate::syntax::tree::{Expr, ExprKind, Name};
use engine::control::{Claims, Control, Known, Result, TryVec};
use std::sync::Arc;
use values::operations::{Sign, joining, operators};
use values::value::Value;

impl Eval<'_> {
    /// Performs an assignment if it is one of those, and says whether it was.
    #[inline(always)]
    pub fn grow_in_place(&mut self, names: &[Name], value: &Expr) -> Outcome<bool> {
        let [name] = names else { return Ok(false) };
        let held = |expr: &Expr| match &expr.kind {
            ExprKind::Name(operand) if operand.is(name) => self.bound(name).map(Known::peek),
            _ => None,
        };
        let is_assignable =
            || !self.in_function || self.locals.iter().any(|(local, _)| local.is(name));
        if let ExprKind::Call(call) = &value.kind
            && let [(None, list), (None, item)] = &call.arguments[..]
            && let (Some(Value::List(_)), ExprKind::Name(function)) =
                (held(list), &call.target.kind)
            && function.key == "append"
            && self.bound(function).is_none()
            && is_assignable()
        {
            return self.append(name, item, value.span).map(|()| true);
        }
        if let ExprKind::Sum(summands) = &value.kind
            && let ([(_, first), rest @ ..], None) = (&summands.first[..], &summands.later)
            && let Some(Value::List(_) | Value::Text(_)) = held(first)
            && is_assignable()
        {
            return self.extend(name, rest, value.span).map(|()| true);
        }
        Ok(false)
    }

    #[inline(never)]
    fn append(&mut self, name: &Name, item: &Expr, span: Span) -> Outcome<()> {
        let list = self.value_of(name)?;
        let item = self.as_argument(|eval| eval.value(item))?;
        self.change(name, list, span, |list, _| {
            if let Value::List(list) = list { Arc::make_mut(list).push(item) } else { Ok(()) }
        })
    }

    #[inline(never)]
    fn extend(&mut self, name: &Name, summands: &[(Sign, Expr)], span: Span) -> Outcome<()> {
        let first = self.value_of(name)?;
        let mut rest = summands.iter().map(|summand| self.summand(summand)).try_vec()?;
        if !rest.iter().all(|summand| joining::are_joined(&first, summand)) {
            rest.insert(0, first);
            let sum = operators::sum(rest, &self.control).at(&self.source, span)?;
            *self.slot(name) = self.control.known(sum);
            return Ok(());
        }
        let more = operators::sum(rest, &self.control).at(&self.source, span)?;
        self.change(name, first, span, |first, control| joining::join(first, &more, control))
    }

    fn value_of(&self, name: &Name) -> Outcome<Value> {
        Ok(self.bound(name).expect("the name is bound").get(&self.control)?.clone())
    }

    /// The name lets go of its value before that is changed, and then gets it back.
    fn change(
        &mut self,
        name: &Name,
        mut value: Value,
        span: Span,
        change: impl FnOnce(&mut Value, &Control) -> Result<()>,
    ) -> Outcome<()> {
        *self.slot(name) = Known::new(Value::Nothing, Claims::default());
        let outcome = change(&mut value, &self.control);
        *self.slot(name) = self.control.known(value);
        outcome.at(&self.source, span)
    }
}
