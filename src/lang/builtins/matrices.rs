//! Matrices and vectors.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Sort};
use crate::eval::signature::Role;
use engine::algebra::{Matrix, Polynomial, Ring, Vector};
use engine::control::{Control, Error, Result, TryVec};
use engine::ideal::Submodule;
use values::operations::{coerce, derivatives, inversion};
use values::value::{Kind, Value};

const ROWS: Sort<Argument> =
    Sort::unconverted("a list of rows, or a submodule", GENERATED.and(&[Kind::Matrix]))
        .refused_as(Wanted::Described("a matrix"));
const ENTRIES: Sort<Vec<Polynomial>> =
    Sort::new("a polynomial or a list of them", SUBMODULE_KINDS, |value, call| {
        let ring = call.ring()?;
        spread(value, call, |entry| coerce::polynomial(entry, &ring, &call.control))
    });

/// A variable that a quotient ring writes otherwise is none of these.
const TRUE_VARIABLES: Sort<Vec<usize>> =
    Sort::new(VARIABLES.takes.wanted, VARIABLES.takes.kinds, |value, call| {
        let ring = call.ring()?;
        spread(value, call, |item| coerce::variable(item, &ring, &call.control))
    });
/// The height and the width. A matrix is not copied for them.
const SHAPE: Sort<(usize, usize)> = Sort::new("a matrix", MATRIX.takes.kinds, |value, call| {
    let shape = |matrix: &Matrix| (matrix.height(), matrix.width());
    if let Value::Matrix(matrix) = &**value {
        return Ok(shape(matrix));
    }
    Ok(shape(&coerce::matrix(value, &call.ring()?, &call.control)?))
});
const GENERATORS: Sort<Submodule> = IDEAL.in_role(Role::Plain);

functions!(
    /// The matrix with these rows, or with the generators of a submodule as its columns. `A[i, j]`
    /// is an entry.
    #[example = "matrix([[x, 1], [0, y]])"]
    #[marks(KeepsPoles)]
    fn matrix(call: Call, rows: ROWS) {
        if let Value::Submodule(_) | Value::Basis(_) = rows.value {
            let module = call.take(&rows, &SUBMODULE)?;
            let (ring, height) = (module.ring(), module.shifts().len());
            return Ok(Matrix::from_columns(ring, height, module.generators()).into());
        }
        Ok(call.take(&rows, &MATRIX)?.into())
    }

    /// The vector with these entries, or with those of a list.
    #[example = "vector(x, y, 0)"]
    #[marks(KeepsPoles)]
    fn vector(call: Call, entries: Many<ENTRIES>) {
        Ok(Vector::from_entries(&call.ring()?, &entries.concat()).into())
    }

    /// The identity matrix.
    #[example = "identity(2)"]
    fn identity(call: Call, n: COUNT) {
        let (ring, control) = (call.ring()?, &call.control);
        let entries = [ring.zero(), ring.one().normalized(control)?];
        let entry = |i, j| control.check().map(|()| entries[usize::from(i == j)].clone());
        Ok(Matrix::try_from_fn(&ring, n, n, entry)?.into())
    }

    /// The number of rows.
    #[example = "nrows(matrix([[x, y]]))"]
    fn nrows(call: Call, A: SHAPE) {
        Ok(A.0.into())
    }

    /// The number of columns.
    #[example = "ncols(matrix([[x, y]]))"]
    fn ncols(call: Call, A: SHAPE) {
        Ok(A.1.into())
    }

    /// The transpose.
    #[example = "transpose(matrix([[x, y]]))"]
    #[marks(KeepsPoles)]
    fn transpose(call: Call, A: MATRIX) {
        Ok(A.transpose().into())
    }

    /// The determinant.
    #[example = "det(matrix([[x, y], [y, z]]))"]
    #[marks(KeepsPoles)]
    fn det(call: Call, A: MATRIX) {
        Ok(A.determinant(&call.control)?.into())
    }

    /// The sum of the diagonal entries.
    #[example = "trace(matrix([[x, y], [y, z]]))"]
    #[marks(KeepsPoles)]
    fn trace(call: Call, A: MATRIX) {
        Ok(A.trace()?.into())
    }

    /// The rank over the field of fractions: the size of the largest minor that is not the zero
    /// polynomial.
    #[example = "rank(matrix([[x, y], [xz, yz]]))"]
    #[needs(Field)]
    fn rank(call: Call, A: MATRIX) {
        if A.ring().is_quotient() && A.to_scalars().is_none() {
            let error = Error::invalid(
                "in a quotient ring only a matrix of constants has a rank, since there may be no field of fractions",
            );
            let hint = "minors(A, k) gives the minors of size k, which all vanish where the rank is below k";
            return Err(error.with_hint(hint).into());
        }
        Ok(A.rank(&call.control)?.into())
    }

    /// The reduced row echelon form of a matrix of constants, which may hold parameters.
    #[example = "rref(matrix([[1, 2, 3], [4, 5, 6]]))"]
    #[needs(Field)]
    fn rref(call: Call, A: MATRIX) {
        Ok(A.rref(&call.control)?.into())
    }

    /// A basis of the vectors $v$ with $Av = 0$, for a matrix of constants. Each column of
    /// `rref(A)` without a pivot gives one.
    #[example = "nullspace(matrix([[1, 2, 3], [4, 5, 6]]))"]
    #[needs(Field)]
    fn nullspace(call: Call, A: MATRIX) {
        Ok(Value::elements(&A.nullspace(&call.control)?, Some(A.width())))
    }

    /// The inverse, also written `A^-1`. The determinant has to be a unit of the ring, so symbolic
    /// entries are mostly parameters.
    #[example = "inverse(matrix([[1, x], [0, 2]]))"]
    #[needs(Field)]
    fn inverse(call: Call, A: MATRIX) {
        Ok(inversion::inverse(&A, &call.control)?.into())
    }

    /// The characteristic polynomial $\det(T - A)$. `T` is the ring's variable of that name if it
    /// does not occur in `A`, and else a new one. Any other variable that does not occur can be
    /// given.
    #[example = "charpoly(matrix([[x, 1], [y, 0]]))"]
    fn charpoly(call: Call, A: MATRIX, variable: Optional<VARIABLE>) {
        let (ring, control) = (A.ring(), &call.control);
        let is_free =
            |&v: &usize| !A.entries().iter().chain(ring.relations()).any(|f| f.involves(v));
        if variable.is_some_and(|v| !is_free(&v)) {
            let error =
                Error::invalid("charpoly needs a variable that occurs in no entry and no relation");
            return call
                .at(&call.arguments[1], Err(error.with_hint("charpoly(A) takes a new one")));
        }
        if let Some(t) = variable.or(ring.find("T").filter(is_free)) {
            return Ok(A.characteristic_polynomial(t, control)?.into());
        }
        let wider = match A.to_scalars() {
            Some(_) => Ring::univariate(ring.field().clone(), "T"),
            None => with_variable_t(ring, control)?,
        };
        let t = wider.arity() - 1;
        let moved = A.map(&wider, |entry| entry.moved(&wider, control))?;
        let polynomial = moved.characteristic_polynomial(t, control)?;
        call.eval.session.unbound_variables.insert(wider.names()[t].clone(), wider);
        Ok(polynomial.into())
    }

    /// The ideal of the minors of size `k`.
    #[example = "minors(matrix([[x, y, z], [y, z, x]]), 2)"]
    fn minors(call: Call, A: MATRIX, k: COUNT) {
        Ok(Submodule::ideal(A.ring(), A.minors(k, &call.control)?).into())
    }

    /// The matrix of partial derivatives, with a row for each polynomial.
    #[example = "jacobian([x^2 + y, yz])"]
    fn jacobian(call: Call, polynomials: GENERATORS, variables: Optional<TRUE_VARIABLES>) {
        let (ring, rows) = (polynomials.ring(), polynomials.generators());
        Ok(jacobian(ring, rows, variables.as_deref(), &call.control)?.into())
    }

    /// The matrix of second partial derivatives.
    #[example = "hessian(x^3 + xyz)"]
    fn hessian(call: Call, f: POLYNOMIAL, variables: Optional<TRUE_VARIABLES>) {
        let (ring, variables) = (&f.ring().clone(), variables.as_deref());
        let gradient = jacobian(ring, &[f], variables, &call.control)?;
        Ok(jacobian(ring, gradient.entries(), variables, &call.control)?.into())
    }
);

/// The derivatives are by all variables, unless some are given.
fn jacobian(
    ring: &Ring,
    rows: &[Polynomial],
    variables: Option<&[usize]>,
    control: &Control,
) -> Result<Matrix> {
    let variables = variables.map_or_else(|| (0..ring.arity()).collect(), <[usize]>::to_vec);
    derivatives::require_well_defined(ring, &variables, control)?;
    Matrix::try_from_fn(ring, rows.len(), variables.len(), |i, j| {
        control.check()?;
        rows[i].derivative(variables[j]).normalized(control)
    })
}

/// The ring with one more variable at the end, by whose powers the terms are sorted first.
fn with_variable_t(ring: &Ring, control: &Control) -> Result<Ring> {
    let wider = ring.extended([("T".into(), 1)])?;
    let wider = wider.with_order(&wider.elimination_order(&[ring.arity()]));
    if !ring.is_quotient() {
        return Ok(wider);
    }
    let relations = ring.relations().iter().map(|f| f.moved(&wider, control));
    Submodule::ideal(&wider, relations.try_vec()?).quotient_ring(control)
}
