//! Testing, drawing and splitting off primes.

use super::{Modulus, UBig, gcd, random_below};
use crate::control::{Claim, Control, Grounds, Random, Result, limits};
use dashu_base::{BitTest, SquareRoot};
use dashu_int::fast_div::ConstDivisor;

/// With these bases the Miller–Rabin test is a proof below 3·10^24.
const WITNESSES: [u64; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

/// The bits of the numbers for which all those bases are a proof.
const PROVEN_BITS: usize = 80;
/// The first five suffice below 2·10^12, and so for numbers of this many bits.
const FEW_WITNESSES: usize = 5;
const FEW_WITNESSES_BITS: u32 = 40;
/// Divisors up to this are found by trial, before Pollard's method.
const TRIAL_BOUND: u64 = 1 << 16;
/// A composite number passes at one random base with probability at most 1/4.
const RANDOM_BASES: usize = 32;

/// Decides whether `n < 2^63` is prime.
pub fn is_prime(n: u64) -> bool {
    if n < 2 || WITNESSES.iter().any(|&p| n.is_multiple_of(p)) {
        return WITNESSES.contains(&n);
    }
    let modulus = Modulus::new(n);
    let twos = (n - 1).trailing_zeros();
    let count = if n >> FEW_WITNESSES_BITS == 0 { FEW_WITNESSES } else { WITNESSES.len() };
    WITNESSES[..count].iter().all(|&base| {
        let first = modulus.power(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(first), |&x| Some(modulus.product(x, x)));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// A uniformly random prime of exactly `bits` bits.
pub(crate) fn random_prime(bits: u32, random: &mut Random) -> u64 {
    loop {
        let candidate = random.u64(1 << (bits - 1)..1 << bits) | 1;
        if is_prime(candidate) {
            return candidate;
        }
    }
}

/// The Miller–Rabin test: at the fixed bases where those are a proof, and else at random ones.
pub(crate) fn is_probable_prime(n: &UBig, control: &Control) -> Result<bool> {
    if let Ok(small) = i64::try_from(n) {
        return Ok(is_prime(small as u64));
    }
    let bases: Vec<UBig> = if n.bit_len() <= PROVEN_BITS {
        WITNESSES.map(UBig::from).into()
    } else {
        let mut random = control.random();
        (0..RANDOM_BASES).map(|_| random_below(&(n - 3u8), &mut random) + 2u8).collect()
    };
    let ring = ConstDivisor::new(n.clone());
    let minus_one = n - 1u8;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    for base in bases {
        let base = ring.reduce(base);
        // The library's power is quicker but cannot be stopped, so it takes the leading bits only.
        let cut = twos.max(minus_one.bit_len().saturating_sub(limits::FIELD_BITS));
        let mut x = base.pow(&(&minus_one >> cut));
        for bit in (twos..cut).rev() {
            control.check()?;
            x = if minus_one.bit(bit) { x.sqr() * &base } else { x.sqr() };
        }
        control.check()?;
        let first_is_one = x.residue().is_one();
        let squares = std::iter::successors(Some(x), |x| Some(x.sqr()));
        if !first_is_one && !squares.take(twos).any(|x| x.residue() == minus_one) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// [`is_probable_prime`] for a result that depends on it: where it is no proof, it is a claim.
pub(super) fn is_claimed_prime(n: &UBig, control: &Control) -> Result<bool> {
    let passes = is_probable_prime(n, control)?;
    if passes && n.bit_len() > PROVEN_BITS {
        let subject = format!("that an integer of {} bits is prime", n.bit_len());
        let reason = "Staircase has no proof of primality past 80 bits";
        control.assume(Claim::undecidable(subject, Grounds::PrimalityTest, reason))?;
    }
    Ok(passes)
}

/// A proper divisor of the composite `n`, if Pollard's rho method finds one in a few seconds.
fn split(n: &UBig, control: &Control) -> Result<Option<UBig>> {
    /// Batches for a number of up to 128 bits. They reach divisors of about 45 bits.
    const BATCHES: usize = 1 << 17;
    /// The steps whose differences share one gcd.
    const BATCH: usize = 64;
    /// A number of fewer bits would lose all its primes in one batch.
    const BATCHED_FROM_BITS: usize = 48;
    /// The sequences x² + c that are tried, while each finds all primes at once.
    const SEQUENCES: u8 = 19;
    let root = n.sqrt();
    if root.sqr() == *n {
        return Ok(Some(root));
    }
    let ring = ConstDivisor::new(n.clone());
    let batches = BATCHES / (n.bit_len() / 128 + 1).pow(2);
    'constants: for constant in 1..=SEQUENCES {
        let constant = ring.reduce(constant);
        let mut slow = ring.reduce(2u8);
        let mut fast = ring.reduce(2u8);
        let batch = if n.bit_len() < BATCHED_FROM_BITS { 1 } else { BATCH };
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
pub struct PrimeDivisors {
    pub primes: Vec<UBig>,
    /// Composite divisors that resisted.
    pub cofactors: Vec<UBig>,
}

/// Each prime that could not be proven is a claim.
pub fn prime_divisors(numbers: &[UBig], control: &Control) -> Result<PrimeDivisors> {
    search(numbers, is_claimed_prime, usize::MAX, control)
}

/// All the probable primes that divide the numbers, unless a divisor resists.
pub(crate) fn all_prime_divisors(numbers: &[UBig], control: &Control) -> Result<Option<Vec<UBig>>> {
    let found = search(numbers, is_probable_prime, 1, control)?;
    Ok(found.cofactors.is_empty().then_some(found.primes))
}

/// The search ends when `most_cofactors` divisors have resisted.
fn search(
    numbers: &[UBig],
    passes_as_prime: fn(&UBig, &Control) -> Result<bool>,
    most_cofactors: usize,
    control: &Control,
) -> Result<PrimeDivisors> {
    let mut found = PrimeDivisors::default();
    let largest = numbers.iter().max().and_then(|n| u64::try_from(n).ok());
    let trial_bound = largest.map_or(TRIAL_BOUND, |n| n.min(TRIAL_BOUND));
    let small: Vec<u64> = (2..=trial_bound).filter(|&p| is_prime(p)).collect();
    let mut open: Vec<UBig> = numbers.iter().rev().filter(|n| !n.is_zero()).cloned().collect();
    while found.cofactors.len() < most_cofactors
        && let Some(mut n) = open.pop()
    {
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
        } else if passes_as_prime(&n, control)? {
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
