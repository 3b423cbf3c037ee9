//! FGLM over two more linear maps: evaluation at points, and commuting matrices on a vector
//! (Möller and Buchberger, "The construction of multivariate polynomials with preassigned zeros", 1982).

use super::{Basis, Submodule};
use crate::algebra::{
    Coefficients, Field, Matrix, Modulus, Monomial, Order, Polynomial, Ring, Scalar, Term,
};
use crate::control::{Control, Error, Observer, Result, Silent, TryVec};
use crate::groebner::fglm::{self, ExactMap, Visit};
use crate::groebner::{self, CLASSROOM_WORK};

/// The map f ↦ f(A₁, …, Aₙ)·v. Evaluation at points is the case of diagonal matrices.
#[derive(Clone)]
pub struct Action {
    ring: Ring,
    /// For each variable and each column, the rows and values of its entries.
    matrices: Vec<Vec<Vec<(usize, Scalar)>>>,
    start: Vec<Scalar>,
}

impl Action {
    fn require_count(ring: &Ring, count: usize, what: &str) -> Result<()> {
        if ring.is_quotient() {
            return Err(Error::invalid("this needs a polynomial ring, not a quotient ring"));
        }
        let arity = ring.arity();
        if count != arity {
            let message = format!("the ring has {arity} variables, but there are {count} {what}");
            return Err(Error::invalid(message));
        }
        Ok(())
    }

    pub fn at_points(ring: &Ring, points: &[Vec<Scalar>]) -> Result<Self> {
        Self::require_count(ring, ring.arity(), "")?;
        points.iter().try_for_each(|point| {
            Self::require_count(ring, point.len(), "coordinates in a point")
        })?;
        let diagonal = |v: usize| {
            points.iter().enumerate().map(|(i, point)| vec![(i, point[v].clone())]).collect()
        };
        let matrices = (0..ring.arity()).map(diagonal).collect();
        Ok(Self { ring: ring.clone(), matrices, start: vec![ring.field().one(); points.len()] })
    }

    pub fn by_matrices(
        ring: &Ring,
        matrices: &[Matrix],
        start: Vec<Scalar>,
        control: &Control,
    ) -> Result<Self> {
        Self::require_count(ring, matrices.len(), "matrices")?;
        let (size, mut sparse) = (start.len(), Vec::new());
        for (i, a) in (1..).zip(matrices) {
            let entries = a.to_scalars().filter(|_| (a.height(), a.width()) == (size, size));
            let entries = entries.ok_or_else(|| {
                Error::invalid(format!("matrix {i} is not a {size}×{size} matrix of numbers"))
            })?;
            let column =
                |j: usize| (0..size).map(|row| (row, entries[row * size + j].clone())).collect();
            sparse.push((0..size).map(column).collect());
            for (j, b) in (1..i).zip(matrices) {
                if a.mul(b, control)? != b.mul(a, control)? {
                    return Err(Error::invalid(format!(
                        "matrices {j} and {i} do not commute, so a polynomial has no value at them"
                    ))
                    .with_hint("use matrices that commute, such as polynomials in one matrix"));
                }
            }
        }
        Ok(Self { ring: ring.clone(), matrices: sparse, start })
    }

    /// The length of the vectors.
    pub fn size(&self) -> usize {
        self.start.len()
    }

    /// The basis in `ring`, whose field is this one or an image of it.
    fn run(
        &self,
        ring: &Ring,
        observer: &mut impl Observer<Visit<Polynomial>>,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let (field, scalars) = (ring.field(), Ring::scalars(ring.field().clone()));
        let units: Vec<_> = (0..self.size()).map(|i| Monomial::one(0).at(i)).collect();
        let term = |i: usize, c: &Scalar, by: &Scalar| {
            control.spend(1)?;
            let coefficient = field.mul(&field.convert(c, self.ring.field())?, by);
            Ok(Term { coefficient, monomial: units[i].clone() })
        };
        let one = self.start.iter().enumerate().map(|(i, c)| term(i, c, &field.one()));
        let one = Polynomial::from_terms(&scalars, one.try_vec()?);
        let times = |v: usize, image: &Polynomial| {
            let entries =
                image.positions().zip(image.coefficients().iter()).flat_map(|(position, by)| {
                    self.matrices[v][position].iter().map(move |(i, c)| term(*i, c, &by))
                });
            Ok(Polynomial::from_terms(&scalars, entries.try_vec()?))
        };
        fglm::kernel(ring, &mut ExactMap::new(one, times), None, observer, control)
    }

    pub fn kernel_observed(
        &self,
        order: &Order,
        observer: &mut impl Observer<Visit<Polynomial>>,
        control: &Control,
    ) -> Result<Submodule> {
        let basis = self.run(&self.ring.with_order(order), observer, control)?;
        Basis::new(&Submodule::ideal(&self.ring, []), order, basis, control)?.module(control)
    }

    pub fn kernel(&self, order: &Order, control: &Control) -> Result<Submodule> {
        let exact = |control: &Control| self.kernel_observed(order, &mut Silent, control);
        if !self.ring.field().reduces_modulo_primes() {
            return exact(control);
        }
        if let Some(kernel) = control.try_within_work(10 * CLASSROOM_WORK, exact)? {
            return Ok(kernel);
        }
        let ring = self.ring.with_order(order);
        let image = |p: Modulus, control: &Control| {
            let modular = ring.with_field(Field::modulo(p));
            match self.run(&modular, &mut Silent, control) {
                Err(Error::Invalid { .. }) => Ok(None),
                outcome => outcome.map(Some),
            }
        };
        let (action, ordered) = (self.clone(), ring.clone());
        let certain = move |control: &Control| action.run(&ordered, &mut Silent, control);
        let elements = groebner::lift_basis(&ring, image, certain, control)?;
        Basis::new(&Submodule::ideal(&self.ring, []), order, elements, control)?.module(control)
    }
}
