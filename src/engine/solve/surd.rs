//! Polynomials whose coefficients hold square roots of integers, and quotients of those.
//!
//! √d is the principal root: it is positive, or i times a positive number. Roots of integers from
//! different square classes are linearly independent over QQ, so equality needs no factoring.

use crate::algebra::number::{IBig, UBig, gcd, magnitude};
use crate::algebra::{Coefficients, Field, Polynomial, Rational, RationalFunction, Ring, Scalar};
use crate::control::{Arrange, Control, Error, Result, TryVec};
use dashu_base::SquareRoot;

/// The squares of numbers below this are taken out of a radicand, so that √8 is shown as 2√2.
const SMALL_FACTORS: u32 = 100;
/// A radicand with more bits is left as it is, since nobody reads it.
const SHORT_RADICAND: usize = 1000;
/// A root is approximated to this many binary places, which is more than floating point has.
const PLACES: usize = 64;

/// Σ √d · f. Over a field other than QQ the only radicand d is 1.
#[derive(Clone, Debug)]
pub struct Surd {
    ring: Ring,
    /// No f is zero, no product of two radicands is a square, and no radicand but 1 is a square.
    parts: Vec<(IBig, Polynomial)>,
}

/// The r with √d = r·√base, if that is rational.
pub(super) fn ratio_of_roots(d: &IBig, base: &IBig) -> Option<Rational> {
    let product = UBig::try_from(d * base).ok()?;
    let root = product.sqrt();
    (root.sqr() == product).then(|| Rational::new(root.into(), magnitude(base)))
}

/// The c and d with √a·√b = c·√d.
pub(super) fn product_of_roots(a: &IBig, b: &IBig) -> (IBig, IBig) {
    let common = IBig::from(gcd(&magnitude(a), &magnitude(b)));
    let radicand = (a / &common) * (b / &common);
    (if *a.max(b) < IBig::ZERO { -common } else { common }, radicand)
}

/// How to have a square root as a coefficient.
pub fn number_field_hint(radicand: &IBig) -> String {
    let sign = if *radicand < IBig::ZERO { '+' } else { '-' };
    format!(
        "a square root generates a number field: after K = QQ(w, w^2 {sign} {}) and a ring such as K[x, y], write w for sqrt({radicand})",
        magnitude(radicand)
    )
}

impl Surd {
    /// The principal square root, in the ring of rational numbers.
    pub fn root(value: &Rational, control: &Control) -> Result<Self> {
        let mut radicand = &*value.numerator() * &*value.denominator();
        let mut outside = IBig::ONE;
        let is_short = !value.is_zero() && value.bits() <= SHORT_RADICAND;
        for factor in (2..SMALL_FACTORS).map(IBig::from).filter(|_| is_short) {
            let square = &factor * &factor;
            while (&radicand % &square).is_zero() {
                radicand /= &square;
                outside *= &factor;
            }
        }
        let ring = Ring::scalars(Field::rationals());
        let outside = Rational::new(outside, value.denominator().into_owned());
        Self::with_root(radicand, ring.constant(outside.into()), control)
    }

    /// √radicand · f.
    pub fn with_root(radicand: IBig, f: Polynomial, control: &Control) -> Result<Self> {
        let mut surd = Self::from(f.ring().zero());
        surd.add_part(radicand, f, control)?;
        Ok(surd)
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// Each radicand with its polynomial, the one without a root first.
    pub fn parts(&self) -> &[(IBig, Polynomial)] {
        &self.parts
    }

    pub fn is_zero(&self) -> bool {
        self.parts.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.parts.iter().all(|(_, f)| f.as_constant().is_some())
    }

    /// The first integer whose root occurs.
    pub fn radicand(&self) -> Option<&IBig> {
        self.parts.iter().map(|(radicand, _)| radicand).find(|radicand| !radicand.is_one())
    }

    /// The polynomial, if no root is left in it.
    pub fn as_polynomial(&self) -> Option<Polynomial> {
        match &self.parts[..] {
            [] => Some(self.ring.zero()),
            [(radicand, f)] if radicand.is_one() => Some(f.clone()),
            _ => None,
        }
    }

    fn add_part(&mut self, radicand: IBig, f: Polynomial, control: &Control) -> Result<()> {
        control.check()?;
        let mut known = self.parts.iter().map(|(d, _)| d.clone()).chain([IBig::ONE]);
        let alike = known.find_map(|d| ratio_of_roots(&radicand, &d).map(|ratio| (d, ratio)));
        let (radicand, f) = match alike {
            Some((d, ratio)) if d != radicand => (d, f.scale(&ratio.into(), control)?),
            _ => (radicand, f),
        };
        match self.parts.iter_mut().find(|(d, _)| *d == radicand) {
            Some((_, sum)) => *sum = sum.add(&f),
            None => self.parts.push((radicand, f)),
        }
        self.parts.retain(|(_, f)| !f.is_zero());
        self.parts.arrange_by_key(|(radicand, _)| (!radicand.is_one(), magnitude(radicand)));
        Ok(())
    }

    pub fn add(&self, other: &Self, control: &Control) -> Result<Self> {
        let mut sum = self.clone();
        for (radicand, f) in &other.parts {
            sum.add_part(radicand.clone(), f.clone(), control)?;
        }
        Ok(sum)
    }

    pub fn mul(&self, other: &Self, control: &Control) -> Result<Self> {
        let mut product = Self::from(self.ring.zero());
        for (a, f) in &self.parts {
            for (b, g) in &other.parts {
                let (outside, radicand) = product_of_roots(a, b);
                let outside = self.ring.field().long_integer(&outside);
                let part = f.mul(g, control)?.scale(&outside, control)?;
                Rational::check_size(part.bits())?;
                product.add_part(radicand, part, control)?;
            }
        }
        Ok(product)
    }

    pub fn pow(&self, exponent: u64, control: &Control) -> Result<Self> {
        let mut bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.try_fold(Self::from(self.ring.one()), |power, bit| {
            let square = power.mul(&power, control)?;
            if exponent >> bit & 1 == 1 { square.mul(self, control) } else { Ok(square) }
        })
    }

    /// The image in `ring` under a map that is linear over QQ.
    pub fn map(
        &self,
        ring: &Ring,
        map: impl Fn(&Polynomial) -> Result<Polynomial>,
    ) -> Result<Self> {
        let images = self.parts.iter().map(|(radicand, f)| Ok((radicand.clone(), map(f)?)));
        let mut parts: Vec<_> = images.try_vec()?;
        parts.retain(|(_, f)| !f.is_zero());
        Ok(Self { ring: ring.clone(), parts })
    }

    /// The polynomial with fractions in place of the roots, if those are real.
    pub fn approximation(&self, control: &Control) -> Result<Option<Polynomial>> {
        let mut sum = self.ring.zero();
        for (radicand, f) in &self.parts {
            let Ok(radicand) = UBig::try_from(radicand.clone()) else { return Ok(None) };
            let root = Rational::new((radicand << (2 * PLACES)).sqrt().into(), UBig::ONE << PLACES);
            sum = sum.add(&f.scale(&Scalar::from(root), control)?);
        }
        Ok(Some(sum))
    }
}

impl From<Polynomial> for Surd {
    fn from(f: Polynomial) -> Self {
        let ring = f.ring().clone();
        Self { ring, parts: Vec::from_iter((!f.is_zero()).then_some((IBig::ONE, f))) }
    }
}

/// A quotient that is not in lowest terms. The denominator keeps its roots: multiplying by a
/// conjugate would make a pole of the conjugate's zeros.
#[derive(Clone, Debug)]
pub struct SurdFraction {
    pub numerator: Surd,
    /// It is not zero.
    pub denominator: Surd,
}

impl SurdFraction {
    /// A denominator such as 3√2 is moved into the numerator.
    pub fn new(numerator: Surd, denominator: Surd, control: &Control) -> Result<Self> {
        match denominator.parts() {
            [] => Err(Error::invalid("division by zero")),
            [(radicand, f)] if denominator.is_constant() => {
                let field = f.field();
                let norm = field.mul(&f.lc(), &field.long_integer(radicand));
                let inverse = f.ring().constant(field.inv(&norm));
                let inverse = denominator.map(f.ring(), |_| Ok(inverse.clone()))?;
                Ok(numerator.mul(&inverse, control)?.into())
            }
            _ => Ok(Self { numerator, denominator }),
        }
    }

    pub fn ring(&self) -> &Ring {
        self.numerator.ring()
    }

    pub fn radicand(&self) -> Option<&IBig> {
        self.numerator.radicand().or(self.denominator.radicand())
    }

    pub fn add(&self, other: &Self, control: &Control) -> Result<Self> {
        if self.denominator.parts == other.denominator.parts {
            let numerator = self.numerator.add(&other.numerator, control)?;
            return Ok(Self { numerator, denominator: self.denominator.clone() });
        }
        let left = self.numerator.mul(&other.denominator, control)?;
        let right = other.numerator.mul(&self.denominator, control)?;
        let denominator = self.denominator.mul(&other.denominator, control)?;
        Self::new(left.add(&right, control)?, denominator, control)
    }

    pub fn mul(&self, other: &Self, control: &Control) -> Result<Self> {
        let numerator = self.numerator.mul(&other.numerator, control)?;
        Self::new(numerator, self.denominator.mul(&other.denominator, control)?, control)
    }

    pub fn inverse(&self, control: &Control) -> Result<Self> {
        Self::new(self.denominator.clone(), self.numerator.clone(), control)
    }

    pub fn pow(&self, exponent: u64, control: &Control) -> Result<Self> {
        let numerator = self.numerator.pow(exponent, control)?;
        Self::new(numerator, self.denominator.pow(exponent, control)?, control)
    }

    pub fn derivative(&self, variable: usize, control: &Control) -> Result<Self> {
        let Self { numerator, denominator } = self;
        let slope = numerator.map(self.ring(), |f| Ok(f.derivative(variable)))?;
        let fall = denominator.map(self.ring(), |f| Ok(f.derivative(variable).neg()))?;
        let top = slope.mul(denominator, control)?.add(&numerator.mul(&fall, control)?, control)?;
        Self::new(top, denominator.pow(2, control)?, control)
    }
}

impl From<Surd> for SurdFraction {
    fn from(numerator: Surd) -> Self {
        Self { denominator: numerator.ring().one().into(), numerator }
    }
}

impl From<RationalFunction> for SurdFraction {
    fn from(f: RationalFunction) -> Self {
        let [numerator, denominator] = [f.numerator(), f.denominator()].map(|g| g.clone().into());
        Self { numerator, denominator }
    }
}
