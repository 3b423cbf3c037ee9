//! Products and powers in a ring or its quotient, within the limits on size.

use super::{Polynomial, Sum, Term};
use crate::algebra::monomials::Row;
use crate::algebra::number::{IBig, UBig};
use crate::algebra::{Coefficients, Column, Rational};
use crate::control::{Control, Result, TryVec, limits};

/// What it costs to read and write a term, in products of coefficients.
const TERM_COST: f64 = 100.0;
/// A recurrence beats the transforms while the coefficients of the base have up to so many words.
const RECURRENCE_WORDS: usize = 32;

impl Polynomial {
    pub fn mul(&self, other: &Self, control: &Control) -> Result<Self> {
        self.free_product(other, control)?.normalized(control)
    }

    pub fn pow(&self, exponent: u64, control: &Control) -> Result<Self> {
        let ring = self.ring();
        let field = self.field();
        if exponent == 0 {
            return ring.one().normalized(control);
        }
        if exponent == 1 || self.is_zero() {
            return Ok(self.clone());
        }
        if ring.is_quotient() {
            return self.power_by_squaring(exponent, control);
        }
        if self.len() == 1 {
            let monomial = self.lm().pow(exponent)?;
            return Ok(Self::term(ring, field.pow(&self.lc(), exponent)?, monomial));
        }
        if let Ok(p @ 1..) = u64::try_from(field.characteristic())
            && exponent >= p
        {
            // Frobenius: the p-th power of a sum is the sum of the p-th powers.
            let raise = |t: Term| {
                let coefficient = field.frobenius(&t.coefficient);
                Ok(Term { coefficient, monomial: t.monomial.pow(p)? })
            };
            let raised = Self::from_terms(ring, self.terms().map(raise).try_vec()?);
            let high = raised.pow(exponent / p, control)?;
            return high.mul(&self.pow(exponent % p, control)?, control);
        }
        let growth = Growth::of(self);
        growth.check(self, exponent as f64)?;
        // A power of the numerators needs no common denominators on the way.
        let fractions = self.coefficients().as_fractions();
        if let Some((_, denominator)) = fractions.filter(|(_, d)| !d.is_one()) {
            let denominator = field.long_integer(&denominator.clone().into());
            let power = self.scale(&denominator, control)?.pow(exponent, control)?;
            return power.scale(&field.inv(&field.pow(&denominator, exponent)?), control);
        }
        if let Some(power) = self.power_by_recurrence(exponent, &growth, control)? {
            Ok(power)
        } else if growth.favours_squaring(exponent as f64) {
            self.power_by_squaring(exponent, control)
        } else {
            self.binomial_power(exponent, control)
        }
    }

    fn power_by_squaring(&self, exponent: u64, control: &Control) -> Result<Self> {
        let half = self.pow(exponent / 2, control)?;
        let square = half.mul(&half, control)?;
        if exponent % 2 == 1 { square.mul(self, control) } else { Ok(square) }
    }

    /// A dense power of a short polynomial in one variable over the integers. From f·h′ = k·f′·h,
    /// each coefficient of h = f^k follows from the few before it (J. C. P. Miller's recurrence).
    fn power_by_recurrence(
        &self,
        k: u64,
        growth: &Growth,
        control: &Control,
    ) -> Result<Option<Self>> {
        let Some((coefficients, _)) = self.coefficients().as_fractions() else { return Ok(None) };
        let is_short = self.len() * self.bits().div_ceil(64) <= RECURRENCE_WORDS;
        let is_dense = growth.terms(k as f64) >= growth.in_box(k as f64);
        if growth.degrees.len() > 1 || self.rank() > 1 || !is_short || !is_dense || k < 4 {
            return Ok(None);
        }
        // The coefficients are counted from the top.
        let (variable, top) = (self.support()[0], growth.degree as u32);
        let depths = Vec::from_iter(self.exponents_of(variable).map(|e| (top - e) as usize));
        let degree = self.lm().pow(k)?.exponents()[variable];
        let mut power = vec![coefficients[0].pow(k as usize)];
        for n in 1..=k as usize * depths[depths.len() - 1] {
            control.check()?;
            let reached = depths.iter().zip(coefficients).skip(1).take_while(|(i, _)| **i <= n);
            let term = |(&i, c): (&usize, &IBig)| {
                c * ((k as i64 + 1) * i as i64 - n as i64) * &power[n - i]
            };
            power.push(reached.map(term).sum::<IBig>() / (&coefficients[0] * n));
        }
        let column = Column::from_integers(self.field(), power, UBig::ONE);
        Ok(Some(Self::from_exponents(self.ring(), column, |n, exponents| {
            exponents[variable] = degree - n as u32;
            0
        })))
    }

    /// (lead + rest)^k = Σ C(k, i) lead^(k-i) rest^i. In characteristic p, k is below p.
    fn binomial_power(&self, k: u64, control: &Control) -> Result<Self> {
        let ring = self.ring();
        let field = self.field();
        let lead = self.lc();
        let rest = self.tail();
        let mut sum = Sum::new(ring, control);
        let mut power = ring.one();
        let mut coefficient = field.pow(&lead, k)?;
        let outcome = (0..=k).try_for_each(|i| {
            sum.add_product(&Self::term(ring, coefficient.clone(), self.lm().pow(k - i)?), &power)?;
            if i < k {
                power = power.mul(&rest, control)?;
                let below = field.mul(&field.integer(i as i64 + 1), &lead);
                coefficient =
                    field.mul(&coefficient, &field.div(&field.integer((k - i) as i64), &below));
            }
            Ok(())
        });
        control.discard(power);
        outcome.and_then(|()| sum.finish())
    }
}

/// How the powers of a polynomial grow.
struct Growth {
    terms: usize,
    degree: f64,
    /// The degree in each variable that occurs.
    degrees: Vec<f64>,
}

/// C(n + r, r).
pub(in crate::algebra) fn multisets(n: f64, r: usize) -> f64 {
    (1..=r).map(|i| (n + i as f64) / i as f64).product()
}

impl Growth {
    fn of(f: &Polynomial) -> Self {
        let top = |row: Row| f.top_weight(&row).unwrap_or(0) as f64;
        let degrees = f.support().into_iter().map(|v| top(Row::Up(v))).collect();
        Self { terms: f.len(), degree: top(Row::Degree), degrees }
    }

    /// The monomials that the degrees in each variable allow in the k-th power.
    fn in_box(&self, k: f64) -> f64 {
        self.degrees.iter().map(|degree| k * degree + 1.0).product()
    }

    /// A bound on the number of terms of the k-th power.
    fn terms(&self, k: f64) -> f64 {
        let in_simplex = multisets(k * self.degree, self.degrees.len());
        multisets(k, self.terms - 1).min(self.in_box(k)).min(in_simplex)
    }

    /// Refuses a power by a bound on its size, before any work is done.
    fn check(&self, f: &Polynomial, k: f64) -> Result<()> {
        let bits = if f.field().is_finite() {
            0.0
        } else {
            k * (f.bits().saturating_sub(1) as f64 + (self.terms as f64).log2())
        };
        if self.terms(k) > limits::TERMS as f64 || self.terms(k) * bits > limits::EXPANSION_BITS {
            return Err(limits::expansion_too_large());
        }
        Rational::check_size(bits as usize)
    }

    /// The binomial theorem multiplies every power of the tail by the tail. That is the least work
    /// while few products fall together. Dense powers are better squared.
    fn favours_squaring(&self, k: f64) -> bool {
        let squaring = self.terms(k / 2.0).powi(2).min(3.0 * TERM_COST * self.in_box(k));
        let tail =
            Self { terms: self.terms - 1, degree: self.degree, degrees: self.degrees.clone() };
        let all_powers = tail.terms(k) * k / self.degrees.len().min(tail.terms).max(1) as f64;
        squaring + TERM_COST * self.terms(k) < all_powers * (tail.terms as f64 + TERM_COST)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::polynomial::testing::{Shape, rings};
    use crate::control::Random;

    #[test]
    fn a_power_is_a_repeated_product() {
        let mut random = Random::with_seed(1);
        let control = &Control::default();
        for ring in rings() {
            for (terms, variables, k) in [(2, 3, 11), (4, 3, 5), (9, 1, 13)] {
                let f = Shape { terms, variables, exponent: 8, bits: 4, rank: 1 }
                    .draw(&ring, &mut random);
                let expected = (0..k).fold(ring.one(), |power, _| power.mul(&f, control).unwrap());
                assert_eq!(f.pow(k, control), Ok(expected), "{ring}");
            }
        }
    }
}
