//! Generators c·x - f whose variable x occurs nowhere else.
//!
//! Such a generator only gives a name to f: the quotient ring is the same without it and without x.
//! A basis in the ring's order need not have x as a lead, and can then be far larger than that of
//! the other generators. The definition also hides their gradings, and that they are binomials.

use crate::algebra::{Polynomial, Ring, Row};
use crate::control::{Control, Result};
use crate::groebner::system::{System, sorted_in};

/// Whether a generator may count as the definition of a variable.
pub type MayDefine<'a> = &'a dyn Fn(&Polynomial, usize) -> bool;

/// An ideal, split into its definitions and the rest.
pub struct Definitions {
    pub rest: System,
    /// Each variable with its definition. It occurs in no later one.
    pub equations: Vec<(usize, Polynomial)>,
}

impl Definitions {
    /// The definitions among the generators of an ideal, if there are any.
    pub fn of(system: &System, may_define: MayDefine, control: &Control) -> Result<Option<Self>> {
        let mut rest = Vec::from_iter(system.generators.iter().map(|f| (f, f.support())));
        let mut counts = vec![0usize; system.ring.arity()];
        rest.iter().flat_map(|(_, support)| support).for_each(|&x| counts[x] += 1);
        let mut equations = Vec::new();
        loop {
            control.check()?;
            let before = equations.len();
            rest.retain(|(f, support)| {
                let is_defined = |&&x: &&usize| counts[x] == 1 && defines(f, x) && may_define(f, x);
                let Some(&x) = support.iter().find(is_defined) else { return true };
                support.iter().for_each(|&x| counts[x] -= 1);
                equations.push((x, (*f).clone()));
                false
            });
            if equations.len() == before {
                break;
            }
        }
        let rest =
            system.with_generators(&Vec::from_iter(rest.into_iter().map(|(f, _)| f.clone())));
        Ok((!equations.is_empty()).then_some(Self { rest, equations }))
    }

    /// Adds the definitions to a basis that is free of their variables, in an order that makes
    /// those the leads. The order still begins with the same row if it can. Tails are not reduced.
    pub fn joined(
        &self,
        (ring, mut basis): (Ring, Vec<Polynomial>),
        control: &Control,
    ) -> Result<(Ring, Vec<Polynomial>)> {
        if basis.first().is_some_and(|g| g.lm().is_one()) {
            return Ok((ring, basis));
        }
        let mut rows = ring.order().rows().to_vec();
        let place = usize::from(self.equations.iter().all(|(x, f)| is_on_top(f, *x, &rows[0])));
        rows.splice(place..place, self.equations.iter().map(|&(x, _)| Row::Up(x)));
        let ring = ring.with_order(&ring.order().with_rows(rows));
        for (_, f) in &self.equations {
            basis.push(f.reordered(&ring).monic(control)?);
        }
        let basis = sorted_in(&ring, &basis);
        Ok((ring, basis))
    }
}

/// Whether f is c·x - g for some g other than zero that is free of x.
fn defines(f: &Polynomial, x: usize) -> bool {
    f.len() > 1 && f.degree_in(x) == 1 && f.derivative(x).as_constant().is_some()
}

/// Whether no term of f is heavier than the variable.
pub fn is_on_top(f: &Polynomial, x: usize, row: &Row) -> bool {
    f.top_weight(row) == Some(row.weigh(f.ring().variable(x).lm()))
}
