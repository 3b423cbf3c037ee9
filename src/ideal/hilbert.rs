//! Hilbert series, dimension and degree, all read off leading monomials.

use super::{Basis, Module};
use crate::algebra::number::IBig;
use crate::algebra::{Order, OrderSpec, Polynomial, Series};
use crate::control::{Control, Error, Result};
use crate::groebner::monomials;

impl Module {
    /// A module is homogeneous exactly when its reduced basis is, whatever the generators are.
    pub fn is_homogeneous(&self, control: &Control) -> Result<bool> {
        let grading = self.ring.grading(self.shifts());
        Ok(self.homogeneous_generators(control)?.iter().all(|g| g.is_homogeneous_for(&grading)))
    }

    /// For a homogeneous module: homogeneous generators in the polynomial ring.
    pub(super) fn homogeneous_generators(&self, control: &Control) -> Result<Vec<Polynomial>> {
        let system = self.system(self.ring.order());
        Ok(if system.is_homogeneous() {
            system.generators
        } else {
            self.any_basis(control)?.in_cover.to_vec()
        })
    }

    pub fn require_homogeneous(&self, who: &str, instead: &str, control: &Control) -> Result<()> {
        if self.is_homogeneous(control)? {
            return Ok(());
        }
        let kind = if self.rank().is_some() { "submodule" } else { "ideal" };
        Err(Error::invalid(format!("{who} needs a homogeneous {kind}, and this one is not"))
            .with_hint(instead))
    }

    /// The largest degree of a generator that is led by a unit vector.
    /// A minimal resolution of the quotient does not show those.
    pub fn unit_degree(&self, control: &Control) -> Result<Option<i64>> {
        let units = self.any_basis(control)?.leads().into_iter().filter(|m| m.is_one());
        Ok(units.map(|m| self.shifts()[m.position()] as i64).max())
    }

    pub(super) fn series_of(&self, basis: &Basis, control: &Control) -> Result<Series> {
        let numerator =
            monomials::numerator(&basis.leads(), self.ring.degrees(), self.shifts(), control)?;
        Ok(Series { numerator, denominator: self.ring.degrees().to_vec() })
    }

    /// That of the quotient by this module.
    pub fn hilbert_series(&self, control: &Control) -> Result<Series> {
        self.require_homogeneous(
            "a Hilbert series",
            "use leading_ideal(I), or homogenize(I, h)",
            control,
        )?;
        self.series_of(&self.any_basis(control)?, control)
    }

    fn dimension_and_degree(&self, basis: &Basis, control: &Control) -> Result<(i64, IBig)> {
        let numerator = monomials::numerator(
            &basis.leads(),
            &vec![1; self.ring.arity()],
            self.shifts(),
            control,
        )?;
        Ok(numerator.vanishing_at_one().map_or((-1, IBig::ZERO), |(order, degree)| {
            ((self.ring.arity() - order) as i64, degree)
        }))
    }

    /// The Krull dimension of the quotient; that of the zero ring is -1.
    pub fn dimension(&self, control: &Control) -> Result<i64> {
        Ok(self.dimension_and_degree(&self.any_basis(control)?, control)?.0)
    }

    /// The degree of the projective closure, for which every variable has degree 1.
    pub fn degree(&self, control: &Control) -> Result<IBig> {
        let (dimension, degree) = self.dimension_and_degree(&self.any_basis(control)?, control)?;
        if dimension <= 0 {
            return Ok(degree);
        }
        let standard =
            Order::new(&OrderSpec::GREVLEX, self.ring.names(), &vec![1; self.ring.arity()])?;
        Ok(self.dimension_and_degree(&self.basis(&standard, control)?, control)?.1)
    }

    /// The whole ring passes too: its quotient has dimension 0 as a vector space.
    pub fn require_finite(&self, who: &str, instead: &str, control: &Control) -> Result<()> {
        match self.dimension(control)? {
            ..=0 => Ok(()),
            dimension => Err(Error::invalid(format!(
                "{who} needs an ideal of dimension zero, and this one has dimension {dimension}"
            ))
            .with_hint(instead)),
        }
    }
}
