//! Matrices and vectors.

use super::Run::Values;
use super::{Builtin, builtin};
use crate::algebra::{Matrix, Vector};
use crate::ideal::Module;
use crate::lang::call::Call;
use crate::lang::coerce;
use crate::lang::diagnostic::Outcome;
use crate::value::Value;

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
    if let Value::Module(_) | Value::Basis(_) = call.value(0) {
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
    let (ring, size) = (call.ring()?, call.get(0, coerce::natural)? as usize);
    let entries = [ring.zero(), ring.one().normalized(&call.control)?];
    Ok(Matrix::try_from_fn(&ring, size, size, |i, j| {
        call.control.check().map(|()| entries[usize::from(i == j)].clone())
    })?
    .into())
}

fn minors(call: &mut Call) -> Outcome<Value> {
    Ok(Module::ideal(
        &call.ring()?,
        argument(call)?.minors(call.get(1, coerce::natural)? as usize, &call.control)?,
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
    super::polynomials::warn_of_derivatives(&ring, &variables, &call.control)?;
    let entry = |i: usize, j: usize| {
        call.control
            .check()
            .and_then(|()| ideal.generators()[i].derivative(variables[j]).normalized(&call.control))
    };
    Ok(Matrix::try_from_fn(&ring, ideal.generators().len(), variables.len(), entry)?.into())
}
