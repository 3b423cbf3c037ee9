//! The leaves of a formula: coordinates, as rational functions at a root of one polynomial.

use crate::algebra::number::IBig;
use crate::algebra::univariate::integral;
use crate::control::{Control, Result, lock};
use crate::solve::ball::Ball;
use crate::solve::functions::{Functions, Values, cofactor};
use crate::solve::real::spare_bits;
use std::sync::{Arc, Mutex};

/// A factor of f over the integers.
pub struct Factor {
    pub polynomial: Vec<IBig>,
    pub functions: Arc<Functions>,
}

/// A root of a factor, which is real or lies in the upper half plane.
pub struct Root {
    pub factor: Arc<Factor>,
    pub is_real: bool,
    /// It holds the root, and f' varies so little on it that Newton's method converges.
    disc: Mutex<Ball>,
}

/// The value of one variable at a root, or at its complex conjugate.
#[derive(Clone)]
pub struct Coordinate {
    pub root: Arc<Root>,
    pub variable: usize,
    pub is_conjugate: bool,
}

impl Root {
    pub fn new(factor: &Arc<Factor>, disc: Ball, is_real: bool) -> Arc<Self> {
        Arc::new(Self { factor: factor.clone(), is_real, disc: disc.into() })
    }

    /// The finest disc so far.
    pub fn disc(&self) -> Ball {
        lock(&self.disc).clone()
    }

    /// Whether the factor may vanish on the disc, while f' does not. Every true root passes.
    pub fn is_plausible(&self, control: &Control) -> Result<bool> {
        let disc = self.disc();
        let may_vanish = |g: &[IBig]| -> Result<bool> {
            Ok(disc.evaluate_over(g, spare_bits(g), control)?.least().is_none())
        };
        Ok(may_vanish(&self.factor.polynomial)? && !may_vanish(&self.factor.functions.slope)?)
    }

    pub fn minimal_polynomial(&self, control: &Control) -> Result<Arc<[IBig]>> {
        let Factor { polynomial, functions } = &*self.factor;
        functions.vanishing_factor(polynomial, |bits| self.refined(bits, control), control)
    }

    /// By the interval form of Newton's method: the root lies in z - f(z) / f'(disc), for the
    /// center z. So no step can stray to another root.
    fn refined(&self, precision: usize, control: &Control) -> Result<Ball> {
        let Functions { f, slope, .. } = &*self.factor.functions;
        let mut disc = self.disc();
        while disc.precision < precision {
            disc = disc.at_precision(precision.min(2 * disc.precision));
            while let Some(step) =
                disc.center().evaluate(f, control)?.div(&disc.evaluate(slope, control)?)
                && &step.radius * 2u8 < disc.radius
            {
                disc = disc.center().sub(&step);
            }
            *lock(&self.disc) = disc.clone();
        }
        Ok(disc)
    }
}

impl Coordinate {
    /// Those of its variable.
    pub fn values(&self, control: &Control) -> Result<Arc<Values>> {
        self.root.factor.functions.values(self.variable, control)
    }

    /// The same for all coordinates of one solution, and for no others.
    pub fn solution(&self) -> (*const Root, bool) {
        (Arc::as_ptr(&self.root), self.is_conjugate)
    }

    /// There is none if the precision is too low for the division.
    pub fn enclosure(&self, precision: usize, control: &Control) -> Result<Option<Ball>> {
        let Functions { slope, numerators, .. } = &*self.root.factor.functions;
        let t = self.root.refined(precision, control)?.at_precision(precision);
        let value =
            t.evaluate(&numerators[self.variable], control)?.div(&t.evaluate(slope, control)?);
        Ok(value.map(|value| if self.is_conjugate { value.conjugate() } else { value }))
    }
}

/// A test that two coordinates in overlapping discs are equal.
pub(super) struct SameRoot {
    /// The derivative of the first one's annihilator.
    slope: Vec<IBig>,
    /// The part of the second one's annihilator that is prime to the first's.
    foreign: Vec<IBig>,
}

impl SameRoot {
    pub fn new(a: &Coordinate, b: &Coordinate, control: &Control) -> Result<Self> {
        let (a, b) = (a.values(control)?, b.values(control)?);
        let (first, second) = (&a.annihilator, &b.annihilator);
        let foreign = match first == second {
            true => vec![IBig::ONE],
            false => cofactor(second, &integral::gcd(first, second, control)?, control)?,
        };
        Ok(Self { slope: integral::derivative(first), foreign })
    }

    /// For two numbers that are known to be roots of this squarefree polynomial.
    pub fn of(polynomial: &[IBig]) -> Self {
        Self { slope: integral::derivative(polynomial), foreign: vec![IBig::ONE] }
    }

    /// It holds if both are roots of the first annihilator, and that is injective on a disc
    /// around both. For equal coordinates it does so once the discs are small enough.
    pub fn holds(&self, a: &Ball, b: &Ball, control: &Control) -> Result<bool> {
        let precision = a.precision.max(b.precision);
        let (a, b) = (a.at_precision(precision), b.at_precision(precision));
        let gap = a.sub(&b);
        let hull = Ball { radius: gap.size() + gap.radius, ..a };
        Ok(b.evaluate(&self.foreign, control)?.least().is_some()
            && hull.evaluate(&self.slope, control)?.least().is_some())
    }
}
