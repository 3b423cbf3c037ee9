//! Decompositions of ideals whose components are planted, and of ideals that are drawn at random.

use super::*;
use crate::algebra::{Field, Modulus, Monomial, OrderSpec, Polynomial, Ring};
use crate::control::{Random, Settings};

/// Runs a test in K[x, y, z] with several seeds, for K = QQ, a large and a small prime field.
fn for_each_draw(test: impl Fn(&Ring, &mut Random, &Control) -> Result<()>) {
    let finite = |p| Field::modulo(Modulus::new(p));
    for field in [Field::rationals(), finite(32003), finite(3)] {
        let names = ["x", "y", "z"].map(String::from).to_vec();
        let ring = Ring::new(field, names, None, &OrderSpec::GREVLEX).unwrap();
        for seed in 0..4 {
            let settings = Settings { seed: Some(seed), ..Control::default().settings() };
            test(&ring, &mut Random::with_seed(seed), &Control::new(settings)).unwrap();
        }
    }
}

/// The primes of a surface, a curve and a pair of conjugate points, none inside another. They are
/// moved by a random automorphism of the ring. In none of the three fields is -1 a square.
fn planted(ring: &Ring, random: &mut Random, control: &Control) -> Result<[Submodule; 3]> {
    let mut shear = |v, by: &Polynomial| {
        let terms = [by.clone(), ring.one()];
        Ok(ring.variable(v).add(&sections::combination(ring, &terms, 3, random, control)?))
    };
    let x = shear(0, &ring.variable(1))?;
    let y = shear(1, &ring.variable(2))?;
    let z = shear(2, &ring.zero())?;
    let surface = [x.mul(&y, control)?.sub(&z).sub(&ring.one())];
    let cusp = [x.pow(2, control)?.sub(&y.pow(3, control)?), z.clone()];
    let points = [x.pow(2, control)?.add(&ring.one()), y, z.sub(&ring.one())];
    Ok([&surface[..], &cusp, &points].map(|generators| Submodule::ideal(ring, generators)))
}

fn meet<'a>(
    ring: &Ring,
    ideals: impl IntoIterator<Item = &'a Submodule>,
    control: &Control,
) -> Result<Submodule> {
    let whole = Submodule::ideal(ring, [ring.one()]);
    ideals.into_iter().try_fold(whole, |meet, ideal| meet.intersection(ideal, control))
}

fn assert_same(found: &[Submodule], expected: &[Submodule], control: &Control) -> Result<()> {
    assert_eq!(found.len(), expected.len());
    for (found, expected) in found.iter().zip(expected) {
        assert!(found.equals(expected, control)?, "{found:?} is not {expected:?}");
    }
    Ok(())
}

/// The associated primes, after a check that the decomposition is primary and irredundant.
fn checked_primes(ideal: &Submodule, control: &Control) -> Result<Vec<Submodule>> {
    let (ring, components) = (ideal.ring(), primary_decomposition(ideal, control)?);
    let primaries = Vec::from_iter(components.iter().map(|component| &component.primary));
    assert!(meet(ring, primaries.clone(), control)?.equals(ideal, control)?);
    for (i, Component { primary, prime, origin }) in components.iter().enumerate() {
        assert!(is_prime(prime, control)? && is_primary(primary, control)?);
        assert!(primary.is_subset(prime, control)?);
        for f in prime.generators() {
            assert!(primary.in_radical(f, control)?);
        }
        let others = [&primaries[..i], &primaries[i + 1..]].concat();
        assert!(!meet(ring, others, control)?.is_subset(primary, control)?);
        let mut holds_a_prime = false;
        for earlier in &components[..i] {
            holds_a_prime |= earlier.prime.is_subset(prime, control)?;
        }
        assert_eq!(origin.is_embedded(), holds_a_prime);
    }
    let primes = Vec::from_iter(components.into_iter().map(|component| component.prime));
    assert!(radical(ideal, control)?.equals(&meet(ring, &primes, control)?, control)?);
    Ok(primes)
}

#[test]
fn planted_primes_are_recovered() {
    for_each_draw(|ring, random, control| {
        let primes = planted(ring, random, control)?;
        let union = meet(ring, &primes, control)?;
        assert!(is_radical(&union, control)? && !is_primary(&union, control)?);
        let product = primes[0].product(&primes[1], control)?.product(&primes[2], control)?;
        assert_same(&minimal_primes(&union, control)?, &primes, control)?;
        assert_same(&minimal_primes(&product, control)?, &primes, control)
    });
}

/// The square of the ideal of a smooth curve on the surface is an embedded component.
#[test]
fn planted_embedded_and_multiple_components_are_recovered() {
    for_each_draw(|ring, random, control| {
        let [surface, cusp, points] = planted(ring, random, control)?;
        let hyperbola = surface.sum(&Submodule::ideal(ring, [cusp.generators()[1].clone()]))?;
        let parts = [surface.clone(), hyperbola.power(2, control)?, points.power(2, control)?];
        let ideal = meet(ring, &parts, control)?;
        assert!(!is_radical(&ideal, control)? && !is_prime(&parts[1], control)?);
        assert_same(&checked_primes(&ideal, control)?, &[surface, hyperbola, points], control)
    });
}

#[test]
fn random_monomial_and_binomial_ideals_are_decomposed() {
    for_each_draw(|ring, random, control| {
        let mut monomial =
            || ring.monomial(Monomial::new(0, [(); 3].map(|()| random.u32(..3)).into_iter()));
        checked_primes(&Submodule::ideal(ring, [(); 4].map(|()| monomial())), control)?;
        let binomials = [(); 3].map(|()| monomial().sub(&monomial()));
        checked_primes(&Submodule::ideal(ring, binomials), control).map(drop)
    });
}
