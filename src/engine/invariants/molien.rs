//! Molien's formula, 1/|G| · Σ 1/det(1 - T·A), over any field.
//!
//! The eigenvalues of an element of order m are powers of one primitive m-th root of unity, and
//! only their exponents matter; that is the lifting from GF(p) to the complex numbers. The sum over
//! the group is rational, so each root of unity may be replaced by the mean of its conjugates.

use super::Group;
use super::degrees::PrimaryDegrees;
use super::group::product;
use crate::algebra::monomials::Degree;
use crate::algebra::number::{IBig, gcd_u64};
use crate::algebra::univariate::Univariate;
use crate::algebra::{
    Coefficients, Field, Matrix, Numerator, Polynomial, Rational, Ring, Scalar, Series, factor,
};
use crate::control::{Control, Error, Result, TryVec};
use rustc_hash::FxHashMap;

/// What the search for the least denominator may spend: some tenths of a second. The series is
/// the same over any other.
const SEARCH_WORK: u32 = 30_000_000;

/// The elements with one characteristic polynomial.
pub struct Class {
    /// det(1 - T·A).
    pub determinant: Polynomial,
    /// Their places among the elements of the group.
    pub members: Vec<usize>,
    pub order: usize,
}

fn cyclotomic(ring: &Univariate<Field>, m: usize) -> Result<Vec<Scalar>> {
    let mut f = vec![ring.over.zero(); m + 1];
    (f[0], f[m]) = (ring.over.integer(-1), ring.over.one());
    let mut divisors = (1..m).filter(|d| m.is_multiple_of(*d));
    divisors.try_fold(f, |f, d| Ok(ring.divide(&f, &cyclotomic(ring, d)?)?.0))
}

/// The mean of the primitive m-th roots of unity, μ(m) / φ(m).
fn mean_root(order: usize) -> Rational {
    let (mut m, mut mean) = (order, Rational::ONE);
    for p in 2..=order {
        if m.is_multiple_of(p) {
            m /= p;
            if m.is_multiple_of(p) {
                return Rational::ZERO;
            }
            mean = &mean / &Rational::from(1 - p as i64);
        }
    }
    mean
}

impl Class {
    /// The exponents of the reciprocal eigenvalues, as powers of a root z of an irreducible factor
    /// of the cyclotomic polynomial.
    pub fn exponents(&self, control: &Control) -> Result<Vec<usize>> {
        // The eigenvalues are roots of unity, so the determinant is free of parameters.
        let field = self.determinant.field().constants();
        let ring = Univariate::new(field, control);
        let modulus = factor::factor(field, &cyclotomic(&ring, self.order)?, control)?.remove(0).0;
        let mut left: Vec<Vec<Scalar>> =
            self.determinant.to_dense()?.into_iter().map(|c| ring.trimmed(vec![c])).collect();
        let (mut exponents, mut exponent, mut power) = (Vec::new(), 0, vec![field.one()]);
        while left.len() > 1 {
            // Horner's scheme divides by T - z^exponent, and leaves the remainder in front.
            let mut divided = left.clone();
            for i in (0..left.len() - 1).rev() {
                divided[i] =
                    ring.add(&divided[i], &ring.mul_mod(&divided[i + 1], &power, &modulus)?);
            }
            if divided.remove(0).is_empty() {
                left = divided;
                exponents.push(exponent);
            } else {
                (exponent, power) =
                    (exponent + 1, ring.mul_mod(&power, &[field.zero(), field.one()], &modulus)?);
            }
        }
        Ok(exponents)
    }

    /// The first coefficients of 1 / det(1 - T·A), averaged over the conjugates.
    fn coefficients(&self, length: usize, control: &Control) -> Result<Vec<Rational>> {
        let m = self.order;
        control.reserve(length.saturating_mul(m).saturating_mul(size_of::<IBig>()))?;
        // The monomials of each degree, counted by the power of z that they are multiplied with.
        let mut counts = vec![vec![IBig::ZERO; m]; length];
        counts[0][0] = IBig::ONE;
        for exponent in self.exponents(control)? {
            for degree in 1..length {
                control.check()?;
                for r in 0..m {
                    counts[degree][(r + exponent) % m] =
                        &counts[degree][(r + exponent) % m] + &counts[degree - 1][r];
                }
            }
        }
        let means: Vec<_> =
            (0..m).map(|r| mean_root(m / gcd_u64(m as u64, r as u64) as usize)).collect();
        let mean = |row: Vec<IBig>| {
            let terms =
                row.into_iter().zip(&means).map(|(count, mean)| &Rational::from(count) * mean);
            terms.fold(Rational::ZERO, |sum, term| &sum + &term)
        };
        counts.into_iter().map(|row| control.check().map(|()| mean(row))).try_vec()
    }
}

impl Group {
    pub fn classes(&self, control: &Control) -> Result<Vec<Class>> {
        self.require_nonmodular()?;
        if self.ring.degrees().iter().any(|&degree| degree != 1) {
            let message = "invariant theory needs a ring whose variables all have degree 1";
            return Err(Error::invalid(message));
        }
        let (field, n) = (self.ring.field(), self.ring.arity());
        let line = Ring::univariate(field.clone(), "T");
        let (mut classes, mut by_determinant) = (Vec::<Class>::new(), FxHashMap::default());
        for (place, a) in self.elements.iter().enumerate() {
            let entry = |i: usize, j: usize| {
                let coefficients = [field.integer((i == j).into()), field.neg(&a[i * n + j])];
                Polynomial::from_dense(&line, 0, coefficients)
            };
            let determinant = Matrix::from_fn(&line, n, n, entry).determinant(control)?;
            let index =
                *by_determinant.entry(Vec::from_iter(determinant.terms())).or_insert(classes.len());
            if index == classes.len() {
                let times_a = |power: &Vec<Scalar>| Some(product(field, n, power, a));
                let powers = std::iter::successors(Some(a.clone()), times_a);
                let order = 1 + powers.take_while(|power| *power != self.elements[0]).count();
                classes.push(Class { determinant, members: Vec::new(), order });
            }
            classes[index].members.push(place);
        }
        Ok(classes)
    }

    pub fn molien_series(&self, control: &Control) -> Result<Series> {
        if let Some(series) = self.molien.get() {
            return Ok(series.clone());
        }
        let (classes, n) = (self.classes(control)?, self.ring.arity());
        // Every determinant divides (1 - T^e)^n, for the exponent e of the group.
        let orders = classes.iter().map(|class| class.order as u64);
        let exponent = orders.fold(1, |lcm, order| lcm / gcd_u64(lcm, order) * order);
        let mut sums = vec![Rational::ZERO; n * exponent as usize + 1];
        for class in &classes {
            let share = Rational::new(class.members.len().into(), self.order().into());
            let coefficients = class.coefficients(sums.len(), control)?;
            sums.iter_mut().zip(coefficients).for_each(|(sum, c)| *sum = &*sum + &(&c * &share));
        }
        let head = Numerator::from_dense(sums.iter().map(Rational::floor).collect());
        let raised = (0..n).fold(head, |numerator, _| numerator.times_factor(exponent));
        let low = raised.terms().iter().filter(|(degree, _)| *degree < sums.len() as Degree);
        let numerator = Numerator::from_terms(low.cloned().collect());
        let mut series = Series { numerator, denominator: vec![exponent; n] };
        let search = |control: &Control| PrimaryDegrees::new(&series, control)?.next(control);
        if let Some(denominator) = control.try_within_work(SEARCH_WORK, search)?.flatten() {
            let numerator =
                series.numerator_over(&denominator).expect("the degrees were chosen so");
            series = Series { numerator, denominator };
        }
        Ok(self.molien.get_or_init(|| series).clone())
    }
}
