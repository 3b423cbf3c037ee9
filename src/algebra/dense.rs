//! Polynomials in one variable, as lists of coefficients from the constant term upwards.
//!
//! A list has no zero at its end, so the zero polynomial is the empty list.

use super::Modulus;
use crate::control::{Control, Result};

/// A commutative ring of coefficients. Division is by units only.
pub(crate) trait Coefficients {
    type Element: Clone + PartialEq;

    fn integer(&self, n: i64) -> Self::Element;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn neg(&self, a: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn inv(&self, unit: &Self::Element) -> Self::Element;

    fn zero(&self) -> Self::Element {
        self.integer(0)
    }

    fn one(&self) -> Self::Element {
        self.integer(1)
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    fn div(&self, a: &Self::Element, unit: &Self::Element) -> Self::Element {
        self.mul(a, &self.inv(unit))
    }

    /// Σ aᵢ bᵢ over the shorter of the two lists.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        a.iter().zip(b).fold(self.zero(), |total, (x, y)| self.add(&total, &self.mul(x, y)))
    }

    /// `row -= factor · other`, over the shorter of the two lists.
    fn subtract_multiple(
        &self,
        row: &mut [Self::Element],
        factor: &Self::Element,
        other: &[Self::Element],
    ) {
        row.iter_mut().zip(other).for_each(|(a, b)| *a = self.sub(a, &self.mul(factor, b)));
    }
}

impl Coefficients for Modulus {
    type Element = u64;

    fn integer(&self, n: i64) -> u64 {
        self.of_signed(n)
    }
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.sum(*a, *b)
    }
    fn neg(&self, a: &u64) -> u64 {
        self.negative(*a)
    }
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.product(*a, *b)
    }
    fn inv(&self, unit: &u64) -> u64 {
        self.inverse(*unit)
    }
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.dot_product(a, b)
    }
}

pub(crate) type Dense<K> = Vec<<K as Coefficients>::Element>;

/// Up to this length a quotient is applied row by row, as in Euclid's algorithm.
const SHORT: usize = 3;

/// The ring K[T].
pub(crate) struct Univariate<'a, K> {
    pub over: &'a K,
    pub control: &'a Control,
}

impl<'a, K: Coefficients> Univariate<'a, K> {
    pub fn new(over: &'a K, control: &'a Control) -> Self {
        Self { over, control }
    }

    pub fn trimmed(&self, mut f: Dense<K>) -> Dense<K> {
        let zero = self.over.zero();
        f.truncate(f.iter().rposition(|c| *c != zero).map_or(0, |top| top + 1));
        f
    }

    pub fn add(&self, f: &[K::Element], g: &[K::Element]) -> Dense<K> {
        let (long, short) = if f.len() >= g.len() { (f, g) } else { (g, f) };
        let low = long.iter().zip(short).map(|(a, b)| self.over.add(a, b));
        self.trimmed(low.chain(long[short.len()..].iter().cloned()).collect())
    }

    pub fn sub(&self, f: &[K::Element], g: &[K::Element]) -> Dense<K> {
        self.add(f, &g.iter().map(|c| self.over.neg(c)).collect::<Vec<_>>())
    }

    pub fn scale(&self, f: &[K::Element], factor: &K::Element) -> Dense<K> {
        self.trimmed(f.iter().map(|c| self.over.mul(c, factor)).collect())
    }

    pub fn monic(&self, f: &[K::Element]) -> Dense<K> {
        f.last().map_or_else(Vec::new, |top| self.scale(f, &self.over.inv(top)))
    }

    pub fn derivative(&self, f: &[K::Element]) -> Dense<K> {
        let terms = f.iter().zip(0..).skip(1);
        self.trimmed(terms.map(|(c, i)| self.over.mul(c, &self.over.integer(i))).collect())
    }

    pub fn mul(&self, f: &[K::Element], g: &[K::Element]) -> Result<Dense<K>> {
        if f.is_empty() || g.is_empty() {
            return Ok(Vec::new());
        }
        let reversed: Dense<K> = g.iter().rev().cloned().collect();
        let top = g.len() - 1;
        let coefficient = |k: usize| {
            self.control.check()?;
            Ok(self.over.dot(&f[k.saturating_sub(top)..], &reversed[top.saturating_sub(k)..]))
        };
        Ok(self.trimmed((0..f.len() + top).map(coefficient).collect::<Result<_>>()?))
    }

    /// Quotient and remainder. The leading coefficient of `g` is a unit.
    pub fn divide(&self, f: &[K::Element], g: &[K::Element]) -> Result<(Dense<K>, Dense<K>)> {
        if f.len() < g.len() {
            return Ok((Vec::new(), f.to_vec()));
        }
        let (k, top) = (self.over, g.len() - 1);
        let scale = k.inv(&g[top]);
        let mut quotient = vec![k.zero(); f.len() - top];
        if quotient.len() <= SHORT {
            let mut rest = f.to_vec();
            for i in (0..quotient.len()).rev() {
                self.control.check()?;
                quotient[i] = k.mul(&rest[i + top], &scale);
                k.subtract_multiple(&mut rest[i..], &quotient[i], g);
            }
            return Ok((quotient, self.trimmed(rest)));
        }
        let below: Dense<K> = g[..top].iter().rev().cloned().collect();
        for i in (0..quotient.len()).rev() {
            self.control.check()?;
            quotient[i] = k.mul(&k.sub(&f[i + top], &k.dot(&quotient[i + 1..], &below)), &scale);
        }
        let rest = (0..top).map(|i| {
            self.control.check()?;
            Ok(k.sub(&f[i], &k.dot(&quotient, &below[top - 1 - i..])))
        });
        let rest = self.trimmed(rest.collect::<Result<_>>()?);
        Ok((quotient, rest))
    }

    pub fn rem(&self, f: &[K::Element], g: &[K::Element]) -> Result<Dense<K>> {
        Ok(self.divide(f, g)?.1)
    }

    pub fn mul_mod(
        &self,
        f: &[K::Element],
        g: &[K::Element],
        m: &[K::Element],
    ) -> Result<Dense<K>> {
        self.rem(&self.mul(f, g)?, m)
    }

    pub fn pow_mod(&self, f: &[K::Element], exponent: u64, m: &[K::Element]) -> Result<Dense<K>> {
        let mut power = vec![self.over.one()];
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.mul_mod(&power, &power, m)?;
            if exponent >> bit & 1 == 1 {
                power = self.mul_mod(&power, f, m)?;
            }
        }
        Ok(power)
    }

    /// The monic greatest common divisor, over a field.
    pub fn gcd(&self, f: &[K::Element], g: &[K::Element]) -> Result<Dense<K>> {
        let (mut f, mut g) = (self.monic(f), self.monic(g));
        while !g.is_empty() {
            let rest = self.monic(&self.rem(&f, &g)?);
            f = std::mem::replace(&mut g, rest);
        }
        Ok(f)
    }

    /// The inverse of `f` modulo `m` over a field, if they are coprime.
    pub fn inverse_mod(&self, f: &[K::Element], m: &[K::Element]) -> Result<Option<Dense<K>>> {
        let mut r = (m.to_vec(), self.rem(f, m)?);
        let mut s = (Vec::new(), vec![self.over.one()]);
        while r.1.len() > 1 {
            let (quotient, rest) = self.divide(&r.0, &r.1)?;
            s.0.resize(s.1.len() + quotient.len() - 1, self.over.zero());
            for (i, c) in quotient.iter().enumerate() {
                self.control.check()?;
                self.over.subtract_multiple(&mut s.0[i..], c, &s.1);
            }
            (r, s) = ((r.1, rest), (s.1, s.0));
        }
        Ok(r.1.first().map(|unit| self.scale(&s.1, &self.over.inv(unit))))
    }

    /// f(g) modulo `m`.
    pub fn compose_mod(
        &self,
        f: &[K::Element],
        g: &[K::Element],
        m: &[K::Element],
    ) -> Result<Dense<K>> {
        f.iter().rev().try_fold(Vec::new(), |value, c| {
            Ok(self.add(&self.mul_mod(&value, g, m)?, std::slice::from_ref(c)))
        })
    }
}
