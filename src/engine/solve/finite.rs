//! All points over a finite field, in any dimension.
//!
//! In dimension zero they come from a basis, with their multiplicities. Otherwise they come from a
//! search along a lex basis. Over a small field a basis can cost far more than trying all points.
//! There a search along the equations themselves takes turns with the basis, for a share of the
//! time that an enumeration is known to take, and the multiplicities are left for later.

use super::elements::Elements;
use super::enumeration::{Enumeration, time_to_enumerate};
use super::point::{Coordinate, Solution, too_many};
use super::problem::LocallyClosed;
use super::search::{PointSearch, greedy_order};
use super::structure::{bezout_number, equations};
use super::{descent, in_field};
use crate::algebra::number::{IBig, UBig};
use crate::algebra::{Monomial, OrderSpec, Polynomial, Ring, Scalar, factor};
use crate::control::{Arrange, Control, Error, Race, Result, Schedule, TryVec, limits};
use crate::ideal::Submodule;
use std::time::Duration;

/// Up to this size of the field, a search without a basis may win.
const SMALL_FIELD: usize = 64;
/// Up to this size, the equations x^q = x make a basis cheaper.
const TINY_FIELD: usize = 5;
/// A basis takes no time for a system with at most this Bézout number.
const SMALL_BEZOUT: u64 = 1 << 6;
/// A basis for D solutions takes about as long as enumerating D to this power of points.
const BASIS_EXPONENT: f64 = 2.7;
/// So many points can be tried in seconds, however many of them are solutions.
const FEW_POINTS: u32 = 1 << 25;
/// An enumeration that takes at most this time has no rivals.
const SHORT_ENUMERATION: Duration = Duration::from_millis(8);
/// The rivals of a longer one get its time divided by this.
const RIVALS_DIVISOR: u32 = 4;
/// A set that is too large to search gets this time to show that it has few points.
const TIME_FOR_DESCENT: Duration = Duration::from_secs(2);
/// The search along the equations goes first, and a basis gets half as much time.
const SCHEDULE: Schedule = Schedule {
    head_start: Duration::from_millis(10),
    first_slice: Duration::from_millis(10),
    growth: 4,
    main_share: 2,
};

/// Where the points come from.
pub(super) enum Source {
    /// They were read from this ideal of dimension zero.
    Basis(Submodule),
    /// They were searched, and have their multiplicities if any are to be shown.
    Search,
    /// They were searched, and nothing is known of their multiplicities yet.
    SearchAlone,
}

fn small_size(ring: &Ring) -> Option<usize> {
    let size = usize::try_from(ring.field().size()?).ok()?;
    (size <= SMALL_FIELD && ring.arity() > 0).then_some(size)
}

fn has_few_points(ring: &Ring) -> bool {
    ring.field().size().is_some_and(|size| size.pow(ring.arity()) <= UBig::from(FEW_POINTS))
}

/// The sorted points with their multiplicities, if the closure of the set has dimension zero.
pub(super) fn from_basis(closure: &Submodule, control: &Control) -> Result<Option<Vec<Solution>>> {
    let mut found = in_field::points_if_finite(closure, control)?;
    if let Some(points) = &mut found {
        points.arrange_by_key(|point| point.shown(closure.ring().field()));
    }
    Ok(found)
}

/// The sorted points.
pub(super) fn points(set: &LocallyClosed, control: &Control) -> Result<(Vec<Solution>, Source)> {
    let ring = set.ideal.ring();
    let listed = |codes: Vec<u64>, multiplicity, source| {
        let solution = |point: &[u64]| {
            control.check()?;
            let coordinate = |&code| Coordinate::InField(Scalar::from_word(code));
            let coordinates = point.iter().map(coordinate).collect();
            Ok(Solution { coordinates, multiplicity, is_real: true })
        };
        Ok((codes.chunks(ring.arity()).map(solution).try_vec()?, source))
    };
    if let Some(size) = small_size(ring) {
        let equations = equations(&set.ideal);
        if is_plainly_reduced(&set.ideal, control)? {
            return listed(searched(set, size, control)?, Some(1), Source::Search);
        }
        // By Krull's theorem fewer equations have no isolated solution.
        if equations.len() < ring.arity() {
            return listed(searched(set, size, control)?, None, Source::Search);
        }
        let linear = equations.iter().filter(|f| f.degree() == Some(1)).count();
        let free = ring.arity().saturating_sub(linear);
        if favours_search(size, free, bezout_number(ring, &equations)) {
            // Bézout's number may be far too high, and here no equations x^q = x will help.
            if size > TINY_FIELD && !has_few_points(ring) {
                let by_basis = |control: &Control| {
                    let ideal = set.closure(control)?;
                    Ok(from_basis(&ideal, control)?.map(|points| (points, Source::Basis(ideal))))
                };
                let time = time_to_enumerate(size, free) / 2;
                if let Some(found) = control.try_within_time(time, by_basis)?.flatten() {
                    return Ok(found);
                }
            }
            return listed(searched(set, size, control)?, None, Source::SearchAlone);
        }
    }
    let mut ideal = set.closure(control)?;
    if let Some(points) = from_basis(&ideal, control)? {
        return Ok((points, Source::Basis(ideal)));
    }
    if let Some(size) = small_size(ring) {
        return listed(searched(set, size, control)?, None, Source::Search);
    }
    if let Err(refusal) = require_few_values(&ideal, ideal.dimension(control)? as usize) {
        let fits = |dimension| require_few_values(&ideal, dimension).is_ok();
        let descend = |control: &Control| descent::hull(&ideal, &fits, control);
        let hull = control.try_within_time(TIME_FOR_DESCENT, descend)?.flatten().ok_or(refusal)?;
        ideal = LocallyClosed { ideal: hull, poles: set.poles.clone() }.closure(control)?;
        if let Some(mut points) = from_basis(&ideal, control)? {
            points.iter_mut().for_each(|point| point.multiplicity = None);
            return Ok((points, Source::Search));
        }
    }
    let elements = Elements::new(ring.field(), control)?;
    listed(along_basis(&ideal, &set.poles, &elements, control)?, None, Source::Search)
}

/// Whether each variable has a squarefree equation of its own, such as x² = x. By Seidenberg's
/// lemma every solution is simple then.
fn is_plainly_reduced(ideal: &Submodule, control: &Control) -> Result<bool> {
    let mut is_simple = vec![false; ideal.ring().arity()];
    for f in equations(ideal).iter().filter(|f| f.degree() <= Some(SMALL_FIELD as u64)) {
        if let [v] = f.support()[..] {
            let parts = factor::squarefree_parts(f.field(), &f.to_dense()?, control)?;
            is_simple[v] |= matches!(parts[..], [(_, 1)]);
        }
    }
    Ok(!is_simple.contains(&false))
}

/// Whether a basis for so many solutions may cost more than trying all values of the free variables.
fn favours_search(size: usize, free: usize, bezout: u64) -> bool {
    let bits = free as f64 * (size as f64).log2();
    bezout > SMALL_BEZOUT && (size <= TINY_FIELD || bits < BASIS_EXPONENT * (bezout as f64).log2())
}

/// A variety of dimension d has about q^d points, and as many values have to be tried.
fn require_few_values(ideal: &Submodule, dimension: usize) -> Result<()> {
    let field = ideal.ring().field();
    let size = field.size().unwrap_or_default();
    // Any size to this power is past the limit.
    if size.pow(dimension.min(u32::BITS as usize)) <= UBig::from(limits::LIST_LENGTH) {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "the solutions have dimension {dimension} or more, which over {field} is too large to search: the limit on lists is {} points",
        limits::LIST_LENGTH
    ))
    .with_hint("add equations, or use eliminate or gb(I, order=lex) to describe the solutions"))
}

/// The search along the lex basis in which the first variable is the least.
fn along_basis(
    ideal: &Submodule,
    poles: &[Polynomial],
    elements: &Elements,
    control: &Control,
) -> Result<Vec<u64>> {
    let ring = ideal.ring();
    let order = ring.resolve(&OrderSpec::Lex(ring.names().iter().rev().cloned().collect()))?;
    let basis = match &equations(ideal)[..] {
        few @ ([] | [_]) => few.to_vec(),
        _ => ideal.basis(&order, control)?.in_cover.to_vec(),
    };
    let control = &control.task("listing points");
    PointSearch::new((0..ring.arity()).collect(), &basis, poles, elements, control)?.run(control)
}

/// The ideal of the points with coordinates in a field of this size. Its degree counts them.
fn with_field_equations(ideal: &Submodule, size: usize) -> Submodule {
    let ring = ideal.ring().cover();
    let equation =
        |v| ring.monomial(Monomial::power(ring.arity(), v, size as u32)).sub(&ring.variable(v));
    let generators = equations(ideal).into_iter().chain((0..ring.arity()).map(equation));
    Submodule::ideal(&ring, Vec::from_iter(generators))
}

/// The codes of the points over a small field.
fn searched(set: &LocallyClosed, size: usize, control: &Control) -> Result<Vec<u64>> {
    let (ring, equations) = (set.ideal.ring(), equations(&set.ideal));
    let elements = Elements::new(ring.field(), control)?;
    let least_dimension = ring.arity().saturating_sub(equations.len());
    let enumeration =
        match has_few_points(ring) || require_few_values(&set.ideal, least_dimension).is_ok() {
            true => Enumeration::new(&ring.cover(), &equations, &set.poles, &elements, control)?,
            false => None,
        };
    let rivals = |control: &Control| in_turns(set, &equations, size, &elements, control);
    let Some(enumeration) = enumeration else { return rivals(control) };
    let time = enumeration.expected_time();
    if time > SHORT_ENUMERATION
        && let Some(codes) = control.try_within_time(time / RIVALS_DIVISOR, rivals)?
    {
        return Ok(codes);
    }
    enumeration.run(&control.task("listing points"))
}

/// The search along a basis is a rival of the search along the equations.
fn in_turns(
    set: &LocallyClosed,
    equations: &[Polynomial],
    size: usize,
    elements: &Elements,
    control: &Control,
) -> Result<Vec<u64>> {
    let ring = set.ideal.ring();
    let order = greedy_order(ring.arity(), equations);
    let mut search = PointSearch::new(order, equations, &set.poles, elements, control)?;
    let has_few_points = has_few_points(ring);
    let is_tiny = size <= TINY_FIELD;
    let ideal = if is_tiny { with_field_equations(&set.ideal, size) } else { set.ideal.clone() };
    let by_basis = |control: &Control| {
        let ideal =
            LocallyClosed { ideal: ideal.clone(), poles: set.poles.clone() }.closure(control)?;
        if is_tiny && ideal.degree(control)? > IBig::from(limits::LIST_LENGTH) {
            return Err(too_many());
        }
        if !has_few_points {
            require_few_values(&ideal, ideal.dimension(control)?.max(0) as usize)?;
        }
        along_basis(&ideal, &set.poles, elements, control)
    };
    let mut along_equations = |turn: &Control| {
        if !search.found.is_empty() {
            // A turn gets half of the free memory, and with less than it needs it would stall.
            control.reserve(2 * search.bytes_needed())?;
            if !has_few_points {
                require_few_values(&set.ideal, ring.arity().saturating_sub(equations.len()))?;
            }
        }
        search.run(&turn.task("listing points")).map(Ok)
    };
    let mut race = Race::new(SCHEDULE, control);
    // Too many points are an answer that ends the race, and not a failure of the rival.
    race.enter(|turn| match by_basis(turn) {
        Err(error) if error == too_many() => Ok(Err(error)),
        outcome => outcome.map(Ok),
    });
    race.against(&mut along_equations, control)?
}
