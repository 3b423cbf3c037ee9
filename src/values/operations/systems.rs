//! What `solve`, `eliminate` and `plot` are given: equations that may have poles and square roots.

use super::{coerce, fractions, operators};
use crate::value::{Value, any_scalar, any_setting, any_structure, no_mathematics};
use engine::algebra::Ring;
use engine::control::{Control, Result, TryVec};
use engine::solve::{Problem, Surd};

/// Whether an ideal could not hold all that the value says.
pub fn is_beyond_ideals(value: &Value) -> bool {
    if let Value::List(list) = value {
        return list.items.iter().any(is_beyond_ideals);
    }
    let Value::Equation(equation) = value else { return fractions::is_fraction(value) };
    !equation.divisors.is_empty() || equation.sides.iter().any(is_beyond_ideals)
}

/// The equations in a value, each with its two sides, and the divisors that were written in them.
#[derive(Default)]
pub struct System {
    pub sides: Vec<[Value; 2]>,
    pub divisors: Vec<Surd>,
}

impl System {
    pub fn of(value: &Value, control: &Control) -> Result<Self> {
        let mut system = Self::default();
        system.add(value, control).map(|()| system)
    }

    fn add(&mut self, value: &Value, control: &Control) -> Result<()> {
        match value {
            Value::Equation(equation) => {
                self.sides.extend(coerce::scalar_sides(equation)?);
                self.divisors.extend(equation.divisors.iter().cloned());
            }
            Value::List(_) | Value::Submodule(_) | Value::Basis(_) => {
                coerce::list_of(value, control, |item| self.add(item, control))?;
            }
            any_scalar!() => self.sides.push([value.clone(), 0i64.into()]),
            Value::Vector(..)
            | Value::Matrix(_)
            | any_setting!()
            | any_structure!()
            | no_mathematics!() => return Err(coerce::expected(coerce::Wanted::Polynomial, value)),
        }
        Ok(())
    }

    pub fn problem(&self, ring: &Ring, control: &Control) -> Result<Problem> {
        let divisors =
            self.divisors.iter().map(|divisor| fractions::surd_in(divisor, ring, control));
        let mut denominators: Vec<Surd> = divisors.try_vec()?;
        let mut equations = Vec::new();
        for [left, right] in &self.sides {
            for side in [left, right].into_iter().filter(|side| fractions::is_fraction(side)) {
                denominators.push(fractions::quotient(side, ring, control)?.denominator);
            }
            let difference = operators::subtract(left, right, control)?;
            equations.push(fractions::quotient(&difference, ring, control)?.numerator);
        }
        Ok(Problem::new(ring, equations, denominators))
    }
}
