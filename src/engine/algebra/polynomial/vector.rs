//! Elements of a free module P^s.

use super::{Polynomial, Ring};
use crate::algebra::monomials::Degree;
use std::sync::Arc;

/// An element of P^rank: one sorted list of terms, whose monomials carry their positions.
#[derive(Clone, Debug)]
pub struct Vector {
    pub rank: usize,
    pub element: Polynomial,
    /// The degrees of the positions, if the vector comes from a submodule.
    pub shifts: Option<Arc<[Degree]>>,
}

impl PartialEq for Vector {
    fn eq(&self, other: &Self) -> bool {
        self.rank == other.rank && self.element == other.element
    }
}

impl Vector {
    /// An element of the free module whose positions have these degrees.
    pub fn graded(shifts: &Arc<[Degree]>, element: Polynomial) -> Self {
        Self { rank: shifts.len(), element, shifts: Some(shifts.clone()) }
    }

    /// Another element of the same free module.
    pub fn with_element(&self, element: Polynomial) -> Self {
        Self { rank: self.rank, element, shifts: self.shifts.clone() }
    }

    /// The degree of a vector other than 0 that is homogeneous for the degrees of its positions.
    pub fn graded_degree(&self) -> Option<Degree> {
        let shifts = self.shifts.as_ref()?;
        let is_homogeneous = self.element.is_homogeneous_for(&self.element.ring().grading(shifts));
        self.element.shifted_degree(shifts).filter(|_| is_homogeneous)
    }

    pub fn from_entries(ring: &Ring, entries: &[Polynomial]) -> Self {
        let place =
            |(position, entry): (usize, &Polynomial)| entry.map_exponents(ring, |_, _| position);
        let placed: Vec<_> =
            entries.iter().enumerate().filter(|(_, f)| !f.is_zero()).map(place).collect();
        Self { rank: entries.len(), element: Polynomial::sum(ring, &placed), shifts: None }
    }

    pub fn entries(&self) -> Vec<Polynomial> {
        self.element.entries(self.rank)
    }
}

impl Polynomial {
    /// The coordinates of an element of P^rank.
    pub fn entries(&self, rank: usize) -> Vec<Self> {
        let mut places = vec![Vec::new(); rank];
        for (place, position) in self.positions().enumerate() {
            places[position].push(place);
        }
        let zero = self.ring().zero();
        let entry = |places: Vec<usize>| match places.len() {
            0 => zero.clone(),
            _ => self.select(places.into_iter()).map_exponents(self.ring(), |_, _| 0),
        };
        places.into_iter().map(entry).collect()
    }

    /// The terms whose positions pass the test.
    pub fn in_positions(&self, keep: impl Fn(usize) -> bool) -> Self {
        let kept: Vec<_> =
            self.positions().enumerate().filter(|&(_, at)| keep(at)).map(|(i, _)| i).collect();
        if kept.len() == self.len() { self.clone() } else { self.select(kept.into_iter()) }
    }

    /// Moves every term `by` positions to the right, or to the left if negative.
    pub fn displaced(&self, by: isize) -> Self {
        self.map_exponents(self.ring(), |_, position| position.saturating_add_signed(by))
    }

    /// The products of the polynomials with each unit vector of P^rank.
    pub fn in_each_position(polynomials: &[Self], rank: usize) -> Vec<Self> {
        let copy = |position| polynomials.iter().map(move |f| f.displaced(position as isize));
        if rank == 1 { polynomials.to_vec() } else { (0..rank).flat_map(copy).collect() }
    }
}

impl Ring {
    /// The relations of a quotient in each position of P^rank, as elements of P^rank.
    pub fn relations_in_rank(&self, rank: usize) -> Vec<Polynomial> {
        Polynomial::in_each_position(self.relations(), rank)
    }
}
