//! The solutions of an ideal of dimension zero.

mod ball;
mod complex;
mod decimal;
mod rational;
mod real;

pub(crate) use decimal::Approximation;
pub(crate) use rational::Representation;

use crate::algebra::{Field, Polynomial, Rational, Ring, Scalar, factor};
use crate::control::{Control, Error, Result, limits};
use crate::ideal::Module;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Coordinate {
    Exact(Scalar),
    Near(Approximation),
}

#[derive(Clone, Debug)]
pub(crate) struct Solution {
    pub coordinates: Vec<Coordinate>,
    pub multiplicity: usize,
    pub is_real: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Solutions {
    pub ring: Ring,
    /// Distinct and sorted.
    pub points: Vec<Solution>,
    pub only_real: bool,
    /// Over QQ, what they were read from.
    pub representation: Option<Representation>,
}

impl Coordinate {
    /// The real and imaginary part over QQ; over another field, a key for sorting.
    pub fn parts(&self, field: &Field) -> Vec<Rational> {
        match self {
            Self::Near(value) => value.parts().to_vec(),
            Self::Exact(value) => field
                .to_rational(value)
                .map_or_else(|| value.coordinates().to_vec(), |value| vec![value, Rational::ZERO]),
        }
    }
}

impl Solution {
    fn conjugate(&self) -> Self {
        let conjugate = |coordinate: &Coordinate| match coordinate {
            Coordinate::Near(value) => Coordinate::Near(value.conjugate()),
            exact => exact.clone(),
        };
        Self { coordinates: self.coordinates.iter().map(conjugate).collect(), ..*self }
    }
}

/// Over QQ all complex solutions, or the real ones; over another field, the points in that field.
/// More than `digits` are given where two solutions would otherwise look the same.
pub(crate) fn solve(
    ideal: &Module,
    only_real: bool,
    mut digits: usize,
    control: &Control,
) -> Result<Solutions> {
    let (ring, field) = (ideal.ring(), ideal.ring().field());
    if digits > limits::DIGITS {
        return Err(Error::too_large("the number of digits", limits::DIGITS));
    }
    if only_real && *field != Field::Rationals {
        return Err(Error::invalid(format!("real=true needs a ring over QQ, not over {field}")));
    }
    ideal.require_finite(
        "solve",
        "add equations, or use eliminate or gb(I, order=lex) to describe the solutions",
        control,
    )?;
    let mut solutions =
        Solutions { ring: ring.clone(), points: Vec::new(), only_real, representation: None };
    if *field == Field::Rationals && ring.arity() > 0 && ideal.dimension(control)? == 0 {
        solutions.representation = match Representation::find(ideal, false, control)? {
            None => Representation::find(&ideal.radical(control)?, true, control)?,
            found => found,
        };
    }
    loop {
        solutions.points = match &solutions.representation {
            Some(representation) => representation.solutions(ideal, only_real, digits, control)?,
            None => points_in_field(ideal, &[], control)?,
        };
        solutions.points.sort_by_cached_key(|point| {
            point.coordinates.iter().map(|c| c.parts(field)).collect::<Vec<_>>()
        });
        let looks_real = |point: &Solution| point.coordinates == point.conjugate().coordinates;
        if solutions.points.windows(2).all(|pair| pair[0].coordinates != pair[1].coordinates)
            && solutions.points.iter().all(|point| point.is_real || !looks_real(point))
        {
            return Ok(solutions);
        }
        digits *= 2;
    }
}

/// The points that begin with these coordinates, where `ideal` is already localised at them.
/// Adding the power of x - a that divides the minimal polynomial keeps the multiplicities.
fn points_in_field(
    ideal: &Module,
    known: &[Coordinate],
    control: &Control,
) -> Result<Vec<Solution>> {
    let (ring, field) = (ideal.ring(), ideal.ring().field());
    if known.len() == ring.arity() {
        let multiplicity = usize::try_from(ideal.degree(control)?).unwrap_or(usize::MAX);
        return Ok(Vec::from_iter((multiplicity > 0).then(|| Solution {
            coordinates: known.to_vec(),
            multiplicity,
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
            points.extend(points_in_field(
                &local,
                &[known, &[Coordinate::Exact(root)]].concat(),
                control,
            )?);
        }
    }
    Ok(points)
}
