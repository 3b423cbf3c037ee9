//! Equality, order and membership, for every kind of value.

use super::operand::Operand::{self, Element, Fraction, Module};
use super::operators::{Verb, is_module, ring_of, subtract, undefined};
use super::{Relation, coerce, fractions, mismatch};
use crate::value::{Value, any_scalar};
use engine::control::{Control, Error, Result};
use engine::solve::RealParts;
use std::cmp::Ordering;
use std::mem::discriminant;

pub fn equal(a: &Value, b: &Value, control: &Control) -> Result<bool> {
    if let (Value::Number(a), Value::Number(b)) = (a, b) {
        return Ok(a == b);
    }
    control.check()?;
    if let (Value::Irrational(_), _) | (_, Value::Irrational(_)) = (a, b) {
        let numbers = coerce::exact(a, control)?.zip(coerce::exact(b, control)?);
        return numbers.map_or(Ok(false), |(a, b)| a.equals(&b, control));
    }
    let ring = || ring_of(a, b);
    let polynomial = |value| coerce::polynomial(value, &ring(), control);
    let function = |value| fractions::function(value, &ring(), control);
    let vector = |value| coerce::vector(value, &ring(), control);
    let matrix = |value| coerce::matrix(value, &ring(), control);
    let module = |value| coerce::module(value, &ring(), control);
    let is_zero = |value: &Value| matches!(value, Value::Number(number) if number.is_zero());
    // Beside a list, a basis counts as the list of its elements, and elsewhere as their module.
    let are_lists = matches!(
        (a, b),
        (Value::List(_), Value::List(_) | Value::Basis(_)) | (Value::Basis(_), Value::List(_))
    );
    if are_lists {
        return equal_items(&coerce::items(a, control)?, &coerce::items(b, control)?, control);
    }
    Ok(match (Operand::of(a), Operand::of(b)) {
        (Element, Element) => polynomial(a)? == polynomial(b)?,
        (Element | Fraction, Element | Fraction) if fractions::have_root(a, b) => {
            fractions::quotient(&subtract(a, b, control)?, &ring(), control)?.numerator.is_zero()
        }
        (Element | Fraction, Element | Fraction) => function(a)? == function(b)?,
        (Operand::Text(a), Operand::Text(b)) => a == b,
        (Operand::Vector(_), Operand::Vector(_)) => vector(a)? == vector(b)?,
        (Operand::Matrix(_), Operand::Matrix(_)) => matrix(a)? == matrix(b)?,
        (Operand::Vector(v), _) | (_, Operand::Vector(v)) if is_zero(a) || is_zero(b) => {
            v.element.is_zero()
        }
        (Module, _) | (_, Module) => module(a)?.equals(&module(b)?, control)?,
        _ => equal_without_arithmetic(a, b, control)?,
    })
}

fn equal_items(a: &[Value], b: &[Value], control: &Control) -> Result<bool> {
    let mut verdicts = a.iter().zip(b).map(|(a, b)| equal(a, b, control));
    Ok(a.len() == b.len() && verdicts.find(|same| !matches!(same, Ok(true))).unwrap_or(Ok(true))?)
}

/// Equality of two values that no ring has in common.
fn equal_without_arithmetic(a: &Value, b: &Value, control: &Control) -> Result<bool> {
    if let (Value::Equation(a), Value::Equation(b)) = (a, b)
        && !a.is_comparison
        && !b.is_comparison
    {
        return equal_items(&a.sides, &b.sides, control);
    }
    let within_kind = |same: bool| (discriminant(a) == discriminant(b)).then_some(same);
    let verdict = match a {
        Value::Bool(_) | Value::Equation(_) => b.as_truth().map(|b| a.as_truth() == Some(b)),
        Value::Nothing => within_kind(true),
        Value::Markdown(a) => within_kind(matches!(b, Value::Markdown(b) if a == b)),
        Value::Field(a) => within_kind(matches!(b, Value::Field(b) if a == b)),
        Value::Ring(a) => within_kind(matches!(b, Value::Ring(b) if a == b)),
        Value::Series(a) => within_kind(matches!(b, Value::Series(b) if a == b)),
        Value::Map(a) => within_kind(matches!(b, Value::Map(b) if a == b)),
        Value::Betti(a) => within_kind(matches!(b, Value::Betti(b) if a == b)),
        // An order may be given by its name, or by its function.
        Value::Order(_) | Value::Text(_) | Value::Function(_) => {
            coerce::order(a).and_then(|a| Ok(a == coerce::order(b)?)).ok()
        }
        any_scalar!()
        | Value::List(_)
        | Value::Vector(..)
        | Value::Matrix(_)
        | Value::Submodule(_)
        | Value::Basis(_)
        | Value::Subalgebra(_)
        | Value::Group(_)
        | Value::Resolution(_)
        | Value::Document(_) => None,
    };
    verdict.ok_or_else(|| undefined(Verb::Compare, a, b))
}

fn item_by_item(
    a: &[Value],
    b: &[Value],
    compare: impl Fn(&Value, &Value) -> Result<Ordering>,
) -> Result<Ordering> {
    let mut verdicts = a.iter().zip(b).map(|(a, b)| compare(a, b));
    verdicts.find(|verdict| *verdict != Ok(Ordering::Equal)).unwrap_or(Ok(a.len().cmp(&b.len())))
}

/// Numbers by their real and then imaginary parts, polynomials by their monomials and then coefficients,
/// rational functions by their denominators and then numerators, lists item by item.
pub fn ordering(a: &Value, b: &Value, control: &Control) -> Result<Ordering> {
    if let Some((a, b)) = a.as_word().zip(b.as_word()) {
        return Ok(a.cmp(&b));
    }
    control.check()?;
    if let Some((a, b)) = coerce::exact(a, control)?.zip(coerce::exact(b, control)?) {
        return a.compare(&b, RealParts::Exactly, control);
    }
    if let (Value::Irrational(_), Value::Polynomial(..) | Value::RationalFunction(_)) = (a, b) {
        return Ok(Ordering::Less);
    }
    if let (Value::Polynomial(..) | Value::RationalFunction(_), Value::Irrational(_)) = (a, b) {
        return Ok(Ordering::Greater);
    }
    match (Operand::of(a), Operand::of(b)) {
        (Operand::Text(a), Operand::Text(b)) => Ok(a.cmp(b)),
        (Operand::List(a), Operand::List(b)) => item_by_item(a, b, |a, b| ordering(a, b, control)),
        (Element, Element) => {
            let ring = ring_of(a, b);
            let f = coerce::polynomial(a, &ring, control)?;
            let g = coerce::polynomial(b, &ring, control)?;
            let constants = f.as_constant().zip(g.as_constant());
            Ok(constants.map_or_else(|| f.compare(&g), |(a, b)| ring.field().compare(&a, &b)))
        }
        (Element | Fraction, Element | Fraction) => {
            let ring = ring_of(a, b);
            let key = |value| {
                let f = fractions::function(value, &ring, control)?;
                Ok::<_, Error>(Value::list([f.denominator().clone(), f.numerator().clone()]))
            };
            ordering(&key(a)?, &key(b)?, control)
        }
        (Module, Module) => {
            Err(undefined(Verb::Order, a, b)
                .with_hint("I ⊆ J and is_subset(I, J) test for inclusion"))
        }
        _ => Err(undefined(Verb::Order, a, b)),
    }
}

fn contains(item: &Value, container: &Value, control: &Control) -> Result<bool> {
    let ring = || ring_of(container, item);
    if let Value::Subalgebra(algebra) = container {
        let element = coerce::polynomial(item, &ring(), control)?;
        return Ok(algebra.express(&element, control)?.is_some());
    }
    if is_module(container) {
        let module = coerce::module(container, &ring(), control)?;
        let element = coerce::element(item, module.ring(), module.rank(), control)?;
        return module.contains(&element, control);
    }
    let members = coerce::items(container, control)?;
    control.check()?;
    for member in members.iter() {
        let by_words = item.as_word().zip(member.as_word()).map(|(a, b)| Ok(a == b));
        if by_words.unwrap_or_else(|| equal(item, member, control))? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Two lists could be meant as sets, so one side has to be an ideal or a submodule.
fn is_subset(a: &Value, b: &Value, control: &Control) -> Result<bool> {
    if !is_module(a) && !is_module(b) {
        let message = format!("⊆ compares ideals, but these are {} and {}", a.kind(), b.kind());
        let hint = "write ⟨f, g⟩ or ideal(L) for an ideal, and all([a in M for a in L]) for lists";
        return Err(Error::invalid(message).with_hint(hint));
    }
    let ring = ring_of(a, b);
    coerce::module(a, &ring, control)?.is_subset(&coerce::module(b, &ring, control)?, control)
}

/// Which polynomials that are not constant may be compared.
#[derive(Clone, Copy, PartialEq)]
pub enum Ranked {
    /// `<` and its kin compare monomials, by the ring's order.
    Monomials,
    /// `min` and `max` compare all polynomials, as a sorted list has them.
    Polynomials,
}

/// The error for a scalar that is no real number.
fn no_size(value: &Value) -> Error {
    let Value::Polynomial(f, _) = value else { return no_truth_value() };
    let Some(constant) = f.as_constant() else { return no_truth_value() };
    if constant.as_function().is_some() {
        return Error::invalid("a function of the parameters has no size to compare")
            .with_hint("give the parameters values first, with subs");
    }
    let field = f.field().constants();
    let roots =
        "its generator stands for any root of its polynomial; solve over QQ gives real numbers";
    let hint = if field.is_finite() { mismatch::RESIDUE_HINT } else { roots };
    Error::invalid(format!("an element of {field} has no size to compare")).with_hint(hint)
}

fn no_truth_value() -> Error {
    Error::invalid("an inequality with a polynomial or a rational function has no truth value")
        .with_hint(format!(
            "give the variables values with subs, or compare two monomials, as in lm(f) < lm(g); {}",
            mismatch::RELATIONS_HINT
        ))
}

/// The verdict for `<`, `min` and `max`. Every scalar has a place in a sorted list, but only a real
/// number has a size. Lists go item by item.
pub fn inequality(a: &Value, b: &Value, ranked: Ranked, control: &Control) -> Result<Ordering> {
    if let (Value::Number(_), Value::Number(_)) = (a, b) {
        return ordering(a, b, control);
    }
    if let (Value::List(a), Value::List(b)) = (a, b) {
        return item_by_item(&a.items, &b.items, |a, b| inequality(a, b, ranked, control));
    }
    let is_ranked = |value: &Value| {
        let Value::Polynomial(f, _) = value else { return false };
        let is_monomial = f.len() == 1 && f.lc().is_one();
        f.as_constant().is_none() && (ranked == Ranked::Polynomials || is_monomial)
    };
    // The 1 of a ring is the least in a list of monomials.
    let is_one = |value: &Value| {
        ranked == Ranked::Polynomials
            && matches!(value, Value::Polynomial(f, _) if f.as_constant().is_some_and(|c| c.is_one()))
    };
    let are_ranked = is_ranked(a) && (is_ranked(b) || is_one(b)) || is_one(a) && is_ranked(b);
    if are_ranked || !a.is_scalar() || !b.is_scalar() {
        return ordering(a, b, control);
    }
    let real = |value: &Value| {
        coerce::require_real(coerce::exact(value, control)?.ok_or_else(|| no_size(value))?, control)
    };
    real(a)?.compare(&real(b)?, RealParts::Exactly, control)
}

pub fn compare(relation: Relation, a: &Value, b: &Value, control: &Control) -> Result<bool> {
    let by_size = || inequality(a, b, Ranked::Monomials, control);
    Ok(match relation {
        Relation::In => contains(a, b, control)?,
        Relation::NotIn => !contains(a, b, control)?,
        Relation::Subset => is_subset(a, b, control)?,
        Relation::Superset => is_subset(b, a, control)?,
        Relation::Equal => equal(a, b, control)?,
        Relation::NotEqual => !equal(a, b, control)?,
        Relation::Less => by_size()?.is_lt(),
        Relation::LessOrEqual => by_size()?.is_le(),
        Relation::Greater => by_size()?.is_gt(),
        Relation::GreaterOrEqual => by_size()?.is_ge(),
    })
}
