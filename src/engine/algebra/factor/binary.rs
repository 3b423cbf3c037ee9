//! Factoring over GF(2), on packed polynomials.
//!
//! Frobenius is a squaring here, so the powers T^(2^d) are simply taken in turn. They may be reduced
//! by any multiple of the polynomial, and a sparse multiple makes them nearly free.
//!
//! Von zur Gathen and Gerhard, "Polynomial factorization over F₂", 2002.

use crate::algebra::univariate::{Binary, BinaryDivisor};
use crate::control::{Control, Result, fixed_random};
use std::borrow::Cow;

/// At most so many degrees share one gcd.
const LONGEST_INTERVAL: usize = 256;
/// An interval with several factors is searched again, in intervals that are so many times shorter.
const REFINEMENT: usize = 8;
/// Most reducible polynomials have a factor of at most this degree.
const SMALL_DEGREE: usize = 12;
/// Modulo a sparse polynomial, a product costs about so many squares.
const SQUARES_IN_PRODUCT: usize = 16;

/// Remainders modulo a polynomial or a multiple of it.
#[derive(Clone)]
struct Residues<'a> {
    modulus: Cow<'a, BinaryDivisor>,
    control: &'a Control,
}

impl Residues<'_> {
    /// Takes a factor of the modulus in its place, if products then cost less.
    fn shrink(&mut self, factor: &Binary) -> Result<()> {
        let eighths = if self.modulus.is_sparse() { 3 } else { 7 };
        if factor.len() <= self.modulus.degree() / 8 * eighths {
            self.modulus = Cow::Owned(BinaryDivisor::new(factor, self.control)?);
        }
        Ok(())
    }

    fn borrowed(&self) -> Residues<'_> {
        Residues { modulus: Cow::Borrowed(&self.modulus), control: self.control }
    }

    /// Rabin's test, for a factor f of the modulus that has none of a degree up to `reached`.
    fn is_irreducible(&self, f: &Binary, mut power: Binary, reached: usize) -> Result<bool> {
        let (degree, variable) = (f.len() - 1, Binary::monomial(1));
        for d in reached + 1..=degree {
            power = self.modulus.square(&power, self.control)?;
            let is_tried = d < degree && (d <= SMALL_DEGREE || degree.is_multiple_of(d));
            if is_tried && f.gcd(&power.clone().plus(&variable), self.control)?.len() > 1 {
                return Ok(false);
            }
        }
        Ok(power.plus(&variable).divide(f, self.control)?.1.len() == 0)
    }

    /// Appends the factors of a squarefree divisor of the modulus. Their degrees are above
    /// `reached`, and `power` is T^(2^reached).
    fn factor(
        mut self,
        mut rest: Binary,
        (mut power, mut reached): (Binary, usize),
        longest_interval: usize,
        factors: &mut Vec<Binary>,
    ) -> Result<()> {
        let (control, variable) = (self.control, Binary::monomial(1));
        // The degrees that have been tried in vain, unless the rest is known to be reducible.
        let mut in_vain = Some(0);
        while rest.len() > 2 * (reached + 1) {
            self.shrink(&rest)?;
            power = self.modulus.reduce(power, control)?;
            // The test waits until the search has cost as much as the test will.
            if self.modulus.is_sparse()
                && in_vain.take_if(|count| *count * SQUARES_IN_PRODUCT >= rest.len()).is_some()
                && self.is_irreducible(&rest, power.clone(), reached)?
            {
                break;
            }
            let count = reached.clamp(1, longest_interval).min((rest.len() - 1) / 2 - reached);
            let start = (power.clone(), reached);
            let mut product = Binary::monomial(0);
            for _ in 0..count {
                power = self.modulus.square(&power, control)?;
                product =
                    self.modulus.product(&product, &power.clone().plus(&variable), control)?;
            }
            reached += count;
            let found = rest.gcd(&product, control)?;
            if found.len() == 1 {
                in_vain = in_vain.map(|before| before + count);
                continue;
            }
            rest = rest.divide(&found, control)?.0;
            in_vain = Some(0);
            if count == 1 {
                self.borrowed().split(found, reached, factors)?;
            } else {
                self.borrowed().factor(found, start, count.div_ceil(REFINEMENT), factors)?;
            }
        }
        factors.extend((rest.len() > 1).then_some(rest));
        Ok(())
    }

    /// Appends the factors of a divisor of the modulus, which all have this degree. The trace of a
    /// random element is 0 modulo about half of them (Cantor and Zassenhaus).
    fn split(self, product: Binary, degree: usize, factors: &mut Vec<Binary>) -> Result<()> {
        let (control, mut random) = (self.control, fixed_random());
        let mut open = vec![product];
        while let Some(f) = open.pop() {
            if f.len() <= degree + 1 {
                factors.extend((f.len() > 1).then_some(f));
                continue;
            }
            let mut residues = self.borrowed();
            residues.shrink(&f)?;
            let element = Binary::from_words(f.words().iter().map(|_| random.u64(..)).collect());
            let element = residues.modulus.reduce(element, control)?;
            let trace = (1..degree).try_fold(element.clone(), |sum, _| {
                residues.modulus.square(&sum, control).map(|square| square.plus(&element))
            })?;
            let part = f.gcd(&trace, control)?;
            open.extend([f.divide(&part, control)?.0, part]);
        }
        Ok(())
    }
}

/// The irreducible factors of a squarefree polynomial that divides `multiple`.
pub(super) fn irreducible_factors(
    f: Binary,
    multiple: &BinaryDivisor,
    control: &Control,
) -> Result<Vec<Binary>> {
    let mut factors = Vec::new();
    let residues = Residues { modulus: Cow::Borrowed(multiple), control };
    residues.factor(f, (Binary::monomial(1), 0), LONGEST_INTERVAL, &mut factors)?;
    Ok(factors)
}

pub(super) fn is_irreducible(f: &Binary, control: &Control) -> Result<bool> {
    if f.len() < 2 {
        return Ok(false);
    }
    let residues = Residues { modulus: Cow::Owned(BinaryDivisor::new(f, control)?), control };
    residues.is_irreducible(f, Binary::monomial(1), 0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Modulus;
    use crate::algebra::factor::finite::ByDegree;
    use crate::algebra::univariate::Univariate;
    use crate::control::Random;

    /// The polynomials are binomials, sparse, and dense.
    #[test]
    fn the_factors_are_those_of_the_method_for_any_finite_field() {
        let mut random = Random::with_seed(1);
        let (two, control) = (Modulus::new(2), &Control::default());
        let ring = Univariate::new(&two, control);
        for round in 0..90 {
            let degree = random.usize(1..[20, 150, 420][round / 30]);
            let mut f = vec![0; degree + 1];
            (0..[0, 3, degree][round % 3]).for_each(|_| f[random.usize(..degree)] = 1);
            (f[0], f[degree]) = (1, 1);
            if ring.gcd(&f, &ring.derivative(&f)).unwrap().len() > 1 {
                continue;
            }
            let packed = Binary::packed(&f, &0);
            let modulus = BinaryDivisor::new(&packed, control).unwrap();
            let found = irreducible_factors(packed.clone(), &modulus, control).unwrap();
            assert!(found.iter().all(|g| is_irreducible(g, control) == Ok(true)));
            assert_eq!(is_irreducible(&packed, control), Ok(found.len() == 1));
            let mut found = Vec::from_iter(found.iter().map(|g| g.unpacked(&[0, 1])));
            let mut expected = ByDegree::new(&ring, &f).unwrap().factors(&ring).unwrap();
            found.sort();
            expected.sort();
            assert_eq!(found, expected);
        }
    }
}
