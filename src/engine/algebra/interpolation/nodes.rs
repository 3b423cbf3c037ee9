//! Interpolation in one variable, and its transpose, which solves Zippel's Vandermonde systems.
//!
//! With M = ∏ (T - xᵢ) and Mᵢ = M / (T - xᵢ), Lagrange's formula is f = Σ f(xᵢ) Mᵢ / Mᵢ(xᵢ). And the
//! linear form λ: f ↦ Σ cᵢ f(xᵢ) has λ(Mᵢ) = cᵢ Mᵢ(xᵢ). For a few nodes both are products with the
//! matrix of the Mᵢ. Many nodes are halved, in a tree of subproducts (von zur Gathen and Gerhard,
//! "Modern Computer Algebra", chapter 10).

use crate::algebra::univariate::{Dense, Univariate};
use crate::algebra::{Coefficients, Finite};
use crate::control::{Control, Random, Result, TryVec};

/// The most nodes that share one matrix, which then still fits the cache.
const LEAF: usize = 96;

/// f(x), by Horner's rule.
pub(crate) fn value_at<K: Coefficients>(over: &K, f: &[K::Element], x: &K::Element) -> K::Element {
    let Some((top, lower)) = f.split_last() else { return over.zero() };
    lower.iter().rev().fold(top.clone(), |value, c| over.add(&over.mul(&value, x), c))
}

/// The first `count` of 1, x, x², ….
pub fn powers<K: Coefficients>(over: &K, x: &K::Element, count: usize) -> Dense<K> {
    let mut powers = Vec::with_capacity(count);
    powers.extend(std::iter::successors(Some(over.one()), |y| Some(over.mul(y, x))).take(count));
    powers
}

/// The inverses of units, by one inversion and three products for each (Montgomery's trick).
pub(crate) fn inverses<K: Coefficients>(over: &K, units: &[K::Element]) -> Dense<K> {
    let mut product = over.one();
    let product_before = |unit| {
        let next = over.mul(&product, unit);
        std::mem::replace(&mut product, next)
    };
    let mut inverses: Dense<K> = units.iter().map(product_before).collect();
    let mut inverse = over.inv(&product);
    for (before, unit) in inverses.iter_mut().zip(units).rev() {
        *before = over.mul(before, &inverse);
        inverse = over.mul(&inverse, unit);
    }
    inverses
}

/// Distinct random units, of a field that has at least so many.
pub(crate) fn distinct_units<K: Finite>(over: &K, count: usize, random: &mut Random) -> Dense<K> {
    let mut seen = rustc_hash::FxHashSet::from_iter([over.zero()]);
    let draws = std::iter::repeat_with(|| over.draw(random));
    draws.filter(|x| seen.insert(x.clone())).take(count).collect()
}

/// Distinct elements x₀, …, xₙ₋₁ of a field, prepared for many lists of values.
pub(crate) struct Nodes<'a, K: Coefficients> {
    ring: Univariate<'a, K>,
    tree: Tree<K>,
    /// The 1 / Mᵢ(xᵢ).
    weights: Dense<K>,
}

struct Tree<K: Coefficients> {
    /// The product M for the nodes of this tree.
    product: Dense<K>,
    branches: Branches<K>,
}

enum Branches<K: Coefficients> {
    /// The square matrix whose row i is Mᵢ, and its transpose.
    Leaf {
        rows: Dense<K>,
        columns: Dense<K>,
    },
    Halves(Box<[Tree<K>; 2]>),
}

impl<'a, K: Coefficients> Nodes<'a, K> {
    /// `None` if two of the nodes are equal.
    pub fn new(over: &'a K, nodes: &[K::Element], control: &'a Control) -> Result<Option<Self>> {
        control.reserve(2 * nodes.len().min(LEAF) * size_of_val(nodes))?;
        let ring = Univariate::new(over, control);
        let tree = Tree::new(&ring, nodes)?;
        let values = tree.values(&ring, &ring.derivative(&tree.product), nodes)?;
        let are_distinct = !values.contains(&over.zero());
        Ok(are_distinct.then(|| Self { ring, tree, weights: inverses(over, &values) }))
    }

    /// ∏ (T - xᵢ).
    pub fn product(&self) -> &[K::Element] {
        &self.tree.product
    }

    /// The polynomial of degree below n with these n values, without zeros at its end.
    pub fn interpolate(&self, values: &[K::Element]) -> Result<Dense<K>> {
        Ok(self.ring.trimmed(self.tree.combination(&self.ring, &self.weighted(values))?))
    }

    /// [`Self::interpolate`] for each column of a matrix that has a row for each node. The result
    /// is a matrix of the same shape, with a row for each power, and is given row after row.
    pub fn interpolate_rows(&self, rows: &[Dense<K>]) -> Result<Dense<K>> {
        let zero = self.ring.over.zero();
        let width = rows.first().map_or(0, Vec::len);
        let mut all = vec![zero.clone(); rows.len() * width];
        let mut values = Vec::with_capacity(rows.len());
        for j in (0..width).filter(|&j| rows.iter().any(|row| row[j] != zero)) {
            values.clear();
            let weighted = |(row, w): (&Dense<K>, _)| self.ring.over.mul(&row[j], w);
            values.extend(rows.iter().zip(&self.weights).map(weighted));
            let f = self.tree.combination(&self.ring, &values)?;
            all[j..].iter_mut().step_by(width).zip(f).for_each(|(entry, c)| *entry = c);
        }
        Ok(all)
    }

    /// The cᵢ with Σ cᵢ xᵢʲ = `sums[j]` for all j below n. Later sums are not read.
    pub fn solve_transposed(&self, sums: &[K::Element]) -> Result<Dense<K>> {
        Ok(self.weighted(&self.tree.images(&self.ring, &sums[..self.weights.len()])?))
    }

    /// Whether all these sums are Σ cᵢ xᵢʲ for some cᵢ. Each beyond the first n is a condition.
    pub fn explains(&self, sums: &[K::Element]) -> bool {
        let (over, product) = (self.ring.over, &self.tree.product);
        sums.windows(product.len()).all(|window| over.dot(window, product) == over.zero())
    }

    fn weighted(&self, values: &[K::Element]) -> Dense<K> {
        debug_assert_eq!(values.len(), self.weights.len());
        values.iter().zip(&self.weights).map(|(v, w)| self.ring.over.mul(v, w)).collect()
    }
}

impl<K: Coefficients> Tree<K> {
    fn new(ring: &Univariate<K>, nodes: &[K::Element]) -> Result<Self> {
        let over = ring.over;
        let count = nodes.len();
        if count > LEAF {
            let (left, right) = nodes.split_at(count / 2);
            let halves = [Self::new(ring, left)?, Self::new(ring, right)?];
            let product = ring.mul(&halves[0].product, &halves[1].product)?;
            return Ok(Self { product, branches: Branches::Halves(Box::new(halves)) });
        }
        let mut product = vec![over.one()];
        for x in nodes {
            ring.control.check()?;
            product.insert(0, over.zero());
            for j in 1..product.len() {
                product[j - 1] = over.sub(&product[j - 1], &over.mul(x, &product[j]));
            }
        }
        // Synthetic division by all the T - xᵢ at once, from the top coefficient downwards.
        let mut columns = vec![over.one(); count * count];
        for j in (1..count).rev() {
            ring.control.check()?;
            for (i, x) in nodes.iter().enumerate() {
                let carried = over.mul(x, &columns[j * count + i]);
                columns[(j - 1) * count + i] = over.add(&product[j], &carried);
            }
        }
        let rows = (0..count).flat_map(|i| columns[i..].iter().step_by(count)).cloned().collect();
        Ok(Self { product, branches: Branches::Leaf { rows, columns } })
    }

    fn len(&self) -> usize {
        self.product.len() - 1
    }

    /// The values of `f` at the nodes of this tree.
    fn values(
        &self,
        ring: &Univariate<K>,
        f: &[K::Element],
        nodes: &[K::Element],
    ) -> Result<Dense<K>> {
        let f = ring.rem(f, &self.product)?;
        let Branches::Halves(halves) = &self.branches else {
            let mut values = vec![ring.over.zero(); nodes.len()];
            for c in f.iter().rev() {
                for (value, x) in values.iter_mut().zip(nodes) {
                    *value = ring.over.add(&ring.over.mul(value, x), c);
                }
            }
            return Ok(values);
        };
        let (left, right) = nodes.split_at(halves[0].len());
        Ok([halves[0].values(ring, &f, left)?, halves[1].values(ring, &f, right)?].concat())
    }

    /// Σ cᵢ Mᵢ, perhaps with zeros at its end.
    fn combination(&self, ring: &Univariate<K>, factors: &[K::Element]) -> Result<Dense<K>> {
        match &self.branches {
            Branches::Leaf { columns, .. } => matrix_times(ring, columns, factors),
            Branches::Halves(halves) => {
                let [left, right] = &**halves;
                let (low, high) = factors.split_at(left.len());
                let low = ring.mul(&left.combination(ring, low)?, &right.product)?;
                Ok(ring.add(&low, &ring.mul(&right.combination(ring, high)?, &left.product)?))
            }
        }
    }

    /// The λ(Mᵢ) for the linear form with λ(Tʲ) = `form[j]`. Each half goes on with the form
    /// f ↦ λ(f · the product of the other half).
    fn images(&self, ring: &Univariate<K>, form: &[K::Element]) -> Result<Dense<K>> {
        match &self.branches {
            Branches::Leaf { rows, .. } => matrix_times(ring, rows, form),
            Branches::Halves(halves) => {
                let [left, right] = &**halves;
                let low = left.images(ring, &middle_product(ring, form, &right.product)?)?;
                let high = right.images(ring, &middle_product(ring, form, &left.product)?)?;
                Ok([low, high].concat())
            }
        }
    }
}

/// A square matrix, given row by row, times a vector.
fn matrix_times<K: Coefficients>(
    ring: &Univariate<K>,
    matrix: &[K::Element],
    vector: &[K::Element],
) -> Result<Dense<K>> {
    ring.control.check()?;
    Ok(matrix.chunks_exact(vector.len().max(1)).map(|row| ring.over.dot(row, vector)).collect())
}

/// The dot products of `short` with each stretch of `long` that has its length.
fn middle_product<K: Coefficients>(
    ring: &Univariate<K>,
    long: &[K::Element],
    short: &[K::Element],
) -> Result<Dense<K>> {
    if short.len() < ring.over.fast_division_from() {
        let dot = |window| ring.control.check().map(|()| ring.over.dot(window, short));
        return long.windows(short.len()).map(dot).try_vec();
    }
    let mut product = ring.mul(long, &short.iter().rev().cloned().collect::<Vec<_>>())?;
    product.resize(long.len(), ring.over.zero());
    Ok(product.split_off(short.len() - 1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Modulus;

    #[test]
    fn values_and_power_sums_give_back_their_coefficients() {
        let mut random = Random::with_seed(1);
        let control = &Control::default();
        let p = &Modulus::new(32003);
        for count in [0, 1, 2, 7, 2 * LEAF + 5, 2 * p.fast_division_from() + 1] {
            let points = distinct_units(p, count, &mut random);
            let nodes = Nodes::new(p, &points, control).unwrap().unwrap();
            let f = distinct_units(p, count, &mut random);
            let values: Vec<u64> = points.iter().map(|x| value_at(p, &f, x)).collect();
            assert_eq!(nodes.interpolate(&values).as_ref(), Ok(&f));

            let mut sums = vec![0; count + 2];
            for (x, c) in points.iter().zip(&f) {
                p.subtract_multiple(&mut sums, &p.neg(c), &powers(p, x, count + 2));
            }
            assert_eq!(nodes.solve_transposed(&sums), Ok(f));
            assert!(nodes.explains(&sums));
            sums[count + 1] = p.sum(sums[count + 1], 1);
            assert!(!nodes.explains(&sums));
        }
        assert!(Nodes::new(p, &[3, 0, 3], control).unwrap().is_none());
    }
}
