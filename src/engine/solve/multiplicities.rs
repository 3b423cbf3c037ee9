//! The multiplicities of points over a finite field that a search has found.
//!
//! A basis gives them if the set has dimension zero, and shows that otherwise there are none to
//! give. Where a basis is out of reach, they are the lengths of the local rings, if all of the
//! points are isolated.

use super::finite::{Source, from_basis};
use super::point::{Coordinate, Solution};
use super::problem::LocallyClosed;
use super::structure::equations;
use crate::algebra::{Matrix, Ring};
use crate::control::{Control, Race, Result, Schedule};
use std::time::Duration;

/// The basis goes first, and later gets as much time as the local rings.
const SCHEDULE: Schedule = Schedule {
    head_start: Duration::from_millis(500),
    first_slice: Duration::from_millis(500),
    growth: 4,
    main_share: 1,
};

/// Gives the sorted points of the set their multiplicities, if they have any.
pub(super) fn weigh(
    set: &LocallyClosed,
    points: &mut [Solution],
    control: &Control,
) -> Result<Source> {
    let mut by_basis = |turn: &Control| {
        let ideal = set.closure(turn)?;
        Ok(match from_basis(&ideal, turn)? {
            Some(all) => {
                (all.iter().map(|point| point.multiplicity).collect(), Source::Basis(ideal))
            }
            None => (Vec::new(), Source::Search),
        })
    };
    let mut race = Race::new(SCHEDULE, control);
    let (mut lengths, listed) = (Vec::new(), &*points);
    race.enter(move |turn| {
        for point in &listed[lengths.len()..] {
            let Some(length) = local_length(set, point, turn)? else {
                return Ok((Vec::new(), Source::Search));
            };
            lengths.push(Some(length));
        }
        Ok((std::mem::take(&mut lengths), Source::Search))
    });
    let (lengths, source) = race.against(&mut by_basis, control)?;
    points.iter_mut().zip(lengths).for_each(|(point, length)| point.multiplicity = length);
    Ok(source)
}

/// The length of the local ring at a point, if that is isolated. It is 1 where the Jacobian
/// matrix has full rank.
fn local_length(set: &LocallyClosed, point: &Solution, control: &Control) -> Result<Option<usize>> {
    let (ring, equations) = (set.ideal.ring(), equations(&set.ideal));
    let value = |coordinate: &Coordinate| match coordinate {
        Coordinate::InField(value) => value.clone(),
        _ => unreachable!("a search finds points in the field"),
    };
    let point = Vec::from_iter(point.coordinates.iter().map(value));
    let scalars = &Ring::scalars(ring.field().clone());
    let images = Vec::from_iter(point.iter().map(|value| scalars.constant(value.clone())));
    let entry = |i: usize, v| equations[i].derivative(v).substitute(scalars, &images, control);
    let jacobian = Matrix::try_from_fn(scalars, equations.len(), ring.arity(), entry)?;
    if jacobian.rank(control)? == ring.arity() {
        return Ok(Some(1));
    }
    let cone = set.ideal.tangent_cone(&point, control)?;
    (cone.dimension(control)? == 0).then(|| cone.colength(control)).transpose()
}
