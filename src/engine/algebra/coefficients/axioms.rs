//! The one test that every kind of field has to pass. A new kind joins [`examples`].

use super::{Coefficients, Column, Field, Finite, Scalar, prime_power};
use crate::algebra::number::{IBig, Rational, UBig};
use crate::algebra::univariate::Univariate;
use crate::control::{Control, Random};

/// Fields of every kind, and on both sides of each border between two kinds.
pub(crate) fn examples() -> Vec<Field> {
    let control = &Control::default();
    let prime = |p: IBig| Field::prime(&p, control).unwrap();
    let adjoin = |base: Field, coefficients: &[i64]| {
        let modulus: Vec<_> = coefficients.iter().map(|&c| base.integer(c)).collect();
        base.adjoin("w", &modulus, control).unwrap()
    };
    let galois = |p: u64, k: usize| prime(p.into()).primitive_extension("w", k, control).unwrap();
    let mersenne = |bits: usize| prime((IBig::ONE << bits) - 1);
    vec![
        Field::rationals(),
        adjoin(Field::rationals(), &[-2, 0, 0, 1]),
        adjoin(Field::rationals(), &[3, 2]),
        prime(2.into()),
        prime(32003.into()),
        prime(9_223_372_036_854_775_783u64.into()),
        prime(18_446_744_073_709_551_557u64.into()),
        mersenne(521),
        galois(7, 1),
        galois(2, 2),
        adjoin(prime(2.into()), &[1, 1, 0, 1, 1, 0, 0, 0, 1]),
        adjoin(prime(3.into()), &[1, 0, 1]),
        galois(5, 3),
        galois(2, 17),
        galois(2, 64),
        galois(2, 65),
        galois(3, 21),
        galois(3, 22),
        galois(2_147_483_647, 2),
        adjoin(mersenne(127), &[1, 0, 1]),
    ]
}

/// Fields with parameters. They are apart, since the algorithms below `Unfolding` never meet them.
fn with_parameters() -> Vec<Field> {
    let all = examples();
    let names = || vec!["a".into(), "b".into()];
    [0, 1, 3, 4, 11].iter().map(|&i| all[i].with_parameters(names()).unwrap()).collect()
}

/// Any element, with the small ones that press on special cases more often than chance has them.
pub(crate) fn draw(field: &Field, random: &mut Random) -> Scalar {
    if random.u8(..4) == 0 {
        return field.integer(random.i64(-2..3));
    }
    if field.parameters().is_some() {
        let mut linear = || {
            let terms =
                field.symbols().map(|(_, a)| field.mul(&a, &field.integer(random.i64(-2..3))));
            terms.fold(field.one(), |sum, term| field.add(&sum, &term))
        };
        let [above, below] = [linear(), linear()];
        return if below.is_zero() { above } else { field.div(&above, &below) };
    }
    if field.is_finite() {
        return field.random(random);
    }
    let mut fraction = || {
        let numerator = random.i128(..) >> random.u32(40..127);
        Scalar::from(Rational::new(numerator.into(), random.u8(1..13).into()))
    };
    field.element((0..field.degree()).map(|_| fraction()).collect())
}

#[test]
fn every_field_obeys_the_axioms() {
    let mut random = Random::with_seed(1);
    for k in examples().into_iter().chain(with_parameters()) {
        assert!(k.zero().is_zero() && k.one().is_one() && !k.one().is_zero(), "{k}");
        assert!(k.long_integer(&k.characteristic().clone().into()).is_zero(), "{k}");
        for _ in 0..60 {
            let [a, b, c] = [(); 3].map(|()| draw(&k, &mut random));
            assert_eq!(k.add(&a, &b), k.add(&b, &a), "{k}");
            assert_eq!(k.mul(&a, &b), k.mul(&b, &a), "{k}");
            assert_eq!(k.add(&k.add(&a, &b), &c), k.add(&a, &k.add(&b, &c)), "{k}");
            assert_eq!(k.mul(&k.mul(&a, &b), &c), k.mul(&a, &k.mul(&b, &c)), "{k}");
            assert_eq!(k.mul(&a, &k.add(&b, &c)), k.add(&k.mul(&a, &b), &k.mul(&a, &c)), "{k}");
            assert_eq!([k.add(&a, &k.zero()), k.mul(&a, &k.one())], [a.clone(), a.clone()], "{k}");
            assert!(k.add(&a, &k.neg(&a)).is_zero(), "{k}");
            assert!(a.is_zero() || k.mul(&a, &k.inv(&a)).is_one(), "{k}");
        }
    }
}

#[test]
fn every_capability_keeps_its_promise() {
    let mut random = Random::with_seed(2);
    for k in examples() {
        let w = k.generator().map_or(k.one(), |(_, w)| w);
        let at_generator = |f: &[Scalar]| {
            let image = |c| k.convert(c, k.prime_field()).unwrap();
            f.iter().rev().fold(k.zero(), |value, c| k.add(&k.mul(&value, &w), &image(c)))
        };
        assert!(k.extension().is_none_or(|field| at_generator(&field.modulus).is_zero()), "{k}");
        for _ in 0..8 {
            let [a, b] = [(); 2].map(|()| draw(&k, &mut random));
            assert_eq!(k.element(k.coordinates(&a)), a, "{k}");
            assert_eq!(at_generator(&k.coordinates(&a)), a, "{k}");
            assert_eq!(k.to_rational(&a).is_some(), k.coordinates(&a).len() < 2, "{k}");
            assert!(k.to_rational(&a).is_none_or(|q| k.rational(&q) == Ok(a.clone())), "{k}");
            assert_eq!(k.compare(&a, &b).is_eq(), a == b, "{k}");
            if let Some(size) = k.size() {
                assert_eq!(k.power(&a, &size), a, "{k}");
                assert_eq!(k.inverse_frobenius(&k.frobenius(&a)), a, "{k}");
            }
            if let Some(tables) = k.logarithms() {
                let [x, y] = [&a, &b].map(|scalar| tables.encode(scalar));
                let mut row = [tables.add(&tables.neg(&x), &tables.integer(-4))];
                tables.subtract_multiple(&mut row, &x, &[y]);
                let expected = k.sub(&k.sub(&k.integer(-4), &a), &k.mul(&a, &b));
                assert_eq!(tables.decode(&row[0]), expected, "{k}");
            }
        }
    }
}

#[test]
fn a_numbering_goes_by_the_coordinates() {
    let mut random = Random::with_seed(4);
    for k in examples().into_iter().chain(with_parameters()) {
        let Some(size) = k.size().and_then(|size| u32::try_from(size).ok()) else {
            assert!(k.is_finite() || k.numbering().is_none(), "{k}");
            continue;
        };
        let numbering = k.numbering().unwrap();
        let p = u32::try_from(k.characteristic()).unwrap();
        for number in (0..size.min(200)).chain([size - 1, random.u32(..size)]) {
            let digit = |i| k.prime_field().integer((number / p.pow(i as u32) % p).into());
            let mut coordinates = Vec::from_iter((0..k.degree()).map(digit));
            while coordinates.pop_if(|top| top.is_zero()).is_some() {}
            let code = k.element(coordinates).word();
            assert_eq!(numbering.code(number as usize), code, "{k}");
            assert_eq!(numbering.number(code), number as usize, "{k}");
        }
    }
}

#[test]
fn columns_and_fast_products_agree_with_the_field() {
    let mut random = Random::with_seed(3);
    let control = &Control::default();
    for k in examples() {
        let length = if k.degree() < 9 { 130 } else { 3 };
        let mut list = || (0..length).map(|_| draw(&k, &mut random)).collect::<Vec<_>>();
        let (f, g) = (list(), list());
        let ring = Univariate::new(&k, control);
        let expected = Univariate::new(&k, control).schoolbook_product(&f, &g).unwrap();
        assert_eq!(ring.mul(&f, &g), Ok(ring.trimmed(expected)), "{k}");

        let columns = [&f, &g].map(|list| Column::new(&k, list.clone()));
        let pairs: Vec<[u32; 2]> = (0..length).map(|i| [i, length + i]).collect();
        let sums = Column::concat(&k, &columns.each_ref()).sums(&k, pairs.iter().map(|p| &p[..]));
        let scaled = sums.neg(&k).scale(&k, &g[1], control).unwrap();
        let expected = f.iter().zip(&g).map(|(a, b)| k.neg(&k.mul(&k.add(a, b), &g[1])));
        assert_eq!(scaled.scalars(0..f.len(), control), Ok(expected.clone().collect()), "{k}");
        assert_eq!(scaled, Column::new(&k, expected.collect()), "{k}");
    }
}

#[test]
fn unlike_denominators_are_kept_apart() {
    let harmonic = (1..3000u32).map(|n| Rational::new(IBig::ONE, n.into()).into()).collect();
    assert!(Column::new(&Field::rationals(), harmonic).bits() < 20);
}

#[test]
fn default_polynomials_are_the_first_primitive_ones() {
    let control = &Control::default();
    let name = |size: u32| {
        let (base, degree) = prime_power(&size.into(), control).unwrap();
        base.primitive_extension("w", degree, control).unwrap().to_string()
    };
    assert_eq!(name(256), "GF(2^8, w, w^8 + w^4 + w^3 + w^2 + 1)");
    assert_eq!(name(9), "GF(3^2, w, w^2 + w - 1)");
    assert_eq!(name(65536), "GF(2^16, w, w^16 + w^5 + w^3 + w^2 + 1)");
}

#[test]
fn only_powers_of_primes_are_sizes() {
    let control = &Control::default();
    let large = (UBig::ONE << 127) - 1u8;
    let degree = |size: UBig| prime_power(&size.into(), control).map(|(_, degree)| degree).ok();
    assert_eq!([large.pow(6), UBig::ONE << 4096].map(degree), [Some(6), Some(4096)]);
    for size in [0u8.into(), 1u8.into(), 36u8.into(), &large * ((UBig::ONE << 89) - 1u8)] {
        assert_eq!(degree(size), None);
    }
}
