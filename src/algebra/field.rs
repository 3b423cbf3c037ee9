//! The fields of coefficients: QQ, GF(p) and number fields.

use super::dense::{Coefficients, Univariate};
use super::number::{IBig, UBig, primes};
use super::{Modulus, Rational, factor};
use crate::control::{Control, Error, Random, Result};
use std::cmp::Ordering;
use std::sync::Arc;

/// An element of some [`Field`]. Each has one representation, so equality is structural.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Scalar {
    /// An element of QQ, or a rational element of a number field.
    Rational(Rational),
    /// In `0..p`.
    Residue(u64),
    /// A polynomial in the generator of a number field, of degree at least one.
    Algebraic(Arc<Vec<Rational>>),
}

impl Scalar {
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Residue(0) | Self::Rational(Rational::Small(0, _)))
    }

    pub fn is_one(&self) -> bool {
        matches!(self, Self::Residue(1) | Self::Rational(Rational::Small(1, 1)))
    }

    /// The value of an element of GF(p).
    #[inline]
    pub fn residue(&self) -> u64 {
        if let Self::Residue(residue) = self { *residue } else { 0 }
    }

    /// The coefficients of 1, w, w², … in characteristic zero.
    pub fn coordinates(&self) -> &[Rational] {
        match self {
            Self::Rational(value) if !value.is_zero() => std::slice::from_ref(value),
            Self::Algebraic(coordinates) => coordinates,
            _ => &[],
        }
    }

    pub fn from_coordinates(mut coordinates: Vec<Rational>) -> Self {
        while coordinates.last().is_some_and(Rational::is_zero) {
            coordinates.pop();
        }
        match coordinates.len() {
            0 | 1 => Self::Rational(coordinates.pop().unwrap_or(Rational::ZERO)),
            _ => Self::Algebraic(Arc::new(coordinates)),
        }
    }

    /// The size in bits, as a measure of cost.
    pub fn bits(&self) -> usize {
        self.coordinates().iter().map(Rational::bits).sum()
    }
}

/// QQ[w] / (minimal polynomial).
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct NumberField {
    pub generator: String,
    /// Monic and irreducible, from the constant term upwards.
    pub minimal_polynomial: Vec<Rational>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    Rationals,
    Prime(Modulus),
    Number(Arc<NumberField>),
}

impl Field {
    pub fn prime(p: &IBig) -> Result<Self> {
        let Ok(small) = i64::try_from(p) else {
            return Err(Error::too_large("the prime", "2^63"));
        };
        if small < 2 || !primes::is_prime(small as u64) {
            let nearest = (small.max(2) as u64..1 << 63).find(|&n| primes::is_prime(n));
            let error = Error::invalid(format!("{p} is not a prime, so GF({p}) is no prime field"));
            return Err(match nearest {
                Some(next) => {
                    error.with_hint(format!("there are only prime fields, such as GF({next})"))
                }
                None => error,
            });
        }
        Ok(Self::Prime(Modulus::new(small as u64)))
    }

    pub fn number(generator: &str, polynomial: &[Rational], control: &Control) -> Result<Self> {
        let monic = Univariate::new(&Rationals, control).monic(polynomial);
        let scalars: Vec<Scalar> = monic.iter().cloned().map(Scalar::Rational).collect();
        if !matches!(factor::factor(&Self::Rationals, &scalars, control)?[..], [(_, 1)]) {
            return Err(Error::invalid(
                "a number field needs a polynomial that is irreducible over QQ",
            )
            .with_hint("take one of the factors that factor(f) gives in a ring over QQ"));
        }
        let field = NumberField { generator: generator.into(), minimal_polynomial: monic };
        Ok(Self::Number(Arc::new(field)))
    }

    pub fn characteristic(&self) -> u64 {
        if let Self::Prime(p) = self { p.get() } else { 0 }
    }

    /// The prime, if this is GF(p) and p fits a machine word.
    pub fn word_prime(&self) -> Option<Modulus> {
        if let Self::Prime(p) = self { Some(*p) } else { None }
    }

    /// The number of elements, if it is finite.
    pub fn size(&self) -> Option<UBig> {
        self.word_prime().map(|p| p.get().into())
    }

    /// A uniformly random element of a finite field. An infinite field gives an integer.
    pub fn random(&self, random: &mut Random) -> Scalar {
        match self {
            Self::Prime(p) => Scalar::Residue(random.u64(..p.get())),
            Self::Rationals | Self::Number(_) => self.integer(random.i32(..).into()),
        }
    }

    /// The name and value of a number field's generator.
    pub fn generator(&self) -> Option<(&str, Scalar)> {
        let Self::Number(field) = self else { return None };
        Some((&field.generator, field.reduce(vec![Rational::ZERO, Rational::ONE])))
    }

    pub fn rational(&self, value: &Rational) -> Result<Scalar> {
        let Self::Prime(p) = self else { return Ok(Scalar::Rational(value.clone())) };
        value.modulo(*p).map(Scalar::Residue).ok_or_else(|| {
            let p = p.get();
            Error::invalid(format!("a denominator is divisible by {p}, so it is zero in GF({p})"))
        })
    }

    /// The value as a rational number; a residue gives its representative in (-p/2, p/2].
    pub fn to_rational(&self, value: &Scalar) -> Option<Rational> {
        match (self, value) {
            (_, Scalar::Rational(value)) => Some(value.clone()),
            (Self::Prime(p), Scalar::Residue(r)) => Some(p.centered(*r).into()),
            _ => None,
        }
    }

    /// The image of an element of `source`, under the map that fixes the integers.
    pub fn convert(&self, value: &Scalar, source: &Self) -> Result<Scalar> {
        if self == source {
            return Ok(value.clone());
        }
        let outside =
            || Error::invalid(format!("a coefficient in {source} has no image in {self}"));
        self.rational(&source.to_rational(value).ok_or_else(outside)?)
    }

    pub fn pow(&self, base: &Scalar, exponent: u64) -> Result<Scalar> {
        match (self, base) {
            (Self::Prime(p), Scalar::Residue(r)) => Ok(Scalar::Residue(p.power(*r, exponent))),
            (_, Scalar::Rational(value)) => Ok(Scalar::Rational(value.pow(exponent)?)),
            _ => (0..u64::BITS).rev().try_fold(self.one(), |power, bit| {
                Rational::check_size(2 * power.bits())?;
                let square = self.mul(&power, &power);
                Ok(if exponent >> bit & 1 == 1 { self.mul(&square, base) } else { square })
            }),
        }
    }

    /// A total order for sorting: that of the printed numbers, where there is one.
    pub fn compare(&self, a: &Scalar, b: &Scalar) -> Ordering {
        let key = |x: &Scalar| match self.to_rational(x) {
            Some(value) => (1, vec![value]),
            None => (x.coordinates().len(), x.coordinates().iter().rev().cloned().collect()),
        };
        key(a).cmp(&key(b))
    }

    fn extension(&self) -> &NumberField {
        match self {
            Self::Number(field) => field,
            _ => panic!("an element of another field was used in {self}"),
        }
    }
}

impl NumberField {
    fn reduce(&self, polynomial: Vec<Rational>) -> Scalar {
        Self::compute(|ring| ring.rem(&polynomial, &self.minimal_polynomial))
    }

    /// One field operation is short, so it runs without limits and cannot fail.
    fn compute(job: impl FnOnce(Univariate<Rationals>) -> Result<Vec<Rational>>) -> Scalar {
        thread_local!(static UNLIMITED: Control = Control::default());
        let result = UNLIMITED.with(|control| job(Univariate::new(&Rationals, control)));
        Scalar::from_coordinates(result.expect("nothing stops an unlimited computation"))
    }
}

impl Coefficients for Field {
    type Element = Scalar;

    fn integer(&self, n: i64) -> Scalar {
        match self {
            Self::Prime(p) => Scalar::Residue(p.of_signed(n)),
            _ => Scalar::Rational(n.into()),
        }
    }

    #[inline]
    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (self, a, b) {
            (Self::Prime(p), Scalar::Residue(a), Scalar::Residue(b)) => {
                Scalar::Residue(p.sum(*a, *b))
            }
            (_, Scalar::Rational(a), Scalar::Rational(b)) => Scalar::Rational(a + b),
            _ => NumberField::compute(|ring| Ok(ring.add(a.coordinates(), b.coordinates()))),
        }
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        match (self, a) {
            (Self::Prime(p), Scalar::Residue(a)) => Scalar::Residue(p.negative(*a)),
            (_, Scalar::Rational(a)) => Scalar::Rational(-a),
            _ => Scalar::from_coordinates(a.coordinates().iter().map(|c| -c).collect()),
        }
    }

    #[inline]
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (self, a, b) {
            (Self::Prime(p), Scalar::Residue(a), Scalar::Residue(b)) => {
                Scalar::Residue(p.product(*a, *b))
            }
            (_, Scalar::Rational(a), Scalar::Rational(b)) => Scalar::Rational(a * b),
            _ => NumberField::compute(|ring| {
                ring.mul_mod(a.coordinates(), b.coordinates(), &self.extension().minimal_polynomial)
            }),
        }
    }

    fn inv(&self, unit: &Scalar) -> Scalar {
        assert!(!unit.is_zero(), "division by zero");
        match (self, unit) {
            (Self::Prime(p), Scalar::Residue(a)) => Scalar::Residue(p.inverse(*a)),
            (_, Scalar::Rational(a)) => Scalar::Rational(a.inverse()),
            _ => NumberField::compute(|ring| {
                let inverse =
                    ring.inverse_mod(unit.coordinates(), &self.extension().minimal_polynomial);
                Ok(inverse?.expect("the minimal polynomial is irreducible"))
            }),
        }
    }
}

/// QQ, on bare [`Rational`]s.
pub(super) struct Rationals;

impl Coefficients for Rationals {
    type Element = Rational;

    fn integer(&self, n: i64) -> Rational {
        n.into()
    }
    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        a + b
    }
    fn neg(&self, a: &Rational) -> Rational {
        -a
    }
    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        a * b
    }
    fn inv(&self, unit: &Rational) -> Rational {
        unit.inverse()
    }
}
