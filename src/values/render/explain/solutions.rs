//! The solutions of a system.

use super::powers::minimal_polynomial;
use super::sheet::Sheet;
use super::splittings::tree;
use super::{cell, equation, result};
use crate::render::solutions::{self, denominators, listed};
use crate::value::{Document, say};
use engine::control::{Control, Result};
use engine::solve::Solutions;

/// How the ideal that was solved arises from what was given.
fn preparation(solutions: &Solutions) -> Document {
    let mut page = Document::default();
    let ring = solutions.ideal.ring();
    let roots = ring.variables().split_off(solutions.question.unknowns.len());
    if !roots.is_empty() {
        let squares = listed(solutions.radicands.iter().cloned());
        page.paragraph(say!("There is a further unknown for the square root of each of @, namely @. In the end only the solutions stay at which those are the principal roots."; squares, listed(roots)));
    }
    if !solutions.problem.denominators.is_empty() {
        page.paragraph(say!("The equations have been multiplied by their denominators. The zeros of @ are no solutions, and saturating by those removes them."; denominators(solutions)));
    }
    page
}

pub fn solve(solutions: &Solutions, control: &Control) -> Result<Document> {
    let ideal = &solutions.ideal;
    let mut page = Document::titled(say!("The solutions of @"; ideal));
    page.append(preparation(solutions));
    if solutions.is_searched {
        page.paragraph(say!("The field is finite, so the variables get their values one after another. Once an equation has only the next variable left, only its roots are tried."));
        return result(page, solutions::list(solutions, control)?, control);
    }
    if !solutions.families.is_empty() {
        page.paragraph(say!("The ideal has dimension @. Its minimal primes of positive dimension are the families."; ideal.dimension(control)?));
        tree(&mut page, ideal, control)?;
        if solutions.isolated.dimension(control)? < 0 {
            return result(page, solutions::list(solutions, control)?, control);
        }
        page.paragraph(say!("Saturating by the families leaves the isolated points, with the ideal @."; &solutions.isolated));
    }
    let ideal = &solutions.isolated;
    let sheet = &mut Sheet::new(None, control);
    page.paragraph(say!("The quotient has dimension @: that many solutions lie in the algebraic closure, with multiplicities."; ideal.degree(control)?));
    if let Some(representation) = solutions.representation(control)? {
        page.paragraph(say!("The form $T = $@ tells the distinct solutions apart; any other that does so would serve too. Its values are the roots of $f$, the squarefree part of its minimal polynomial, and each variable is a rational function of it:"; &representation.form));
        let variables = ideal.ring().variables().into_iter().zip(&representation.numerators);
        let variables = variables.map(|(x, g)| (say!("$f'(T)\\,$@"; x), cell(g)));
        page.equations([equation("f(T)", &representation.f)].into_iter().chain(variables));
        page.fold(minimal_polynomial(&representation.form, ideal, sheet)?);
        page.note(say!("A right side is the sum, over the solutions, of that coordinate times $f(T)/(T - t)$, where $t$ is the value of the form there. To check it, put the form for $T$: the difference of the two sides lies in the radical."));
        page.paragraph(say!("Rational coordinates are split off exactly. The real roots of $f$ are isolated by Descartes’ rule of signs and the others in disjoint discs, and the functions are evaluated on those enclosures."));
    } else if let Some(x) =
        ideal.ring().variables().pop().filter(|x| x.field().parameters().is_some())
    {
        page.paragraph(say!("The irreducible factors of the minimal polynomial @ of @ split the solutions. Each part is split further by other linear forms, until one of those generates its quotient, which is then a field. A part of degree 1 is a point."; ideal.minimal_polynomial(&x, control)?, x.clone()));
        page.fold(minimal_polynomial(&x, ideal, sheet)?);
    } else if ideal.ring().arity() > 0 {
        let x = ideal.ring().variable(0);
        page.paragraph(say!("The values of @ are the roots of its minimal polynomial @. Each is put into the equations, and the next variable is treated in the same way."; x.clone(), ideal.minimal_polynomial(&x, control)?));
        page.fold(minimal_polynomial(&x, ideal, sheet)?);
    }
    result(page, solutions::list(solutions, control)?, control)
}
