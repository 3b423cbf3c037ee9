//! Proofs of primality from fibres of dimension zero.
//!
//! Suppose that each component of a variety of degree D meets a fibre in at most as many isolated
//! points as its own degree, and that the fibre has D distinct points. Then each component meets it
//! in exactly that many, so its degree is a sum of the degrees of some of the fibre's primes. If no
//! number between 0 and D is such a sum for every fibre, there is one component, and it is reduced.
//! For one polynomial this is Musser's test ("On the efficiency of a polynomial irreducibility
//! test", 1978).
//!
//! Over QQ one fibre is mostly irreducible, by Hilbert's theorem. Over a finite field it takes a few.
//! A fibre over QQ that is given by a basis, or by as many equations as variables, may be taken modulo
//! a prime: its simple points lift by Hensel's lemma, with the same orbits under Frobenius. The same
//! goes for a prime of a number field, and for values of parameters.

use super::factors::sorted_factors;
use super::variety::Variety;
use crate::algebra::modular::{PRIME_BITS, Prime, random_modulus};
use crate::algebra::{Coefficients, Field, OrderSpec, Polynomial, Ring, Scalar, Unfolding};
use crate::control::{Control, Random, Result, TryVec, fixed_random};
use crate::groebner::System;

/// Fibres of a higher degree are not tried.
const LARGEST_DEGREE: usize = 2000;
/// Over an infinite field, fibres of a higher degree are tried only modulo primes.
const LARGEST_EXACT_DEGREE: usize = 64;
/// Fibres up to this degree are not reduced modulo primes.
const SMALL_DEGREE: usize = 4;
/// A complete intersection is cut by general linear spaces up to this degree.
const LARGEST_DENSE_DEGREE: usize = 128;
/// The search ends after so many fibres in succession that exclude nothing more.
const PATIENCE_IN_FINITE_FIELDS: usize = 5;
const PATIENCE: usize = 2;

/// Draws a fibre. A draw may fail.
type Fibres<'a> = &'a dyn Fn(&mut Random) -> Result<Option<System>>;

/// Any element of a finite field of constants, or else an integer of at most this size.
pub(super) fn draw(field: &Field, size: i64, random: &mut Random) -> Scalar {
    match field.constants() {
        constants if constants.is_finite() => constants.random(random),
        _ => field.integer(random.i64(1..=size) * if random.bool() { 1 } else { -1 }),
    }
}

/// A combination of the polynomials, with coefficients from [`draw`].
pub(super) fn combination(
    ring: &Ring,
    list: &[Polynomial],
    size: i64,
    random: &mut Random,
    control: &Control,
) -> Result<Polynomial> {
    let parts = list.iter().map(|f| f.scale(&draw(ring.field(), size, random), control));
    Ok(Polynomial::sum(ring, &parts.try_vec()?))
}

/// The ring of some of the variables, and the images in it of all of them: zero for the others.
pub(super) fn subring(ring: &Ring, variables: &[usize]) -> Result<(Ring, Vec<Polynomial>)> {
    let names = variables.iter().map(|&v| ring.names()[v].clone()).collect();
    let subring = Ring::new(ring.field().clone(), names, None, &OrderSpec::GREVLEX)?;
    let mut images = vec![subring.zero(); ring.arity()];
    variables.iter().enumerate().for_each(|(place, &v)| images[v] = subring.variable(place));
    Ok((subring, images))
}

/// The image over a finite field, at random values of the parameters and modulo a random prime.
/// There is none if a term is lost or has a pole.
fn finite_image(system: System, random: &mut Random, control: &Control) -> Result<Option<System>> {
    /// The primes of a number field are remembered, so only the first few are drawn.
    const PRIMES: usize = 64;
    let field = system.ring.field();
    let (ring, images): (_, Vec<Option<Polynomial>>) = match Unfolding::of(&system.ring) {
        Some(unfolding) => {
            let ring = system.ring.with_field(field.constants().clone());
            let mut values = ring.variables();
            let value = || ring.constant(draw(field, 1000, random));
            values.resize_with(unfolding.ring().arity(), value);
            let image =
                |f| unfolding.cleared(f, control)?.substitute(&ring, &values, control).map(Some);
            (ring.clone(), system.generators.iter().map(image).try_vec()?)
        }
        None if field.is_finite() => return Ok(Some(system)),
        None if field.reduces_modulo_primes() => {
            return Ok(system.modulo(random_modulus(PRIME_BITS, random)));
        }
        None => {
            let prime = Prime::number(field, random.u32(..PRIMES as u32) as usize, control)?;
            let place = &prime.places[0];
            let ring = system.ring.with_field(place.field.clone());
            let image = |f: &Polynomial| {
                let residues = prime.reduce(field, f.coefficients(), place, control)?;
                Ok(residues.map(|residues| f.with_coefficients(&ring, residues)))
            };
            (ring.clone(), system.generators.iter().map(image).try_vec()?)
        }
    };
    let whole =
        |(image, f): (Option<Polynomial>, &Polynomial)| image.filter(|g| g.len() == f.len());
    match images.into_iter().zip(&system.generators).map(whole).collect::<Option<Vec<_>>>() {
        Some(images) => finite_image(System::ideal(&ring, &images), random, control),
        None => Ok(None),
    }
}

/// Whether the fibres that `fibre` draws prove that a variety of this degree is irreducible and
/// reduced. Over an infinite field they are taken as they are only if `may_be_exact`.
pub(super) fn prove_primality(
    degree: usize,
    field: &Field,
    (fibre, may_be_exact): (Fibres, bool),
    control: &Control,
) -> Result<bool> {
    if degree > LARGEST_DEGREE {
        return Ok(false);
    }
    let mut sieve = Sieve { degree, possible: Vec::from_iter(1..degree), random: fixed_random() };
    if field.is_finite() {
        return sieve.run(fibre, PATIENCE_IN_FINITE_FIELDS, control);
    }
    let modular = |random: &mut Random| {
        fibre(random)?.map_or(Ok(None), |system| finite_image(system, random, control))
    };
    let is_modular = degree > SMALL_DEGREE;
    if is_modular && sieve.run(&modular, PATIENCE_IN_FINITE_FIELDS, control)? {
        return Ok(true);
    }
    let patience = if is_modular && field.reduces_modulo_primes() { 1 } else { PATIENCE };
    Ok(may_be_exact && degree <= LARGEST_EXACT_DEGREE && sieve.run(fibre, patience, control)?)
}

/// The degrees that a proper component could still have.
struct Sieve {
    degree: usize,
    possible: Vec<usize>,
    random: Random,
}

impl Sieve {
    /// Draws fibres, and says whether they exclude every degree of a proper component.
    fn run(&mut self, fibre: Fibres, patience: usize, control: &Control) -> Result<bool> {
        let mut idle = 0;
        while idle < patience {
            idle += 1;
            let Some(system) = fibre(&mut self.random)? else { continue };
            let fibre = Variety::new(&system.ring, system.generators, control)?;
            let Some(degrees) = self.prime_degrees(&fibre, control)? else { continue };
            let is_sum = subset_sums(&degrees, self.degree);
            let before = self.possible.len();
            self.possible.retain(|&degree| is_sum[degree]);
            if self.possible.is_empty() {
                return Ok(true);
            }
            if self.possible.len() < before && fibre.ring().field().is_finite() {
                idle = 0;
            }
        }
        Ok(false)
    }

    /// The degrees of the primes of a fibre, if a linear form shows that the fibre is reduced and
    /// has the right degree.
    fn prime_degrees(&mut self, fibre: &Variety, control: &Control) -> Result<Option<Vec<usize>>> {
        if fibre.dimension != 0 || fibre.degree != self.degree.into() {
            return Ok(None);
        }
        let ring = fibre.ring();
        let form =
            combination(ring, &ring.variables(), self.degree as i64, &mut self.random, control)?;
        let minimal = fibre.ideal.minimal_polynomial_from_basis(&form, control)?;
        if minimal.degree() != Some(self.degree as u64) {
            return Ok(None);
        }
        let degree_if_simple =
            |(f, e): (Polynomial, usize)| (e == 1).then(|| f.degree_in(0) as usize);
        Ok(sorted_factors(&minimal, control)?.into_iter().map(degree_if_simple).collect())
    }
}

/// Which of the numbers up to `total` are sums of some of the parts.
fn subset_sums(parts: &[usize], total: usize) -> Vec<bool> {
    let mut is_sum = vec![false; total + 1];
    is_sum[0] = true;
    for &part in parts {
        for sum in (part..=total).rev() {
            is_sum[sum] |= is_sum[sum - part];
        }
    }
    is_sum
}

/// Whether sections prove that the complete intersection of these equations is prime. It has no
/// embedded primes, and by Bézout's theorem linear spaces of the complementary dimension cut out
/// fibres as the head of this file describes them.
pub(super) fn is_prime_by_sections(
    variety: &Variety,
    equations: &[Polynomial],
    control: &Control,
) -> Result<bool> {
    let degree = usize::try_from(&variety.degree).ok();
    let Some(degree) = degree.filter(|&degree| degree <= LARGEST_DENSE_DEGREE) else {
        return Ok(false);
    };
    let (space, _) = subring(variety.ring(), &Vec::from_iter(0..equations.len()))?;
    let affine = [space.variables(), vec![space.one()]].concat();
    let section = |random: &mut Random| {
        let images =
            (0..variety.ring().arity()).map(|_| combination(&space, &affine, 5, random, control));
        let images: Vec<_> = images.try_vec()?;
        let restricted = equations.iter().map(|f| f.substitute(&space, &images, control));
        Ok(Some(System::ideal(&space, &restricted.try_vec()?)))
    };
    prove_primality(degree, space.field(), (&section, true), control)
}
