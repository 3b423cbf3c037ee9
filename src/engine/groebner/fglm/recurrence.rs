//! The shortest linear recurrence of a sequence, by Berlekamp and Massey.

use crate::control::{Control, Result};
use crate::groebner::simd::{Arithmetic, is_zero};

/// The monic f of least degree with Σ fᵢ·sequence[k + i] = 0 for every k.
pub(super) fn recurrence<A: Arithmetic>(
    field: &A,
    sequence: &[A::Entry],
    control: &Control,
) -> Result<Vec<A::Entry>> {
    let backwards: Vec<_> = sequence.iter().rev().cloned().collect();
    // The connection polynomial of the terms so far: f with its coefficients reversed.
    let mut current = vec![field.one()];
    // The connection polynomial before the last change of length, which was `gap` terms ago.
    let mut earlier = vec![field.one()];
    let mut gap = 1;
    // The inverse of the discrepancy that caused that change.
    let mut scale = field.one();
    for n in 0..sequence.len() {
        control.check()?;
        let discrepancy = field.dot(&current, &backwards[sequence.len() - 1 - n..]);
        if !is_zero(&discrepancy) {
            let length = current.len() - 1;
            let replaced = (2 * length <= n).then(|| current.clone());
            current.resize(length.max(n + 1 - length) + 1, A::Entry::default());
            field.subtract_row(&mut current[gap..], &field.mul(&discrepancy, &scale), &earlier);
            if let Some(replaced) = replaced {
                earlier = replaced;
                gap = 0;
                scale = field.inv(&discrepancy);
            }
        }
        gap += 1;
    }
    current.reverse();
    Ok(current)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Modulus;
    use crate::groebner::simd::Narrow;

    fn modulo_101(sequence: &[i32]) -> Vec<i32> {
        recurrence(&Narrow::new(Modulus::new(101)), sequence, &Control::default()).unwrap()
    }

    #[test]
    fn known_sequences_have_their_known_recurrences() {
        assert_eq!(modulo_101(&[0, 1, 1, 2, 3, 5, 8, 13]), [-1, -1, 1], "Fibonacci: T² - T - 1");
        assert_eq!(modulo_101(&[0, 1, 4, 9, 16, 25, 36]), [-1, 3, -3, 1], "squares: (T - 1)³");
        assert_eq!(modulo_101(&[0, 0, 1, 0, 0, 0]), [0, 0, 0, 1], "nilpotent: T³");
        assert_eq!(modulo_101(&[0, 0, 0, 0]), [1]);
    }
}
