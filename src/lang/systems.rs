//! What `solve`, `eliminate` and `plot` are given: equations that may have poles and square roots.

use super::call::Call;
use super::diagnostic::Outcome;
use super::{coerce, fractions, operators};
use crate::algebra::Ring;
use crate::control::{Control, Result};
use crate::solve::{Problem, Surd};
use crate::value::Value;

/// Whether an ideal could not hold all that the value says.
pub(super) fn is_beyond_ideals(value: &Value) -> bool {
    match value {
        Value::List(list) => list.items.iter().any(is_beyond_ideals),
        Value::Equation(own) => !own.divisors.is_empty() || own.sides.iter().any(is_beyond_ideals),
        _ => fractions::is_fraction(value),
    }
}

/// The equations in a value, each with its two sides, and the divisors that were written in them.
#[derive(Default)]
pub(super) struct System {
    pub sides: Vec<[Value; 2]>,
    divisors: Vec<Surd>,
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
            Value::List(_) | Value::Module(_) | Value::Basis(_) => {
                coerce::list_of(value, control, |item| self.add(item, control))?;
            }
            _ if value.is_scalar() => self.sides.push([value.clone(), 0i64.into()]),
            _ => return Err(coerce::expected("a polynomial", value)),
        }
        Ok(())
    }

    fn problem(&self, ring: &Ring, control: &Control) -> Result<Problem> {
        let divisors =
            self.divisors.iter().map(|divisor| fractions::surd_in(divisor, ring, control));
        let mut denominators: Vec<Surd> = divisors.collect::<Result<_>>()?;
        let mut equations = Vec::new();
        for [left, right] in &self.sides {
            for side in [left, right].into_iter().filter(|side| fractions::is_fraction(side)) {
                denominators.push(fractions::quotient(side, ring, control)?.denominator);
            }
            let difference =
                operators::sum(vec![left.clone(), operators::negate(right, control)?], control)?;
            equations.push(fractions::quotient(&difference, ring, control)?.numerator);
        }
        Ok(Problem::new(ring, equations, denominators))
    }
}

impl Call<'_, '_> {
    /// Whether the first argument has poles or square roots.
    pub fn is_beyond_ideals(&self) -> bool {
        is_beyond_ideals(self.value(0)) || !self.divisors.is_empty()
    }

    /// The first argument, without the zeros of the divisors that are written in it.
    pub fn problem(&self) -> Outcome<Problem> {
        if !self.is_beyond_ideals() {
            return Ok(self.ideal(0)?.into());
        }
        let (ring, control) = (&self.ring()?, &self.control);
        self.get(0, |value| {
            let mut system = System::of(value, control)?;
            system.divisors.extend(self.divisors.iter().cloned());
            system.problem(ring, control)
        })
    }
}
