//! The images of values under a map of polynomials.

use super::{coerce, comparison, equations, fractions, operators};
use crate::value::{Value, any_setting, any_structure, no_mathematics};
use engine::algebra::number::IBig;
use engine::algebra::{Polynomial, RationalFunction, Ring, Vector};
use engine::control::{Control, Result, TryVec};
use engine::solve::Surd;

/// The image of a polynomial is any scalar.
type Map<'a, Image = Value> = &'a dyn Fn(&Polynomial) -> Result<Image>;

fn quotient(above: &Value, below: &Value, control: &Control) -> Result<Value> {
    if comparison::equal(below, &0i64.into(), control)? {
        return Err(equations::pole());
    }
    operators::divide(above, below, control)
}

fn of_surd(surd: &Surd, map: Map, control: &Control) -> Result<Value> {
    let part = |(radicand, f): &(IBig, Polynomial)| {
        let root = Surd::root(&radicand.clone().into(), control)?;
        operators::multiply(&fractions::simplified(root.into(), control)?, &map(f)?, control)
    };
    operators::sum(surd.parts().iter().map(part).try_vec()?, control)
}

/// The value with `map` applied to each polynomial in it, which takes it to `target`.
pub fn transported(value: &Value, target: &Ring, map: Map, control: &Control) -> Result<Value> {
    let polynomial = |f: &Polynomial| coerce::polynomial(&map(f)?, target, control);
    let within = |item: &Value| transported(item, target, map, control);
    Ok(match value {
        Value::Polynomial(f, _) => map(f)?,
        Value::RationalFunction(f) => {
            let [above, below] = f.integral_parts(control)?;
            quotient(&map(&above)?, &map(&below)?, control)?
        }
        Value::Surd(fraction) => {
            let above = of_surd(&fraction.numerator, map, control)?;
            quotient(&above, &of_surd(&fraction.denominator, map, control)?, control)?
        }
        Value::Equation(equation) => equations::image(equation, &within, control)?,
        Value::Vector(vector, _) => {
            let entries = vector.entries().iter().map(polynomial).try_vec()?;
            vector.with_element(Vector::from_entries(target, &entries).element).into()
        }
        Value::Matrix(matrix) => matrix.map(target, polynomial)?.into(),
        Value::List(_) => Value::try_list(coerce::list_of(value, control, within)?)?,
        Value::Submodule(module) => {
            module.mapped(target, |f| element(f, target, &polynomial))?.into()
        }
        Value::Basis(basis) => within(&basis.module(control)?.into())?,
        // A rational number becomes a constant, and the others get the error of that conversion.
        Value::Number(_)
        | Value::Irrational(_)
        | any_setting!()
        | any_structure!()
        | no_mathematics!() => coerce::polynomial(value, target, control)?.into(),
    })
}

/// An element of a free module, entry by entry.
fn element(f: &Polynomial, target: &Ring, map: Map<Polynomial>) -> Result<Polynomial> {
    if f.rank() <= 1 {
        return map(f);
    }
    let entries = f.entries(f.rank()).iter().map(map).try_vec()?;
    Ok(Vector::from_entries(target, &entries).element)
}

/// The value in `target`, by names. A variable may be a parameter there, and a parameter a variable.
pub fn moved(f: &Polynomial, target: &Ring, control: &Control) -> Result<Value> {
    if f.field().parameters() == target.field().parameters() {
        return Ok(f.moved(target, control)?.into());
    }
    folded(&RationalFunction::from(f.clone()).unfolded(control)?, target, control)
}

/// A function whose ring has no parameters, in `target`, by names.
pub fn folded(f: &RationalFunction, target: &Ring, control: &Control) -> Result<Value> {
    if let Some(f) = f.as_polynomial() {
        return Ok(f.folded(target, control)?.into());
    }
    let [above, below] = f.displayed_parts().map(|part| part.folded(target, control));
    quotient(&above?.into(), &below?.into(), control)
}
