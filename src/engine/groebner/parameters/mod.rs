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
//! What comes of that is checked at fresh points modulo a fresh prime.

mod family;
mod points;
mod rival;
mod scaling;

use super::claims::Computed;
use super::lift::{Found, Image, Images, Purpose, candidate};
use super::route::Strategy;
use super::{Mode, System, Wanted, exact};
use crate::algebra::interpolation::Enlargement;
use crate::algebra::modular::DistinctPrimes;
use crate::algebra::{Column, Field, Finite, Modulus, Polynomial, Scalar, Unfolding};
use crate::control::{Control, Grounds, Result, TryVec};
use family::Cleared;
use points::{Parts, Points, Record};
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
        let (parts, record) = match is_finite {
            true => parametric.over_finite_field(control)?,
            false => parametric.over_rationals(control)?,
        };
        let elements = parametric.elements(&parts, &record, control)?;
        Ok(Computed { elements, grounds: Some(Grounds::FreshPoint) })
    };
    Rival::race(exact, interpolation, cleared.scaling.varying.len(), control)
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
    /// The elements of the basis, from the numerators and denominators of their coefficients.
    fn elements(
        &self,
        parts: &Parts,
        record: &Record,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let (ring, scaling) = (&self.cleared.system.ring, &self.cleared.scaling);
        let mut fractions = parts.iter().zip(record.skeleton.denominators());
        let element = |g: &Polynomial| {
            let fraction = |(m, (above, below)): (_, (_, usize))| {
                scaling.restored([&m, g.lm()], [above, &parts[below]], control).map(Scalar::from)
            };
            let scalars = g.monomials().zip(&mut fractions).map(fraction).try_vec()?;
            Ok(g.with_coefficients(ring, Column::new(ring.field(), scalars)))
        };
        record.course.shape.0.iter().map(element).try_vec()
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

    fn over_rationals(&self, control: &Control) -> Result<(Parts, Record)> {
        let (control, primes) = (&control.task("lifting"), &DistinctPrimes::default());
        loop {
            let ring = self.unfolding.parameters();
            let Some((parts, record)) = candidate(ring, self, primes, control)? else { continue };
            let p = primes.draw(control);
            let Some(points) = self.modulo(p) else { continue };
            let image = |f: &Polynomial| {
                let residues = Column::from_words(f.coefficients().residues(p)?);
                Some(f.with_coefficients(&points.parameters, residues))
            };
            if let Some(images) = parts.iter().map(image).collect::<Option<Vec<_>>>()
                && points.confirms(&images, &record, control)?
            {
                return Ok((parts, record));
            }
        }
    }

    fn over_finite_field(&self, control: &Control) -> Result<(Parts, Record)> {
        let ring = self.unfolding.parameters();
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
                let Some((parts, record)) = points.explore(control)? else { continue };
                let restricted = parts.iter().map(|f| larger.restrict_polynomial(f, ring));
                if let Some(parts) = restricted.collect() {
                    return Ok((parts, record));
                }
            }
            larger = Enlargement::of_degree(field, 2 * larger.degree(), control)?;
        }
    }
}

impl Images for Parametric<'_> {
    type Plan = Record;

    fn compute(&self, p: Modulus, _: Purpose, control: &Control) -> Result<Found<Record>> {
        self.modulo(p).map_or(Ok(None), |points| points.explore(control))
    }

    fn replay(&self, record: &Record, p: Modulus, control: &Control) -> Result<Image> {
        let Some(points) = self.modulo(p) else { return Ok(None) };
        let found = points.interpolate(&record.course, Some(&record.skeleton), control)?;
        Ok(found.map(|(parts, _)| parts))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::OrderSpec;
    use crate::control::Settings;
    use crate::groebner::examples::{in_order, katsura, textbook_basis};

    /// The fields take each arithmetic of the replays, and lex a change of order at each point.
    #[test]
    fn interpolation_gives_the_basis_of_the_textbook() {
        let control = &Control::new(Settings { seed: Some(1), ..Settings::default() });
        let primes = [2, 7, 1009, 32003, 4_294_967_291, (1 << 61) - 1];
        let finite = primes.map(|p| Field::modulo(Modulus::new(p)));
        for constants in finite.into_iter().chain([Field::rationals()]) {
            let field = constants.with_parameters(vec!["a".into(), "b".into()]).unwrap();
            let mut system = katsura(2, &field);
            for (k, name) in ["a", "b"].into_iter().enumerate() {
                let term = system.ring.variable(k).scale(&field.symbol(name).unwrap(), control);
                system.generators[k] = system.generators[k].add(&term.unwrap());
            }
            for system in [in_order(&system, &OrderSpec::LEX), system] {
                let (wanted, mode) = (&Wanted::default(), Mode::default());
                let found = interpolated(&system, Strategy::Auto, wanted, mode, control).unwrap();
                assert!(found.grounds.is_some());
                assert_eq!(found.elements, textbook_basis(&system), "{field}");
            }
        }
    }
}
