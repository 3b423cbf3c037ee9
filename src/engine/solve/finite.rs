//! All points over a finite field, in any dimension.
//!
//! In dimension zero they come from a basis, with their multiplicities. Otherwise they come from a
//! search along a lex basis. Over a small field a basis can cost far more than trying all points,
//! so there a search along the equations themselves takes turns with the basis.

use super::elements::Elements;
use super::in_field;
use super::point::{Coordinate, Solution};
use super::problem::LocallyClosed;
use super::search::{PointSearch, too_many};
use crate::algebra::number::{IBig, UBig};
use crate::algebra::{Matrix, Monomial, OrderSpec, Polynomial, Ring, Scalar, factor};
use crate::control::{Control, Error, Race, Result, Schedule, TryVec, limits};
use crate::ideal::Submodule;
use std::time::Duration;

/// Up to this size of the field, a search without a basis may win.
const SMALL_FIELD: usize = 64;
/// Up to this size, the equations x^q = x make a basis cheaper.
const TINY_FIELD: usize = 5;
/// A basis is within reach for a system with at most this Bézout number.
const TAME_BEZOUT: u64 = 1 << 10;
/// The time that the basis of any other system gets before a search or the equations x^q = x are
/// tried, which may give its points far sooner.
const TIME_FOR_MULTIPLICITIES: Duration = Duration::from_millis(500);
/// So many points can be tried in seconds, however many of them are solutions.
const FEW_POINTS: u32 = 1 << 25;
/// The search along the equations goes first, and a basis gets a quarter as much time.
const SCHEDULE: Schedule = Schedule {
    head_start: Duration::from_millis(200),
    first_slice: Duration::from_millis(50),
    growth: 4,
    main_share: 4,
};

fn small_size(ring: &Ring) -> Option<usize> {
    let size = usize::try_from(ring.field().size()?).ok()?;
    (size <= SMALL_FIELD && ring.arity() > 0).then_some(size)
}

fn has_few_points(ring: &Ring) -> bool {
    ring.field().size().is_some_and(|size| size.pow(ring.arity()) <= UBig::from(FEW_POINTS))
}

/// The sorted points. Unless a search found them, they come with the ideal of dimension zero from
/// which they were read.
pub(super) fn points(
    set: &LocallyClosed,
    control: &Control,
) -> Result<(Vec<Solution>, Option<Submodule>)> {
    let ring = set.ideal.ring();
    let listed = |codes: &[u64], multiplicity| {
        let solution = |point: &[u64]| {
            control.check()?;
            let coordinate = |&code| Coordinate::InField(Scalar::from_word(code));
            let coordinates = point.iter().map(coordinate).collect();
            Ok(Solution { coordinates, multiplicity, is_real: true })
        };
        Ok((codes.chunks(ring.arity()).map(solution).try_vec()?, None))
    };
    let Some(size) = small_size(ring) else {
        let ideal = set.closure(control)?;
        if ideal.dimension(control)? <= 0 {
            return Ok((in_field::points(&ideal, control)?, Some(ideal)));
        }
        require_few_values(&ideal, ideal.dimension(control)? as usize)?;
        let elements = Elements::new(ring.field(), control)?;
        return listed(&along_basis(&ideal, &set.poles, &elements, control)?, None);
    };
    if is_plainly_reduced(&set.ideal, control)? {
        return listed(&in_turns(set, size, control)?, Some(1));
    }
    let equations = equations(&set.ideal);
    // By Krull's theorem fewer equations have no isolated solution.
    if equations.len() < ring.arity() {
        return listed(&in_turns(set, size, control)?, None);
    }
    let mut searched = None;
    // The points and the ideal of the set, if the set has dimension zero.
    let by_basis = |control: &Control| {
        let ideal = set.closure(control)?;
        if ideal.dimension(control)? > 0 {
            return Ok(None);
        }
        Ok(Some((in_field::points(&ideal, control)?, ideal)))
    };
    let in_time = match favours_search(ring, &equations) {
        true => control.try_within_time(TIME_FOR_MULTIPLICITIES, by_basis)?,
        false => Some(by_basis(control)?),
    };
    let found = match in_time {
        Some(found) => found,
        None => {
            let codes = searched.insert(in_turns(set, size, control)?);
            if are_simple(ring, &equations, codes, control)? {
                return listed(codes, Some(1));
            }
            by_basis(control)?
        }
    };
    match (found, searched) {
        (Some((points, ideal)), _) => Ok((points, Some(ideal))),
        (None, Some(codes)) => listed(&codes, None),
        (None, None) => listed(&in_turns(set, size, control)?, None),
    }
}

fn equations(ideal: &Submodule) -> Vec<Polynomial> {
    ideal.generators_in_cover().into_iter().filter(|f| !f.is_zero()).collect()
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

/// Whether a basis of these equations may be out of reach, while their points are not.
fn favours_search(ring: &Ring, equations: &[Polynomial]) -> bool {
    let mut degrees = Vec::from_iter(equations.iter().filter_map(Polynomial::degree));
    degrees.sort_unstable();
    let bezout =
        degrees.iter().rev().take(ring.arity()).fold(1u64, |all, &d| all.saturating_mul(d));
    let is_tiny = small_size(ring).is_some_and(|size| size <= TINY_FIELD);
    bezout > TAME_BEZOUT && (has_few_points(ring) || is_tiny)
}

/// Whether the Jacobian matrix has full rank at each point, which is then isolated and simple.
fn are_simple(
    ring: &Ring,
    equations: &[Polynomial],
    codes: &[u64],
    control: &Control,
) -> Result<bool> {
    let scalars = &Ring::scalars(ring.field().clone());
    for point in codes.chunks(ring.arity()) {
        let point =
            Vec::from_iter(point.iter().map(|&code| scalars.constant(Scalar::from_word(code))));
        let entry = |i: usize, v| equations[i].derivative(v).substitute(scalars, &point, control);
        let jacobian = Matrix::try_from_fn(scalars, equations.len(), ring.arity(), entry)?;
        if jacobian.rank(control)? < ring.arity() {
            return Ok(false);
        }
    }
    Ok(true)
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
    let mut search = PointSearch::new(ring, &basis, poles, elements, control)?;
    search.run(control).map(|()| search.found)
}

/// The ideal of the points with coordinates in a field of this size. Its degree counts them.
fn with_field_equations(ideal: &Submodule, size: usize) -> Submodule {
    let ring = ideal.ring().cover();
    let equation =
        |v| ring.monomial(Monomial::power(ring.arity(), v, size as u32)).sub(&ring.variable(v));
    let generators = equations(ideal).into_iter().chain((0..ring.arity()).map(equation));
    Submodule::ideal(&ring, Vec::from_iter(generators))
}

/// The codes of the points over a small field. The search along a basis is a rival of the search
/// along the equations.
fn in_turns(set: &LocallyClosed, size: usize, control: &Control) -> Result<Vec<u64>> {
    let (ring, equations) = (set.ideal.ring(), equations(&set.ideal));
    let elements = Elements::new(ring.field(), control)?;
    let mut search = PointSearch::new(ring, &equations, &set.poles, &elements, control)?;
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
        along_basis(&ideal, &set.poles, &elements, control)
    };
    let mut race = Race::new(SCHEDULE, control);
    // Too many points are an answer that ends the race, and not a failure of the rival.
    race.enter(|turn| match by_basis(turn) {
        Err(error) if error == too_many() => Ok(Err(error)),
        outcome => outcome.map(Ok),
    });
    let mut along_equations = |turn: &Control| {
        if !search.found.is_empty() {
            // A turn gets half of the free memory, and with less than it needs it would stall.
            control.reserve(2 * search.bytes_needed())?;
            if !has_few_points {
                require_few_values(&set.ideal, ring.arity().saturating_sub(equations.len()))?;
            }
        }
        search.run(&turn.task("listing points"))?;
        Ok(Ok(std::mem::take(&mut search.found)))
    };
    race.against(&mut along_equations, control)?
}
