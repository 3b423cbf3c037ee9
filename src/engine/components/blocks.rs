//! Equations that fall into blocks with no variable in common.

use crate::algebra::{OrderSpec, Polynomial, Ring};
use crate::control::Result;
use crate::ideal::Submodule;

/// Some variables, ascending, and the equations in which they occur.
#[derive(Clone, Default)]
pub(crate) struct Block<'a> {
    pub variables: Vec<usize>,
    pub equations: Vec<&'a Polynomial>,
}

/// The connected components of the graph in which an equation joins its variables. There are
/// none if an equation is constant.
pub(crate) fn independent_blocks(arity: usize, equations: &[Polynomial]) -> Vec<Block<'_>> {
    let mut parents = Vec::from_iter(0..arity);
    let root = |parents: &mut [usize], mut v: usize| {
        while parents[v] != v {
            (v, parents[v]) = (parents[v], parents[parents[v]]);
        }
        v
    };
    let mut firsts = Vec::new();
    for support in equations.iter().map(Polynomial::support) {
        let Some(&first) = support.first() else { return Vec::new() };
        for v in support {
            let joined = root(&mut parents, v);
            parents[joined] = root(&mut parents, first);
        }
        firsts.push(first);
    }
    let mut blocks = vec![Block::default(); arity];
    (0..arity).for_each(|v| blocks[root(&mut parents, v)].variables.push(v));
    for (f, first) in equations.iter().zip(firsts) {
        blocks[root(&mut parents, first)].equations.push(f);
    }
    blocks.retain(|block| !block.variables.is_empty());
    blocks
}

impl Block<'_> {
    /// The ideal of the equations, in a ring that has only these variables.
    pub fn ideal(&self, ring: &Ring) -> Result<Submodule> {
        let names = self.variables.iter().map(|&v| ring.names()[v].clone()).collect();
        let ring = Ring::new(ring.field().clone(), names, None, &OrderSpec::GREVLEX)?;
        let restricted = |f: &&Polynomial| {
            Polynomial::from_exponents(&ring, f.coefficients().clone(), |i, exponents| {
                let monomial = f.monomial(i);
                let kept = self.variables.iter().map(|&v| monomial.exponents()[v]);
                exponents.iter_mut().zip(kept).for_each(|(to, e)| *to = e);
                0
            })
        };
        Ok(Submodule::ideal(&ring, Vec::from_iter(self.equations.iter().map(restricted))))
    }

    /// A polynomial in the ring of [`Self::ideal`], as one in the ring of all variables.
    pub fn embedded(&self, f: &Polynomial, ring: &Ring) -> Polynomial {
        Polynomial::from_exponents(ring, f.coefficients().clone(), |i, exponents| {
            exponents.fill(0);
            f.monomial(i).factors().for_each(|(v, e)| exponents[self.variables[v]] = e);
            0
        })
    }
}
