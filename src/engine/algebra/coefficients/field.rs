//! A field, as the rest of the program sees it: its arithmetic and its capabilities.

use super::arithmetic::{Coefficients, FastProduct};
use super::forms::Tabled;
use super::scalar::Scalar;
use crate::algebra::Ring;
use crate::algebra::number::{IBig, Modulus, Rational, UBig, random_below};
use crate::control::{Control, Error, Random, Result, overseen};
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// The arithmetic of one kind of field. An extension has to replace the defaults for its coordinates.
pub(super) trait Domain: Send + Sync {
    /// The image of an integer.
    fn integer(&self, n: &IBig) -> Scalar;
    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar;
    fn neg(&self, a: &Scalar) -> Scalar;
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar;
    fn inv(&self, unit: &Scalar) -> Scalar;
    /// See [`Field::to_rational`].
    fn to_rational(&self, a: &Scalar) -> Option<Rational>;

    /// See [`Field::coordinates`].
    fn coordinates(&self, a: &Scalar) -> Vec<Scalar> {
        Vec::from_iter((!a.is_zero()).then(|| a.clone()))
    }
    /// See [`Field::element`].
    fn element(&self, mut coordinates: Vec<Scalar>) -> Scalar {
        coordinates.pop().unwrap_or_else(|| self.integer(&IBig::ZERO))
    }
    /// See [`Coefficients::fast_product`]. An extension is not asked, since it multiplies in its base.
    fn fast_product(&self, _: &[Scalar], _: &[Scalar], _: &Control) -> FastProduct<Scalar> {
        Ok(None)
    }
}

/// What a field can do beyond its arithmetic.
pub(super) struct Capabilities {
    /// How the field is written as input. Two fields are equal when this is.
    pub name: String,
    pub characteristic: UBig,
    pub extension: Option<Extension>,
    pub parameters: Option<Ring>,
    pub word_prime: Option<Modulus>,
    pub logarithms: Option<Tabled>,
    pub storage: Storage,
    /// Whether every element is the image of a fraction.
    pub is_prime_field: bool,
}

impl Capabilities {
    /// Those of QQ or GF(p), before any quick arithmetic on words.
    pub fn of_prime_field(p: UBig, storage: Storage) -> Self {
        Self {
            name: if p.is_zero() { "QQ".into() } else { format!("GF({p})") },
            characteristic: p,
            extension: None,
            parameters: None,
            word_prime: None,
            logarithms: None,
            storage,
            is_prime_field: true,
        }
    }
}

/// How the coefficients of a polynomial are best kept.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Storage {
    Words,
    /// As integers over a common denominator.
    Fractions,
    Scalars,
}

/// A field that is base[generator] / (modulus).
#[derive(Clone)]
pub struct Extension {
    /// A prime field.
    pub base: Field,
    pub generator: String,
    /// Monic and irreducible, from the constant term upwards.
    pub modulus: Vec<Scalar>,
}

impl Extension {
    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }
}

#[derive(Clone)]
pub struct Field(Arc<(Capabilities, Box<dyn Domain>)>);

impl Field {
    pub(super) fn new(capabilities: Capabilities, domain: impl Domain + 'static) -> Self {
        Self(Arc::new((capabilities, Box::new(domain))))
    }

    #[inline]
    pub(super) fn capabilities(&self) -> &Capabilities {
        &self.0.0
    }

    #[inline]
    pub(super) fn domain(&self) -> &dyn Domain {
        &*self.0.1
    }

    pub fn characteristic(&self) -> &UBig {
        &self.capabilities().characteristic
    }

    /// The number of elements, if it is finite.
    pub fn size(&self) -> Option<UBig> {
        self.is_finite().then(|| self.characteristic().pow(self.degree()))
    }

    pub fn is_finite(&self) -> bool {
        !self.characteristic().is_zero() && self.parameters().is_none()
    }

    /// The p, if the elements are the residues modulo a prime p below 2^63.
    #[inline]
    pub fn word_prime(&self) -> Option<Modulus> {
        self.capabilities().word_prime
    }

    /// Tables of discrete logarithms, if the field is small enough to have them.
    pub(crate) fn logarithms(&self) -> Option<&Tabled> {
        self.capabilities().logarithms.as_ref()
    }

    /// Whether the elements have images modulo almost every prime, and can be reconstructed from
    /// those. [`Scalar::rational`] then gives their values.
    pub fn reduces_modulo_primes(&self) -> bool {
        self.capabilities().is_prime_field && !self.is_finite()
    }

    /// Whether the elements are real numbers, which have signs and can be drawn.
    pub fn is_real(&self) -> bool {
        self.reduces_modulo_primes()
    }

    /// K[a, b, …], if the elements are the rational functions in these parameters over a field K.
    pub fn parameters(&self) -> Option<&Ring> {
        self.capabilities().parameters.as_ref()
    }

    /// The field without its parameters. Its elements are the same scalars in both.
    pub fn constants(&self) -> &Self {
        self.parameters().map_or(self, Ring::field)
    }

    /// How the field arises from its prime field, if it is a simple algebraic extension of that.
    pub fn extension(&self) -> Option<&Extension> {
        self.capabilities().extension.as_ref()
    }

    /// QQ or GF(p).
    pub fn prime_field(&self) -> &Self {
        let constants = self.constants();
        constants.extension().map_or(constants, |extension| &extension.base)
    }

    /// The degree of the extension, and 1 for a field that is none.
    pub fn degree(&self) -> usize {
        self.extension().map_or(1, Extension::degree)
    }

    /// The coefficients of 1, w, w², … in the prime field, without zeros at the end.
    pub fn coordinates(&self, value: &Scalar) -> Vec<Scalar> {
        self.domain().coordinates(value)
    }

    /// The element with these coordinates, of which there are no more than the degree.
    pub fn element(&self, coordinates: Vec<Scalar>) -> Scalar {
        debug_assert!(coordinates.len() <= self.degree());
        self.domain().element(coordinates)
    }

    /// The name and the value of the generator of an extension.
    pub fn generator(&self) -> Option<(&str, Scalar)> {
        let Extension { base, generator, modulus } = self.extension()?;
        let coordinates = match &modulus[..] {
            [constant, _] => vec![base.neg(constant)],
            _ => vec![base.zero(), base.one()],
        };
        Some((generator, self.element(coordinates)))
    }

    /// The image of an integer of any size.
    pub fn long_integer(&self, n: &IBig) -> Scalar {
        self.domain().integer(n)
    }

    /// The image of a fraction.
    pub fn rational(&self, value: &Rational) -> Result<Scalar> {
        if self.characteristic().is_zero() {
            return Ok(value.clone().into());
        }
        let numerator = self.long_integer(&value.numerator());
        if value.is_integer() {
            return Ok(numerator);
        }
        let denominator = self.long_integer(&value.denominator().into_owned().into());
        if denominator.is_zero() {
            let p = self.characteristic();
            let message = format!("a denominator is divisible by {p}, so it is zero in {self}");
            return Err(Error::invalid(message));
        }
        Ok(self.div(&numerator, &denominator))
    }

    /// An element of the prime field as a number. A residue gives the one in (-p/2, p/2].
    #[inline]
    pub fn to_rational(&self, value: &Scalar) -> Option<Rational> {
        self.domain().to_rational(value)
    }

    /// A power, unless it passes the limit on numbers.
    pub fn pow(&self, base: &Scalar, exponent: u64) -> Result<Scalar> {
        if let Some(f) = base.as_function() {
            return Ok(overseen(|control| f.pow(exponent, control)).into());
        }
        if self.constants().is_finite() {
            return Ok(self.constants().power(base, &exponent.into()));
        }
        if let Some(value) = self.to_rational(base) {
            return Ok(value.pow(exponent)?.into());
        }
        (0..u64::BITS).rev().try_fold(self.one(), |power, bit| {
            Rational::check_size(2 * power.bits())?;
            let square = self.mul(&power, &power);
            Ok(if exponent >> bit & 1 == 1 { self.mul(&square, base) } else { square })
        })
    }

    /// The p-th power, in characteristic p.
    pub fn frobenius(&self, value: &Scalar) -> Scalar {
        let p = self.characteristic();
        match value.as_function() {
            Some(f) => overseen(|control| f.pow(p.try_into().unwrap_or(u64::MAX), control)).into(),
            None if self.constants().degree() == 1 => value.clone(),
            None => self.constants().power(value, p),
        }
    }

    /// The p-th root, in a finite field of characteristic p.
    pub fn inverse_frobenius(&self, value: &Scalar) -> Scalar {
        (1..self.degree()).fold(value.clone(), |power, _| self.frobenius(&power))
    }

    /// A uniformly random element of a finite field.
    pub fn random(&self, random: &mut Random) -> Scalar {
        if let Some(p) = self.word_prime() {
            return Scalar::from_word(random.u64(..p.get()));
        }
        let coordinate = |_| {
            let residue = random_below(self.characteristic(), random);
            self.prime_field().long_integer(&residue.into())
        };
        self.element((0..self.degree()).map(coordinate).collect())
    }

    /// The coordinates of a constant as numbers, from the lowest power of the generator upwards.
    pub fn rational_coordinates(&self, value: &Scalar) -> Vec<Rational> {
        debug_assert!(value.as_function().is_none());
        let coordinates = self.constants().coordinates(value);
        coordinates.iter().filter_map(|c| self.prime_field().to_rational(c)).collect()
    }

    /// The plain text of an element, which reads back as input.
    pub fn text(&self, value: &Scalar) -> String {
        if let Some(f) = value.as_function() {
            return f.to_string();
        }
        match (self.to_rational(value), self.constants().extension()) {
            (Some(number), _) => number.to_string(),
            (None, Some(extension)) => extension.text(&self.constants().coordinates(value)),
            (None, None) => unreachable!("a field without an extension is a prime field"),
        }
    }

    /// A total order for sorting: that of the printed numbers, where there is one. Functions of
    /// parameters come after the constants, the shortest first, and -a just before a.
    pub fn compare(&self, a: &Scalar, b: &Scalar) -> Ordering {
        if a.as_function().or(b.as_function()).is_some() {
            let key = |value: &Scalar| {
                let text = self.text(value);
                let unsigned = text.trim_start_matches('-').to_owned();
                (value.as_function().is_some(), unsigned.len(), unsigned, !text.starts_with('-'))
            };
            return key(a).cmp(&key(b));
        }
        let key = |value: &Scalar| {
            let mut numbers = self.rational_coordinates(value);
            numbers.resize(numbers.len().max(1), Rational::ZERO);
            numbers.reverse();
            (numbers.len(), numbers)
        };
        key(a).cmp(&key(b))
    }
}

/// Residues modulo a word are computed in line, since a call would cost more than the operation.
impl Coefficients for Field {
    type Element = Scalar;

    fn integer(&self, n: i64) -> Scalar {
        self.long_integer(&n.into())
    }

    #[inline]
    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match self.word_prime() {
            Some(p) => Scalar::from_word(p.sum(a.word(), b.word())),
            None => self.domain().add(a, b),
        }
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        self.domain().neg(a)
    }

    #[inline]
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match self.word_prime() {
            Some(p) => Scalar::from_word(p.product(a.word(), b.word())),
            None => self.domain().mul(a, b),
        }
    }

    fn inv(&self, unit: &Scalar) -> Scalar {
        assert!(!unit.is_zero(), "division by zero");
        if unit.is_one() { unit.clone() } else { self.domain().inv(unit) }
    }

    fn fast_product(&self, f: &[Scalar], g: &[Scalar], control: &Control) -> FastProduct<Scalar> {
        if let Some(tables) = self.logarithms() {
            if f.len().min(g.len()) < tables.fast_product_from() {
                return Ok(None);
            }
            let [f, g] =
                [f, g].map(|h| Vec::from_iter(h.iter().map(|c| tables.logarithm(c.word()))));
            let decoded =
                |h: Vec<u32>| h.iter().map(|&c| Scalar::from_word(tables.code(c))).collect();
            return Ok(tables.fast_product(&f, &g, control)?.map(decoded));
        }
        match self.extension() {
            Some(extension) => extension.spread_product(self.domain(), [f, g], control),
            None => self.domain().fast_product(f, g, control),
        }
    }

    fn is_binary(&self) -> bool {
        self.word_prime().is_some_and(|p| p.is_binary())
    }

    fn fast_division_from(&self) -> usize {
        /// A schoolbook product of scalars is dear, so fast products pay early.
        const OVER_FINITE_FIELD: usize = 48;
        match self.word_prime() {
            Some(p) => p.fast_division_from(),
            None if self.is_finite() => OVER_FINITE_FIELD * self.degree(),
            None => usize::MAX,
        }
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.capabilities().name == other.capabilities().name
    }
}

impl Eq for Field {}

impl fmt::Display for Field {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.capabilities().name)
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
