//! Kronecker's substitution: each monomial gets a code, so that codes add when monomials multiply.
//!
//! The code is a number in a mixed radix, with a digit for each variable that varies. Where the
//! order compares degrees first, the degree is the top digit and makes the last variable's needless.
//! The digits follow the order, so for lex, grlex and grevlex the codes descend as the terms do.

use super::sums::Found;
use crate::algebra::monomials::{Packing, Row};
use crate::algebra::number::as_length;
use crate::algebra::{Coefficients, Monomial, Polynomial};
use crate::control::{Control, Result};

pub(super) struct Digit {
    pub radix: u64,
    /// What one more of it adds to a packed monomial, modulo 2^64 in each word.
    step: Vec<u64>,
}

pub(super) struct Code {
    /// The most significant comes first.
    pub digits: Vec<Digit>,
    /// The words that the code 0 stands for in the product, which need not be a monomial.
    origin: Vec<u64>,
    /// The code of each term of the two factors.
    pub codes: [Vec<u64>; 2],
}

fn add_multiple(words: &mut [u64], times: u64, step: &[u64]) {
    for (word, step) in words.iter_mut().zip(step) {
        *word = word.wrapping_add(step.wrapping_mul(times));
    }
}

impl Code {
    /// `None` if the codes do not fit one word. `packing` has room for the product.
    pub fn new(factors: [&Polynomial; 2], packing: &Packing) -> Option<Self> {
        if packing.is_double() || factors.iter().any(|f| f.rank() > 1) {
            return None;
        }
        let order = factors[0].ring().order();
        let mut rows: Vec<&Row> = Vec::new();
        let varying = factors.map(Polynomial::varying_variables);
        for row in order.rows() {
            let Some(v) = row.variable() else { continue };
            if (varying[0][v] || varying[1][v]) && rows.iter().all(|r| r.variable() != Some(v)) {
                rows.push(row);
            }
            if rows.len() >= u64::BITS as usize {
                return None;
            }
        }
        // Some monomial has this variable, so its packed form fits.
        let unit = |row: &Row| {
            let variable = Monomial::power(packing.variables(), row.variable()?, 1);
            let mut words = packing.pack(&variable).ok()?;
            add_multiple(&mut words, u64::MAX, packing.one());
            Some(words)
        };
        let mut implied = vec![0; packing.words()];
        if order.rows()[0] == Row::Degree {
            implied = unit(rows.pop()?)?;
            rows.insert(0, &Row::Degree);
        }
        let mut code = Self {
            digits: Vec::new(),
            origin: packing.pack(&factors[0].lm().mul(factors[1].lm()).ok()?).ok()?,
            codes: factors.map(|f| vec![0; f.len()]),
        };
        let mut range = 1u64;
        for row in rows {
            let mut step = implied.clone();
            if let Some(unit) = unit(row) {
                step = unit;
                add_multiple(&mut step, u64::MAX, &implied);
            }
            let digit = code.append_digit(factors, row, step, range)?;
            range *= digit.radix;
            code.digits.push(digit);
        }
        Some(code)
    }

    /// Appends to each code its weight in a row, counted from the end that loses in the order.
    fn append_digit(
        &mut self,
        factors: [&Polynomial; 2],
        row: &Row,
        mut step: Vec<u64>,
        range_so_far: u64,
    ) -> Option<Digit> {
        let values = factors.map(|f| {
            let sign = if row.larger_wins() { 1 } else { -1 };
            let mut values: Vec<i64> = f.weights(row).map(|w| sign * w as i64).collect();
            let least = values.iter().copied().min().unwrap_or(0);
            values.iter_mut().for_each(|value| *value -= least);
            values
        });
        let radix = 1 + values.iter().filter_map(|list| list.iter().max()).sum::<i64>() as u64;
        range_so_far.checked_mul(radix)?;
        for (codes, values) in self.codes.iter_mut().zip(&values) {
            let terms = codes.iter_mut().zip(values);
            terms.for_each(|(code, &value)| *code = *code * radix + value as u64);
        }
        if !row.larger_wins() {
            step.iter_mut().for_each(|word| *word = word.wrapping_neg());
        }
        add_multiple(&mut self.origin, (-values[0][0] - values[1][0]) as u64, &step);
        Some(Digit { radix, step })
    }

    /// Adds to `words` what a code stands for, without the origin.
    pub fn add_decoded(&self, mut code: u64, words: &mut [u64]) {
        for digit in self.digits.iter().rev() {
            add_multiple(words, code % digit.radix, &digit.step);
            code /= digit.radix;
        }
    }

    /// Appends the monomial of the product that has this code.
    pub fn decode(&self, code: u64, words: &mut Vec<u64>) {
        let start = words.len();
        words.extend_from_slice(&self.origin);
        self.add_decoded(code, &mut words[start..]);
    }

    /// The least code of each factor, and the length of the list from there to its largest.
    fn spans(&self) -> [(u64, u64); 2] {
        self.codes.each_ref().map(|codes| {
            let least = codes.iter().copied().min().unwrap_or(0);
            (least, codes.iter().map(|code| code - least + 1).max().unwrap_or(0))
        })
    }

    /// The length of the two factors together, as dense polynomials in the code.
    pub fn length(&self) -> f64 {
        self.spans().iter().map(|&(_, length)| length as f64).sum()
    }

    /// The product as one of dense polynomials in the code, descending by code. `None` if the
    /// coefficients have no fast product for it.
    pub fn dense_product<'a, K: Coefficients<Element: Send + 'static>>(
        &self,
        coefficients: [&[K::Element]; 2],
        over: &K,
        control: &'a Control,
    ) -> Result<Option<Found<'a, K::Element>>> {
        let (spans, zero) = (self.spans(), over.zero());
        control.reserve(as_length(spans[0].1 + spans[1].1).saturating_mul(size_of_val(&zero)))?;
        let dense = |k: usize| {
            let (least, length) = spans[k];
            let mut dense = vec![zero.clone(); length as usize];
            for (code, c) in self.codes[k].iter().zip(coefficients[k]) {
                dense[(code - least) as usize] = c.clone();
            }
            dense
        };
        let first = dense(0);
        let second = (!std::ptr::eq(coefficients[0], coefficients[1])).then(|| dense(1));
        let Some(product) =
            over.fast_product(&first, second.as_ref().unwrap_or(&first), control)?
        else {
            return Ok(None);
        };
        let mut found = Found::new(control);
        for (offset, c) in product.into_iter().enumerate().rev().filter(|(_, c)| *c != zero) {
            self.decode(spans[0].0 + spans[1].0 + offset as u64, &mut found.words);
            found.coefficients.push(c);
        }
        Ok(Some(found))
    }
}
