//! Minimal generators among binomials, which for the ideal of a lattice are a minimal Markov basis.
//!
//! A binomial lies in the ideal of some others exactly when they lead, as moves, from one of its
//! monomials to the other (Diaconis and Sturmfels, "Algebraic algorithms for sampling from
//! conditional distributions", 1998). Under a positive grading only finitely many monomials can be
//! reached, and in the degrees of generators they are mostly few.

use super::divisors::Divisors;
use super::vectors::{Binomial, require_bounded, weight};
use crate::control::{Arrange, Control, Result};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// The search gives up once it has made this many moves for each binomial, on average.
const MOVES: usize = 20_000;

/// The places of the binomials that do not lie in the ideal of those of lower weight and of the
/// earlier ones of the same weight, ascending. `None` says that the search grew too large.
pub(super) fn minimal(
    binomials: &[Binomial],
    grading: &[u64],
    control: &Control,
) -> Result<Option<Vec<usize>>> {
    let mut places = Vec::from_iter(0..binomials.len());
    places.arrange_by_key(|&i| weight(&binomials[i].0, grading));
    let mut moves = Moves {
        sides: Divisors::new(grading.len()),
        allowance: MOVES.saturating_mul(binomials.len()),
    };
    let mut is_kept = vec![false; binomials.len()];
    for i in places {
        let Some(is_joined) = moves.join(&binomials[i], control)? else { return Ok(None) };
        if !is_joined {
            moves.sides.push(&binomials[i].0);
            moves.sides.push(&binomials[i].1);
            is_kept[i] = true;
        }
    }
    Ok(Some((0..binomials.len()).filter(|&i| is_kept[i]).collect()))
}

struct Moves {
    /// The monomials at places 2i and 2i + 1 may replace each other.
    sides: Divisors,
    allowance: usize,
}

impl Moves {
    /// Whether a path joins the two monomials. The search spreads from both, and ends when the two
    /// parts meet or one is complete.
    fn join(&mut self, Binomial(a, b): &Binomial, control: &Control) -> Result<Option<bool>> {
        let mut origins = FxHashMap::from_iter([(a.clone(), 0), (b.clone(), 1)]);
        let mut frontiers = [a, b].map(|start| VecDeque::from([start.clone()]));
        let (mut divisors, mut neighbour) = (Vec::new(), a.clone());
        loop {
            let origin = usize::from(frontiers[1].len() < frontiers[0].len());
            let Some(monomial) = frontiers[origin].pop_front() else { return Ok(Some(false)) };
            self.sides.find(&monomial, |place, _| {
                divisors.push(place);
                false
            });
            control.spend(1 + divisors.len())?;
            let Some(left) = self.allowance.checked_sub(divisors.len()) else { return Ok(None) };
            self.allowance = left;
            for place in divisors.drain(..) {
                let sides = self.sides.monomial(place).iter().zip(self.sides.monomial(place ^ 1));
                for ((e, old), (from, to)) in neighbour.iter_mut().zip(&monomial).zip(sides) {
                    *e = old - from + to;
                }
                require_bounded(&neighbour)?;
                match origins.get(&neighbour) {
                    Some(&other) if other != origin => return Ok(Some(true)),
                    Some(_) => {}
                    None => {
                        origins.insert(neighbour.clone(), origin);
                        frontiers[origin].push_back(neighbour.clone());
                    }
                }
            }
        }
    }
}
