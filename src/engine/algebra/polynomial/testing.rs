//! Random polynomials for the tests, in rings that reach every packing and every kind of column.

use super::{Polynomial, Ring, Term};
use crate::algebra::coefficients::axioms;
use crate::algebra::monomials::Row;
use crate::algebra::number::{IBig, Modulus, Rational, UBig, random_below};
use crate::algebra::{Coefficients, Field, Monomial, OrderSpec};
use crate::control::{Control, Random};

pub fn rings() -> Vec<Ring> {
    let control = &Control::default();
    let ring = |field: &Field, variables: usize, order: OrderSpec| {
        let names = (0..variables).map(|v| format!("x{v}")).collect();
        Ring::new(field.clone(), names, None, &order).unwrap()
    };
    let rationals = &Field::rationals();
    let two = &Field::modulo(Modulus::new(2));
    let word = &Field::modulo(Modulus::new((1 << 61) - 1));
    let large = &Field::prime(&((IBig::ONE << 127) - 1), control).unwrap();
    let nine = &Field::modulo(Modulus::new(3)).primitive_extension("w", 2, control).unwrap();
    let gaussian =
        &rationals.adjoin("w", &[1, 0, 1].map(|c| rationals.integer(c)), control).unwrap();
    let blocks = OrderSpec::Block(vec![
        OrderSpec::Grevlex(vec!["x2".into(), "x0".into()]),
        OrderSpec::GRLEX,
    ]);
    let plain = ring(word, 4, OrderSpec::GREVLEX);
    let huge = Row::weights(vec![u64::MAX, 1, 1 << 63, 7], Vec::new());
    let shifted = Row::weights(vec![1, 2, 1, 1], vec![300, 0]);
    vec![
        ring(rationals, 4, OrderSpec::GREVLEX),
        ring(rationals, 9, OrderSpec::LEX),
        ring(rationals, 70, OrderSpec::GREVLEX),
        ring(rationals, 5, blocks),
        ring(two, 8, OrderSpec::GREVLEX),
        ring(large, 4, OrderSpec::GRLEX),
        ring(nine, 4, OrderSpec::Weights(vec![3, 0, 1, 2], OrderSpec::LEX.into())),
        ring(gaussian, 4, OrderSpec::GREVLEX),
        plain.with_order(&plain.order().preceded_by(huge)),
        plain.with_order(&plain.order().preceded_by(shifted)),
        plain.with_order(&plain.order().preceded_by(Row::Position)),
    ]
}

/// Upper bounds for a random polynomial.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub terms: usize,
    pub variables: usize,
    pub exponent: u32,
    pub bits: usize,
    pub rank: usize,
}

impl Shape {
    /// Small, dense, sparse, wide and long ones, and a vector.
    pub fn all(ring: &Ring) -> Vec<Self> {
        let dense = Self { terms: 60, variables: 3, exponent: 3, bits: 20, rank: 1 };
        vec![
            Self { terms: 3, ..dense },
            dense,
            Self { rank: 3, terms: 25, ..dense },
            Self { exponent: 100, terms: 25, ..dense },
            Self { exponent: 1 << 29, terms: 25, ..dense },
            Self { variables: ring.arity(), exponent: 1, terms: 25, ..dense },
            Self { variables: 1, exponent: 90, bits: 300, ..dense },
            Self { bits: 40, ..dense },
            Self { bits: 63, ..dense },
            Self { bits: 1500, terms: 25, ..dense },
        ]
    }

    pub fn draw(&self, ring: &Ring, random: &mut Random) -> Polynomial {
        let field = ring.field();
        let term = |_| {
            let exponent = |v| if v < self.variables { random.u32(..=self.exponent) } else { 0 };
            let exponents: Vec<u32> = (0..ring.arity()).map(exponent).collect();
            let monomial = Monomial::new(random.usize(..self.rank), exponents.into_iter());
            if !field.reduces_modulo_primes() {
                return Term { coefficient: axioms::draw(field, random), monomial };
            }
            let size = IBig::from(random_below(&(UBig::ONE << self.bits), random));
            let numerator = if random.bool() { size } else { -size };
            Term { coefficient: Rational::new(numerator, random.u8(1..4).into()).into(), monomial }
        };
        Polynomial::from_terms(ring, (0..self.terms).map(term).collect())
    }
}

/// The product by its definition.
pub(crate) fn term_by_term(f: &Polynomial, g: &Polynomial) -> Polynomial {
    let others: Vec<Term> = g.terms().collect();
    let row = |a: Term| {
        others.iter().map(move |b| Term {
            coefficient: f.field().mul(&a.coefficient, &b.coefficient),
            monomial: a.monomial.mul(&b.monomial).unwrap(),
        })
    };
    let terms: Vec<Term> = f.terms().flat_map(row).collect();
    let product = Polynomial::from_terms(f.ring(), terms);
    let order = f.ring().order();
    assert!(product.monomials().is_sorted_by(|a, b| order.compare(a, b).is_gt()));
    product
}
