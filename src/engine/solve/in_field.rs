//! The points of an ideal of dimension zero that have their coordinates in the field.

use super::point::{Coordinate, Solution};
use crate::algebra::factor;
use crate::control::{Arrange, Control, Result};
use crate::ideal::Submodule;

/// Sorted, with their multiplicities.
pub(super) fn points(ideal: &Submodule, control: &Control) -> Result<Vec<Solution>> {
    let mut points = points_after(ideal, &[], control)?;
    points.arrange_by_key(|point| point.shown(ideal.ring().field()));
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
        let (length, coordinates) = (ideal.colength(control)?, known.to_vec());
        let point = Solution { coordinates, multiplicity: Some(length), is_real: true };
        return Ok(Vec::from_iter((length > 0).then_some(point)));
    }
    let (x, mut points) = (ring.variable(known.len()), Vec::new());
    let minimal = ideal.minimal_polynomial(&x, control)?.to_dense()?;
    for (part, exponent) in factor::squarefree_parts(field, &minimal, control)? {
        for root in factor::roots(field, &part, control)? {
            let linear = x.sub(&ring.constant(root.clone())).normalized(control)?;
            let condition = linear.pow(exponent as u64, control)?;
            let reduced = ideal.any_basis(control)?.module(control)?;
            let local = ideal.sibling([reduced.generators(), &[condition]].concat());
            let known = [known, &[Coordinate::InField(root)]].concat();
            points.extend(points_after(&local, &known, control)?);
        }
    }
    Ok(points)
}
