//! Ranges, comprehensions and indices.

use super::evaluator::Eval;
use super::storage::{Evaluated, overwrite};
use crate::syntax::diagnostic::{At, Outcome, Span};
use crate::syntax::tree::{Application, Clause, Expr, ExprKind, Name, Range};
use engine::algebra::number::IBig;
use engine::control::{Claims, Error, Known, TryVec};
use values::operations::coerce;
use values::operations::indexing::{self, Sequence};
use values::value::{List, Value};

/// A comprehension takes the room for at most so many items before it has them.
const RESERVED_ITEMS: usize = 1 << 16;

impl Eval<'_> {
    /// The items to loop over, each as sure as the whole. A range of integers is not stored.
    pub fn sequence(&mut self, expr: &Expr) -> Outcome<(Sequence, Claims)> {
        let items = self.apart(|eval| match &expr.kind {
            ExprKind::Range(range) => eval.range(range),
            _ => Ok(Sequence::of(eval.value(expr)?, &eval.control)?),
        });
        let items = items.at(&self.source, expr.span)?;
        let claims = items.claims().clone();
        Ok((items.take(&self.control)?, claims))
    }

    pub fn range(&mut self, range: &Range) -> Outcome<Sequence> {
        self.require_sure_step(range)?;
        let (first, last) = (self.value(&range.first)?, self.value(&range.last)?);
        let step = match &range.step {
            Some(step) => coerce::long_integer(&self.value(step)?).at(&self.source, step.span)?,
            None => IBig::ONE,
        };
        Ok(indexing::range(&first, &last, step, &self.control)?)
    }

    /// The items of a list, which are to be one for each name.
    pub fn unpack(&self, names: &[Name], value: &Value, span: Span) -> Outcome<Sequence> {
        let items = Sequence::of(value.clone(), &self.control).at(&self.source, span)?;
        if items.len() != names.len() {
            let message = format!("{} names cannot take {} values", names.len(), items.len());
            return Err(Error::invalid(message)).at(&self.source, span);
        }
        Ok(items)
    }

    #[inline(always)]
    pub fn comprehend(&mut self, item: &Expr, clauses: &[Clause], list: &mut List) -> Outcome<()> {
        for (place, clause) in clauses.iter().enumerate() {
            match clause {
                Clause::If(condition) if self.truth(condition)? => {}
                Clause::If(_) => return Ok(()),
                Clause::For(names, over) => {
                    let outer = self.locals.len();
                    let outcome = self.run_through(names, over, item, &clauses[place + 1..], list);
                    self.locals.truncate(outer);
                    return outcome;
                }
            }
        }
        let value = self.evaluate(item)?;
        Ok(self.accumulator.take_with(value, |value| list.push(value))?)
    }

    /// The clause `for names in over`, whose names it adds to the locals.
    #[inline(never)]
    fn run_through(
        &mut self,
        names: &[Name],
        over: &Expr,
        item: &Expr,
        rest: &[Clause],
        list: &mut List,
    ) -> Outcome<()> {
        let (values, claims) = self.sequence(over)?;
        if rest.is_empty() {
            list.items.reserve(values.len().min(RESERVED_ITEMS));
        }
        let first = self.locals.len();
        let unbound = |name: &Name| (name.clone(), Known::new(Value::Nothing, claims.clone()));
        self.locals.extend(names.iter().map(unbound));
        for value in values {
            self.count_turn()?;
            if names.len() == 1 {
                overwrite(&mut self.locals[first].1, value, claims.clone());
            } else {
                for (place, part) in (first..).zip(self.unpack(names, &value, over.span)?) {
                    self.locals[place].1 = Known::new(part, claims.clone());
                }
            }
            self.comprehend(item, rest, list)?;
        }
        Ok(())
    }

    /// `L[i]`, `u[i]` or `K[x, y]`.
    #[inline(never)]
    pub fn indexed(&mut self, expr: &Expr, index: &Application) -> Outcome<Evaluated> {
        if let ExprKind::Name(name) = &index.target.kind
            && let Some(list) =
                self.bound(name).filter(|list| matches!(list.peek(), Value::List(_)))
        {
            if let [(None, place)] = &index.arguments[..]
                && let Some(item) = self.word(place).and_then(|i| indexing::item(list.peek(), i))
                && list.claims().is_empty()
            {
                return Ok(match item.as_word() {
                    Some(word) => Evaluated::of_word(word),
                    None => {
                        let item = item.clone();
                        self.accumulator.put(item)
                    }
                });
            }
        } else if let Some(variable) = self.indexed_variable(expr)? {
            return Ok(self.accumulator.put(variable));
        }
        self.unnoted(|eval| eval.index(index))
    }

    #[inline(always)]
    fn index(&mut self, index: &Application) -> Outcome<Evaluated> {
        let is_like_variable =
            |(_, index): &(_, Expr)| matches!(index.kind, ExprKind::Name(_) | ExprKind::Range(_));
        if let ExprKind::Name(name) = &index.target.kind
            && self.bound(name).is_none()
            && index.arguments.iter().all(is_like_variable)
            && let Some(error) = self.undefined_field(name)
        {
            return Err(error).at(&self.source, index.target.span);
        }
        let target = self.value(&index.target)?;
        let value = if let Value::Field(field) = &target {
            self.ring(field, &index.arguments)?.into()
        } else if let [(None, argument)] = &index.arguments[..] {
            let place = self.evaluate(argument)?;
            if let Some(item) = place.word().and_then(|place| indexing::item(&target, place)) {
                return Ok(self.accumulator.put_copy(item));
            }
            indexing::index(&target, &[self.accumulator.take(place)], &self.control)?
        } else {
            if let Some((_, argument)) = index.arguments.iter().find(|(name, _)| name.is_some()) {
                return Err(Error::invalid("an index takes no keyword"))
                    .at(&self.source, argument.span);
            }
            let indices = index.arguments.iter().map(|(_, argument)| self.value(argument));
            indexing::index(&target, &indices.try_vec()?, &self.control)?
        };
        Ok(self.accumulator.put(value))
    }
}
