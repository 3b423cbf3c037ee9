//! Exact division on words, as a division in one variable by Kronecker's substitution.
//!
//! A quotient there is the true one if no digit carries in its product with the divisor.

use super::words::{Divisor, Step};
use crate::algebra::Polynomial;
use crate::algebra::monomials::{Packed, Stop};
use crate::algebra::number::IBig;
use crate::algebra::univariate::{Univariate, integral};
use crate::control::{Control, Result};
use std::ops::{Mul, SubAssign};

/// An array pays from this many terms on, if it has no more than so many cells for each.
const DENSE_FROM: usize = 48;
const CELLS_PER_TERM: usize = 32;
/// What a cell costs in a fast division in one variable, in products of words.
const FAST_DIVISION_COST: f64 = 3000.0;
/// So many products in an array are one unit of work.
const PRODUCTS_PER_UNIT: usize = 16;

/// Codes in a mixed radix, for the monomials within the degrees of the dividend.
pub(super) struct Kronecker {
    /// From the lowest digit upwards: the variable, the radix, and the degree of the divisor.
    digits: Vec<(usize, usize, usize)>,
    cells: usize,
}

impl Kronecker {
    /// `None` if the dividend is short or sparse, or has too low a degree for the divisor.
    pub fn new(f: &Polynomial, g: &Polynomial) -> Option<Self> {
        if f.len() < DENSE_FROM {
            return None;
        }
        let mut code = Self { digits: Vec::new(), cells: 1 };
        let variables = f.support();
        for &v in variables.iter().rev() {
            let (radix, degree) = (f.degree_in(v) as usize + 1, g.degree_in(v) as usize);
            code.cells = code.cells.saturating_mul(radix);
            if degree >= radix || code.cells / CELLS_PER_TERM > f.len() {
                return None;
            }
            code.digits.push((v, radix, degree));
        }
        g.support().iter().all(|v| variables.contains(v)).then_some(code)
    }

    fn codes(&self, f: &Polynomial) -> Vec<usize> {
        let mut codes = vec![0; f.len()];
        for &(v, radix, _) in self.digits.iter().rev() {
            codes.iter_mut().zip(f.exponents_of(v)).for_each(|(c, e)| *c = *c * radix + e as usize);
        }
        codes
    }

    /// Whether the product of the divisor with this monomial has codes without any carry.
    fn has_room(&self, mut code: usize) -> bool {
        let fits = |&(_, radix, degree): &(usize, usize, usize)| {
            let digit = code % radix;
            code /= radix;
            digit + degree < radix
        };
        self.digits.iter().all(fits)
    }

    /// The products in a division term by term. The quotient is taken to fill its box as the
    /// dividend fills its own.
    pub fn products(&self, [f, g]: [&Polynomial; 2]) -> f64 {
        let share =
            |&(_, radix, degree): &(usize, usize, usize)| 1.0 - degree as f64 / radix as f64;
        f.len() as f64 * self.digits.iter().map(share).product::<f64>() * g.len() as f64
    }

    /// What the quicker method costs, in products of words.
    pub fn cost(&self, operands: [&Polynomial; 2]) -> f64 {
        self.products(operands).min(FAST_DIVISION_COST * self.cells as f64)
    }

    /// f / g, or `None` if there is a remainder.
    pub fn quotient(
        &self,
        [f, g]: [&Polynomial; 2],
        dividend: Vec<i128>,
        divisor: &Divisor,
        control: &Control,
    ) -> Packed<Option<Polynomial>> {
        let dividend: Vec<_> = self.codes(f).into_iter().zip(dividend).collect();
        let codes = self.codes(g);
        let terms = if self.cost([f, g]) < self.products([f, g]) {
            self.by_fast_division(&dividend, &codes, divisor, control)?
        } else {
            match self.term_by_term::<i64>(&dividend, &codes, divisor, control) {
                Err(Stop::Overflow) => {
                    self.term_by_term::<i128>(&dividend, &codes, divisor, control)?
                }
                narrow => narrow?,
            }
        };
        let Some(terms) = terms else { return Ok(None) };
        let (codes, factors): (Vec<usize>, Vec<IBig>) = terms.into_iter().unzip();
        let coefficients = divisor.column(f, factors.into_iter());
        Ok(Some(Polynomial::from_exponents(f.ring(), coefficients, |i, exponents| {
            let mut code = codes[i];
            for &(v, radix, _) in &self.digits {
                exponents[v] = (code % radix) as u32;
                code /= radix;
            }
            0
        })))
    }

    /// The codes and the coefficients of the quotient, descending. It overflows if the sums do not
    /// fit a cell.
    fn term_by_term<Cell>(
        &self,
        dividend: &[(usize, i128)],
        codes: &[usize],
        divisor: &Divisor,
        control: &Control,
    ) -> Packed<Option<Vec<(usize, IBig)>>>
    where
        Cell: Copy + From<i64> + Into<i128> + TryFrom<i128> + Mul<Output = Cell> + SubAssign,
    {
        control.reserve(self.cells.saturating_mul(size_of::<Cell>()))?;
        let mut cells = vec![Cell::from(0); self.cells];
        for &(code, c) in dividend {
            // It may take half of the range, and the products the other half.
            Cell::try_from(2 * c).map_err(|_| Stop::Overflow)?;
            cells[code] = Cell::try_from(c).map_err(|_| Stop::Overflow)?;
        }
        let mut ascending: Vec<_> =
            codes.iter().copied().zip(divisor.coefficients.iter().copied()).collect();
        ascending.sort_unstable();
        let (lead, lead_coefficient) = ascending[ascending.len() - 1];
        let step = divisor.steps(lead_coefficient, 8 * size_of::<Cell>());
        let coefficients: Vec<i64> = ascending.iter().map(|&(_, c)| c).collect();
        let mut rest = &coefficients[..];
        // The first code and the coefficients of each run of neighbours.
        let runs = ascending.chunk_by(|a, b| a.0 + 1 == b.0);
        let runs: Vec<_> =
            runs.filter_map(|run| Some((run[0].0, rest.split_off(..run.len())?))).collect();
        let mut terms = Vec::new();
        for top in (0..cells.len()).rev() {
            let (code, factor) = match (step(cells[top].into())?, top.checked_sub(lead)) {
                (Step::Nothing, _) => continue,
                (Step::Subtract(factor), Some(code)) if self.has_room(code) => (code, factor),
                (Step::Subtract(_) | Step::Inexact, _) => return Ok(None),
            };
            control.spend(codes.len().div_ceil(PRODUCTS_PER_UNIT))?;
            for &(first, run) in &runs {
                for (cell, &c) in cells[code + first..].iter_mut().zip(run) {
                    *cell -= Cell::from(factor) * Cell::from(c);
                }
            }
            terms.push((code, factor.into()));
        }
        Ok(Some(terms))
    }

    /// [`Self::term_by_term`], in nearly linear time.
    fn by_fast_division(
        &self,
        dividend: &[(usize, i128)],
        codes: &[usize],
        divisor: &Divisor,
        control: &Control,
    ) -> Result<Option<Vec<(usize, IBig)>>> {
        /// The three polynomials, and their product for the proof.
        const LISTS: usize = 4;
        control.reserve(self.cells.saturating_mul(LISTS * size_of::<IBig>()))?;
        let mut cells = vec![0; dividend.iter().map(|&(code, _)| code + 1).max().unwrap_or(0)];
        dividend.iter().for_each(|&(code, c)| cells[code] = c);
        let mut g = vec![0; codes.iter().max().map_or(0, |top| top + 1)];
        codes.iter().zip(&divisor.coefficients).for_each(|(&code, &c)| g[code] = c);
        let quotient = if let Some(p) = divisor.prime {
            let f: Vec<u64> = cells.into_iter().map(|c| c as u64).collect();
            let g: Vec<u64> = g.into_iter().map(|c| c as u64).collect();
            let (quotient, rest) = Univariate::new(&p, control).divide(&f, &g)?;
            rest.is_empty().then(|| quotient.into_iter().map(IBig::from).collect())
        } else {
            let f: Vec<IBig> = cells.into_iter().map(IBig::from).collect();
            let g: Vec<IBig> = g.into_iter().map(IBig::from).collect();
            integral::exact_quotient(&f, &g, control)?
        };
        let Some(quotient) = quotient else { return Ok(None) };
        let terms: Vec<_> =
            quotient.into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero()).collect();
        Ok(terms.iter().all(|&(code, _)| self.has_room(code)).then_some(terms))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{Shape, rings};
    use crate::algebra::{Field, Modulus};
    use crate::control::Random;

    #[test]
    fn the_fast_division_agrees_with_that_term_by_term() {
        let mut random = Random::with_seed(1);
        let control = &Control::default();
        let plain = &rings()[0];
        for ring in [plain.clone(), plain.with_field(Field::modulo(Modulus::new(32003)))] {
            let shape = Shape { terms: 100, variables: 2, exponent: 9, bits: 9, rank: 1 };
            let [g, h] = [(); 2].map(|()| shape.draw(&ring, &mut random));
            let product = g.mul(&h, control).unwrap();
            for (f, is_exact) in [(product.add(&ring.one()), false), (product, true)] {
                let code = Kronecker::new(&f, &g).unwrap();
                let (divisor, values) = Divisor::new(&f, &g).unwrap();
                let dividend: Vec<_> = code.codes(&f).into_iter().zip(values).collect();
                let codes = code.codes(&g);
                let fast = code.by_fast_division(&dividend, &codes, &divisor, control).unwrap();
                let slow = code.term_by_term::<i64>(&dividend, &codes, &divisor, control).unwrap();
                assert_eq!((fast.is_some(), fast), (is_exact, slow));
            }
        }
    }
}
