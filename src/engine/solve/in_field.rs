//! The points of an ideal of dimension zero that have their coordinates in the field.
//!
//! The values of a variable x are the roots of its minimal polynomial. Adding the power of x - a
//! that divides that polynomial keeps the points at which x = a, with their multiplicities.

use super::point::Solution;
use super::structure;
use super::triangular::roots_with_exponents;
use crate::algebra::{Coefficients, Polynomial, Scalar};
use crate::control::{Control, Result, TryVec};
use crate::groebner::fglm::Powers;
use crate::ideal::Submodule;

/// More roots than these are first split into halves, so that most bases are those of small parts.
const FEW_ROOTS: usize = 8;

/// The points in no order, unless the dimension is positive.
pub(super) fn points_if_finite(
    ideal: &Submodule,
    control: &Control,
) -> Result<Option<Vec<Solution>>> {
    match structure::points(ideal, &|part| points_if_finite(part, control), control)? {
        None if ideal.dimension(control)? <= 0 => points(ideal, control).map(Some),
        found => Ok(found),
    }
}

/// In no order, with their multiplicities.
pub(super) fn points(ideal: &Submodule, control: &Control) -> Result<Vec<Solution>> {
    points_with(ideal, &vec![None; ideal.ring().arity()], control)
}

/// The points of an ideal at all of whose zeros some variables have the known values.
fn points_with(
    ideal: &Submodule,
    known: &[Option<Scalar>],
    control: &Control,
) -> Result<Vec<Solution>> {
    let (basis, field) = (ideal.any_basis(control)?, ideal.ring().field());
    if basis.is_unit() {
        return Ok(Vec::new());
    }
    // A variable that leads an element is a polynomial in those that lead none.
    let mut relations = vec![None; known.len()];
    for g in basis.in_cover.iter().filter(|g| g.lm().total_degree() == 1) {
        relations[g.lm().pure_power().expect("it is a variable")] = Some(g);
    }
    let Some(v) = (0..known.len()).rfind(|&v| known[v].is_none() && relations[v].is_none()) else {
        let coordinate = |(value, relation): (&Option<Scalar>, Option<&Polynomial>)| {
            control.check()?;
            let Some(g) = relation else { return Ok(value.clone().expect("it is known")) };
            g.terms().skip(1).try_fold(field.zero(), |sum, term| {
                let value =
                    term.monomial.factors().try_fold(term.coefficient, |product, (v, e)| {
                        let base = known[v].as_ref().expect("the basis is reduced");
                        Result::Ok(field.mul(&product, &field.pow(base, e.into())?))
                    });
                Ok(field.sub(&sum, &value?))
            })
        };
        let coordinates = known.iter().zip(relations).map(coordinate).try_vec()?;
        return Ok(vec![Solution::in_field(coordinates, ideal.colength(control)?)]);
    };
    let Powers { minimal, variables } = ideal.powers(&basis.ordered.variable(v), control)?;
    let roots = roots_with_exponents(field, &minimal.to_dense()?, control)?;
    let Some(variables) = variables else {
        return Fibres { variable: v, minimal: &minimal, known }.points(ideal, &roots, control);
    };
    let variables: Vec<_> = variables.iter().map(Polynomial::to_dense).try_vec()?;
    let point = |(root, multiplicity): &(Scalar, usize)| {
        let horner = |value, c| field.add(&field.mul(&value, root), c);
        let values = variables.iter().map(|g| g.iter().rev().fold(field.zero(), horner));
        control.check().map(|()| Solution::in_field(values.collect(), *multiplicity))
    };
    roots.iter().map(point).try_vec()
}

/// The projection of a variety to one variable.
struct Fibres<'a> {
    variable: usize,
    minimal: &'a Polynomial,
    known: &'a [Option<Scalar>],
}

impl Fibres<'_> {
    /// The points over some roots of the minimal polynomial, which come with their exponents.
    fn points(
        &self,
        ideal: &Submodule,
        roots: &[(Scalar, usize)],
        control: &Control,
    ) -> Result<Vec<Solution>> {
        let (line, mut points) = (self.minimal.ring(), Vec::new());
        let size = if roots.len() > FEW_ROOTS { roots.len().div_ceil(2) } else { 1 };
        for some in roots.chunks(size) {
            let divisor = some.iter().try_fold(line.one(), |product, (root, exponent)| {
                let linear = line.variable(0).sub(&line.constant(root.clone()));
                product.mul(&linear.pow(*exponent as u64, control)?, control)
            })?;
            let part = match divisor == *self.minimal {
                true => ideal.clone(),
                false => ideal.cut_by(
                    &divisor,
                    &ideal.ring().cover().variable(self.variable),
                    control,
                )?,
            };
            points.extend(if let [(root, _)] = some {
                let mut known = self.known.to_vec();
                known[self.variable] = Some(root.clone());
                points_with(&part, &known, control)?
            } else {
                self.points(&part, some, control)?
            });
        }
        Ok(points)
    }
}
