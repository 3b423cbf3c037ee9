//! The fixed limits on mathematical values. `docs/limits.md` lists them for users.

/// The largest exponent of a variable. The sum of two still fits in a `u32`.
pub const EXPONENT: u32 = i32::MAX as u32;
/// The most variables that a user may declare in one ring.
pub const VARIABLES: usize = 10_000;
/// The largest degree of a variable, and the largest weight in an order.
pub const WEIGHT: u64 = i32::MAX as u64;
/// The most bits in a numerator or denominator: about five million digits.
pub const NUMBER_BITS: usize = 1 << 24;
/// The most terms in an expanded product or power.
pub const TERMS: usize = 20_000_000;
/// The most bits in all coefficients of a power: 4 GiB.
pub(crate) const EXPANSION_BITS: f64 = (8u64 << 32) as f64;
/// A finite field has at most 2 to this power elements.
pub const FIELD_BITS: usize = 4096;
/// The most items in a list, and the most entries in a matrix.
pub const LIST_LENGTH: usize = 20_000_000;
/// The most elements in a matrix group.
pub(crate) const GROUP_ORDER: usize = 500_000;
/// The most cones in a Gröbner fan.
pub(crate) const CONES: usize = 100_000;
/// The most digits that `solve` shows.
pub const DIGITS: usize = 100_000;
/// The deepest nesting of brackets and blocks, and of lists in lists.
pub const NESTING: usize = 250;
/// The most calls of functions inside one another.
pub const RECURSION: usize = 5000;
/// The most bytes in a file that is read, and in a string.
pub const FILE_BYTES: usize = 1 << 30;
/// The most bytes of output, and the most values shown, in one cell of a notebook or a report.
pub const OUTPUT_BYTES: usize = 128 << 20;
pub const DISPLAYS: usize = 20_000;
/// A report holds the whole of an abridged result up to this many bytes of plain text, and typesets
/// it up to the second number.
pub const WHOLE_RESULT_BYTES: usize = 4_000_000;
pub const TYPESET_RESULT_BYTES: usize = 100_000;
/// Once the whole results of a cell take this many bytes of a report, it holds no further ones.
pub const WHOLE_RESULTS_OF_CELL_BYTES: usize = 16_000_000;

pub fn expansion_too_large() -> super::Error {
    super::Error::too_large("the expansion", format!("{TERMS} terms or 4 GiB of coefficients"))
}
