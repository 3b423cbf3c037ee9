//! Ideals whose generators fall into blocks with no variable in common.
//!
//! Leads from different blocks are coprime. So the reduced basis is the union of those of the
//! blocks, unless one of them is 1. A block may have dimension zero where the whole has not, and
//! the numbers of standard monomials add up for FGLM instead of multiplying.

use crate::algebra::{OrderSpec, Polynomial, Ring, Row};
use crate::control::Result;
use crate::groebner::monomials::linked_classes;
use crate::groebner::system::{System, Wanted};

/// Some generators, in a ring of just their variables.
pub struct Block {
    pub system: System,
    pub wanted: Wanted,
    /// The number in the whole ring of each variable.
    pub variables: Vec<usize>,
}

impl Block {
    /// The blocks of an ideal, unless a single one holds all variables or a generator is constant.
    pub fn all(system: &System, wanted: &Wanted) -> Result<Option<Vec<Self>>> {
        let (generators, arity) = (&system.generators, system.ring.arity());
        let supports = Vec::from_iter(generators.iter().map(Polynomial::support));
        if system.rank() > 1 || supports.iter().any(Vec::is_empty) {
            return Ok(None);
        }
        let mut blocks = Vec::new();
        for class in linked_classes(supports.iter().map(|s| s.iter().copied()), arity, |i| i) {
            let mut variables = Vec::from_iter(class.iter().flat_map(|&i| &supports[i]).copied());
            variables.sort_unstable();
            variables.dedup();
            if variables.len() == arity {
                return Ok(None);
            }
            let ring = subring(&system.ring, &variables)?;
            let moved = |&i: &usize| {
                let (f, packing) = (&generators[i], generators[i].packing());
                Polynomial::from_exponents(&ring, f.coefficients().clone(), |term, exponents| {
                    let m = &f.words()[term * packing.words()..];
                    exponents
                        .iter_mut()
                        .zip(&variables)
                        .for_each(|(e, &v)| *e = packing.exponent(m, v));
                    0
                })
            };
            let generators = Vec::from_iter(class.iter().map(moved));
            let place = |v| variables.binary_search(v).ok();
            let without_variables = wanted.without_variables.iter().filter_map(place).collect();
            let wanted = Wanted { without_variables, ..wanted.clone() };
            blocks.push(Self { system: System::ideal(&ring, &generators), wanted, variables });
        }
        Ok(Some(blocks))
    }

    /// The blocks of some equations in grevlex. There are none if [`Self::all`] finds none.
    pub fn of(ring: &Ring, equations: &[Polynomial]) -> Result<Vec<Self>> {
        let system = System::ideal(&ring.with_order(&ring.grevlex()), equations);
        let blocks = Self::all(&system, &Wanted::default())?.unwrap_or_default();
        let in_grevlex = |block: Self| Self {
            system: block.system.with_order(&block.system.ring.grevlex()),
            ..block
        };
        Ok(blocks.into_iter().map(in_grevlex).collect())
    }

    /// A polynomial of this block as one of the whole ring.
    pub fn embedded(&self, f: &Polynomial, ring: &Ring) -> Polynomial {
        f.map_exponents(ring, |exponents, position| {
            for (place, &v) in self.variables.iter().enumerate().rev() {
                exponents.swap(place, v);
            }
            position
        })
    }
}

/// The ring of these ascending variables, in the order that the whole ring induces.
fn subring(ring: &Ring, variables: &[usize]) -> Result<Ring> {
    let chosen = |all: &[u64]| Vec::from_iter(variables.iter().map(|&v| all[v]));
    let induced = |row: &Row| match row {
        Row::Up(v) => variables.binary_search(v).ok().map(Row::Up),
        Row::Down(v) => variables.binary_search(v).ok().map(Row::Down),
        Row::Position => None,
        Row::Degree | Row::Weights { .. } => {
            let weights = chosen(&row.variable_weights(ring.arity()));
            weights.iter().any(|&w| w > 0).then(|| Row::weights(weights, Vec::new()))
        }
    };
    let names = variables.iter().map(|&v| ring.names()[v].clone()).collect();
    let degrees = Some(chosen(ring.degrees()));
    let order = ring.order().with_rows(ring.order().rows().iter().filter_map(induced));
    Ok(Ring::new(ring.field().clone(), names, degrees, &OrderSpec::GREVLEX)?.with_order(&order))
}
