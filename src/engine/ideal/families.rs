//! The usual families of test systems, in the variables of a given ring.

use crate::algebra::{Coefficients, Monomial, Polynomial, Ring, Term};

/// Σ c · (product of the listed variables).
fn polynomial<V: IntoIterator<Item = usize>>(
    ring: &Ring,
    terms: impl IntoIterator<Item = (i64, V)>,
) -> Polynomial {
    let term = |(c, variables): (i64, V)| {
        let mut exponents = vec![0; ring.arity()];
        variables.into_iter().for_each(|v| exponents[v] += 1);
        let monomial = Monomial::new(0, exponents.into_iter());
        Term { coefficient: ring.field().integer(c), monomial }
    };
    Polynomial::from_terms(ring, terms.into_iter().map(term).collect())
}

pub fn cyclic(ring: &Ring) -> Vec<Polynomial> {
    let n = ring.arity();
    let sums = (1..n).map(|length| {
        polynomial(ring, (0..n).map(|start| (1, (start..start + length).map(|v| v % n))))
    });
    sums.chain([polynomial(ring, [(1, 0..n), (-1, 0..0)])]).collect()
}

pub fn katsura(ring: &Ring) -> Vec<Polynomial> {
    let n = ring.arity() as isize - 1;
    let linear =
        polynomial(ring, (-n..=n).map(|i| (1, Some(i.unsigned_abs()))).chain([(-1, None)]));
    let quadric = |m: isize| {
        let products = (m - n..=n).map(|i| (1, vec![i.unsigned_abs(), (m - i).unsigned_abs()]));
        polynomial(ring, products.chain([(-1, vec![m as usize])]))
    };
    [linear].into_iter().chain((0..n).map(quadric)).collect()
}

pub fn eco(ring: &Ring) -> Vec<Polynomial> {
    let last = ring.arity() - 1;
    let equation = |k: usize| {
        let products = (0..last - k - 1).map(|i| (1, vec![i, i + k + 1, last]));
        polynomial(ring, products.chain([(1, vec![k, last]), (-1 - k as i64, vec![])]))
    };
    let linear = polynomial(ring, (0..last).map(Some).chain([None]).map(|v| (1, v)));
    (0..last).map(equation).chain([linear]).collect()
}

pub fn noon(ring: &Ring) -> Vec<Polynomial> {
    let equation = |i: usize| {
        let cubes = (0..ring.arity()).filter(|&j| j != i).map(|j| (10, vec![i, j, j]));
        polynomial(ring, cubes.chain([(-11, vec![i]), (10, vec![])]))
    };
    (0..ring.arity()).map(equation).collect()
}

pub fn reimer(ring: &Ring) -> Vec<Polynomial> {
    let equation = |power: usize| {
        let powers = (0..ring.arity()).map(|v| (if v % 2 == 0 { 2 } else { -2 }, vec![v; power]));
        polynomial(ring, powers.chain([(-1, vec![])]))
    };
    (2..ring.arity() + 2).map(equation).collect()
}
