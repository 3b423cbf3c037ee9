//! Equations with the denominators that must not vanish.

use super::square_roots::SquareRoots;
use super::surd::Surd;
use crate::algebra::gcd::{cofactors, squarefree_parts};
use crate::algebra::{Polynomial, Ring};
use crate::control::{Control, Result, TryVec};
use crate::ideal::Submodule;

/// The points of a ring's variety at which the equations vanish, and no denominator does.
#[derive(Clone, Debug)]
pub struct Problem {
    pub ring: Ring,
    pub equations: Vec<Surd>,
    pub denominators: Vec<Surd>,
    /// The ideal of the equations, if it came with bases that are worth keeping.
    given: Option<Submodule>,
}

/// The zeros of an ideal outside those of some polynomials.
#[derive(Clone, Debug)]
pub(super) struct LocallyClosed {
    pub ideal: Submodule,
    pub poles: Vec<Polynomial>,
}

impl Problem {
    pub fn new(ring: &Ring, equations: Vec<Surd>, denominators: Vec<Surd>) -> Self {
        let mut distinct: Vec<Surd> = Vec::new();
        for denominator in denominators.into_iter().filter(|surd| !surd.is_constant()) {
            if distinct.iter().all(|known| known.parts() != denominator.parts()) {
                distinct.push(denominator);
            }
        }
        Self { ring: ring.clone(), equations, denominators: distinct, given: None }
    }

    /// The same set in a ring that has a variable for each independent square root.
    pub(super) fn over_roots(&self, control: &Control) -> Result<(SquareRoots, LocallyClosed)> {
        let surds = self.equations.iter().chain(&self.denominators);
        let roots = SquareRoots::adjoined(&self.ring, surds, control)?;
        let polynomials = |surds: &[Surd]| -> Result<Vec<Polynomial>> {
            surds.iter().map(|surd| roots.polynomial(surd, control)).try_vec()
        };
        let ideal = match &self.given {
            Some(ideal) => ideal.clone(),
            None => {
                let mut generators = polynomials(&self.equations)?;
                if !roots.radicands.is_empty() {
                    generators.extend(self.ring.relations().iter().map(|f| f.resized(&roots.ring)));
                    generators.extend(roots.relations());
                }
                Submodule::ideal(&roots.ring, generators)
            }
        };
        let poles = polynomials(&self.denominators)?;
        Ok((roots, LocallyClosed { ideal, poles }))
    }

    /// The ideal of the equations without its components inside the poles. If there are square
    /// roots, its ring has further variables for them.
    pub fn closure(&self, control: &Control) -> Result<Submodule> {
        self.over_roots(control)?.1.closure(control)
    }
}

impl From<Submodule> for Problem {
    fn from(ideal: Submodule) -> Self {
        let equations = ideal.generators().iter().cloned().map(Surd::from).collect();
        Self { given: Some(ideal.clone()), ..Self::new(ideal.ring(), equations, Vec::new()) }
    }
}

impl LocallyClosed {
    /// The saturation by the poles. It leaves the local rings elsewhere as they are, and so the
    /// multiplicities too.
    pub fn closure(&self, control: &Control) -> Result<Submodule> {
        let ring = self.ideal.ring();
        let mut product = ring.cover().one();
        for pole in &self.poles {
            for (part, _) in squarefree_parts(&pole.reordered(product.ring()), control)? {
                let [_, new, _] = cofactors(&part, &product, control)?;
                product = product.mul(&new, control)?;
            }
        }
        if product.as_constant().is_some() {
            return Ok(self.ideal.clone());
        }
        self.ideal.saturation(&Submodule::ideal(ring, [product.moved(ring, control)?]), control)
    }
}
