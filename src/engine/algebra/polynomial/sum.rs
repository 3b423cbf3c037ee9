//! A running sum of many polynomials.

use super::{Polynomial, Ring};
use crate::control::{Control, Result};

/// Short summands are added up in one go, when there are this many of them or of their terms.
const MOST_WAITING: usize = 128;
const MOST_WAITING_TERMS: usize = 1 << 12;

/// Each partial sum is less than half as long as the one before it (a geobucket), so each term is
/// merged only log n times.
pub struct Sum<'a> {
    ring: &'a Ring,
    control: &'a Control,
    partial: Vec<Polynomial>,
    waiting: Vec<Polynomial>,
    waiting_terms: usize,
}

impl<'a> Sum<'a> {
    pub fn new(ring: &'a Ring, control: &'a Control) -> Self {
        Self { ring, control, partial: Vec::new(), waiting: Vec::new(), waiting_terms: 0 }
    }

    pub fn add(&mut self, f: &Polynomial) -> Result<()> {
        self.control.check()?;
        self.waiting.push(f.clone());
        self.waiting_terms += f.len();
        if self.waiting.len() < MOST_WAITING && self.waiting_terms < MOST_WAITING_TERMS {
            return Ok(());
        }
        while let Some(shorter) = self.partial.pop_if(|last| last.len() <= 2 * self.waiting_terms) {
            self.waiting_terms += shorter.len();
            self.waiting.push(shorter);
        }
        let merged = self.merge_waiting()?;
        self.partial.push(merged);
        Ok(())
    }

    /// Adds f·g, not reduced by any relations.
    pub fn add_product(&mut self, f: &Polynomial, g: &Polynomial) -> Result<()> {
        if f.is_zero() || g.is_zero() {
            return Ok(());
        }
        self.add(&f.free_product(g, self.control)?)
    }

    fn merge_waiting(&mut self) -> Result<Polynomial> {
        if self.waiting.len() > 1 {
            self.control.reserve(2 * self.waiting.iter().map(Polynomial::bytes).sum::<usize>())?;
        }
        self.waiting_terms = 0;
        Ok(Polynomial::sum_of(self.ring, std::mem::take(&mut self.waiting)))
    }

    pub fn finish(mut self) -> Result<Polynomial> {
        self.waiting.append(&mut self.partial);
        self.merge_waiting()
    }
}

impl Drop for Sum<'_> {
    fn drop(&mut self) {
        self.control
            .discard((std::mem::take(&mut self.partial), std::mem::take(&mut self.waiting)));
    }
}
