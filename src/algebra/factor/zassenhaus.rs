//! Factoring over the integers: factor modulo p, lift by Hensel's lemma, and recombine.

use super::finite;
use crate::algebra::number::{IBig, UBig, centered, magnitude, primes};
use crate::algebra::univariate::{Univariate, integral};
use crate::algebra::{Coefficients, Integers, Modulus, subsets};
use crate::control::{Control, Result};
use dashu_base::{BitTest, ExtendedGcd, RemEuclid};

/// The search for a prime begins here. Smaller ones too often give a repeated factor.
const FIRST_PRIME: u64 = 101;
/// So many primes are compared, unless they show earlier that the polynomial is irreducible.
const TRIAL_PRIMES: usize = 12;
/// The coefficients are long, so division by fast products pays from this length on.
const FAST_DIVISION: usize = 32;

/// The integers modulo a power of a prime.
struct Residues(IBig);

impl Residues {
    fn of(&self, n: IBig) -> UBig {
        n.rem_euclid(&self.0)
    }

    fn centered(&self, n: UBig) -> IBig {
        centered(n, &magnitude(&self.0))
    }
}

impl Coefficients for Residues {
    type Element = UBig;

    fn integer(&self, n: i64) -> UBig {
        self.of(n.into())
    }
    fn add(&self, a: &UBig, b: &UBig) -> UBig {
        self.of((a + b).into())
    }
    fn neg(&self, a: &UBig) -> UBig {
        self.of(-IBig::from(a.clone()))
    }
    fn mul(&self, a: &UBig, b: &UBig) -> UBig {
        self.of((a * b).into())
    }
    fn inv(&self, unit: &UBig) -> UBig {
        self.of(unit.gcd_ext(&magnitude(&self.0)).1)
    }
    fn dot(&self, a: &[UBig], b: &[UBig]) -> UBig {
        self.of(a.iter().zip(b).map(|(x, y)| x * y).sum::<UBig>().into())
    }
    fn fast_product(&self, f: &[UBig], g: &[UBig], control: &Control) -> Result<Option<Vec<UBig>>> {
        let lift = |f: &[UBig]| f.iter().cloned().map(IBig::from).collect::<Vec<_>>();
        let product = Integers.fast_product(&lift(f), &lift(g), control)?;
        Ok(product.map(|product| product.into_iter().map(|c| self.of(c)).collect()))
    }
    fn fast_division_from(&self) -> usize {
        FAST_DIVISION
    }
}

/// The irreducible factors of a primitive squarefree polynomial of positive degree.
pub(super) fn irreducible_factors(f: Vec<IBig>, control: &Control) -> Result<Vec<Vec<IBig>>> {
    let degree = f.len() - 1;
    let (p, image, possible) = choose_prime(&f, control)?;
    if !possible[1..degree].contains(&true) {
        return Ok(vec![f]);
    }
    // By Mignotte's bound, this many bits hold lc(f) times any monic factor, with its sign.
    let bits =
        degree + f.iter().map(IBig::bit_len).max().unwrap_or(0) + degree.ilog2() as usize + 3;
    let exponent = bits.div_ceil(p.get().ilog2() as usize);
    let residues = Residues(IBig::from(p.get()).pow(exponent));
    let monic = Univariate::new(&residues, control)
        .monic(&f.iter().map(|c| residues.of(c.clone())).collect::<Vec<_>>());
    let lifted = lift(
        monic,
        &finite::irreducible_factors(&Univariate::new(&p, control), &image)?,
        p,
        exponent,
        control,
    )?;
    recombine(f, lifted, &residues, &possible, control)
}

/// Of a few primes, the one with the fewest factors; the monic image there; and the degrees that
/// a true factor can have, judging by all of them.
fn choose_prime(f: &[IBig], control: &Control) -> Result<(Modulus, Vec<u64>, Vec<bool>)> {
    let (mut possible, mut trials) = (vec![true; f.len()], Vec::new());
    for p in (FIRST_PRIME..).filter(|&p| primes::is_prime(p)).map(Modulus::new) {
        let ring = Univariate::new(&p, control);
        let image = ring.monic(&ring.trimmed(integral::modulo(f, p)));
        if image.len() < f.len() || ring.gcd(&image, &ring.derivative(&image))?.len() > 1 {
            continue;
        }
        let degrees = finite::factor_degrees(&ring, &image)?;
        let mut sums: Vec<bool> = (0..f.len()).map(|d| d == 0).collect();
        for &step in &degrees {
            (step..f.len()).rev().for_each(|d| sums[d] |= sums[d - step]);
        }
        possible.iter_mut().zip(sums).for_each(|(known, now)| *known &= now);
        trials.push((degrees.len(), p, image));
        if trials.len() == TRIAL_PRIMES || !possible[1..f.len() - 1].contains(&true) {
            break;
        }
    }
    let (_, p, image) =
        trials.into_iter().min_by_key(|trial| trial.0).expect("most primes are good");
    Ok((p, image, possible))
}

/// The monic factors of `f` modulo p^exponent that reduce to `factors`.
fn lift(
    f: Vec<UBig>,
    factors: &[Vec<u64>],
    p: Modulus,
    exponent: usize,
    control: &Control,
) -> Result<Vec<Vec<UBig>>> {
    if factors.len() == 1 {
        return Ok(vec![f]);
    }
    let field = Univariate::new(&p, control);
    let (left, right) = factors.split_at(factors.len() / 2);
    let product = |part: &[Vec<u64>]| part.iter().try_fold(vec![1], |all, g| field.mul(&all, g));
    let (g, h) = (product(left)?, product(right)?);
    let s = field.inverse_mod(&g, &h)?.expect("the image is squarefree");
    let widen = |f: Vec<u64>| f.into_iter().map(UBig::from).collect::<Vec<_>>();
    let (mut g, mut h, mut s) = (widen(g), widen(h), widen(s));
    // Newton's iteration for f = g h, with s = 1/g modulo h. Each round doubles the precision.
    let mut precisions: Vec<usize> =
        std::iter::successors(Some(exponent), |&k| (k > 1).then(|| k.div_ceil(2))).collect();
    precisions.pop();
    for &k in precisions.iter().rev() {
        let residues = Residues(IBig::from(p.get()).pow(k));
        let ring = Univariate::new(&residues, control);
        let f: Vec<UBig> = f.iter().map(|c| residues.of(c.clone().into())).collect();
        h = ring.add(&h, &ring.mul_mod(&s, &ring.rem(&f, &h)?, &h)?);
        g = ring.divide(&f, &h)?.0;
        s = ring.mul_mod(&s, &ring.sub(&[UBig::from(2u8)], &ring.mul_mod(&s, &g, &h)?), &h)?;
    }
    Ok([lift(g, left, p, exponent, control)?, lift(h, right, p, exponent, control)?].concat())
}

/// Tries products of the lifted factors, fewest first. The worst case is exponential.
fn recombine(
    mut f: Vec<IBig>,
    mut lifted: Vec<Vec<UBig>>,
    residues: &Residues,
    possible: &[bool],
    control: &Control,
) -> Result<Vec<Vec<IBig>>> {
    let ring = Univariate::new(residues, control);
    let mut factors = Vec::new();
    let mut size = 1;
    'sizes: while 2 * size <= lifted.len() {
        let lead = residues.of(f[f.len() - 1].clone());
        let ends = &f[0] * &f[f.len() - 1];
        for chosen in subsets(lifted.len(), size) {
            control.check()?;
            if !possible[chosen.iter().map(|&i| lifted[i].len() - 1).sum::<usize>()] {
                continue;
            }
            let constant = residues.centered(
                chosen.iter().fold(lead.clone(), |c, &i| residues.mul(&c, &lifted[i][0])),
            );
            if !ends.is_zero() && (constant.is_zero() || !(&ends % constant).is_zero()) {
                continue;
            }
            let product =
                chosen.iter().try_fold(vec![lead.clone()], |all, &i| ring.mul(&all, &lifted[i]))?;
            let candidate = integral::primitive_part(
                product.into_iter().map(|c| residues.centered(c)).collect(),
            );
            if let Some(quotient) = integral::exact_quotient(&f, &candidate, control)? {
                f = quotient;
                factors.push(candidate);
                for &i in chosen.iter().rev() {
                    lifted.remove(i);
                }
                continue 'sizes;
            }
        }
        size += 1;
    }
    factors.push(f);
    Ok(factors)
}
