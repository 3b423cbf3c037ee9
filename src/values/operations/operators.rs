//! Arithmetic, for every kind of value.

use super::coerce::{self, expected};
use super::constants::of_constants;
use super::joining::{are_joined, join};
use super::operand::Operand::{self, Element, Fraction, Module};
use super::{fractions, mismatch};
use crate::value::{Value, any_setting, any_structure, no_mathematics};
use engine::algebra::number::IBig;
use engine::algebra::text::brief;
use engine::algebra::{
    Coefficients, Field, Matrix, Polynomial, Rational, RationalFunction, Ring, Sum, Vector,
};
use engine::control::{Control, Error, Result, limits};
use engine::ideal::Submodule;
use engine::solve::Algebraic;

/// What was tried with two values.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Verb {
    Add,
    Multiply,
    Divide,
    Intersect,
    Compare,
    Order,
}

/// The error for two values whose kinds do not allow an operation.
pub(crate) fn undefined(verb: Verb, a: &Value, b: &Value) -> Error {
    let word = match verb {
        Verb::Add => "add",
        Verb::Multiply => "multiply",
        Verb::Divide => "divide",
        Verb::Intersect => "intersect",
        Verb::Compare => "compare",
        Verb::Order => "order",
    };
    let error = Error::invalid(format!("cannot {word} {} and {}", a.kind(), b.kind()));
    let is_arithmetic = !matches!(verb, Verb::Compare | Verb::Order);
    if let (Value::Function(function), _) | (_, Value::Function(function)) = (a, b) {
        let name = &function.name;
        if function.is_anonymous {
            return error.with_hint(mismatch::ANONYMOUS_HINT);
        }
        let example = function.usage.map(|usage| format!("; {}", usage.hint())).unwrap_or_default();
        let message =
            format!("{name} is a function, and needs round brackets around its arguments");
        Error::invalid(message).with_hint(format!("write {name}(…){example}"))
    } else if verb != Verb::Compare
        && let (Value::Equation(_), _) | (_, Value::Equation(_)) = (a, b)
    {
        error.with_hint("lhs(E) and rhs(E) are the sides of an equation")
    } else if let (Value::Surd(surd), _) | (_, Value::Surd(surd)) = (a, b) {
        mismatch::misplaced_root(surd)
    } else if verb == Verb::Divide && is_module(b) {
        error.with_hint(
            "quotient(I, J) is the colon ideal, R / I a ring, and normal_form(f, I) a remainder",
        )
    } else if is_arithmetic && let (Value::List(_), _) | (_, Value::List(_)) = (a, b) {
        error.with_hint("work on each item, as in [2a for a in L], or make a vector(…) or an ideal(…) of the list")
    } else {
        error
    }
}

pub(crate) fn ring_of(a: &Value, b: &Value) -> Ring {
    coerce::ring_among([a, b]).cloned().unwrap_or_else(coerce::rational_numbers)
}

/// Whether the value is a number or a polynomial.
pub fn is_element(value: &Value) -> bool {
    matches!(Operand::of(value), Element)
}

pub fn is_module(value: &Value) -> bool {
    matches!(Operand::of(value), Module)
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
    let refusal = || Error::invalid(format!("cannot subtract or negate {}", value.kind()));
    match value {
        Value::Number(number) => Ok((-number).into()),
        Value::Polynomial(f, _) => Ok(f.neg().into()),
        Value::RationalFunction(f) => Ok(f.neg().into()),
        Value::Vector(..) | Value::Matrix(_) | Value::Irrational(_) | Value::Surd(_) => {
            multiply(&(-1i64).into(), value, control)
        }
        Value::Submodule(_) | Value::Basis(_) => {
            Err(refusal().with_hint("saturate(I, J) removes the zeros of J from those of I"))
        }
        Value::List(_)
        | Value::Equation(_)
        | any_setting!()
        | any_structure!()
        | no_mathematics!() => Err(refusal()),
    }
}

fn add(a: &Value, b: &Value, control: &Control) -> Result<Value> {
    if let Some((a, b)) = numbers(a, b) {
        return checked(a + b);
    }
    let ring = &ring_of(a, b);
    let polynomial = |value| coerce::polynomial(value, ring, control);
    let function = |value| fractions::function(value, ring, control);
    let quotient = |value| fractions::quotient(value, ring, control);
    let matrix = |value| coerce::matrix(value, ring, control);
    let module = |value| coerce::module(value, ring, control);
    Ok(match (Operand::of(a), Operand::of(b)) {
        (Operand::Vector(v), Operand::Vector(w)) => {
            let [f, g] = [a, b].map(|value| coerce::element(value, ring, Some(v.rank), control));
            if v.shifts.is_some() { v } else { w }.with_element(f?.add(&g?)).into()
        }
        (Operand::Matrix(_), Operand::Matrix(_)) => matrix(a)?.add(&matrix(b)?)?.into(),
        (Module, _) | (_, Module) => module(a)?.sum(&module(b)?)?.into(),
        (Element, Element) => polynomial(a)?.add(&polynomial(b)?).into(),
        (Element | Fraction, Element | Fraction) if fractions::have_root(a, b) => {
            fractions::simplified(quotient(a)?.add(&quotient(b)?, control)?, control)?
        }
        (Element | Fraction, Element | Fraction) => {
            function(a)?.add(&function(b)?, control)?.into()
        }
        _ => return Err(undefined(Verb::Add, a, b)),
    })
}

/// Polynomials are added all at once, so that a long sum takes n·log n steps.
pub fn sum(values: Vec<Value>, control: &Control) -> Result<Value> {
    if let [a, b] = &values[..] {
        if let Some((a, b)) = numbers(a, b) {
            return control.check().and_then(|()| checked(a + b));
        }
        if let Some(sum) = of_constants([a, b], Field::add) {
            return Ok(sum);
        }
    }
    if let Some(numbers) = with_irrational(&values, control)? {
        return Ok(Algebraic::sum(&numbers, control)?.into());
    }
    if values.iter().all(is_element)
        && let Some(ring) = coerce::ring_among(&values)
    {
        let mut sum = Sum::new(ring, control);
        values.iter().try_for_each(|value| sum.add(&coerce::polynomial(value, ring, control)?))?;
        return Ok(sum.finish()?.into());
    }
    let mut values = values.into_iter();
    let first = values.next().unwrap_or(0i64.into());
    values.try_fold(first, |mut total, value| {
        control.check()?;
        match are_joined(&total, &value) {
            true => join(&mut total, &value, control).map(|()| total),
            false => add(&total, &value, control),
        }
    })
}

pub(crate) fn subtract(a: &Value, b: &Value, control: &Control) -> Result<Value> {
    sum(vec![a.clone(), negate(b, control)?], control)
}

pub fn multiply(a: &Value, b: &Value, control: &Control) -> Result<Value> {
    if let Some((a, b)) = numbers(a, b) {
        Rational::check_size((a.bits() + b.bits()) / 2)?;
        return checked(a * b);
    }
    if let Some(product) = of_constants([a, b], Field::mul) {
        return Ok(product);
    }
    if let Some([a, b]) = with_irrational([a, b], control)?.as_deref() {
        return Ok(a.mul(b, control)?.into());
    }
    let ring = &ring_of(a, b);
    let polynomial = |value| coerce::polynomial(value, ring, control);
    let function = |value| fractions::function(value, ring, control);
    let quotient = |value| fractions::quotient(value, ring, control);
    let matrix = |value| coerce::matrix(value, ring, control);
    Ok(match (Operand::of(a), Operand::of(b)) {
        (Operand::Matrix(_), Operand::Matrix(_)) => matrix(a)?.mul(&matrix(b)?, control)?.into(),
        (Operand::Matrix(_), Operand::Vector(v)) => {
            let column =
                Matrix::from_columns(ring, v.rank, &[coerce::vector(b, ring, control)?.element]);
            Vector::from_entries(ring, matrix(a)?.mul(&column, control)?.entries()).into()
        }
        (Operand::Vector(_), Operand::Matrix(m)) => multiply(&m.transpose().into(), a, control)?,
        (Operand::Vector(_) | Operand::Matrix(_), Element) => multiply(b, a, control)?,
        (Element, Operand::Vector(v)) => {
            let element = coerce::vector(b, ring, control)?.element;
            v.with_element(polynomial(a)?.mul(&element, control)?).into()
        }
        (Element, Operand::Matrix(_)) => {
            polynomial(a).and_then(|f| matrix(b)?.scaled(&f, control))?.into()
        }
        (Element, Element) => polynomial(a)?.mul(&polynomial(b)?, control)?.into(),
        (Element | Fraction, Element | Fraction) if fractions::have_root(a, b) => {
            fractions::simplified(quotient(a)?.mul(&quotient(b)?, control)?, control)?
        }
        (Element | Fraction, Element | Fraction) => {
            function(a)?.mul(&function(b)?, control)?.into()
        }
        (Module | Element, Module | Element) => {
            match (coerce::module(a, ring, control)?, coerce::module(b, ring, control)?) {
                (module, ideal) | (ideal, module) if ideal.rank().is_none() => {
                    module.product(&ideal, control)?.into()
                }
                _ => return Err(undefined(Verb::Multiply, a, b)),
            }
        }
        _ => return Err(undefined(Verb::Multiply, a, b)),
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
    match (Operand::of(a), Operand::of(b)) {
        (Element | Fraction | Operand::Vector(_) | Operand::Matrix(_), Element) => {
            divide_by_element(a, b, ring, control)
        }
        (Element | Fraction | Operand::Vector(_) | Operand::Matrix(_), Fraction) => {
            multiply(a, &fractions::inverse(b, ring, control)?, control)
        }
        _ => Err(undefined(Verb::Divide, a, b)),
    }
}

fn divide_by_element(a: &Value, b: &Value, ring: &Ring, control: &Control) -> Result<Value> {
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
        let quotient = fractions::quotient(a, ring, control)?.mul(&inverse, control)?;
        return fractions::simplified(quotient, control);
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
    let divisor = brief(divisor);
    let message = format!(
        "{divisor} is a zero divisor in this quotient ring, so a quotient by it is not unique"
    );
    Err(Error::invalid(message)
        .with_hint("lift(f, ideal(g)) gives one q with f = q*g, if there is any"))
}

fn real_operands(operands: [&Value; 2], hint: &str, control: &Control) -> Result<[Value; 2]> {
    let [a, b] =
        operands.map(|value| coerce::real(value, control).map_err(|error| error.with_hint(hint)));
    Ok([a?.into(), b?.into()])
}

/// The quotient of real numbers, rounded down.
pub(crate) fn floor_quotient(a: &Value, b: &Value, control: &Control) -> Result<Value> {
    if let Some((a, b)) = numbers(a, b).filter(|(_, b)| !b.is_zero()) {
        return checked(a.floor_quotient(b).into());
    }
    let hint = "// is for numbers; divide(f, [g]) gives a quotient of polynomials, and a comment begins with #";
    let [a, b] = &real_operands([a, b], hint, control)?;
    Ok(floor(&divide(a, b, control)?, control)?.into())
}

/// The remainder a - (a // b)·b of real numbers, which has the sign of the divisor.
pub(crate) fn remainder(a: &Value, b: &Value, control: &Control) -> Result<Value> {
    if let Some((a, b)) = numbers(a, b).filter(|(_, b)| !b.is_zero()) {
        return checked(a.remainder(b));
    }
    let hint = "% is for numbers; normal_form(f, I) reduces a polynomial, and integer(c) gives a residue as an integer";
    let [a, b] = &real_operands([a, b], hint, control)?;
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
    let Some(ring) = coerce::ring_among(operands.iter().filter(|value| is_module(value))) else {
        let error = undefined(Verb::Intersect, &operands[0], &operands[1]);
        return Err(error.with_hint("∩ is for ideals, as in ⟨x⟩ ∩ ⟨y, z⟩"));
    };
    let first = coerce::module(&operands[0], ring, control)?;
    let meet =
        |meet: Submodule, other| meet.intersection(&coerce::module(other, ring, control)?, control);
    Ok(operands[1..].iter().try_fold(first, meet)?.into())
}

pub fn power(base: &Value, exponent: &Value, control: &Control) -> Result<Value> {
    let signed = coerce::integer(exponent).map_err(|error| wrong_exponent(&error, exponent))?;
    let size = signed.unsigned_abs();
    if signed < 0 {
        return if let Value::Matrix(matrix) = base {
            Ok(super::inversion::inverse(matrix, control)?.pow(size, control)?.into())
        } else if base.is_scalar() {
            power(&divide(&1i64.into(), base, control)?, &size.into(), control)
        } else {
            Err(Error::invalid(format!("{} has no negative powers", base.kind())))
        };
    }
    match base {
        Value::Number(number) => Ok(number.pow(size)?.into()),
        Value::Polynomial(f, _) => Ok(f.pow(size, control)?.into()),
        Value::RationalFunction(f) => Ok(f.pow(size, control)?.into()),
        Value::Surd(surd) => fractions::simplified(surd.pow(size, control)?, control),
        Value::Irrational(number) => {
            Ok(Algebraic::Irrational(number.clone()).formula().pow(size)?.value(control)?.into())
        }
        Value::Matrix(matrix) => Ok(matrix.pow(size, control)?.into()),
        Value::Submodule(_) | Value::Basis(_) => {
            Ok(coerce::ideal(base, &ring_of(base, base), control)?.power(size, control)?.into())
        }
        Value::Ring(_) => Err(Error::invalid("a ring has no powers").with_hint(
            "a free module needs no name: submodule(vector(x, y)) lies in that of rank 2",
        )),
        Value::List(_)
        | Value::Vector(..)
        | Value::Equation(_)
        | Value::Field(_)
        | Value::Order(_)
        | any_structure!()
        | no_mathematics!() => Err(Error::invalid(format!("{} has no powers", base.kind()))),
    }
}

fn wrong_exponent(cause: &Error, exponent: &Value) -> Error {
    let error = expected("an integer as the exponent", exponent);
    if let Error::TooLarge(_) = cause {
        Error::too_large("the exponent", limits::EXPONENT)
    } else if is_module(exponent) {
        error.with_hint("** is a power, and I * J the product")
    } else if let Value::Number(_) = exponent {
        error.with_hint("solve and plot take sqrt(2); any other root is a variable with an equation, as in r^2 = x, or the generator of a number field such as QQ(w, w^2 - 2)")
    } else {
        error
    }
}
