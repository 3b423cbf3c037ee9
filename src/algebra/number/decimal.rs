//! Decimal digits of large integers. Printing a basis over QQ is mostly this.

use super::UBig;
use dashu_int::Word;

/// Appends the digits of the number with these words, least significant first.
pub(crate) fn write(words: &[Word], out: &mut Vec<u8>) {
    out.extend_from_slice(UBig::from_words(words).to_string().as_bytes());
}
