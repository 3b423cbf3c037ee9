//! Writing irrational numbers, as formulas in the roots of rational univariate representations.

use super::writer::{Identity, Writer};
use crate::store::tags::StepTag;
use engine::algebra::number::IBig;
use engine::control::Result;
use engine::solve::{Approximation, Factor, Functions, Irrational, Node, Operation, Root};
use std::sync::Arc;

impl Writer<'_> {
    pub fn decimal(&mut self, shown: &Approximation) -> Result<()> {
        self.integer(&shown.re)?;
        self.integer(&shown.im)?;
        self.size(shown.places);
        Ok(())
    }

    fn dense(&mut self, f: &[IBig]) -> Result<()> {
        self.list(f, Self::integer)
    }

    fn representation(&mut self, functions: &Arc<Functions>) -> Result<()> {
        self.shared(Identity::Functions(Arc::as_ptr(functions).addr()), functions, |writer| {
            writer.module(&functions.evidence.ideal)?;
            writer.flag(functions.evidence.is_radical);
            writer.flag(functions.evidence.is_small);
            writer.dense(&functions.f)?;
            writer.list(&functions.numerators, |writer, g| writer.dense(g))
        })
    }

    fn factor(&mut self, factor: &Arc<Factor>) -> Result<()> {
        self.shared(Identity::Factor(Arc::as_ptr(factor).addr()), factor, |writer| {
            writer.representation(&factor.functions)?;
            writer.dense(&factor.polynomial)
        })
    }

    fn root(&mut self, root: &Arc<Root>) -> Result<()> {
        self.shared(Identity::Root(Arc::as_ptr(root).addr()), root, |writer| {
            let disc = root.disc();
            writer.factor(&root.factor)?;
            writer.flag(root.is_real);
            writer.size(disc.precision);
            [disc.re, disc.im, disc.radius.into()].iter().try_for_each(|n| writer.integer(n))
        })
    }

    fn step(&mut self, node: &Arc<Node>) -> Result<()> {
        match &node.operation {
            Operation::Constant(value) => self.tag(StepTag::Constant).fraction(value)?,
            Operation::Coordinate(coordinate) => {
                self.tag(StepTag::Coordinate).root(&coordinate.root)?;
                self.size(coordinate.variable);
                self.flag(coordinate.is_conjugate);
            }
            Operation::Sum => _ = self.tag(StepTag::Sum),
            Operation::Difference => _ = self.tag(StepTag::Difference),
            Operation::Product => _ = self.tag(StepTag::Product),
            Operation::Inverse => _ = self.tag(StepTag::Inverse),
        }
        for operand in &node.operands {
            self.size(self.steps[&operand.number]);
        }
        self.steps.insert(node.number, self.steps.len());
        Ok(())
    }

    /// A loop can nest a formula without bound, so it is written as a flat list of steps.
    pub fn irrational(&mut self, Irrational { formula, shown }: &Irrational) -> Result<()> {
        let new_steps = formula.parts(|node| self.steps.contains_key(&node.number));
        self.list(new_steps, Self::step)?;
        self.size(self.steps[&formula.node.number]);
        self.size(formula.digits);
        self.decimal(shown)
    }
}
