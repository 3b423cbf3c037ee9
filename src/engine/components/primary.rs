//! Primary components from the minimal primes, one dimension at a time.
//!
//! Let M be the intersection of the components found so far. The associated primes of the module
//! M/I are those that are still missing. Its dimension and degree come from two Hilbert series, and
//! the degree is the sum of length × degree over the missing primes of that dimension. So the degree
//! tells when all of them have been found:
//!
//! - If the minimal primes of that dimension account for it, they are their own components.
//! - Else their components come from saturations.
//! - If degree is still missing, there are embedded primes, which are minimal over I : M. For such
//!   a prime P, the part of I + (f^k : f a generator of P) that belongs to P is a component for all
//!   large k. It accounts for the degree of (M + Q)/Q, and k rises until nothing is missing.
//!
//! Only associated primes ever get a component, so none is redundant.

use super::factors::Factoriser;
use super::isolated::{hull, isolated, next_exponent, thickened};
use super::search::PrimeSearch;
use super::sections::combination;
use super::variety::{Variety, Workspace, total_degree};
use crate::algebra::number::IBig;
use crate::control::{Arrange, Control, Result, Silent, TryVec, fixed_random};
use crate::ideal::{Submodule, dimension_and_degree};

#[derive(Clone, Debug)]
pub struct Component<Ideal> {
    pub primary: Ideal,
    pub prime: Ideal,
    pub origin: Origin,
}

/// How a primary component was found.
#[derive(Clone, Debug)]
pub enum Origin {
    /// It is a minimal prime, along which the ideal has multiplicity 1.
    Reduced,
    /// It is the localisation of the ideal at a minimal prime.
    Isolated,
    /// It comes from the ideal and these powers of the generators of an embedded prime.
    Embedded {
        exponent: u64,
    },
    Monomial {
        is_embedded: bool,
    },
}

impl Origin {
    pub fn is_embedded(&self) -> bool {
        matches!(self, Self::Embedded { .. } | Self::Monomial { is_embedded: true })
    }
}

/// The dimension and the degree of the module `larger`/`smaller`.
fn size_between(smaller: &Variety, larger: &Variety) -> (i64, IBig) {
    dimension_and_degree(&smaller.numerator.add_shifted(-1, 0, &larger.numerator), smaller.ring())
}

/// An irredundant decomposition.
pub(super) fn components(
    space: &Workspace,
    whole: &Variety,
    primes: &[Variety],
    control: &Control,
) -> Result<Vec<Component<Variety>>> {
    let (given, factoriser) = ((whole, space.ideal.generators()), &mut Factoriser::default());
    let mut components: Vec<Component<Variety>> = Vec::new();
    let mut meet = Variety::empty(whole.ring(), control)?;
    let narrowed = |meet: &Variety, parts: &[Component<Variety>]| {
        let parts = parts.iter().map(|part| &part.primary);
        Variety::intersection(whole.ring(), [meet].into_iter().chain(parts), control)
    };
    loop {
        let (dimension, degree) = size_between(whole, &meet);
        if dimension < 0 {
            return Ok(components);
        }
        let minimal = Vec::from_iter(primes.iter().filter(|prime| prime.dimension == dimension));
        let mut missing = degree - total_degree(minimal.iter().copied());
        let mut level = Vec::new();
        for prime in minimal {
            let primary = match missing.is_zero() {
                true => prime.clone(),
                false => isolated(given, prime, primes, factoriser, control)?,
            };
            missing -= &primary.degree - &prime.degree;
            let origin = if primary == *prime { Origin::Reduced } else { Origin::Isolated };
            level.push(Component { primary, prime: prime.clone(), origin });
        }
        if !missing.is_zero() {
            meet = narrowed(&meet, &level)?;
            components.append(&mut level);
            level = embedded(whole, &meet, control)?;
        }
        if space.is_unmixed(whole) || dimension == 0 {
            components.append(&mut level);
            return Ok(components);
        }
        meet = narrowed(&meet, &level)?;
        components.append(&mut level);
    }
}

/// I : M, as the intersection of the quotients by those generators that change it.
fn annihilator(whole: &Variety, meet: &Variety, control: &Control) -> Result<Variety> {
    let mut annihilator = Variety::empty(whole.ring(), control)?;
    for g in meet.basis() {
        let products = annihilator.basis().iter().map(|f| f.mul(g, control));
        if !whole.contains(&products.try_vec()?, control)? {
            let by = Submodule::ideal(whole.ring(), [g.clone()]);
            let quotient = Variety::of(&whole.ideal.quotient(&by, control)?, control)?;
            annihilator = Variety::intersection(whole.ring(), [&annihilator, &quotient], control)?;
        }
    }
    Ok(annihilator)
}

/// A candidate for the component of an embedded prime.
struct Candidate {
    component: Component<Variety>,
    /// How much of the missing degree it accounts for.
    share: IBig,
    /// The last exponent that was tried.
    exponent: u64,
}

/// The components for the associated primes of M/I of the largest dimension, which are all embedded.
fn embedded(whole: &Variety, meet: &Variety, control: &Control) -> Result<Vec<Component<Variety>>> {
    let (dimension, mut missing) = size_between(whole, meet);
    let support = annihilator(whole, meet, control)?;
    let mut primes =
        PrimeSearch::new(&support.ideal, &mut Silent, control)?.primes_down_to(dimension)?;
    primes.arrange_by(Variety::compare);
    let start = |prime: Variety| {
        let origin = Origin::Embedded { exponent: 1 };
        let component = Component { primary: prime.clone(), prime, origin };
        Candidate { component, share: IBig::ZERO, exponent: 1 }
    };
    let mut candidates = Vec::from_iter(primes.into_iter().map(start));
    while !missing.is_zero() {
        // A candidate that accounts for nothing is certainly unfinished.
        let progress = |c: &&mut Candidate| (!c.share.is_zero(), c.exponent);
        let next = candidates.iter_mut().min_by_key(progress);
        let candidate = next.expect("a module that is not zero has an associated prime");
        let exponent = next_exponent(candidate.exponent);
        candidate.exponent = exponent;
        let prime = &candidate.component.prime;
        let thick = thickened(whole, prime, exponent, control)?;
        let (reached, share) = size_between(&thick, &thick.cut(meet.basis(), control)?);
        if reached == dimension && share > candidate.share {
            missing -= &share - &candidate.share;
            candidate.share = share;
            candidate.component.primary = thick;
            candidate.component.origin = Origin::Embedded { exponent };
        }
    }
    let finished = |Candidate { component, .. }| {
        Ok(Component { primary: hull(&component.primary, &component.prime, control)?, ..component })
    };
    candidates.into_iter().map(finished).try_vec()
}

/// Whether the ideal is primary for this minimal prime, which has the largest dimension.
pub(super) fn is_primary_for(whole: &Variety, prime: &Variety, control: &Control) -> Result<bool> {
    for f in prime.basis() {
        if !whole.has(f, control)? && !whole.ideal.in_radical(f, control)? {
            return Ok(false);
        }
    }
    Ok(hull(whole, prime, control)? == *whole)
}

/// The intersection of the components for the isolated points: the saturation by an element of each
/// family that vanishes at none of those points.
pub(super) fn isolated_points(
    ideal: &Submodule,
    points: &[Variety],
    families: &[Variety],
    control: &Control,
) -> Result<Variety> {
    const DRAWS: usize = 4;
    let ring = ideal.ring();
    if points.is_empty() {
        return Variety::empty(ring, control);
    }
    let mut rest = Variety::of(ideal, control)?;
    let mut random = fixed_random();
    'families: for family in families {
        let mut candidates = family.basis().to_vec();
        for _ in 0..DRAWS {
            candidates.push(combination(ring, family.basis(), 100, &mut random, control)?);
        }
        'candidates: for f in &candidates {
            for point in points {
                if point.has(f, control)? {
                    continue 'candidates;
                }
            }
            rest = rest.saturated(f, control)?.unwrap_or(rest);
            continue 'families;
        }
        rest = Variety::of(&rest.ideal.saturation(&family.ideal, control)?, control)?;
    }
    Ok(rest)
}
