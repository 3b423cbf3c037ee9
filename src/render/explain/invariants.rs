//! The invariants of a finite group.

use super::{cell, monomials, result, steps};
use crate::algebra::{Polynomial, Series};
use crate::control::{Control, Log, Observer, Result};
use crate::invariants::Group;
use crate::render::views;
use crate::value::{Document, Inline, Table, Value, say};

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
    if group.ring.field().constants().is_finite() {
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
