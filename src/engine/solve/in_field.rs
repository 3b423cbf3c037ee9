//! The points of an ideal of dimension zero that have their coordinates in the field.

use super::point::{Coordinate, Solution};
use crate::algebra::{Polynomial, factor};
use crate::control::{Control, Result};
use crate::ideal::Submodule;

/// Sorted, with their multiplicities.
pub(super) fn points(ideal: &Submodule, control: &Control) -> Result<Vec<Solution>> {
    let mut points = points_after(ideal, &[], control)?;
    points.sort_by_cached_key(|point| point.shown(ideal.ring().field()));
    Ok(points)
}

/// The points that begin with these coordinates, where `ideal` is already localised at them.
/// Adding the power of x - a that divides the minimal polynomial keeps the multiplicities.
fn points_after(
    ideal: &Submodule,
    known: &[Coordinate],
    control: &Control,
) -> Result<Vec<Solution>> {
    let (ring, field) = (ideal.ring(), ideal.ring().field());
    if known.len() == ring.arity() {
        let multiplicity = usize::try_from(ideal.degree(control)?).unwrap_or(usize::MAX);
        return Ok(Vec::from_iter((multiplicity > 0).then(|| Solution {
            coordinates: known.to_vec(),
            multiplicity: Some(multiplicity),
            is_real: true,
        })));
    }
    let (x, mut points) = (ring.variable(known.len()), Vec::new());
    for (part, exponent) in factor::squarefree_parts(
        field,
        &ideal.minimal_polynomial(&x, control)?.to_dense()?,
        control,
    )? {
        for root in factor::roots(field, &part, control)? {
            let condition: Polynomial = x
                .sub(&ring.constant(root.clone()))
                .normalized(control)?
                .pow(exponent as u64, control)?;
            let local = ideal.sibling(
                [ideal.any_basis(control)?.module(control)?.generators(), &[condition]].concat(),
            );
            points.extend(points_after(
                &local,
                &[known, &[Coordinate::InField(root)]].concat(),
                control,
            )?);
        }
    }
    Ok(points)
}
