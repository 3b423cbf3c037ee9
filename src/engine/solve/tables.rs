//! The values of equations over a small field at many points, kept up to date in an enumeration.
//!
//! An equation is a polynomial in the outer variables, whose coefficients are tables of values at
//! all inner points. The outer variables run like the wheels of a counter. When x goes from a to b,
//! the table of each monomial m in faster variables gains bᵉ - aᵉ times that of m·xᵉ. So the table
//! of the monomial 1 holds the current values, and a step costs a few sums of tables on average,
//! however many terms there are.

use super::elements::Elements;
use super::planes::Planes;
use crate::algebra::{Polynomial, Ring, Scalar};
use crate::control::{Control, Result};
use rustc_hash::FxHashMap;

/// The tables of the outer monomials, of which the first is 1. A table has a part for each
/// coordinate over the prime field, and a part has a vector for each equation.
pub(super) struct Tables {
    planes: Planes,
    lanes: Vec<u16>,
    /// The lanes of a table, and those of a part.
    stride: usize,
    part: usize,
    /// The code of the element with each number.
    pub codes: Vec<u64>,
    /// For the number of each element, the row, column and value of the entries of its matrix.
    matrices: Vec<Vec<(usize, usize, u16)>>,
    /// At e·q + i, the number of bᵉ - aᵉ, where a has the number i and b the next.
    differences: Vec<usize>,
    /// For each outer variable x, the tables of m and of m·xᵉ, and e. That of m comes first.
    steps: Vec<Vec<(usize, usize, u32)>>,
}

impl Tables {
    pub fn new(
        ring: &Ring,
        sieve: &[Polynomial],
        [inner, outer]: [&[usize]; 2],
        elements: &Elements,
        control: &Control,
    ) -> Result<Self> {
        let (field, size, degree) = (ring.field(), elements.sorted.len(), ring.field().degree());
        let p = usize::try_from(field.characteristic()).expect("the field is small");
        let planes = Planes::new(p as u16, size.pow(inner.len() as u32));
        let codes = Vec::from_iter((0..size).map(|number| elements.code(number)));
        let digit = |code, k: usize| (elements.number(code) / p.pow(k as u32) % p) as u16;
        let matrix = |&code: &u64| {
            let image = |column: usize| elements.add_product(0, code, codes[p.pow(column as u32)]);
            let places = (0..degree).flat_map(|row| (0..degree).map(move |column| (row, column)));
            let entries = places.map(|(row, column)| (row, column, digit(image(column), row)));
            Vec::from_iter(entries.filter(|entry| entry.2 != 0))
        };
        let matrices = Vec::from_iter(codes.iter().map(matrix));
        let minus_one = Scalar::word(&field.long_integer(&(-1).into()));
        let highest = sieve.iter().flat_map(|f| outer.iter().map(|&v| f.degree_in(v))).max();
        let difference = |k: usize| {
            let [a, b] = [k, k + 1].map(|i| elements.power(codes[i % size], (k / size) as u32));
            elements.number(elements.add_product(b, a, minus_one))
        };
        let differences = (0..size * (highest.unwrap_or(0) as usize + 1)).map(difference).collect();

        // The values of a monomial at the inner points, with a vector for each coordinate.
        let values_of = |exponents: &Vec<u32>| {
            let mut values = vec![1];
            for &e in exponents {
                let powers = codes.iter().map(|&code| elements.power(code, e));
                let times = |power| values.iter().map(move |&a| elements.add_product(0, a, power));
                values = powers.flat_map(times).collect();
            }
            let mut vectors = vec![0; degree * planes.lanes];
            for (k, vector) in vectors.chunks_mut(planes.lanes).enumerate() {
                values.iter().enumerate().for_each(|(i, &a)| planes.set(vector, i, digit(a, k)));
            }
            vectors
        };
        let part = sieve.len() * planes.lanes;
        let stride = degree * part;
        let (mut lanes, mut steps) = (vec![0; stride], vec![Vec::new(); outer.len()]);
        let (mut multiples, mut known) = (FxHashMap::default(), FxHashMap::default());
        for (k, term) in sieve.iter().enumerate().flat_map(|(k, f)| f.terms().map(move |t| (k, t)))
        {
            control.check()?;
            let (exponents, mut table) = (term.monomial.exponents(), 0);
            for (wheel, e) in
                outer.iter().map(|&v| exponents[v]).enumerate().filter(|&(_, e)| e > 0)
            {
                let next = multiples.len() + 1;
                let multiple = *multiples.entry((table, wheel, e)).or_insert(next);
                if multiple == next {
                    steps[wheel].push((table, next, e));
                    control.reserve(lanes.len().saturating_mul(size_of::<u16>()))?;
                    lanes.resize(lanes.len() + stride, 0);
                }
                table = multiple;
            }
            let inside = Vec::from_iter(inner.iter().map(|&v| exponents[v]));
            let values = known.entry(inside).or_insert_with_key(values_of);
            for &(row, column, factor) in &matrices[elements.number(term.coefficient.word())] {
                let target = &mut lanes[table * stride + row * part + k * planes.lanes..];
                planes.add_multiple(
                    target,
                    factor,
                    &values[column * planes.lanes..][..planes.lanes],
                );
            }
        }
        Ok(Self { planes, lanes, stride, part, codes, matrices, differences, steps })
    }

    /// Appends the numbers of the inner points at which all equations vanish now, and perhaps
    /// some numbers beyond the last.
    pub fn common_zeros(&self, places: &mut Vec<usize>, control: &Control) -> Result<()> {
        self.planes.common_zeros(&self.lanes[..self.stride], places);
        control.spend(1 + self.stride / 64)
    }

    /// Moves an outer variable from the element with this number to the next. All faster
    /// variables have to be zero.
    pub fn turn(&mut self, wheel: usize, number: usize) {
        let Self { planes, stride, part, .. } = *self;
        for &(target, source, e) in &self.steps[wheel] {
            let (earlier, later) = self.lanes.split_at_mut(source * stride);
            let difference = self.differences[e as usize * self.codes.len() + number];
            for &(row, column, factor) in &self.matrices[difference] {
                let target = &mut earlier[target * stride + row * part..];
                planes.add_multiple(target, factor, &later[column * part..][..part]);
            }
        }
    }
}
