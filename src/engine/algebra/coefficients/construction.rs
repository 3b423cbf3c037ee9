//! Fields from what a user writes: the checks, and the choice of a kind.

use super::arithmetic::Coefficients;
use super::field::{Extension, Field};
use super::scalar::Scalar;
use super::{binary_extension, extension, large_prime, word_extension};
use crate::algebra::factor::is_irreducible;
use crate::algebra::number::primes::{self, is_probable_prime};
use crate::algebra::number::{IBig, Modulus, UBig};
use crate::algebra::univariate::Univariate;
use crate::control::{Control, Error, Result, limits};
use dashu_base::BitTest;

fn check_size(bits: usize) -> Result<()> {
    if bits > limits::FIELD_BITS {
        let limit = format!("2^{} elements", limits::FIELD_BITS);
        return Err(Error::too_large("the finite field", limit));
    }
    Ok(())
}

/// The error for a number of elements that is no prime, or no power of one.
fn no_field(n: &IBig, conclusion: &str) -> Error {
    let cause = if *n < IBig::from(2) { "not a prime" } else { "composite, not a prime" };
    let short = i64::try_from(n).ok();
    let number = short.map_or(format!("this number of {} bits", n.bit_len()), |n| n.to_string());
    let error = Error::invalid(format!("{number} is {cause}{conclusion}"));
    let next = short.and_then(|n| (n.max(2)..i64::MAX).find(|&n| primes::is_prime(n as u64)));
    match next {
        Some(next) => error.with_hint(format!("the next prime gives GF({next})")),
        None => error.with_hint("the integers modulo a composite number are no field"),
    }
}

/// The prime field and the degree of the field with `size` elements.
pub fn prime_power(size: &IBig, control: &Control) -> Result<(Field, usize)> {
    let mut root = UBig::try_from(size.clone()).unwrap_or_default();
    check_size(root.bit_len().saturating_sub(usize::from(root.count_ones() == 1)))?;
    let mut degree = 1;
    for exponent in (2..root.bit_len()).filter(|&exponent| primes::is_prime(exponent as u64)) {
        control.check()?;
        while exponent < root.bit_len()
            && let smaller = root.nth_root(exponent)
            && smaller.pow(exponent) == root
        {
            root = smaller;
            degree *= exponent;
        }
    }
    if !is_probable_prime(&root, control)? {
        return Err(no_field(size, " or a power of one, so no field has so many elements"));
    }
    Ok((Field::residues(root), degree))
}

impl Field {
    /// GF(p). A prime of more than 80 bits is taken on the word of the Miller–Rabin test.
    pub fn prime(p: &IBig, control: &Control) -> Result<Self> {
        check_size(p.bit_len())?;
        let size = UBig::try_from(p.clone()).unwrap_or_default();
        if !is_probable_prime(&size, control)? {
            return Err(no_field(p, ", so it is the characteristic of no field"));
        }
        Ok(Self::residues(size))
    }

    /// The field with so many elements. Unless that is a prime, its generator is a primitive `w`.
    pub fn galois(size: &IBig, control: &Control) -> Result<Self> {
        match prime_power(size, control)? {
            (base, 1) => Ok(base),
            (base, degree) => base.primitive_extension("w", degree, control),
        }
    }

    /// This finite prime field with a root adjoined, which has to give an extension of this degree.
    pub fn adjoin_of_degree(
        &self,
        degree: usize,
        generator: &str,
        polynomial: &[Scalar],
        control: &Control,
    ) -> Result<Self> {
        if polynomial.len() != degree + 1 {
            return Err(Error::invalid(format!(
                "a field with {}^{degree} elements needs a polynomial of degree {degree} over {self}, but this one has degree {}",
                self.characteristic(),
                polynomial.len() as i64 - 1
            )));
        }
        self.adjoin(generator, polynomial, control)
    }

    fn residues(p: UBig) -> Self {
        match i64::try_from(&p) {
            Ok(p) => Self::modulo(Modulus::new(p as u64)),
            Err(_) => large_prime::field(p),
        }
    }

    /// This prime field with a root of a polynomial adjoined.
    pub fn adjoin(&self, name: &str, polynomial: &[Scalar], control: &Control) -> Result<Self> {
        let modulus = Univariate::new(self, control).monic(polynomial);
        if !is_irreducible(self, &modulus, control)? {
            let kind = if self.is_finite() { "a finite field" } else { "a number field" };
            let message = format!("{kind} needs a polynomial that is irreducible over {self}");
            let hint =
                format!("take one of the factors that factor(f) gives in a ring over {self}");
            return Err(Error::invalid(message).with_hint(hint));
        }
        Ok(self.extended(name, modulus))
    }

    /// The fastest kind of field that can be this extension.
    fn extended(&self, generator: &str, modulus: Vec<Scalar>) -> Self {
        let extension = Extension { base: self.clone(), generator: generator.into(), modulus };
        word_extension::field(&extension)
            .or_else(|| binary_extension::field(&extension))
            .unwrap_or_else(|| extension::field(extension))
    }

    /// The extension of this finite prime field whose generator generates all units.
    ///
    /// Its polynomial is the first primitive one, when the coefficients from the constant term
    /// upwards are read as the digits of a number to the base p.
    pub fn primitive_extension(
        &self,
        generator: &str,
        degree: usize,
        control: &Control,
    ) -> Result<Self> {
        let p = self.characteristic();
        let orders = maximal_divisors(p, degree, control)?;
        // No binomial of degree above 1 is primitive, so the search begins with w^k + w.
        let mut number = if degree > 1 { p.clone() } else { UBig::ZERO };
        let ring = Univariate::new(self, control);
        'search: loop {
            number += 1u8;
            let digits = std::iter::successors(Some(number.clone()), |rest| Some(rest / p));
            let lower = digits.take(degree).map(|rest| self.long_integer(&(rest % p).into()));
            let modulus: Vec<Scalar> = lower.chain([self.one()]).collect();
            if modulus[0].is_zero() || !is_irreducible(self, &modulus, control)? {
                continue;
            }
            // The root is primitive unless its order divides one of the maximal divisors.
            for order in &orders {
                if ring.pow_mod(&ring.variable(), order, &modulus)? == [self.one()] {
                    continue 'search;
                }
            }
            return Ok(self.extended(generator, modulus));
        }
    }
}

/// (p^k - 1) / r for each prime r that divides p^k - 1. The numbers p^d - 1 for the divisors d of
/// k are factored first, since they divide it.
fn maximal_divisors(p: &UBig, k: usize, control: &Control) -> Result<Vec<UBig>> {
    let parts: Vec<UBig> =
        (1..=k).filter(|d| k.is_multiple_of(*d)).map(|d| p.pow(d) - 1u8).collect();
    let Some(primes) = primes::all_prime_divisors(&parts, control)? else {
        return Err(Error::invalid(
            "this field has no default polynomial, since the number of its units could not be factored",
        )
        .with_hint("give an irreducible polynomial, as in GF(2^8, w, w^8 + w^4 + w^3 + w + 1)"));
    };
    Ok(primes.iter().map(|r| &parts[parts.len() - 1] / r).collect())
}
