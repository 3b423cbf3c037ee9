//! The monomials within some bounds on their degrees.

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

    /// The exponents of the monomials, ascending lexicographically.
    pub fn exponents(&self, control: &Control) -> Result<Vec<Vec<u32>>> {
        let mut points = vec![Vec::new()];
        for &bound in &self.partial {
            control.check()?;
            let longer = |point: Vec<u32>| {
                let most = bound.min(self.total - point.iter().sum::<u32>());
                (0..=most).map(move |e| [&point[..], &[e]].concat())
            };
            points = points.into_iter().flat_map(longer).collect();
        }
        Ok(points)
    }
}
