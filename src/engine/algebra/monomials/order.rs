//! Monomial orders: as users name them, and as a list of comparisons.

use super::packing::{Packing, Packings, Width};
use super::{Monomial, Row, canonical_name};
use crate::algebra::{Coefficients, Echelon, Field, Insertion};
use crate::control::{Control, Error, Result, TryVec, limits};
use std::cmp::Ordering;
use std::sync::Arc;

/// An order as it is written, before it meets a ring.
///
/// A list of names ranks the variables; an empty list means all of them, as declared.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum OrderSpec {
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

/// A well-order on the monomials of a ring and of its free modules.
#[derive(Clone, Debug)]
pub struct Order {
    rows: Arc<[Row]>,
    spec: Arc<OrderSpec>,
    packings: Arc<Packings>,
}

impl PartialEq for Order {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.rows, &other.rows) || self.rows == other.rows
    }
}

impl Order {
    pub fn new(spec: &OrderSpec, names: &[String], degrees: &[u64]) -> Result<Self> {
        let mut builder =
            Builder { names, degrees, rows: Vec::new(), ranked: vec![false; names.len()] };
        builder.add(spec)?;
        builder.finish(spec)
    }

    /// An order for internal use, with this one's name. The rows must make a well-order. Unless
    /// they compare positions, that is done last.
    pub fn with_rows(&self, rows: impl IntoIterator<Item = Row>) -> Self {
        let mut rows = Vec::from_iter(rows);
        if !rows.contains(&Row::Position) {
            rows.push(Row::Position);
        }
        Self::from_rows(rows.into(), self.spec.clone())
    }

    /// The same comparisons under another name.
    pub fn renamed(self, spec: OrderSpec) -> Self {
        Self { spec: spec.into(), ..self }
    }

    fn from_rows(rows: Arc<[Row]>, spec: Arc<OrderSpec>) -> Self {
        Self { packings: Arc::new(Packings::new(&rows)), rows, spec }
    }

    /// The narrowest packing that is at least this wide. Equal orders pack alike.
    #[inline]
    pub fn packing(&self, width: Width) -> &Arc<Packing> {
        self.packings.get(width)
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
            let is_named = |variable: &String| variable == name || canonical_name(variable) == key;
            let message = || format!("the order names {name}, which is not a variable of the ring");
            self.names.iter().position(is_named).ok_or_else(|| Error::invalid(message()))
        };
        let ranking: Vec<usize> = match names {
            [] => (0..self.names.len()).filter(|&v| !self.ranked[v]).collect(),
            _ => names.iter().map(find).try_vec()?,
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
        for &v in &ranking {
            weights[v] = self.degrees[v];
        }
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
        self.rows.push(Row::weights(row.try_vec()?, Vec::new()));
        Ok(())
    }

    fn finish(mut self, spec: &OrderSpec) -> Result<Order> {
        if let Some((name, _)) = self.names.iter().zip(&self.ranked).find(|(_, ranked)| !**ranked) {
            return Err(Error::invalid(format!("the order leaves out the variable {name}"))
                .with_hint("an order that names variables has to name them all"));
        }
        self.rows.push(Row::Position);
        Ok(Order::from_rows(self.rows.into(), Arc::new(spec.clone())))
    }
}

fn has_full_column_rank(rows: &[Vec<i64>], columns: usize) -> bool {
    let field = Field::rationals();
    let control = Control::default();
    let mut echelon = Echelon::new(field.clone());
    let rows = rows.iter().map(|row| row.iter().map(|&w| field.integer(w)).enumerate().collect());
    let verdicts = rows.map(|row| echelon.insert(row, &control));
    verdicts.filter(|verdict| matches!(verdict, Ok(Insertion::Independent))).count() == columns
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::rings;
    use crate::control::Random;

    #[test]
    fn packed_monomials_compare_multiply_and_divide_as_plain_ones_do() {
        let mut random = Random::with_seed(1);
        for ring in rings() {
            let order = ring.order();
            for (bits, largest) in [(0, 1), (16, 3), (32, 1 << 20), (64, 1 << 29), (128, 1 << 29)] {
                let packing = order.packing(Width { bits, has_positions: true });
                let mut draw = |rank: usize| {
                    let exponents: Vec<_> =
                        (0..ring.arity()).map(|_| largest * random.u32(..2)).collect();
                    Monomial::new(random.usize(..rank), exponents.into_iter())
                };
                for _ in 0..50 {
                    let [a, b, c] = [2, 2, 1].map(&mut draw);
                    let product = a.mul(&c).unwrap();
                    let [Ok(x), Ok(y), Ok(z), Ok(xz)] =
                        [&a, &b, &c, &product].map(|m| packing.pack(m))
                    else {
                        continue;
                    };
                    assert_eq!(packing.unpack(&x), Ok(a.clone()));
                    assert_eq!(packing.compare(&x, &y), order.compare(&a, &b), "{ring}");
                    assert_eq!(packing.first_divisor(&y, &xz).is_some(), b.divides(&product));
                    let [mut multiplier, mut found] = [(); 2].map(|()| vec![0; x.len()]);
                    Packing::divide(&z, packing.one(), &mut multiplier);
                    Packing::multiply(&x, &multiplier, &mut found);
                    assert_eq!(found, xz, "{ring}");
                }
            }
        }
    }

    #[test]
    fn negative_weights_are_allowed_exactly_in_a_well_order() {
        let names = ["x".to_string(), "y".to_string()];
        let order = |rows: [[i64; 2]; 2]| {
            Order::new(&OrderSpec::Matrix(rows.map(Vec::from).into()), &names, &[1, 1])
        };
        let [x, y] = [0, 1].map(|v| Monomial::power(2, v, 1));
        assert!(order([[1, 1], [-1, 0]]).unwrap().compare(&y, &x).is_gt());
        assert!(order([[0, 1], [-1, 0]]).is_err() && order([[1, 1], [2, 2]]).is_err());
    }
}
