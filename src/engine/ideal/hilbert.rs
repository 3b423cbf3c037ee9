//! Hilbert series, dimension and degree, all read off leading monomials (Cox, Little and O'Shea,
//! "Ideals, Varieties, and Algorithms", chapter 9).

use super::{Basis, Degrees, Submodule};
use crate::algebra::monomials::{origin, position_weights};
use crate::algebra::number::IBig;
use crate::algebra::{Numerator, Order, OrderSpec, Ring, Row, Series};
use crate::control::{Control, Error, Result};
use crate::groebner::monomials;

/// Up to this degree, a squarefree part costs little beside any basis.
const SQUAREFREE_DEGREE: u64 = 40;

/// The dimension and the degree of a module whose Hilbert series has this numerator.
pub(crate) fn dimension_and_degree(numerator: &Numerator, ring: &Ring) -> (i64, IBig) {
    let size = |(order, degree)| (ring.arity() as i64 - order as i64, degree);
    numerator.vanishing_at_one().map_or((-1, IBig::ZERO), size)
}

impl Submodule {
    /// The Hilbert numerator of the leading module, if the variables have these degrees.
    fn numerator_of(&self, basis: &Basis, degrees: &[u64], control: &Control) -> Result<Numerator> {
        let weights = position_weights(self.shifts());
        let numerator = monomials::numerator(&basis.leads(), degrees, &weights, control)?;
        Ok(numerator.shifted(origin(self.shifts())))
    }

    pub(super) fn series_of(&self, basis: &Basis, control: &Control) -> Result<Series> {
        let numerator = self.numerator_of(basis, self.ring.degrees(), control)?;
        Ok(Series { numerator, denominator: self.ring.degrees().to_vec() })
    }

    /// The Hilbert series of the quotient by this module.
    pub fn hilbert_series(&self, control: &Control) -> Result<Series> {
        let instead = "use affine_hilbert_function(I, d), affine_hilbert_polynomial(I), leading_ideal(I) or homogenize(I, h)";
        let module = self.require_homogeneous("a Hilbert series", instead, control)?;
        module.series_of(&module.easy_basis(Degrees::Free, control)?, control)
    }

    /// The series whose coefficient of T^d is the dimension of the quotient up to degree d. It is
    /// read off a basis in an order that compares degrees first.
    pub fn affine_hilbert_series(&self, control: &Control) -> Result<Series> {
        let module = self.graded(control)?.unwrap_or_else(|| self.clone());
        let order = module.system(self.ring.order()).graded_order();
        let mut series = module.series_of(&module.basis(&order, control)?, control)?;
        series.denominator.push(1);
        Ok(series)
    }

    /// A variable that leads an element of the reduced basis of an ideal occurs in no other lead,
    /// so it only lowers the dimension by 1.
    fn dimension_and_degree(&self, basis: &Basis, control: &Control) -> Result<(i64, IBig)> {
        let mut leads = basis.leads();
        leads.retain(|lead| self.rank().is_some() || lead.total_degree() != 1);
        let (ones, weights) = (vec![1; self.ring.arity()], position_weights(self.shifts()));
        let numerator = monomials::numerator(&leads, &ones, &weights, control)?;
        let (dimension, degree) = dimension_and_degree(&numerator, &self.ring);
        Ok((dimension - (basis.in_cover.len() - leads.len()) as i64, degree))
    }

    /// The Krull dimension of the quotient; that of the zero ring is -1.
    pub fn dimension(&self, control: &Control) -> Result<i64> {
        let field = self.ring.field();
        let may_simplify = self.rank().is_none()
            && (field.is_finite() || field.reduces_modulo_primes())
            && self.generators.iter().all(|f| f.degree() <= Some(SQUAREFREE_DEGREE))
            && self.cache().is_empty();
        let module = if may_simplify { &self.with_squarefree_generators(control)? } else { self };
        Ok(module.dimension_and_degree(&module.easy_basis(Degrees::Free, control)?, control)?.0)
    }

    /// The degree of the projective closure, for which every variable has degree 1.
    pub fn degree(&self, control: &Control) -> Result<IBig> {
        let basis = self.easy_basis(Degrees::Kept, control)?;
        let (dimension, degree) = self.dimension_and_degree(&basis, control)?;
        if dimension <= 0 || self.rank().is_none() && basis.order().rows()[0] == Row::Degree {
            return Ok(degree);
        }
        let standard =
            Order::new(&OrderSpec::GREVLEX, self.ring.names(), &vec![1; self.ring.arity()])?;
        Ok(self.dimension_and_degree(&self.basis(&standard, control)?, control)?.1)
    }

    /// Whether a basis is at hand from which [`Self::degree`] can start.
    pub fn knows_graded_basis(&self, control: &Control) -> Result<bool> {
        Ok(self.known_easy_basis(Degrees::Kept, control)?.is_some())
    }

    /// The degree as a word, or the largest word. In dimension zero it is the length of the quotient.
    pub(crate) fn colength(&self, control: &Control) -> Result<usize> {
        Ok(usize::try_from(self.degree(control)?).unwrap_or(usize::MAX))
    }

    /// The error for a quotient of positive dimension. The whole ring passes too, since its
    /// quotient has dimension 0 as a vector space.
    pub fn require_finite(&self, who: &str, instead: &str, control: &Control) -> Result<()> {
        match self.dimension_and_degree(&self.any_basis(control)?, control)?.0 {
            ..=0 => Ok(()),
            dimension => Err(Error::invalid(format!(
                "{who} needs an ideal of dimension zero, and this one has dimension {dimension}"
            ))
            .with_hint(instead)),
        }
    }
}
