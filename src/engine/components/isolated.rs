//! The primary component for a minimal prime, which is the localisation of the ideal there.

use super::extension::Extension;
use super::factors::Factoriser;
use super::independent::independent_variables;
use super::variety::Variety;
use crate::algebra::Polynomial;
use crate::control::{Arrange, Control, Result, TryVec};

/// The component for P of an ideal whose other components have lower dimension.
pub(super) fn hull(variety: &Variety, prime: &Variety, control: &Control) -> Result<Variety> {
    if variety.degree == prime.degree {
        return Ok(prime.clone());
    }
    let independent = independent_variables(prime, &[], control)?;
    let extension = Extension::new(variety, independent, &[], control)?;
    let inverted = Factoriser::default().distinct(&extension.leading_coefficients, control)?;
    variety.saturated_by_all(&inverted, control)
}

/// Polynomials outside the prime, of which each of the other primes holds one (Shimoyama and
/// Yokoyama, "Localization and primary decomposition of polynomial ideals", 1996).
fn separators<'a>(
    prime: &Variety,
    others: impl IntoIterator<Item = &'a Variety>,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let mut separators: Vec<Polynomial> = Vec::new();
    'others: for other in others {
        for known in &separators {
            if other.has(known, control)? {
                continue 'others;
            }
        }
        let mut candidates = Vec::from_iter(other.basis());
        candidates.arrange_by_key(|g| (g.degree(), g.len()));
        for g in candidates {
            if !prime.has(g, control)? {
                separators.push(g.clone());
                break;
            }
        }
    }
    Ok(separators)
}

/// The generators without their factors outside the prime, which are units in the localisation.
fn local_generators(
    generators: &[Polynomial],
    prime: &Variety,
    factoriser: &mut Factoriser,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let mut local = Vec::new();
    for f in generators.iter().filter(|f| !f.is_zero()) {
        let mut rest = f.clone();
        for (factor, exponent) in factoriser.factor(f, control)? {
            if !prime.has(&factor, control)? {
                let unit = factor.pow(exponent as u64, control)?;
                rest = rest.exact_quotient(&unit, control)?.expect("it is a factor");
            }
        }
        local.push(rest);
    }
    Ok(local)
}

/// The component for one of the minimal primes of the ideal with these generators.
pub(super) fn isolated(
    (whole, generators): (&Variety, &[Polynomial]),
    prime: &Variety,
    primes: &[Variety],
    factoriser: &mut Factoriser,
    control: &Control,
) -> Result<Variety> {
    // With many generators, the basis that is at hand is worth more than their lower degrees.
    let is_few = generators.len() <= whole.ring().arity();
    let local = match is_few {
        true => local_generators(generators, prime, factoriser, control)?,
        false => generators.to_vec(),
    };
    let part = match local == generators {
        true => whole.clone(),
        false => Variety::new(whole.ring(), local.clone(), control)?,
    };
    if prime.dimension == 0 {
        return at_point(&part, prime, control);
    }
    let mut others = Vec::new();
    for other in primes.iter().filter(|other| other.dimension >= prime.dimension && *other != prime)
    {
        if other.dimension > prime.dimension || other.contains(&local, control)? {
            others.push(other);
        }
    }
    let saturated = part.saturated_by_all(&separators(prime, others, control)?, control)?;
    // By Macaulay's theorem a complete intersection has no components of lower dimension.
    if local.len() == part.codimension() { Ok(saturated) } else { hull(&saturated, prime, control) }
}

/// The component for an isolated point. By Nakayama's lemma, once higher powers of the generators
/// change nothing, the powers lie in the localisation of the ideal.
fn at_point(whole: &Variety, prime: &Variety, control: &Control) -> Result<Variety> {
    let mut component = prime.clone();
    let mut exponent = 1;
    loop {
        exponent = next_exponent(exponent);
        let larger = thickened(whole, prime, exponent, control)?;
        if larger.degree == component.degree {
            return Ok(component);
        }
        component = larger;
    }
}

pub(super) fn next_exponent(exponent: u64) -> u64 {
    exponent + exponent.div_ceil(2)
}

/// The sum of the ideal and the k-th powers of the generators of a prime.
pub(super) fn thickened(
    whole: &Variety,
    prime: &Variety,
    k: u64,
    control: &Control,
) -> Result<Variety> {
    let powers = prime.basis().iter().map(|f| f.pow(k, control));
    whole.cut(&powers.try_vec()?, control)
}
