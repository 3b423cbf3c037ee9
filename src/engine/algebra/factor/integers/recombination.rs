//! Factoring over the integers: factor modulo p, lift by Hensel's lemma, and recombine.
//!
//! Each lifted factor divides one irreducible factor, and the knapsack joins only those that divide
//! the same. So one that comes from a divisor over the integers is irreducible, at any precision.

use super::hensel::PadicFactors;
use super::knapsack::{self, Knapsack};
use crate::algebra::factor::finite::ByDegree;
use crate::algebra::modular::primes_from;
use crate::algebra::number::{IBig, UBig};
use crate::algebra::univariate::{Univariate, integral};
use crate::algebra::{Coefficients, LongModulus, Modulus};
use crate::control::{Arrange, Control, Result};
use dashu_base::BitTest;

/// The search for a prime begins here. Smaller ones too often give a repeated factor.
const FIRST_PRIME: u64 = 101;
/// One more prime is tried for each so many modular factors. Fewer are recombined more quickly.
const FACTORS_FOR_A_TRIAL: usize = 10;
const MOST_TRIALS: usize = 8;

/// The irreducible factors of a primitive squarefree polynomial of positive degree, whose constant
/// term is not zero.
pub(super) fn irreducible_factors(mut f: Vec<IBig>, control: &Control) -> Result<Vec<Vec<IBig>>> {
    let (p, image) = choose_prime(&f, control)?;
    if image.count() == 1 {
        return Ok(vec![f]);
    }
    let mut bits = knapsack::precision(&f, image.count());
    let mut lifting = PadicFactors::new(p, image.factors(&Univariate::new(&p, control))?);
    let mut knapsack = None;
    let mut found = Vec::new();
    while lifting.factors.len() > 1 {
        lifting.lift(&f, bits, control)?;
        if divide_out(&mut f, &mut lifting, &mut found, control)? {
            knapsack = None;
            continue;
        }
        let mut current =
            knapsack.take().map_or_else(|| Knapsack::new(lifting.factors.len(), control), Ok)?;
        if let Some(classes) = current.solve(&f, &lifting, control)? {
            let ring = Univariate::new(&lifting.residues, control);
            lifting.replace(ring.products(&lifting.factors, &classes)?);
        } else {
            knapsack = Some(current);
            bits *= 2;
        }
    }
    found.push(f);
    Ok(found)
}

/// Of a few primes that keep both ends of f and keep it squarefree, the one with the fewest factors.
fn choose_prime(f: &[IBig], control: &Control) -> Result<(Modulus, ByDegree<Modulus>)> {
    let mut trials: Vec<(Modulus, ByDegree<Modulus>)> = Vec::new();
    let mut from = FIRST_PRIME;
    loop {
        let p = primes_from(from).next().expect("primes never end");
        let ring = Univariate::new(&p, control);
        let image = ring.monic(&ring.trimmed(integral::modulo(f, p)));
        from = p.get() + 1;
        let keeps_ends = image.len() == f.len() && image[0] != 0;
        if !keeps_ends || ring.gcd(&image, &ring.derivative(&image))?.len() > 1 {
            // Many rational roots need a far larger prime to stay apart.
            from += from.min(f.len().pow(2) as u64) / 8;
            continue;
        }
        trials.push((p, ByDegree::new(&ring, &image)?));
        trials.arrange_by_key(|(_, image)| image.count());
        if trials.len() >= MOST_TRIALS.min(trials[0].1.count().div_ceil(FACTORS_FOR_A_TRIAL)) {
            return Ok(trials.swap_remove(0));
        }
    }
}

/// Moves the lifted factors that come from divisors of f to `found`, and says whether there were
/// any. The last one is left, since it is the quotient.
fn divide_out(
    f: &mut Vec<IBig>,
    lifting: &mut PadicFactors,
    found: &mut Vec<Vec<IBig>>,
    control: &Control,
) -> Result<bool> {
    let mut ascending: Vec<&Vec<UBig>> = lifting.factors.iter().collect();
    ascending.arrange_by_key(|g| g.len());
    let mut left = Vec::new();
    for (i, &g) in ascending.iter().enumerate() {
        control.check()?;
        let is_last = left.is_empty() && i + 1 == ascending.len();
        if !is_last
            && let Some(divisor) = candidate(f, g, &lifting.residues)
            && let Some(quotient) = integral::exact_quotient(f, &divisor, control)?
        {
            *f = quotient;
            found.push(divisor);
        } else {
            left.push(g.clone());
        }
    }
    let is_smaller = left.len() < ascending.len();
    if is_smaller {
        lifting.replace(left);
    }
    Ok(is_smaller)
}

/// The only divisor of f that this precision can show for a lifted factor, unless a quick test
/// refutes it.
fn candidate(f: &[IBig], g: &[UBig], residues: &LongModulus) -> Option<Vec<IBig>> {
    /// A residue that is this many bits shorter than the modulus is seldom so by chance.
    const MARGIN: usize = 8;
    let lead = residues.of(&f[f.len() - 1]);
    let integer = |c: &UBig| {
        let n = residues.centered(residues.mul(c, &lead));
        (n.bit_len() + MARGIN < residues.modulus.bit_len()).then_some(n)
    };
    let divisor = integral::primitive_part(g.iter().map(integer).collect::<Option<_>>()?);
    (&f[0] % &divisor[0]).is_zero().then_some(divisor)
}
