//! The monomials within some degrees, and a polynomial from its values at their exponents.
//!
//! The exponents can serve as the points, since Newton's interpolation works on any set that is
//! closed downwards.

use crate::algebra::number::Modulus;
use crate::algebra::polynomial::multisets;
use crate::control::{Control, Result};

/// A bound on the degree in each variable, and one on the total degree.
pub(super) struct Degrees {
    pub partial: Vec<u32>,
    pub total: u32,
}

impl Degrees {
    /// A bound on the number of monomials.
    pub fn count(&self) -> f64 {
        let in_box: f64 = self.partial.iter().map(|&bound| f64::from(bound) + 1.0).product();
        in_box.min(multisets(self.total.into(), self.partial.len()))
    }
}

pub(super) struct Grid {
    /// They ascend lexicographically.
    pub points: Vec<Vec<u32>>,
    /// For each axis, its lines.
    axes: Vec<Vec<Vec<usize>>>,
}

impl Grid {
    pub fn new(degrees: &Degrees, control: &Control) -> Result<Self> {
        let mut points = vec![Vec::new()];
        for &bound in &degrees.partial {
            control.check()?;
            let longer = |point: Vec<u32>| {
                let most = bound.min(degrees.total - point.iter().sum::<u32>());
                (0..=most).map(move |e| [&point[..], &[e]].concat())
            };
            points = points.into_iter().flat_map(longer).collect();
        }
        let axes = (0..degrees.partial.len()).map(|axis| lines(&points, axis, control));
        Ok(Self { axes: axes.collect::<Result<_>>()?, points })
    }

    /// Replaces the value at each point by the coefficient of the monomial with those exponents.
    pub fn interpolate(&self, values: &mut [u64], p: Modulus, control: &Control) -> Result<()> {
        let longest = self.axes.iter().flatten().map(Vec::len).max().unwrap_or(0);
        let inverses: Vec<u64> = (1..longest as u64).map(|k| p.inverse(k)).collect();
        // Divided differences along every axis give the coefficients in Newton's basis.
        for line in self.axes.iter().flatten() {
            for k in 1..line.len() {
                control.check()?;
                for i in (k..line.len()).rev() {
                    let difference = p.sum(values[line[i]], p.negative(values[line[i - 1]]));
                    values[line[i]] = p.product(difference, inverses[k - 1]);
                }
            }
        }
        // Horner's rule multiplies out the products x (x - 1) (x - 2) ….
        for line in self.axes.iter().flatten() {
            for k in (1..line.len()).rev() {
                control.check()?;
                for i in k..line.len() - 1 {
                    let shifted = p.product(p.negative(k as u64), values[line[i + 1]]);
                    values[line[i]] = p.sum(values[line[i]], shifted);
                }
            }
        }
        Ok(())
    }
}

/// The places of the points on each line along an axis. On a line that coordinate is 0, 1, 2, ….
fn lines(points: &[Vec<u32>], axis: usize, control: &Control) -> Result<Vec<Vec<usize>>> {
    let others = |i: usize| (&points[i][..axis], &points[i][axis + 1..]);
    let mut places: Vec<usize> = (0..points.len()).collect();
    control.sort(&mut places, |&a, &b| (others(a), a).cmp(&(others(b), b)))?;
    Ok(places.chunk_by(|&a, &b| others(a) == others(b)).map(<[usize]>::to_vec).collect())
}
