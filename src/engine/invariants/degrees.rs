//! The degrees that primary invariants can have, as far as the Molien series tells.
//!
//! Over such degrees the series has a numerator without negative coefficients, which counts the
//! secondary invariants. The lists are searched best first, one degree at a time.

use crate::algebra::Series;
use crate::algebra::number::{IBig, UBig, as_length};
use crate::control::{Control, Result};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The lists that begin with `chosen` and go on with degrees from `least` on. A complete list is
/// ranked by its product and then its sum, and any other by lower bounds on those.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Branch {
    product: UBig,
    sum: u64,
    chosen: Vec<u64>,
    least: u64,
}

/// The ascending lists of degrees that fit a series, by ascending product. That product is the
/// group's order times the number of secondary invariants.
pub(super) struct PrimaryDegrees<'a> {
    series: &'a Series,
    /// At least as many degrees are multiples of k as the order of the pole at a k-th root of unity.
    poles: Vec<(u64, usize)>,
    /// The first coefficients of the series, by which a branch is ruled out early.
    head: Vec<IBig>,
    open: BinaryHeap<Reverse<Branch>>,
}

impl<'a> PrimaryDegrees<'a> {
    pub fn new(series: &'a Series, control: &Control) -> Result<Self> {
        let length = as_length(1 + series.denominator.iter().sum::<u64>());
        let (poles, head) =
            (series.periodic_poles(control)?, series.coefficients(length, control)?);
        let mut search = Self { series, poles, head, open: BinaryHeap::new() };
        search.add_branch(Vec::new(), 1);
        Ok(search)
    }

    fn add_branch(&mut self, chosen: Vec<u64>, least: u64) {
        let mut bounds = vec![least; self.series.denominator.len() - chosen.len()];
        for &(k, order) in &self.poles {
            let present = chosen.iter().filter(|d| d.is_multiple_of(k)).count();
            let Some(multiples) = bounds.get_mut(..order.saturating_sub(present)) else { return };
            multiples.iter_mut().for_each(|bound| *bound = least.next_multiple_of(k).max(*bound));
        }
        let degrees = || chosen.iter().chain(&bounds).copied();
        let (product, sum) = (degrees().map(UBig::from).product(), degrees().sum());
        self.open.push(Reverse(Branch { product, sum, chosen, least }));
    }

    /// The invariants are free over some of the primary ones too, so their quotient has a series.
    fn may_begin(&self, chosen: &[u64], control: &Control) -> Result<bool> {
        let mut head = self.head.clone();
        for &degree in chosen {
            control.spend(head.len())?;
            for i in (degree as usize..head.len()).rev() {
                head[i] = &head[i] - &head[i - degree as usize];
            }
        }
        Ok(head.iter().all(|c| *c >= IBig::ZERO))
    }

    fn fits(&self, degrees: &[u64]) -> bool {
        let numerator = self.series.numerator_over(degrees);
        numerator.is_some_and(|numerator| numerator.terms().iter().all(|(_, c)| *c > IBig::ZERO))
    }

    pub fn next(&mut self, control: &Control) -> Result<Option<Vec<u64>>> {
        while let Some(Reverse(Branch { chosen, least, .. })) = self.open.pop() {
            if chosen.len() == self.series.denominator.len() {
                if self.fits(&chosen) {
                    return Ok(Some(chosen));
                }
                continue;
            }
            let longer = [&chosen[..], &[least]].concat();
            if self.may_begin(&longer, control)? {
                self.add_branch(longer, least);
            }
            self.add_branch(chosen, least + 1);
        }
        Ok(None)
    }
}
