//! Writing how sure a value is. A claim that has been proven is left out.

use super::writer::{Identity, Writer};
use crate::store::tags::StatementTag;
use engine::control::{Claim, Claims, Known, Result, State};
use engine::groebner::IsBasis;
use std::any::Any;

impl Writer<'_> {
    pub fn known<T>(
        &mut self,
        known: &Known<T>,
        write: impl FnOnce(&mut Self, &T) -> Result<()>,
    ) -> Result<()> {
        self.claims(known.claims())?;
        write(self, known.peek())
    }

    pub fn claims(&mut self, claims: &Claims) -> Result<()> {
        self.list(Vec::from_iter(claims.open()), Self::claim)?;
        self.texts(claims.generic_parameters())
    }

    pub fn claim(&mut self, claim: &Claim) -> Result<()> {
        let define = |writer: &mut Self| {
            writer.text(&claim.subject)?;
            writer.tag(claim.grounds).statement(claim.state())
        };
        self.numbered(Identity::Claim(claim.number()), define).map(drop)
    }

    fn statement(&mut self, state: State) -> Result<()> {
        if let State::Open(statement) = &state
            && let Some(claimed) = (&**statement as &dyn Any).downcast_ref::<IsBasis>()
        {
            return self.tag(StatementTag::IsBasis).statement_on_basis(claimed);
        }
        self.tag(match state {
            State::Refuted => StatementTag::Refuted,
            State::Open(_) | State::Undecidable(_) | State::Proven => StatementTag::Absent,
        });
        Ok(())
    }

    fn statement_on_basis(&mut self, IsBasis { system, wanted, elements }: &IsBasis) -> Result<()> {
        self.ring(&system.ring)?;
        self.naturals(&system.shifts);
        self.polynomials(&system.ring, &system.generators)?;
        self.naturals(&Vec::from_iter(wanted.without_variables.iter().map(|&v| v as u64)));
        self.size(wanted.from_position);
        self.polynomials(&system.ring, elements)
    }
}
