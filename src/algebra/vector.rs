//! Elements of a free module P^s.

use super::{Polynomial, Ring, Term};

/// An element of P^rank: one sorted list of terms, whose monomials carry their positions.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Vector {
    pub rank: usize,
    pub element: Polynomial,
}

impl Vector {
    pub fn from_entries(ring: &Ring, entries: &[Polynomial]) -> Self {
        let placed = entries.iter().enumerate().flat_map(|(position, entry)| {
            entry
                .terms()
                .iter()
                .map(move |t| Term { monomial: t.monomial.at(position), ..t.clone() })
        });
        Self { rank: entries.len(), element: Polynomial::from_terms(ring, placed.collect()) }
    }

    pub fn entries(&self) -> Vec<Polynomial> {
        self.element.entries(self.rank)
    }
}

impl Polynomial {
    /// The coordinates of an element of P^rank.
    pub fn entries(&self, rank: usize) -> Vec<Self> {
        let mut entries = vec![Vec::new(); rank];
        for term in self.terms() {
            entries[term.monomial.position()]
                .push(Term { monomial: term.monomial.at(0), ..term.clone() });
        }
        entries.into_iter().map(|terms| Self::from_sorted(self.ring(), terms)).collect()
    }

    /// Moves every term `by` positions to the right, or to the left if negative.
    pub fn displaced(&self, by: isize) -> Self {
        self.map_monomials(self.ring(), |m| m.at(m.position().saturating_add_signed(by)))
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
