//! Hensel lifting in K[[y]][x], in cubic time (Bernardin, Monagan).
//!
//! Let f have degree d in x and leading coefficient c(y). Coprime monic factors of f(x, 0) extend to
//! unique monic fᵢ with f = c ∏ fᵢ. They are found one power of y at a time. The product is kept as
//! its values at d + 1 nodes for x, so only series in y are multiplied.
//!
//! Bernardin, "On bivariate Hensel lifting and its parallelization", 1998.

use crate::algebra::Finite;
use crate::algebra::interpolation::{Nodes, distinct_units, powers};
use crate::algebra::univariate::{Dense, Univariate};
use crate::control::{Random, Result, TryVec};

/// For each power of x its coefficient, a polynomial in y.
pub(super) type Bivariate<K> = Vec<Dense<K>>;

/// Values of x that determine a polynomial of the given degree.
pub(super) struct HenselNodes<'a, K: Finite> {
    pub ring: Univariate<'a, K>,
    nodes: Nodes<'a, K>,
    /// The powers of each node.
    powers: Vec<Dense<K>>,
}

/// The factors fᵢ modulo a power of y.
pub(super) struct SeriesFactors<K: Finite> {
    pub precision: usize,
    /// For each fᵢ and each power of y, a polynomial in x.
    layers: Vec<Vec<Dense<K>>>,
    chains: Vec<Chain<K>>,
}

/// The series in y that belong to one node.
struct Chain<K: Finite> {
    /// Each fᵢ, from the top coefficient downwards.
    reversed: Vec<Dense<K>>,
    /// c, c f₀, c f₀ f₁, ….
    products: Vec<Dense<K>>,
}

/// The coefficient of the j-th power in each of these polynomials.
pub(super) fn layer<K: Finite>(ring: &Univariate<K>, f: &[Dense<K>], j: usize) -> Dense<K> {
    let zero = ring.over.zero();
    ring.trimmed(f.iter().map(|c| c.get(j).unwrap_or(&zero).clone()).collect())
}

/// The product of `f` and a series that is given from the top downwards, to the precision of that.
fn series_product<K: Finite>(
    ring: &Univariate<K>,
    f: &[K::Element],
    reversed: &[K::Element],
) -> Result<Dense<K>> {
    let coefficient = |start| ring.control.check().map(|()| ring.over.dot(f, &reversed[start..]));
    (0..reversed.len()).rev().map(coefficient).try_vec()
}

impl<K: Finite> Chain<K> {
    /// The coefficient of yʲ in the whole product, while the fᵢ have none.
    fn predict(&mut self, over: &K, j: usize) -> K::Element {
        for (i, factor) in self.reversed.iter().enumerate() {
            self.products[i + 1][j] = over.dot(&self.products[i], &factor[factor.len() - 1 - j..]);
        }
        self.products[self.reversed.len()][j].clone()
    }

    /// Gives the fᵢ their coefficients of yʲ, after [`Self::predict`].
    fn correct(&mut self, over: &K, j: usize, values: impl Iterator<Item = K::Element>) {
        let mut change: Option<K::Element> = None;
        for (i, (factor, value)) in self.reversed.iter_mut().zip(values).enumerate() {
            let top = factor.len() - 1;
            let mut rise = over.mul(&self.products[i][0], &value);
            if let Some(before) = change {
                rise = over.add(&rise, &over.mul(&before, &factor[top]));
            }
            factor[top - j] = value;
            self.products[i + 1][j] = over.add(&self.products[i + 1][j], &rise);
            change = Some(rise);
        }
    }
}

impl<'a, K: Finite> HenselNodes<'a, K> {
    /// The field has more units than the degree.
    pub fn new(ring: Univariate<'a, K>, degree: usize, random: &mut Random) -> Result<Self> {
        let Univariate { over, control } = ring;
        let count = degree + 1;
        control.reserve(count.saturating_pow(2).saturating_mul(size_of::<K::Element>()))?;
        let points = distinct_units(over, count, random);
        let row = |x| control.check().map(|()| powers(over, x, count));
        let nodes = Nodes::new(over, &points, control)?.expect("the points are distinct");
        Ok(Self { ring, nodes, powers: points.iter().map(row).try_vec()? })
    }

    /// Lifts the monic factors of f(x, 0), which has the full degree, unless two share a root.
    pub fn lift(
        &self,
        f: &Bivariate<K>,
        factors: &[Dense<K>],
        precision: usize,
    ) -> Result<Option<SeriesFactors<K>>> {
        let ring = &self.ring;
        let Univariate { over, control } = *ring;
        // The partial fractions 1/u = Σ sᵢ/uᵢ of u = f(x, 0) exist if its factors uᵢ are coprime.
        let product = layer(ring, f, 0);
        let numerator = |u: &Dense<K>| ring.inverse_mod(&ring.divide(&product, u)?.0, u);
        let inverses: Option<Vec<_>> = factors.iter().map(numerator).collect::<Result<_>>()?;
        let Some(inverses) = inverses else { return Ok(None) };
        let series = (2 * factors.len() + 2) * self.powers.len();
        control.reserve(series.saturating_mul(precision * size_of::<K::Element>()))?;
        let mut lead = f[f.len() - 1].clone();
        lead.resize(precision, over.zero());
        let start = |powers: &Dense<K>| {
            control.check()?;
            let zeros = || vec![vec![over.zero(); precision]; factors.len()];
            let mut chain = Chain::<K> { reversed: zeros(), products: zeros() };
            chain.products.insert(0, lead.clone());
            for (i, factor) in factors.iter().enumerate() {
                let value = over.dot(factor, powers);
                chain.products[i + 1][0] = over.mul(&chain.products[i][0], &value);
                chain.reversed[i][precision - 1] = value;
            }
            Ok(chain)
        };
        let mut chains = self.powers.iter().map(start).try_vec()?;
        let mut layers: Vec<_> = factors.iter().map(|factor| vec![factor.clone()]).collect();
        for j in 1..precision {
            let predict = |chain: &mut Chain<K>| control.check().map(|()| chain.predict(over, j));
            let predicted = chains.iter_mut().map(predict).try_vec()?;
            let error = ring.sub(&layer(ring, f, j), &self.nodes.interpolate(&predicted)?);
            for ((layers, factor), inverse) in layers.iter_mut().zip(factors).zip(&inverses) {
                layers.push(ring.mul_mod(&ring.rem(&error, factor)?, inverse, factor)?);
            }
            for (chain, powers) in chains.iter_mut().zip(&self.powers) {
                control.check()?;
                chain.correct(over, j, layers.iter().map(|layers| over.dot(&layers[j], powers)));
            }
        }
        Ok(Some(SeriesFactors { precision, layers, chains }))
    }

    /// For each fᵢ and each power of y from `lowest` on, that coefficient of f · (∂fᵢ/∂x) / fᵢ.
    pub fn logarithmic_derivatives(
        &self,
        lifting: &SeriesFactors<K>,
        lowest: usize,
    ) -> Result<Vec<Vec<Dense<K>>>> {
        let ring = &self.ring;
        let over = ring.over;
        // At each node, the product of the factors after the present one.
        let mut later = vec![vec![over.one()]; self.powers.len()];
        let mut all = Vec::new();
        for (i, layers) in lifting.layers.iter().enumerate().rev() {
            let derivative: Vec<_> = layers.iter().rev().map(|c| ring.derivative(c)).collect();
            let mut values = vec![Vec::new(); lifting.precision - lowest];
            for ((chain, powers), later) in lifting.chains.iter().zip(&self.powers).zip(&mut later)
            {
                let slope: Dense<K> = derivative.iter().map(|c| over.dot(c, powers)).collect();
                let mut tail = series_product(ring, later, &slope)?;
                tail.reverse();
                for (start, values) in values.iter_mut().rev().enumerate() {
                    values.push(over.dot(&chain.products[i], &tail[start..]));
                }
                *later = series_product(ring, later, &chain.reversed[i])?;
            }
            all.push(values.iter().map(|v| self.nodes.interpolate(v)).try_vec()?);
        }
        all.reverse();
        Ok(all)
    }
}

impl<K: Finite> SeriesFactors<K> {
    /// The product of fᵢ and a polynomial in y, to the precision of the lifting.
    pub fn times(&self, ring: &Univariate<K>, i: usize, c: &[K::Element]) -> Result<Bivariate<K>> {
        let layers = &self.layers[i];
        let zero = ring.over.zero();
        let coefficient = |m: usize| {
            let reversed: Dense<K> =
                layers.iter().rev().map(|layer| layer.get(m).unwrap_or(&zero).clone()).collect();
            Ok(ring.trimmed(series_product(ring, c, &reversed)?))
        };
        (0..layers[0].len()).map(coefficient).try_vec()
    }
}
