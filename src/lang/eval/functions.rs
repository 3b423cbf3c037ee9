//! Making and running the user's functions.

use super::evaluator::{Callable, Eval, Locals};
use super::storage::{Evaluated, overwrite};
use crate::syntax::diagnostic::{At, Outcome, Source, Span};
use crate::syntax::parser;
use crate::syntax::tree::{Definition, Name};
use engine::control::{Claims, Error, Known, Result, catch_stop, limits};
use std::mem::replace;
use std::sync::Arc;
use values::value::{List, Value};

impl Eval<'_> {
    /// The function of a definition, with the local values as they are now.
    ///
    /// It keeps them in a list, whose limit on depth bounds any chain of functions. An anonymous
    /// function leaves out the lists and functions that it does not name, since each one that a loop
    /// makes would otherwise hold the one before.
    pub fn closure(&self, definition: &Arc<Definition>) -> Result<Value> {
        let is_kept = |(local, value): &&(Name, Known<Value>)| {
            definition.name.is_some()
                || !matches!(value.peek(), Value::List(_) | Value::Function(_))
                || parser::names_in(definition.text()).any(|name| name.is(local))
        };
        let (mut names, mut captured) = (Vec::new(), List::default());
        for (name, value) in self.locals.iter().filter(is_kept) {
            names.push(name.clone());
            captured.push(value.get(&self.control)?.clone())?;
        }
        let (claims, functions) = (self.control.claims(), self.session.functions);
        Ok(Callable::defined(definition.clone(), names, captured, claims, functions))
    }

    /// Runs `body` with other locals and another source, as a function or an included script does.
    #[inline(always)]
    pub fn framed<T>(
        &mut self,
        source: &Arc<Source>,
        locals: Option<Locals>,
        span: Span,
        body: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        if self.calls >= limits::RECURSION || self.stack_is_low() {
            return Err(Error::too_large("the depth of recursion", limits::RECURSION))
                .at(&self.source, span);
        }
        let in_function = replace(&mut self.in_function, locals.is_some());
        let in_argument = replace(&mut self.in_argument, false);
        let is_elsewhere = !Arc::ptr_eq(&self.source, source);
        let source = is_elsewhere.then(|| replace(&mut self.source, source.clone()));
        let locals = replace(&mut self.locals, locals.unwrap_or_default());
        self.calls += 1;
        let outcome = catch_stop(|| body(self));
        self.calls -= 1;
        let mut ended = replace(&mut self.locals, locals);
        if self.in_function {
            Frame::release(&mut ended);
            self.spare_locals.push(ended);
        }
        if let Some(source) = source {
            self.source = source;
        }
        (self.in_function, self.in_argument) = (in_function, in_argument);
        outcome.map_err(|diagnostic| diagnostic.called_from(&self.source, span))
    }

    /// The locals of a call before its arguments: the captured values, and the function itself.
    #[inline(always)]
    pub fn frame_of(&mut self, callee: &Value, definition: &Definition, names: &[Name]) -> Frame {
        let mut frame = Frame { locals: self.spare_locals.pop().unwrap_or_default(), bound: 0 };
        let Value::Function(function) = callee else { return frame };
        if let Value::List(captured) = &function.captured {
            for (name, value) in names.iter().zip(&captured.items) {
                overwrite(frame.slot(name), value.clone(), Claims::default());
            }
        }
        if let Some(slot) = definition.name.as_ref().map(|name| frame.slot(name))
            && !matches!(slot.peek(), Value::Function(last) if Arc::ptr_eq(last, function))
        {
            overwrite(slot, callee.clone(), Claims::default());
        }
        frame
    }

    /// Runs a function that rests on these claims. Each local rests on all that the call has used.
    #[inline(always)]
    pub fn run_function(
        &mut self,
        definition: &Definition,
        claims: &Claims,
        Frame { mut locals, bound }: Frame,
        span: Span,
    ) -> Outcome<Evaluated> {
        locals.truncate(bound);
        self.control.rely_on(claims)?;
        self.count_turn().at(&self.source, span)?;
        let used = self.control.claims();
        if !used.is_empty() {
            locals.iter_mut().for_each(|(_, value)| value.also_rest_on(&used));
        }
        self.framed(&definition.source, Some(locals), span, |eval| eval.block(&definition.body))?;
        Ok(match self.returned.take() {
            Some(value) => value.take(&self.control)?,
            None => self.accumulator.put(Value::Nothing),
        })
    }

    /// [`Self::run_function`] with one value for each parameter.
    pub fn apply_function(
        &mut self,
        callee: &Value,
        (definition, names, claims): (&Definition, &[Name], &Claims),
        arguments: impl IntoIterator<Item = Value>,
        span: Span,
    ) -> Outcome<Value> {
        let mut frame = self.frame_of(callee, definition, names);
        for (name, value) in definition.parameters.iter().zip(arguments) {
            overwrite(frame.slot(name), value, Claims::default());
        }
        let value = self.unnoted(|eval| eval.run_function(definition, claims, frame, span))?;
        Ok(self.accumulator.take(value))
    }
}

/// The locals of a call that is about to begin. They are written over those of an earlier call,
/// which mostly had the same names.
pub(crate) struct Frame {
    locals: Locals,
    /// So many belong to this call.
    bound: usize,
}

impl Frame {
    /// Where the value of the next local goes.
    #[inline(always)]
    pub fn slot(&mut self, name: &Name) -> &mut Known<Value> {
        if !self.locals.get(self.bound).is_some_and(|(last, _)| Arc::ptr_eq(last, name)) {
            self.locals.truncate(self.bound);
            self.locals.push((name.clone(), Known::new(Value::Nothing, Claims::default())));
        }
        self.bound += 1;
        &mut self.locals[self.bound - 1].1
    }

    /// Lets go of all but words and functions that have captured nothing, and of all claims.
    #[inline(always)]
    fn release(locals: &mut Locals) {
        for (_, slot) in locals {
            let is_light = slot.peek().as_word().is_some()
                || matches!(slot.peek(), Value::Function(function)
                    if matches!(&function.captured, Value::List(list) if list.items.is_empty()));
            if !is_light || !slot.claims().is_empty() {
                *slot = Known::new(Value::Nothing, Claims::default());
            }
        }
    }
}
