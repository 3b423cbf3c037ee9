//! Products, powers and exact quotients, within the limits on size.

use super::{Coefficients, Monomial, Polynomial, Rational, Scalar, Sum, Term, divide, remainder};
use crate::control::{Control, Error, Result, limits};

fn expansion_too_large() -> Error {
    Error::too_large("the expansion", format!("{} terms or 4 GiB of coefficients", limits::TERMS))
}

impl Polynomial {
    /// In a quotient ring, the normal form, taken in each position; elsewhere the same element.
    pub fn normalized(self, control: &Control) -> Result<Self> {
        if !self.ring().is_quotient() {
            return Ok(self);
        }
        let rank = self.monomials().map(|m| m.position() + 1).max().unwrap_or(0);
        remainder(&self, &self.ring().relations_in_rank(rank), control)
    }

    pub fn mul(&self, other: &Self, control: &Control) -> Result<Self> {
        let (short, long) =
            if self.terms().len() <= other.terms().len() { (self, other) } else { (other, self) };
        Rational::check_size((self.bits() + other.bits()).saturating_sub(2))?;
        let mut sum = Sum::new(self.ring(), control);
        for term in short.terms() {
            sum.add_multiple(term, long.terms())?;
            if sum.len() > 2 * limits::TERMS {
                return Err(expansion_too_large());
            }
        }
        sum.finish()?.normalized(control)
    }

    pub fn pow(&self, exponent: u64, control: &Control) -> Result<Self> {
        let (ring, p) = (self.ring(), self.field().characteristic());
        if exponent == 0 {
            return ring.one().normalized(control);
        }
        if exponent == 1 || self.is_zero() {
            return Ok(self.clone());
        }
        if ring.is_quotient() {
            let half = self.pow(exponent / 2, control)?;
            let square = half.mul(&half, control)?;
            return if exponent % 2 == 1 { square.mul(self, control) } else { Ok(square) };
        }
        if let [term] = self.terms() {
            let monomial = term.monomial.pow(exponent)?;
            return Ok(Self::term(ring, self.field().pow(&term.coefficient, exponent)?, monomial));
        }
        if p != 0 && exponent >= p {
            // Frobenius: the p-th power of a sum is the sum of the p-th powers.
            let raise = |t: &Term| Ok(Term { monomial: t.monomial.pow(p)?, ..t.clone() });
            let raised =
                Self::from_sorted(ring, self.terms().iter().map(raise).collect::<Result<_>>()?);
            return raised
                .pow(exponent / p, control)?
                .mul(&self.pow(exponent % p, control)?, control);
        }
        self.check_power_size(exponent)?;
        self.binomial_power(exponent, control)
    }

    /// Refuses a power by a bound on its size, before any work is done.
    fn check_power_size(&self, exponent: u64) -> Result<()> {
        let k = exponent as f64;
        let choose = |n: f64, r: usize| (1..=r).map(|i| (n + i as f64) / i as f64).product::<f64>();
        let (support, terms) = (self.support(), self.terms().len());
        let top = |v: usize| self.monomials().map(|m| m.exponents()[v]).max().unwrap_or(0);
        let degree = self.monomials().map(Monomial::total_degree).max().unwrap_or(0) as f64;
        let in_box: f64 = support.iter().map(|&v| k * f64::from(top(v)) + 1.0).product();
        let count = choose(k, terms - 1).min(in_box).min(choose(k * degree, support.len()));
        let bits = match self.field().characteristic() {
            0 => k * (self.bits().saturating_sub(1) as f64 + (terms as f64).log2()),
            _ => 0.0,
        };
        if count > limits::TERMS as f64 || count * bits > 8.0 * 4f64.powi(16) {
            return Err(expansion_too_large());
        }
        Rational::check_size(bits as usize)
    }

    /// (lead + rest)^k = Σ C(k, i) lead^(k-i) rest^i. In characteristic p, k is below p.
    fn binomial_power(&self, k: u64, control: &Control) -> Result<Self> {
        let (ring, field, lead) = (self.ring(), self.field(), self.lt());
        let rest = Self::from_sorted(ring, self.terms()[1..].to_vec());
        let (mut sum, mut power) = (Sum::new(ring, control), ring.one());
        let mut coefficient: Scalar = field.pow(&lead.coefficient, k)?;
        let outcome = (0..=k).try_for_each(|i| {
            let factor =
                Term { coefficient: coefficient.clone(), monomial: lead.monomial.pow(k - i)? };
            sum.add_multiple(&factor, power.terms())?;
            if i < k {
                power = power.mul(&rest, control)?;
                let below = field.mul(&field.integer(i as i64 + 1), &lead.coefficient);
                coefficient =
                    field.mul(&coefficient, &field.div(&field.integer((k - i) as i64), &below));
            }
            Ok(())
        });
        control.discard(power);
        outcome.and_then(|()| sum.finish())
    }

    /// The quotient by a polynomial other than zero, if division leaves no remainder.
    pub fn exact_quotient(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        let mut division = divide(self, std::slice::from_ref(divisor), control)?;
        Ok(division.quotients.pop().filter(|_| division.remainder.is_zero()))
    }
}
