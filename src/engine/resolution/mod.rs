//! Minimal graded free resolutions of P^s / M, and their Betti numbers.

mod betti;
mod course;

pub use betti::Betti;

use crate::algebra::monomials::{Degree, origin};
use crate::algebra::{Coefficients, Matrix, Polynomial, Ring, Row, Span};
use crate::control::{Arrange, Control, Error, Result};
use crate::groebner::{CLASSROOM_WORK, Schreyer, System, wrong_basis};
use crate::ideal::Submodule;

/// Within this work a resolution is that of the course, which a reader can follow by hand.
const COURSE_WORK: u32 = 4 * CLASSROOM_WORK;

/// The module under degrees that make it homogeneous, or the reason why it has no resolution.
fn graded(module: &Submodule, control: &Control) -> Result<Submodule> {
    if module.ring().is_quotient() {
        return Err(Error::invalid("a resolution over a quotient ring is mostly infinite")
            .with_hint("resolve the ideal with the relations, in the polynomial ring"));
    }
    module.require_homogeneous("a graded resolution", "use homogenize(I, h)", control)
}

/// The reduced basis in the graded order, and the degree that has the weight 0 in it. The basis is
/// cached, so a trial of the course does not pay for it.
fn graded_basis(module: &Submodule, control: &Control) -> Result<(System, Degree)> {
    let graded = graded(module, control)?;
    let order = System::shifted(graded.ring(), graded.shifts(), &[]).graded_order();
    let basis = graded.basis(&order, control)?;
    let basis = System::shifted(&basis.ordered, graded.shifts(), &basis.in_cover);
    if basis.is_homogeneous() { Ok((basis, origin(graded.shifts()))) } else { Err(wrong_basis()) }
}

/// F₀ ← F₁ ← F₂ ← …
#[derive(Clone, Debug)]
pub struct Resolution {
    pub ring: Ring,
    /// The degrees of the generators of each free module.
    pub degrees: Vec<Vec<Degree>>,
    /// `maps[i][j]` is the image in Fᵢ of generator j of Fᵢ₊₁.
    pub maps: Vec<Vec<Polynomial>>,
}

impl Resolution {
    /// The minimal resolution of the quotient.
    pub fn of(module: &Submodule, control: &Control) -> Result<Self> {
        let (basis, origin) = graded_basis(module, control)?;
        let by_course = |control: &Control| Self::schreyer(module, control)?.minimal(control);
        if let Some(resolution) = control.try_within_work(COURSE_WORK, by_course)? {
            return Ok(resolution);
        }
        let (degrees, maps) =
            Schreyer::new(basis, origin, control)?.minimal(module.ring(), control)?;
        Ok(Self { ring: module.ring().clone(), degrees, maps })
    }

    /// Schreyer's resolution as a course finds it, one division at a time. It is seldom minimal.
    pub fn schreyer(module: &Submodule, control: &Control) -> Result<Self> {
        course::resolve(&graded(module, control)?, control)
    }

    pub fn matrix(&self, index: usize) -> Matrix {
        Matrix::from_columns(&self.ring, self.degrees[index].len(), &self.maps[index])
    }

    pub fn length(&self) -> usize {
        self.maps.len()
    }

    /// The generators of this very resolution, counted by degree.
    pub fn ranks(&self) -> Betti {
        let mut betti = Betti::default();
        for (index, degrees) in self.degrees.iter().enumerate() {
            degrees.iter().for_each(|&degree| *betti.0.entry((index, degree)).or_default() += 1);
        }
        betti
    }

    /// The Betti numbers of the minimal resolution: the homology that is left when all variables
    /// are zero.
    pub fn betti(&self, control: &Control) -> Result<Betti> {
        let mut betti = self.ranks();
        for (index, map) in self.maps.iter().enumerate() {
            let mut span = Span::new(self.ring.field());
            for (column, &degree) in map.iter().zip(&self.degrees[index + 1]) {
                if span.grows_by(&column.filter(|m| m.is_one()), control)? {
                    for side in [index, index + 1] {
                        let count = betti.0.entry((side, degree)).or_default();
                        *count = count.checked_sub(1).ok_or_else(wrong_basis)?;
                    }
                }
            }
        }
        betti.0.retain(|_, count| *count > 0);
        Ok(betti)
    }

    /// Cancels each constant entry against one generator on either side.
    pub fn minimal(mut self, control: &Control) -> Result<Self> {
        let field = self.ring.field();
        let mut kept = Vec::from_iter(self.degrees.iter().map(|level| vec![true; level.len()]));
        for (index, map) in self.maps.iter_mut().enumerate() {
            for column in map.iter_mut() {
                *column = column.in_positions(|row| kept[index][row]);
            }
            for j in 0..map.len() {
                let Some(unit) = map[j].weights(&Row::Degree).position(|degree| degree == 0) else {
                    continue;
                };
                let row = map[j].monomial(unit).position();
                let pivot = map[j].scale(&field.inv(&map[j].coefficients().get(unit)), control)?;
                kept[index][row] = false;
                kept[index + 1][j] = false;
                map[j] = self.ring.zero();
                for column in map.iter_mut().filter(|column| column.positions().any(|at| at == row))
                {
                    let entry =
                        column.in_positions(|at| at == row).map_exponents(&self.ring, |_, _| 0);
                    *column = column.sub(&pivot.mul(&entry, control)?);
                }
            }
        }
        let survivors = |index: usize| {
            let mut survivors = Vec::from_iter((0..kept[index].len()).filter(|&j| kept[index][j]));
            survivors.arrange_by_key(|&j| self.degrees[index][j]);
            survivors
        };
        let renumbered = |index: usize| {
            let mut places = vec![0; kept[index].len()];
            survivors(index).into_iter().enumerate().for_each(|(place, j)| places[j] = place);
            let columns = survivors(index + 1).into_iter().map(|j| &self.maps[index][j]);
            columns.map(|column| column.map_exponents(&self.ring, |_, row| places[row])).collect()
        };
        let length = kept.iter().rposition(|level| level.contains(&true)).unwrap_or(0);
        let level = |i: usize| survivors(i).into_iter().map(|j| self.degrees[i][j]).collect();
        let degrees = (0..=length).map(level).collect();
        Ok(Self { ring: self.ring.clone(), degrees, maps: (0..length).map(renumbered).collect() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Modulus, Monomial, OrderSpec, Term};
    use crate::control::Random;

    /// A few terms of this degree, in a free module with these shifts.
    fn form(ring: &Ring, shifts: &[Degree], degree: Degree, random: &mut Random) -> Polynomial {
        let term = |_| {
            let position = random.usize(..shifts.len());
            let mut exponents = vec![0; ring.arity()];
            let mut left = (degree - shifts[position]) as u64;
            while left > 0 {
                let v = random.usize(..ring.arity());
                if let Some(rest) = left.checked_sub(ring.degrees()[v]) {
                    (exponents[v], left) = (exponents[v] + 1, rest);
                }
            }
            let monomial = Monomial::new(position, exponents.into_iter());
            Term { coefficient: ring.field().integer(random.i64(1..6)), monomial }
        };
        Polynomial::from_terms(ring, (0..3).map(term).collect())
    }

    #[test]
    fn matrices_give_an_exact_minimal_complex_with_the_betti_numbers_of_the_course() {
        let (control, random) = (&Control::default(), &mut Random::with_seed(1));
        let primes = [2, 32003, (1 << 61) - 1].map(|p| Field::modulo(Modulus::new(p)));
        for field in primes.into_iter().chain([Field::rationals()]) {
            for k in 0..12 {
                let names = ["a", "b", "c", "d"].map(String::from).to_vec();
                let degrees = (k % 4 == 3).then(|| vec![1, 2, 1, 1]);
                let ring = Ring::new(field.clone(), names, degrees, &OrderSpec::GREVLEX).unwrap();
                let shifts = [&[0][..], &[0, 1], &[0, 2, 1]][k % 3];
                let generators = (0..5).map(|i| form(&ring, shifts, 2 + i % 2, random)).collect();
                let twist = if k % 2 == 0 { 0 } else { 4 };
                let shifts = shifts.iter().map(|shift| shift - twist).collect();
                let module = Submodule::of_free_module(&ring, shifts, generators);
                let expected =
                    Resolution::schreyer(&module, control).unwrap().betti(control).unwrap();
                let (basis, origin) = graded_basis(&module, control).unwrap();
                let schreyer = Schreyer::new(basis, origin, control).unwrap();
                assert_eq!(schreyer.betti(schreyer.basis(), control).unwrap(), expected.0);

                let (degrees, maps) = schreyer.minimal(&ring, control).unwrap();
                let found = Resolution { ring: ring.clone(), degrees, maps };
                assert_eq!(
                    (found.ranks(), found.betti(control).unwrap()),
                    (expected.clone(), expected)
                );
                for index in 1..found.length() {
                    let free = found.degrees[index - 1].clone();
                    let kernel =
                        Submodule::of_free_module(&ring, free, found.maps[index - 1].clone())
                            .syzygies(control);
                    let basis =
                        |module: &Submodule| module.basis(ring.order(), control).unwrap().elements;
                    let kernel = kernel.unwrap();
                    assert_eq!(basis(&kernel.sibling(found.maps[index].clone())), basis(&kernel));
                }
            }
        }
    }
}
