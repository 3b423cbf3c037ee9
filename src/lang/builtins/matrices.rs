//! Matrices and vectors.

use super::Run::Values;
use super::{Builtin, builtin};
use crate::eval::call::Call;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::{Matrix, Ring, Vector};
use engine::control::{Control, Error, Result};
use engine::ideal::Submodule;
use values::operations::{coerce, inversion};
use values::value::Value;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "matrix(rows)",
        "The matrix with these rows, or with the generators of a submodule as its columns. `A[i, j]` is an entry.",
        "matrix([[x, 1], [0, y]])",
        Values(matrix),
    ),
    builtin(
        "vector(entries…)",
        "The vector with these entries, or with those of a list.",
        "vector(x, y, 0)",
        Values(vector),
    ),
    builtin("identity(n)", "The identity matrix.", "identity(2)", Values(identity)),
    builtin(
        "transpose(A)",
        "The transpose.",
        "transpose(matrix([[x, y]]))",
        Values(|call| Ok(argument(call)?.transpose().into())),
    ),
    builtin(
        "det(A)",
        "The determinant.",
        "det(matrix([[x, y], [y, z]]))",
        Values(|call| Ok(argument(call)?.determinant(&call.control)?.into())),
    ),
    builtin(
        "trace(A)",
        "The sum of the diagonal entries.",
        "trace(matrix([[x, y], [y, z]]))",
        Values(|call| Ok(argument(call)?.trace()?.into())),
    ),
    builtin(
        "rank(A)",
        "The rank over the field of fractions: the size of the largest minor that is not the zero polynomial.",
        "rank(matrix([[x, y], [xz, yz]]))",
        Values(rank),
    ),
    builtin(
        "inverse(A)",
        "The inverse, also written `A^-1`. The determinant has to be a unit of the ring, so symbolic entries are mostly parameters.",
        "inverse(matrix([[1, x], [0, 2]]))",
        Values(|call| Ok(inversion::inverse(&argument(call)?, &call.control)?.into())),
    ),
    builtin(
        "charpoly(A, variable?)",
        "The characteristic polynomial $\\det(T - A)$. `T` is the ring's variable of that name if it does not occur in `A`, and else a new one. Any other variable that does not occur can be given.",
        "charpoly(matrix([[x, 1], [y, 0]]))",
        Values(charpoly),
    ),
    builtin(
        "minors(A, k)",
        "The ideal of the minors of size `k`.",
        "minors(matrix([[x, y, z], [y, z, x]]), 2)",
        Values(minors),
    ),
    builtin(
        "jacobian(polynomials, variables?)",
        "The matrix of partial derivatives, with a row for each polynomial.",
        "jacobian([x^2 + y, yz])",
        Values(jacobian),
    ),
];

fn argument(call: &Call) -> Outcome<Matrix> {
    let ring = call.ring()?;
    call.get(0, |value| coerce::matrix(value, &ring, &call.control))
}

fn matrix(call: &mut Call) -> Outcome<Value> {
    if let Value::Submodule(_) | Value::Basis(_) = call.value(0) {
        let module = call.module(0)?;
        return Ok(
            Matrix::from_columns(module.ring(), module.shifts().len(), module.generators()).into()
        );
    }
    Ok(argument(call)?.into())
}

fn vector(call: &mut Call) -> Outcome<Value> {
    let ring = call.ring()?;
    Ok(Vector::from_entries(
        &ring,
        &call.spread(0, |value| coerce::polynomial(value, &ring, &call.control))?,
    )
    .into())
}

fn identity(call: &mut Call) -> Outcome<Value> {
    let (ring, size) = (call.ring()?, call.get(0, coerce::count)?);
    let entries = [ring.zero(), ring.one().normalized(&call.control)?];
    Ok(Matrix::try_from_fn(&ring, size, size, |i, j| {
        call.control.check().map(|()| entries[usize::from(i == j)].clone())
    })?
    .into())
}

fn rank(call: &mut Call) -> Outcome<Value> {
    let matrix = argument(call)?;
    if matrix.ring().is_quotient() && matrix.to_scalars().is_none() {
        return Err(Error::invalid(
            "in a quotient ring only a matrix of constants has a rank, since there may be no field of fractions",
        )
        .with_hint("minors(A, k) gives the minors of size k, which all vanish where the rank is below k")
        .into());
    }
    Ok(matrix.rank(&call.control)?.into())
}

fn charpoly(call: &mut Call) -> Outcome<Value> {
    let (matrix, control) = (argument(call)?, &call.control);
    let ring = matrix.ring();
    let is_free =
        |&v: &usize| !matrix.entries().iter().chain(ring.relations()).any(|f| f.involves(v));
    let given = |value| {
        Some(coerce::variable(value, ring, control)?).filter(is_free).ok_or_else(|| {
            Error::invalid("charpoly needs a variable that occurs in no entry and no relation")
                .with_hint("charpoly(A) takes a new one")
        })
    };
    let own =
        if call.count() > 1 { Some(call.get(1, given)?) } else { ring.find("T").filter(is_free) };
    if let Some(t) = own {
        return Ok(matrix.characteristic_polynomial(t, control)?.into());
    }
    let wider = match matrix.to_scalars() {
        Some(_) => Ring::univariate(ring.field().clone(), "T"),
        None => with_variable_t(ring, control)?,
    };
    let t = wider.arity() - 1;
    let moved = matrix.map(&wider, |entry| entry.moved(&wider, control))?;
    let polynomial = moved.characteristic_polynomial(t, control)?;
    call.eval.session.unbound_variables.insert(wider.names()[t].clone(), wider);
    Ok(polynomial.into())
}

/// The ring with one more variable at the end, by whose powers the terms are sorted first.
fn with_variable_t(ring: &Ring, control: &Control) -> Result<Ring> {
    let wider = ring.extended([("T".into(), 1)])?;
    let wider = wider.with_order(&wider.elimination_order(&[ring.arity()]));
    if !ring.is_quotient() {
        return Ok(wider);
    }
    let relations = ring.relations().iter().map(|f| f.moved(&wider, control));
    Submodule::ideal(&wider, relations.collect::<Result<Vec<_>>>()?).quotient_ring(control)
}

fn minors(call: &mut Call) -> Outcome<Value> {
    Ok(Submodule::ideal(
        &call.ring()?,
        argument(call)?.minors(call.get(1, coerce::count)?, &call.control)?,
    )
    .into())
}

fn jacobian(call: &mut Call) -> Outcome<Value> {
    let (ring, ideal) = (call.ring()?, call.ideal(0)?);
    let variables = if call.count() > 1 {
        call.spread(1, |value| coerce::variable(value, &ring, &call.control))?
    } else {
        (0..ring.arity()).collect()
    };
    super::derivatives::require_derivatives(&ring, &variables, &call.control)?;
    let entry = |i: usize, j: usize| {
        call.control
            .check()
            .and_then(|()| ideal.generators()[i].derivative(variables[j]).normalized(&call.control))
    };
    Ok(Matrix::try_from_fn(&ring, ideal.generators().len(), variables.len(), entry)?.into())
}
