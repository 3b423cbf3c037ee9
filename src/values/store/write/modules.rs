//! Writing modules with their bases, and what is computed from them.

use super::writer::{Identity, Writer};
use engine::algebra::Series;
use engine::control::Result;
use engine::ideal::{Basis, RingMap, Subalgebra, Submodule};
use engine::invariants::Group;
use engine::resolution::{Betti, Resolution};

impl Writer<'_> {
    fn elements_of(&mut self, basis: &Basis) -> Result<()> {
        let all = &basis.in_cover;
        self.ring(&basis.ordered)?;
        let identity = Identity::Reduced(all.as_ptr().addr(), all.len());
        self.shared(identity, all, |writer| writer.polynomials(&basis.ordered, all))?;
        if basis.ring.is_quotient() {
            let mut shown = basis.elements.iter().peekable();
            for g in all.iter() {
                self.flag(shown.next_if(|next| next.lm() == g.lm()).is_some());
            }
        }
        Ok(())
    }

    pub fn basis(&mut self, basis: &Basis) -> Result<()> {
        self.ring(&basis.ring)?;
        self.optional(basis.shifts.as_deref(), Self::degrees)?;
        self.elements_of(basis)?;
        self.optional(basis.truncated_at, |writer, degree| {
            writer.natural(degree);
            Ok(())
        })
    }

    /// Modules that share their bases may differ in the degrees of the positions.
    pub fn module(&mut self, module: &Submodule) -> Result<()> {
        self.optional(module.rank().map(|_| module.shifts()), Self::degrees)?;
        self.shared(Identity::Submodule(module.address(), module.rank()), module, |writer| {
            writer.ring(module.ring())?;
            writer.polynomials(module.ring(), module.generators())?;
            let bases = module.known_bases();
            writer.list(&bases, |writer, basis| writer.known(basis, Self::elements_of))
        })
    }

    pub fn series(&mut self, series: &Series) -> Result<()> {
        self.list(series.numerator.terms(), |writer, (degree, coefficient)| {
            writer.degree(*degree)?;
            writer.integer(coefficient)
        })?;
        self.naturals(&series.denominator);
        Ok(())
    }

    pub fn map(&mut self, map: &RingMap) -> Result<()> {
        self.ring(&map.source)?;
        self.ring(&map.target)?;
        self.polynomials(&map.target, &map.images)
    }

    pub fn subalgebra(&mut self, Subalgebra { map, graph }: &Subalgebra) -> Result<()> {
        self.ring(&map.target)?;
        self.polynomials(&map.target, &map.images)?;
        self.module(&graph.elimination.module)
    }

    pub fn group(&mut self, group: &Group) -> Result<()> {
        self.ring(&group.ring)?;
        self.list(&group.generators, Self::matrix)
    }

    pub fn resolution(&mut self, Resolution { ring, degrees, maps }: &Resolution) -> Result<()> {
        self.ring(ring)?;
        self.list(degrees, |writer, level| writer.degrees(level))?;
        maps.iter().try_for_each(|columns| self.polynomials(ring, columns))
    }

    pub fn betti(&mut self, betti: &Betti) -> Result<()> {
        self.list(&betti.0, |writer, (&(index, degree), &count)| {
            writer.size(index);
            writer.degree(degree)?;
            writer.size(count);
            Ok(())
        })
    }
}
