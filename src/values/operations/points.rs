//! Taking a value as a point whose coordinates lie in the ring's field.

use super::coerce;
use crate::value::{Value, any_scalar, any_setting, any_structure, no_mathematics};
use engine::algebra::{Polynomial, Ring, Scalar};
use engine::control::{Control, Error, Result};

/// The point that a list of coordinates gives, or that some equations describe. In a ring with one
/// variable a single coordinate will do.
pub fn coordinates(value: &Value, ring: &Ring, control: &Control) -> Result<Vec<Scalar>> {
    let coordinates = match value {
        Value::Submodule(_) | Value::Basis(_) => return only_zero(value, ring, control),
        Value::List(list) if matches!(list.items.first(), Some(Value::Equation(_))) => {
            return only_zero(value, ring, control);
        }
        Value::List(_) | Value::Vector(..) => {
            coerce::list_of(value, control, |item| coordinate(item, ring, control))?
        }
        any_scalar!()
        | Value::Equation(_)
        | Value::Matrix(_)
        | any_setting!()
        | any_structure!()
        | no_mathematics!() => {
            if ring.arity() != 1 {
                return Err(coerce::expected("a list of coordinates", value));
            }
            vec![coordinate(value, ring, control)?]
        }
    };
    let (wanted, given) = (ring.arity(), coordinates.len());
    if given != wanted {
        return Err(Error::invalid(format!(
            "a point needs one coordinate for each of the {wanted} variables, and this one has {given}"
        )));
    }
    Ok(coordinates)
}

/// An irrational coordinate is refused, since a rounded point would miss the variety.
fn coordinate(value: &Value, ring: &Ring, control: &Control) -> Result<Scalar> {
    if matches!(value, Value::Irrational(_) | Value::Surd(_)) {
        let message = format!("the coordinates of the point have to lie in {}", ring.field());
        return Err(Error::invalid(message).with_hint(
            "declare the ring over a number field, such as QQ(w, w^2 - 2); \
             or see the multiplicities in the table of solve",
        ));
    }
    coerce::scalar(value, ring, control)
}

/// The only zero of some equations. They have just one, and it is simple and lies in the field,
/// exactly if each variable has a constant normal form.
fn only_zero(value: &Value, ring: &Ring, control: &Control) -> Result<Vec<Scalar>> {
    let basis = coerce::ideal(value, ring, control)?.any_basis(control)?;
    let values = basis.normal_forms(&basis.ordered.variables(), control)?;
    let point: Option<Vec<_>> = values.iter().map(Polynomial::as_constant).collect();
    point.filter(|_| !basis.is_unit()).ok_or_else(|| {
        Error::invalid(format!("this is not one point with coordinates in {}", ring.field()))
            .with_hint("give each variable one value, as in at=[x = 1, y = 2] or at=[1, 2]")
    })
}
