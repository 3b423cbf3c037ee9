//! The components of a monomial ideal.
//!
//! Such an ideal is, in just one irredundant way, an intersection of ideals that powers of variables
//! generate (Miller and Sturmfels, "Combinatorial Commutative Algebra", chapter 5). The irreducible
//! ideals with the same variables meet in a primary component.

use super::primary::{Component, Origin};
use super::variety::Variety;
use crate::algebra::{Monomial, Ring};
use crate::control::{Arrange, Control, Result, TryVec};
use crate::groebner::monomials::minimal;
use crate::ideal::Submodule;
use std::collections::BTreeMap;

pub(super) struct MonomialIdeal<'a> {
    ring: &'a Ring,
    generators: Vec<Monomial>,
}

fn squarefree(m: &Monomial) -> Monomial {
    Monomial::new(0, m.exponents().iter().map(|&e| e.min(1)))
}

/// The ideal of the powers of variables whose product is this monomial.
struct Irreducible(Monomial);

impl Irreducible {
    fn has_power(&self, (v, e): (usize, u32)) -> bool {
        (1..=e).contains(&self.0.exponents()[v])
    }

    fn contains(&self, other: &Self) -> bool {
        other.0.factors().all(|power| self.has_power(power))
    }

    fn generators(&self) -> Vec<Monomial> {
        self.0.factors().map(|(v, e)| Monomial::power(self.0.exponents().len(), v, e)).collect()
    }
}

impl<'a> MonomialIdeal<'a> {
    /// The ideal, if each of its generators is a term.
    pub fn of(ideal: &'a Submodule) -> Option<Self> {
        let terms = ideal.generators().iter().filter(|f| !f.is_zero());
        let generators = terms.map(|f| (f.len() == 1).then(|| f.lm().clone()));
        Some(Self { ring: ideal.ring(), generators: generators.collect::<Option<_>>()? })
    }

    pub fn radical(&self) -> Self {
        Self { generators: self.generators.iter().map(squarefree).collect(), ..*self }
    }

    pub fn into_variety(self, control: &Control) -> Result<Variety> {
        let (ring, mut basis) = (self.ring, minimal(self.generators, control)?);
        basis.arrange_by(|a, b| ring.order().compare(a, b));
        Variety::from_basis(ring, basis.into_iter().map(|m| ring.monomial(m)).collect(), control)
    }

    /// The generators are added one by one, by Q + (m) = ⋂ Q + (x^e) over the powers x^e in m.
    fn irreducible_components(self, control: &Control) -> Result<Vec<Irreducible>> {
        let mut components = vec![Irreducible(Monomial::one(self.ring.arity()))];
        for m in minimal(self.generators, control)? {
            let (mut kept, lacking): (Vec<_>, Vec<_>) = components
                .into_iter()
                .partition(|ideal| m.factors().any(|power| ideal.has_power(power)));
            let unchanged = kept.len();
            for (v, e) in m.factors() {
                // Only an ideal with the same generator x^e can make a new ideal redundant.
                let larger = lacking.iter().map(|ideal| Irreducible(ideal.0.with_exponent(v, e)));
                let larger = Vec::from_iter(larger);
                let alike = kept[..unchanged].iter().filter(|ideal| ideal.0.exponents()[v] == e);
                let alike = Vec::from_iter(alike.chain(&larger));
                let mut needed = Vec::new();
                for ideal in &larger {
                    control.check()?;
                    if !alike.iter().any(|other| other.0 != ideal.0 && ideal.contains(other)) {
                        needed.push(Irreducible(ideal.0.clone()));
                    }
                }
                kept.extend(needed);
            }
            components = kept;
        }
        Ok(components)
    }

    pub fn irreducible_parts(self, control: &Control) -> Result<Vec<Variety>> {
        let (ring, parts) = (self.ring, self.irreducible_components(control)?);
        let variety = |generators| Self { ring, generators }.into_variety(control);
        parts.iter().map(Irreducible::generators).map(variety).try_vec()
    }

    pub fn primary_components(self, control: &Control) -> Result<Vec<Component<Variety>>> {
        let ring = self.ring;
        let variety = |generators| Self { ring, generators }.into_variety(control);
        let mut by_support: BTreeMap<Vec<u32>, Vec<Monomial>> = BTreeMap::new();
        for part in self.irreducible_components(control)? {
            let support = squarefree(&part.0).exponents().to_vec();
            let mut generators = part.generators();
            if let Some(earlier) = by_support.get(&support) {
                let lcms =
                    earlier.iter().flat_map(|m| generators.iter().map(move |power| power.lcm(m)));
                generators = minimal(lcms.collect(), control)?;
            }
            by_support.insert(support, generators);
        }
        let supports = by_support.keys().map(|support| Monomial::new(0, support.iter().copied()));
        let supports = Vec::from_iter(supports);
        let component = |(support, generators): (&Monomial, Vec<Monomial>)| {
            let is_embedded =
                supports.iter().any(|other| other != support && other.divides(support));
            let primary = variety(generators)?;
            let prime = variety(Irreducible(support.clone()).generators())?;
            Ok(Component { primary, prime, origin: Origin::Monomial { is_embedded } })
        };
        supports.iter().zip(by_support.into_values()).map(component).try_vec()
    }
}
