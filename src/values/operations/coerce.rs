//! Taking a value as what a function or an operator needs.

use super::constants::constant_matrix;
pub use super::mismatch::{Wanted, expected};
use crate::render::plain;
use crate::value::{Equation, Value, any_setting, any_structure, no_mathematics};
use engine::algebra::number::{IBig, as_length};
use engine::algebra::text::brief;
use engine::algebra::{
    Field, Matrix, OrderSpec, Polynomial, Rational, Ring, Scalar, Series, Vector,
};
use engine::control::{Control, Error, Result, TryVec};
use engine::ideal::Submodule;
use engine::solve::{Algebraic, Surd};
use std::borrow::Cow;
use std::sync::LazyLock;

pub fn truth(value: &Value) -> Result<bool> {
    value.as_truth().ok_or_else(|| expected("true or false", value))
}

pub fn text(value: &Value) -> Result<&str> {
    if let Value::Text(text) = value { Ok(text) } else { Err(expected("a string", value)) }
}

/// A number, or a constant of characteristic 0 that lies in QQ.
fn as_rational(value: &Value) -> Option<Rational> {
    if let Value::Number(number) = value {
        return Some(number.clone());
    }
    let Value::Polynomial(f, _) = value else { return None };
    f.field().to_rational(&f.as_constant().filter(|_| f.field().characteristic().is_zero())?)
}

pub fn number(value: &Value) -> Result<Rational> {
    as_rational(value).ok_or_else(|| expected(Wanted::RationalNumber, value))
}

pub(crate) fn algebraic(value: &Value) -> Option<Algebraic> {
    if let Value::Irrational(number) = value {
        return Some(Algebraic::Irrational(number.clone()));
    }
    as_rational(value).map(Algebraic::Rational)
}

/// Like [`algebraic`], but square roots are numbers too.
pub fn exact(value: &Value, control: &Control) -> Result<Option<Algebraic>> {
    if let Value::Surd(surd) = value { surd.value(control) } else { Ok(algebraic(value)) }
}

pub fn real(value: &Value, control: &Control) -> Result<Algebraic> {
    let number = exact(value, control)?.ok_or_else(|| expected(Wanted::RealNumber, value))?;
    require_real(number, control)
}

pub(crate) fn require_real(number: Algebraic, control: &Control) -> Result<Algebraic> {
    match number {
        Algebraic::Irrational(number) if !number.is_real(control)? => {
            Err(Error::invalid(format!("expected a real number, but this is {}", number.shown))
                .with_hint("re(z) and im(z) give its parts"))
        }
        number => Ok(number),
    }
}

/// A number as a coefficient. No field of ours holds an irrational coordinate.
fn coefficient(value: &Value, field: &Field) -> Result<Scalar> {
    if let Value::Number(number) = value {
        return field.rational(number);
    }
    let Value::Irrational(number) = value else { return Err(expected(Wanted::Polynomial, value)) };
    Err(Error::invalid(format!(
        "the irrational number {} is no element of {field}, and so cannot be a coefficient or an entry",
        number.shown
    ))
    .with_hint(
        "keep it as an unknown with its equations, or declare a number field such as QQ(w, w^2 - 2); \
         subs is exact where it gives a number, as in subs(det(J), gens(R), p)",
    ))
}

pub fn long_integer(value: &Value) -> Result<IBig> {
    if let Some(word) = value.as_word() {
        return Ok(word.into());
    }
    let number = as_rational(value).filter(Rational::is_integer);
    number.map(|n| n.numerator().into_owned()).ok_or_else(|| expected(Wanted::Integer, value))
}

/// Like [`number`], but an element of a number field is none, even if it is rational.
pub fn number_over_rationals(value: &Value) -> Option<Rational> {
    let is_over_rationals = value.ring().is_none_or(|ring| ring.field().constants().is_real());
    number(value).ok().filter(|_| is_over_rationals)
}

pub fn integer(value: &Value) -> Result<i64> {
    if let Some(word) = value.as_word() {
        return Ok(word);
    }
    long_integer(value)?.try_into().map_err(|_| Error::too_large("this integer", "2^63"))
}

pub fn natural(value: &Value) -> Result<u64> {
    let negative = |_| Error::invalid("expected an integer that is not negative");
    integer(value)?.try_into().map_err(negative)
}

pub fn count(value: &Value) -> Result<usize> {
    natural(value).map(as_length)
}

pub fn order(value: &Value) -> Result<OrderSpec> {
    if let Value::Order(order) = value {
        return Ok((**order).clone());
    }
    let name = if let Value::Function(function) = value {
        function.is_builtin.then_some(function.name.as_str())
    } else {
        text(value).ok()
    };
    match name {
        Some("lex") => Ok(OrderSpec::LEX),
        Some("grlex" | "deglex") => Ok(OrderSpec::GRLEX),
        Some("grevlex" | "degrevlex") => Ok(OrderSpec::GREVLEX),
        _ => Err(expected("a monomial order such as lex", value)),
    }
}

pub fn series(value: &Value) -> Result<&Series> {
    if let Value::Series(series) = value { Ok(series) } else { Err(expected("a series", value)) }
}

/// The items of anything that can be looped over.
pub fn items<'a>(value: &'a Value, control: &Control) -> Result<Cow<'a, [Value]>> {
    value.items(control)?.ok_or_else(|| expected("a list", value))
}

pub fn list_of<T>(
    value: &Value,
    control: &Control,
    mut each: impl FnMut(&Value) -> Result<T>,
) -> Result<Vec<T>> {
    items(value, control)?.iter().map(|item| control.check().and_then(|()| each(item))).try_vec()
}

/// The ring in which numbers are taken where there is no other.
pub fn rational_numbers() -> Ring {
    static RING: LazyLock<Ring> = LazyLock::new(|| Ring::scalars(Field::rationals()));
    RING.clone()
}

/// The ring of the first value that has one, looking into lists. That of a rational constant gives
/// way to any other, and so does a ring of bare scalars.
pub fn ring_among<'a>(values: impl IntoIterator<Item = &'a Value>) -> Option<&'a Ring> {
    firmest_ring(values).map(|(ring, _)| ring)
}

/// How readily the ring of a value gives way to another.
#[derive(PartialEq, PartialOrd)]
enum Firmness {
    BareNumber,
    RationalConstant,
    BareScalar,
    Firm,
}

fn firmest_ring<'a>(values: impl IntoIterator<Item = &'a Value>) -> Option<(&'a Ring, Firmness)> {
    let of_value = |value: &'a Value| {
        if let Value::List(list) = value {
            return firmest_ring(&list.items);
        }
        let ring = value.ring()?;
        let firmness = match (ring.arity(), ring.field().is_real()) {
            (0, true) => Firmness::BareNumber,
            (0, false) => Firmness::BareScalar,
            (_, true) if as_rational(value).is_some() => Firmness::RationalConstant,
            _ => Firmness::Firm,
        };
        Some((ring, firmness))
    };
    let mut best: Option<(&Ring, Firmness)> = None;
    for (ring, firmness) in values.into_iter().filter_map(of_value) {
        if firmness == Firmness::Firm {
            return Some((ring, firmness));
        }
        if best.as_ref().is_none_or(|(_, before)| firmness > *before) {
            best = Some((ring, firmness));
        }
    }
    best
}

/// Scalars made outside any ring belong to every ring over their field.
pub fn into_ring(f: &Polynomial, ring: &Ring, control: &Control) -> Result<Polynomial> {
    if f.ring().arity() == 0 && f.ring() != ring && ring.field().takes_elements_of(f.field()) {
        return f.moved(ring, control);
    }
    ring.require_same(f.ring()).map(|()| f.clone())
}

pub fn polynomial(value: &Value, ring: &Ring, control: &Control) -> Result<Polynomial> {
    if let Value::Polynomial(f, _) = value {
        if f.ring() == ring {
            return Ok(f.clone());
        }
        // A constant of a ring over QQ is a number, and so belongs to every ring.
        return match as_rational(value).filter(|_| f.field().is_real()) {
            Some(number) => polynomial(&number.into(), ring, control),
            None => into_ring(f, ring, control),
        };
    }
    let Value::Equation(equation) = value else {
        return ring.constant(coefficient(value, ring.field())?).normalized(control);
    };
    match &differences(equation, ring, control)?[..] {
        [difference] => Ok(difference.clone()),
        _ => Err(Error::invalid("expected a polynomial, but this stands for several equations")),
    }
}

/// The equations between scalars that an equation stands for: one for each link and each entry.
pub(crate) fn scalar_sides(equation: &Equation<Value>) -> Result<Vec<[Value; 2]>> {
    let entries = |side: &Value| {
        if let Value::Matrix(matrix) = side {
            return Some(((matrix.height(), matrix.width()), matrix.entries().to_vec()));
        }
        side.as_vector().map(|vector| ((vector.rank, 1), vector.entries()))
    };
    let mut pairs = Vec::new();
    for [left, right] in equation.sides.windows(2).map(|pair| [&pair[0], &pair[1]]) {
        match (entries(left), entries(right)) {
            (None, None) => pairs.push([left.clone(), right.clone()]),
            (Some((shape, left)), Some((other, right))) if shape == other => {
                pairs.extend(left.into_iter().zip(right).map(|(f, g)| [f.into(), g.into()]));
            }
            (Some((_, entries)), None) | (None, Some((_, entries)))
                if [left, right].map(integer).contains(&Ok(0)) =>
            {
                pairs.extend(entries.into_iter().map(|f| [f.into(), 0i64.into()]));
            }
            _ => return Err(Error::invalid("the sides of this equation differ in size")),
        }
    }
    Ok(pairs)
}

/// f - g for each equation f = g between scalars that the equation stands for.
fn differences(given: &Equation<Value>, ring: &Ring, control: &Control) -> Result<Vec<Polynomial>> {
    let difference =
        |[f, g]: &[Value; 2]| Ok(polynomial(f, ring, control)?.sub(&polynomial(g, ring, control)?));
    let differences = scalar_sides(given)?.iter().map(difference).try_vec()?;
    for divisor in given.divisors.iter().filter_map(Surd::as_polynomial) {
        let ring = divisor.ring();
        let multiples = Submodule::ideal(ring, [divisor.clone()]);
        if !(ring.is_quotient() && multiples.any_basis(control)?.is_unit()) {
            return Err(Error::invalid(format!(
                "this equation divides by {}, and no polynomial can leave out those poles",
                brief(&divisor)
            ))
            .with_hint("solve, eliminate and plot take such an equation; to keep the zeros of the divisor, write lhs(E) - rhs(E)"));
        }
    }
    Ok(differences)
}

/// The polynomials that one generator stands for. An equation may stand for several.
pub fn generators(value: &Value, ring: &Ring, control: &Control) -> Result<Vec<Polynomial>> {
    if let Value::Equation(equation) = value {
        return differences(equation, ring, control);
    }
    Ok(vec![polynomial(value, ring, control)?])
}

pub fn scalar(value: &Value, ring: &Ring, control: &Control) -> Result<Scalar> {
    polynomial(value, ring, control)?.as_constant().ok_or_else(|| expected("a number", value))
}

/// The variable that the value is in the ring's normal form.
pub fn variable(value: &Value, ring: &Ring, control: &Control) -> Result<usize> {
    let Value::Polynomial(f, _) = value else { return Err(expected("a variable", value)) };
    into_ring(f, ring, control)?.as_variable().ok_or_else(|| {
        let text = plain::head(value, 60, control).unwrap_or_default().0;
        let Some(name) = value.as_named_variable().map(|v| &ring.names()[v]) else {
            return Error::invalid(format!("expected a variable, but this is {text}"));
        };
        Error::invalid(format!("in this quotient ring {name} is {text}, and no variable"))
            .with_hint("work in the polynomial ring, and move the result with Q(…)")
    })
}

/// The variable that the value was named as, whatever a quotient ring makes of it.
pub fn named_variable(value: &Value, ring: &Ring, control: &Control) -> Result<usize> {
    match value.as_named_variable() {
        Some(named) if value.ring() == Some(ring) => Ok(named),
        _ => variable(value, ring, control),
    }
}

pub fn vector(value: &Value, ring: &Ring, control: &Control) -> Result<Vector> {
    if let Value::Equation(equation) = value
        && let [Value::Vector(..), _] = equation.sides[..]
    {
        return Ok(Vector::from_entries(ring, &differences(equation, ring, control)?));
    }
    if let Value::List(_) = value {
        let entries = list_of(value, control, |entry| polynomial(entry, ring, control))?;
        return Ok(Vector::from_entries(ring, &entries));
    }
    let vector = value.as_vector().ok_or_else(|| expected("a vector", value))?;
    Ok(vector.with_element(into_ring(&vector.element, ring, control)?))
}

/// An element of the ring, or of its free module of this rank.
pub fn element(
    value: &Value,
    ring: &Ring,
    rank: Option<usize>,
    control: &Control,
) -> Result<Polynomial> {
    let Some(rank) = rank else { return polynomial(value, ring, control) };
    let Vector { rank: length, element, .. } = vector(value, ring, control)?;
    if length == rank {
        return Ok(element);
    }
    let message = format!("expected a vector of length {rank}, but this one has length {length}");
    Err(Error::invalid(message))
}

pub fn matrix(value: &Value, ring: &Ring, control: &Control) -> Result<Matrix> {
    if let Value::Matrix(matrix) = value {
        if matrix.ring() == ring {
            return Ok((**matrix).clone());
        }
        return matrix.map(ring, |f| into_ring(f, ring, control));
    }
    let Value::List(list) = value else { return Err(expected("a matrix", value)) };
    if let Some(matrix) = constant_matrix(&list.items, ring, control)? {
        return Ok(matrix);
    }
    let row = |row: &Value| list_of(row, control, |entry| polynomial(entry, ring, control));
    let rows = list_of(value, control, row)?;
    let width = rows.first().map_or(0, Vec::len);
    if let Some(i) = rows.iter().position(|row| row.len() != width) {
        let (i, length) = (i + 1, rows[i].len());
        let message = format!("row {i} has length {length}, but the first row has length {width}");
        return Err(Error::invalid(message));
    }
    Matrix::try_from_fn(ring, rows.len(), width, |i, j| Ok(rows[i][j].clone()))
}

/// An ideal or a submodule; a basis, a list of generators or a single one will do.
pub fn module(value: &Value, ring: &Ring, control: &Control) -> Result<Submodule> {
    let module = match value {
        Value::Submodule(module) => (**module).clone(),
        Value::Basis(basis) => basis.module(control)?,
        Value::Polynomial(..) | Value::Number(_) | Value::Irrational(_) | Value::Equation(_) => {
            Submodule::ideal(ring, generators(value, ring, control)?)
        }
        Value::List(list) => {
            if let Some(first) = list.items.first().and_then(Value::as_vector) {
                let vectors = list_of(value, control, |item| vector(item, ring, control))?;
                Submodule::from_vectors(ring, first.rank, &vectors)?
            } else {
                let lists = list_of(value, control, |item| generators(item, ring, control))?;
                Submodule::ideal(ring, lists.concat())
            }
        }
        Value::RationalFunction(_)
        | Value::Surd(_)
        | Value::Vector(..)
        | Value::Matrix(_)
        | any_setting!()
        | any_structure!()
        | no_mathematics!() => return Err(expected(Wanted::Ideal, value)),
    };
    ring.require_same(module.ring()).map(|()| module)
}

pub fn ideal(value: &Value, ring: &Ring, control: &Control) -> Result<Submodule> {
    let ideal = Some(module(value, ring, control)?).filter(|module| module.rank().is_none());
    ideal.ok_or_else(|| Error::invalid("expected an ideal, but this is a submodule"))
}
