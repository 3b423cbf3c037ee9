//! The elements of a finite field that is small enough to list, as words.

use super::point::Coordinate;
use crate::algebra::{Coefficients, Field, Finite, Numbering, Rational, Scalar, factor};
use crate::control::{Arrange, Control, Result, TryVec};
use std::cmp::Ordering;

/// The codes of all elements, of which there are no more than a list may have items. The
/// [`Numbering`] computes with them.
pub(super) struct Elements {
    field: Field,
    numbering: Numbering,
    /// The codes, in the order in which solutions are listed.
    pub sorted: Vec<u64>,
    /// The place of each element in that order, by its number.
    ranks: Vec<u32>,
    /// The place of a square root of each square, by its number. It is empty in characteristic 2.
    square_roots: Vec<Option<u32>>,
}

impl std::ops::Deref for Elements {
    type Target = Numbering;

    fn deref(&self) -> &Numbering {
        &self.numbering
    }
}

impl Elements {
    pub fn new(field: &Field, control: &Control) -> Result<Self> {
        let size = usize::try_from(field.cardinality()).expect("it is within the limit");
        control.reserve(size * (field.degree() + 10) * size_of::<i64>())?;
        let numbering = field.numbering().expect("a field within the limit has a numbering");
        let keyed = (0..size).map(|number| {
            control.check()?;
            let code = numbering.code(number);
            let parts = Coordinate::InField(Scalar::from_word(code)).parts(field);
            Ok((Vec::from_iter(parts.iter().filter_map(Rational::to_i64)), code))
        });
        let mut keyed: Vec<_> = keyed.try_vec()?;
        control.sort(&mut keyed, Ord::cmp)?;
        let mut elements = Self {
            field: field.clone(),
            numbering,
            sorted: keyed.into_iter().map(|(_, code)| code).collect(),
            ranks: vec![0; size],
            square_roots: vec![None; if size.is_multiple_of(2) { 0 } else { size }],
        };
        for rank in 0..size {
            control.check()?;
            let code = elements.sorted[rank];
            elements.ranks[elements.numbering.number(code)] = rank as u32;
            let square = elements.power(code, 2);
            if let Some(root) = elements.square_roots.get_mut(elements.numbering.number(square)) {
                *root = Some(rank as u32);
            }
        }
        Ok(elements)
    }

    /// The place of an element in the order of solutions.
    fn rank(&self, code: u64) -> u32 {
        self.ranks[self.number(code)]
    }

    /// The codes of points with so many coordinates, in the order of solutions.
    pub fn sorted_points(
        &self,
        codes: &[u64],
        arity: usize,
        control: &Control,
    ) -> Result<Vec<u64>> {
        let mut points = Vec::from_iter(codes.chunks(arity));
        control.sort(&mut points, |a, b| {
            let difference = a.iter().zip(*b).find(|(a, b)| a != b);
            difference.map_or(Ordering::Equal, |(&a, &b)| self.rank(a).cmp(&self.rank(b)))
        })?;
        Ok(points.concat())
    }

    /// The least exponent that gives the same function, since x^q = x.
    pub fn reduced(&self, exponent: u32) -> u32 {
        exponent.checked_sub(1).map_or(0, |rest| 1 + rest % (self.sorted.len() as u32 - 1))
    }

    /// The distinct roots of a polynomial other than zero, in their order.
    pub fn roots(&self, f: &[Scalar], control: &Control) -> Result<Vec<u64>> {
        let field = &self.field;
        let roots = match f {
            [_] => Vec::new(),
            [c, b] => vec![field.neg(&field.div(c, b))],
            [c, b, a] if !self.square_roots.is_empty() => {
                let twice = field.add(a, a);
                let discriminant =
                    field.sub(&field.mul(b, b), &field.mul(&twice, &field.add(c, c)));
                let root = self.square_roots[self.number(discriminant.word())]
                    .map(|rank| Scalar::from_word(self.sorted[rank as usize]));
                let both = root.into_iter().flat_map(|root| [field.neg(&root), root]);
                both.map(|root| field.div(&field.sub(&root, b), &twice)).collect()
            }
            _ => factor::roots(field, f, control)?,
        };
        let mut codes = Vec::from_iter(roots.iter().map(Scalar::word));
        codes.arrange_by_key(|&code| self.rank(code));
        codes.dedup();
        Ok(codes)
    }
}
