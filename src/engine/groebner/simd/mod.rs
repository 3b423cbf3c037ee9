//! The inner loops of linear algebra over a finite field.
//!
//! F4 and FGLM are written once, over an [`Arithmetic`]. [`with_arithmetic`] picks the one that
//! suits a field:
//!
//! | arithmetic | field |
//! |---|---|
//! | [`Narrow`] | GF(p) below 2^32, in vector instructions |
//! | [`Wide`] | GF(p) below 2^63 |
//! | [`Tabled`] | a small GF(p^k) |
//! | [`General`] | any field |
//!
//! [`Abreast`] is apart from these: it works on several systems at once, for replays.

mod abreast;
mod arithmetic;
mod centered;
mod dispatch;
#[cfg(not(target_arch = "x86_64"))]
mod folding;
mod general;
mod narrow;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod paired;
mod portable;
mod residues;
#[cfg(not(target_arch = "x86_64"))]
mod short;
mod tabled;
mod wide;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(super) use abreast::{Abreast, Lanewise, Primes};
pub(super) use arithmetic::{Arithmetic, BATCH, FORMS, LANES, Lanes, is_zero};
pub(super) use general::General;
pub(super) use narrow::Narrow;
pub(super) use residues::ABREAST;
pub(super) use tabled::Tabled;
pub(super) use wide::Wide;

/// Asks for a value to be brought into the cache.
#[inline(always)]
pub(super) fn prefetch<T>(_value: &T) {
    #[cfg(target_arch = "x86_64")]
    x86::prefetch(_value);
}

/// Evaluates an expression with a name bound to a reference to the arithmetic of a finite field.
macro_rules! with_arithmetic {
    ($field:expr, $arithmetic:ident => $body:expr) => {{
        use $crate::groebner::simd::{General, Narrow, Tabled, Wide};
        let field: &$crate::algebra::Field = $field;
        match field.word_prime() {
            Some(p) if Narrow::holds(p) => {
                let $arithmetic = &Narrow::new(p);
                $body
            }
            Some(p) => {
                let $arithmetic = &Wide::new(p);
                $body
            }
            None => match &Tabled::new(field) {
                Some($arithmetic) => $body,
                None => {
                    let $arithmetic = &General::new(field);
                    $body
                }
            },
        }
    }};
}
pub(super) use with_arithmetic;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Coefficients, Field, Modulus, Scalar, axioms};
    use crate::control::Random;

    /// Half of the entries are extreme, to press on the bounds.
    fn agrees_with_the_field<A: Arithmetic>(field: A, plain: &Field) {
        let size = plain.size().unwrap().to_f64().value();
        assert!((field.log2_size() - size.log2()).abs() < 1e-9);
        let mut random = Random::with_seed(7);
        let extreme = field.entry(&plain.long_integer(&(plain.characteristic() >> 1).into()));
        let mut draw = || if random.bool() { extreme.clone() } else { field.random(&mut random) };
        let scalars = |row: &[A::Entry]| row.iter().map(|e| field.scalar(e)).collect::<Vec<_>>();
        let mut sums = vec![Lanes::default(); 40];
        let mut expected = vec![vec![plain.zero(); LANES]; 40];
        let columns: Vec<u32> = (0..37).rev().collect();
        for count in (1..=field.batch()).cycle().take(60) {
            let rows: Vec<Vec<_>> =
                (0..count).map(|_| columns.iter().map(|_| draw()).collect()).collect();
            let factors: Vec<_> =
                (0..count).map(|_| Lanes(std::array::from_fn(|_| draw()))).collect();
            let slices: Vec<_> = rows.iter().map(Vec::as_slice).collect();
            field.subtract(&mut sums, &columns, &slices, &factors);
            for (row, factor) in rows.iter().zip(&factors) {
                for (&column, entry) in columns.iter().zip(scalars(row)) {
                    let totals = &mut expected[column as usize];
                    plain.subtract_multiple(totals, &entry, &scalars(&factor.0));
                }
            }

            let (a, b) = (&rows[0], &rows[count - 1]);
            assert_eq!(field.scalar(&field.dot(a, b)), plain.dot(&scalars(a), &scalars(b)));

            let forms: Vec<_> = columns.iter().map(|_| std::array::from_fn(|_| draw())).collect();
            for (i, value) in field.evaluate(&forms, &columns, a).into_iter().enumerate() {
                let form: Vec<_> = columns.iter().map(|&c| forms[c as usize][i].clone()).collect();
                let mut sum = A::Sum::default();
                form.iter().zip(a).for_each(|(x, y)| field.minus_product(&mut sum, x, y));
                let expected = plain.neg(&plain.dot(&scalars(&form), &scalars(a)));
                assert_eq!(field.scalar(&value), expected);
                assert_eq!(field.scalar(&field.reduce(sum)), expected);
            }

            let factor = draw();
            let mut difference = a.clone();
            let mut plain_difference = scalars(a);
            field.subtract_row(&mut difference, &factor, b);
            plain.subtract_multiple(&mut plain_difference, &field.scalar(&factor), &scalars(b));
            assert_eq!(scalars(&difference), plain_difference);
        }

        let long = vec![extreme.clone(); 150_000];
        let square = field.mul(&extreme, &extreme);
        let total = field.mul(&square, &field.integer(150_000));
        assert_eq!(field.scalar(&field.dot(&long, &long)), field.scalar(&total));

        for (column, expected) in sums.iter_mut().zip(expected) {
            let taken = field.take(column).map(|lanes| scalars(&lanes.0));
            assert_eq!(taken, (!expected.iter().all(Scalar::is_zero)).then_some(expected));
            assert_eq!(*column, Lanes::default());
        }
    }

    #[test]
    fn every_instruction_set_of_this_machine_is_exact() {
        for p in [2, 3, 32003, 1_073_741_827, 2_147_483_647, 4_294_967_291].map(Modulus::new) {
            Narrow::variants(p).for_each(|field| agrees_with_the_field(field, &Field::modulo(p)));
        }
        for p in [4_294_967_311, (1 << 61) - 1, 9_223_372_036_854_775_783].map(Modulus::new) {
            agrees_with_the_field(Wide::new(p), &Field::modulo(p));
        }
    }

    #[test]
    fn the_arithmetics_of_other_fields_are_exact() {
        for field in axioms::examples().iter().filter(|field| field.is_finite()) {
            if let Some(tabled) = Tabled::new(field) {
                agrees_with_the_field(tabled, field);
            } else if field.degree() == 1 {
                agrees_with_the_field(General::new(field), field);
            }
        }
    }
}
