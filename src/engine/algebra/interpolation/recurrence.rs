//! The shortest linear recurrence of a sequence, by the Berlekamp–Massey algorithm (Massey,
//! "Shift-register synthesis and BCH decoding", 1969).
//!
//! The power sums sⱼ = Σ cᵢ xᵢʲ obey the recurrence whose characteristic polynomial is ∏ (T - xᵢ).
//! So the values of a polynomial at the powers of a point show how many terms it has, and the values
//! of its monomials at the point (Ben-Or and Tiwari, 1988).

use crate::algebra::Coefficients;
use crate::algebra::univariate::Dense;
use crate::control::{Control, Result};

/// A recurrence is trusted once it has predicted so many terms. Each does so by chance once in q.
const PREDICTIONS: usize = 2;

pub(crate) struct Recurrence<K: Coefficients> {
    pub sequence: Dense<K>,
    /// The monic characteristic polynomial for the terms that have been read.
    pub polynomial: Dense<K>,
    read: usize,
    /// The polynomial before the degree last rose, and the inverse of its error at that time.
    earlier: Dense<K>,
    earlier_scale: K::Element,
}

impl<K: Coefficients> Recurrence<K> {
    pub fn new(over: &K) -> Self {
        Self {
            sequence: Vec::new(),
            polynomial: vec![over.one()],
            read: 0,
            earlier: vec![over.one()],
            earlier_scale: over.one(),
        }
    }

    /// The shortest recurrence of a whole sequence.
    pub fn of(over: &K, sequence: Dense<K>, control: &Control) -> Result<Self> {
        let mut recurrence = Self { sequence, ..Self::new(over) };
        recurrence.settles(over, control).map(|_| recurrence)
    }

    /// Reads the terms that have been added to the sequence, and says whether to trust the result.
    pub fn settles(&mut self, over: &K, control: &Control) -> Result<bool> {
        while self.read < self.sequence.len() {
            control.check()?;
            self.read_next(over);
        }
        Ok(self.read >= 2 * (self.polynomial.len() - 1) + PREDICTIONS)
    }

    fn read_next(&mut self, over: &K) {
        let degree = self.polynomial.len() - 1;
        let error = over.dot(&self.polynomial, &self.sequence[self.read - degree..]);
        self.read += 1;
        if error == over.zero() {
            return;
        }
        let factor = over.mul(&error, &self.earlier_scale);
        if let Some(shift) = (2 * degree).checked_sub(self.read) {
            return over.subtract_multiple(&mut self.polynomial[shift..], &factor, &self.earlier);
        }
        let mut longer = vec![over.zero(); self.read - 2 * degree];
        longer.extend_from_slice(&self.polynomial);
        over.subtract_multiple(&mut longer, &factor, &self.earlier);
        self.earlier = std::mem::replace(&mut self.polynomial, longer);
        self.earlier_scale = over.inv(&error);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Modulus;
    use crate::algebra::interpolation::{distinct_units, value_at};
    use crate::control::Random;

    #[test]
    fn known_sequences_have_their_known_recurrences() {
        let p = Modulus::new(101);
        let of = |sequence: &[u64]| {
            let found = Recurrence::of(&p, sequence.to_vec(), &Control::default()).unwrap();
            Vec::from_iter(found.polynomial.iter().map(|&c| p.centered(c)))
        };
        assert_eq!(of(&[0, 1, 1, 2, 3, 5, 8, 13]), [-1, -1, 1], "Fibonacci: T² - T - 1");
        assert_eq!(of(&[0, 1, 4, 9, 16, 25, 36]), [-1, 3, -3, 1], "squares: (T - 1)³");
        assert_eq!(of(&[0, 0, 1, 0, 0, 0]), [0, 0, 0, 1], "nilpotent: T³");
        assert_eq!(of(&[0, 0, 0, 0]), [1]);
    }

    #[test]
    fn power_sums_give_away_their_nodes() {
        let mut random = Random::with_seed(1);
        let p = &Modulus::new(1_000_003);
        for count in [0, 1, 2, 30] {
            let [nodes, mut terms] = [(); 2].map(|()| distinct_units(p, count, &mut random));
            let mut recurrence = Recurrence::new(p);
            while !recurrence.settles(p, &Control::default()).unwrap() {
                recurrence.sequence.push(p.dot(&terms, &nodes));
                terms.iter_mut().zip(&nodes).for_each(|(c, x)| *c = p.mul(c, x));
            }
            assert_eq!(recurrence.polynomial.len(), count + 1);
            assert!(nodes.iter().all(|x| value_at(p, &recurrence.polynomial, x) == 0));
        }
    }
}
