//! Exact division on words, as a division in one variable by Kronecker's substitution.
//!
//! A quotient there is the true one if no digit carries in its product with the divisor.

use super::words::{Divisor, Step};
use crate::algebra::Polynomial;
use crate::algebra::monomials::Packed;
use crate::algebra::number::IBig;
use crate::algebra::univariate::{Univariate, integral};
use crate::control::{Control, Result};

/// An array pays from this many terms on, if it has no more than so many cells for each.
const DENSE_FROM: usize = 48;
const CELLS_PER_TERM: usize = 32;
/// What a cell costs in a fast division in one variable, in products of words.
const FAST_DIVISION_COST: usize = 1000;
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

    /// f / g, or `None` if there is a remainder.
    pub fn quotient(
        &self,
        [f, g]: [&Polynomial; 2],
        dividend: Vec<i128>,
        divisor: &Divisor,
        control: &Control,
    ) -> Packed<Option<Polynomial>> {
        control.reserve(self.cells * size_of::<i128>())?;
        let mut cells = vec![0; self.cells];
        self.codes(f).into_iter().zip(dividend).for_each(|(code, c)| cells[code] = c);
        let codes = self.codes(g);
        // The quotient is taken to fill its box as the dividend fills its own.
        let share =
            |&(_, radix, degree): &(usize, usize, usize)| 1.0 - degree as f64 / radix as f64;
        let length = f.len() as f64 * self.digits.iter().map(share).product::<f64>();
        let terms = if length * g.len() as f64 > (FAST_DIVISION_COST * self.cells) as f64 {
            self.by_fast_division(cells, &codes, divisor, control)?
        } else {
            self.term_by_term(cells, &codes, divisor, control)?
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

    /// The codes and the coefficients of the quotient, descending.
    fn term_by_term(
        &self,
        mut cells: Vec<i128>,
        codes: &[usize],
        divisor: &Divisor,
        control: &Control,
    ) -> Packed<Option<Vec<(usize, IBig)>>> {
        let lead = (0..codes.len()).max_by_key(|&i| codes[i]).expect("the divisor is not zero");
        let step = divisor.steps(lead);
        let mut terms = Vec::new();
        for top in (0..cells.len()).rev() {
            let (code, factor) = match (step(cells[top])?, top.checked_sub(codes[lead])) {
                (Step::Nothing, _) => continue,
                (Step::Subtract(factor), Some(code)) if self.has_room(code) => (code, factor),
                (Step::Subtract(_) | Step::Inexact, _) => return Ok(None),
            };
            control.spend(codes.len().div_ceil(PRODUCTS_PER_UNIT))?;
            let cells = &mut cells[code..];
            for (&own, &c) in codes.iter().zip(&divisor.coefficients) {
                cells[own] -= i128::from(factor) * i128::from(c);
            }
            terms.push((code, factor.into()));
        }
        Ok(Some(terms))
    }

    /// [`Self::term_by_term`], in nearly linear time.
    fn by_fast_division(
        &self,
        mut cells: Vec<i128>,
        codes: &[usize],
        divisor: &Divisor,
        control: &Control,
    ) -> Result<Option<Vec<(usize, IBig)>>> {
        control.reserve(4 * self.cells * size_of::<IBig>())?;
        while cells.pop_if(|top| *top == 0).is_some() {}
        let mut g = vec![0; codes.iter().max().map_or(0, |top| top + 1)];
        codes.iter().zip(&divisor.coefficients).for_each(|(&code, &c)| g[code] = c);
        let quotient = if let Some(p) = divisor.prime {
            let f: Vec<u64> = cells.into_iter().map(|c| c as u64).collect();
            let g: Vec<u64> = g.into_iter().map(|c| c as u64).collect();
            let (quotient, rest) = Univariate::new(&p, control).divide(&f, &g)?;
            rest.is_empty().then(|| quotient.into_iter().map(IBig::from).collect())
        } else {
            let f: Vec<IBig> = cells.into_iter().map(IBig::from).collect();
            integral::exact_quotient(
                &f,
                &g.into_iter().map(IBig::from).collect::<Vec<_>>(),
                control,
            )?
        };
        let Some(quotient) = quotient else { return Ok(None) };
        let terms: Vec<_> =
            quotient.into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero()).collect();
        Ok(terms.iter().all(|&(code, _)| self.has_room(code)).then_some(terms))
    }
}
