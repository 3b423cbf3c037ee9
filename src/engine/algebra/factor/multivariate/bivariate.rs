//! The factors of a polynomial in x and y over a finite field, from those at y = 1.
//!
//! The polynomial is expanded in powers of y - 1, and its monic factors are lifted. One that belongs
//! to a true factor g is g / lc(g). So g is the primitive part of its product with lc(f), and no
//! leading coefficient has to be known beforehand.

use super::hensel::{Bivariate, HenselNodes, SeriesFactors, layer};
use super::recombination::blocks;
use crate::algebra::Finite;
use crate::algebra::number::hull::{heights, upper_hull};
use crate::algebra::univariate::{Dense, Univariate};
use crate::control::{Result, TryVec};

/// Recombination first looks so many powers of y beyond the lowest point of the Newton polygon,
/// and then so many times further in each round. All early rounds cost less than the full lifting.
const LOOK_AHEAD: usize = 4;

/// The number of powers of y up to the highest one that occurs.
pub(super) fn length_in_y<T>(f: &[Vec<T>]) -> usize {
    f.iter().map(Vec::len).max().unwrap_or(0)
}

/// Replaces y by y + 1 if `step` adds, and by y - 1 if it subtracts. It keeps `precision` powers.
fn shift<K: Finite>(
    ring: &Univariate<K>,
    f: &Bivariate<K>,
    precision: usize,
    step: impl Fn(&K, &K::Element, &K::Element) -> K::Element,
) -> Result<Bivariate<K>> {
    let shifted = |c: &Dense<K>| {
        let mut c = c.clone();
        for done in 0..precision.min(c.len()) {
            ring.control.check()?;
            let mut above = ring.over.zero();
            for entry in c[done..].iter_mut().rev() {
                above = step(ring.over, entry, &above);
                *entry = above.clone();
            }
        }
        c.truncate(precision);
        Ok(ring.trimmed(c))
    };
    f.iter().map(shifted).try_vec()
}

/// The greatest common divisor of the coefficients, up to a unit.
fn content<K: Finite>(ring: &Univariate<K>, f: &Bivariate<K>) -> Result<Dense<K>> {
    let mut content = Vec::new();
    for c in f.iter().rev() {
        content = ring.gcd(c, &content)?;
        if content.len() == 1 {
            break;
        }
    }
    Ok(content)
}

/// The primitive polynomial that the i-th lifted factor stands for, if it stands for any.
fn candidate<K: Finite>(
    ring: &Univariate<K>,
    f: &Bivariate<K>,
    lifting: &SeriesFactors<K>,
    i: usize,
) -> Result<Bivariate<K>> {
    let multiple = lifting.times(ring, i, &f[f.len() - 1])?;
    match &content(ring, &multiple)?[..] {
        [_] => Ok(multiple),
        content => multiple.iter().map(|c| Ok(ring.divide(c, content)?.0)).try_vec(),
    }
}

/// The factors of a primitive f, if each lifted factor stands for one.
///
/// The candidates multiply to f times a series. Equal leading coefficients make that a constant,
/// and equal degrees in y then make the congruence an equation.
fn true_factors<K: Finite>(
    ring: &Univariate<K>,
    f: &Bivariate<K>,
    lifting: &SeriesFactors<K>,
    count: usize,
) -> Result<Option<Vec<Bivariate<K>>>> {
    let mut factors = Vec::new();
    let mut lead = vec![ring.over.one()];
    let mut degree = 0;
    for i in 0..count {
        let g = candidate(ring, f, lifting, i)?;
        degree += length_in_y(&g) - 1;
        if degree >= length_in_y(f) {
            return Ok(None);
        }
        lead = ring.mul(&lead, &g[g.len() - 1])?;
        factors.push(g);
    }
    Ok((ring.monic(&lead) == ring.monic(&f[f.len() - 1])).then_some(factors))
}

/// Undoes the shift of a factor, and makes its leading coefficient `lead` at y = 1.
fn restored<K: Finite>(
    ring: &Univariate<K>,
    g: &Bivariate<K>,
    lead: &K::Element,
) -> Result<Bivariate<K>> {
    let scale = ring.over.div(lead, &g[g.len() - 1][0]);
    let scaled = g.iter().map(|c| ring.scale(c, &scale)).collect();
    shift(ring, &scaled, usize::MAX, K::sub)
}

/// The irreducible factors of `f`, given the coprime monic factors of f(x, 1), which has the full
/// degree. Those are multiplied together until they are the values of the true factors, and `merge`
/// is told the blocks of each such step. `None` if f is not primitive.
pub(super) fn irreducible_factors<K: Finite>(
    grid: &HenselNodes<K>,
    f: &Bivariate<K>,
    values: &mut Vec<Dense<K>>,
    mut merge: impl FnMut(&[Vec<usize>]),
) -> Result<Option<Vec<Bivariate<K>>>> {
    let ring = &grid.ring;
    if content(ring, f)?.len() > 1 {
        return Ok(None);
    }
    let degrees = (0..).zip(f).map(|(m, c)| [m, c.len().saturating_sub(1) as i128]);
    let heights = heights(&upper_hull(degrees));
    let length = length_in_y(f);
    let lowest = heights.iter().copied().min().unwrap_or(0);
    let mut ahead = LOOK_AHEAD;
    let mut beyond = 1;
    while values.len() > 1 {
        let is_early = 2 * lowest + LOOK_AHEAD * ahead <= length;
        let precision = if is_early { lowest + ahead } else { length + beyond };
        let shifted = shift(ring, f, precision, K::add)?;
        let Some(lifting) = grid.lift(&shifted, values, precision)? else { return Ok(None) };
        if !is_early && let Some(factors) = true_factors(ring, &shifted, &lifting, values.len())? {
            let restore = |g| restored(ring, g, &ring.over.one());
            return factors.iter().map(restore).try_vec().map(Some);
        }
        let blocks = blocks(grid, &lifting, &heights)?;
        if is_early {
            ahead *= LOOK_AHEAD;
        } else if blocks.len() == values.len() {
            beyond *= 2;
        }
        *values = ring.products(values, &blocks)?;
        merge(&blocks);
    }
    Ok(Some(vec![f.clone()]))
}

/// The primitive factors of `f` that have the given values at y = 1, if it has such factors and
/// their products with lc(f) / lc(g) have fewer powers of y than `precision`. The values do not
/// include that of the cofactor. `None` if they have no lifting.
pub(super) fn factors_with_values<K: Finite>(
    grid: &HenselNodes<K>,
    f: &Bivariate<K>,
    values: &[Dense<K>],
    precision: usize,
) -> Result<Option<Vec<Bivariate<K>>>> {
    let ring = &grid.ring;
    let shifted = shift(ring, f, precision, K::add)?;
    let mut cofactor = layer(ring, &shifted, 0);
    let loses_degree = |value: &Dense<K>| value.last() == Some(&ring.over.zero());
    if cofactor.len() < f.len() || values.iter().any(loses_degree) {
        return Ok(None);
    }
    let mut monic: Vec<_> = values.iter().map(|value| ring.monic(value)).collect();
    for value in &monic {
        let (quotient, rest) = ring.divide(&cofactor, value)?;
        if !rest.is_empty() {
            return Ok(None);
        }
        cofactor = quotient;
    }
    monic.push(ring.monic(&cofactor));
    let Some(lifting) = grid.lift(&shifted, &monic, precision)? else { return Ok(None) };
    let factor = |(i, value): (usize, &Dense<K>)| {
        restored(ring, &candidate(ring, &shifted, &lifting, i)?, &value[value.len() - 1])
    };
    values.iter().enumerate().map(factor).try_vec().map(Some)
}
