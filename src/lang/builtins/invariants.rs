//! Finite groups and their invariants.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::Sort;
use engine::algebra::{Matrix, Ring};
use engine::control::{Error, Result, Silent};
use engine::invariants::Group;
use std::sync::Arc;
use values::operations::coerce::{self, expected};
use values::render::{explain, views};
use values::value::{Kind, Kinds, Value};

const GROUP: Sort<Arc<Group>> = Sort::new("a group", Kinds::of(&[Kind::Group]), |value, _| {
    let Value::Group(group) = &**value else {
        return Err(expected("a group", value).with_hint("matrix_group([A, B]) makes one"));
    };
    Ok(group.clone())
});
const MATRICES: Sort<Vec<Matrix>> =
    Sort::new("a matrix or a list of them", GENERATED.and(&[Kind::Matrix]), |value, call| {
        let ring = call.ring()?;
        spread(value, call, |item| coerce::matrix(item, &ring, &call.control))
    });
const PERMUTATIONS: Sort<Vec<Matrix>> =
    Sort::new("a list of lists of integers", SEQUENCES, |value, call| {
        let (ring, control) = (call.ring()?, &call.control);
        coerce::list_of(value, control, |item| {
            permutation_matrix(&coerce::list_of(item, control, coerce::natural)?, &ring)
        })
    });

functions!(
    /// The finite group that the matrices generate. It acts by $f(x) \mapsto f(Ax)$, and `len(G)`
    /// is its order.
    #[example = "matrix_group([matrix([[0, -1, 0], [1, 0, 0], [0, 0, 1]])])"]
    #[needs(Field, NoRelations)]
    fn matrix_group(call: Call, matrices: MATRICES) {
        Ok(Group::new(&call.ring()?, matrices, &call.control)?.into())
    }

    /// The group of these permutations of the variables. Each lists the images of 1, 2, …
    #[example = "permutation_group([[2, 3, 1], [2, 1, 3]])"]
    #[needs(Field, NoRelations)]
    fn permutation_group(call: Call, permutations: PERMUTATIONS) {
        Ok(Group::new(&call.ring()?, permutations, &call.control)?.into())
    }

    /// The average of `f` over the group.
    #[example = "reynolds(x^2*y, permutation_group([[2, 3, 1]]))"]
    #[needs(Field)]
    #[marks(Explained)]
    fn reynolds(call: Call, f: POLYNOMIAL, G: GROUP) {
        call.at(&call.arguments[0], G.ring.require_same(f.ring()))?;
        Ok(match call.explains {
            true => explain::reynolds(&f, &G, &call.control)?.into(),
            false => G.reynolds(&f, &call.control)?.into(),
        })
    }

    /// The Hilbert series of the ring of invariants.
    #[example = "molien_series(permutation_group([[2, 3, 1]]))"]
    #[needs(Field)]
    #[marks(Explained)]
    fn molien_series(call: Call, G: GROUP) {
        Ok(match call.explains {
            true => explain::molien(&G, &call.control)?.into(),
            false => G.molien_series(&call.control)?.into(),
        })
    }

    /// A basis of the invariants of degree `d`.
    #[example = "invariants(permutation_group([[2, 3, 1]]), 3)"]
    #[needs(Field)]
    #[marks(Explained)]
    fn invariants(call: Call, G: GROUP, d: NATURAL) {
        Ok(match call.explains {
            true => explain::invariants(&G, d, &call.control)?.into(),
            false => Value::list(G.invariants(d, &mut Silent, &call.control)?),
        })
    }

    /// A minimal set of generators of the ring of invariants, ascending by degree.
    #[example = "fundamental_invariants(permutation_group([[2, 3, 1]]))"]
    #[needs(Field, GlobalOrder)]
    #[marks(Explained)]
    fn fundamental_invariants(call: Call, G: GROUP) {
        Ok(match call.explains {
            true => explain::fundamental_invariants(&G, &call.control)?.into(),
            false => Value::list(G.fundamental_invariants(&mut Silent, &call.control)?),
        })
    }

    /// `[primary, secondary]`: the ring of invariants is a free module over the algebra of the
    /// first, with the second as its basis.
    #[example = "hironaka(permutation_group([[2, 3, 1]]))"]
    #[needs(Field, GlobalOrder)]
    #[marks(Explained)]
    fn hironaka(call: Call, G: GROUP) {
        if call.explains {
            return Ok(explain::hironaka(&G, &call.control)?.into());
        }
        let parts = G.hironaka(&call.control)?;
        let lists = [&parts.primary, &parts.secondary].map(|list| Value::elements(list, None));
        Ok(Value::shown_as(lists.into(), views::hironaka(&G.ring, &parts)))
    }
);

fn permutation_matrix(images: &[u64], ring: &Ring) -> Result<Matrix> {
    let n = ring.arity();
    if images.len() != n || !(1..=n as u64).all(|i| images.contains(&i)) {
        return Err(Error::invalid(format!(
            "a permutation lists each of the numbers from 1 to {n} once"
        )));
    }
    let entry = |i: usize, j| Ok(if images[i] == j as u64 + 1 { ring.one() } else { ring.zero() });
    Matrix::try_from_fn(ring, n, n, entry)
}
