//! Newton's interpolation in several variables, on a set of exponents that is closed under division.
//!
//! Each variable has nodes x₀, x₁, …. The exponent e stands for the point (x_e₁, x_e₂, …) and for
//! the Newton polynomial w_e = ∏ᵥ (yᵥ - x₀) ⋯ (yᵥ - x_(eᵥ-1)). That vanishes at the points of all
//! exponents that e does not divide. So one value is needed for each exponent, and the way from
//! values to coefficients goes through one variable at a time. A value is a whole row of elements.

use crate::algebra::Coefficients;
use crate::algebra::univariate::Dense;
use crate::control::{Control, Result};
use rustc_hash::FxHashMap;

pub(super) type Exponent = Vec<u32>;

/// The exponents ascend by degree.
#[derive(Clone, Default)]
pub(super) struct Grid {
    pub exponents: Vec<Exponent>,
    places: FxHashMap<Exponent, usize>,
}

fn stepped(e: &[u32], variable: usize, by: i32) -> Exponent {
    let mut next = e.to_vec();
    next[variable] = next[variable].wrapping_add_signed(by);
    next
}

impl Grid {
    pub fn push(&mut self, e: Exponent) {
        self.places.insert(e.clone(), self.exponents.len());
        self.exponents.push(e);
    }

    /// The least exponents outside the grid, among the multiples of those from `start` on.
    pub fn border(&self, start: usize) -> Vec<Exponent> {
        let is_least = |e: &Exponent| {
            (0..e.len()).all(|v| e[v] == 0 || self.places.contains_key(&stepped(e, v, -1)))
        };
        let multiples = |e: &'_ Exponent| {
            let last = e.iter().rposition(|&own| own > 0).unwrap_or(0);
            Vec::from_iter((last..e.len()).map(|v| stepped(e, v, 1)))
        };
        self.exponents[start..].iter().flat_map(multiples).filter(is_least).collect()
    }

    /// The places of the exponents that differ only in one variable, ascending in that.
    fn fibres(&self, variable: usize) -> impl Iterator<Item = Vec<usize>> {
        let above =
            move |&i: &usize| self.places.get(&stepped(&self.exponents[i], variable, 1)).copied();
        let feet = (0..self.exponents.len()).filter(move |&i| self.exponents[i][variable] == 0);
        feet.map(move |foot| std::iter::successors(Some(foot), above).collect())
    }

    /// Turns values into divided differences in one variable.
    pub fn divide_differences<K: Coefficients>(
        &self,
        over: &K,
        rows: &mut [Dense<K>],
        variable: usize,
        nodes: &[K::Element],
        control: &Control,
    ) -> Result<()> {
        for fibre in self.fibres(variable) {
            for j in 1..fibre.len() {
                // The rows before are coefficients already, and w_i has these values at node j.
                let weights = newton_values(over, nodes, j);
                for i in 0..j {
                    subtract(over, rows, fibre[j], &weights[i], fibre[i], control)?;
                }
                let unit = &over.inv(&weights[j]);
                rows[fibre[j]].iter_mut().for_each(|c| *c = over.mul(c, unit));
            }
        }
        Ok(())
    }

    /// Turns the coefficients of Newton's polynomials in one variable into those of its powers.
    pub fn expand<K: Coefficients>(
        &self,
        over: &K,
        rows: &mut [Dense<K>],
        variable: usize,
        node: impl Fn(usize) -> K::Element,
        control: &Control,
    ) -> Result<()> {
        for fibre in self.fibres(variable) {
            for i in (0..fibre.len() - 1).rev() {
                for pair in fibre[i..].windows(2) {
                    subtract(over, rows, pair[0], &node(i), pair[1], control)?;
                }
            }
        }
        Ok(())
    }

    /// The coefficient of w_e in a function that has this value at the point of e, and these
    /// coefficients at the exponents of the grid.
    pub fn next_coefficient<K: Coefficients>(
        &self,
        over: &K,
        nodes: &[Dense<K>],
        known: &[K::Element],
        (e, value): (&[u32], &K::Element),
    ) -> K::Element {
        let weights = nodes.iter().zip(e).map(|(own, &j)| newton_values(over, own, j as usize));
        let weights: Vec<_> = weights.collect();
        let newton = |d: &[u32]| {
            d.iter().zip(&weights).fold(over.one(), |w, (&i, own)| over.mul(&w, &own[i as usize]))
        };
        let divides = |(d, _): &(&Exponent, _)| d.iter().zip(e).all(|(i, j)| i <= j);
        let lower = self.exponents.iter().zip(known).filter(divides);
        let rest =
            lower.fold(value.clone(), |rest, (d, c)| over.sub(&rest, &over.mul(c, &newton(d))));
        over.div(&rest, &newton(e))
    }
}

/// The values of w₀, …, w_j in one variable at its node j.
fn newton_values<K: Coefficients>(over: &K, nodes: &[K::Element], j: usize) -> Dense<K> {
    let mut values = vec![over.one()];
    for i in 0..j {
        values.push(over.mul(&values[i], &over.sub(&nodes[j], &nodes[i])));
    }
    values
}

fn subtract<K: Coefficients>(
    over: &K,
    rows: &mut [Dense<K>],
    target: usize,
    factor: &K::Element,
    source: usize,
    control: &Control,
) -> Result<()> {
    let [target, source] = rows.get_disjoint_mut([target, source]).expect("the rows differ");
    over.subtract_multiple(target, factor, source);
    control.check()
}
