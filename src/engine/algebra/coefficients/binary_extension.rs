//! GF(2^k) beyond one word, as cryptography has it. Bit i of a code is the coordinate of wⁱ.

use super::field::{Domain, Extension, Field, Storage};
use super::scalar::Scalar;
use crate::algebra::number::vectors::carryless::{SHORT, add_product};
use crate::algebra::number::{IBig, Rational, UBig};
use dashu_base::BitTest;
use dashu_int::Word;

/// `None` in another characteristic.
pub(super) fn field(extension: &Extension) -> Option<Field> {
    extension.base.word_prime().filter(|p| p.get() == 2)?;
    let modulus = code(&extension.modulus);
    // This is w^2k / modulus, by long division.
    let mut reciprocal = UBig::ZERO;
    let mut rest = UBig::ONE << (2 * extension.degree());
    while let Some(shift) = rest.bit_len().checked_sub(modulus.bit_len()) {
        reciprocal.set_bit(shift);
        rest ^= &modulus << shift;
    }
    let domain = BinaryExtension { extension: extension.clone(), modulus, reciprocal };
    Some(Field::new(extension.capabilities(Storage::Scalars), domain))
}

struct BinaryExtension {
    extension: Extension,
    modulus: UBig,
    reciprocal: UBig,
}

fn code(coordinates: &[Scalar]) -> UBig {
    let mut code = UBig::ZERO;
    (0..coordinates.len()).filter(|&i| coordinates[i].is_one()).for_each(|i| code.set_bit(i));
    code
}

/// The product of two polynomials over GF(2).
fn carryless_product(f: &UBig, g: &UBig) -> UBig {
    const PARTS: usize = (u64::BITS / Word::BITS) as usize;
    let word = |parts: &[Word]| {
        parts.iter().rev().fold(0, |word, &part| word << Word::BITS | u128::from(part)) as u64
    };
    let [f, g] = [f, g].map(|h| Vec::from_iter(h.as_words().chunks(PARTS).map(word)));
    let mut product = vec![0; f.len() + g.len()];
    for (start, part) in (0..).step_by(SHORT).zip(f.chunks(SHORT)) {
        add_product(&mut product[start..], part, &g);
    }
    let parts = |&word: &u64| (0..PARTS as u32).map(move |k| (word >> (k * Word::BITS)) as Word);
    UBig::from_words(&Vec::from_iter(product.iter().flat_map(parts)))
}

impl Domain for BinaryExtension {
    fn integer(&self, n: &IBig) -> Scalar {
        self.extension.base.long_integer(n)
    }
    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Scalar::from_code(a.with_code(|a| b.with_code(|b| a ^ b)))
    }
    fn neg(&self, a: &Scalar) -> Scalar {
        a.clone()
    }
    /// Barrett's reduction, whose estimate of the quotient is exact for polynomials.
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        let k = self.extension.degree();
        let product = a.with_code(|a| b.with_code(|b| carryless_product(a, b)));
        let quotient = carryless_product(&(&product >> k), &self.reciprocal) >> k;
        Scalar::from_code(product ^ carryless_product(&quotient, &self.modulus))
    }
    /// Euclid's algorithm, one term of a quotient at a time. Each rest is its cofactor times the unit.
    fn inv(&self, unit: &Scalar) -> Scalar {
        let mut larger = (unit.with_code(UBig::clone), UBig::ONE);
        let mut smaller = (self.modulus.clone(), UBig::ZERO);
        while !larger.0.is_one() {
            if larger.0.bit_len() < smaller.0.bit_len() {
                std::mem::swap(&mut larger, &mut smaller);
            }
            let shift = larger.0.bit_len() - smaller.0.bit_len();
            larger.0 ^= &smaller.0 << shift;
            larger.1 ^= &smaller.1 << shift;
        }
        Scalar::from_code(larger.1)
    }
    fn coordinates(&self, a: &Scalar) -> Vec<Scalar> {
        a.with_code(|a| (0..a.bit_len()).map(|i| Scalar::from_word(a.bit(i).into())).collect())
    }
    fn element(&self, coordinates: Vec<Scalar>) -> Scalar {
        Scalar::from_code(code(&coordinates))
    }
    fn to_rational(&self, a: &Scalar) -> Option<Rational> {
        (a.is_zero() || a.is_one()).then(|| i64::from(a.is_one()).into())
    }
}
