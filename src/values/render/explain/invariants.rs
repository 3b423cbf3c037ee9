//! The invariants of a finite group.

use super::sheet::Sheet;
use super::{ending, equation, f, monomials, result, steps, with_commas};
use crate::render::views;
use crate::value::{Document, Inline, Table, Value, cells, say};
use engine::algebra::{Monomial, Polynomial, Series};
use engine::control::{Control, Log, Observer, Result};
use engine::ideal::Submodule;
use engine::invariants::{Class, Group};

/// The elements of a larger group are not listed.
const LISTED_ORDER: usize = 24;

pub fn reynolds(f: &Polynomial, group: &Group, control: &Control) -> Result<Document> {
    let (average, mut log) = (group.reynolds(f, control)?, Log::default());
    for (a, image) in group.matrices().zip(group.orbit(f, control)) {
        let image = image?;
        log.observe(|| (a, image));
    }
    let mut page =
        Document::titled(say!("The average of @ over a group of order {}", group.order(); f));
    page.table(steps(["$A$", "$f(Ax)$"], &log, |(a, image)| (false, cells![a.clone(), image])));
    result(page, average.into(), control)
}

/// The determinant of a class, with complex roots of unity for its eigenvalues.
fn lifted(class: &Class, control: &Control) -> Result<Vec<Inline>> {
    let m = class.order;
    let factor = |reciprocal: usize| match (m - reciprocal) % m {
        0 => "(1 - T)".into(),
        e if 2 * e == m => "(1 + T)".into(),
        1 => format!("(1 - \\zeta_{{{m}}}\\,T)"),
        e => format!("(1 - \\zeta_{{{m}}}^{{{e}}}\\,T)"),
    };
    Ok(class.exponents(control)?.into_iter().map(factor).map(Inline::Math).collect())
}

pub fn molien(group: &Group, control: &Control) -> Result<Document> {
    let is_lifted = group.ring.field().constants().is_finite();
    let mut page =
        Document::titled(say!("Molien’s formula for a group of order {}", group.order()));
    page.paragraph(match is_lifted {
        false => say!("The series is the average of $1 / \\det(1 - TA)$ over the elements $A$."),
        true => say!("The eigenvalues of an element $A$ of order $m$ are powers of a primitive $m$-th root of unity in the algebraic closure. Putting a complex one, $\\zeta_m$, in its place lifts $\\det(1 - TA)$. The series is the average of the inverses of the lifted determinants."),
    });
    let headings = ["determinant", "elements", "order", "lifted"];
    let mut table = Table::new(&headings[..3 + usize::from(is_lifted)]);
    let mut sheet = Sheet::new(None, control);
    for class in group.classes(control)? {
        let determinant = Inline::Ascending(class.determinant.clone());
        let mut cells = Vec::from(cells![determinant.clone(), class.members.len(), class.order]);
        if is_lifted {
            cells.push(lifted(&class, control)?);
        }
        let row = table.row(false, cells);
        if group.order() <= LISTED_ORDER {
            let members = group.matrices().zip(0..).filter(|(_, k)| class.members.contains(k));
            let members = Document::saying(Value::list(members.map(|(a, _)| a)));
            let summary = say!("The elements with @"; determinant);
            row.working = sheet.fold(summary, |_| Ok(Some(members)))?;
        }
    }
    page.table(table);
    result(page, group.molien_series(control)?.into(), control)
}

/// The leading monomials of the ideal that some invariants generate.
fn leading_monomials(group: &Group, invariants: &[Polynomial], control: &Control) -> Result<Value> {
    let basis = Submodule::ideal(&group.ring, invariants.to_vec()).any_basis(control)?;
    Ok(monomials(&basis.ordered, &basis.leads(), None))
}

pub fn invariants(group: &Group, degree: u64, control: &Control) -> Result<Document> {
    let mut images = Log::default();
    let basis = group.invariants(degree, &mut images, control)?;
    let mut page = Document::titled(say!("The invariants of degree {degree}"));
    page.paragraph(say!("The Molien series gives the dimension {}. Monomials are averaged until that many images are independent, and those are brought to echelon form.", basis.len()));
    page.table(steps(["monomial", "Reynolds image, monic"], &images, |(m, image)| {
        (false, cells![group.ring.monomial(m.clone()), image])
    }));
    result(page, Value::list(basis), control)
}

pub fn fundamental_invariants(group: &Group, control: &Control) -> Result<Document> {
    let mut log = Log::default();
    let found = group.fundamental_invariants(&mut log, control)?;
    let mut page =
        Document::titled(say!("Fundamental invariants of a group of order {}", group.order()));
    page.append(views::series("M(T)", &group.molien_series(control)?, control)?);
    page.paragraph(say!("In each degree, what the subalgebra so far lacks of the Molien series is made up by Reynolds images of monomials, made monic. The search ends when every monomial of a degree lies in the leading ideal of the invariants found."));
    let headings = ["degree", "Molien", "subalgebra", "missing", "averaged monomials"];
    let mut table = steps(headings, &log, |step| {
        let sources: Vec<_> = step.new.iter().map(|(m, _)| m.clone()).collect();
        let (missing, averaged) = (sources.len(), monomials(&group.ring, &sources, None));
        (missing > 0, cells![step.degree, step.expected, step.present, missing, averaged])
    });
    let mut names = (0..).map(f);
    for (row, step) in table.rows.iter_mut().zip(&log.steps).filter(|(row, _)| row.stands_out) {
        let average = |(m, image): &(Monomial, Polynomial)| {
            let name = names.next().unwrap_or_default();
            say!("@$ \\mapsto {name} = $@"; group.ring.monomial(m.clone()), image.clone())
        };
        row.show(row.cells.len() - 1, with_commas(step.new.iter().map(average)));
    }
    let leads = leading_monomials(group, &found, control)?;
    page.table(table).paragraph(say!("In the end that leading ideal has the generators @."; leads));
    page.append(Document::titled(say!("Result"))).equations(views::unmarked("f", &found));
    Ok(page)
}

pub fn hironaka(group: &Group, control: &Control) -> Result<Document> {
    let parts = group.hironaka(control)?;
    let degrees: Vec<u64> = parts.primary.iter().filter_map(Polynomial::degree).collect();
    let mut page =
        Document::titled(say!("A Hironaka decomposition for a group of order {}", group.order()));
    page.paragraph(say!("Degrees for the primary invariants are tried by ascending product, among those over which the numerator of the Molien series has no negative coefficient. Each invariant must lower the dimension of the common zeros; at the end 0 must be their only common zero over the algebraic closure, which makes them independent."));
    let mut table = Table::new(&["degrees", "verdict"]);
    let list = |degrees: &[u64]| Value::list(degrees.iter().copied());
    for degrees in &parts.rejected {
        table.row(false, cells![list(degrees), say!("no such invariants were found")]);
    }
    table.row(true, cells![list(&degrees), say!("their only common zero is 0")]);
    let leads = leading_monomials(group, &parts.primary, control)?;
    page.table(table).paragraph(
        say!("Their ideal has the leading monomials @, with a power of every variable."; leads),
    );
    page.paragraph(say!("The numerator over these degrees counts the secondary invariants:"));
    let series = Series { numerator: parts.numerator.clone(), denominator: degrees };
    page.equations([equation("M(T)", series)]);
    Ok(ending(page, views::hironaka(&group.ring, &parts)))
}
