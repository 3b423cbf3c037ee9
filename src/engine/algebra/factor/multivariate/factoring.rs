//! A polynomial with a main variable x, and the way from its factors at a point to its true ones.
//!
//! The polynomial is primitive in x, and at the point it keeps its degree and has no multiple root.
//! So each of its factors is there a product of some of the factors in x, and no two share any.
//! Recombination joins only factors that have to be together. Hence the number of its blocks is a
//! bound on the number of irreducible factors, and a factorisation that reaches it is complete.

use super::hensel::HenselNodes;
use super::sparse::{Block, SparseLifting};
use super::terms::{SparseFactor, scaled};
use crate::algebra::interpolation::{Exponents, inverses};
use crate::algebra::univariate::Univariate;
use crate::algebra::{Column, Field, Finite, Integers, Polynomial, Ring, Scalar};
use crate::algebra::{factor, with_fast_form};
use crate::control::{Arrange, Control, Result, TryVec};

pub(super) struct Factoring<'a> {
    pub f: &'a Polynomial,
    /// The variables that occur, with x first.
    variables: Vec<usize>,
    pub exponents: Vec<Exponents>,
    pub control: &'a Control,
}

/// Units for the variables after x, and coprime monic factors of the polynomial there.
pub(super) struct Start {
    pub point: Vec<Scalar>,
    pub factors: Vec<Vec<Scalar>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    Blocks,
    Factors,
}

/// The result of lifting a start.
#[derive(Clone)]
pub(super) struct Lifted {
    pub blocks: Vec<Block>,
    /// For each block but the last, the monic polynomial that is likely to be its factor.
    pub factors: Vec<Polynomial>,
}

impl<'a> Factoring<'a> {
    /// The variables after x ascend by degree, since the last one is never interpolated.
    pub fn new(f: &'a Polynomial, x: usize, control: &'a Control) -> Result<Self> {
        let mut variables = f.support();
        variables.arrange_by_key(|&v| (v != x, f.degree_in(v)));
        control.reserve(variables.len() * f.len() * size_of::<u32>())?;
        let exponents =
            Vec::from_iter(variables.iter().map(|&v| Exponents::from_iter(f.exponents_of(v))));
        let [main, last] = [0, variables.len() - 1].map(|v| exponents[v].powers());
        control.reserve(main.saturating_mul(last).saturating_mul(size_of::<Scalar>()))?;
        Ok(Self { f, variables, exponents, control })
    }

    /// The irreducible factors at a point of the polynomial that has these coefficients instead of
    /// its own, unless it loses degree there or has a multiple root.
    pub fn start(
        &self,
        field: &Field,
        coefficients: &Column,
        mut draw: impl FnMut() -> Scalar,
    ) -> Result<Option<Start>> {
        let Self { exponents, control, .. } = self;
        let units = std::iter::repeat_with(&mut draw).filter(|value| !value.is_zero());
        let point: Vec<_> = units.take(self.variables.len() - 1).collect();
        let image = if let Some((numerators, _)) = coefficients.as_fractions() {
            let point: Vec<_> =
                point.iter().map(|value| value.rational().numerator().into_owned()).collect();
            let terms = scaled(&Integers, exponents, numerators.to_vec(), &point, control)?;
            let integers = exponents[0].collected(&Integers, &terms);
            integers.iter().map(|n| field.long_integer(n)).collect()
        } else {
            let terms = scaled(field, exponents, coefficients.iter().collect(), &point, control)?;
            exponents[0].collected(field, &terms)
        };
        if image[image.len() - 1].is_zero() {
            return Ok(None);
        }
        let simple = |(g, multiplicity)| (multiplicity == 1).then_some(g);
        let factors = factor::factor(field, &image, control)?.into_iter().map(simple);
        Ok(factors.collect::<Option<_>>().map(|factors| Start { point, factors }))
    }

    /// Lifts a start of the polynomial that has these coefficients in the finite field of `ring`.
    /// `None` after a choice that was unlucky.
    pub fn lift(
        &self,
        ring: &Ring,
        coefficients: &Column,
        start: &Start,
        goal: Goal,
    ) -> Result<Option<Lifted>> {
        with_fast_form!(ring.field(), over => self.lift_in(over, ring, coefficients, start, goal))
    }

    fn lift_in<K: Finite>(
        &self,
        over: &K,
        ring: &Ring,
        coefficients: &Column,
        start: &Start,
        goal: Goal,
    ) -> Result<Option<Lifted>> {
        let Self { exponents, control, .. } = self;
        let random = &mut control.random();
        let point = over.encode_all(&start.point);
        let coefficients = over.encode_all(&coefficients.scalars(self.f.places(), control)?);
        let values = start.factors.iter().map(|g| over.encode_all(g)).collect();
        let grid =
            HenselNodes::new(Univariate::new(over, control), exponents[0].degree as usize, random)?;
        let coefficients = scaled(over, exponents, coefficients, &point, control)?;
        let lifting = SparseLifting { grid, exponents, coefficients };
        let Some(outlines) = lifting.outlines(values)? else { return Ok(None) };
        let wanted = if goal == Goal::Factors { outlines.len() - 1 } else { 0 };
        let Some(factors) = lifting.factors(&outlines[..wanted], random)? else { return Ok(None) };
        let inverses = inverses(over, &point);
        let polynomial = |SparseFactor { exponents, coefficients }: SparseFactor<K>| {
            let unscaled = scaled(over, &exponents, coefficients, &inverses, control)?;
            let column = Column::new(ring.field(), over.decode_all(&unscaled));
            let g = Polynomial::from_exponents(ring, column, |term, monomial| {
                let columns = self.variables.iter().zip(&exponents);
                columns.for_each(|(&v, column)| monomial[v] = column.each[term]);
                0
            });
            g.monic(control)
        };
        Ok(Some(Lifted {
            blocks: outlines.into_iter().map(|outline| outline.block).collect(),
            factors: factors.into_iter().map(polynomial).try_vec()?,
        }))
    }
}

/// The candidates and their cofactor, if they divide `f` and none of all these is a constant.
pub(super) fn with_cofactor(
    f: &Polynomial,
    mut candidates: Vec<Polynomial>,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    let product = candidates.iter().try_fold(f.ring().one(), |all, g| all.mul(g, control))?;
    let Some(cofactor) = f.exact_quotient(&product, control)? else { return Ok(None) };
    candidates.push(cofactor.monic(control)?);
    Ok(candidates.iter().all(|g| g.as_constant().is_none()).then_some(candidates))
}
