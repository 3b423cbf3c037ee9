//! Factoring over GF(p), by the method of Cantor and Zassenhaus.

use crate::algebra::Modulus;
use crate::algebra::dense::Univariate;
use crate::control::{Control, Result};

const T: [u64; 2] = [0, 1];

/// The map g ↦ g^p modulo f, which is linear.
struct Frobenius {
    /// `rows[i][j]` is the coefficient of T^i in T^(pj).
    rows: Vec<Vec<u64>>,
}

impl Frobenius {
    fn new(ring: &Univariate<Modulus>, f: &[u64]) -> Result<Self> {
        let degree = f.len() - 1;
        ring.control.reserve(degree.saturating_mul(degree).saturating_mul(8))?;
        let step = ring.pow_mod(&T, ring.over.get(), f)?;
        let (mut rows, mut power) = (vec![vec![0; degree]; degree], vec![1]);
        for j in 0..degree {
            rows.iter_mut().zip(&power).for_each(|(row, &c)| row[j] = c);
            power = ring.mul_mod(&power, &step, f)?;
        }
        Ok(Self { rows })
    }

    fn apply(&self, ring: &Univariate<Modulus>, g: &[u64]) -> Vec<u64> {
        ring.trimmed(self.rows.iter().map(|row| ring.over.dot_product(row, g)).collect())
    }
}

/// For a monic squarefree f: each degree d that occurs, with the product of the factors of degree d.
fn by_degree(
    ring: &Univariate<Modulus>,
    frobenius: &Frobenius,
    f: &[u64],
) -> Result<Vec<(usize, Vec<u64>)>> {
    let (mut left, mut power, mut parts) = (f.to_vec(), T.to_vec(), Vec::new());
    let mut degree = 1;
    while 2 * degree < left.len() {
        power = frobenius.apply(ring, &power);
        let part = ring.gcd(&left, &ring.sub(&power, &T))?;
        if part.len() > 1 {
            left = ring.divide(&left, &part)?.0;
            parts.push((degree, part));
        }
        degree += 1;
    }
    parts.extend((left.len() > 1).then(|| (left.len() - 1, left)));
    Ok(parts)
}

/// Splits a product of distinct irreducible factors of one degree. `trace` maps an element to
/// one that is a constant modulo each factor.
fn split(
    ring: &Univariate<Modulus>,
    product: Vec<u64>,
    degree: usize,
    trace: impl Fn(Vec<u64>) -> Vec<u64>,
) -> Result<Vec<Vec<u64>>> {
    let (p, mut random) = (ring.over.get(), fastrand::Rng::with_seed(0));
    let (mut open, mut factors) = (vec![product], Vec::new());
    while let Some(f) = open.pop() {
        if f.len() <= degree + 1 {
            factors.extend((f.len() > 1).then_some(f));
            continue;
        }
        let element = ring.trimmed((1..f.len()).map(|_| random.u64(..p)).collect());
        let constants = ring.rem(&trace(element), &f)?;
        let character = ring.pow_mod(&constants, p / 2, &f)?;
        let part = ring.gcd(&f, &ring.sub(&character, &[1]))?;
        open.extend([ring.divide(&f, &part)?.0, part]);
    }
    Ok(factors)
}

/// The degrees of the irreducible factors of a monic squarefree polynomial.
pub(super) fn factor_degrees(p: Modulus, f: &[u64], control: &Control) -> Result<Vec<usize>> {
    let ring = Univariate::new(&p, control);
    let parts = by_degree(&ring, &Frobenius::new(&ring, f)?, f)?;
    Ok(parts.iter().flat_map(|(degree, part)| vec![*degree; (part.len() - 1) / degree]).collect())
}

/// The irreducible factors of a monic squarefree polynomial.
pub(super) fn irreducible_factors(
    p: Modulus,
    f: &[u64],
    control: &Control,
) -> Result<Vec<Vec<u64>>> {
    let ring = Univariate::new(&p, control);
    let frobenius = Frobenius::new(&ring, f)?;
    let mut factors = Vec::new();
    for (degree, part) in by_degree(&ring, &frobenius, f)? {
        let trace = |g: Vec<u64>| {
            (1..degree).fold(g.clone(), |sum, _| ring.add(&frobenius.apply(&ring, &sum), &g))
        };
        factors.extend(split(&ring, part, degree, trace)?);
    }
    Ok(factors)
}

/// The distinct roots of a polynomial other than zero.
pub(super) fn roots(p: Modulus, f: &[u64], control: &Control) -> Result<Vec<u64>> {
    let ring = Univariate::new(&p, control);
    let linear = ring.gcd(f, &ring.sub(&ring.pow_mod(&T, p.get(), f)?, &T))?;
    Ok(split(&ring, linear, 1, |g| g)?.iter().map(|g| p.negative(g[0])).collect())
}
