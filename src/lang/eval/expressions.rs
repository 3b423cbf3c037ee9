//! Evaluating expressions.

use super::evaluator::Eval;
use super::storage::Evaluated;
use crate::syntax::diagnostic::{At, Outcome, Span};
use crate::syntax::tree::{Connective, Expr, ExprKind};
use engine::control::TryVec;
use values::operations::{coerce, operators};
use values::value::{List, Value};

impl Eval<'_> {
    #[inline(never)]
    pub fn truth(&mut self, expr: &Expr) -> Outcome<bool> {
        if self.divisors.is_some() {
            return self.unnoted(|eval| eval.truth(expr));
        }
        let truth = match &expr.kind {
            ExprKind::Comparison(chain) => self.holds(chain),
            ExprKind::Logic(connective, operands) => self.logic(*connective, operands),
            ExprKind::Not(operand) => self.truth(operand).map(|truth| !truth),
            _ => self.value(expr).and_then(|value| Ok(coerce::truth(&value)?)),
        };
        match truth {
            Ok(truth) => self.show_warnings(expr.span).map(|()| truth),
            Err(error) => self.show_warnings(expr.span).and(Err(error.at(&self.source, expr.span))),
        }
    }

    #[inline]
    pub fn value(&mut self, expr: &Expr) -> Outcome<Value> {
        let evaluated = self.evaluate(expr)?;
        Ok(self.accumulator.take(evaluated))
    }

    /// [`Self::value`], for a caller that can go on with a bare word.
    #[inline(always)]
    pub fn evaluate(&mut self, expr: &Expr) -> Outcome<Evaluated> {
        self.word(expr).map_or_else(|| self.placed(expr), |word| Ok(Evaluated::of_word(word)))
    }

    /// The word that is written here, or that a name stands for without resting on anything.
    #[inline(always)]
    pub fn word(&self, expr: &Expr) -> Option<i64> {
        match &expr.kind {
            ExprKind::Number(number) => number.to_i64(),
            ExprKind::Name(name) => {
                self.bound(name).filter(|value| value.claims().is_empty())?.peek().as_word()
            }
            _ => None,
        }
    }

    /// Evaluates an expression, whose place its errors and warnings get.
    #[inline(never)]
    pub fn placed(&mut self, expr: &Expr) -> Outcome<Evaluated> {
        let outcome = match &expr.kind {
            ExprKind::Group(inner) => self.evaluate(inner),
            ExprKind::Product(operands) => self.product(operands),
            ExprKind::Sum(summands) => self.sum(summands),
            ExprKind::Index(index) => self.indexed(expr, index),
            ExprKind::Name(_) | ExprKind::Power(_) | ExprKind::Call(_) | ExprKind::Negation(_) => {
                self.lone_operand(expr)
            }
            ExprKind::Conditional(choice) => self.truth(&choice.condition).and_then(|holds| {
                self.evaluate(if holds { &choice.chosen } else { &choice.otherwise })
            }),
            _ => self.constructed(expr),
        };
        let outcome = outcome.at(&self.source, expr.span);
        self.show_warnings(expr.span)?;
        outcome
    }

    fn values(&mut self, exprs: &[Expr]) -> Outcome<Vec<Value>> {
        exprs.iter().map(|expr| self.value(expr)).try_vec()
    }

    /// The expressions that seldom give a word. They are kept out of the frame of [`Self::placed`].
    #[inline(never)]
    fn constructed(&mut self, expr: &Expr) -> Outcome<Evaluated> {
        let value = match &expr.kind {
            ExprKind::Number(number) => Value::Number(number.clone()),
            ExprKind::Exponential(parts) => {
                self.require_sure_exponential(expr.span)?;
                let power =
                    operators::power(&10i64.into(), &parts.1.clone().into(), &self.control)?;
                operators::multiply(&parts.0.clone().into(), &power, &self.control)?
            }
            ExprKind::Text(text) => Value::Text(text.clone()),
            ExprKind::Bool(truth) => Value::Bool(*truth),
            ExprKind::List(items) => {
                let mut values = self.spare_values.take();
                for item in items {
                    values.push(self.value(item)?);
                }
                let list = Value::try_list(values.drain(..));
                self.spare_values.give_back(values);
                list?
            }
            ExprKind::Generated(items) => self.generated(items, expr.span)?,
            ExprKind::Tuple(entries) => {
                let entries = Value::try_list(self.values(entries)?)?;
                self.apply_builtin("vector", vec![(entries, expr.span)], expr.span)?
            }
            ExprKind::Intersection(operands) => {
                operators::intersection(&self.values(operands)?, &self.control)?
            }
            ExprKind::Comprehension(parts) => {
                let mut list = List::default();
                self.comprehend(&parts.item, &parts.clauses, &mut list)?;
                Value::List(list.into())
            }
            ExprKind::Range(range) => self.range(range)?.into_list(&self.control)?,
            ExprKind::Comparison(chain) => self.comparison(chain)?,
            ExprKind::Equation(sides) => self.equation(&Vec::from_iter(sides))?,
            ExprKind::Not(operand) => (!self.truth(operand)?).into(),
            ExprKind::Logic(connective, operands) => self.logic(*connective, operands)?.into(),
            ExprKind::Function(definition) => self.closure(definition)?,
            ExprKind::Group(_)
            | ExprKind::Product(_)
            | ExprKind::Sum(_)
            | ExprKind::Index(_)
            | ExprKind::Name(_)
            | ExprKind::Power(_)
            | ExprKind::Call(_)
            | ExprKind::Negation(_)
            | ExprKind::Conditional(_) => return self.placed(expr),
        };
        Ok(self.accumulator.put(value))
    }

    /// The operands are evaluated up to the first one that decides.
    fn logic(&mut self, connective: Connective, operands: &[Expr]) -> Outcome<bool> {
        let decisive = matches!(connective, Connective::Or);
        for operand in operands {
            if self.truth(operand)? == decisive {
                return Ok(decisive);
            }
        }
        Ok(!decisive)
    }

    /// `⟨…⟩`, as we display an ideal, a submodule and a group.
    fn generated(&mut self, items: &[Expr], span: Span) -> Outcome<Value> {
        let values = self.values(items)?;
        let generators =
            if let [Value::List(list), ..] = &values[..] { &list.items } else { &values };
        let is_group = matches!(generators.first(), Some(Value::Matrix(_)));
        let is_submodule = matches!(generators.first(), Some(Value::Vector(..)));
        let module = if is_submodule { "submodule" } else { "ideal" };
        let arguments = if is_group && values.len() > 1 {
            vec![(Value::try_list(values)?, span)]
        } else {
            values.into_iter().zip(items.iter().map(|item| item.span)).collect()
        };
        self.apply_builtin(if is_group { "matrix_group" } else { module }, arguments, span)
    }
}
