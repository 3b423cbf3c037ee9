//! Solutions that cannot be listed as points.

use super::square_roots::SquareRoots;
use super::surd::{Surd, SurdFraction};
use super::unknowns::Unknowns;
use crate::algebra::number::IBig;
use crate::algebra::{Monomial, Polynomial, Row};
use crate::control::{Control, Result, TryVec};
use crate::groebner::monomials;
use crate::ideal::Submodule;

/// An irreducible set of positive dimension.
#[derive(Clone, Debug)]
pub struct Family {
    /// In the ring of the problem. If square roots are needed, it has a last variable for each.
    pub prime: Submodule,
    /// Over the field of the parameters and the square roots, and so is the degree.
    pub dimension: usize,
    pub degree: IBig,
    /// Its reduced basis over that field, without denominators.
    pub equations: Vec<Surd>,
    /// Of a linear family: each unknown in terms of those that are free.
    pub parametrisation: Option<Vec<SurdFraction>>,
}

/// The conjugate solutions over a number field or the parameters that belong to a prime of dimension zero.
#[derive(Clone, Debug)]
pub struct Conjugates {
    /// In a list of solutions, it lies in the ring of the problem.
    pub prime: Submodule,
    /// The number of its zeros, if they are separable.
    pub degree: usize,
    /// The length of the local ring.
    pub multiplicity: usize,
}

impl Family {
    /// From a prime in the ring of the unknowns, whose last variables are the roots.
    pub(super) fn new(
        prime: &Submodule,
        unknowns: &Unknowns,
        roots: &SquareRoots,
        control: &Control,
    ) -> Result<Self> {
        let ring = prime.ring();
        let count = ring.arity() - roots.radicands.len();
        // With the roots last, the elements whose leads are free of them are a basis over their field.
        let weights = (0..ring.arity()).map(|v| u64::from(v < count)).collect();
        let rows = [Row::weights(weights, Vec::new())].into_iter();
        let rows = rows.chain((0..count).rev().map(Row::Down));
        let rows = rows.chain((count..ring.arity()).map(Row::Up));
        let is_plain = roots.radicands.is_empty() && ring.degrees().iter().all(|&d| d == 1);
        let order = if is_plain { ring.grevlex() } else { ring.grevlex().with_rows(rows) };
        let basis = prime.basis(&order, control)?;
        let leads_without_roots = |g: &&Polynomial| g.lm().factors().all(|(v, _)| v < count);
        let elements = Vec::from_iter(basis.in_cover.iter().filter(leads_without_roots));

        let lead = |g: &&Polynomial| Monomial::new(0, g.lm().exponents()[..count].iter().copied());
        let leads = Vec::from_iter(elements.iter().map(lead));
        let numerator = monomials::numerator(&leads, &vec![1; count], &[0], control)?;
        let (codimension, degree) = numerator.vanishing_at_one().expect("it is not empty");

        let fraction = |f: &Polynomial| -> Result<SurdFraction> {
            let [numerator, denominator] = unknowns.fraction(f, control)?;
            let numerator = roots.surd(&numerator, control)?;
            Ok(SurdFraction { numerator, denominator: roots.surd(&denominator, control)? })
        };
        let value = |x: &Polynomial| match elements.iter().find(|g| g.lm() == x.lm()) {
            Some(g) => fraction(&g.tail().neg()),
            None => fraction(x),
        };
        let is_linear = leads.iter().all(|lead| lead.total_degree() == 1);
        let parametrisation =
            is_linear.then(|| basis.ordered.variables()[..count].iter().map(value).try_vec());
        let equations = elements.iter().map(|g| Ok(fraction(g)?.numerator));
        let equations: Vec<Surd> = equations.try_vec()?;
        let rational: Option<Vec<_>> = equations.iter().map(Surd::as_polynomial).collect();
        let prime = match rational {
            Some(equations) if !roots.radicands.is_empty() => {
                roots.ideal_without(&equations, control)?
            }
            _ => unknowns.contracted(prime, control)?,
        };
        let parametrisation = parametrisation.transpose()?;
        Ok(Self { prime, dimension: count - codimension, degree, equations, parametrisation })
    }
}
