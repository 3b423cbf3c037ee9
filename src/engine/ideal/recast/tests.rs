//! A recast ideal against the same ideal given by its basis, which is never recast.

use super::*;
use crate::algebra::{Field, Modulus};
use crate::components::{is_prime, minimal_primes, primary_decomposition, radical};
use crate::groebner::Strategy;
use crate::ideal::Elimination;
use crate::resolution::Betti;

#[test]
fn results_are_those_for_the_same_ideal_with_a_known_basis() {
    let control = &Control::default();
    let names = ["s", "t", "x", "y", "z"].map(String::from).to_vec();
    let field = Field::modulo(Modulus::new(32003));
    let ring = Ring::new(field, names, None, &OrderSpec::GREVLEX).unwrap();
    let [s, t, x, y, z] = &ring.variables()[..] else { unreachable!() };
    let power = |f: &Polynomial, e| f.pow(e, control).unwrap();
    let (line, parabola) = (s.add(t).add(&ring.one()), s.sub(&power(t, 2)));
    let generators = [
        power(&line, 2).mul(&parabola, control).unwrap(),
        x.sub(&power(&s.add(&ring.one()), 6)),
        y.sub(&power(&t.sub(s), 5)).add(t),
        z.sub(&power(&s.add(t).add(x), 3)),
    ];
    let fresh = Submodule::ideal(&ring, generators.to_vec());
    // This leaves the basis in the cache of `fresh` too, which must not change its route.
    let known = fresh.any_basis(control).unwrap().module(control).unwrap();
    assert!(Recast::of(&known, &[], control).unwrap().is_none());
    assert_eq!(Recast::of(&fresh, &[], control).unwrap().unwrap().ideal.generators.len(), 1);
    let results = |ideal: &Submodule| {
        let by = Submodule::ideal(&ring, [line.clone()]);
        let mut all = vec![radical(ideal, control).unwrap()];
        all.push(ideal.quotient(&by, control).unwrap());
        all.push(ideal.saturation(&by, control).unwrap());
        all.extend(minimal_primes(ideal, control).unwrap());
        all.extend(primary_decomposition(ideal, control).unwrap().into_iter().map(|c| c.primary));
        assert!(!is_prime(ideal, control).unwrap());
        let basis = |ideal: &Submodule| ideal.basis(&ring.grevlex(), control).unwrap().elements;
        Vec::from_iter(all.iter().map(basis))
    };
    assert_eq!(results(&fresh), results(&known));
}

/// Sparse forms, in a ring that declares the commonest variable first and has an unused one.
fn badly_declared(control: &Control) -> Submodule {
    let names = Vec::from_iter("abcdefghiju".chars().map(String::from));
    let field = Field::modulo(Modulus::new(32003));
    let ring = Ring::new(field, names, None, &OrderSpec::GREVLEX).unwrap();
    let term = |word: &str| {
        let variable = |name: char| ring.variable(ring.find(&name.to_string()).unwrap());
        word.chars().fold(ring.one(), |product, x| product.mul(&variable(x), control).unwrap())
    };
    let form = |words: &str| Polynomial::sum(&ring, &Vec::from_iter(words.split(' ').map(term)));
    let forms = ["eei abh acc", "gab gaj aae aai", "ccjh ggcd acid aaed", "gf id"];
    Submodule::ideal(&ring, forms.map(form))
}

#[test]
fn another_ranking_gives_the_same_ideals_and_numbers() {
    let control = &Control::default();
    let given = badly_declared(control);
    let (ring, by_basis) = (given.ring(), given.any_basis(control).unwrap());
    let by_basis = by_basis.module(control).unwrap();
    assert!(Recast::reranked(&given, control).unwrap().is_some());
    assert!(Recast::reranked(&by_basis, control).unwrap().is_none());
    let other = Submodule::ideal(ring, [ring.variable(0).add(&ring.variable(10))]);
    let by = Submodule::ideal(ring, [ring.variable(4)]);
    let results = |ideal: &Submodule| {
        let all = [
            ideal.saturation(&by, control),
            ideal.quotient(&by, control),
            ideal.intersection(&other, control),
        ];
        // The series comes from the basis that is handed on, and the other is computed anew.
        let facts = |result: Result<Submodule>| {
            let result = result.unwrap();
            let series = result.hilbert_series(control).unwrap().numerator;
            assert!(result.contains_all(result.generators(), control).unwrap());
            (series, result.basis(&ring.grevlex(), control).unwrap().elements)
        };
        (all.map(facts), Betti::of(ideal, control).unwrap())
    };
    assert_eq!(results(&given), results(&by_basis));

    let primes = minimal_primes(&given, control).unwrap();
    assert!(primes.iter().all(|prime| given.is_subset(prime, control).unwrap()));
    let degrees = primes.iter().map(|prime| prime.colength(control).unwrap());
    assert_eq!(
        degrees.sum::<usize>(),
        radical(&given, control).unwrap().colength(control).unwrap()
    );
}

#[test]
fn a_graph_keeps_its_eliminations_and_syzygies() {
    let control = &Control::default();
    let names = ["s", "t", "w", "x", "y", "z"].map(String::from).to_vec();
    let field = Field::modulo(Modulus::new(32003));
    let ring = Ring::new(field, names, None, &OrderSpec::GREVLEX).unwrap();
    let [s, t, w, x, y, z] = &ring.variables()[..] else { unreachable!() };
    let power = |f: &Polynomial, e| f.pow(e, control).unwrap();
    let generators = [
        x.sub(&power(&s.add(t).add(&ring.one()), 5)),
        power(s, 3).sub(&power(t, 2)),
        ring.zero(),
        y.sub(&power(&t.sub(s).add(&ring.one()), 5)).add(t),
        z.sub(&power(&s.add(&ring.one()), 6)),
        w.sub(x).sub(y),
    ];
    let ideal = Submodule::ideal(&ring, generators);
    assert!(!groebner::is_small(&ideal.system(&ring.grevlex()), control).unwrap());
    let by_basis = ideal.sibling(ideal.generators.to_vec()).any_basis(control).unwrap();
    let by_basis = by_basis.module(control).unwrap();
    let size = |ideal: &Submodule| (ideal.dimension(control), ideal.degree(control));
    assert_eq!(size(&ideal), size(&by_basis));
    let eliminated = |module: &Submodule| {
        Elimination { module: module.clone(), variables: vec![0, 1] }.result(control).unwrap()
    };
    assert_eq!(size(&eliminated(&ideal)), size(&eliminated(&by_basis)));
    assert!(eliminated(&ideal).equals(&eliminated(&by_basis), control).unwrap());

    let as_vectors = Submodule::of_free_module(&ring, vec![0], ideal.generators.to_vec());
    let [short, long] = [&ideal, &as_vectors].map(|module| module.syzygies(control).unwrap());
    assert!(short.generators.len() < long.generators.len());
    assert!(short.equals(&long, control).unwrap());
}

/// The second map has a curve as its image, whose ideal is not principal.
#[test]
fn parameters_eliminated_in_other_degrees_leave_the_basis_in_grevlex() {
    let control = &Control::default();
    for field in [Field::modulo(Modulus::new(101)), Field::rationals()] {
        let names = ["s", "t", "x", "y", "z"].map(String::from).to_vec();
        let ring = Ring::new(field, names, None, &OrderSpec::GREVLEX).unwrap();
        let [s, t, coordinates @ ..] = &ring.variables()[..] else { unreachable!() };
        let power = |f: &Polynomial, e| f.pow(e, control).unwrap();
        let sum = s.add(t).add(t);
        let surface = [power(&sum, 3).add(s), power(t, 2).add(&sum), power(s, 2).sub(t)];
        let curve = [4, 2, 3].map(|e| power(&sum, e).add(&sum));
        for (images, is_principal) in [(surface, true), (curve, false)] {
            let graph = coordinates.iter().zip(&images).map(|(x, f)| x.sub(f));
            let elimination = Elimination {
                module: Submodule::ideal(&ring, Vec::from_iter(graph)),
                variables: vec![0, 1],
            };
            let system = elimination.module.system(&elimination.order());
            let expected =
                groebner::basis(&system, Strategy::Direct, &elimination.wanted(), control).unwrap();
            assert_eq!(elimination.survivors(control).unwrap(), expected);
            assert_eq!(expected.len() == 1, is_principal);
        }
    }
}
