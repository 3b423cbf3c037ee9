//! Laurent series of the form N(T) / ∏ (1 - T^d), with integer coefficients of any size.

use super::monomials::{Degree, weight_of};
use super::number::primes::is_prime;
use super::number::{IBig, as_length, binomial, divisors};
use super::univariate::Univariate;
use super::{Coefficients, Field, Monomial, Polynomial, Rational, Ring, Term};
use crate::control::{Control, Error, Result, TryVec, limits};
use std::collections::BTreeSet;

/// A Laurent polynomial in T: degrees ascending, no coefficient zero. Its degree may be huge.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Numerator(Vec<(Degree, IBig)>);

impl Numerator {
    pub fn one() -> Self {
        Self(vec![(0, IBig::ONE)])
    }

    pub fn from_terms(mut terms: Vec<(Degree, IBig)>) -> Self {
        terms.sort_by_key(|(degree, _)| *degree);
        terms.dedup_by(|later, kept| {
            let alike = later.0 == kept.0;
            if alike {
                kept.1 += &later.1;
            }
            alike
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Self(terms)
    }

    pub fn from_dense(coefficients: Vec<IBig>) -> Self {
        Self::from_terms((0..).zip(coefficients).collect())
    }

    pub fn terms(&self) -> &[(Degree, IBig)] {
        &self.0
    }

    /// The highest degree of a term, or 0 if there is no term.
    pub fn degree(&self) -> Degree {
        self.0.last().map_or(0, |(degree, _)| *degree)
    }

    /// The degree at which an expansion starts: the lowest one, or 0 if none is negative.
    pub fn origin(&self) -> Degree {
        self.0.first().map_or(0, |(degree, _)| *degree).min(0)
    }

    /// The distance from the origin to the highest degree.
    fn width(&self) -> u64 {
        weight_of(self.degree(), self.origin())
    }

    /// self · T^by.
    pub fn shifted(mut self, by: Degree) -> Self {
        self.0.iter_mut().for_each(|(degree, _)| *degree += by);
        self
    }

    /// self + sign · T^shift · other.
    pub fn add_shifted(&self, sign: i8, shift: u64, other: &Self) -> Self {
        let signed = |c: &IBig| if sign < 0 { -c } else { c.clone() };
        let moved = other.0.iter().map(|(d, c)| (d + Degree::from(shift), signed(c)));
        Self::from_terms(self.0.iter().cloned().chain(moved).collect())
    }

    /// self · (1 - T^degree).
    pub fn times_factor(&self, degree: u64) -> Self {
        self.add_shifted(-1, degree, self)
    }

    pub fn mul(&self, other: &Self) -> Self {
        let products =
            self.0.iter().flat_map(|(d, a)| other.0.iter().map(move |(e, b)| (d + e, a * b)));
        Self::from_terms(products.collect())
    }

    /// The remainder modulo T^k - 1.
    fn folded(&self, k: u64) -> Self {
        Self::from_terms(self.0.iter().map(|(d, c)| (d.rem_euclid(k.into()), c.clone())).collect())
    }

    /// self / (1 - T^step), if the division leaves no remainder.
    fn over_factor(&self, step: u64) -> Option<Self> {
        if !self.folded(step).0.is_empty() {
            return None;
        }
        let mut dense = self.dense(self.width() as usize + 1);
        for i in as_length(step)..dense.len() {
            dense[i] = &dense[i] + &dense[i - step as usize];
        }
        Some(Self::from_dense(dense).shifted(self.origin()))
    }

    /// So many coefficients, from that at the origin on.
    fn dense(&self, length: usize) -> Vec<IBig> {
        let (mut dense, origin) = (vec![IBig::ZERO; length], self.origin());
        for (degree, c) in self.0.iter().take_while(|(d, _)| d - origin < length as Degree) {
            dense[(degree - origin) as usize] = c.clone();
        }
        dense
    }

    /// The k and c in N = c (1 - T)^k + higher powers of 1 - T. Zero has none.
    pub fn vanishing_at_one(&self) -> Option<(usize, IBig)> {
        let mut binomials = vec![IBig::ONE; self.0.len()];
        for k in 0..self.0.len() {
            let taylor: IBig = self.0.iter().zip(&binomials).map(|((_, c), b)| c * b).sum();
            if !taylor.is_zero() {
                return Some((k, if k % 2 == 0 { taylor } else { -taylor }));
            }
            for ((degree, _), b) in self.0.iter().zip(&mut binomials) {
                *b = &*b * (IBig::from(*degree) - IBig::from(k)) / IBig::from(k + 1);
            }
        }
        None
    }

    /// The coefficient of u^k in the expansion in u = 1 - T.
    fn at_one(&self, k: usize) -> Rational {
        let taylor: IBig = self.0.iter().map(|(d, c)| c * binomial(&IBig::from(*d), k)).sum();
        Rational::from(if k.is_multiple_of(2) { taylor } else { -taylor })
    }

    /// How often the k-th cyclotomic polynomial divides it, counted up to `most`.
    ///
    /// The product with 1 - T^(k/p), for each prime p of k, vanishes at all other k-th roots of
    /// unity. So it is zero modulo T^k - 1 exactly when this polynomial vanishes at the primitive ones.
    fn vanishing_at_roots(&self, k: u64, most: usize) -> usize {
        let primes: Vec<u64> = divisors(k).into_iter().filter(|&p| is_prime(p)).collect();
        let vanishes = |f: &Self| {
            primes.iter().fold(f.folded(k), |f, p| f.times_factor(k / p).folded(k)).0.is_empty()
        };
        // T·d/dT lowers the order of a zero by one, and keeps the polynomial sparse.
        let derivative =
            |f: &Self| Some(Self::from_terms(f.0.iter().map(|(d, c)| (*d, c * d)).collect()));
        let derivatives = std::iter::successors(Some(self.clone()), derivative);
        derivatives.take(most).take_while(vanishes).count()
    }

    /// As an element of QQ[T].
    pub fn to_polynomial(&self) -> Result<Polynomial> {
        if self.origin() < 0 {
            let message = "the numerator has negative powers of T, so it is no polynomial";
            return Err(Error::invalid(message));
        }
        let term = |(degree, c): &(Degree, IBig)| {
            let monomial = Monomial::checked(0, [weight_of(*degree, 0)].into_iter())?;
            Ok(Term { coefficient: Rational::from(c.clone()).into(), monomial })
        };
        let terms = self.0.iter().rev().map(term).try_vec()?;
        Ok(Polynomial::from_terms(&Ring::univariate(Field::rationals(), "T"), terms))
    }
}

#[derive(Clone, Debug)]
pub struct Series {
    pub numerator: Numerator,
    /// The d of each factor 1 - T^d of the denominator.
    pub denominator: Vec<u64>,
}

impl PartialEq for Series {
    fn eq(&self, other: &Self) -> bool {
        let cross = |a: &Self, b: &Self| {
            b.denominator.iter().fold(a.numerator.clone(), |n, &d| n.times_factor(d))
        };
        cross(self, other) == cross(other, self)
    }
}

impl Series {
    /// Past this degree a cancelled numerator, which is dense, is not worked out.
    const DENSE_DEGREE: u64 = 20_000;

    /// The coefficients of 1, T, …, T^(count - 1).
    pub fn coefficients(&self, count: usize, control: &Control) -> Result<Vec<IBig>> {
        let negative = as_length(weight_of(0, self.numerator.origin()));
        let mut expansion = self.expansion(count.saturating_add(negative), control)?;
        expansion.drain(..negative);
        Ok(expansion)
    }

    /// So many coefficients, from that at the numerator's origin on.
    pub fn expansion(&self, count: usize, control: &Control) -> Result<Vec<IBig>> {
        if count > limits::LIST_LENGTH {
            return Err(Error::too_large("the number of coefficients", limits::LIST_LENGTH));
        }
        control.reserve(count * size_of::<IBig>())?;
        let mut dense = self.numerator.dense(count);
        for &step in &self.denominator {
            for i in as_length(step)..count {
                control.check()?;
                dense[i] = &dense[i] + &dense[i - step as usize];
            }
        }
        Ok(dense)
    }

    pub fn coefficient(&self, degree: Degree, control: &Control) -> Result<IBig> {
        let n = self.denominator.len();
        if n > 0 && self.denominator.iter().all(|&d| d == 1) {
            let below = self.numerator.0.iter().take_while(|(d, _)| *d <= degree);
            let share = |(d, c): &(Degree, IBig)| {
                control.check()?;
                Ok(c * binomial(&(IBig::from(degree - d) + IBig::from(n - 1)), n - 1))
            };
            return below.map(share).sum();
        }
        let origin = self.numerator.origin();
        if degree < origin {
            return Ok(IBig::ZERO);
        }
        // Bostan and Mori, "A simple and fast algorithm for computing the N-th term of a linearly
        // recurrent sequence", 2021. Times 1 + T^d for each odd d, the denominator is a polynomial
        // in T², and only the terms of the numerator that have the parity of the degree matter.
        let mut numerator = self.numerator.clone().shifted(-origin);
        let mut steps = self.denominator.clone();
        let mut degree = degree - origin;
        while degree > 0 {
            for step in &mut steps {
                control.check()?;
                if step.is_multiple_of(2) {
                    *step /= 2;
                } else {
                    numerator = numerator.add_shifted(1, *step, &numerator);
                    numerator.0.retain(|(d, _)| *d <= degree);
                }
            }
            numerator.0.retain(|(d, _)| d % 2 == degree % 2);
            numerator.0.iter_mut().for_each(|(d, _)| *d /= 2);
            degree /= 2;
        }
        Ok(numerator.dense(1).remove(0))
    }

    /// The same series with factors of the denominator cancelled, or replaced by smaller ones.
    pub fn reduced(&self) -> Self {
        let mut numerator = self.numerator.clone();
        let mut open = self.denominator.clone();
        if numerator.width() > Self::DENSE_DEGREE || open.iter().any(|&d| d > Self::DENSE_DEGREE) {
            return self.clone();
        }
        open.sort_unstable_by(|a, b| b.cmp(a));
        open.retain(|&step| {
            numerator.over_factor(step).map(|quotient| numerator = quotient).is_none()
        });
        for step in &mut open {
            let smaller = (1..*step).filter(|d| step.is_multiple_of(*d));
            let mut tries =
                smaller.filter_map(|d| Some((d, numerator.times_factor(d).over_factor(*step)?)));
            if let Some(found) = tries.next() {
                (*step, numerator) = found;
            }
        }
        open.sort_unstable();
        Self { numerator, denominator: open }
    }

    /// The numerator over another denominator, if it is a polynomial.
    pub fn numerator_over(&self, denominator: &[u64]) -> Option<Numerator> {
        let raised = denominator.iter().fold(self.numerator.clone(), |n, &d| n.times_factor(d));
        self.denominator.iter().try_fold(raised, |n, &d| n.over_factor(d))
    }

    /// Each k > 1 for which the primitive k-th roots of unity are poles, with their order.
    pub fn periodic_poles(&self, control: &Control) -> Result<Vec<(u64, usize)>> {
        let degrees: BTreeSet<u64> = self.denominator.iter().copied().collect();
        let periods: BTreeSet<u64> = degrees.into_iter().flat_map(divisors).collect();
        let mut poles = Vec::new();
        for k in periods.into_iter().filter(|&k| k > 1) {
            control.check()?;
            let most = self.denominator.iter().filter(|d| d.is_multiple_of(k)).count();
            let order = most - self.numerator.vanishing_at_roots(k, most);
            poles.extend((order > 0).then_some((k, order)));
        }
        Ok(poles)
    }

    /// The polynomial in d that gives the coefficient of T^d for all large d. There is one
    /// exactly when 1 is the only pole.
    pub fn polynomial(&self, control: &Control) -> Result<Option<Polynomial>> {
        if !self.periodic_poles(control)?.is_empty() {
            return Ok(None);
        }
        // With u = 1 - T, the series is (a₀ + a₁u + …) / u^m, for the order m of the pole.
        let n = self.denominator.len();
        let first = self.numerator.vanishing_at_one().map_or(n, |(k, _)| k);
        let mut laurent: Vec<Rational> = (first..n).map(|k| self.numerator.at_one(k)).collect();
        for &degree in self.denominator.iter().filter(|&&degree| degree > 1) {
            let factor = Numerator::one().times_factor(degree);
            let unit: Vec<Rational> = (1..=laurent.len()).map(|k| factor.at_one(k)).collect();
            for k in 0..laurent.len() {
                control.check()?;
                let known =
                    (0..k).fold(Rational::ZERO, |sum, j| &sum + &(&laurent[j] * &unit[k - j]));
                laurent[k] = &(&laurent[k] - &known) / &unit[0];
            }
        }
        // The part a / u^i contributes a·C(d + i - 1, i - 1).
        let field = Field::rationals();
        let ring = Univariate::new(&field, control);
        let mut total = Vec::new();
        let mut choose = vec![field.one()];
        for (a, i) in laurent.into_iter().rev().zip(1..) {
            total = ring.add(&total, &ring.scale(&choose, &a.into()));
            choose = ring.mul(&choose, &[field.one(), field.inv(&field.integer(i))])?;
        }
        Ok(Some(Polynomial::from_dense(&Ring::univariate(field, "d"), 0, total)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn series(numerator: &[i64], denominator: &[u64]) -> Series {
        let numerator = Numerator::from_dense(numerator.iter().map(|&c| c.into()).collect());
        Series { numerator, denominator: denominator.into() }
    }

    /// There are 292 ways to change a dollar into coins of 1, 5, 10, 25 and 50 cents.
    #[test]
    fn one_coefficient_is_that_of_the_expansion() {
        let control = &Control::default();
        let change = series(&[1], &[1, 5, 10, 25, 50]);
        let expansion = change.coefficients(101, control).unwrap();
        assert_eq!(expansion[100], IBig::from(292));
        for (degree, expected) in (0..).zip(expansion) {
            assert_eq!(change.coefficient(degree, control), Ok(expected));
        }
    }

    #[test]
    fn a_negative_power_of_t_moves_the_coefficients() {
        let control = &Control::default();
        for plain in [series(&[1, 0, -3, 2], &[1; 4]), series(&[1, 0, 0, 0, -1], &[1, 2, 3])] {
            let moved = Series { numerator: plain.numerator.clone().shifted(-5), ..plain.clone() };
            let expansion = plain.coefficients(12, control).unwrap();
            assert_eq!(moved.coefficients(7, control).unwrap(), expansion[5..]);
            assert_eq!(moved.coefficient(-6, control), Ok(IBig::ZERO));
            for (degree, expected) in (-5..).zip(expansion) {
                assert_eq!(moved.coefficient(degree, control), Ok(expected));
            }
            assert_eq!(moved.reduced().numerator, plain.reduced().numerator.shifted(-5));
            assert_eq!(moved.periodic_poles(control), plain.periodic_poles(control));
            let polynomial = moved.polynomial(control).unwrap().map(|f| f.to_string());
            assert_eq!(polynomial.as_deref(), (plain.denominator[1] == 1).then_some("3*d + 16"));
        }
    }

    #[test]
    fn there_is_a_hilbert_polynomial_exactly_when_1_is_the_only_pole() {
        let control = &Control::default();
        let twisted_cubic = series(&[1, 0, -3, 2], &[1; 4]);
        assert_eq!(twisted_cubic.polynomial(control).unwrap().unwrap().to_string(), "3*d + 1");
        assert_eq!(twisted_cubic.reduced().denominator, [1, 1]);
        assert_eq!(series(&[1], &[1, 2]).polynomial(control), Ok(None));
        assert!(series(&[1, 1], &[1, 2]).polynomial(control).unwrap().is_some());
    }
}
