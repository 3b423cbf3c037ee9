//! Generators of the ideal of a lattice, by project-and-lift.
//!
//! Hemmecke and Malkin, "Computing generating sets of lattice ideals and Markov bases of lattices",
//! 2009.
//!
//! The lattice is first projected, without loss, to coordinates in which it has a positive vector u.
//! Modulo x^u - 1 each variable is a unit, so u and a basis generate the ideal. The other coordinates
//! come back one by one. A Gröbner basis for an order that prefers a large value of the next one
//! joins any two congruent monomials by a path on which that value never falls below both ends. So
//! it generates the ideal with that coordinate as well.

use super::completion::Problem;
use super::cone::Cone;
use super::vectors::{Binomial, Comparisons, entry, overflow};
use crate::algebra::Row;
use crate::algebra::number::IBig;
use crate::control::{Control, Result, TryVec};

/// Generators of the ideal of the lattice with this basis, and its widest grading.
pub(super) fn generators(
    basis: &[Vec<i32>],
    coordinates: usize,
    control: &Control,
) -> Result<(Vec<Binomial>, Vec<u64>)> {
    let mut cone = Cone::new(basis, coordinates, control)?;
    let mut projected = Vec::new();
    for v in 0..coordinates {
        if !cone.is_constrained[v] && cone.ray(v, control)?.is_some() {
            cone.is_constrained[v] = true;
        } else if !cone.is_constrained[v] {
            projected.push(v);
        }
    }
    let positive = positive_vector(basis, &mut cone, control)?;
    let mut generators =
        Vec::from_iter(basis.iter().chain([&positive]).map(|vector| Binomial::of_vector(vector)));
    let all = Vec::from_iter(0..coordinates);
    loop {
        let grading = cone.grading(control)?;
        let occurrences = |v: usize| generators.iter().filter(|g| g.0[v] != g.1[v]).count();
        let Some(&next) = projected.iter().min_by_key(|&&v| occurrences(v)) else {
            return Ok((generators, grading));
        };
        if occurrences(next) > 0 {
            let degree = cone.is_constrained.iter().map(|&is| is.into()).collect();
            let ties = (0..coordinates).rev().filter(|&v| cone.is_constrained[v]).map(Row::Down);
            let first = [Row::Down(next), Row::weights(degree, Vec::new())];
            let rows = Vec::from_iter(first.into_iter().chain(ties));
            let order = Comparisons::new(&rows, &all, &generators);
            let projected = projected.clone();
            generators = Problem { generators, order, grading, is_saturated: true, projected }
                .basis(control)?;
        }
        projected.retain(|&v| v != next);
        cone.is_constrained[next] = true;
    }
}

/// A short vector of the lattice that is positive in all constrained coordinates, of which each is
/// positive on some ray. A sum of rays points into the interior of the cone, so far enough out the
/// nearest vector of the lattice lies inside too. Floating point only proposes the candidates.
fn positive_vector(basis: &[Vec<i32>], cone: &mut Cone, control: &Control) -> Result<Vec<i32>> {
    let coordinates = cone.is_constrained.len();
    let constrained = Vec::from_iter((0..coordinates).filter(|&v| cone.is_constrained[v]));
    let mut direction = vec![0.0; coordinates + basis.len()];
    for &v in &constrained {
        if direction[v] < 0.25 {
            let ray = cone.ray(v, control)?.expect("the coordinate is not bounded");
            let ray = Vec::from_iter(ray.iter().map(|e: &IBig| e.to_f64().value()));
            let height = constrained.iter().map(|&w| ray[w]).fold(1.0, f64::max);
            direction.iter_mut().zip(ray).for_each(|(sum, e)| *sum += e / height);
        }
    }
    let mut length = 1.0;
    while length < f64::from(i32::MAX) {
        control.check()?;
        let mut vector = vec![0; coordinates];
        for (coefficient, other) in direction[coordinates..].iter().zip(basis) {
            let factor = i128::from((coefficient * length).round() as i64);
            vector.iter_mut().zip(other).for_each(|(sum, &e)| *sum += factor * i128::from(e));
        }
        if constrained.iter().all(|&v| vector[v] > 0) {
            return vector.into_iter().map(entry).try_vec();
        }
        length *= 1.5;
    }
    Err(overflow())
}
