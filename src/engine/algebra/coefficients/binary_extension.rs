//! GF(2^k) beyond one word, as cryptography has it. Bit i of a code is the coordinate of wⁱ.

use super::field::{Domain, Extension, Field, Storage};
use super::scalar::Scalar;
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

/// The product of two polynomials over GF(2). It is quickest when `sparse` has few terms.
fn carryless_product(f: &UBig, sparse: &UBig) -> UBig {
    let mut product: Vec<Word> = vec![0; f.as_words().len() + sparse.as_words().len()];
    for (i, &word) in sparse.as_words().iter().enumerate() {
        let mut bits = word;
        while bits != 0 {
            let shift = bits.trailing_zeros();
            for (j, &part) in f.as_words().iter().enumerate() {
                product[i + j] ^= part << shift;
                product[i + j + 1] ^= part >> 1 >> (Word::BITS - 1 - shift);
            }
            bits &= bits - 1;
        }
    }
    UBig::from_words(&product)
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
