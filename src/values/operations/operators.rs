//! Arithmetic, for every kind of value.

use super::coerce::{self, expected};
use super::fractions::{self, Operation};
use super::mismatch;
use crate::value::Value;
use engine::algebra::number::IBig;
use engine::algebra::text::brief;
use engine::algebra::{
    Coefficients, Field, Matrix, Polynomial, Rational, RationalFunction, Ring, Sum, Vector,
};
use engine::control::{Control, Error, Result, limits};
use engine::ideal::Submodule;
use engine::solve::Algebraic;

pub(crate) fn undefined(verb: &str, a: &Value, b: &Value) -> Error {
    let error = Error::invalid(format!("cannot {verb} {} and {}", a.kind(), b.kind()));
    match (a, b) {
        (Value::Function(function), _) | (_, Value::Function(function)) => {
            let name = &function.name;
            let example = function.usage.map(|usage| format!("; {}", usage.hint())).unwrap_or_default();
            Error::invalid(format!("{name} is a function, and needs round brackets around its arguments"))
                .with_hint(format!("write {name}(…){example}"))
        }
        (Value::Equation(_), _) | (_, Value::Equation(_)) if verb != "compare" => {
            error.with_hint("lhs(E) and rhs(E) are the sides of an equation")
        }
        (Value::Surd(own), _) | (_, Value::Surd(own)) => mismatch::misplaced_root(own),
        _ if verb == "divide" && is_module(b) => {
            error.with_hint("quotient(I, J) is the colon ideal, R / I a ring, and normal_form(f, I) a remainder")
        }
        (Value::List(_), _) | (_, Value::List(_)) if verb != "compare" && verb != "order" => {
            error.with_hint("work on each item, as in [2a for a in L], or make a vector(…) or an ideal(…) of the list")
        }
        _ => error,
    }
}

pub(crate) fn ring_of(a: &Value, b: &Value) -> Ring {
    coerce::ring_among([a, b]).cloned().unwrap_or_else(|| Ring::scalars(Field::rationals()))
}

/// A number or a polynomial.
pub fn is_scalar(value: &Value) -> bool {
    matches!(value, Value::Number(_) | Value::Irrational(_) | Value::Polynomial(..))
}

pub fn is_module(value: &Value) -> bool {
    matches!(value, Value::Submodule(_) | Value::Basis(_))
}

/// Two rational numbers that belong to no ring.
fn numbers<'a>(a: &'a Value, b: &'a Value) -> Option<(&'a Rational, &'a Rational)> {
    if let (Value::Number(a), Value::Number(b)) = (a, b) { Some((a, b)) } else { None }
}

/// Numbers and constants, if an irrational number is among them.
fn with_irrational<'a>(
    values: impl IntoIterator<Item = &'a Value> + Clone,
    control: &Control,
) -> Result<Option<Vec<Algebraic>>> {
    if !values.clone().into_iter().any(|value| matches!(value, Value::Irrational(_))) {
        return Ok(None);
    }
    values.into_iter().map(|value| coerce::exact(value, control)).collect()
}

fn checked(number: Rational) -> Result<Value> {
    Rational::check_size(number.bits()).map(|()| number.into())
}

pub fn negate(value: &Value, control: &Control) -> Result<Value> {
    match value {
        Value::Polynomial(f, _) => Ok(f.neg().into()),
        Value::RationalFunction(f) => Ok(f.neg().into()),
        Value::Vector(..) | Value::Matrix(_) | Value::Irrational(_) | Value::Surd(_) => {
            multiply(&(-1i64).into(), value, control)
        }
        _ if is_module(value) => {
            Err(Error::invalid(format!("cannot subtract or negate {}", value.kind()))
                .with_hint("saturate(I, J) removes the zeros of J from those of I"))
        }
        _ => Ok((-&coerce::number(value)
            .map_err(|_| Error::invalid(format!("cannot subtract or negate {}", value.kind())))?)
            .into()),
    }
}

fn add(a: &Value, b: &Value, control: &Control) -> Result<Value> {
    if let Some((a, b)) = numbers(a, b) {
        return checked(a + b);
    }
    let ring = &ring_of(a, b);
    Ok(match (a, b) {
        (Value::Text(a), Value::Text(b)) if a.len() + b.len() > limits::FILE_BYTES => {
            return Err(Error::too_large("the string", "1 GiB"));
        }
        (Value::Text(a), Value::Text(b)) => {
            control.reserve(2 * (a.len() + b.len())).map(|()| format!("{a}{b}").into())?
        }
        (Value::List(a), Value::List(b)) => {
            control.reserve(2 * (a.items.len() + b.items.len()) * size_of::<Value>())?;
            Value::try_list(a.items.iter().chain(&b.items).cloned())?
        }
        (Value::Vector(v, _), Value::Vector(w, _)) => {
            let [f, g] = [a, b].map(|value| coerce::element(value, ring, Some(v.rank), control));
            if v.shifts.is_some() { v } else { w }.with_element(f?.add(&g?)).into()
        }
        (Value::Matrix(_), Value::Matrix(_)) => {
            coerce::matrix(a, ring, control)?.add(&coerce::matrix(b, ring, control)?)?.into()
        }
        _ if is_module(a) || is_module(b) => {
            coerce::module(a, ring, control)?.sum(&coerce::module(b, ring, control)?)?.into()
        }
        _ if is_scalar(a) && is_scalar(b) => {
            coerce::polynomial(a, ring, control)?.add(&coerce::polynomial(b, ring, control)?).into()
        }
        _ if fractions::are_operands(&[a, b]) => fractions::combine(Operation::Add, a, b, control)?,
        _ => return Err(undefined("add", a, b)),
    })
}

/// Polynomials are added all at once, so that a long sum takes n·log n steps.
pub fn sum(values: Vec<Value>, control: &Control) -> Result<Value> {
    if let Some(numbers) = with_irrational(&values, control)? {
        return Ok(Algebraic::sum(&numbers, control)?.into());
    }
    if values.iter().all(is_scalar)
        && let Some(ring) = coerce::ring_among(&values)
    {
        let mut sum = Sum::new(ring, control);
        values.iter().try_for_each(|value| sum.add(&coerce::polynomial(value, ring, control)?))?;
        return Ok(sum.finish()?.into());
    }
    let mut values = values.into_iter();
    let first = values.next().unwrap_or(0i64.into());
    values
        .try_fold(first, |total, value| control.check().and_then(|()| add(&total, &value, control)))
}

pub fn multiply(a: &Value, b: &Value, control: &Control) -> Result<Value> {
    if let Some((a, b)) = numbers(a, b) {
        Rational::check_size((a.bits() + b.bits()) / 2)?;
        return checked(a * b);
    }
    if let Some([a, b]) = with_irrational([a, b], control)?.as_deref() {
        return Ok(a.mul(b, control)?.into());
    }
    let ring = &ring_of(a, b);
    let (polynomial, matrix) = (
        |value| coerce::polynomial(value, ring, control),
        |value| coerce::matrix(value, ring, control),
    );
    Ok(match (a, b) {
        (Value::Matrix(_), Value::Matrix(_)) => matrix(a)?.mul(&matrix(b)?, control)?.into(),
        (Value::Matrix(_), Value::Vector(v, _)) => {
            let column =
                Matrix::from_columns(ring, v.rank, &[coerce::vector(b, ring, control)?.element]);
            Vector::from_entries(ring, matrix(a)?.mul(&column, control)?.entries()).into()
        }
        (Value::Vector(..), Value::Matrix(m)) => multiply(&m.transpose().into(), a, control)?,
        (Value::Vector(..) | Value::Matrix(_), _) if is_scalar(b) => multiply(b, a, control)?,
        (_, Value::Vector(v, _)) if is_scalar(a) => {
            let element = coerce::vector(b, ring, control)?.element;
            v.with_element(polynomial(a)?.mul(&element, control)?).into()
        }
        (_, Value::Matrix(_)) if is_scalar(a) => {
            polynomial(a).and_then(|f| matrix(b)?.map(ring, |entry| entry.mul(&f, control)))?.into()
        }
        _ if is_scalar(a) && is_scalar(b) => polynomial(a)?.mul(&polynomial(b)?, control)?.into(),
        _ if fractions::are_operands(&[a, b]) => {
            fractions::combine(Operation::Multiply, a, b, control)?
        }
        _ if (is_module(a) || is_scalar(a)) && (is_module(b) || is_scalar(b)) => {
            match (coerce::module(a, ring, control)?, coerce::module(b, ring, control)?) {
                (module, ideal) | (ideal, module) if ideal.rank().is_none() => {
                    module.product(&ideal, control)?.into()
                }
                _ => return Err(undefined("multiply", a, b)),
            }
        }
        _ => return Err(undefined("multiply", a, b)),
    })
}

pub fn divide(a: &Value, b: &Value, control: &Control) -> Result<Value> {
    if let Some((a, b)) = numbers(a, b) {
        return if b.is_zero() { Err(Error::invalid("division by zero")) } else { checked(a / b) };
    }
    let ring = &ring_of(a, b);
    if let Value::Ring(_) = a {
        return Ok(coerce::ideal(b, ring, control)?.quotient_ring(control)?.into());
    }
    if fractions::is_fraction(b)
        && (a.is_scalar() || matches!(a, Value::Vector(..) | Value::Matrix(_)))
    {
        return multiply(a, &fractions::inverse(b, ring, control)?, control);
    }
    if !is_scalar(b) || !(a.is_scalar() || matches!(a, Value::Vector(..) | Value::Matrix(_))) {
        return Err(undefined("divide", a, b));
    }
    let is_exact = matches!(b, Value::Irrational(_)) || matches!(a, Value::Irrational(_));
    if let Some(divisor) = coerce::algebraic(b).filter(|_| is_exact && coerce::integer(b) != Ok(0))
    {
        return multiply(a, &divisor.inverse(control)?.into(), control);
    }
    let divisor = coerce::polynomial(b, ring, control)?;
    if divisor.is_zero() {
        return Err(Error::invalid(format!("division by zero in {}", ring.field())));
    }
    if let Some(constant) = divisor.as_constant() {
        return multiply(a, &ring.constant(ring.field().inv(&constant)).into(), control);
    }
    if let Value::Surd(_) = a {
        let inverse = fractions::quotient(b, ring, control)?.inverse(control)?;
        return fractions::simplified(
            fractions::quotient(a, ring, control)?.mul(&inverse, control)?,
            control,
        );
    }
    if let Value::RationalFunction(_) = a {
        return multiply(a, &fractions::inverse(b, ring, control)?, control);
    }
    let dividend = coerce::polynomial(a, ring, control)?;
    require_no_zero_divisor(&divisor, control)?;
    if let Some(quotient) = dividend.exact_quotient(&divisor, control)? {
        return Ok(quotient.into());
    }
    if !ring.is_quotient() {
        return Ok(RationalFunction::new(&dividend, &divisor, control)?.into());
    }
    let principal = Submodule::ideal(ring, [divisor.clone()]);
    if !principal.contains(&dividend, control)? {
        return Err(fractions::in_quotient_ring(&dividend, &divisor));
    }
    Ok(principal.lift(std::slice::from_ref(&dividend), control)?.remove(0).into())
}

fn require_no_zero_divisor(divisor: &Polynomial, control: &Control) -> Result<()> {
    let ring = divisor.ring();
    if !ring.is_quotient() {
        return Ok(());
    }
    let annihilator =
        Submodule::ideal(ring, []).quotient(&Submodule::ideal(ring, [divisor.clone()]), control)?;
    if annihilator.generators().iter().all(Polynomial::is_zero) {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "{} is a zero divisor in this quotient ring, so a quotient by it is not unique",
        brief(divisor)
    ))
    .with_hint("lift(f, ideal(g)) gives one q with f = q*g, if there is any"))
}

/// The remainder of numbers, with the sign of the divisor.
pub(crate) fn modulo(a: &Value, b: &Value, control: &Control) -> Result<Value> {
    let hint = "% is for numbers; normal_form(f, I) reduces a polynomial, and integer(c) gives a residue as an integer";
    let number = |value| {
        coerce::real(value, control).map(Value::from).map_err(|error| error.with_hint(hint))
    };
    let (a, b) = (&number(a)?, &number(b)?);
    let times = -floor(&divide(a, b, control)?, control)?;
    sum(vec![a.clone(), multiply(b, &times.into(), control)?], control)
}

pub fn floor(value: &Value, control: &Control) -> Result<IBig> {
    match coerce::real(value, control)? {
        Algebraic::Rational(number) => Ok(number.floor()),
        Algebraic::Irrational(number) => number.floor(control),
    }
}

/// Lists could be meant as sets, so one operand has to be an ideal or a submodule.
pub fn intersection(operands: &[Value], control: &Control) -> Result<Value> {
    let ring =
        coerce::ring_among(operands.iter().filter(|value| is_module(value))).ok_or_else(|| {
            undefined("intersect", &operands[0], &operands[1])
                .with_hint("∩ is for ideals, as in ⟨x⟩ ∩ ⟨y, z⟩")
        })?;
    let first = coerce::module(&operands[0], ring, control)?;
    let meet =
        |meet: Submodule, other| meet.intersection(&coerce::module(other, ring, control)?, control);
    Ok(operands[1..].iter().try_fold(first, meet)?.into())
}

pub fn power(base: &Value, exponent: &Value, control: &Control) -> Result<Value> {
    let signed = coerce::integer(exponent).map_err(|error| match error {
        Error::TooLarge(_) => Error::too_large("the exponent", limits::EXPONENT),
        _ if is_module(exponent) => expected("an integer as the exponent", exponent).with_hint("** is a power, and I * J the product"),
        _ if matches!(exponent, Value::Number(_)) => expected("an integer as the exponent", exponent)
            .with_hint("solve and plot take sqrt(2); any other root is a variable with an equation, as in r^2 = x, or the generator of a number field such as QQ(w, w^2 - 2)"),
        _ => expected("an integer as the exponent", exponent),
    })?;
    let size = signed.unsigned_abs();
    match base {
        _ if signed < 0 && base.is_scalar() => {
            power(&divide(&1i64.into(), base, control)?, &size.into(), control)
        }
        Value::Matrix(matrix) if signed < 0 => {
            Ok(super::inversion::inverse(matrix, control)?.pow(size, control)?.into())
        }
        _ if signed < 0 => Err(Error::invalid(format!("{} has no negative powers", base.kind()))),
        Value::Polynomial(f, _) => Ok(f.pow(size, control)?.into()),
        Value::RationalFunction(f) => Ok(f.pow(size, control)?.into()),
        Value::Surd(own) => fractions::simplified(own.pow(size, control)?, control),
        Value::Irrational(number) => {
            Ok(Algebraic::Irrational(number.clone()).formula().pow(size)?.value(control)?.into())
        }
        Value::Matrix(matrix) => Ok(matrix.pow(size, control)?.into()),
        Value::Ring(_) => Err(Error::invalid("a ring has no powers").with_hint(
            "a free module needs no name: submodule(vector(x, y)) lies in that of rank 2",
        )),
        _ if is_module(base) => {
            Ok(coerce::ideal(base, &ring_of(base, base), control)?.power(size, control)?.into())
        }
        _ => Ok(coerce::number(base)
            .map_err(|_| Error::invalid(format!("{} has no powers", base.kind())))?
            .pow(size)?
            .into()),
    }
}
