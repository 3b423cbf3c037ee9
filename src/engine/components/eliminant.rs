//! The minimal polynomial of a form, and the parts into which its factors cut a variety.

use super::factors::Factors;
use super::variety::Variety;
use crate::algebra::gcd::gcd_of;
use crate::algebra::{Polynomial, Ring};
use crate::control::{Control, Result};
use crate::groebner::Operator;
use crate::ideal::{Elimination, Submodule};

/// Up to this degree the parts come from bases, which are then small enough to be exact.
const SMALL_DEGREE: usize = 16;

/// The generators and T - form, with a new last variable T.
fn graph(generators: &[Polynomial], form: &Polynomial) -> Result<Submodule> {
    let ring = form.ring().extended([("T".into(), 1)])?;
    let link = ring.variable(form.ring().arity()).sub(&form.resized(&ring));
    let generators = generators.iter().map(|g| g.resized(&ring)).chain([link]);
    Ok(Submodule::ideal(&ring, Vec::from_iter(generators)))
}

/// The minimal polynomial of the form, times some polynomial in the variables that are not
/// dependent. Its ring has a new last variable T.
pub(super) fn eliminant(
    variety: &Variety,
    dependent: &[usize],
    form: &Polynomial,
    control: &Control,
) -> Result<Polynomial> {
    let module = graph(variety.basis(), form)?;
    let ring = module.ring().clone();
    if variety.dimension == 0 {
        let minimal = variety.ideal.minimal_polynomial_from_basis(form, control)?;
        return Ok(Polynomial::from_dense(&ring, form.ring().arity(), minimal.to_dense()?));
    }
    let survivors = Elimination { module, variables: dependent.to_vec() }.survivors(control)?;
    gcd_of(&ring, &Vec::from_iter(survivors.iter().map(|g| g.reordered(&ring))), control)
}

/// The part of a variety where a polynomial in the form vanishes.
fn part(
    variety: &Variety,
    form: &Polynomial,
    factor: &Polynomial,
    control: &Control,
) -> Result<Variety> {
    let ring = variety.ring();
    let t = ring.arity();
    if form.len() == 1 || factor.degree_in(t) <= 2 {
        let images = [ring.variables(), vec![form.clone()]].concat();
        return variety.cut(&[factor.substitute(ring, &images, control)?], control);
    }
    // A high power of a sum is not expanded.
    let graph = graph(variety.basis(), form)?;
    let module = graph.sibling([graph.generators(), std::slice::from_ref(factor)].concat());
    let survivors = Elimination { module, variables: vec![t] }.survivors(control)?;
    Variety::from_basis(ring, survivors.iter().map(|g| g.resized(ring)).collect(), control)
}

/// In dimension zero, with m the minimal polynomial and q a power of one of its factors, the part for
/// q is the ideal quotient by m/q. Linear algebra finds all these parts at once.
fn coprime_parts(
    variety: &Variety,
    form: &Polynomial,
    factors: &Factors,
    control: &Control,
) -> Result<Option<Vec<Variety>>> {
    if variety.dimension > 0 || variety.degree <= SMALL_DEGREE.into() || factors.len() < 2 {
        return Ok(None);
    }
    let Some(operator) = Operator::new(variety.basis(), form, control)? else { return Ok(None) };
    let line = Ring::univariate(form.field().clone(), "T");
    let t = form.ring().arity();
    let powers = factors.iter().map(|(factor, e)| factor.pow(*e as u64, control));
    let powers: Vec<_> = powers.collect::<Result<_>>()?;
    let images = [vec![line.zero(); t], line.variables()].concat();
    let on_line: Vec<_> =
        powers.iter().map(|q| q.substitute(&line, &images, control)).collect::<Result<_>>()?;
    let minimal = on_line.iter().try_fold(line.one(), |product, q| product.mul(q, control))?;
    let cofactor = |q| Ok(minimal.exact_quotient(q, control)?.expect("q is a factor"));
    let cofactors: Vec<_> = on_line.iter().map(cofactor).collect::<Result<_>>()?;
    let exact = {
        let (variety, form) = (variety.clone(), form.clone());
        move |control: &Control| {
            powers.iter().map(|q| Ok(part(&variety, &form, q, control)?.basis().to_vec())).collect()
        }
    };
    let bases = operator.quotients(&cofactors, exact, control)?;
    let parts = bases.into_iter().map(|basis| Variety::from_basis(variety.ring(), basis, control));
    parts.collect::<Result<_>>().map(Some)
}

/// The part for each irreducible factor of the minimal polynomial of the form.
pub(super) fn parts(
    variety: &Variety,
    form: &Polynomial,
    factors: &Factors,
    control: &Control,
) -> Result<Vec<Variety>> {
    let Some(coprime) = coprime_parts(variety, form, factors, control)? else {
        return factors.iter().map(|(factor, _)| part(variety, form, factor, control)).collect();
    };
    let reduced = |(primary, (factor, e)): (Variety, &(Polynomial, usize))| match e {
        1 => Ok(primary),
        _ => part(&primary, form, factor, control),
    };
    coprime.into_iter().zip(factors).map(reduced).collect()
}

/// The primes of an unmixed ideal whose quotient the form generates, with a squarefree minimal
/// polynomial. The saturation by one factor leaves the other primes, and the saturation by an element
/// of those leaves the prime of that factor. Adding the factor to the ideal instead would bring in
/// the crossings of the primes as well.
pub(super) fn primes(
    variety: &Variety,
    form: &Polynomial,
    factors: &Factors,
    control: &Control,
) -> Result<Vec<Variety>> {
    let ring = variety.ring();
    let images = [ring.variables(), vec![form.clone()]].concat();
    let mut primes = Vec::new();
    let mut rest = variety.clone();
    for (factor, _) in &factors[..factors.len() - 1] {
        let f = factor.substitute(ring, &images, control)?;
        let others = rest.saturated(&f, control)?.expect("f lies in one of the primes");
        let new = others.basis().iter().find(|g| !rest.leads.contains(g.lm()));
        let prime = rest.saturated(new.expect("the ideal has grown"), control)?;
        primes.push(prime.expect("the new element lies in the other primes"));
        rest = others;
    }
    primes.push(rest);
    Ok(primes)
}
