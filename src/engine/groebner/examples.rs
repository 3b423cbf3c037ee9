//! Systems for the unit tests of this layer.

use super::System;
use super::textbook::{Criteria, buchberger, reduced_basis};
use crate::algebra::{Coefficients, Field, Monomial, OrderSpec, Polynomial, Ring, Term};
use crate::control::{Control, Random, Silent};

/// The ring in x0, x1, …, in grevlex.
pub(super) fn ring(variables: usize, field: &Field) -> Ring {
    let more = (1..variables).map(|v| (format!("x{v}"), 1));
    let ring = Ring::univariate(field.clone(), "x0").extended(more).unwrap();
    ring.with_order(&ring.grevlex())
}

pub(super) fn monomial(exponents: &[u32]) -> Monomial {
    Monomial::new(0, exponents.iter().copied())
}

/// Each term is a coefficient and the list of the variables that it multiplies.
fn polynomial(ring: &Ring, terms: impl Iterator<Item = (i64, Vec<usize>)>) -> Polynomial {
    let term = |(coefficient, factors): (i64, Vec<usize>)| {
        let exponent = |v| factors.iter().filter(|&&factor| factor == v).count() as u32;
        Term {
            coefficient: ring.field().integer(coefficient),
            monomial: Monomial::new(0, (0..ring.arity()).map(exponent)),
        }
    };
    Polynomial::from_terms(ring, terms.map(term).collect())
}

/// The cyclic n-roots.
pub(super) fn cyclic(n: usize, field: &Field) -> System {
    let ring = ring(n, field);
    let run = |first: usize, length: usize| (1, (first..first + length).map(|v| v % n).collect());
    let mut generators: Vec<_> =
        (1..n).map(|length| polynomial(&ring, (0..n).map(|first| run(first, length)))).collect();
    generators.push(polynomial(&ring, [run(0, n), (-1, vec![])].into_iter()));
    System::ideal(&ring, &generators)
}

/// Katsura's n quadrics and one linear equation, which have 2^n solutions.
pub(super) fn katsura(n: i64, field: &Field) -> System {
    let ring = ring(n as usize + 1, field);
    let u = |i: i64| i.unsigned_abs() as usize;
    let quadric = |m: i64| {
        let products = (m - n..=n).map(|i| (1, vec![u(i), u(m - i)]));
        polynomial(&ring, products.chain([(-1, vec![u(m)])]))
    };
    let linear = polynomial(&ring, (-n..=n).map(|i| (1, vec![u(i)])).chain([(-1, vec![])]));
    System::ideal(&ring, &(0..n).map(quadric).chain([linear]).collect::<Vec<_>>())
}

/// Reimer's system: the alternating sums of the powers 2 to n + 1 are all one half.
pub(super) fn reimer(n: usize, field: &Field) -> System {
    let ring = ring(n, field);
    let equation = |power: usize| {
        let terms = (0..n).map(|v| (if v % 2 == 0 { 2 } else { -2 }, vec![v; power]));
        polynomial(&ring, terms.chain([(-1, vec![])]))
    };
    System::ideal(&ring, &Vec::from_iter((2..=n + 1).map(equation)))
}

/// Sums of a few terms of degree up to three.
pub(super) fn sparse(variables: usize, count: usize, field: &Field, random: &mut Random) -> System {
    let ring = ring(variables, field);
    let mut term = |_| {
        let degree = random.usize(..4).max(random.usize(..4));
        (random.i64(1..9), (0..degree).map(|_| random.usize(..variables)).collect())
    };
    let generators: Vec<_> = (0..count).map(|_| polynomial(&ring, (0..3).map(&mut term))).collect();
    System::ideal(&ring, &generators)
}

pub(super) fn in_order(system: &System, order: &OrderSpec) -> System {
    system.with_order(&system.ring.resolve(order).unwrap())
}

/// The reduced basis by Buchberger's algorithm.
pub(super) fn textbook_basis(system: &System) -> Vec<Polynomial> {
    let control = &Control::default();
    let basis = buchberger(system, Criteria::default(), &mut Silent, control).unwrap();
    reduced_basis(&basis, &mut Silent, control).unwrap()
}
