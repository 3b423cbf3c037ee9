//! Reading how sure a value is.

use super::reader::{Reader, require};
use crate::store::tags::StatementTag;
use engine::control::{Claim, Claims, Grounds, Known, Result, State};
use engine::groebner::{IsBasis, System, Wanted};
use std::sync::Arc;

const NO_DATA: &str =
    "the saved session has no data for a proof, so compute it again after settings(certify=true)";

impl Reader<'_> {
    pub fn known<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<Known<T>> {
        let claims = self.claims()?;
        Ok(Known::new(read(self)?, claims))
    }

    pub fn claims(&mut self) -> Result<Claims> {
        Ok(Claims::new(self.list(Self::claim)?, self.list(Self::name)?))
    }

    pub fn claim(&mut self) -> Result<Arc<Claim>> {
        self.shared(|tables| &mut tables.claims, Self::define_claim)
    }

    fn define_claim(&mut self) -> Result<Arc<Claim>> {
        let subject = self.text()?;
        let grounds: Grounds = self.tag()?;
        let state = match self.tag()? {
            StatementTag::Absent => State::Undecidable(NO_DATA),
            StatementTag::Refuted => State::Refuted,
            StatementTag::IsBasis => State::Open(Arc::new(self.statement_on_basis()?)),
        };
        Ok(Claim::with_state(subject, grounds, state))
    }

    fn statement_on_basis(&mut self) -> Result<IsBasis> {
        let ring = self.polynomial_ring()?;
        let weights = self.unsigned_degrees()?;
        let rank = weights.len();
        let system = System::new(&ring, weights, &self.polynomials(&ring, rank)?);
        let without_variables = self.list(|reader| reader.index(ring.arity(), "a variable"))?;
        let from_position = self.size(rank, "a position")?;
        let elements = self.polynomials(&ring, rank)?;
        require(elements.iter().all(|g| !g.is_zero()), "an element of a basis is zero")?;
        Ok(IsBasis { system, wanted: Wanted { without_variables, from_position }, elements })
    }
}
