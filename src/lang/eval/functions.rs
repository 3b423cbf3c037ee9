//! Making and running the user's functions.

use super::evaluator::{Callable, Eval, Locals};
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

    /// Runs a function of the user's, with one argument for each of its parameters.
    pub fn run_function(
        &mut self,
        callee: &Value,
        (definition, names, claims): (&Definition, &[Name], &Claims),
        mut arguments: Vec<Value>,
        span: Span,
    ) -> Outcome<Value> {
        self.control.rely_on(claims)?;
        self.count_turn().at(&self.source, span)?;
        let mut locals = self.spare_locals.take();
        let mut bind = |name: &Name, value| locals.push((name.clone(), self.control.known(value)));
        if let Value::Function(function) = callee
            && let Value::List(captured) = &function.captured
        {
            names.iter().zip(&captured.items).for_each(|(name, value)| bind(name, value.clone()));
        }
        if let Some(name) = &definition.name {
            bind(name, callee.clone());
        }
        for (name, value) in definition.parameters.iter().zip(arguments.drain(..)) {
            bind(name, value);
        }
        self.spare_values.give_back(arguments);
        self.framed(&definition.source, Some(locals), span, |eval| eval.block(&definition.body))?;
        Ok(self.returned.take().map_or(Ok(Value::Nothing), |value| value.take(&self.control))?)
    }
}
