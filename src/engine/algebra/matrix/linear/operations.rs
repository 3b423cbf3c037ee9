//! The choice of a method for each kind of entry.

use super::blocks::Blocks;
use super::fraction_free::{self, Entries};
use super::gauss::{self, Rows, encoded};
use super::modular::Cleared;
use crate::algebra::{Coefficients, Field, Matrix, Polynomial, Ring, Scalar, Unfolding, Vector};
use crate::algebra::{Finite, with_fast_form};
use crate::control::{Control, Result, TryVec};

/// The coordinates of a random point in characteristic zero lie below this. A minor of degree d
/// vanishes there with probability at most d over this, which would cost time and nothing else.
const COORDINATE_BOUND: i64 = 1 << 16;

impl Matrix {
    fn rows_in(&self, ring: &Ring) -> Entries {
        let row = |i| self.row(i).iter().map(|f| f.reordered(ring)).collect();
        (0..self.height()).map(row).collect()
    }

    pub fn trace(&self) -> Result<Polynomial> {
        self.require_square()?;
        let diagonal = Vec::from_iter((0..self.height()).map(|i| self.entry(i, i)));
        Ok(Polynomial::sum(self.ring(), &diagonal))
    }

    /// The rank over the field of fractions of the polynomial ring.
    pub fn rank(&self, control: &Control) -> Result<usize> {
        let ring = self.ring().cover();
        if let Some(unfolding) = Unfolding::of(&ring) {
            let rows = unfolded(&unfolding, self.rows_in(&ring), control)?;
            return rank_of_polynomials(unfolding.ring(), rows, control);
        }
        match self.constant_rows() {
            Some(rows) => rank_of_constants(ring.field(), &rows, Cleared::rank, control),
            None => rank_of_polynomials(&ring, self.rows_in(&ring), control),
        }
    }

    /// A matrix N and a polynomial d with A·N = d·1 in the polynomial ring, where d is the
    /// determinant up to a constant. There are none if the determinant is zero there.
    pub fn scaled_inverse(&self, control: &Control) -> Result<Option<(Self, Polynomial)>> {
        self.require_square()?;
        let ring = &self.ring().cover();
        let field = ring.field();
        let size = self.height();
        let is_direct = field.is_finite() || field.reduces_modulo_primes();
        if let Some(rows) = self.constant_rows().filter(|_| is_direct) {
            let matrix = |rows: Rows<Field>| Self::of_constants(ring, size, size, rows.concat());
            let inverse = inverse_of_constants(field, &rows, control)?;
            return Ok(inverse.map(|n| (matrix(n), ring.one())));
        }
        let mut rows = self.rows_in(ring);
        for (i, row) in rows.iter_mut().enumerate() {
            row.resize(2 * size, ring.zero());
            row[size + i] = ring.one();
        }
        let unfolding = Unfolding::of(ring);
        let (over, rows) = match &unfolding {
            Some(unfolding) => (unfolding.ring(), unfolded(unfolding, rows, control)?),
            None => (ring, rows),
        };
        let solved = fraction_free::solve(over, rows, control)?;
        let Some((rows, determinant)) = solved else { return Ok(None) };
        let folded = |f: &Polynomial| {
            unfolding.as_ref().map_or_else(|| f.clone(), |unfolding| unfolding.fold(f))
        };
        let entry = |i: usize, j: usize| control.check().map(|()| folded(&rows[i][j]));
        Ok(Some((Self::try_from_fn(ring, size, size, entry)?, folded(&determinant))))
    }

    /// det(T - A), where T is a variable that does not occur in the entries.
    pub fn characteristic_polynomial(&self, t: usize, control: &Control) -> Result<Polynomial> {
        self.require_square()?;
        let ring = self.ring();
        let field = ring.field();
        let dense = match self.constant_rows() {
            Some(rows) if field.is_finite() => with_fast_form!(field, over => {
                let rows = encoded(over, &rows);
                over.decode_all(&gauss::characteristic_polynomial(over, rows, control)?)
            }),
            Some(rows) if field.reduces_modulo_primes() => {
                Cleared::new(&rows, control)?.characteristic_polynomial(control)?
            }
            _ => {
                let shifted = Self::from_fn(ring, self.height(), self.width(), |i, j| {
                    if i == j { ring.variable(t) } else { ring.zero() }.sub(self.get(i, j))
                });
                return shifted.determinant(control);
            }
        };
        Polynomial::from_dense(ring, t, dense).normalized(control)
    }
}

/// The rows with the parameters as variables, each times its common denominator.
fn unfolded(unfolding: &Unfolding, rows: Entries, control: &Control) -> Result<Entries> {
    let cleared = |row: Vec<Polynomial>| {
        let Some(first) = row.first() else { return Ok(row) };
        let vector = Vector::from_entries(first.ring(), &row);
        Ok(unfolding.cleared(&vector.element, control)?.entries(vector.rank))
    };
    rows.into_iter().map(cleared).try_vec()
}

/// `over_rationals` is the method in characteristic zero. An element of a number field is a
/// linear map over QQ, so those maps as blocks multiply the rank by the degree.
fn rank_of_constants(
    field: &Field,
    rows: &[&[Scalar]],
    over_rationals: fn(&Cleared, &Control) -> Result<usize>,
    control: &Control,
) -> Result<usize> {
    if field.is_finite() {
        return with_fast_form!(field, over => {
            Ok(over.unsorted(encoded(over, rows), control)?.form.rank())
        });
    }
    let Some((_, generator)) = field.generator() else {
        return over_rationals(&Cleared::new(rows, control)?, control);
    };
    let coordinates = |c: &Scalar| {
        let mut padded = field.coordinates(c);
        padded.resize(field.degree(), field.prime_field().zero());
        padded
    };
    let mut blocks: Rows<Field> = Vec::new();
    for row in rows {
        let mut multiple = row.to_vec();
        for _ in 0..field.degree() {
            control.check()?;
            blocks.push(multiple.iter().flat_map(coordinates).collect());
            multiple = multiple.iter().map(|c| field.mul(c, &generator)).collect();
        }
    }
    Ok(over_rationals(&Cleared::new(&blocks, control)?, control)?.div_ceil(field.degree()))
}

/// The rank at a point is a lower bound. So a full rank there is a proof, and saves the elimination.
fn rank_of_polynomials(ring: &Ring, rows: Entries, control: &Control) -> Result<usize> {
    /// Above this degree the value at a point may be far longer than the polynomial.
    const LARGEST_EXPONENT: u64 = 1000;
    let field = ring.field();
    let is_low = |f: &Polynomial| f.monomials().all(|m| m.total_degree() <= LARGEST_EXPONENT);
    if field.is_finite() || rows.iter().flatten().all(is_low) {
        let mut random = control.random();
        let mut coordinate = || match field.is_finite() {
            true => field.random(&mut random),
            false => field.integer(random.i64(1..COORDINATE_BOUND)),
        };
        let point: Vec<_> = (0..ring.arity()).map(|_| ring.constant(coordinate())).collect();
        let value = |f: &Polynomial| {
            Ok(f.substitute(ring, &point, control)?.as_constant().expect("no variable is left"))
        };
        let values = rows.iter().map(|row| row.iter().map(value).try_vec());
        let values = values.try_vec()?;
        let values = Vec::from_iter(values.iter().map(Vec::as_slice));
        let full = rows.len().min(rows.first().map_or(0, Vec::len));
        if rank_of_constants(field, &values, Cleared::rank_at_least, control)? == full {
            return Ok(full);
        }
    }
    fraction_free::rank(ring, rows, control)
}

/// The inverse of a matrix over a finite field or QQ, if it has one.
fn inverse_of_constants(
    field: &Field,
    rows: &[&[Scalar]],
    control: &Control,
) -> Result<Option<Rows<Field>>> {
    if field.is_finite() {
        with_fast_form!(field, over => {
            let inverse = over.inverse_of(encoded(over, rows), control)?;
            Ok(inverse.map(|rows| rows.iter().map(|row| over.decode_all(row)).collect()))
        })
    } else {
        let cleared = Cleared::new(rows, control)?;
        (cleared.rank(control)? == rows.len()).then(|| cleared.inverse(control)).transpose()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{Shape, rings};
    use crate::control::Random;

    /// Constants, some of them long, or linear polynomials; a third of the entries are zero.
    fn draw(ring: &Ring, [height, width]: [usize; 2], kind: usize, random: &mut Random) -> Matrix {
        let (variables, bits) = [(0, 2), (0, 70), (2, 2)][kind];
        Matrix::from_fn(ring, height, width, |_, _| {
            Shape { terms: random.usize(..3), variables, exponent: 1, bits, rank: 1 }
                .draw(ring, random)
        })
    }

    #[test]
    fn the_rank_is_the_size_of_the_largest_minor_that_is_not_zero() {
        let mut random = Random::with_seed(1);
        let control = &Control::default();
        for ring in rings() {
            for (kind, inner) in (0..3).flat_map(|kind| (0..4).map(move |inner| (kind, inner))) {
                let left = draw(&ring, [3, inner], kind, &mut random);
                let a = left.mul(&draw(&ring, [inner, 4], kind, &mut random), control).unwrap();
                let has_minor =
                    |&k: &usize| a.minors(k, control).unwrap().iter().any(|f| !f.is_zero());
                let expected = (1..=3).take_while(has_minor).count();
                assert_eq!(a.rank(control), Ok(expected), "{ring}");
                assert_eq!(a.transpose().rank(control), Ok(expected), "{ring}");
            }
        }
    }

    #[test]
    fn inverse_and_characteristic_polynomial_agree_with_their_definitions() {
        const T: usize = 3;
        let mut random = Random::with_seed(2);
        let control = &Control::default();
        for ring in &rings() {
            for (size, kind) in [(0, 0), (1, 0), (3, 0), (6, 0), (5, 1), (3, 2), (4, 2)] {
                let a = draw(ring, [size; 2], kind, &mut random);
                let diagonal = |f: &Polynomial| {
                    Matrix::identity(ring, size).map(ring, |e| e.mul(f, control)).unwrap()
                };
                let inverse = a.scaled_inverse(control).unwrap();
                assert_eq!(inverse.is_none(), a.determinant(control).unwrap().is_zero(), "{ring}");
                if let Some((numerator, denominator)) = inverse {
                    assert!(!denominator.is_zero());
                    assert_eq!(a.mul(&numerator, control), Ok(diagonal(&denominator)), "{ring}");
                }
                let opposite = a.map(ring, |f| Ok(f.neg())).unwrap();
                let shifted = diagonal(&ring.variable(T)).add(&opposite).unwrap();
                assert_eq!(a.characteristic_polynomial(T, control), shifted.determinant(control));
            }
        }
    }

    #[test]
    fn a_prime_that_divides_the_determinant_or_a_denominator_does_no_harm() {
        let ring = &Ring::univariate(Field::rationals(), "T");
        let control = &Control::default();
        let field = ring.field();
        let first_prime = field.integer(4_294_967_291);
        let single = |c: &Scalar| Matrix::from_fn(ring, 1, 1, |_, _| ring.constant(c.clone()));
        let a = single(&first_prime);
        let inverse = single(&field.inv(&first_prime));
        assert_eq!(a.rank(control), Ok(1));
        assert_eq!(a.scaled_inverse(control), Ok(Some((inverse.clone(), ring.one()))));
        let expected = ring.variable(0).sub(inverse.get(0, 0));
        assert_eq!(inverse.characteristic_polynomial(0, control), Ok(expected));
    }
}
