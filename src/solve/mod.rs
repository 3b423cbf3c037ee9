//! The solutions of an ideal of dimension zero.

mod algebraic;
mod ball;
mod complex;
mod decimal;
mod rational;
mod real;
mod verify;

pub(crate) use algebraic::{Algebraic, Formula, Irrational, RealParts};
pub(crate) use decimal::Approximation;
pub(crate) use rational::Representation;

use crate::algebra::{Field, Polynomial, Rational, Ring, Scalar, factor};
use crate::control::{Control, Error, Result, limits};
use crate::ideal::Module;
use std::cmp::Ordering;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) enum Coordinate {
    InField(Scalar),
    Irrational(Arc<Irrational>),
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
    /// Over QQ the real and imaginary part as they are shown; over another field, a key for sorting.
    pub fn parts(&self, field: &Field) -> Vec<Rational> {
        match self {
            Self::Irrational(value) => value.shown.parts().to_vec(),
            Self::InField(value) => field.to_rational(value).map_or_else(
                || field.rational_coordinates(value),
                |value| vec![value, Rational::ZERO],
            ),
        }
    }

    /// For a coordinate over QQ.
    fn number(&self) -> Algebraic {
        match self {
            Self::Irrational(value) => Algebraic::Irrational(value.clone()),
            Self::InField(_) => Algebraic::Rational(self.parts(&Field::rationals()).swap_remove(0)),
        }
    }
}

impl Solution {
    fn map(&self, map: impl Fn(&Irrational) -> Result<Arc<Irrational>>) -> Result<Self> {
        let image = |coordinate: &Coordinate| match coordinate {
            Coordinate::Irrational(value) => map(value).map(Coordinate::Irrational),
            Coordinate::InField(_) => Ok(coordinate.clone()),
        };
        Ok(Self {
            coordinates: self.coordinates.iter().map(image).collect::<Result<_>>()?,
            ..*self
        })
    }

    fn shown(&self, field: &Field) -> Vec<Vec<Rational>> {
        self.coordinates.iter().map(|coordinate| coordinate.parts(field)).collect()
    }

    fn compare(&self, other: &Self, control: &Control) -> Result<Ordering> {
        let pairs = self.coordinates.iter().zip(&other.coordinates);
        let mut verdicts =
            pairs.map(|(a, b)| a.number().compare(&b.number(), RealParts::Roughly, control));
        verdicts.find(|verdict| *verdict != Ok(Ordering::Equal)).unwrap_or(Ok(Ordering::Equal))
    }
}

/// Doubles the digits until no two solutions over QQ look the same, and none falsely looks real.
fn told_apart(
    mut points: Vec<Solution>,
    mut digits: usize,
    control: &Control,
) -> Result<Vec<Solution>> {
    loop {
        let mut seen = rustc_hash::FxHashSet::default();
        let is_clear = |point: &Solution| {
            let shown = point.shown(&Field::rationals());
            (point.is_real || shown.iter().any(|parts| !parts[1].is_zero())) && seen.insert(shown)
        };
        if points.iter().all(is_clear) {
            return Ok(points);
        }
        digits *= 2;
        let finer = |point: Solution, control: &Control| {
            point.map(|value| value.with_digits(digits, control))
        };
        points = control.map(points, finer)?;
    }
}

/// Over QQ all complex solutions, or the real ones; over another field, the points in that field.
/// More than `digits` are given where two solutions would otherwise look the same.
pub(crate) fn solve(
    ideal: &Module,
    only_real: bool,
    digits: usize,
    control: &Control,
) -> Result<Solutions> {
    let (ring, field) = (ideal.ring(), ideal.ring().field());
    if digits > limits::DIGITS {
        return Err(Error::too_large("the number of digits", limits::DIGITS));
    }
    if only_real && !field.is_real() {
        return Err(Error::invalid(format!("real=true needs a ring over QQ, not over {field}")));
    }
    ideal.require_finite(
        "solve",
        "add equations, or use eliminate or gb(I, order=lex) to describe the solutions",
        control,
    )?;
    let mut solutions =
        Solutions { ring: ring.clone(), points: Vec::new(), only_real, representation: None };
    if field.is_real() && ring.arity() > 0 && ideal.dimension(control)? == 0 {
        solutions.representation = match Representation::find(ideal, false, control)? {
            None => Representation::find(&ideal.radical(control)?, true, control)?,
            found => found,
        };
    }
    if let Some(representation) = &solutions.representation {
        let points = representation.solutions(ideal, only_real, digits, control)?;
        let points = control.try_sort(points, &|a, b| a.compare(b, control))?;
        solutions.points = told_apart(points, digits, control)?;
    } else {
        solutions.points = points_in_field(ideal, &[], control)?;
        solutions.points.sort_by_cached_key(|point| point.shown(field));
    }
    Ok(solutions)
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
                &[known, &[Coordinate::InField(root)]].concat(),
                control,
            )?);
        }
    }
    Ok(points)
}
