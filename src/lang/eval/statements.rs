//! Running statements.

use super::evaluator::Eval;
use super::storage::overwrite;
use crate::syntax::diagnostic::{At, Outcome, Span};
use crate::syntax::splitting::warn_of_hiding;
use crate::syntax::tree::{Expr, Name, Statement};
use engine::control::{Claims, Known};
use values::operations::mismatch;
use values::value::Value;

/// It is as wide as the pointer to an error, so that an outcome is returned in registers.
#[repr(usize)]
pub(crate) enum Flow {
    Next,
    Break,
    Continue,
    /// The value is in [`Eval::returned`].
    Return,
}

impl Eval<'_> {
    pub fn program(&mut self, statements: &[Statement]) -> Outcome<()> {
        statements.iter().enumerate().try_for_each(|(i, statement)| {
            self.statement(statement, self.calls == 0 && i + 1 == statements.len()).map(drop)
        })
    }

    #[inline]
    pub fn block(&mut self, statements: &[Statement]) -> Outcome<Flow> {
        for statement in statements {
            match self.statement(statement, false)? {
                Flow::Next => {}
                flow => return Ok(flow),
            }
        }
        Ok(Flow::Next)
    }

    /// Where the value of an assignment goes. Inside a function an assignment is local.
    pub fn slot(&mut self, name: &Name) -> &mut Known<Value> {
        if let Some(ring) = self.session.peek_ring()
            && self.assigned.get(&name.tag) != Some(ring)
        {
            self.assigned.insert(name.tag, ring.clone());
            warn_of_hiding(name, ring, &self.control);
        }
        let place = self.locals.iter().rposition(|(local, _)| local.is(name));
        if place.is_none() {
            if !self.in_function {
                return self.session.globals.slot(name);
            }
            self.locals.push((name.clone(), Known::new(Value::Nothing, Claims::default())));
        }
        let place = place.unwrap_or(self.locals.len() - 1);
        &mut self.locals[place].1
    }

    /// Gives one name the value, or several names its items.
    #[inline(always)]
    fn assign(&mut self, names: &[Name], value: Value, claims: Claims, span: Span) -> Outcome<()> {
        let [name] = names else { return self.assign_items(names, &value, &claims, span) };
        overwrite(self.slot(name), value, claims);
        Ok(())
    }

    fn assign_items(
        &mut self,
        names: &[Name],
        list: &Value,
        claims: &Claims,
        span: Span,
    ) -> Outcome<()> {
        for (name, item) in names.iter().zip(self.unpack(names, list, span)?) {
            *self.slot(name) = Known::new(item, claims.clone());
        }
        Ok(())
    }

    /// Runs a loop's body, and says how to leave the loop, if at all.
    #[inline(always)]
    fn turn(&mut self, body: &[Statement], span: Span) -> Outcome<Option<Flow>> {
        self.count_turn().at(&self.source, span)?;
        Ok(match self.block(body)? {
            Flow::Next | Flow::Continue => None,
            Flow::Break => Some(Flow::Next),
            Flow::Return => Some(Flow::Return),
        })
    }

    /// Each statement has a ledger of its own.
    fn statement(&mut self, statement: &Statement, is_last: bool) -> Outcome<Flow> {
        if self.overseen_revision != Some(self.revision) {
            return self.overseen_statement(statement, is_last);
        }
        if !self.session.printed.is_empty() {
            self.session.printed.clear();
        }
        let outer = self.control.swap_claims(Claims::default());
        let outcome = self.perform(statement, is_last);
        let claims = self.control.swap_claims(outer);
        if !claims.is_empty() {
            self.pass_on(statement, &claims)?;
        }
        outcome
    }

    /// A statement of the cell itself, or one before which the limits have changed.
    #[cold]
    fn overseen_statement(&mut self, statement: &Statement, is_last: bool) -> Outcome<Flow> {
        let outer = self.overseen_revision.replace(self.revision);
        let outcome = self.control.clone().oversee(|| self.statement(statement, is_last));
        self.overseen_revision = outer;
        outcome
    }

    /// What a branch or a loop assigns, or leaves as it was, rests on the conditions too.
    fn pass_on(&mut self, statement: &Statement, claims: &Claims) -> Outcome<()> {
        if !matches!(statement, Statement::If(..) | Statement::For(..) | Statement::While(..)) {
            return Ok(());
        }
        if claims.grounds().is_some() || !claims.generic_parameters().is_empty() {
            statement.assigned_names(&mut |name| {
                let local = self.locals.iter_mut().rev().find(|(local, _)| local.is(name));
                let global = self.session.globals.value_mut(name).filter(|_| !self.in_function);
                if let Some(value) = local.map(|(_, value)| value).or(global) {
                    value.also_rest_on(claims);
                }
            });
        }
        Ok(self.control.rely_on(claims)?)
    }

    #[inline(always)]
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
                if !self.grow_in_place(names, expr)? {
                    let evaluated = self.evaluate(expr)?;
                    let claims = self.control.claims();
                    if let ([name], Some(word)) = (&names[..], evaluated.word()) {
                        overwrite(self.slot(name), word.into(), claims);
                    } else {
                        let value = self.accumulator.take(evaluated);
                        self.assign(names, value, claims, expr.span)?;
                    }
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
            Statement::For(names, list, body) => return self.for_loop(names, list, body),
            Statement::While(condition, body) => {
                while self.truth(condition)? {
                    if let Some(flow) = self.turn(body, condition.span)? {
                        return Ok(flow);
                    }
                }
            }
            Statement::Return(value) => {
                let value = match value {
                    Some(value) => self.evaluate(value)?,
                    None => self.accumulator.put(Value::Nothing),
                };
                self.returned = Some(self.control.known(value));
                return Ok(Flow::Return);
            }
            Statement::Break => return Ok(Flow::Break),
            Statement::Continue => return Ok(Flow::Continue),
        }
        Ok(Flow::Next)
    }

    #[inline(never)]
    fn for_loop(&mut self, names: &[Name], list: &Expr, body: &[Statement]) -> Outcome<Flow> {
        let (items, claims) = self.sequence(list)?;
        for item in items {
            self.assign(names, item, claims.clone(), list.span)?;
            self.show_warnings(list.span)?;
            if let Some(flow) = self.turn(body, list.span)? {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }
}
