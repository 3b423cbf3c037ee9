//! Testing, drawing and splitting off primes.

use super::{Modulus, UBig, gcd};
use crate::control::{Claim, Control, Grounds, Result};
use dashu_base::{BitTest, SquareRoot};
use dashu_int::fast_div::ConstDivisor;

/// With these bases the Miller–Rabin test is a proof below 3·10^24.
const WITNESSES: [u64; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

const PROVEN_BITS: usize = 80;

/// Decides whether `n < 2^63` is prime.
pub(crate) fn is_prime(n: u64) -> bool {
    if n < 2 || WITNESSES.iter().any(|&p| n.is_multiple_of(p)) {
        return WITNESSES.contains(&n);
    }
    let (modulus, twos) = (Modulus::new(n), (n - 1).trailing_zeros());
    // The first five bases suffice below 2·10^12.
    WITNESSES[..if n >> 40 == 0 { 5 } else { 13 }].iter().all(|&base| {
        let first = modulus.power(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(first), |&x| Some(modulus.product(x, x)));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// A uniformly random prime of exactly `bits` bits.
pub(crate) fn random_prime(bits: u32, random: &mut fastrand::Rng) -> u64 {
    loop {
        let candidate = random.u64(1 << (bits - 1)..1 << bits) | 1;
        if is_prime(candidate) {
            return candidate;
        }
    }
}

/// The Miller–Rabin test at the fixed bases, and at 32 random ones where those prove nothing.
fn is_probable_prime(n: &UBig, control: &Control) -> Result<bool> {
    if let Ok(small) = i64::try_from(n) {
        return Ok(is_prime(small as u64));
    }
    let (ring, even) = (ConstDivisor::new(n.clone()), n - 1u8);
    let twos = even.trailing_zeros().unwrap_or(0);
    let mut random = control.random();
    let drawn = (0..if n.bit_len() > PROVEN_BITS { 32 } else { 0 }).map(|_| random.u64(2..1 << 62));
    for base in WITNESSES.into_iter().chain(drawn) {
        let mut x = ring.reduce(1u8);
        for bit in (twos..even.bit_len()).rev() {
            control.check()?;
            x = if even.bit(bit) { x.sqr() * ring.reduce(base) } else { x.sqr() };
        }
        let first_is_one = x.residue().is_one();
        let squares = std::iter::successors(Some(x), |x| Some(x.sqr()));
        if !first_is_one && !squares.take(twos).any(|x| x.residue() == even) {
            return Ok(false);
        }
    }
    if n.bit_len() > PROVEN_BITS {
        let subject = format!("that an integer of {} bits is prime", n.bit_len());
        let reason = "Staircase has no proof of primality past 80 bits";
        control.assume(Claim::undecidable(subject, Grounds::PrimalityTest, reason))?;
    }
    Ok(true)
}

/// A proper divisor of the composite `n`, if Pollard's rho method finds one in a few seconds.
fn split(n: &UBig, control: &Control) -> Result<Option<UBig>> {
    let root = n.sqrt();
    if root.sqr() == *n {
        return Ok(Some(root));
    }
    let ring = ConstDivisor::new(n.clone());
    let batches = (1 << 17) / (n.bit_len() / 128 + 1).pow(2);
    'constants: for constant in 1..20u8 {
        let constant = ring.reduce(constant);
        let (mut slow, mut fast) = (ring.reduce(2u8), ring.reduce(2u8));
        // A small n would lose all its primes in one batch.
        let batch = if n.bit_len() < 48 { 1 } else { 64 };
        for _ in 0..batches {
            control.check()?;
            let mut product = ring.reduce(1u8);
            for _ in 0..batch {
                slow = slow.sqr() + &constant;
                fast = (fast.sqr() + &constant).sqr() + &constant;
                product *= &fast - &slow;
            }
            match gcd(&product.residue(), n) {
                divisor if divisor == *n => continue 'constants,
                divisor if !divisor.is_one() => return Ok(Some(divisor)),
                _ => {}
            }
        }
        break;
    }
    Ok(None)
}

/// The primes that divide a number, as far as they could be found.
#[derive(Debug, Default)]
pub(crate) struct PrimeDivisors {
    pub primes: Vec<UBig>,
    /// Composite divisors that resisted.
    pub cofactors: Vec<UBig>,
}

pub(crate) fn prime_divisors(numbers: &[UBig], control: &Control) -> Result<PrimeDivisors> {
    let mut found = PrimeDivisors::default();
    let small: Vec<u64> = (2..1 << 16).filter(|&p| is_prime(p)).collect();
    let mut open: Vec<UBig> = numbers.iter().rev().filter(|n| !n.is_zero()).cloned().collect();
    while let Some(mut n) = open.pop() {
        control.check()?;
        for known in found.primes.iter().chain(&found.cofactors) {
            n.remove(known);
        }
        if n.is_one() {
            continue;
        }
        if let Some(&p) = small.iter().find(|&&p| &n % p == 0) {
            found.primes.push(p.into());
            open.push(n);
        } else if is_probable_prime(&n, control)? {
            found.primes.push(n);
        } else if let Some(divisor) = split(&n, control)? {
            open.extend([n / &divisor, divisor]);
        } else {
            found.cofactors.push(n);
        }
    }
    found.primes.sort();
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division_and_rejects_strong_pseudoprimes() {
        for n in 0..3000u64 {
            assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
        }
        assert!(!is_prime(3_215_031_751) && !is_prime(3_825_123_056_546_413_051));
        assert!(is_prime((1 << 61) - 1));
    }

    #[test]
    fn large_prime_divisors_are_found() {
        let primes = [2u128, 65_537, 1_000_003, 2_147_483_647, (1 << 89) - 1].map(UBig::from);
        let n = primes.iter().map(|p| p.pow(2)).product();
        let found = prime_divisors(&[n], &Control::default()).unwrap();
        assert_eq!((found.primes, found.cofactors), (primes.to_vec(), vec![]));
    }
}
