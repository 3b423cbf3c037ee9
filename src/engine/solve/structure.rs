//! Systems whose points follow from those of simpler ones.

use super::point::{COORDINATE_BYTES, Solution, too_many};
use super::triangular::Tower;
use crate::algebra::gcd::squarefree_parts;
use crate::algebra::{Polynomial, Ring};
use crate::control::{Control, Result, limits};
use crate::groebner::Block;
use crate::ideal::Submodule;

/// A system with at most this Bézout number is solved as it stands.
const SMALL_BEZOUT: u64 = 16;

/// It gives the points of an ideal, if it finds that they are finitely many.
type Solver<'a> = &'a dyn Fn(&Submodule) -> Result<Option<Vec<Solution>>>;

/// The generators and relations other than zero.
pub(super) fn equations(ideal: &Submodule) -> Vec<Polynomial> {
    ideal.generators_in_cover().into_iter().filter(|f| !f.is_zero()).collect()
}

/// The product of the highest degrees, one for each variable. It bounds the isolated solutions.
pub(super) fn bezout_number(ring: &Ring, equations: &[Polynomial]) -> u64 {
    let mut degrees = Vec::from_iter(equations.iter().filter_map(Polynomial::degree));
    degrees.sort_unstable();
    degrees.iter().rev().take(ring.arity()).fold(1, |all, &d| all.saturating_mul(d))
}

/// The points in no order, if the system is made of simpler ones and `solve` finds theirs.
pub(super) fn points(
    ideal: &Submodule,
    solve: Solver,
    control: &Control,
) -> Result<Option<Vec<Solution>>> {
    let (ring, equations) = (&ideal.ring().cover(), equations(ideal));
    if equations.len() < ring.arity() || bezout_number(ring, &equations) <= SMALL_BEZOUT {
        return Ok(None);
    }
    let is_partition =
        |blocks: &[Block]| blocks.iter().map(|b| b.variables.len()).sum::<usize>() == ring.arity();
    match Block::of(ring, &equations)? {
        blocks if is_partition(&blocks) => by_blocks(ring, &blocks, solve, control),
        // A variable occurs in no equation.
        blocks if !blocks.is_empty() => Ok(None),
        _ if equations.len() > ring.arity() => Ok(None),
        _ => match Tower::of(&equations) {
            Some(tower) if ring.field().is_finite() => tower.points(control).map(Some),
            Some(tower) => match tower.reduced(control)? {
                Some(reduced) => solve(&Submodule::ideal(ring, reduced)),
                None => by_roots(ring, equations, solve, control),
            },
            None => by_roots(ring, equations, solve, control),
        },
    }
}

/// In a complete intersection the length of a local ring is additive in the factors of each
/// equation. So an equation hᵉ has the solutions of h, with e times their multiplicities.
fn by_roots(
    ring: &Ring,
    mut equations: Vec<Polynomial>,
    solve: Solver,
    control: &Control,
) -> Result<Option<Vec<Solution>>> {
    let mut factor = 1usize;
    for f in &mut equations {
        let ends = [f.lm().clone(), f.monomial(f.len() - 1)];
        if ends.iter().all(|m| m.factors().all(|(_, e)| e > 1))
            && let [(root, exponent)] = &squarefree_parts(f, control)?[..]
        {
            (*f, factor) = (root.clone(), factor.saturating_mul(*exponent));
        }
    }
    let points = if factor > 1 { solve(&Submodule::ideal(ring, equations))? } else { None };
    Ok(points.and_then(|points| points.into_iter().map(|point| times(point, factor)).collect()))
}

/// The point with a multiple of its multiplicity, if that is well within a word.
fn times(point: Solution, factor: usize) -> Option<Solution> {
    let product =
        point.multiplicity?.checked_mul(factor).filter(|&product| product < usize::MAX)?;
    Some(Solution { multiplicity: Some(product), ..point })
}

/// The variety is the product of those of the blocks, and the multiplicities multiply.
fn by_blocks(
    ring: &Ring,
    blocks: &[Block],
    solve: Solver,
    control: &Control,
) -> Result<Option<Vec<Solution>>> {
    let mut factors = Vec::new();
    let mut places = vec![(0, 0); ring.arity()];
    for (k, block) in blocks.iter().enumerate() {
        let ideal = Submodule::ideal(&block.system.ring, block.system.generators.clone());
        let Some(points) = solve(&ideal)? else { return Ok(None) };
        block.variables.iter().enumerate().for_each(|(place, &v)| places[v] = (k, place));
        factors.push(points);
    }
    let count = factors.iter().fold(1usize, |count, points| count.saturating_mul(points.len()));
    if count > limits::LIST_LENGTH {
        return Err(too_many());
    }
    control.reserve(count.saturating_mul(ring.arity() * COORDINATE_BYTES))?;
    let mut product = Vec::new();
    for mut number in 0..count {
        control.check()?;
        let mut parts = Vec::new();
        for points in factors.iter().rev() {
            parts.push(&points[number % points.len()]);
            number /= points.len();
        }
        parts.reverse();
        let coordinates = places.iter().map(|&(k, i)| parts[k].coordinates[i].clone()).collect();
        let is_real = parts.iter().all(|part| part.is_real);
        let simple = Solution { coordinates, multiplicity: Some(1), is_real };
        product.push(parts.iter().try_fold(simple, |point, part| times(point, part.multiplicity?)));
    }
    Ok(product.into_iter().collect())
}
