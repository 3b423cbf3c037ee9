//! Changes of variables by monomials, which lower the degrees.
//!
//! Up to monomials, the factors of a polynomial are its factors among the Laurent polynomials. An
//! invertible integer matrix acts on the exponents of those as an automorphism. So x⁶ - y⁴ factors
//! as u² - 1 does, and a homogeneous polynomial loses a variable.

use crate::algebra::{Polynomial, Row};
use crate::control::{Control, Result};

/// Degrees up to this one are cheap to lift, so no shears are sought for them.
const LOW_DEGREE: i64 = 24;

/// Adds a multiple of the exponent of one variable to that of another.
#[derive(Clone, Copy)]
struct Shear {
    target: usize,
    source: usize,
    multiple: i64,
}

/// For each of some variables, its exponent in each term. The least is 0.
struct Columns(Vec<Vec<i64>>);

pub(super) struct MonomialMap {
    variables: Vec<usize>,
    /// They number the variables by their places in the list.
    shears: Vec<Shear>,
}

fn width(column: impl Iterator<Item = i64>) -> i64 {
    let (least, most) = column.fold((i64::MAX, i64::MIN), |(a, b), e| (a.min(e), b.max(e)));
    most - least
}

fn lowered(mut column: Vec<i64>) -> Vec<i64> {
    let least = column.iter().copied().min().unwrap_or(0);
    column.iter_mut().for_each(|e| *e -= least);
    column
}

impl Columns {
    fn of(f: &Polynomial, variables: &[usize]) -> Self {
        let column = |&v: &usize| lowered(f.exponents_of(v).map(i64::from).collect());
        Self(variables.iter().map(column).collect())
    }

    fn degree(&self, v: usize) -> i64 {
        width(self.0[v].iter().copied())
    }

    fn sheared(&self, Shear { target, source, multiple }: Shear) -> impl Iterator<Item = i64> {
        self.0[target].iter().zip(&self.0[source]).map(move |(t, s)| t + multiple * s)
    }

    fn apply(&mut self, shear: Shear) {
        self.0[shear.target] = lowered(self.sheared(shear).collect());
    }

    /// The shear by the method of least squares, if it lowers the degree.
    fn lowering(&self, target: usize, source: usize) -> Option<Shear> {
        let (changed, other) = (&self.0[target], &self.0[source]);
        let mean = other.iter().sum::<i64>() as f64 / other.len() as f64;
        let moment = |column: &[i64]| -> f64 {
            column.iter().zip(other).map(|(&e, &s)| e as f64 * (s as f64 - mean)).sum()
        };
        // A constant source gives 0/0, which becomes the multiple 0.
        let multiple = -(moment(changed) / moment(other)).round() as i64;
        let shear = Shear { target, source, multiple };
        (multiple != 0 && width(self.sheared(shear)) < self.degree(target)).then_some(shear)
    }

    /// The polynomial with these exponents and the coefficients of `f`.
    fn polynomial(&self, f: &Polynomial, variables: &[usize]) -> Polynomial {
        Polynomial::from_exponents(f.ring(), f.coefficients().clone(), |term, exponents| {
            variables.iter().zip(&self.0).for_each(|(&v, each)| exponents[v] = each[term] as u32);
            0
        })
    }
}

impl MonomialMap {
    /// A map that lowers the degrees of `f`, which no variable divides, and the image of `f`.
    pub fn lowering(f: &Polynomial, control: &Control) -> Result<Option<(Self, Polynomial)>> {
        let variables = f.support();
        let count = variables.len();
        control.reserve(count * f.len() * size_of::<i64>())?;
        let mut columns = Columns::of(f, &variables);
        let others = |target: usize| (0..count).filter(move |&source| source != target);
        let mut shears = Vec::new();
        if f.is_homogeneous_for(&Row::Degree) {
            let target = (0..count).max_by_key(|&v| columns.degree(v)).unwrap_or(0);
            shears.extend(others(target).map(|source| Shear { target, source, multiple: 1 }));
            shears.iter().for_each(|&shear| columns.apply(shear));
        }
        loop {
            let before = shears.len();
            for target in 0..count {
                if columns.degree(target) <= LOW_DEGREE {
                    continue;
                }
                for source in others(target) {
                    control.check()?;
                    if let Some(shear) = columns.lowering(target, source) {
                        columns.apply(shear);
                        shears.push(shear);
                    }
                }
            }
            if shears.len() == before {
                break;
            }
        }
        let image = (!shears.is_empty()).then(|| columns.polynomial(f, &variables));
        Ok(image.map(|image| (Self { variables, shears }, image)))
    }

    /// The factor that belongs to a factor of the image.
    pub fn undo(&self, g: &Polynomial) -> Polynomial {
        let mut columns = Columns::of(g, &self.variables);
        for &shear in self.shears.iter().rev() {
            columns.apply(Shear { multiple: -shear.multiple, ..shear });
        }
        columns.polynomial(g, &self.variables)
    }
}
