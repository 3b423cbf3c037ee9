//! Invariants, solutions and resolutions.

use super::{cell, monomials, steps};
use crate::algebra::{Polynomial, Series, factor};
use crate::control::{Control, Log, Observer, Result};
use crate::ideal::Module;
use crate::invariants::Group;
use crate::render::views;
use crate::resolution::Resolution;
use crate::solve::Solutions;
use crate::value::{Document, Inline, Table, Value, say};

fn result(page: &mut Document, value: Value, control: &Control) -> Result<Document> {
    page.append(Document::titled(say!("Result")))
        .append(views::document(&value, control)?.unwrap_or_default());
    Ok(std::mem::take(page))
}

pub(crate) fn reynolds(f: &Polynomial, group: &Group, control: &Control) -> Result<Document> {
    let (average, mut log) = (group.reynolds(f, control)?, Log::default());
    for (a, image) in group.matrices().zip(group.orbit(f, control)) {
        let image = image?;
        log.observe(|| (a, image));
    }
    let mut page = Document::titled(
        say!("The average of @ over a group of order {}", group.order(); f.clone()),
    );
    page.table(steps(["$A$", "$f(Ax)$"], &log, |(a, image)| {
        (false, [cell(a.clone()), cell(image.clone())])
    }));
    result(&mut page, average.into(), control)
}

pub(crate) fn molien(group: &Group, control: &Control) -> Result<Document> {
    let mut page =
        Document::titled(say!("Molien’s formula for a group of order {}", group.order()));
    page.paragraph(say!("The series is the average of $1 / \\det(1 - TA)$ over the elements $A$."));
    let mut table = Table::new(&["determinant", "elements", "order"]);
    for class in group.classes(control)? {
        table.row(
            false,
            [vec![Inline::Ascending(class.determinant)], cell(class.count), cell(class.order)],
        );
    }
    page.table(table);
    if group.ring.field().characteristic() != 0 {
        page.note(say!(
            "Each eigenvalue is first lifted to a complex root of unity of the same order."
        ));
    }
    result(&mut page, group.molien_series(control)?.into(), control)
}

pub(crate) fn invariants(group: &Group, degree: u64, control: &Control) -> Result<Document> {
    let mut images = Log::default();
    let basis = group.invariants(degree, &mut images, control)?;
    let mut page = Document::titled(say!("The invariants of degree {degree}"));
    page.paragraph(say!("The Molien series gives the dimension {}. Monomials are averaged until that many images are independent, and those are brought to echelon form.", basis.len()));
    page.table(steps(["monomial", "Reynolds image, monic"], &images, |(m, image)| {
        (false, [cell(group.ring.monomial(m.clone())), cell(image.clone())])
    }));
    result(&mut page, Value::list(basis), control)
}

pub(crate) fn fundamental_invariants(group: &Group, control: &Control) -> Result<Document> {
    let mut log = Log::default();
    let found = group.fundamental_invariants(&mut log, control)?;
    let mut page =
        Document::titled(say!("Fundamental invariants of a group of order {}", group.order()));
    page.append(views::series("M(T)", &group.molien_series(control)?, control)?);
    page.paragraph(say!("In each degree, what the subalgebra so far lacks of the Molien series is made up by Reynolds images of monomials. The search ends when every monomial of a degree lies in the leading ideal of the invariants found."));
    page.table(steps(
        ["degree", "Molien", "subalgebra", "missing", "averaged monomials"],
        &log,
        |step| {
            let sources: Vec<_> = step.new.iter().map(|(m, _)| m.clone()).collect();
            (
                !sources.is_empty(),
                [
                    cell(step.degree),
                    cell(step.expected),
                    cell(step.present),
                    cell(sources.len()),
                    cell(monomials(&group.ring, &sources, None)),
                ],
            )
        },
    ));
    page.append(Document::titled(say!("Result")))
        .equations(found.into_iter().zip(1..).map(|(f, i)| (say!("$f_{{{i}}}$"), cell(f))));
    Ok(page)
}

pub(crate) fn hironaka(group: &Group, control: &Control) -> Result<Document> {
    let parts = group.hironaka(control)?;
    let degrees: Vec<u64> = parts.primary.iter().filter_map(Polynomial::degree).collect();
    let mut page =
        Document::titled(say!("A Hironaka decomposition for a group of order {}", group.order()));
    page.paragraph(say!("Degrees for the primary invariants are tried by ascending product, among those over which the Molien series has no negative coefficient. Each invariant must lie outside the radical of the earlier ones and lower the dimension; at the end 0 must be their only common zero, which makes them independent."));
    let mut table = Table::new(&["degrees", "verdict"]);
    parts.rejected.iter().for_each(|degrees| {
        table.row(
            false,
            [cell(Value::list(degrees.iter().copied())), say!("no such invariants were found")],
        )
    });
    table.row(
        true,
        [cell(Value::list(degrees.iter().copied())), say!("their only common zero is 0")],
    );
    page.table(table)
        .paragraph(say!("The numerator over these degrees counts the secondary invariants:"));
    page.equations([(
        say!("$M(T)$"),
        cell(Series { numerator: parts.numerator.clone(), denominator: degrees }),
    )]);
    page.append(Document::titled(say!("Result"))).append(views::hironaka(&group.ring, &parts));
    Ok(page)
}

pub(crate) fn radical(ideal: &Module, control: &Control) -> Result<Document> {
    let (radical, mut table) =
        (ideal.radical(control)?, Table::new(&["variable", "minimal polynomial", "squarefree"]));
    for x in ideal.ring().variables() {
        let minimal = ideal.minimal_polynomial(&x, control)?;
        let is_squarefree =
            factor::squarefree_parts(minimal.field(), &minimal.to_dense()?, control)?
                .iter()
                .all(|(_, exponent)| *exponent == 1);
        table.row(!is_squarefree, [cell(x), cell(minimal), cell(is_squarefree)]);
    }
    let mut page = Document::titled(say!("The radical of @"; ideal.clone()));
    page.paragraph(say!("By Seidenberg’s lemma it is enough to add the squarefree part of the minimal polynomial of each variable.")).table(table);
    result(&mut page, radical.into(), control)
}

pub(crate) fn solve(ideal: &Module, solutions: &Solutions, control: &Control) -> Result<Document> {
    let mut page = Document::titled(say!("The solutions of @"; ideal.clone()));
    page.paragraph(say!("The quotient has dimension @: that many solutions lie in the algebraic closure, with multiplicities."; ideal.degree(control)?));
    if let Some(representation) = &solutions.representation {
        page.paragraph(say!("The form $T = {{}}$@ tells the distinct solutions apart. Its values are the roots of $f$, and each variable is a rational function of it:"; representation.form.clone()));
        let variables = ideal
            .ring()
            .variables()
            .into_iter()
            .zip(&representation.numerators)
            .map(|(x, g)| (say!("$f'(T)\\,$@"; x), cell(g.clone())));
        page.equations(
            [(say!("$f(T)$"), cell(representation.f.clone()))].into_iter().chain(variables),
        );
        page.paragraph(say!("Rational coordinates are split off exactly. The real roots of $f$ are isolated by Descartes’ rule of signs and the others in disjoint discs, and the functions are evaluated on those enclosures."));
    } else if ideal.ring().arity() > 0 {
        let x = ideal.ring().variable(0);
        page.paragraph(say!("The values of @ are the roots of its minimal polynomial @. Each is put into the equations, and the next variable is treated in the same way."; x.clone(), ideal.minimal_polynomial(&x, control)?));
    }
    result(&mut page, views::solutions(solutions), control)
}

/// The steps of a resolution, which end in `outcome`.
pub(crate) fn betti(
    module: &Module,
    schreyer: &Resolution,
    outcome: Value,
    control: &Control,
) -> Result<Document> {
    let mut page = Document::titled(say!("A free resolution of the quotient by @"; module.clone()));
    page.paragraph(say!("By Schreyer’s theorem, the divisions of the S-pairs of a Gröbner basis are a Gröbner basis of its syzygies. Repeating this gives a resolution with these ranks:"));
    page.table(views::betti(&schreyer.ranks()));
    let minimal = schreyer.betti(control)?;
    let cancelled =
        (schreyer.ranks().0.values().sum::<usize>() - minimal.0.values().sum::<usize>()) / 2;
    page.paragraph(say!("Each constant entry of a map cancels a generator on either side of it. After {} the resolution is minimal.", views::counted(cancelled, "cancellation")));
    if !matches!(outcome, Value::Betti(_)) {
        page.table(views::betti(&minimal));
    }
    result(&mut page, outcome, control)
}
