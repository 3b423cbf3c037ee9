//! Newton's interpolation in several variables, on a set of exponents that is closed under division.
//!
//! Each variable has nodes x₀, x₁, …. The exponent e stands for the point (x_e₁, x_e₂, …) and for
//! the Newton polynomial w_e = ∏ᵥ (yᵥ - x₀) ⋯ (yᵥ - x_(eᵥ-1)). That vanishes at the points of all
//! exponents that e does not divide. So one value is needed for each exponent, and the way from
//! values to coefficients goes through one variable at a time (Werner, "Remarks on Newton type
//! multivariate interpolation for subsets of grids", 1980).

use crate::algebra::univariate::Dense;
use crate::algebra::{Coefficients, Modulus};
use crate::control::{Control, Result, TryVec};
use rustc_hash::FxHashSet;

pub(super) type Exponent = Vec<u32>;

/// For each variable its lines: the places of the exponents that differ only there, ascending.
pub(crate) struct NewtonGrid(Vec<Vec<Vec<usize>>>);

impl NewtonGrid {
    /// There is at least one exponent, and each comes after its divisors.
    pub fn new(exponents: &[Exponent], control: &Control) -> Result<Self> {
        let lines = |v: usize| {
            let others = |i: usize| (&exponents[i][..v], &exponents[i][v + 1..]);
            let mut places: Vec<usize> = (0..exponents.len()).collect();
            control.sort(&mut places, |&a, &b| (others(a), a).cmp(&(others(b), b)))?;
            Ok(places.chunk_by(|&a, &b| others(a) == others(b)).map(<[usize]>::to_vec).collect())
        };
        (0..exponents[0].len()).map(lines).try_vec().map(Self)
    }

    /// Turns the coefficients of Newton's polynomials into those of monomials, by Horner's rule. In
    /// the variable v, `step(v, [a, b], k)` subtracts xₖ times the value at b from that at a.
    fn expand(
        &self,
        mut step: impl FnMut(usize, [usize; 2], usize),
        control: &Control,
    ) -> Result<()> {
        for (v, line) in self.lines() {
            for k in (0..line.len() - 1).rev() {
                control.check()?;
                line[k..].windows(2).for_each(|pair| step(v, [pair[0], pair[1]], k));
            }
        }
        Ok(())
    }

    fn lines(&self) -> impl Iterator<Item = (usize, &Vec<usize>)> {
        self.0.iter().enumerate().flat_map(|(v, lines)| lines.iter().map(move |line| (v, line)))
    }

    /// Replaces each value by the coefficient of its monomial, for the nodes 0, 1, 2, ….
    pub fn interpolate_at_integers(
        &self,
        values: &mut [u64],
        p: Modulus,
        control: &Control,
    ) -> Result<()> {
        let longest = self.lines().map(|(_, line)| line.len()).max().unwrap_or(0);
        let inverses: Vec<u64> = (1..longest as u64).map(|k| p.inverse(k)).collect();
        for (_, line) in self.lines() {
            for k in 1..line.len() {
                control.check()?;
                for i in (k..line.len()).rev() {
                    let difference = p.sub(&values[line[i]], &values[line[i - 1]]);
                    values[line[i]] = p.mul(&difference, &inverses[k - 1]);
                }
            }
        }
        let subtract = |_, [a, b]: [usize; 2], k: usize| {
            values[a] = p.sum(values[a], p.product(p.negative(k as u64), values[b]));
        };
        self.expand(subtract, control)
    }

    /// The same for whole rows of values, and any distinct nodes for each variable.
    pub(super) fn interpolate_rows<K: Coefficients>(
        &self,
        over: &K,
        rows: &mut [Dense<K>],
        nodes: &[Dense<K>],
        control: &Control,
    ) -> Result<()> {
        let mut multiple = Vec::new();
        for (lines, x) in self.0.iter().zip(nodes) {
            // The values of wₖ at the nodes. The row k has lost all lower terms when its turn comes.
            let mut newton = vec![over.one(); lines.iter().map(Vec::len).max().unwrap_or(0)];
            for k in 0..newton.len() {
                let opposite_inverse = over.neg(&over.inv(&newton[k]));
                for line in lines.iter().filter(|line| line.len() > k) {
                    control.check()?;
                    if k > 0 {
                        multiple.clear();
                        multiple.resize(rows[line[k]].len(), over.zero());
                        over.subtract_multiple(&mut multiple, &opposite_inverse, &rows[line[k]]);
                        std::mem::swap(&mut multiple, &mut rows[line[k]]);
                    }
                    for (&later, value) in line.iter().zip(&newton).skip(k + 1) {
                        let [a, b] =
                            rows.get_disjoint_mut([later, line[k]]).expect("the places differ");
                        over.subtract_multiple(a, value, b);
                    }
                }
                newton
                    .iter_mut()
                    .zip(x)
                    .for_each(|(w, node)| *w = over.mul(w, &over.sub(node, &x[k])));
            }
        }
        self.expand_rows(over, rows, &|v, k| nodes[v][k].clone(), control)
    }

    /// [`Self::expand`] for rows of coefficients. `node(v, k)` is the xₖ of the variable v.
    pub(super) fn expand_rows<K: Coefficients>(
        &self,
        over: &K,
        rows: &mut [Dense<K>],
        node: &dyn Fn(usize, usize) -> K::Element,
        control: &Control,
    ) -> Result<()> {
        let subtract = |v, places: [usize; 2], k| {
            let [a, b] = rows.get_disjoint_mut(places).expect("the places differ");
            over.subtract_multiple(a, &node(v, k), b);
        };
        self.expand(subtract, control)
    }
}

/// The exponents of the next degree all of whose divisors of this degree are in `layer`.
pub(super) fn next_layer(layer: &[Exponent]) -> Vec<Exponent> {
    let stepped = |e: &Exponent, v: usize, by: i32| {
        let mut next = e.clone();
        next[v] = next[v].wrapping_add_signed(by);
        next
    };
    let present = FxHashSet::from_iter(layer);
    let has_divisors =
        |e: &Exponent| (0..e.len()).all(|v| e[v] == 0 || present.contains(&stepped(e, v, -1)));
    let multiples = layer.iter().flat_map(|e| {
        let last = e.iter().rposition(|&power| power > 0).unwrap_or(0);
        (last..e.len()).map(move |v| stepped(e, v, 1))
    });
    multiples.filter(has_divisors).collect()
}

/// The coefficient of w_e in a function that has this value at the point of e, and the `known`
/// coefficients at the exponents of a grid that holds all proper divisors of e.
pub(super) fn next_coefficient<K: Coefficients>(
    over: &K,
    nodes: &[Dense<K>],
    (grid, known): (&[Exponent], &[K::Element]),
    (e, value): (&[u32], &K::Element),
) -> K::Element {
    // For each variable, the values of w₀, …, wⱼ at the node j that e has there.
    let at_node = |(x, &j): (&Dense<K>, &u32)| {
        let mut values = vec![over.one()];
        for i in 0..j as usize {
            values.push(over.mul(&values[i], &over.sub(&x[j as usize], &x[i])));
        }
        values
    };
    let weights: Vec<_> = nodes.iter().zip(e).map(at_node).collect();
    let newton = |d: &[u32]| {
        d.iter().zip(&weights).fold(over.one(), |w, (&i, values)| over.mul(&w, &values[i as usize]))
    };
    let divides = |(d, _): &(&Exponent, _)| d.iter().zip(e).all(|(i, j)| i <= j);
    let lower = grid.iter().zip(known).filter(divides);
    let rest = lower.fold(value.clone(), |rest, (d, c)| over.sub(&rest, &over.mul(c, &newton(d))));
    over.div(&rest, &newton(e))
}
