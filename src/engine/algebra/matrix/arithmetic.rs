//! Sums, products, powers and minors of matrices.

use super::determinant::{determinant, of_constants};
use super::entries::Matrix;
use super::linear::blocks::Blocks;
use super::linear::gauss::encoded;
use super::linear::modular::Cleared;
use crate::algebra::{Coefficients, Finite, Polynomial, Rational, Sum, subsets, with_fast_form};
use crate::control::{Control, Error, Result, TryVec, limits};

impl Matrix {
    fn shape(&self) -> String {
        format!("{}×{}", self.height(), self.width())
    }

    fn misfit(&self, other: &Self, result: &str) -> Error {
        Error::invalid(format!(
            "a {} and a {} matrix have no {result}",
            self.shape(),
            other.shape()
        ))
    }

    pub fn require_square(&self) -> Result<()> {
        if self.height() != self.width() {
            let shape = self.shape();
            return Err(Error::invalid(format!("this needs a square matrix, not a {shape} one")));
        }
        Ok(())
    }

    pub fn add(&self, other: &Self) -> Result<Self> {
        if (self.height(), self.width()) != (other.height(), other.width()) {
            return Err(self.misfit(other, "sum"));
        }
        if let Some((left, right)) = self.numbers().zip(other.numbers()) {
            let sums = left.iter().zip(right).map(|(a, b)| self.ring().field().add(a, b));
            return Ok(Self::of_constants(
                self.ring(),
                self.height(),
                self.width(),
                sums.collect(),
            ));
        }
        let sum = |i, j| self.get(i, j).add(other.get(i, j));
        Ok(Self::from_fn(self.ring(), self.height(), self.width(), sum))
    }

    pub fn scaled(&self, factor: &Polynomial, control: &Control) -> Result<Self> {
        let Some((c, entries)) = factor.as_constant().zip(self.numbers()) else {
            return self.map(self.ring(), |entry| entry.mul(factor, control));
        };
        let times = |entry| {
            let product = self.ring().field().mul(entry, &c);
            Rational::check_size(product.bits())?;
            control.check().map(|()| product)
        };
        let entries = entries.iter().map(times).try_vec()?;
        Ok(Self::of_constants(self.ring(), self.height(), self.width(), entries))
    }

    pub fn mul(&self, other: &Self, control: &Control) -> Result<Self> {
        if self.width() != other.height() {
            return Err(self.misfit(other, "product: the inner sizes differ"));
        }
        if self.width() > 0 && self.numbers().is_some() && other.numbers().is_some() {
            return self.product_of_numbers(other, control);
        }
        Self::try_from_fn(self.ring(), self.height(), other.width(), |i, j| {
            control.check()?;
            let mut sum = Sum::new(self.ring(), control);
            (0..self.width()).try_for_each(|k| sum.add_product(self.get(i, k), other.get(k, j)))?;
            let entry = sum.finish()?;
            Rational::check_size(entry.bits())?;
            entry.normalized(control)
        })
    }

    fn product_of_numbers(&self, other: &Self, control: &Control) -> Result<Self> {
        Self::require_room(self.height(), other.width(), control)?;
        let (field, left) = (self.ring().field(), self.constant_rows().unwrap_or_default());
        let entries = if field.is_finite() {
            let right = other.constant_rows().unwrap_or_default();
            with_fast_form!(field, over => {
                let rows = over.product_of(&encoded(over, &left), &encoded(over, &right), control)?;
                over.decode_all(&rows.concat())
            })
        } else {
            let columns = other.transpose();
            let columns = Cleared::new(&columns.constant_rows().unwrap_or_default(), control)?;
            Cleared::new(&left, control)?.times_transpose(&columns, control)?
        };
        Ok(Self::of_constants(self.ring(), self.height(), other.width(), entries))
    }

    pub fn pow(&self, exponent: u64, control: &Control) -> Result<Self> {
        self.require_square()?;
        let mut bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.try_fold(Self::identity(self.ring(), self.height()), |power, bit| {
            let square = power.mul(&power, control)?;
            if exponent >> bit & 1 == 1 { square.mul(self, control) } else { Ok(square) }
        })
    }

    pub fn determinant(&self, control: &Control) -> Result<Polynomial> {
        self.require_square()?;
        if let Some(rows) = self.constant_rows()
            && let Some(value) = of_constants(self.ring().field(), &rows, control)?
        {
            return self.ring().constant(value).normalized(control);
        }
        let all: Vec<usize> = (0..self.height()).collect();
        self.minor(&all, &all, control)
    }

    /// The k×k minors, by rows and then by columns.
    pub fn minors(&self, k: usize, control: &Control) -> Result<Vec<Polynomial>> {
        let count =
            |n: usize| (0..k.min(n + 1)).map(|i| (n - i) as f64 / (i + 1) as f64).product::<f64>();
        if count(self.height()) * count(self.width()) > limits::LIST_LENGTH as f64 {
            return Err(Error::too_large("the number of minors", limits::LIST_LENGTH));
        }
        let mut minors = Vec::new();
        for rows in subsets(self.height(), k) {
            for columns in subsets(self.width(), k) {
                minors.push(self.minor(&rows, &columns, control)?);
            }
        }
        Ok(minors)
    }

    fn minor(&self, rows: &[usize], columns: &[usize], control: &Control) -> Result<Polynomial> {
        let ring = self.ring().cover();
        let row = |&i: &usize| columns.iter().map(|&j| self.get(i, j).reordered(&ring)).collect();
        let entries = rows.iter().map(row).collect();
        determinant(&ring, entries, control)?.reordered(self.ring()).normalized(control)
    }
}
