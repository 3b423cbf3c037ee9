//! In a Hilbert-driven run: by how much the leads so far fall short of the known series.
//!
//! The lowest term of the difference gives the next degree that lacks elements, and their number.
//! Traverso, "Hilbert functions and the Buchberger algorithm", 1996.

use crate::algebra::{Monomial, Numerator};
use crate::control::{Control, Result};
use crate::groebner::monomials::{HilbertTarget, minimal, numerator};

/// So few new leads are taken in one by one. For more, the whole numerator is found anew.
const FEW_LEADS: usize = 8;

pub(super) struct Shortfall {
    target: HilbertTarget,
    leads: Vec<Monomial>,
    /// [`HilbertTarget::difference`] for those leads, once it is known.
    difference: Option<Numerator>,
}

impl Shortfall {
    pub fn new(target: HilbertTarget) -> Self {
        Self { target, leads: Vec::new(), difference: None }
    }

    /// The difference for the current leads. The system is homogeneous, so no lead ever becomes
    /// redundant, and the list begins with the leads of the last call.
    pub fn after<'a>(
        &mut self,
        leads: impl ExactSizeIterator<Item = &'a Monomial>,
        control: &Control,
    ) -> Result<&Numerator> {
        let known = self.leads.len();
        let difference = match self.difference.take().filter(|_| leads.len() <= known + FEW_LEADS) {
            Some(mut difference) => {
                for m in leads.skip(known) {
                    difference = self.with_lead(&difference, m, control)?;
                    self.leads.push(m.clone());
                }
                difference
            }
            None => {
                self.leads.extend(leads.skip(known).cloned());
                self.target.difference(&self.leads, control)?
            }
        };
        Ok(self.difference.insert(difference))
    }

    /// The difference after one more lead m, by HN(J + m) = HN(J) - T^deg(m) · HN(J : m).
    fn with_lead(&self, before: &Numerator, m: &Monomial, control: &Control) -> Result<Numerator> {
        let HilbertTarget { degrees, shifts, .. } = &self.target;
        let alike = self.leads.iter().filter(|lead| lead.position() == m.position());
        let colon = minimal(alike.map(|lead| lead.colon(m).at(0)).collect(), control)?;
        let degree = (m.weight(degrees) as u64).saturating_add(shifts[m.position()]);
        Ok(before.add_shifted(1, degree, &numerator(&colon, degrees, &[0], control)?))
    }
}
