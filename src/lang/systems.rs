//! What `solve`, `eliminate` and `plot` are given: equations that may have poles and square roots.

use super::call::Call;
use super::diagnostic::Outcome;
use super::{coerce, fractions, operators};
use crate::algebra::Ring;
use crate::algebra::text::brief;
use crate::control::{Control, Result};
use crate::ideal::Module;
use crate::solve::{Problem, Surd};
use crate::value::{Divisor, Value};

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
    divisors: Vec<Divisor>,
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
            self.divisors.iter().map(|own| fractions::surd_in(&own.value, ring, control));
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
        is_beyond_ideals(self.value(0)) || self.divisors.iter().any(|own| !own.is_exact)
    }

    /// The first argument. Outside an equation an exact quotient of polynomials is just that
    /// polynomial, as where a known root is divided out.
    pub fn problem(&self) -> Outcome<Problem> {
        let (ring, control) = (&self.ring()?, &self.control);
        let problem = match self.is_beyond_ideals() {
            false => self.ideal(0)?.into(),
            true => self.get(0, |value| {
                let mut system = System::of(value, control)?;
                system.divisors.extend(self.divisors.iter().filter(|own| !own.is_exact).cloned());
                system.problem(ring, control)
            })?,
        };
        self.warn_of_cancelled_divisors(&problem)?;
        Ok(problem)
    }

    fn warn_of_cancelled_divisors(&self, problem: &Problem) -> Result<()> {
        let control = &self.control;
        let exact = Vec::from_iter(self.divisors.iter().filter_map(Divisor::as_exact));
        if exact.is_empty() {
            return Ok(());
        }
        let closure = problem.closure(control)?;
        for divisor in exact.iter().filter(|own| *own.ring() == problem.ring) {
            let on_divisor =
                Module::ideal(closure.ring(), [divisor.moved(closure.ring(), control)?]);
            if !closure.sum(&on_divisor)?.any_basis(control)?.is_unit() {
                control.warn(
                    format!(
                        "the divisor {} cancels, so the solutions at which it vanishes are kept",
                        brief(divisor)
                    ),
                    "an equation such as f/g = 0 leaves them out",
                );
            }
        }
        Ok(())
    }
}
