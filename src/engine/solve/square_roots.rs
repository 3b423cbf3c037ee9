//! Square roots as further unknowns.
//!
//! With a variable r and the equation r² = d for each of some independent radicands, a system has
//! its own solutions and those of all its conjugates. Its own are those at which every r is the
//! principal root. The equations r² = d have simple roots, so they change no multiplicity.

use super::algebraic::{Algebraic, Formula};
use super::decimal::Approximation;
use super::point::{Coordinate, Solution};
use super::rational;
use super::surd::{Surd, SurdFraction, product_of_roots, ratio_of_roots};
use crate::algebra::number::IBig;
use crate::algebra::{Coefficients, Field, Monomial, Polynomial, Rational, Ring, Scalar};
use crate::control::{Arrange, Control, Error, Result, TryVec};
use crate::ideal::Submodule;

/// Each independent root doubles the number of solutions to be found.
const MOST_ROOTS: usize = 10;

/// A ring with a last variable for each radicand. No product of the radicands is a square.
pub(super) struct SquareRoots {
    pub ring: Ring,
    /// The ring without them.
    base: Ring,
    pub radicands: Vec<IBig>,
    /// For each square class that the radicands generate, an integer and its principal root.
    classes: Vec<(IBig, Polynomial)>,
}

impl SquareRoots {
    /// The ring with all roots that occur.
    pub fn adjoined<'a>(
        ring: &Ring,
        surds: impl Iterator<Item = &'a Surd>,
        control: &Control,
    ) -> Result<Self> {
        let mut roots = Self {
            ring: ring.clone(),
            base: ring.clone(),
            radicands: Vec::new(),
            classes: vec![(IBig::ONE, ring.cover().one())],
        };
        for (radicand, _) in surds.flat_map(Surd::parts) {
            if roots.root(radicand, control)?.is_none() {
                roots.adjoin(radicand, control)?;
            }
        }
        Ok(roots)
    }

    fn adjoin(&mut self, radicand: &IBig, control: &Control) -> Result<()> {
        if self.radicands.len() == MOST_ROOTS {
            return Err(Error::too_large("the number of independent square roots", MOST_ROOTS));
        }
        self.radicands.push(radicand.clone());
        self.ring = self.ring.extended([(format!("r{}", self.radicands.len()), 1)])?;
        let variable = self.ring.variable(self.ring.arity() - 1);
        for (known, root) in std::mem::take(&mut self.classes) {
            let root = root.resized(&self.ring);
            let (outside, product) = product_of_roots(&known, radicand);
            let factor = Scalar::from(Rational::from(outside).inverse());
            self.classes.push((product, root.mul(&variable, control)?.scale(&factor, control)?));
            self.classes.push((known, root));
        }
        Ok(())
    }

    /// The principal root as a term, if the variables give it.
    fn root(&self, radicand: &IBig, control: &Control) -> Result<Option<Polynomial>> {
        let mut classes = self.classes.iter();
        let alike = classes.find_map(|(d, root)| Some((root, ratio_of_roots(radicand, d)?)));
        alike.map(|(root, ratio)| root.scale(&root.field().rational(&ratio)?, control)).transpose()
    }

    /// One of the surds whose roots were adjoined.
    pub fn polynomial(&self, surd: &Surd, control: &Control) -> Result<Polynomial> {
        let mut sum = self.ring.zero();
        for (radicand, f) in surd.parts() {
            let root = self.root(radicand, control)?.expect("it has been adjoined");
            sum = sum.add(&f.resized(&self.ring).mul(&root, control)?);
        }
        Ok(sum)
    }

    /// The way back, for a polynomial in which no root has an exponent above 1.
    pub fn surd(&self, f: &Polynomial, control: &Control) -> Result<Surd> {
        let ring = &self.base.cover();
        let mut sum = Surd::from(ring.zero());
        for (radicand, root) in &self.classes {
            let has_root = |m: &Monomial| {
                self.variables().all(|v| m.exponents()[v] == root.lm().exponents()[v])
            };
            let part = f.filter(has_root).resized(ring);
            let part = part.scale(&ring.field().inv(&root.lc()), control)?;
            sum = sum.add(&Surd::with_root(radicand.clone(), part, control)?, control)?;
        }
        Ok(sum)
    }

    /// The ideal of some polynomials that have no roots, in the ring without those.
    pub fn ideal_without(&self, generators: &[Polynomial], control: &Control) -> Result<Submodule> {
        let generators = generators.iter().map(|f| f.moved(&self.base, control));
        let mut generators: Vec<_> = generators.try_vec()?;
        generators.retain(|f| !f.is_zero());
        Ok(Submodule::ideal(&self.base, generators))
    }

    /// The variables of the roots.
    pub fn variables(&self) -> std::ops::Range<usize> {
        self.ring.arity() - self.radicands.len()..self.ring.arity()
    }

    /// r² - d for each radicand.
    pub fn relations(&self) -> impl Iterator<Item = Polynomial> {
        self.variables().zip(&self.radicands).map(|(v, radicand)| {
            let coefficients = [-radicand, IBig::ZERO, IBig::ONE];
            let coefficients = coefficients.map(|c| self.ring.field().long_integer(&c));
            Polynomial::from_dense(&self.ring, v, coefficients.to_vec())
        })
    }

    /// Whether a solution is real only if the roots are too.
    pub fn are_real(&self) -> bool {
        self.radicands.iter().all(|radicand| *radicand > IBig::ZERO)
    }

    /// The solutions at which the last coordinates are the principal roots, without those.
    pub fn principal(&self, mut points: Vec<Solution>, control: &Control) -> Result<Vec<Solution>> {
        let is_principal =
            |root: &Coordinate| !root.parts(&Field::rationals()).iter().any(Rational::is_negative);
        points.retain_mut(|point| {
            let unknowns = point.coordinates.len() - self.radicands.len();
            point.coordinates.split_off(unknowns).iter().all(is_principal)
        });
        for point in points.iter_mut().filter(|_| !self.are_real()) {
            point.is_real = true;
            for coordinate in &point.coordinates {
                if let Coordinate::Irrational(number) = coordinate {
                    point.is_real = point.is_real && number.is_real(control)?;
                }
            }
        }
        Ok(points)
    }
}

impl Algebraic {
    pub fn imaginary_part(&self, control: &Control) -> Result<Self> {
        if self.is_plainly_real() {
            return Ok(Self::Rational(Rational::ZERO));
        }
        self.imaginary_part_by(&principal_root(&IBig::NEG_ONE, control)?, control)
    }
}

impl SurdFraction {
    /// The number, if no variable occurs.
    pub fn value(&self, control: &Control) -> Result<Option<Algebraic>> {
        if !self.numerator.is_constant() || !self.denominator.is_constant() {
            return Ok(None);
        }
        let divisor = self.denominator.value(control)?.inverse(control)?;
        self.numerator.value(control)?.mul(&divisor, control).map(Some)
    }
}

impl Surd {
    /// That of a constant.
    fn value(&self, control: &Control) -> Result<Algebraic> {
        let mut sum = Formula::from(Rational::ZERO);
        for (radicand, f) in self.parts() {
            let root = principal_root(radicand, control)?.formula();
            sum = sum.add(&root.mul(&f.lc().rational().clone().into())?)?;
        }
        sum.value(control)
    }
}

fn principal_root(radicand: &IBig, control: &Control) -> Result<Algebraic> {
    if radicand.is_one() {
        return Ok(Algebraic::Rational(Rational::ONE));
    }
    let mut roots = SquareRoots::adjoined(&Ring::scalars(Field::rationals()), [].iter(), control)?;
    roots.adjoin(radicand, control)?;
    let ideal = Submodule::ideal(&roots.ring, Vec::from_iter(roots.relations()));
    let wanted = rational::Wanted { only_real: false, digits: Approximation::USUAL_DIGITS };
    let mut both = rational::points(&ideal, wanted, control)?;
    both.arrange_by_key(|point| point.shown(&Field::rationals()));
    Ok(both[1].coordinates[0].number())
}
