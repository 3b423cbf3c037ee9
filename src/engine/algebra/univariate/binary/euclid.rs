//! Euclid's algorithm in Lehmer's form: the leading 128 coefficients decide the steps that remove
//! 64 degrees, and those are applied together, as a matrix of words.

use super::bits::Binary;
use crate::control::{Control, Result};

/// Two neighbours in a sequence of remainders, or their cofactors.
type Pair = [Binary; 2];

/// The steps that the leading coefficients decide, as the rows of a matrix. `None` if they decide
/// none, or if the second polynomial is the longer.
fn leading_steps([a, b]: &Pair) -> Option<[[u64; 2]; 2]> {
    let gap = a.len().checked_sub(b.len()).filter(|&gap| gap < 64)?;
    let top = |f: &Binary, count: usize| {
        f.leading(count).words().iter().rev().fold(0, |top, &word| top << 64 | u128::from(word))
    };
    let (mut a, mut b) = (top(a, 128), top(b, 128 - gap));
    let [mut first, mut second] = [[1, 0], [0, 1]];
    while b >> 64 != 0 {
        while let Some(shift) = b.leading_zeros().checked_sub(a.leading_zeros()) {
            a ^= b << shift;
            first = [first[0] ^ second[0] << shift, first[1] ^ second[1] << shift];
        }
        (a, b, first, second) = (b, a, second, first);
    }
    Some([first, second])
}

/// The last remainder that is not zero. The cofactors follow the steps.
fn last_remainder(mut rests: Pair, cofactors: &mut [Pair], control: &Control) -> Result<Binary> {
    while rests[1].len() > 0 {
        control.check()?;
        if let Some(rows) = leading_steps(&rests) {
            let rows = rows.map(|row| row.map(|word| Binary::from_words(vec![word])));
            for pair in cofactors.iter_mut().chain([&mut rests]) {
                let image = |[s, t]: &Pair| -> Result<_> {
                    Ok(s.mul(&pair[0], control)?.plus(&t.mul(&pair[1], control)?))
                };
                *pair = [image(&rows[0])?, image(&rows[1])?];
            }
            continue;
        }
        let [a, b] = rests;
        let (quotient, rest) = a.divide(&b, control)?;
        rests = [b, rest];
        for pair in cofactors.iter_mut() {
            pair[0] = quotient.mul(&pair[1], control)?.plus(&pair[0]);
            pair.swap(0, 1);
        }
    }
    let [last, _] = rests;
    Ok(last)
}

impl Binary {
    pub fn gcd(&self, g: &Self, control: &Control) -> Result<Self> {
        last_remainder([self.clone(), g.clone()], &mut [], control)
    }

    /// The inverse modulo `m`, which is not constant, if the two are coprime.
    pub fn inverse_mod(self, m: &Self, control: &Control) -> Result<Option<Self>> {
        // Each remainder is its cofactor times this polynomial, modulo m.
        let mut cofactors = [[Self::default(), Self::monomial(0)]];
        let gcd = last_remainder([m.clone(), self.divide(m, control)?.1], &mut cofactors, control)?;
        let [[inverse, _]] = cofactors;
        Ok((gcd.len() == 1).then_some(inverse))
    }
}
