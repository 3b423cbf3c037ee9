//! Which of the factors over K[[y]] belong together, by linear algebra (Belabas, van Hoeij, Klüners
//! and Steel; Lecerf).
//!
//! If g = ∏ fᵢ^μᵢ, times a series in y, divides f, then Σ μᵢ f · (∂fᵢ/∂x) / fᵢ = f · (∂g/∂x) / g. That
//! is a polynomial, and x times it lies in the Newton polygon of f. So each coefficient outside
//! gives an equation for μ. Two factors on which all solutions agree belong to the same g. This holds
//! at any precision and in any characteristic. Beyond the precision 2 deg_x f deg_y f the converse
//! holds too, and mostly far earlier.
//!
//! Belabas, van Hoeij, Klüners and Steel, "Factoring polynomials over global fields", 2009.

use super::hensel::{HenselNodes, SeriesFactors};
use crate::algebra::Finite;
use crate::algebra::univariate::Dense;
use crate::control::Result;

/// Cuts a space, given by a basis, with the kernel of a linear form.
fn impose<K: Finite>(over: &K, basis: &mut Vec<Dense<K>>, form: &[K::Element]) {
    let zero = over.zero();
    let Some(place) = basis.iter().position(|vector| over.dot(vector, form) != zero) else {
        return;
    };
    let pivot = basis.remove(place);
    let scale = over.inv(&over.dot(&pivot, form));
    for vector in &mut basis[place..] {
        let multiple = over.mul(&over.dot(vector, form), &scale);
        over.subtract_multiple(vector, &multiple, &pivot);
    }
}

/// A partition of the lifted factors such that each factor of f is a union of blocks. Above xᵐ⁺¹
/// the Newton polygon has no higher point than `heights[m]`.
pub(super) fn blocks<K: Finite>(
    grid: &HenselNodes<K>,
    lifting: &SeriesFactors<K>,
    heights: &[usize],
) -> Result<Vec<Vec<usize>>> {
    let over = grid.ring.over;
    let zero = over.zero();
    let lowest = heights.iter().min().map_or(0, |least| least + 1);
    let derivatives = grid.logarithmic_derivatives(lifting, lowest)?;
    let count = derivatives.len();
    let unit_vector = |i| (0..count).map(|k| over.integer((k == i).into())).collect();
    let mut solutions: Vec<Dense<K>> = (0..count).map(unit_vector).collect();
    for j in lowest..lifting.precision {
        for m in (0..heights.len()).filter(|&m| heights[m] < j) {
            grid.ring.control.check()?;
            let coefficient =
                |layers: &Vec<Dense<K>>| layers[j - lowest].get(m).unwrap_or(&zero).clone();
            impose(over, &mut solutions, &derivatives.iter().map(coefficient).collect::<Vec<_>>());
        }
    }
    let mut blocks: Vec<Vec<usize>> = Vec::new();
    for i in 0..count {
        match blocks.iter_mut().find(|block| solutions.iter().all(|mu| mu[block[0]] == mu[i])) {
            Some(block) => block.push(i),
            None => blocks.push(vec![i]),
        }
    }
    Ok(blocks)
}
