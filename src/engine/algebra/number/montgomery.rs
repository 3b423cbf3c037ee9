//! Residues modulo an odd word in Montgomery's form, whose products need no division.
//!
//! Montgomery, "Modular multiplication without trial division", 1985.

use super::Modulus;

/// With R = 2^64, the residue a is kept as the *element* a·R.
#[derive(Clone, Copy)]
pub(crate) struct Montgomery {
    pub p: Modulus,
    /// 1 / p modulo R.
    inverse: u64,
    /// R modulo p, which is the element 1.
    pub one: u64,
    /// R² modulo p.
    square: u64,
}

impl Montgomery {
    pub fn new(p: Modulus) -> Self {
        debug_assert!(p.get() % 2 == 1);
        // An odd number is its own inverse modulo 8, and each of Newton's steps doubles the bits.
        let step = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(p.get())));
        let one = p.reduce(p.get().wrapping_neg());
        Self { p, inverse: (0..5).fold(p.get(), step), one, square: p.product(one, one) }
    }

    /// n / R modulo p, for an n below p·R.
    #[inline(always)]
    pub fn reduce(self, n: u128) -> u64 {
        let multiple = u128::from((n as u64).wrapping_mul(self.inverse)) * u128::from(self.p.get());
        let difference = ((n >> 64) as u64).wrapping_sub((multiple >> 64) as u64);
        difference.min(difference.wrapping_add(self.p.get()))
    }

    /// a·b / R modulo p, for a product below p·R.
    #[inline(always)]
    pub fn product(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    /// [`Self::product`] without the last correction, so that it is only below 2p.
    #[inline(always)]
    pub fn lazy_product(self, a: u64, b: u64) -> u64 {
        let high = |x: u64, y: u64| ((u128::from(x) * u128::from(y)) >> 64) as u64;
        let multiple = a.wrapping_mul(b.wrapping_mul(self.inverse));
        high(a, b).wrapping_add(self.p.get()).wrapping_sub(high(multiple, self.p.get()))
    }

    #[inline]
    pub fn element(self, residue: u64) -> u64 {
        self.product(residue, self.square)
    }

    pub fn residue(self, element: u64) -> u64 {
        self.reduce(element.into())
    }
}
