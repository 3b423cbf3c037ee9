//! Monomial orders: as users name them, and as a list of comparisons.

use super::{Monomial, canonical_name};
use crate::control::{Error, Result, limits};
use std::cmp::Ordering;
use std::sync::Arc;

/// An order as it is written, before it meets a ring.
///
/// A list of names ranks the variables; an empty list means all of them, as declared.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum OrderSpec {
    Lex(Vec<String>),
    Grlex(Vec<String>),
    Grevlex(Vec<String>),
    Block(Vec<OrderSpec>),
    Weights(Vec<i64>, Box<OrderSpec>),
    Matrix(Vec<Vec<i64>>),
}

impl OrderSpec {
    pub const LEX: Self = Self::Lex(Vec::new());
    pub const GRLEX: Self = Self::Grlex(Vec::new());
    pub const GREVLEX: Self = Self::Grevlex(Vec::new());
}

/// One comparison. The first row that tells two monomials apart decides.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Row {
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
        if positions.iter().all(|&w| w == 0)
            && variables.iter().all(|&w| w == 1)
            && !variables.is_empty()
        {
            return Self::Degree;
        }
        Self::Weights { variables, positions }
    }

    /// The weight of a monomial, for the rows in which larger wins.
    pub fn weigh(&self, m: &Monomial) -> u128 {
        match self {
            Self::Degree => m.total_degree().into(),
            Self::Weights { variables, positions } => {
                m.weight(variables) + u128::from(positions.get(m.position()).copied().unwrap_or(0))
            }
            Self::Up(v) | Self::Down(v) => m.exponents()[*v].into(),
            Self::Position => m.position() as u128,
        }
    }

    /// The weight of each of `count` variables.
    pub fn variable_weights(&self, count: usize) -> Vec<u64> {
        let weight = |v: usize| match self {
            Self::Degree => 1,
            Self::Weights { variables, .. } => variables.get(v).copied().unwrap_or(0),
            Self::Up(own) | Self::Down(own) => u64::from(v == *own),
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

/// A well-order on the monomials of a ring and of its free modules.
#[derive(Clone, Debug)]
pub(crate) struct Order {
    rows: Arc<[Row]>,
    spec: Arc<OrderSpec>,
}

impl PartialEq for Order {
    fn eq(&self, other: &Self) -> bool {
        self.rows == other.rows
    }
}

impl Order {
    pub fn new(spec: &OrderSpec, names: &[String], degrees: &[u64]) -> Result<Self> {
        let mut builder =
            Builder { names, degrees, rows: Vec::new(), ranked: vec![false; names.len()] };
        builder.add(spec)?;
        builder.finish(spec)
    }

    /// An order for internal use, with this one's name. The rows must make a well-order.
    pub fn with_rows(&self, rows: impl IntoIterator<Item = Row>) -> Self {
        Self { rows: rows.into_iter().collect(), spec: self.spec.clone() }
    }

    /// Compares by `first`, and breaks ties by this order.
    pub fn preceded_by(&self, first: Row) -> Self {
        let rest = self.rows.iter().filter(|&row| *row != first).cloned();
        self.with_rows([first.clone()].into_iter().chain(rest))
    }

    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    pub fn spec(&self) -> &OrderSpec {
        &self.spec
    }

    pub fn is_position_first(&self) -> bool {
        self.rows.len() > 1 && self.rows[0] == Row::Position
    }

    /// Whether only finitely many monomials lie below any one: the first row weighs every variable.
    pub fn is_graded(&self, variables: usize) -> bool {
        self.rows[0].variable_weights(variables).iter().all(|&w| w > 0)
    }

    #[inline]
    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        let (x, y) = (a.exponents(), b.exponents());
        for row in self.rows.iter() {
            let verdict = match row {
                Row::Degree => a.total_degree().cmp(&b.total_degree()),
                Row::Weights { .. } => row.weigh(a).cmp(&row.weigh(b)),
                Row::Up(v) => x[*v].cmp(&y[*v]),
                Row::Down(v) => y[*v].cmp(&x[*v]),
                Row::Position => b.position().cmp(&a.position()),
            };
            if verdict.is_ne() {
                return verdict;
            }
        }
        Ordering::Equal
    }
}

struct Builder<'a> {
    names: &'a [String],
    degrees: &'a [u64],
    rows: Vec<Row>,
    ranked: Vec<bool>,
}

impl Builder<'_> {
    fn add(&mut self, spec: &OrderSpec) -> Result<()> {
        match spec {
            OrderSpec::Lex(names) => {
                let ranking = self.rank(names)?;
                self.rows.extend(ranking.into_iter().map(Row::Up));
            }
            OrderSpec::Grlex(names) => {
                let ranking = self.grade(names)?;
                self.rows.extend(ranking.into_iter().map(Row::Up));
            }
            OrderSpec::Grevlex(names) => {
                let ranking = self.grade(names)?;
                self.rows.extend(ranking.into_iter().rev().map(Row::Down));
            }
            OrderSpec::Block(blocks) => blocks.iter().try_for_each(|block| self.add(block))?,
            OrderSpec::Weights(weights, tie) => {
                self.weigh(weights)?;
                self.add(tie)?;
            }
            OrderSpec::Matrix(rows) => {
                rows.iter().try_for_each(|row| self.weigh(row))?;
                if !has_full_column_rank(rows, self.names.len()) {
                    return Err(Error::invalid(format!(
                        "the matrix has rank below {}, so it leaves ties and gives no well-order",
                        self.names.len()
                    )));
                }
                self.add(&OrderSpec::LEX)?;
            }
        }
        Ok(())
    }

    /// The named variables; with no names, those that no earlier block took.
    fn rank(&mut self, names: &[String]) -> Result<Vec<usize>> {
        let find = |name: &String| {
            let key = canonical_name(name);
            self.names.iter().position(|own| own == name || canonical_name(own) == key).ok_or_else(
                || {
                    Error::invalid(format!(
                        "the order names {name}, which is not a variable of the ring"
                    ))
                },
            )
        };
        let ranking: Vec<usize> = match names {
            [] => (0..self.names.len()).filter(|&v| !self.ranked[v]).collect(),
            _ => names.iter().map(find).collect::<Result<_>>()?,
        };
        for &v in &ranking {
            if std::mem::replace(&mut self.ranked[v], true) {
                return Err(Error::invalid(format!("the order names {} twice", self.names[v])));
            }
        }
        Ok(ranking)
    }

    fn grade(&mut self, names: &[String]) -> Result<Vec<usize>> {
        let ranking = self.rank(names)?;
        let mut weights = vec![0; self.names.len()];
        ranking.iter().for_each(|&v| weights[v] = self.degrees[v]);
        self.rows.push(Row::weights(weights, Vec::new()));
        Ok(ranking)
    }

    /// Adds a row of weights. A multiple of an earlier row changes no verdict, and removes the
    /// negative weights exactly when the order is a well-order.
    fn weigh(&mut self, weights: &[i64]) -> Result<()> {
        let count = self.names.len();
        if weights.len() != count {
            return Err(Error::invalid(format!(
                "the order gives {} weights, but the ring has {count} variables",
                weights.len()
            )));
        }
        let too_large = || Error::too_large("a weight", limits::WEIGHT);
        if weights.iter().any(|w| w.unsigned_abs() > limits::WEIGHT) {
            return Err(too_large());
        }
        let mut row: Vec<i128> = weights.iter().map(|&w| w.into()).collect();
        while let Some(v) = row.iter().position(|&w| w < 0) {
            let mut earlier = self.rows.iter().map(|row| row.variable_weights(count));
            let Some(earlier) = earlier.find(|weights| weights[v] > 0) else {
                return Err(Error::invalid(format!(
                    "this is not a well-order: the first weight of {0} is negative, so 1 > {0} > {0}^2 > …",
                    self.names[v]
                )));
            };
            let times = row[v].unsigned_abs().div_ceil(earlier[v].into()) as i128;
            row.iter_mut().zip(earlier).for_each(|(w, e)| *w += times * i128::from(e));
        }
        let row =
            row.into_iter().map(|w| i64::try_from(w).map(|w| w as u64).map_err(|_| too_large()));
        self.rows.push(Row::weights(row.collect::<Result<_>>()?, Vec::new()));
        Ok(())
    }

    fn finish(mut self, spec: &OrderSpec) -> Result<Order> {
        if let Some(v) = self.ranked.iter().position(|ranked| !ranked) {
            return Err(Error::invalid(format!(
                "the order leaves out the variable {}",
                self.names[v]
            ))
            .with_hint("an order that names variables has to name them all"));
        }
        self.rows.push(Row::Position);
        Ok(Order { rows: self.rows.into(), spec: Arc::new(spec.clone()) })
    }
}

fn has_full_column_rank(rows: &[Vec<i64>], columns: usize) -> bool {
    use super::{Coefficients, Echelon, Field, Insertion};
    let (field, control) = (Field::Rationals, crate::control::Control::default());
    let mut echelon = Echelon::new(field.clone());
    let rows = rows.iter().map(|row| row.iter().map(|&w| field.integer(w)).enumerate().collect());
    let verdicts = rows.map(|row| echelon.insert(row, &control));
    verdicts.filter(|verdict| matches!(verdict, Ok(Insertion::Independent))).count() == columns
}
