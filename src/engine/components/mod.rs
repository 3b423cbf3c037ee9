//! The components of an ideal: minimal primes, the radical, and primary decomposition.
//!
//! | file | job |
//! |---|---|
//! | `variety` | an ideal by its reduced basis, in the ring where all the work is done |
//! | `search`, `branch`, `steps` | the tree of splittings, whose leaves are the minimal primes |
//! | `factors` | splitting by a polynomial that factors |
//! | `projection` | solving for variables that occur linearly |
//! | `independent`, `extension`, `eliminant` | the reduction to dimension zero, over the field of some independent variables |
//! | `sections` | proofs of primality by one special fibre |
//! | `inseparable` | what that reduction needs in small characteristic |
//! | `primary`, `isolated` | primary components, isolated and embedded |
//! | `monomial` | monomial ideals, which need no bases |
//!
//! Points and linear forms are drawn from a fixed sequence, and a bad draw only costs time. So a
//! component rests on chance only through the bases that were computed for it.

mod branch;
mod eliminant;
mod extension;
mod factors;
mod independent;
mod inseparable;
mod isolated;
mod monomial;
mod primary;
mod projection;
mod search;
mod sections;
mod steps;
#[cfg(test)]
mod tests;
mod variety;

pub use primary::{Component, Origin};
pub use steps::{Certificate, Fate, Purpose, Splitting, Step};

use crate::algebra::Polynomial;
use crate::algebra::gcd::squarefree_part;
use crate::control::{Control, Observer, Result, Silent, TryVec};
use crate::groebner::{Block, wrong_basis};
use crate::ideal::{Basis, Recast, Submodule};
use monomial::MonomialIdeal;
use search::PrimeSearch;
use std::cmp::Ordering;
use variety::{Variety, Workspace};

/// The minimal primes by the general method, which reports its tree. They are sorted.
fn searched(
    space: &Workspace,
    observer: &mut impl Observer<Step>,
    control: &Control,
) -> Result<Vec<Variety>> {
    let mut primes = PrimeSearch::new(&space.ideal, observer, control)?.primes_down_to(0)?;
    primes.sort_by(Variety::compare);
    Ok(primes)
}

fn primes(space: &Workspace, control: &Control) -> Result<Vec<Variety>> {
    let Some(monomials) = MonomialIdeal::of(&space.ideal) else {
        return searched(space, &mut Silent, control);
    };
    let mut primes = monomials.radical().irreducible_parts(control)?;
    primes.sort_by(Variety::compare);
    Ok(primes)
}

/// Components in the order of their primes, whose degrees may have changed by definitions.
fn sorted_anew<T>(
    recast: &Recast,
    components: Vec<T>,
    prime: fn(&T) -> &Submodule,
    control: &Control,
) -> Result<Vec<T>> {
    if !recast.has_definitions() {
        return Ok(components);
    }
    let compare = |a: &T, b: &T| {
        let (a, b) = (prime(a), prime(b));
        Ok(match b.dimension(control)?.cmp(&a.dimension(control)?) {
            Ordering::Equal => a.degree(control)?.cmp(&b.degree(control)?),
            by_dimension => by_dimension,
        })
    };
    control.try_sort(components, &compare)
}

/// The minimal primes descend by dimension, and then ascend by degree.
pub fn minimal_primes(ideal: &Submodule, control: &Control) -> Result<Vec<Submodule>> {
    let ideal = &ideal.with_squarefree_generators(control)?;
    if let Some(recast) = Recast::for_components(ideal, control)? {
        let primes = minimal_primes(&recast.ideal, control)?;
        let primes = primes.iter().map(|prime| recast.restored(prime, control)).try_vec()?;
        return sorted_anew(&recast, primes, |prime| prime, control);
    }
    let space = Workspace::new(ideal, control)?;
    primes(&space, control)?.iter().map(|prime| space.result(prime, control)).collect()
}

/// [`minimal_primes`], with the tree of splittings that leads to them.
pub fn minimal_primes_observed(
    ideal: &Submodule,
    observer: &mut impl Observer<Step>,
    control: &Control,
) -> Result<Vec<Submodule>> {
    let space = Workspace::new(ideal, control)?;
    searched(&space, observer, control)?.iter().map(|prime| space.result(prime, control)).collect()
}

/// An irredundant decomposition, sorted as [`minimal_primes`] are. The whole ring has no component.
pub fn primary_decomposition(
    ideal: &Submodule,
    control: &Control,
) -> Result<Vec<Component<Submodule>>> {
    if let Some(recast) = Recast::for_components(ideal, control)? {
        let restored = |Component { primary, prime, origin }| {
            let prime = recast.restored(&prime, control)?;
            let primary = match origin {
                Origin::Reduced => prime.clone(),
                _ => recast.restored(&primary, control)?,
            };
            Ok(Component { primary, prime, origin })
        };
        let components = primary_decomposition(&recast.ideal, control)?;
        return sorted_anew(
            &recast,
            components.into_iter().map(restored).try_vec()?,
            |c| &c.prime,
            control,
        );
    }
    primary_decomposition_as_given(ideal, control)
}

/// [`primary_decomposition`] in the ideal's own variables, as an explanation describes it.
pub fn primary_decomposition_as_given(
    ideal: &Submodule,
    control: &Control,
) -> Result<Vec<Component<Submodule>>> {
    let space = Workspace::new(ideal, control)?;
    let whole = Variety::of(&space.ideal, control)?;
    let mut components = match MonomialIdeal::of(&whole.ideal) {
        Some(monomials) => monomials.primary_components(control)?,
        None => {
            let primes = primes(&space, control)?;
            primary::components(&space, &whole, &primes, control)?
        }
    };
    components.sort_by(|a, b| a.prime.compare(&b.prime));
    let moved = |Component { primary, prime, origin }| {
        let primary = space.result(&primary, control)?;
        Ok(Component { primary, prime: space.result(&prime, control)?, origin })
    };
    components.into_iter().map(moved).collect()
}

/// The ideals of powers of variables that intersect to a monomial ideal. Another ideal has none.
pub fn irreducible_parts(ideal: &Submodule, control: &Control) -> Result<Vec<Submodule>> {
    let space = Workspace::new(ideal, control)?;
    let whole = Variety::of(&space.ideal, control)?;
    let Some(monomials) = MonomialIdeal::of(&whole.ideal) else { return Ok(Vec::new()) };
    monomials.irreducible_parts(control)?.iter().map(|part| space.result(part, control)).collect()
}

/// Over a perfect field a tensor product of reduced algebras is reduced. So the radical is the sum
/// of those of the independent blocks, if there are several that are neither linear nor monomial.
fn radical_by_blocks(ideal: &Submodule, control: &Control) -> Result<Option<Submodule>> {
    let (ring, field) = (ideal.ring(), ideal.ring().field());
    let blocks = Block::of(ring, ideal.generators())?;
    let is_hard = |block: &&Block| {
        block.system.generators.iter().any(|f| f.len() > 1 && f.degree() > Some(1))
    };
    let is_perfect = field.is_finite() || field.characteristic().is_zero();
    if !is_perfect || blocks.iter().filter(is_hard).count() < 2 {
        return Ok(None);
    }
    let mut generators = Vec::new();
    for block in &blocks {
        let part = Submodule::ideal(&block.system.ring, block.system.generators.clone());
        let part = radical(&part, control)?;
        generators.extend(part.generators().iter().map(|f| block.embedded(f, ring)));
    }
    Ok(Some(Submodule::ideal(ring, generators)))
}

pub fn radical(ideal: &Submodule, control: &Control) -> Result<Submodule> {
    let ideal = &ideal.with_squarefree_generators(control)?;
    if let Some(recast) = Recast::for_components(ideal, control)? {
        return recast.restored(&radical(&recast.ideal, control)?, control);
    }
    let space = Workspace::new(ideal, control)?;
    if let Some(sum) = radical_by_blocks(&space.ideal, control)? {
        return space.result(&Variety::of(&sum, control)?, control);
    }
    let whole = Variety::of(&space.ideal, control)?;
    let radical = if whole.dimension <= 0 {
        Variety::of(&space.ideal.radical_in_dimension_zero(control)?, control)?
    } else if let [f] = whole.basis() {
        Variety::new(whole.ring(), vec![squarefree_part(f, control)?], control)?
    } else if let Some(monomials) = MonomialIdeal::of(&whole.ideal) {
        monomials.radical().into_variety(control)?
    } else {
        let primes = primes(&space, control)?;
        if space.is_unmixed(&whole) && variety::total_degree(&primes) == whole.degree {
            whole
        } else {
            Variety::intersection(whole.ring(), &primes, control)?
        }
    };
    space.result(&radical, control)
}

/// An ideal whose quotient ring is that of this one, with perhaps some more free variables.
fn easiest(ideal: &Submodule, control: &Control) -> Result<Submodule> {
    let recast = Recast::for_components(ideal, control)?;
    recast.map_or_else(|| Ok(ideal.clone()), |recast| easiest(&recast.ideal, control))
}

pub fn is_radical(ideal: &Submodule, control: &Control) -> Result<bool> {
    let ideal = &easiest(ideal, control)?;
    // An ideal that holds another and has its leads is the same.
    let leads = |ideal: &Submodule| Ok(ideal.basis(&ideal.ring().grevlex(), control)?.leads());
    Ok(leads(&radical(ideal, control)?)? == leads(ideal)?)
}

/// The minimal prime that holds the first polynomials and none of the second. There has to be
/// exactly one such.
pub(crate) fn minimal_prime_with(
    ideal: &Submodule,
    [inside, outside]: [&[Polynomial]; 2],
    control: &Control,
) -> Result<Submodule> {
    let (space, mut observer) = (Workspace::new(ideal, control)?, Silent);
    let (whole, equations) = (Variety::of(&space.ideal, control)?, space.ideal.generators());
    if equations.len() == whole.codimension()
        && sections::is_prime_by_sections(&whole, equations, control)?
    {
        return space.result(&whole, control);
    }
    let mut search = PrimeSearch::new(&space.ideal, &mut observer, control)?;
    while let Some(prime) = search.next_prime(0)? {
        let holds = |f: &Polynomial| prime.has(&f.resized(prime.ring()), control);
        if inside.iter().try_fold(true, |all, f| Result::Ok(all && holds(f)?))?
            && !outside.iter().map(holds).try_vec()?.contains(&true)
        {
            return space.result(&prime, control);
        }
    }
    Err(wrong_basis())
}

/// The ideal and one of its minimal primes of the largest dimension, unless it is the whole ring.
fn with_first_prime(ideal: &Submodule, control: &Control) -> Result<Option<[Variety; 2]>> {
    let space = Workspace::new(&easiest(ideal, control)?, control)?;
    let whole = Variety::of(&space.ideal, control)?;
    let prime = PrimeSearch::new(&space.ideal, &mut Silent, control)?.next_prime(0)?;
    Ok(prime.map(|prime| [whole, prime]))
}

/// The whole ring does not count as prime.
pub fn is_prime(ideal: &Submodule, control: &Control) -> Result<bool> {
    Ok(with_first_prime(ideal, control)?.is_some_and(|[whole, prime]| whole == prime))
}

/// The whole ring does not count as primary.
pub fn is_primary(ideal: &Submodule, control: &Control) -> Result<bool> {
    let Some([whole, prime]) = with_first_prime(ideal, control)? else { return Ok(false) };
    primary::is_primary_for(&whole, &prime, control)
}

/// For an ideal of positive dimension, the intersection of the primary components that are
/// isolated points, and the other minimal primes.
pub(crate) fn points_and_families(
    ideal: &Submodule,
    control: &Control,
) -> Result<(Submodule, Vec<Submodule>)> {
    let basis = ideal.basis(&ideal.ring().grevlex(), control)?;
    if basis.in_cover.iter().all(|g| g.monomials().all(|m| m.total_degree() <= 1)) {
        let one = vec![basis.ordered.one()];
        let no_points = Basis::new(ideal, basis.order(), one, control)?.module(control)?;
        return Ok((no_points, vec![basis.module(control)?]));
    }
    let space = Workspace::new(ideal, control)?;
    let (families, points): (Vec<_>, Vec<_>) =
        primes(&space, control)?.into_iter().partition(|prime| prime.dimension > 0);
    let isolated = primary::isolated_points(&space.ideal, &points, &families, control)?;
    let families = families.iter().map(|prime| space.result(prime, control));
    Ok((space.result(&isolated, control)?, families.collect::<Result<_>>()?))
}
