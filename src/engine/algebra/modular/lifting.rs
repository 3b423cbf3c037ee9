//! The loops over primes.

use super::crt::{Crt, Remainders};
use super::primes::{HALF_WORD_BITS, half_word_primes};
use crate::algebra::number::{IBig, Modulus};
use crate::control::{Control, Result, TryVec};
use dashu_base::BitTest;

/// The number of half-word primes that determine an integer of so many bits.
pub(crate) fn primes_needed(bits: usize) -> usize {
    /// One bit is for the sign, and one keeps the integer clear of half the modulus.
    const SPARE_BITS: usize = 2;
    (bits + SPARE_BITS).div_ceil(HALF_WORD_BITS)
}

/// Residues modulo a prime, unless the prime is one of the finitely many that are unfit.
type Residues = Option<Vec<u64>>;

/// `count` integers of at most so many bits, for certain. The threads share the primes.
pub(crate) fn lift_within_bound(
    count: usize,
    bits: usize,
    image: &(dyn Fn(Modulus, &Control) -> Result<Residues> + Sync),
    control: &Control,
) -> Result<Vec<IBig>> {
    let needed = primes_needed(bits);
    control.reserve(needed.saturating_mul(count * size_of::<u64>()))?;
    let mut unused = half_word_primes().map(|p| control.check().map(|()| p));
    let (mut used, mut images) = (Vec::new(), Vec::new());
    while used.len() < needed {
        let batch = unused.by_ref().take(needed - used.len()).try_vec()?;
        let found = control.map(&batch, |&p, control| image(p, control))?;
        for (p, residues) in batch.into_iter().zip(found) {
            used.extend(residues.is_some().then_some(p));
            images.extend(residues);
        }
    }
    let crt = Crt::new(used);
    let integer = |i: usize| crt.lift(images.iter().map(|residues| residues[i]));
    (0..count).map(|i| control.check().map(|()| integer(i))).try_vec()
}

/// What one prime shows of a list of numbers.
pub(crate) enum Image {
    Residues(Modulus, Vec<u64>),
    /// The prime is unfit, but others may serve.
    Unlucky,
    /// There is no such list, or this way does not lead to it.
    Hopeless,
}

/// When the remainders so far are tried for a result.
#[derive(Clone, Copy)]
pub(crate) enum Attempts {
    /// After each prime that has changed none of the integers.
    WhenStable,
    AtEachPrime,
    /// Whenever the number of primes has grown by one part in so many.
    AfterGrowth(usize),
}

/// Combines images until `confirm` makes a result of them. There is none after a hopeless image, or
/// if an attempt fails although the product of the primes has more than `most_bits` bits.
///
/// Of two images of different lengths the longer is unlucky, as it is for a gcd.
pub(crate) fn lift_until_confirmed<T>(
    images: &mut dyn Iterator<Item = Result<Image>>,
    attempts: Attempts,
    most_bits: Option<usize>,
    confirm: &dyn Fn(&Remainders) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let mut known = Remainders::new(0);
    let (mut primes, mut next_attempt) = (0, 1);
    for image in images {
        let (p, residues) = match image? {
            Image::Residues(p, residues) => (p, residues),
            Image::Unlucky => continue,
            Image::Hopeless => break,
        };
        if primes == 0 || residues.len() < known.integers.len() {
            known = Remainders::new(residues.len());
        }
        if residues.len() > known.integers.len() || p.of_integer(&known.modulus) == 0 {
            continue;
        }
        let is_stable = known.absorb(p, &residues);
        primes += 1;
        match attempts {
            Attempts::WhenStable if !is_stable => continue,
            Attempts::AfterGrowth(_) if primes < next_attempt => continue,
            Attempts::AfterGrowth(parts) => next_attempt = primes + 1 + primes / parts,
            Attempts::WhenStable | Attempts::AtEachPrime => {}
        }
        let result = confirm(&known)?;
        if result.is_some() || most_bits.is_some_and(|most| known.modulus.bit_len() > most) {
            return Ok(result);
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unlucky_images_are_passed_over_and_a_bound_ends_the_loop() {
        let n = &IBig::from(-7).pow(101);
        let lift = |most_bits| {
            let mut images = half_word_primes().enumerate().map(|(i, p)| match i {
                0 | 4 => Ok(Image::Residues(p, vec![1, 1])),
                2 => Ok(Image::Unlucky),
                _ => Ok(Image::Residues(p, vec![p.of_integer(n)])),
            });
            let confirm = |known: &Remainders| Ok((known.integers[0] == *n).then_some(()));
            lift_until_confirmed(&mut images, Attempts::AfterGrowth(4), most_bits, &confirm)
        };
        assert_eq!([None, Some(100)].map(lift), [Ok(Some(())), Ok(None)]);
    }
}
