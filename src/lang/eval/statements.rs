//! Running statements, and calling the user's functions.

use super::evaluator::{Callable, Eval};
use crate::syntax::diagnostic::{At, Outcome, Source, Span};
use crate::syntax::parser;
use crate::syntax::splitting::warn_of_hiding;
use crate::syntax::tree::{Definition, Expr, ExprKind, Name, Statement};
use engine::control::{Error, Known, Result, limits};
use std::mem::replace;
use std::sync::Arc;
use values::operations::{coerce, mismatch};
use values::value::{List, Value};

pub(crate) enum Flow {
    Next,
    Break,
    Continue,
    Return(Known<Value>),
}

impl Eval<'_> {
    pub fn program(&mut self, statements: &[Statement]) -> Outcome<()> {
        statements.iter().enumerate().try_for_each(|(i, statement)| {
            self.statement(statement, self.calls == 0 && i + 1 == statements.len()).map(drop)
        })
    }

    fn block(&mut self, statements: &[Statement]) -> Outcome<Flow> {
        for statement in statements {
            match self.statement(statement, false)? {
                Flow::Next => {}
                flow => return Ok(flow),
            }
        }
        Ok(Flow::Next)
    }

    /// Inside a function an assignment is local.
    fn assign(&mut self, name: &Name, value: Known<Value>) {
        if let Some(ring) = self.session.peek_ring()
            && self.assigned.get(&name.key) != Some(ring)
        {
            self.assigned.insert(name.key.clone(), ring.clone());
            warn_of_hiding(name, ring, &self.control);
        }
        match self.locals.iter_mut().rev().find(|(local, _)| local.key == name.key) {
            Some((_, slot)) => *slot = value,
            None if self.in_function => self.locals.push((name.clone(), value)),
            None => self.session.set(name, value),
        }
    }

    /// One value for each name: the value itself, or the items of a list.
    pub fn unpack(
        &self,
        names: &[Name],
        value: Known<Value>,
        span: Span,
    ) -> Outcome<Vec<Known<Value>>> {
        if names.len() == 1 {
            return Ok(vec![value]);
        }
        let items = coerce::items(value.peek(), &self.control).at(&self.source, span)?;
        if items.len() != names.len() {
            let message = format!("{} names cannot take {} values", names.len(), items.len());
            return Err(Error::invalid(message)).at(&self.source, span);
        }
        Ok(items.iter().map(|item| Known::new(item.clone(), value.claims().clone())).collect())
    }

    fn assign_all(&mut self, names: &[Name], value: Known<Value>, span: Span) -> Outcome<()> {
        let values = self.unpack(names, value, span)?;
        names.iter().zip(values).for_each(|(name, value)| self.assign(name, value));
        Ok(())
    }

    /// `L = append(L, item)` grows the list in place when nothing else holds it, so that a loop of
    /// them takes linear time.
    fn append_in_place(&mut self, names: &[Name], value: &Expr) -> Outcome<bool> {
        let ([name], ExprKind::Call(call)) = (names, &value.kind) else { return Ok(false) };
        let is_named =
            |expr: &Expr, key: &str| matches!(&expr.kind, ExprKind::Name(name) if name.key == key);
        let [(None, list), (None, item)] = &call.arguments[..] else { return Ok(false) };
        let is_assignable =
            !self.in_function || self.locals.iter().any(|(local, _)| local.key == name.key);
        let calls_builtin = is_named(&call.target, "append") && self.peek("append").is_none();
        if !(is_assignable && calls_builtin && is_named(list, &name.key)) {
            return Ok(false);
        }
        let Some(Value::List(mut list)) = self.lookup(&name.key)?.cloned() else {
            return Ok(false);
        };
        let item = self.as_argument(|eval| eval.value(item))?;
        self.assign(name, self.control.known(Value::Nothing));
        let pushed = Arc::make_mut(&mut list).push(item);
        self.assign(name, self.control.known(Value::List(list)));
        pushed.map(|()| true).at(&self.source, value.span)
    }

    /// Runs a loop's body, and says how to leave the loop, if at all.
    fn turn(&mut self, body: &[Statement], span: Span) -> Outcome<Option<Flow>> {
        self.control.check().at(&self.source, span)?;
        Ok(match self.block(body)? {
            Flow::Next | Flow::Continue => None,
            Flow::Break => Some(Flow::Next),
            flow => Some(flow),
        })
    }

    /// Each statement has a ledger of its own.
    fn statement(&mut self, statement: &Statement, is_last: bool) -> Outcome<Flow> {
        self.session.printed.clear();
        // An earlier statement may have changed the limits.
        let perform =
            |eval: &mut Self| eval.control.clone().oversee(|| eval.perform(statement, is_last));
        if !matches!(statement, Statement::If(..) | Statement::For(..) | Statement::While(..)) {
            let mut flow = Flow::Next;
            self.apart(|eval| perform(eval).map(|ending| flow = ending))?;
            return Ok(flow);
        }
        let done = self.apart(|eval| Ok(perform(eval)))?;
        // What a branch or a loop assigns, or leaves as it was, rests on the conditions too.
        if !done.is_proven() || !done.claims().generic_parameters().is_empty() {
            statement.assigned_names(&mut |name| {
                let local = self.locals.iter_mut().rev().find(|(local, _)| local.key == name.key);
                let global = self.session.globals.get_mut(&name.key).filter(|_| !self.in_function);
                let value = local.map(|(_, value)| value).or(global.map(|(_, value)| value));
                if let Some(value) = value {
                    value.also_rest_on(done.claims());
                }
            });
        }
        done.take(&self.control)?
    }

    fn perform(&mut self, statement: &Statement, is_last: bool) -> Outcome<Flow> {
        match statement {
            Statement::Expression { value: expr, is_shown } => {
                let value = self.value(expr)?;
                if *is_shown && !matches!(value, Value::Nothing) {
                    mismatch::refuse_root(&value).at(&self.source, expr.span)?;
                    self.output.show(&value, is_last, &self.control).at(&self.source, expr.span)?;
                }
            }
            Statement::Assignment(names, place, expr) => {
                if !self.append_in_place(names, expr)? {
                    let value = self.value(expr)?;
                    self.assign_all(names, self.control.known(value), expr.span)?;
                }
                self.show_warnings(*place)?;
            }
            Statement::If(branches, otherwise) => {
                for (condition, block) in branches {
                    if self.truth(condition)? {
                        return self.block(block);
                    }
                }
                return self.block(otherwise);
            }
            Statement::For(names, list, body) => {
                for item in self.sequence(list)? {
                    self.assign_all(names, item, list.span)?;
                    self.show_warnings(list.span)?;
                    if let Some(flow) = self.turn(body, list.span)? {
                        return Ok(flow);
                    }
                }
            }
            Statement::While(condition, body) => {
                while self.truth(condition)? {
                    if let Some(flow) = self.turn(body, condition.span)? {
                        return Ok(flow);
                    }
                }
            }
            Statement::Return(value) => {
                let value = value.as_ref().map_or(Ok(Value::Nothing), |value| self.value(value))?;
                return Ok(Flow::Return(self.control.known(value)));
            }
            Statement::Break => return Ok(Flow::Break),
            Statement::Continue => return Ok(Flow::Continue),
        }
        Ok(Flow::Next)
    }

    /// The function of a definition, with the local values as they are now.
    ///
    /// It keeps them in a list, whose limit on depth bounds any chain of functions. An anonymous
    /// function leaves out the lists and functions that it does not name, since each one that a loop
    /// makes would otherwise hold the one before.
    pub fn closure(&self, definition: &Arc<Definition>) -> Result<Value> {
        let is_kept = |(local, value): &&(Name, Known<Value>)| {
            definition.name.is_some()
                || !matches!(value.peek(), Value::List(_) | Value::Function(_))
                || parser::names_in(definition.text()).any(|name| name.key == local.key)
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
    pub fn framed<T>(
        &mut self,
        source: &Arc<Source>,
        locals: Option<Vec<(Name, Known<Value>)>>,
        span: Span,
        body: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        if self.calls >= limits::RECURSION || self.stack_is_low() {
            return Err(Error::too_large("the depth of recursion", limits::RECURSION))
                .at(&self.source, span);
        }
        let in_function = replace(&mut self.in_function, locals.is_some());
        let in_argument = replace(&mut self.in_argument, false);
        let source = replace(&mut self.source, source.clone());
        let locals = replace(&mut self.locals, locals.unwrap_or_default());
        self.calls += 1;
        let outcome = body(self);
        self.calls -= 1;
        (self.source, self.locals) = (source, locals);
        (self.in_function, self.in_argument) = (in_function, in_argument);
        outcome.map_err(|diagnostic| diagnostic.called_from(&self.source, span))
    }

    /// `locals` holds the arguments, and what the function captured.
    pub fn run_function(
        &mut self,
        definition: &Definition,
        locals: Vec<(Name, Known<Value>)>,
        span: Span,
    ) -> Outcome<Value> {
        self.control.check().at(&self.source, span)?;
        let flow = self
            .framed(&definition.source, Some(locals), span, |eval| eval.block(&definition.body))?;
        Ok(if let Flow::Return(value) = flow { value.take(&self.control)? } else { Value::Nothing })
    }
}
