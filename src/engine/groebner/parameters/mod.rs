//! Bases over a field with parameters, by evaluation and interpolation.
//!
//! | file | job |
//! |---|---|
//! | `scaling` | the parameters that can be set to 1 |
//! | `family` | the system at a point |
//! | `points` | over a finite field: one run recorded, replayed at many points, and interpolated |
//! | `rival` | exact arithmetic as a rival of the interpolation |
//!
//! Over QQ the result of `points` is one more image for `lift`, which replays it at other primes.

mod family;
mod points;
mod rival;
mod scaling;

use super::claims::Computed;
use super::lift::{Found, Image, Images, Purpose, Shape, lift};
use super::route::Strategy;
use super::{Mode, System, Wanted, exact};
use crate::algebra::interpolation::Enlargement;
use crate::algebra::{Column, Field, Finite, Modulus, Polynomial, Scalar, Unfolding};
use crate::control::{Control, Grounds, Result, TryVec};
use family::Cleared;
use points::{Coefficient, Points, Record};
use rival::Rival;

/// Points come from the largest extension that has fast arithmetic by tables. But with fewer than
/// the least number of elements, too many of them would be unlucky.
const MOST_TABLED_POINTS: u64 = 1 << 16;
const FEWEST_POINTS: u64 = 1 << 12;
/// After so many unlucky attempts over one finite field, the points come from a larger one.
const ATTEMPTS: usize = 3;

/// The wanted part of the reduced basis, over K(a) for a K that is QQ or finite.
pub(super) fn interpolated(
    system: &System,
    strategy: Strategy,
    wanted: &Wanted,
    mode: Mode,
    control: &Control,
) -> Result<Computed> {
    let unfolding = &Unfolding::of(&system.ring).expect("the field has parameters");
    let cleared = &Cleared::new(system, unfolding, control)?;
    let exact = |control: &Control| {
        let elements = wanted.among(exact::basis(system, strategy, None, control)?);
        Ok(Computed { elements, grounds: None })
    };
    let is_finite = system.ring.field().constants().is_finite();
    let interpolation = |rival: &Rival| {
        let parametric = Parametric { unfolding, cleared, strategy, wanted, mode, rival };
        let parts = match is_finite {
            true => parametric.over_finite_field(control)?,
            false => lift(unfolding.ring(), &parametric, control)?,
        };
        let elements = parts.chunks(2).map(|pair| parametric.element(pair, control));
        let elements = elements.try_vec()?;
        Ok(Computed { elements, grounds: Some(Grounds::FreshPoint) })
    };
    Rival::race(exact, interpolation, control)
}

/// A system with parameters, and what is wanted of its basis.
struct Parametric<'a> {
    unfolding: &'a Unfolding,
    cleared: &'a Cleared<'a>,
    strategy: Strategy,
    wanted: &'a Wanted,
    mode: Mode,
    rival: &'a Rival<'a>,
}

impl Parametric<'_> {
    /// The element Σ (Nₘ / Dₘ) m from the polynomials Σ Nₘ m and Σ Dₘ m of K[x, a].
    fn element(&self, parts: &[Polynomial], control: &Control) -> Result<Polynomial> {
        let [above, below] = [0, 1].map(|side| self.unfolding.coefficients(&parts[side]));
        let monomials: Vec<_> = above.iter().map(|(m, _)| m.clone()).collect();
        let scaling = &self.cleared.scaling;
        let fraction = |((m, above), (_, below)): (&(_, _), &(_, _))| {
            scaling.restored([m, &monomials[0]], [above, below], control).map(Scalar::from)
        };
        let fractions = above.iter().zip(&below).map(fraction).try_vec()?;
        let ring = &self.cleared.system.ring;
        Ok(Polynomial::from_parts(ring, &monomials, Column::new(ring.field(), fractions)))
    }

    /// The inverse of [`Self::element`], for each element of a basis over a finite field.
    fn parts(&self, field: &Field, shape: &Shape, coefficients: &[Coefficient]) -> Vec<Polynomial> {
        let ring = &self.unfolding.ring().with_field(field.clone());
        let mut rest = coefficients;
        let pair = |g: &Polynomial| {
            let of_element = rest.split_off(..g.len()).expect("each term has a coefficient");
            let side =
                |side: usize| g.monomials().zip(of_element.iter().map(move |c| c[side].clone()));
            [0, 1].map(|i| self.unfolding.assemble(ring, side(i)))
        };
        shape.0.iter().flat_map(pair).collect()
    }

    /// The system over a finite field, into which `image` maps the constants.
    fn over(&self, field: &Field, image: impl Fn(&Column) -> Option<Column>) -> Option<Points<'_>> {
        Some(Points {
            family: self.cleared.over(field, image)?,
            parameters: self.unfolding.parameters().with_field(field.clone()),
            varying: &self.cleared.scaling.varying,
            strategy: self.strategy,
            wanted: self.wanted,
            mode: self.mode,
            rival: self.rival,
        })
    }

    fn modulo(&self, p: Modulus) -> Option<Points<'_>> {
        self.over(&Field::modulo(p), |column| column.residues(p).map(Column::from_words))
    }

    fn over_finite_field(&self, control: &Control) -> Result<Vec<Polynomial>> {
        let ring = self.unfolding.ring();
        let field = ring.field();
        let size = u64::try_from(field.cardinality()).unwrap_or(u64::MAX);
        let tabled = size.pow(MOST_TABLED_POINTS.ilog(size));
        let mut larger = Enlargement::with_at_least(field, tabled.max(FEWEST_POINTS), control)?;
        loop {
            let embed = |small: &Column| {
                Some(Column::collect(&larger.large, small.iter().map(|c| larger.embed(&c))))
            };
            let points = self.over(&larger.large, embed).expect("an embedding is total");
            for _ in 0..ATTEMPTS {
                let Some((coefficients, record)) = points.explore(control)? else { continue };
                let parts = self.parts(&larger.large, &record.shape, &coefficients);
                let restricted = parts.iter().map(|f| larger.restrict_polynomial(f, ring));
                if let Some(parts) = restricted.collect() {
                    return Ok(parts);
                }
            }
            larger = Enlargement::of_degree(field, 2 * larger.degree(), control)?;
        }
    }
}

impl Images for Parametric<'_> {
    type Plan = Record;

    fn compute(&self, p: Modulus, _: Purpose, control: &Control) -> Result<Found<Record>> {
        let Some(points) = self.modulo(p) else { return Ok(None) };
        let found = points.explore(control)?;
        Ok(found.map(|(all, record)| (self.parts(points.field(), &record.shape, &all), record)))
    }

    fn replay(&self, record: &Record, p: Modulus, control: &Control) -> Result<Image> {
        let Some(points) = self.modulo(p) else { return Ok(None) };
        let found = points.interpolate(record, control)?;
        Ok(found.map(|(all, _)| self.parts(points.field(), &record.shape, &all)))
    }
}
