//! GF(2^k) beyond one word, as cryptography has it. Bit i of a code is the coordinate of wⁱ.

use super::field::{Domain, Extension, Field, Storage};
use super::scalar::Scalar;
use crate::algebra::number::vectors::carryless::add_product;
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
    let words = [&modulus, &reciprocal].map(|code| {
        let mut words = vec![0; extension.degree() / 64 + 1];
        fill(&mut words, code);
        words
    });
    let domain = BinaryExtension { extension: extension.clone(), modulus, words };
    Some(Field::new(extension.capabilities(Storage::Scalars), domain))
}

struct BinaryExtension {
    extension: Extension,
    modulus: UBig,
    /// The modulus and w^2k / modulus, in words of 64 bits.
    words: [Vec<u64>; 2],
}

fn code(coordinates: &[Scalar]) -> UBig {
    let mut code = UBig::ZERO;
    (0..coordinates.len()).filter(|&i| coordinates[i].is_one()).for_each(|i| code.set_bit(i));
    code
}

/// The words of the library in one of 64 bits.
const PARTS: usize = (u64::BITS / Word::BITS) as usize;

fn fill(words: &mut [u64], code: &UBig) {
    for (word, parts) in words.iter_mut().zip(code.as_words().chunks(PARTS)) {
        *word =
            parts.iter().rev().fold(0, |word, &part| word << Word::BITS | u128::from(part)) as u64;
    }
}

/// Fills `words` with the bits of a product from the k-th on.
fn fill_from(words: &mut [u64], product: &[u64], k: usize) {
    for (word, pair) in words.iter_mut().zip(product[k / 64..].windows(2)) {
        *word = ((u128::from(pair[1]) << 64 | u128::from(pair[0])) >> (k % 64)) as u64;
    }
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
        let [modulus, reciprocal] = &self.words;
        let length = modulus.len();
        let mut space = vec![0; 6 * length];
        let (factors, products) = space.split_at_mut(2 * length);
        let ((f, g), (product, estimate)) =
            (factors.split_at_mut(length), products.split_at_mut(2 * length));
        a.with_code(|a| fill(f, a));
        b.with_code(|b| fill(g, b));
        add_product(product, f, g);
        fill_from(f, product, k);
        add_product(estimate, reciprocal, f);
        fill_from(f, estimate, k);
        add_product(product, modulus, f);
        let parts =
            |&word: &u64| (0..PARTS).map(move |i| (word >> (i * Word::BITS as usize)) as Word);
        Scalar::from_code(UBig::from_words(&Vec::from_iter(
            product[..length].iter().flat_map(parts),
        )))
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
