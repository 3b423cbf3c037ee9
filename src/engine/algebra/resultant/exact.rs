//! Resultants by arithmetic on the coefficients, which are listed from the constant term upwards.
//!
//! Ducos, "Optimizations of the subresultant algorithm", 2000.

use crate::algebra::matrix::{LARGEST_EXPANSION, OPERATION_WORK, laplace};
use crate::algebra::{Coefficients, Polynomial, Sum};
use crate::control::{Control, Result, TryVec};
use std::collections::BTreeSet;

/// From so many variables on, the products that subresultants divide again are far longer than
/// any minor.
const MANY_VARIABLES: usize = 3;
/// Up to this degree of one polynomial, there is hardly more than one pseudo-division.
const LOW_DEGREE: usize = 2;
/// Up to this degree, a few subresultants with long coefficients in one variable beat interpolation.
const LOW_DEGREE_IN_ONE_VARIABLE: usize = if cfg!(test) { 2 } else { 6 };
/// A run of zeros in the dividend is passed by squaring, if it has so many for each coefficient of
/// the divisor.
const LONG_GAP: usize = if cfg!(test) { 2 } else { 24 };

type List = Vec<Polynomial>;

fn variable_count(f: &List, g: &List) -> usize {
    BTreeSet::from_iter(f.iter().chain(g).flat_map(Polynomial::support)).len()
}

pub(super) fn resultant([f, g]: &[List; 2], control: &Control) -> Result<Polynomial> {
    let is_swapped = f.len() < g.len();
    let (f, g) = if is_swapped { (g, f) } else { (f, g) };
    let (m, n) = (f.len() - 1, g.len() - 1);
    let resultant = if n == 0 {
        g[0].pow(m as u64, control)?
    } else if n > LOW_DEGREE && m <= LARGEST_EXPANSION && variable_count(f, g) >= MANY_VARIABLES {
        by_minors(f, g, control)?
    } else {
        by_subresultants(f, g, control)?
    };
    Ok(if is_swapped && m % 2 == 1 && n % 2 == 1 { resultant.neg() } else { resultant })
}

/// Whether f has so few terms for its degree that its remainder by g is best found by squaring.
/// If g has only constants, an interpolation needs few points, and is quicker still.
pub(super) fn is_lacunary(f: &List, g: &List) -> bool {
    f.len() / (LONG_GAP * g.len()) >= f.iter().filter(|c| !c.is_zero()).count()
        && g.iter().any(|c| !c.support().is_empty())
}

/// Whether the subresultants that follow the remainder of f by g cost little beside it.
pub(super) fn is_quick_after_remainder(f: &List, g: &List) -> bool {
    g.len() - 1 <= if variable_count(f, g) == 1 { LOW_DEGREE_IN_ONE_VARIABLE } else { LOW_DEGREE }
}

/// lc(g)^(m - n + 1) f modulo g, without zeros at its end.
pub(super) fn pseudo_remainder(f: &List, g: &List, control: &Control) -> Result<List> {
    let mut rest = Arithmetic(control).pseudo_remainder(f, g)?;
    while rest.pop_if(|top| top.is_zero()).is_some() {}
    Ok(rest)
}

/// The determinant of Bézout's matrix, for degrees m ≥ n. Its m rows are g, x·g, … and then the
/// differences ⌊f / xⁱ⌋·G - ⌊G / xⁱ⌋·f, where G is g shifted to the degree m. They are what is left
/// of Sylvester's matrix when the rows of f have cleared their columns.
pub(super) fn by_minors(f: &List, g: &List, control: &Control) -> Result<Polynomial> {
    let ring = f[0].ring();
    let (m, n) = (f.len() - 1, g.len() - 1);
    let shifted = |by: usize, length: usize| {
        let mut row = [vec![ring.zero(); by], g.to_vec()].concat();
        row.resize(length, ring.zero());
        row
    };
    let mut rows: Vec<List> = (0..m - n).map(|by| shifted(by, m)).collect();
    let g = shifted(m - n, m + 1);
    let mut row = vec![ring.zero(); m];
    for i in (m - n + 1..=m).rev() {
        let entry = |j: usize| {
            let cross = f[i].mul(&g[j], control)?.sub(&g[i].mul(&f[j], control)?);
            Ok(if j == 0 { cross } else { cross.add(&row[j - 1]) })
        };
        row = (0..m).map(entry).try_vec()?;
        rows.push(row.clone());
    }
    laplace(ring, rows, control)
}

/// The arithmetic of coefficients. It counts its work, so that a trial can give up.
struct Arithmetic<'a>(&'a Control);

impl Arithmetic<'_> {
    fn product(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        self.0.spend(OPERATION_WORK)?;
        a.mul(b, self.0)
    }

    fn quotient(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        self.0.spend(OPERATION_WORK)?;
        if let Some(unit) = b.as_constant() {
            return a.scale(&b.field().inv(&unit), self.0);
        }
        Ok(a.exact_quotient(b, self.0)?.expect("subresultants are polynomials"))
    }

    /// a·b / c.
    fn scaled(&self, a: &Polynomial, b: &Polynomial, c: &Polynomial) -> Result<Polynomial> {
        self.quotient(&self.product(a, b)?, c)
    }

    /// lc(g)^(m - n + 1) f modulo g. A coefficient of f gets its power of lc(g) only when the
    /// division reaches it.
    fn pseudo_remainder(&self, f: &[Polynomial], g: &[Polynomial]) -> Result<List> {
        let (lead, lower) = g.split_last().expect("g is not zero");
        let (ahead, window) = f.split_at(f.len() - lower.len());
        let mut window = window.to_vec();
        let mut power = lead.ring().one();
        for run in ahead.chunk_by(|a, b| a.is_zero() && b.is_zero()).rev() {
            if run.len() >= LONG_GAP * g.len() {
                window = self.product_modulo(&window, &self.power_of_variable(run.len(), g)?, g)?;
                power = self.product(&power, &lead.pow(run.len() as u64, self.0)?)?;
                continue;
            }
            for c in run {
                window.insert(0, self.product(c, &power)?);
                let top = window.pop().expect("one has just come in");
                for (entry, other) in window.iter_mut().zip(lower) {
                    *entry = self.product(entry, lead)?.sub(&self.product(&top, other)?);
                }
                power = self.product(&power, lead)?;
            }
        }
        Ok(window)
    }

    /// lc(g)^k xᵏ modulo g, by squaring.
    fn power_of_variable(&self, k: usize, g: &[Polynomial]) -> Result<List> {
        let ring = g[0].ring();
        let mut power = vec![ring.zero(); g.len() - 1];
        power[0] = ring.one();
        for bit in (0..=k.ilog2()).rev() {
            power = self.product_modulo(&power, &power, g)?;
            if k >> bit & 1 == 1 {
                power.insert(0, ring.zero());
                power = self.pseudo_remainder(&power, g)?;
            }
        }
        Ok(power)
    }

    /// The product of a remainder and a [`Self::power_of_variable`], modulo g. It has no
    /// denominator, since k steps of a pseudo-division give the same.
    fn product_modulo(&self, a: &List, power: &List, g: &[Polynomial]) -> Result<List> {
        let n = a.len();
        let coefficient = |k: usize| {
            let mut sum = Sum::new(g[0].ring(), self.0);
            for i in k.saturating_sub(n - 1)..=k.min(n - 1) {
                sum.add(&self.product(&a[i], &power[k - i])?)?;
            }
            sum.finish()
        };
        let multiple = self.pseudo_remainder(&(0..2 * n - 1).map(coefficient).try_vec()?, g)?;
        let scale = g[n].pow(n as u64 - 1, self.0)?;
        multiple.iter().map(|c| self.quotient(c, &scale)).try_vec()
    }

    /// Ducos's formula for S_(e-1). `upper` is a multiple of S_d, whose leading coefficient is s.
    /// `lower` is S_(d-1), of degree e, and `regular` is its multiple S_e.
    fn next_subresultant(
        &self,
        [upper, lower, regular]: [&List; 3],
        s: &Polynomial,
    ) -> Result<List> {
        let ring = s.ring();
        let (d, e) = (upper.len() - 1, lower.len() - 1);
        // In turn for each j from e on, lc(S_e)·xʲ modulo S_e.
        let mut power: List = regular[..e].iter().map(Polynomial::neg).collect();
        let mut sums: Vec<_> = (0..e).map(|_| Sum::new(ring, self.0)).collect();
        let mut top = ring.zero();
        for (j, c) in upper.iter().enumerate().take(d) {
            if j < e {
                sums[j].add_product(c, &regular[e])?;
                continue;
            }
            for (i, (entry, sum)) in power.iter_mut().zip(&mut sums).enumerate() {
                *entry = entry.sub(&self.scaled(&top, &lower[i], &lower[e])?);
                sum.add_product(c, entry)?;
            }
            power.insert(0, ring.zero());
            top = power.pop().expect("one has just come in");
        }
        let coefficient = |(i, sum): (usize, Sum)| {
            let reduced = self.quotient(&sum.finish()?, &upper[d])?.add(&power[i]);
            let multiple = self.product(&reduced, &lower[e])?.sub(&self.product(&top, &lower[i])?);
            self.quotient(&if (d - e) % 2 == 1 { multiple } else { multiple.neg() }, s)
        };
        sums.into_iter().enumerate().map(coefficient).try_vec()
    }
}

/// The last of the subresultants, for degrees m ≥ n > 0.
pub(super) fn by_subresultants(f: &List, g: &List, control: &Control) -> Result<Polynomial> {
    let arithmetic = Arithmetic(control);
    let mut s = g[g.len() - 1].pow((f.len() - g.len()) as u64, control)?;
    let mut upper = g.to_vec();
    let mut lower = pseudo_remainder(f, &g.iter().map(Polynomial::neg).collect(), control)?;
    loop {
        while lower.pop_if(|top| top.is_zero()).is_some() {}
        let Some(lead) = lower.last() else { return Ok(s.ring().zero()) };
        // Lazard: after a gap of δ degrees, S_e = (lead / s)^δ S_(d-1), and each step is exact.
        let mut regular = lower.clone();
        if let Some(more) = (upper.len() - lower.len()).checked_sub(2) {
            let scale = (0..more).try_fold(lead.clone(), |c, _| arithmetic.scaled(&c, lead, &s))?;
            regular = lower.iter().map(|c| arithmetic.scaled(c, &scale, &s)).try_vec()?;
        }
        if regular.len() == 1 {
            return Ok(regular.remove(0));
        }
        lower = arithmetic.next_subresultant([&upper, &lower, &regular], &s)?;
        s = regular[regular.len() - 1].clone();
        upper = regular;
    }
}
