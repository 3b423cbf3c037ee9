use super::factor;
use crate::algebra::coefficients::axioms::{draw, examples};
use crate::algebra::{Coefficients, Field, Monomial, OrderSpec, Polynomial, Ring, Term};
use crate::control::{Control, Random, Settings};

fn seeded() -> Control {
    Control::new(Settings { seed: Some(1), ..Control::default().settings() })
}

fn ring(field: &Field) -> Ring {
    let names = ["x", "y", "z"].map(String::from).into();
    Ring::new(field.clone(), names, None, &OrderSpec::GREVLEX).unwrap()
}

/// The polynomial with these integer coefficients and exponents.
fn polynomial(ring: &Ring, terms: &[(i64, [u32; 3])]) -> Polynomial {
    let term = |&(c, exponents): &(i64, [u32; 3])| Term {
        coefficient: ring.field().integer(c),
        monomial: Monomial::new(0, exponents.into_iter()),
    };
    Polynomial::from_terms(ring, terms.iter().map(term).collect())
}

fn product(ring: &Ring, factors: &[(Polynomial, usize)], control: &Control) -> Polynomial {
    let times = |all: Polynomial, (g, e): &(Polynomial, usize)| {
        all.mul(&g.pow(*e as u64, control).unwrap(), control).unwrap()
    };
    factors.iter().fold(ring.one(), times)
}

/// Checks that the product of irreducible polynomials gives them back.
fn assert_recovered(given: &[(Polynomial, usize)]) {
    let control = &seeded();
    let ring = given[0].0.ring();
    let found = factor(&product(ring, given, control), control).unwrap();
    assert_eq!(found.len(), given.len(), "{ring}");
    for (g, e) in given {
        assert!(found.contains(&(g.monic(control).unwrap(), *e)), "{ring}");
    }
}

fn degrees(f: &Polynomial) -> Vec<u64> {
    let control = &seeded();
    let factors = factor(f, control).unwrap();
    assert_eq!(product(f.ring(), &factors, control), f.monic(control).unwrap());
    let mut degrees: Vec<_> = factors.iter().map(|(g, _)| g.degree().unwrap()).collect();
    degrees.sort_unstable();
    degrees
}

fn finite(size: u64) -> Field {
    Field::galois(&size.into(), &seeded()).unwrap()
}

/// Each (y + 1) xⁿ + z (a x y² + 1) is irreducible by Eisenstein's criterion at z.
#[test]
fn random_irreducible_factors_are_recovered_over_every_field() {
    let random = &mut Random::with_seed(1);
    let control = &seeded();
    for field in examples().iter().filter(|field| field.degree() < 20) {
        let ring = &ring(field);
        let mut eisenstein = |degree: u32| {
            let middle = ring.constant(draw(field, random));
            let middle = middle.mul(&polynomial(ring, &[(1, [1, 2, 1])]), control).unwrap();
            middle
                .add(&polynomial(ring, &[(1, [degree, 1, 0]), (1, [degree, 0, 0]), (1, [0, 0, 1])]))
        };
        let content = polynomial(ring, &[(1, [0, 1, 1]), (1, [0; 3])]);
        assert_recovered(&[
            (eisenstein(2), 1),
            (eisenstein(3), 1),
            (content, 2),
            (ring.variable(1), 3),
        ]);
        assert_recovered(&[(eisenstein(2), 2), (eisenstein(3), 1)]);
    }
}

#[test]
fn factors_may_be_inseparable_in_different_variables() {
    for (size, p) in [(2, 2), (9, 3), (5, 5)] {
        let ring = &ring(&finite(size));
        let factors = [[p, 1, p], [1, p, p], [p, p, 1]].map(|[a, b, c]| {
            polynomial(ring, &[(1, [a, 0, 0]), (1, [0, b, 0]), (1, [0, 0, c]), (1, [0; 3])])
        });
        assert_recovered(&factors.clone().map(|g| (g, 1)));
        assert_recovered(&[(factors[0].clone(), p as usize), (factors[1].clone(), 1)]);
    }
}

/// The norm of x + √y + √z splits at every point of a finite field.
#[test]
fn a_polynomial_whose_images_all_split_is_irreducible() {
    for field in [Field::rationals(), finite(3), finite(32003)] {
        let ring = &ring(&field);
        let control = &seeded();
        let inner = polynomial(ring, &[(1, [2, 0, 0]), (-1, [0, 1, 0]), (-1, [0, 0, 1])]);
        let norm = inner.pow(2, control).unwrap().add(&polynomial(ring, &[(-4, [0, 1, 1])]));
        let mut images = ring.variables();
        images[0] = images[0].add(&ring.one());
        let shifted = norm.substitute(ring, &images, control).unwrap();
        assert_recovered(&[(norm, 1), (shifted, 1)]);
    }
}

/// With u = x + 1 and v = x² + y z + y + z, the factors of uⁿ + vⁿ are those of Tⁿ + 1.
#[test]
fn conjugate_factors_split_just_where_the_field_has_their_roots() {
    let control = &seeded();
    let rationals = Field::rationals();
    let adjoin = |m: &[i64]| {
        let m: Vec<_> = m.iter().map(|&c| rationals.integer(c)).collect();
        rationals.adjoin("w", &m, control).unwrap()
    };
    let cases = [
        (rationals.clone(), 4, vec![8]),
        (adjoin(&[-2, 0, 1]), 4, vec![4, 4]),
        (adjoin(&[1, 0, 0, 0, 1]), 4, vec![2; 4]),
        (adjoin(&[-1, -1, 0, 0, 0, 0, 1]), 3, vec![2, 4]),
        (finite(2), 7, vec![2, 6, 6]),
        (finite(4), 9, vec![2, 2, 2, 6, 6]),
    ];
    for (field, n, expected) in cases {
        let ring = &ring(&field);
        let u = polynomial(ring, &[(1, [1, 0, 0]), (1, [0; 3])]);
        let v = polynomial(ring, &[(1, [0, 1, 1]), (1, [0, 1, 0]), (1, [2, 0, 0]), (1, [0, 0, 1])]);
        let f = u.pow(n, control).unwrap().add(&v.pow(n, control).unwrap());
        assert_eq!(degrees(&f), expected, "{field}");
    }
}

#[test]
fn many_linear_factors_are_told_apart() {
    let control = &seeded();
    let ring = &ring(&finite(31));
    let power = |terms| polynomial(ring, terms).pow(30, control).unwrap();
    let f = power(&[(1, [1, 0, 0]), (1, [0; 3])]).sub(&power(&[(1, [0, 1, 0]), (2, [0; 3])]));
    assert_eq!(degrees(&f), [1; 30]);
}

#[test]
fn long_coefficients_take_many_primes() {
    let ring = &ring(&Field::rationals());
    let long = |c: i64| ring.field().pow(&ring.field().integer(c), 90).unwrap();
    let factor = |c: i64| {
        let f = polynomial(ring, &[(1, [2, 1, 0]), (c, [0, 0, 1])]).scale(&long(c), &seeded());
        (f.unwrap().add(&polynomial(ring, &[(1, [2, 0, 0]), (-1, [1, 1, 1])])), 1)
    };
    assert_recovered(&[factor(3), factor(-5), factor(7)]);
}

#[test]
fn high_degrees_are_lowered_by_monomials() {
    let ring = &ring(&Field::rationals());
    let n = 1_000_000;
    let binomial = polynomial(ring, &[(1, [6 * n, 0, 0]), (-1, [0, 6 * n + 6, 6])]);
    assert_eq!(degrees(&binomial), [1, 1, 2, 2].map(|k| k * u64::from(n + 2)));
    let homogeneous =
        polynomial(ring, &[(1, [3, 0, 0]), (1, [0, 3, 0]), (1, [0, 0, 3]), (-3, [1; 3])]);
    assert_eq!(degrees(&homogeneous), [1, 2]);
}

#[test]
fn a_polygon_without_summands_proves_irreducibility_at_any_degree() {
    let ring = &ring(&finite(2));
    let n = 100_000;
    let terms = [[n, 0, 3], [0, n - 1, 0], [n / 2 + 1, n, 0], [7, 0, n], [0; 3]];
    assert_eq!(degrees(&polynomial(ring, &terms.map(|exponents| (1, exponents)))).len(), 1);
    let trinomial = |a, b| (polynomial(ring, &[(1, [a, 0, 0]), (1, [0, b, 0]), (1, [0; 3])]), 1);
    assert_recovered(&[trinomial(7, 5), trinomial(4, 9)]);
}

/// Capelli's case 4: v⁴ + 4 u⁴ = (v² + 2 u v + 2 u²)(v² - 2 u v + 2 u²), but v⁴ + 4 u² is irreducible.
#[test]
fn high_powers_of_the_variables_split_only_as_low_ones_do() {
    let control = &seeded();
    let ring = &ring(&Field::rationals());
    let n = 600_000;
    let v = polynomial(ring, &[(1, [0, 1, 0]), (1, [0; 3])]).pow(4, control).unwrap();
    let f = polynomial(ring, &[(4, [100, 0, 0])]).add(&v);
    assert_eq!(degrees(&f), [50, 50]);
    let fermat = polynomial(ring, &[(1, [n, 0, 0]), (1, [0, n, 0]), (1, [0; 3])]);
    assert_eq!(degrees(&fermat), [u64::from(n)]);
}
