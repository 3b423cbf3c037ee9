//! Arithmetic, comparison and indexing, for every kind of value.

use super::coerce::{self, expected};
use crate::algebra::number::IBig;
use crate::algebra::text::brief;
use crate::algebra::{
    Coefficients, Field, Matrix, Monomial, Polynomial, Rational, Ring, Sum, Vector,
};
use crate::control::{Control, Error, Result, limits};
use crate::render::Value;
use std::cmp::Ordering;

fn undefined(verb: &str, a: &Value, b: &Value) -> Error {
    let error = Error::invalid(format!("cannot {verb} {} and {}", a.kind(), b.kind()));
    match a {
        Value::Function(function) => {
            error.with_hint(format!("a function is called with brackets: {}(…)", function.name))
        }
        _ if matches!(a, Value::Near(_)) || matches!(b, Value::Near(_)) => {
            error.with_hint("re(z) and im(z) give the parts of an approximation")
        }
        _ => error,
    }
}

fn ring_of(a: &Value, b: &Value) -> Ring {
    coerce::ring_among([a, b]).cloned().unwrap_or_else(|| Ring::scalars(Field::Rationals))
}

fn is_scalar(value: &Value) -> bool {
    matches!(value, Value::Number(_) | Value::Polynomial(_)) || coerce::number(value).is_ok()
}

fn is_module(value: &Value) -> bool {
    matches!(value, Value::Module(_) | Value::Basis(_))
}

/// Two values that are numbers and belong to no ring.
fn numbers(a: &Value, b: &Value) -> Option<(Rational, Rational)> {
    let bare = |value: &Value| {
        if let Value::Number(_) | Value::Near(_) = value {
            coerce::number(value).ok()
        } else {
            None
        }
    };
    bare(a).zip(bare(b))
}

fn checked(number: Rational) -> Result<Value> {
    Rational::check_size(number.bits()).map(|()| number.into())
}

pub(super) fn negate(value: &Value, control: &Control) -> Result<Value> {
    match value {
        Value::Polynomial(f) => Ok(f.neg().into()),
        Value::Vector(_) | Value::Matrix(_) => multiply(&(-1i64).into(), value, control),
        _ => Ok((-&coerce::number(value)
            .map_err(|_| Error::invalid(format!("cannot subtract or negate {}", value.kind())))?)
            .into()),
    }
}

fn add(a: &Value, b: &Value, control: &Control) -> Result<Value> {
    if let Some((a, b)) = numbers(a, b) {
        return checked(&a + &b);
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
        (Value::Vector(v), Value::Vector(_)) => Value::element(
            coerce::vector(a, ring, control)?.element.add(&coerce::element(
                b,
                ring,
                Some(v.rank),
                control,
            )?),
            Some(v.rank),
        ),
        (Value::Matrix(_), Value::Matrix(_)) => {
            coerce::matrix(a, ring, control)?.add(&coerce::matrix(b, ring, control)?)?.into()
        }
        _ if is_module(a) || is_module(b) => {
            coerce::module(a, ring, control)?.sum(&coerce::module(b, ring, control)?)?.into()
        }
        _ if is_scalar(a) && is_scalar(b) => {
            coerce::polynomial(a, ring, control)?.add(&coerce::polynomial(b, ring, control)?).into()
        }
        _ => return Err(undefined("add", a, b)),
    })
}

/// Polynomials are added all at once, so that a long sum takes n·log n steps.
pub(super) fn sum(values: Vec<Value>, control: &Control) -> Result<Value> {
    if values.iter().all(is_scalar)
        && let Some(ring) = coerce::ring_among(&values)
    {
        let mut sum = Sum::new(ring, control);
        values
            .iter()
            .try_for_each(|value| sum.add(coerce::polynomial(value, ring, control)?.terms()))?;
        return Ok(sum.finish()?.into());
    }
    let mut values = values.into_iter();
    let first = values.next().unwrap_or(0i64.into());
    values
        .try_fold(first, |total, value| control.check().and_then(|()| add(&total, &value, control)))
}

pub(super) fn multiply(a: &Value, b: &Value, control: &Control) -> Result<Value> {
    if let Some((a, b)) = numbers(a, b) {
        Rational::check_size((a.bits() + b.bits()) / 2)?;
        return checked(&a * &b);
    }
    let ring = &ring_of(a, b);
    let (polynomial, matrix) = (
        |value| coerce::polynomial(value, ring, control),
        |value| coerce::matrix(value, ring, control),
    );
    Ok(match (a, b) {
        (Value::Matrix(_), Value::Matrix(_)) => matrix(a)?.mul(&matrix(b)?, control)?.into(),
        (Value::Matrix(_), Value::Vector(v)) => {
            let column =
                Matrix::from_columns(ring, v.rank, &[coerce::vector(b, ring, control)?.element]);
            Vector::from_entries(ring, matrix(a)?.mul(&column, control)?.entries()).into()
        }
        (Value::Vector(_), Value::Matrix(m)) => multiply(&m.transpose().into(), a, control)?,
        (Value::Vector(_) | Value::Matrix(_), _) if is_scalar(b) => multiply(b, a, control)?,
        (_, Value::Vector(v)) if is_scalar(a) => Value::element(
            polynomial(a)?.mul(&coerce::vector(b, ring, control)?.element, control)?,
            Some(v.rank),
        ),
        (_, Value::Matrix(_)) if is_scalar(a) => {
            polynomial(a).and_then(|f| matrix(b)?.map(ring, |entry| entry.mul(&f, control)))?.into()
        }
        _ if is_scalar(a) && is_scalar(b) => polynomial(a)?.mul(&polynomial(b)?, control)?.into(),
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

fn divide(a: &Value, b: &Value, control: &Control) -> Result<Value> {
    if let Some((a, b)) = numbers(a, b) {
        return if b.is_zero() {
            Err(Error::invalid("division by zero"))
        } else {
            checked(&a / &b)
        };
    }
    let ring = &ring_of(a, b);
    if let Value::Ring(_) = a {
        return Ok(coerce::ideal(b, ring, control)?.quotient_ring(control)?.into());
    }
    if !is_scalar(b) || !(is_scalar(a) || matches!(a, Value::Vector(_) | Value::Matrix(_))) {
        return Err(undefined("divide", a, b));
    }
    let divisor = coerce::polynomial(b, ring, control)?;
    if divisor.is_zero() {
        return Err(Error::invalid(format!("division by zero in {}", ring.field())));
    }
    if let Some(constant) = divisor.as_constant() {
        return multiply(a, &ring.constant(ring.field().inv(&constant)).into(), control);
    }
    let dividend = coerce::polynomial(a, ring, control)?;
    let principal = crate::ideal::Module::ideal(ring, [divisor.clone()]);
    let quotient = match dividend.exact_quotient(&divisor, control)? {
        None if ring.is_quotient() && principal.contains(&dividend, control)? => {
            principal.lift(std::slice::from_ref(&dividend), control)?.pop()
        }
        quotient => quotient,
    };
    quotient.map(Value::from).ok_or_else(|| {
        Error::invalid(format!("{} is not divisible by {}", brief(&dividend), brief(&divisor)))
            .with_hint("divide(f, [g]) gives the quotient and the remainder")
    })
}

/// The remainder of numbers, with the sign of the divisor.
fn modulo(a: &Value, b: &Value, control: &Control) -> Result<Value> {
    let (x, y) = numbers(a, b).ok_or_else(|| {
        Error::invalid("% is for numbers").with_hint("normal_form(f, I) reduces a polynomial")
    })?;
    Ok((&x - &(&y * &coerce::number(&divide(a, b, control)?)?.floor().into())).into())
}

pub(super) fn power(base: &Value, exponent: &Value, control: &Control) -> Result<Value> {
    let signed = coerce::integer(exponent).map_err(|error| match error {
        Error::TooLarge(_) => Error::too_large("the exponent", limits::EXPONENT),
        _ => expected("an integer as the exponent", exponent),
    })?;
    let size = signed.unsigned_abs();
    match base {
        _ if signed < 0 && is_scalar(base) => {
            power(&divide(&1i64.into(), base, control)?, &size.into(), control)
        }
        _ if signed < 0 => Err(Error::invalid(format!("{} has no negative powers", base.kind()))),
        Value::Polynomial(f) => Ok(f.pow(size, control)?.into()),
        Value::Matrix(matrix) => Ok(matrix.pow(size, control)?.into()),
        _ if is_module(base) => {
            Ok(coerce::ideal(base, &ring_of(base, base), control)?.power(size, control)?.into())
        }
        _ => Ok(coerce::number(base)
            .map_err(|_| Error::invalid(format!("{} has no powers", base.kind())))?
            .pow(size)?
            .into()),
    }
}

/// A product from left to right. A run of powers of variables is gathered into one monomial.
#[derive(Default)]
pub(super) struct Product {
    value: Option<Value>,
    monomial: Option<(Ring, Vec<u64>)>,
    /// Whether the value is a ring that a division made.
    pub made_a_ring: bool,
}

impl Product {
    pub fn apply(
        &mut self,
        operator: char,
        base: Value,
        exponent: Option<Value>,
        control: &Control,
    ) -> Result<()> {
        if let ('*', Value::Polynomial(f)) = (operator, &base)
            && let Some(v) = f.as_variable()
            && let Ok(exponent) = exponent.as_ref().map_or(Ok(1), coerce::natural)
            && !f.ring().is_quotient()
            && self.monomial.as_ref().is_none_or(|(ring, _)| ring == f.ring())
        {
            let (_, exponents) =
                self.monomial.get_or_insert_with(|| (f.ring().clone(), vec![0; f.ring().arity()]));
            exponents[v] = exponents[v].saturating_add(exponent);
            return Ok(());
        }
        self.flush(control)?;
        let factor =
            exponent.map_or(Ok(base.clone()), |exponent| power(&base, &exponent, control))?;
        self.made_a_ring = operator == '/';
        self.value = Some(match (&self.value, operator) {
            (None, _) => factor,
            (Some(value), '*') => multiply(value, &factor, control)?,
            (Some(value), '/') => divide(value, &factor, control)?,
            (Some(value), _) => modulo(value, &factor, control)?,
        });
        Ok(())
    }

    fn flush(&mut self, control: &Control) -> Result<()> {
        let Some((ring, exponents)) = self.monomial.take() else { return Ok(()) };
        let monomial = Monomial::checked(0, exponents.iter().copied())?;
        self.value = Some(match &self.value {
            None => ring.monomial(monomial).into(),
            Some(Value::Number(number)) => {
                Polynomial::term(&ring, ring.field().rational(number)?, monomial).into()
            }
            Some(value) => multiply(value, &ring.monomial(monomial).into(), control)?,
        });
        Ok(())
    }

    pub fn finish(mut self, control: &Control) -> Result<Value> {
        self.flush(control).map(|()| self.value.unwrap_or(1i64.into()))
    }
}

pub(super) fn equal(a: &Value, b: &Value, control: &Control) -> Result<bool> {
    control.check()?;
    let ring = || ring_of(a, b);
    Ok(match (a, b) {
        (Value::Number(a), Value::Number(b)) => a == b,
        (Value::Near(a), Value::Near(b)) => a == b,
        (Value::Near(_), _) | (_, Value::Near(_)) => false,
        (Value::Nothing, Value::Nothing) => true,
        (Value::Bool(a), Value::Bool(b)) => a == b,
        (Value::Text(a), Value::Text(b)) => a == b,
        (Value::Field(a), Value::Field(b)) => a == b,
        (Value::Ring(a), Value::Ring(b)) => a == b,
        (Value::Series(a), Value::Series(b)) => a == b,
        (Value::Map(a), Value::Map(b)) => a == b,
        (Value::Betti(a), Value::Betti(b)) => a == b,
        (Value::Vector(_), Value::Vector(_)) => {
            coerce::vector(a, &ring(), control)? == coerce::vector(b, &ring(), control)?
        }
        (Value::Matrix(_), Value::Matrix(_)) => {
            coerce::matrix(a, &ring(), control)? == coerce::matrix(b, &ring(), control)?
        }
        (Value::List(_), Value::List(_) | Value::Basis(_)) | (Value::Basis(_), Value::List(_)) => {
            let (a, b) = (coerce::items(a, control)?, coerce::items(b, control)?);
            a.len() == b.len()
                && a.iter()
                    .zip(b.iter())
                    .map(|(a, b)| equal(a, b, control))
                    .find(|same| *same != Ok(true))
                    .unwrap_or(Ok(true))?
        }
        (Value::Vector(v), zero @ Value::Number(_))
        | (zero @ Value::Number(_), Value::Vector(v))
            if coerce::integer(zero) == Ok(0) =>
        {
            v.element.is_zero()
        }
        _ if is_scalar(a) && is_scalar(b) => {
            coerce::polynomial(a, &ring(), control)? == coerce::polynomial(b, &ring(), control)?
        }
        _ if is_module(a) || is_module(b) => coerce::module(a, &ring(), control)?
            .equals(&coerce::module(b, &ring(), control)?, control)?,
        _ => coerce::order(a)
            .and_then(|a| Ok(a == coerce::order(b)?))
            .map_err(|_| undefined("compare", a, b))?,
    })
}

/// Numbers by size, polynomials by their monomials and then coefficients, lists item by item.
pub(super) fn ordering(a: &Value, b: &Value, control: &Control) -> Result<Ordering> {
    control.check()?;
    let parts = |value: &Value| {
        if let Value::Near(near) = value {
            Ok(near.parts())
        } else {
            coerce::number(value).map(|re| [re, Rational::ZERO])
        }
    };
    match (a, b, parts(a).ok().zip(parts(b).ok())) {
        (.., Some((a, b))) => Ok(a.cmp(&b)),
        (Value::Text(a), Value::Text(b), _) => Ok(a.cmp(b)),
        (Value::List(a), Value::List(b), _) => {
            let mut verdicts = a.items.iter().zip(&b.items).map(|(a, b)| ordering(a, b, control));
            verdicts
                .find(|verdict| *verdict != Ok(Ordering::Equal))
                .unwrap_or(Ok(a.items.len().cmp(&b.items.len())))
        }
        _ if is_scalar(a) && is_scalar(b) => {
            let ring = ring_of(a, b);
            let (f, g) =
                (coerce::polynomial(a, &ring, control)?, coerce::polynomial(b, &ring, control)?);
            if let Some((a, b)) = f.as_constant().zip(g.as_constant()) {
                return Ok(ring.field().compare(&a, &b));
            }
            let mut verdicts = f.terms().iter().zip(g.terms()).map(|(s, t)| {
                ring.order()
                    .compare(&s.monomial, &t.monomial)
                    .then_with(|| ring.field().compare(&s.coefficient, &t.coefficient))
            });
            Ok(verdicts
                .find(|verdict| verdict.is_ne())
                .unwrap_or(f.terms().len().cmp(&g.terms().len())))
        }
        _ => Err(undefined("order", a, b)),
    }
}

fn contains(item: &Value, container: &Value, control: &Control) -> Result<bool> {
    let ring = || ring_of(container, item);
    match container {
        Value::Subalgebra(algebra) => {
            Ok(algebra.express(&coerce::polynomial(item, &ring(), control)?, control)?.is_some())
        }
        _ if is_module(container) => {
            let module = coerce::module(container, &ring(), control)?;
            module.contains(&coerce::element(item, module.ring(), module.rank(), control)?, control)
        }
        _ => coerce::items(container, control)?
            .iter()
            .map(|own| equal(item, own, control))
            .find(|same| *same != Ok(false))
            .unwrap_or(Ok(false)),
    }
}

pub(super) fn compare(operator: &str, a: &Value, b: &Value, control: &Control) -> Result<bool> {
    Ok(match operator {
        "in" => contains(a, b, control)?,
        "==" => equal(a, b, control)?,
        "!=" => !equal(a, b, control)?,
        "<" => ordering(a, b, control)?.is_lt(),
        "<=" => ordering(a, b, control)?.is_le(),
        ">" => ordering(a, b, control)?.is_gt(),
        _ => ordering(a, b, control)?.is_ge(),
    })
}

/// The integers, or the variables of a ring, from one to the other.
pub(super) fn range(first: &Value, last: &Value) -> Result<Box<dyn Iterator<Item = Value>>> {
    if let (Value::Polynomial(f), Value::Polynomial(g)) = (first, last)
        && let Some((first, last)) = f.as_variable().zip(g.as_variable())
    {
        let ring = f.ring().require_same(g.ring()).map(|()| f.ring().clone())?;
        return Ok(Box::new((first..=last).map(move |v| ring.variable(v).into())));
    }
    let integer = |value| {
        coerce::number(value)
            .ok()
            .filter(Rational::is_integer)
            .map(|n| n.floor())
            .ok_or_else(|| expected("an integer", value))
    };
    let first = integer(first)?;
    let count = usize::try_from((integer(last)? - &first + IBig::ONE).max(IBig::ZERO))
        .ok()
        .filter(|&count| count <= limits::LIST_LENGTH);
    let count = count
        .ok_or_else(|| Error::too_large("the range", format!("{} items", limits::LIST_LENGTH)))?;
    Ok(Box::new((0..count).map(move |i| (&first + i).into())))
}

/// `L[i]`, `L[a..b]` and `A[i, j]`.
pub(super) fn index(target: &Value, indices: &[Value], control: &Control) -> Result<Value> {
    let place = |index: &Value, length: usize| match coerce::integer(index)? {
        i if (1..=length as i64).contains(&i) => Ok(i as usize - 1),
        i => Err(Error::invalid(format!(
            "there is no item {i}: the items are numbered from 1 to {length}"
        ))),
    };
    match (target, indices) {
        (Value::Matrix(matrix), [i, j]) => {
            Ok(matrix.get(place(i, matrix.height())?, place(j, matrix.width())?).clone().into())
        }
        (_, [Value::List(several)]) => {
            let items = coerce::items(target, control)?;
            Value::try_list(
                several
                    .items
                    .iter()
                    .map(|i| Ok(items[place(i, items.len())?].clone()))
                    .collect::<Result<Vec<_>>>()?,
            )
        }
        (Value::Basis(basis), [i]) => Ok(Value::element(
            basis.in_ring(&basis.elements[place(i, basis.elements.len())?], control)?,
            basis.rank(),
        )),
        (_, [i]) => coerce::items(target, control)
            .and_then(|items| Ok(items[place(i, items.len())?].clone())),
        _ => Err(Error::invalid(format!("{} takes one index", target.kind()))),
    }
}
