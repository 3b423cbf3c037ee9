//! Minimal graded free resolutions of P^s / M, and their Betti numbers.

mod schreyer;

use crate::algebra::{Coefficients, Matrix, Polynomial, Ring, Row, Span};
use crate::control::{Control, Error, Result};
use crate::ideal::Module;
use std::collections::BTreeMap;

/// For each homological index and degree, the number of generators, where it is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Betti(pub BTreeMap<(usize, u64), usize>);

impl Betti {
    /// That of the module which is resolved; the zero module has none.
    pub fn regularity(&self) -> Option<i64> {
        self.0.keys().map(|&(index, degree)| degree as i64 - index as i64).max()
    }
}

/// F₀ ← F₁ ← F₂ ← …
#[derive(Clone, Debug)]
pub(crate) struct Resolution {
    pub ring: Ring,
    /// The degrees of the generators of each free module.
    pub degrees: Vec<Vec<u64>>,
    /// `maps[i][j]` is the image in Fᵢ of generator j of Fᵢ₊₁.
    maps: Vec<Vec<Polynomial>>,
}

impl Resolution {
    /// Schreyer's resolution, which is seldom minimal.
    pub fn schreyer(module: &Module, control: &Control) -> Result<Self> {
        if module.ring().is_quotient() {
            return Err(Error::invalid("a resolution over a quotient ring is mostly infinite")
                .with_hint("resolve the ideal with the relations, in the polynomial ring"));
        }
        let graded =
            module.require_homogeneous("a graded resolution", "use homogenize(I, h)", control)?;
        schreyer::resolve(&graded, control)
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

    /// Those of the minimal resolution: the homology that is left when all variables are zero.
    pub fn betti(&self, control: &Control) -> Result<Betti> {
        let mut betti = self.ranks();
        for (index, map) in self.maps.iter().enumerate() {
            let mut span = Span::new(self.ring.field());
            for (column, &degree) in map.iter().zip(&self.degrees[index + 1]) {
                if span.grows_by(&column.filter(|m| m.is_one()), control)? {
                    [index, index + 1]
                        .into_iter()
                        .for_each(|index| *betti.0.entry((index, degree)).or_default() -= 1);
                }
            }
        }
        betti.0.retain(|_, count| *count > 0);
        Ok(betti)
    }

    /// The regularity of the submodule whose quotient is resolved; the zero module has none. A
    /// generator with a constant entry cancels one of F₀, and the Betti table does not show it.
    pub fn regularity_of_kernel(&self, control: &Control) -> Result<Option<i64>> {
        let betti = self.betti(control)?.0;
        let shown = betti.keys().filter(|(index, _)| *index > 0);
        let shown = shown.map(|&(index, degree)| degree as i64 - index as i64 + 1);
        let ranks = self.ranks().0.into_iter();
        let cancelled = ranks.filter(|(key, count)| key.0 == 0 && betti.get(key) != Some(count));
        Ok(shown.chain(cancelled.map(|((_, degree), _)| degree as i64)).max())
    }

    /// Cancels each constant entry against one generator on either side.
    pub fn minimal(mut self, control: &Control) -> Result<Self> {
        let (field, mut kept): (_, Vec<Vec<bool>>) =
            (self.ring.field(), self.degrees.iter().map(|d| vec![true; d.len()]).collect());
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
                for column in
                    map.iter_mut().filter(|column| column.positions().any(|own| own == row))
                {
                    let entry =
                        column.in_positions(|own| own == row).map_exponents(&self.ring, |_, _| 0);
                    *column = column.sub(&pivot.mul(&entry, control)?);
                }
            }
        }
        let survivors = |index: usize| {
            let mut survivors: Vec<usize> =
                (0..kept[index].len()).filter(|&j| kept[index][j]).collect();
            survivors.sort_by_key(|&j| self.degrees[index][j]);
            survivors
        };
        let renumbered = |index: usize| {
            let mut places = vec![0; kept[index].len()];
            survivors(index).into_iter().enumerate().for_each(|(place, j)| places[j] = place);
            survivors(index + 1)
                .into_iter()
                .map(|j| {
                    self.maps[index][j].map_exponents(&self.ring, |_, position| places[position])
                })
                .collect()
        };
        let length = kept.iter().rposition(|level| level.contains(&true)).unwrap_or(0);
        let degrees = (0..=length)
            .map(|index| survivors(index).into_iter().map(|j| self.degrees[index][j]).collect())
            .collect();
        Ok(Self { ring: self.ring.clone(), degrees, maps: (0..length).map(renumbered).collect() })
    }
}
