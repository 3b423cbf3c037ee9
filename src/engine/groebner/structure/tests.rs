//! Whatever structure is found, the results are those of the routes that look for none.

use super::{Approach, Grading, without_multiples};
use crate::algebra::{Field, Modulus, OrderSpec, Polynomial};
use crate::control::{Control, Random};
use crate::groebner::examples::{in_order, ring, sparse, textbook_basis};
use crate::groebner::route::Strategy;
use crate::groebner::{System, Wanted, basis, minimal_among};

fn field() -> Field {
    Field::modulo(Modulus::new(32003))
}

/// Each generator keeps the terms that are as heavy as its lead, for random weights.
fn quasi_homogeneous(variables: usize, count: usize, random: &mut Random) -> System {
    let weights = Vec::from_iter((0..variables).map(|_| random.u64(1..3)));
    let system = sparse(variables, 3 * count, &field(), random);
    let form = |three: &[Polynomial]| {
        let f = Polynomial::sum(&system.ring, three);
        f.filter(|m| m.weight(&weights) == f.lm().weight(&weights))
    };
    system.with_generators(&Vec::from_iter(system.generators.chunks(3).map(form)))
}

#[test]
fn a_planted_grading_is_found() {
    let mut random = Random::with_seed(1);
    for _ in 0..100 {
        let system = quasi_homogeneous(5, 3, &mut random);
        let grading = Grading::homogenizing(&system, &Control::default()).unwrap().unwrap();
        assert!(grading.applied_to(&system).unwrap().is_homogeneous());
    }
}

#[test]
fn an_inverse_allows_no_positive_grading() {
    let (ring, control) = (ring(3, &field()), &Control::default());
    let [x, y, z] = [0, 1, 2].map(|v| ring.variable(v));
    let times = |f: &Polynomial, g| f.mul(g, control).unwrap();
    let system = System::ideal(&ring, &[times(&x, &y).sub(&z), times(&z, &z).sub(&x)]);
    assert!(Grading::homogenizing(&system, control).unwrap().is_none());
}

#[test]
fn multiples_and_associates_are_left_out() {
    let control = &Control::default();
    let ring = ring(3, &field());
    let f = Polynomial::sum(&ring, &ring.variables());
    let g = f.add(&ring.one());
    let all = [f.mul(&f, control).unwrap(), f.clone(), g.clone(), g.neg()];
    assert_eq!(without_multiples(&System::ideal(&ring, &all), control).unwrap().generators, [f, g]);
}

#[test]
fn lex_bases_and_eliminations_are_those_of_the_plain_route() {
    let (mut random, control) = (Random::with_seed(2), &Control::default());
    let plain =
        |system: &System, wanted: &Wanted| basis(system, Strategy::Fglm, wanted, control).unwrap();
    for round in 0..30 {
        let system = match round % 2 {
            0 => quasi_homogeneous(4, 2, &mut random),
            _ => sparse(4, 2, &field(), &mut random),
        };
        let (lex, all) = (in_order(&system, &OrderSpec::LEX), &Wanted::default());
        assert_eq!(basis(&lex, Strategy::Auto, all, control), Ok(plain(&lex, all)));

        let wanted = &Wanted { without_variables: vec![1, 3], from_position: 0 };
        let system = system.with_order(&system.ring.elimination_order(&wanted.without_variables));
        let expected = plain(&system, wanted);
        assert_eq!(basis(&system, Strategy::Auto, wanted, control).unwrap(), expected);
        for approach in Approach::to_ungraded(&system, wanted, control).unwrap() {
            let found = plain(&system.with_order(&approach.end), wanted);
            assert!(Polynomial::have_same_terms(&found, &expected));
        }
    }
}

#[test]
fn minimal_generators_are_those_that_remain_when_members_are_dropped_from_the_end() {
    let (mut random, control) = (Random::with_seed(3), &Control::default());
    for _ in 0..30 {
        let system = quasi_homogeneous(3, 6, &mut random);
        let (count, whole) = (system.generators.len(), textbook_basis(&system));
        let mut kept = Vec::from_iter(0..count);
        for i in (0..count).rev() {
            let others = kept.iter().filter(|&&j| j != i).map(|&j| system.generators[j].clone());
            if textbook_basis(&system.with_generators(&Vec::from_iter(others))) == whole {
                kept.remove(i);
            }
        }
        assert_eq!(minimal_among(&system, count, control), Ok(Some(kept)));
    }
}
