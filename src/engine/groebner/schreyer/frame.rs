//! The Schreyer frame: the leading terms of all maps of the resolution, which follow from those of
//! the basis without any arithmetic (La Scala and Stillman, "Strategies for computing minimal free
//! resolutions", 1998).

use super::terms::{Monomials, Term};
use crate::algebra::{Monomial, Polynomial, Ring};
use crate::control::{Arrange, Control, Result};

/// A generator of a free module other than the first.
#[derive(Clone, Copy)]
pub(super) struct Generator {
    /// The leading term of its image. Generators whose leads have one position are *siblings*.
    pub lead: Term,
    pub degree: u64,
}

pub(super) struct SchreyerFrame {
    pub monomials: Monomials,
    /// The generators of F₁, F₂, …. Siblings stand together.
    pub levels: Vec<Vec<Generator>>,
}

/// Siblings ascend by degree, and in one degree descend in the reverse lexicographic order. For a
/// stable ideal of leads the frame is then minimal: it is Eliahou and Kervaire's resolution.
fn sort_key(ring: &Ring, m: &Monomial) -> (usize, u64, Vec<u32>) {
    (m.position(), ring.degree(m), m.exponents().iter().rev().copied().collect())
}

/// Puts a basis into the order of the first level.
pub(super) fn sort(basis: &mut [Polynomial]) {
    basis.arrange_by_key(|g| sort_key(g.ring(), g.lm()));
}

impl SchreyerFrame {
    /// The basis is reduced and sorted.
    pub fn new(
        ring: &Ring,
        basis: &[Polynomial],
        shifts: &[u64],
        control: &Control,
    ) -> Result<Self> {
        let mut frame = Self { monomials: Monomials::new(ring.arity()), levels: Vec::new() };
        let generator = |g: &Polynomial| {
            let (monomial, position) = (frame.monomials.number(g.lm().at(0)), g.lm().position());
            let lead = Term { monomial, generator: position as u32 };
            Generator { lead, degree: ring.degree(g.lm()) + shifts[position] }
        };
        let mut level: Vec<_> = basis.iter().map(generator).collect();
        while !level.is_empty() {
            let next = frame.level_after(ring, &level, control)?;
            frame.levels.push(std::mem::replace(&mut level, next));
        }
        Ok(frame)
    }

    /// Each generator leads one syzygy for each minimal generator of (earlier siblings) : (itself).
    fn level_after(
        &mut self,
        ring: &Ring,
        level: &[Generator],
        control: &Control,
    ) -> Result<Vec<Generator>> {
        let monomials = &mut self.monomials;
        let mut next = Vec::new();
        let mut eldest = 0;
        for (k, generator) in level.iter().enumerate() {
            if generator.lead.generator != level[eldest].lead.generator {
                eldest = k;
            }
            control.reserve(next.len() * size_of::<Generator>())?;
            let mut minimal: Vec<u32> = Vec::new();
            for sibling in &level[eldest..k] {
                let colon = monomials.colon(sibling.lead.monomial, generator.lead.monomial);
                if !minimal.iter().any(|&kept| monomials.divides(kept, colon)) {
                    minimal.retain(|&kept| !monomials.divides(colon, kept));
                    minimal.push(colon);
                }
            }
            minimal.arrange_by_key(|&m| sort_key(ring, monomials.get(m)));
            next.extend(minimal.into_iter().map(|monomial| Generator {
                lead: Term { monomial, generator: k as u32 },
                degree: generator.degree + ring.degree(monomials.get(monomial)),
            }));
        }
        Ok(next)
    }
}
