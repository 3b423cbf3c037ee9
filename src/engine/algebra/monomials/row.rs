//! The comparisons of which a monomial order is a list.

use super::monomial::{Monomial, weight};

/// One comparison. The first row that tells two monomials apart decides.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Row {
    /// The larger sum of exponents wins.
    Degree,
    /// The larger weight wins. Variables and positions past the end of a list weigh nothing.
    Weights { variables: Vec<u64>, positions: Vec<u64> },
    /// The larger exponent of this variable wins.
    Up(usize),
    /// The smaller exponent of this variable wins.
    Down(usize),
    /// The earlier position wins.
    Position,
}

impl Row {
    pub fn weights(variables: Vec<u64>, positions: Vec<u64>) -> Self {
        let is_degree = !variables.is_empty() && variables.iter().all(|&w| w == 1);
        let has_shifts = positions.iter().any(|&w| w != 0);
        if is_degree && !has_shifts { Self::Degree } else { Self::Weights { variables, positions } }
    }

    /// The number that this row compares.
    #[inline]
    pub fn weigh(&self, m: &Monomial) -> u128 {
        if let Self::Degree = self {
            return m.total_degree().into();
        }
        self.weigh_exponents(m.exponents(), m.position())
    }

    /// [`Self::weigh`] for a monomial that is given by its parts.
    #[inline]
    pub fn weigh_exponents(&self, exponents: &[u32], position: usize) -> u128 {
        match self {
            Self::Degree => exponents.iter().map(|&e| u64::from(e)).sum::<u64>().into(),
            Self::Weights { variables, positions } => {
                weight(exponents, variables)
                    + u128::from(positions.get(position).copied().unwrap_or(0))
            }
            Self::Up(v) | Self::Down(v) => exponents[*v].into(),
            Self::Position => position as u128,
        }
    }

    /// The variable, if this compares the exponents of one.
    #[inline]
    pub fn variable(&self) -> Option<usize> {
        if let Self::Up(v) | Self::Down(v) = self { Some(*v) } else { None }
    }

    pub fn larger_wins(&self) -> bool {
        !matches!(self, Self::Down(_) | Self::Position)
    }

    /// The weight of each of `count` variables.
    pub fn variable_weights(&self, count: usize) -> Vec<u64> {
        let weight = |v: usize| match self {
            Self::Degree => 1,
            Self::Weights { variables, .. } => variables.get(v).copied().unwrap_or(0),
            Self::Up(compared) | Self::Down(compared) => u64::from(v == *compared),
            Self::Position => 0,
        };
        (0..count).map(weight).collect()
    }

    /// The same comparison of the first `count` variables, in a ring that has more.
    pub fn restricted(&self, count: usize) -> Self {
        match self {
            Self::Degree => Self::Weights { variables: vec![1; count], positions: Vec::new() },
            other => other.clone(),
        }
    }
}
