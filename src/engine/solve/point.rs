//! A solution that is a point, and its coordinates.

use super::algebraic::{Algebraic, Irrational, RealParts};
use crate::algebra::{Field, Rational, RationalFunction, Scalar};
use crate::control::{Control, Error, Result, TryVec, limits};
use std::cmp::Ordering;
use std::sync::Arc;

/// About what a coordinate takes until it stands in a list of values.
pub(super) const COORDINATE_BYTES: usize = 100;

pub(super) fn too_many() -> Error {
    Error::too_large("the list of solutions", format!("{} points", limits::LIST_LENGTH))
}

#[derive(Clone, Debug)]
pub enum Coordinate {
    InField(Scalar),
    Irrational(Arc<Irrational>),
    /// A function of the parameters, in the ring of the equations.
    Function(Arc<RationalFunction>),
}

#[derive(Clone, Debug)]
pub struct Solution {
    pub coordinates: Vec<Coordinate>,
    /// It is not known for the points of a variety that may have positive dimension.
    pub multiplicity: Option<usize>,
    pub is_real: bool,
}

impl Coordinate {
    /// Over QQ the real and imaginary part as they are shown; over another field, a key for sorting.
    pub fn parts(&self, field: &Field) -> Vec<Rational> {
        match self {
            Self::Irrational(value) => value.shown.parts().to_vec(),
            Self::Function(_) => Vec::new(),
            Self::InField(value) => match field.to_rational(value) {
                Some(value) => vec![value, Rational::ZERO],
                None => field.rational_coordinates(value),
            },
        }
    }

    /// For a coordinate over QQ.
    pub(super) fn number(&self) -> Algebraic {
        match self {
            Self::Irrational(value) => Algebraic::Irrational(value.clone()),
            _ => Algebraic::Rational(self.parts(&Field::rationals()).swap_remove(0)),
        }
    }
}

impl Solution {
    pub(super) fn in_field(coordinates: Vec<Scalar>, multiplicity: usize) -> Self {
        let coordinates = coordinates.into_iter().map(Coordinate::InField).collect();
        Self { coordinates, multiplicity: Some(multiplicity), is_real: true }
    }

    pub(super) fn map(&self, map: impl Fn(&Irrational) -> Result<Arc<Irrational>>) -> Result<Self> {
        let image = |coordinate: &Coordinate| match coordinate {
            Coordinate::Irrational(value) => map(value).map(Coordinate::Irrational),
            _ => Ok(coordinate.clone()),
        };
        let coordinates = self.coordinates.iter().map(image).try_vec()?;
        Ok(Self { coordinates, ..*self })
    }

    pub(super) fn shown(&self, field: &Field) -> Vec<Vec<Rational>> {
        self.coordinates.iter().map(|coordinate| coordinate.parts(field)).collect()
    }

    fn compare(&self, other: &Self, control: &Control) -> Result<Ordering> {
        let pairs = self.coordinates.iter().zip(&other.coordinates).filter(|pair| {
!matches!(pair, (Coordinate::Irrational(a), Coordinate::Irrational(b)) if Arc::ptr_eq(a, b))});
        let mut verdicts =
            pairs.map(|(a, b)| a.number().compare(&b.number(), RealParts::Roughly, control));
        verdicts.find(|verdict| *verdict != Ok(Ordering::Equal)).unwrap_or(Ok(Ordering::Equal))
    }
}

/// Sorts solutions over QQ, and doubles the digits until no two look the same and none falsely
/// looks real.
pub(super) fn sorted_and_told_apart(
    points: Vec<Solution>,
    mut digits: usize,
    control: &Control,
) -> Result<Vec<Solution>> {
    let mut points = control.try_sort(points, &|a, b| a.compare(b, control))?;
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
