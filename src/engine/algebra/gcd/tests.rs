use super::*;
use crate::algebra::testing::{Shape, rings};
use crate::algebra::{Field, Modulus, Monomial, OrderSpec, axioms};
use crate::control::Random;

fn ring_over(field: &Field, variables: usize) -> Ring {
    let names = (0..variables).map(|v| format!("x{v}")).collect();
    Ring::new(field.clone(), names, None, &OrderSpec::GREVLEX).unwrap()
}

fn product(factors: &[&Polynomial]) -> Polynomial {
    let one = factors[0].ring().one();
    factors.iter().fold(one, |all, f| all.mul(f, &Control::default()).unwrap())
}

fn shape(terms: usize, variables: usize, exponent: u32) -> Shape {
    Shape { terms, variables, exponent, bits: 8, rank: 1 }
}

fn nonzero(shape: Shape, ring: &Ring, random: &mut Random) -> Polynomial {
    std::iter::repeat_with(|| shape.draw(ring, random)).find(|f| !f.is_zero()).unwrap()
}

/// Checks the gcd of common·a and common·b for coprime a and b.
fn check(common: &Polynomial, a: &Polynomial, b: &Polynomial) {
    let control = &Control::default();
    let [f, g] = [a, b].map(|cofactor| product(&[common, cofactor]));
    let [first, second] = [a, b].map(|cofactor| cofactor.scale(&common.lc(), control).unwrap());
    let expected = [common.monic(control).unwrap(), first, second];
    assert!(cofactors(&f, &g, control) == Ok(expected), "{}: {common}; {a}; {b}", f.ring());
}

/// Any a is coprime to a·h + 1.
fn check_random([common, cofactor]: [Shape; 2], ring: &Ring, random: &mut Random) {
    let [common, a, h] = [common, cofactor, Shape { terms: 2, ..cofactor }]
        .map(|shape| nonzero(shape, ring, random));
    let b = product(&[&a, &h]).add(&ring.one());
    if random.bool() { check(&common, &a, &b) } else { check(&common, &b, &a) }
}

#[test]
fn a_common_factor_is_found_over_every_field_and_in_every_order() {
    let mut random = Random::with_seed(1);
    let over_fields = axioms::examples().into_iter().map(|field| ring_over(&field, 3));
    for ring in over_fields.chain(rings()).filter(|ring| ring.field().parameters().is_none()) {
        for (terms, variables) in [(1, 3), (3, 1), (3, 2), (2, 3), (4, 3)] {
            check_random([shape(terms, variables, 2), shape(3, 3, 1)], &ring, &mut random);
            check_random([shape(terms, variables, 2); 2], &ring, &mut random);
        }
    }
}

#[test]
fn dense_sparse_and_lopsided_operands_are_interpolated() {
    let mut random = Random::with_seed(2);
    let finite = [2, 3, 101, 32003].map(|p| Field::modulo(Modulus::new(p)));
    for field in finite.iter().chain([&Field::rationals()]) {
        let ring = ring_over(field, 10);
        for shapes in [
            [shape(60, 2, 7); 2],
            [shape(60, 3, 3); 2],
            [shape(25, 10, 3); 2],
            [shape(200, 6, 4), shape(3, 6, 4)],
            [shape(3, 2, 3), shape(40, 7, 3)],
            [shape(5, 4, 60); 2],
            [Shape { bits: 400, ..shape(9, 4, 3) }; 2],
            [Shape { bits: 400, ..shape(12, 2, 3) }; 2],
        ] {
            check_random(shapes, &ring, &mut random);
        }
    }
}

/// The term m of m + 1 cancels in m³ + 1 and in m⁵ + 1.
#[test]
fn terms_that_cancel_in_the_operands_are_found() {
    let mut random = Random::with_seed(3);
    let control = &Control::default();
    for field in [Field::rationals(), Field::modulo(Modulus::new(32003))] {
        let ring = ring_over(&field, 8);
        let terms = [(); 4].map(|()| nonzero(shape(1, 8, 4), &ring, &mut random));
        let [common, f, g] = [1, 3, 5].map(|n| {
            product(
                &terms.each_ref().map(|m| m.pow(n, control).unwrap().add(&ring.one())).each_ref(),
            )
        });
        assert_eq!(gcd(&f, &g, control), common.monic(control));
    }
}

/// The polynomial of this field has the symmetric group, so hardly any prime splits.
#[test]
fn a_number_field_need_not_split() {
    let rationals = Field::rationals();
    let modulus = [-1, -1, 0, 0, 0, 0, 0, 0, 1].map(|c| rationals.integer(c));
    let field = rationals.adjoin("w", &modulus, &Control::default()).unwrap();
    check_random([shape(3, 2, 2); 2], &ring_over(&field, 2), &mut Random::with_seed(4));
}

#[test]
fn huge_exponents_take_no_memory() {
    for field in [Field::rationals(), Field::modulo(Modulus::new(2))] {
        let ring = ring_over(&field, 2);
        let [x, y] = [0, 1].map(|v| ring.variable(v));
        let power = ring.monomial(Monomial::power(2, 0, 1 << 29));
        let common = product(&[&power, &y]).sub(&ring.one());
        check(&common, &x.add(&y), &x.add(&y).add(&ring.one()));
        check(&x.add(&y), &common, &power.add(&y));
        check(&power.add(&ring.one()), &power, &ring.one());
    }
}

#[test]
fn a_degree_beyond_any_list_is_refused() {
    for field in [Field::rationals(), Field::modulo(Modulus::new(7))] {
        let ring = ring_over(&field, 1);
        let [f, g] = [1 << 30, 3].map(|e| ring.monomial(Monomial::power(1, 0, e)).add(&ring.one()));
        assert_eq!(gcd(&f, &g, &Control::default()), Err(support::degree_too_large()));
    }
}

/// Over GF(p) these operands agree at every point, so only a larger field tells them apart.
#[test]
fn a_field_whose_points_are_all_unlucky_is_left() {
    let ring = ring_over(&Field::modulo(Modulus::new(257)), 2);
    let [x, y] = [0, 1].map(|v| ring.variable(v));
    let power = ring.monomial(Monomial::power(2, 0, 257));
    check(&x.add(&y).add(&ring.one()), &y.sub(&x), &y.sub(&power));
}

#[test]
fn lists_zeros_and_multiples_follow_the_definitions() {
    let control = &Control::default();
    let ring = ring_over(&Field::rationals(), 3);
    let [x, y, z] = [0, 1, 2].map(|v| ring.variable(v));
    let [a, b, c] = [x.add(&y), y.sub(&z), product(&[&x, &z]).add(&ring.one())];
    let list = [product(&[&a, &b, &c]), ring.zero(), product(&[&a, &b]).neg(), product(&[&a, &c])];
    assert_eq!(gcd_of(&ring, &list, control), Ok(a.clone()));
    assert_eq!(gcd_of(&ring, &[], control), Ok(ring.zero()));
    assert_eq!(lcm(&list[2], &list[3], control), Ok(list[0].clone()));
    let unit = ring.one().neg();
    assert_eq!(cofactors(&ring.zero(), &a.neg(), control), Ok([a, ring.zero(), unit]));
}

#[test]
fn multiplicities_are_found_in_every_characteristic() {
    let mut random = Random::with_seed(5);
    let control = &Control::default();
    let finite = [2, 3, 4, 9].map(|size| Field::galois(&size.into(), control).unwrap());
    for field in finite.iter().chain([&Field::rationals()]) {
        let ring = ring_over(field, 3);
        let p = u64::try_from(field.characteristic()).unwrap().max(2);
        let power = |f: &Polynomial, e: u64| f.pow(e, control).unwrap();
        let [x, y, z] = [0, 1, 2].map(|v| ring.variable(v));
        let w = ring.constant(field.generator().map_or(field.one(), |(_, w)| w));
        // Each has degree 1 in some variable, and no content there.
        let irreducible = [
            product(&[&power(&x, p), &y]).add(&z),
            power(&x, p).add(&product(&[&w, &y])),
            x.add(&power(&z, p)).add(&w),
            y.add(&w),
            z,
        ];
        for _ in 0..8 {
            let exponents = [(); 5].map(|()| random.u64(..=2 * p + 1));
            let with = |keep: &dyn Fn(u64) -> u64| {
                let powers = irreducible.iter().zip(exponents).map(|(g, e)| power(g, keep(e)));
                powers.fold(ring.one(), |all, g| product(&[&all, &g]))
            };
            let part =
                |e: u64| (with(&|power| (power == e).into()).monic(control).unwrap(), e as usize);
            let expected = (1..=2 * p + 1).filter(|e| exponents.contains(e)).map(part).collect();
            assert_eq!(squarefree_parts(&with(&|e| e), control), Ok(expected), "{ring}");
        }
    }
}
