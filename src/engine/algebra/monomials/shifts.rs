//! Signed degrees, and their translation into the unsigned weights of orders and of the engine.
//!
//! Adding one number to the degrees of all positions changes no comparison of monomials, and no
//! element's homogeneity. So a free module with negative shifts is computed in as its twist whose
//! least shift is 0, and a weight w that comes back stands for the degree w + origin.

/// A shift of a free module, or the degree of one of its elements. The degree of a monomial may
/// already take all 64 bits, so the sign needs a wider type.
pub type Degree = i128;

/// The degree that has the weight 0: the least shift, or 0 if none is negative.
pub(crate) fn origin(shifts: &[Degree]) -> Degree {
    shifts.iter().copied().fold(0, Degree::min)
}

/// The weight of a degree that is not below the origin. It saturates, as that of a monomial does.
pub(crate) fn weight_of(degree: Degree, origin: Degree) -> u64 {
    debug_assert!(degree >= origin);
    (degree - origin).try_into().unwrap_or(u64::MAX)
}

/// The weight of each position of a free module.
pub(crate) fn position_weights(shifts: &[Degree]) -> Vec<u64> {
    let origin = origin(shifts);
    shifts.iter().map(|&shift| weight_of(shift, origin)).collect()
}
