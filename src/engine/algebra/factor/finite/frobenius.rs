//! The powers of the Frobenius automorphism g ↦ g^q of K[T]/(f), for a field K with q elements.
//!
//! They fix K, so each is the substitution of the image of T. Brent and Kung cut g into blocks of m
//! coefficients, substitute into each by a table of m powers, and join the blocks by Horner's rule.
//!
//! Brent and Kung, "Fast algorithms for manipulating formal power series", 1978.

use super::quotient::{Multiplier, Quotient};
use crate::algebra::Finite;
use crate::algebra::number::UBig;
use crate::algebra::univariate::Dense;
use crate::control::Result;
use dashu_base::BitTest;

/// The most entries in a table, which is read once for each block and should stay in the caches.
const LARGEST_TABLE: usize = 1 << 21;

/// The map g ↦ g^(q^k) modulo a polynomial.
pub(super) struct Frobenius<'a, K: Finite> {
    modulus: &'a Quotient<'a, K>,
    method: Method<K>,
}

enum Method<K: Finite> {
    Power(UBig),
    /// With h the image of T, `table[i][j]` is the coefficient of T^i in h^j, and `stride` is the
    /// first power of h beyond the table.
    Substitution {
        table: Vec<Dense<K>>,
        stride: Multiplier<K>,
    },
}

impl<'a, K: Finite> Frobenius<'a, K> {
    /// Prepares about `uses` applications. `image` is T^(q^k), reduced by the modulus.
    pub fn new(
        modulus: &'a Quotient<'a, K>,
        k: usize,
        image: &[K::Element],
        uses: usize,
    ) -> Result<Self> {
        let ring = modulus.ring;
        let degree = modulus.degree();
        let block =
            (degree * uses).isqrt().min(LARGEST_TABLE / degree).clamp(degree.isqrt(), degree);
        // The costs count products by a prepared multiplier. A square is worth two of those.
        let dot_products = 1 + degree / ring.over.dot_products_in_product();
        let by_substitution = block + uses * (degree / block + dot_products);
        let q = ring.over.cardinality();
        if uses * k * (q.bit_len() - 1) < by_substitution {
            let exponent = q.pow(k);
            if uses * (2 * exponent.bit_len() + exponent.count_ones() - 3) < by_substitution {
                return Ok(Self { modulus, method: Method::Power(exponent) });
            }
        }
        ring.control.reserve(degree * block * size_of::<K::Element>())?;
        let mut table = vec![vec![ring.over.zero(); block]; degree];
        let mut power = vec![ring.over.one()];
        let image = modulus.multiplier(image)?;
        for j in 0..block {
            table.iter_mut().zip(&power).for_each(|(row, c)| row[j] = c.clone());
            power = modulus.times(&power, &image)?;
        }
        let stride = modulus.multiplier(&power)?;
        Ok(Self { modulus, method: Method::Substitution { table, stride } })
    }

    /// The image of a remainder.
    pub fn apply(&self, g: &[K::Element]) -> Result<Dense<K>> {
        let modulus = self.modulus;
        let ring = modulus.ring;
        let (table, stride) = match &self.method {
            Method::Power(exponent) => return modulus.power(g, exponent),
            Method::Substitution { table, stride } => (table, stride),
        };
        let blocks = g.chunks(table[0].len());
        let mut images = vec![Vec::with_capacity(table.len()); blocks.len()];
        for row in table {
            ring.control.check()?;
            for (image, block) in images.iter_mut().zip(blocks.clone()) {
                image.push(ring.over.dot(row, block));
            }
        }
        images.iter().rev().try_fold(Vec::new(), |value, image| {
            Ok(ring.add(&modulus.times(&value, stride)?, image))
        })
    }
}

/// g + g^q + … + g^(q^(count - 1)), where `image` is T^q. A long sum is halved by pairing its
/// terms, as by von zur Gathen and Shoup.
pub(super) fn trace<K: Finite>(
    modulus: &Quotient<K>,
    image: &[K::Element],
    mut g: Dense<K>,
    mut count: usize,
) -> Result<Dense<K>> {
    /// So many terms are cheaper from one table than by halving, which needs a new table each time.
    const FEW_TERMS: usize = 32;
    let ring = modulus.ring;
    let mut image = image.to_vec();
    let mut sum = Vec::new();
    let mut k = 1;
    // With σ the k-th power of Frobenius, the trace is sum + g + σ g + … + σ^(count - 1) g.
    while count > FEW_TERMS {
        let frobenius = Frobenius::new(modulus, k, &image, 2 + count % 2)?;
        if count % 2 == 1 {
            sum = ring.add(&sum, &g);
            g = frobenius.apply(&g)?;
        }
        g = ring.add(&g, &frobenius.apply(&g)?);
        image = frobenius.apply(&image)?;
        k *= 2;
        count /= 2;
    }
    if count > 1 {
        let frobenius = Frobenius::new(modulus, k, &image, count - 1)?;
        for _ in 1..count {
            sum = ring.add(&sum, &g);
            g = frobenius.apply(&g)?;
        }
    }
    Ok(ring.add(&sum, &g))
}
