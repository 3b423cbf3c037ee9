//! The table of a run of FGLM.

use super::basis::keeping_order;
use super::error::Result;
use super::handle::handle;
use super::ideal::Ideal;
use super::order::MonomialOrder;
use super::polynomial::Polynomial;
use super::value::{Value, part};
use engine::control::Known;
use engine::ideal;
use std::sync::Arc;
use values::render::views;

/// A run of FGLM, with a row for each monomial that it visited.
#[derive(Clone)]
pub struct FglmTable {
    inner: Known<ideal::FglmTable>,
    monomials: Arc<[Polynomial]>,
    basis: Arc<[Polynomial]>,
}

handle!(FglmTable, |table| Value(part(&table.inner, views::fglm(table.inner.peek()).into())));

impl Ideal {
    /// FGLM from grevlex to another order. It is an error if the dimension is positive.
    ///
    /// ```
    /// let ideal = staircase::Ring::rationals(&["x", "y"])?.ideal(&["x^2 - y", "y^2 - x"])?;
    /// let visited = ideal.fglm_table(staircase::Order::Lex)?.monomials();
    /// assert_eq!(format!("{visited:?}"), "[1, y, y^2, y^3, y^4, x]");
    /// # Ok::<(), staircase::Error>(())
    /// ```
    pub fn fglm_table(&self, order: impl Into<MonomialOrder>) -> Result<FglmTable> {
        let order = order.into();
        self.ask(move |ideal, control| {
            let order = ideal.ring().resolve(&order.0)?;
            let table = ideal::FglmTable::of(ideal, &order, None, control)?;
            let source = &table.source;
            let cover = source.ring.cover();
            let visited = table.visits.iter().map(|visit| cover.monomial(visit.monomial.clone()));
            let monomials = keeping_order(source, visited, control)?;
            let basis = keeping_order(source, table.basis.iter().cloned(), control)?;
            Ok(FglmTable { inner: control.known(table), monomials, basis })
        })
    }
}

impl FglmTable {
    /// The monomials that were visited, in turn.
    pub fn monomials(&self) -> Vec<Polynomial> {
        self.monomials.to_vec()
    }

    /// The elements of the basis that it found.
    pub fn basis(&self) -> Vec<Polynomial> {
        self.basis.to_vec()
    }
}
