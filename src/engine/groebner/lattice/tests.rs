//! The completion against the general engine, on random binomials.

use super::*;
use crate::algebra::{Coefficients, Field, Modulus, OrderSpec};
use crate::control::Random;
use crate::groebner::examples::{in_order, monomial, ring};
use crate::groebner::{Strategy, modular};

fn binomial(ring: &Ring, a: &[u32], c: i64, b: &[u32]) -> Polynomial {
    ring.monomial(monomial(a)).sub(&Polynomial::term(ring, ring.field().integer(c), monomial(b)))
}

fn general_basis(system: &System, wanted: &Wanted) -> Vec<Polynomial> {
    modular::basis(system, Strategy::Auto, wanted, &Control::default()).unwrap().elements
}

/// Compares an elimination and the bases in two orders, and counts those that were not declined.
fn agreements(system: &System, eliminated: &[usize]) -> usize {
    let elimination = system.with_order(&system.ring.elimination_order(eliminated));
    let wanted = Wanted { without_variables: eliminated.to_vec(), from_position: 0 };
    let lex = in_order(system, &OrderSpec::LEX);
    let cases = [(&elimination, wanted), (system, Wanted::default()), (&lex, Wanted::default())];
    let agrees = |(system, wanted): &&(&System, Wanted)| {
        let Some(found) = basis(system, wanted, &Control::default()).unwrap() else { return false };
        let expected = general_basis(system, wanted);
        assert!(Polynomial::have_same_terms(&found, &expected), "{:?}", system.generators);
        true
    };
    cases.iter().filter(agrees).count()
}

fn field() -> Field {
    Field::modulo(Modulus::new(101))
}

#[test]
fn graphs_of_monomial_maps_are_recognised() {
    let mut random = Random::with_seed(1);
    for round in 0..40 {
        let ring = ring(7, &if round % 5 == 0 { Field::rationals() } else { field() });
        let image = |y: usize| {
            let image: [u32; 7] = std::array::from_fn(|v| if v < 3 { random.u32(..3) } else { 0 });
            let variable: [u32; 7] = std::array::from_fn(|v| u32::from(v == y));
            binomial(&ring, &variable, random.i64(1..2 + round % 3), &image)
        };
        let mut generators = Vec::from_iter((3..7).map(image));
        if round % 2 == 1 {
            generators.push(binomial(&ring, &[1, 1, 0, 0, 0, 0, 0], 1, &[0; 7]));
        }
        let system = System::ideal(&ring, &generators);
        assert!(is_lattice_ideal(&system, &Control::default()).unwrap());
        assert_eq!(agreements(&system, &[0, 1, 2]), 3);
    }
}

#[test]
fn random_binomials_and_their_saturations_have_the_same_bases() {
    let (mut random, ring) = (Random::with_seed(2), ring(5, &field()));
    let mut count = 0;
    for round in 0..120 {
        let mut generators = Vec::new();
        for _ in 0..2 + round % 3 {
            let [a, b] =
                [(); 2].map(|()| [0, 3, 3, 3, 2].map(|most| random.u32(..=most) * random.u32(..2)));
            generators.push(binomial(&ring, &a, random.i64(1..2 + round / 80), &b));
        }
        if round % 2 == 1 {
            generators.push(binomial(&ring, &[1, 1, 1, 1, random.u32(..2)], 1, &[0; 5]));
        }
        count += agreements(&System::ideal(&ring, &generators), &[0]);
    }
    assert!(count > 150, "{count}");
}

#[test]
fn exponents_past_a_word_are_left_to_the_general_engine() {
    let ring = ring(3, &field());
    let chain = [([1, 0, 0], [0, 1 << 15, 0]), ([0, 1, 0], [0, 0, 1 << 15])];
    let system = System::ideal(&ring, &chain.map(|(a, b)| binomial(&ring, &a, 1, &b)));
    let lex = in_order(&system, &OrderSpec::LEX);
    assert!(basis(&lex, &Wanted::default(), &Control::default()).unwrap().is_none());
}

#[test]
fn minimal_generators_are_those_left_by_deleting_from_the_end() {
    let (mut random, ring) = (Random::with_seed(3), ring(4, &field()));
    let basis_of =
        |list: &[Polynomial]| general_basis(&System::ideal(&ring, list), &Wanted::default());
    for _ in 0..20 {
        let mut list = Vec::new();
        while list.len() < 8 {
            let [a, b] = [(); 2].map(|()| [(); 4].map(|()| random.u32(..3)));
            let weight = |m: &[u32]| monomial(m).weight(&[1, 1, 2, 3]);
            if a != b && weight(&a) == weight(&b) {
                list.push(binomial(&ring, &a, 1, &b));
            }
        }
        let found = minimal_generators(&ring, &list, &Control::default()).unwrap().unwrap();
        let whole = basis_of(&list);
        for i in (0..list.len()).rev() {
            let others = [&list[..i], &list[i + 1..]].concat();
            if Polynomial::have_same_terms(&basis_of(&others), &whole) {
                list = others;
            }
        }
        assert!(Polynomial::have_same_terms(&found, &list));
    }
}
