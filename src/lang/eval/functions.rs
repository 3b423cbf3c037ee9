//! Making and running the user's functions.

use super::evaluator::{Callable, Eval, Locals};
use super::storage::Evaluated;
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
        let locals = replace(&mut self.locals, locals.unwrap_or_else(|| self.spare_locals.take()));
        self.calls += 1;
        let outcome = self.unnoted(|eval| catch_stop(|| body(eval)));
        self.calls -= 1;
        self.spare_locals.give_back(replace(&mut self.locals, locals));
        if let Some(source) = source {
            self.source = source;
        }
        (self.in_function, self.in_argument) = (in_function, in_argument);
        outcome.map_err(|diagnostic| diagnostic.called_from(&self.source, span))
    }

    /// The locals of a call before its arguments: the captured values, and the function itself.
    #[inline(always)]
    pub fn locals_of(&mut self, callee: &Value, definition: &Definition, names: &[Name]) -> Locals {
        let mut locals = self.spare_locals.take();
        let Value::Function(function) = callee else { return locals };
        if let Value::List(captured) = &function.captured {
            for (name, value) in names.iter().zip(&captured.items) {
                bind(&mut locals, name, value.clone());
            }
        }
        if let Some(name) = &definition.name {
            bind(&mut locals, name, Value::Function(function.clone()));
        }
        locals
    }

    /// Runs a function that rests on these claims. Each local rests on all that the call has used.
    #[inline(always)]
    pub fn run_function(
        &mut self,
        definition: &Definition,
        claims: &Claims,
        mut locals: Locals,
        span: Span,
    ) -> Outcome<Evaluated> {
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
        let mut locals = self.locals_of(callee, definition, names);
        for (name, value) in definition.parameters.iter().zip(arguments) {
            bind(&mut locals, name, value);
        }
        let value = self.run_function(definition, claims, locals, span)?;
        Ok(self.accumulator.take(value))
    }
}

#[inline(always)]
pub(crate) fn bind(locals: &mut Locals, name: &Name, value: Value) {
    locals.push((name.clone(), Known::new(value, Claims::default())));
}
