//! The vector instructions of each processor.
//!
//! Every processor has a type `Extension`, whose methods are the inner loops in one instruction
//! set. Those of x86-64 are written for it alone. All others share loops in vectors of 128 bits,
//! which are made of the few operations in `operations`.

mod block;
pub(super) mod butterflies;
pub(crate) mod carryless;
mod lanes;
#[cfg(not(target_arch = "x86_64"))]
#[cfg_attr(target_arch = "aarch64", path = "neon.rs")]
#[cfg_attr(all(target_arch = "wasm32", target_feature = "simd128"), path = "simd128.rs")]
pub mod operations;
#[cfg(not(target_arch = "x86_64"))]
mod short;
#[cfg(target_arch = "x86_64")]
pub(crate) mod x86;

#[cfg(not(target_arch = "x86_64"))]
pub use short::Extension;
#[cfg(target_arch = "x86_64")]
pub use x86::Extension;

pub(crate) use block::BLOCK;
use block::combination;

/// [`combination`] in the best instruction set that the machine has.
pub(crate) fn combined(factors: &[u32], rows: &[u32], stride: usize) -> [u64; BLOCK] {
    if let Some(extension) = Extension::best() {
        return extension.combination(factors, rows, stride);
    }
    combination(factors, rows, stride)
}

/// Whether the transforms, and the products of polynomials over GF(2), have vector instructions.
pub(crate) fn has_wide_vectors() -> bool {
    cfg!(target_arch = "x86_64") && has_vectors()
}

/// Whether [`combined`] is known to run in vector instructions.
pub(super) fn has_vectors() -> bool {
    Extension::best().is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_instruction_sets_agree() {
        let mut random = fastrand::Rng::with_seed(4);
        let factors: Vec<u32> = (0..60).map(|_| random.u32(..)).collect();
        let rows: Vec<u32> = (0..60 * BLOCK).map(|_| random.u32(..1 << 26)).collect();
        for set in Extension::available() {
            for stride in [1, BLOCK] {
                let expected = combination(&factors, &rows, stride);
                assert_eq!(set.combination(&factors, &rows, stride), expected);
            }
        }
    }
}
