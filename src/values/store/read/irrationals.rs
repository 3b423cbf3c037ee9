//! Reading irrational numbers, as formulas in the roots of rational univariate representations.

use super::reader::{INTEGER_BITS, Reader, require};
use crate::store::tags::StepTag;
use dashu_base::BitTest;
use engine::algebra::number::{IBig, largest_size};
use engine::algebra::univariate::integral;
use engine::control::{Result, limits};
use engine::solve::{Approximation, Ball, Evidence, Factor, Formula, Functions, Irrational, Root};
use std::sync::Arc;

/// The most digits of a decimal. A fraction within the limit on numbers needs fewer.
const PLACES: usize = limits::NUMBER_BITS / 3;
/// The center of a disc has about as many bits as its precision, less those of the polynomial if
/// the root is tiny. The precision may exceed them by this much.
const SPARE_PRECISION: usize = 1 << 12;

impl Reader<'_> {
    pub fn decimal(&mut self) -> Result<Approximation> {
        let re = self.integer()?;
        let im = self.integer()?;
        Ok(Approximation { re, im, places: self.size(PLACES, "a number of places")? })
    }

    fn nonconstant(&mut self) -> Result<Vec<IBig>> {
        let f = self.list(Self::integer)?;
        require(matches!(&f[..], [_, .., top] if !top.is_zero()), "a polynomial has no root")?;
        Ok(f)
    }

    fn representation(&mut self) -> Result<Arc<Functions>> {
        let define = |reader: &mut Self| {
            let ideal = reader.module()?;
            let is_radical = reader.flag()?;
            let is_small = reader.flag()?;
            let f = reader.nonconstant()?;
            let numerators = reader.list(|reader| reader.list(Self::integer))?;
            let fits = ideal.rank().is_none()
                && ideal.ring().field().is_real()
                && ideal.ring().arity() == numerators.len()
                && numerators.iter().all(|g| g.len() <= f.len());
            require(fits, "a representation does not fit its ideal")?;
            let evidence = Evidence { ideal, is_radical, is_small };
            Ok(Arc::new(Functions::over_integers(f, numerators, evidence)))
        };
        self.shared(|tables| &mut tables.representations, define)
    }

    fn factor(&mut self) -> Result<Arc<Factor>> {
        let define = |reader: &mut Self| {
            let functions = reader.representation()?;
            let polynomial = reader.nonconstant()?;
            let quotient = integral::exact_quotient(&functions.f, &polynomial, reader.control)?;
            require(quotient.is_some(), "a factor does not divide")?;
            Ok(Arc::new(Factor { polynomial, functions }))
        };
        self.shared(|tables| &mut tables.factors, define)
    }

    fn root(&mut self) -> Result<Arc<Root>> {
        let define = |reader: &mut Self| {
            let factor = reader.factor()?;
            let is_real = reader.flag()?;
            let precision = reader.size(INTEGER_BITS, "a precision")?;
            let re = reader.integer()?;
            let im = reader.integer()?;
            let radius = reader.unsigned()?;
            // Arithmetic at this precision cannot be interrupted, so the file has to pay for it.
            let written = re.bit_len().max(im.bit_len()) + largest_size(&factor.functions.f);
            let is_paid_for = (1..=2 * written + SPARE_PRECISION).contains(&precision);
            require(is_paid_for, "a disc has too few digits")?;
            let root = Root::new(&factor, Ball { re, im, radius, precision }, is_real);
            require(root.is_plausible(reader.control)?, "a disc does not isolate a root")?;
            Ok(root)
        };
        self.shared(|tables| &mut tables.roots, define)
    }

    fn earlier_step(&mut self) -> Result<Formula> {
        let place = self.index(self.steps.len(), "a step of a formula")?;
        Ok(self.steps[place].clone())
    }

    fn step(&mut self) -> Result<Formula> {
        match self.tag()? {
            StepTag::Constant => self.fraction().map(Formula::from),
            StepTag::Coordinate => {
                let root = self.root()?;
                let variable = self.index(root.factor.functions.numerators.len(), "a variable")?;
                Ok(Formula::at_root(root, variable, self.flag()?))
            }
            StepTag::Sum => self.earlier_step()?.add(&self.earlier_step()?),
            StepTag::Difference => self.earlier_step()?.sub(&self.earlier_step()?),
            StepTag::Product => self.earlier_step()?.mul(&self.earlier_step()?),
            StepTag::Inverse => self.earlier_step()?.inverse(),
        }
    }

    pub fn irrational(&mut self) -> Result<Irrational> {
        for _ in 0..self.count()? {
            self.control.check()?;
            let step = self.step()?;
            self.steps.push(step);
        }
        let formula = self.earlier_step()?;
        let digits = self.size(PLACES, "a number of digits")?;
        require(digits > 0, "a number has no digits")?;
        Ok(Irrational { formula: formula.with_digits(digits), shown: self.decimal()? })
    }
}
