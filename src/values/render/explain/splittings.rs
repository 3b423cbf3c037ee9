//! The search for the minimal primes, as the tree of its splittings.

use super::powers::minimal_polynomial;
use super::sheet::Sheet;
use super::{cell, with_commas};
use crate::render::picture::{self, Mark};
use crate::render::solutions::listed;
use crate::value::{Block, Document, Inline, Table, Value, say};
use engine::algebra::text::commas;
use engine::algebra::{Polynomial, Ring};
use engine::components::{self, Certificate, Fate, Purpose, Splitting, Step};
use engine::control::{Arrange, Control, Log, Result};
use engine::ideal::Submodule;

/// The most terms of an ideal that is written out in the tree.
const SHOWN_TERMS: usize = 60;

/// The name of a node: 2.1 is the first branch of the second branch of the root I.
fn name(path: &[usize]) -> String {
    if path.is_empty() {
        return "I".into();
    }
    path.iter().map(usize::to_string).collect::<Vec<_>>().join(".")
}

fn variables(ring: &Ring, list: &[usize]) -> Vec<Inline> {
    let mut list = list.to_vec();
    list.sort_unstable();
    listed(list.into_iter().map(|v| ring.variable(v)))
}

/// A long one is only described.
fn product(factors: &[(Polynomial, usize)]) -> Inline {
    if factors.iter().map(|(f, _)| f.len()).sum::<usize>() <= SHOWN_TERMS / 2 {
        let pair =
            |(f, e): &(Polynomial, usize)| Value::list([Value::from(f.clone()), (*e).into()]);
        return Inline::Product(factors.iter().map(pair).collect());
    }
    let degrees = factors.iter().filter_map(|(f, _)| f.degree());
    Inline::Text(format!("a polynomial with factors of degree {}", commas(degrees)))
}

/// Nothing, if the field stays as it is.
fn over(ring: &Ring, independent: &[usize]) -> Vec<Inline> {
    if independent.is_empty() {
        return Vec::new();
    }
    say!(" over the rational functions in @"; variables(ring, independent))
}

fn saturation(ring: &Ring, by: &[Polynomial], purpose: &Purpose, branches: usize) -> Vec<Inline> {
    let reason = match purpose {
        Purpose::Solving(solved) => say!("To solve for @"; variables(ring, solved)),
        Purpose::Extending(independent) => say!("To work@"; over(ring, independent)),
        Purpose::Excluding => say!("To leave out what other branches have"),
    };
    let end = match branches {
        ..=1 => say!("."),
        _ if by.len() == 1 => say!(". The second branch is where that vanishes."),
        _ => say!(". The later branches are where one of those vanishes."),
    };
    [reason, say!(", saturate by @"; listed(by)), end].concat()
}

fn splitting(ring: &Ring, splitting: &Splitting, branches: usize) -> Vec<Inline> {
    match splitting {
        Splitting::Factors(factors) if branches == 0 => {
            say!("It holds @, and other branches have the zeros of each factor."; product(factors))
        }
        Splitting::Factors(factors) if branches < factors.len() => {
            say!("It holds @: a branch for each factor whose zeros no other branch has."; product(factors))
        }
        Splitting::Factors(factors) => {
            say!("It holds @: a branch for each factor."; product(factors))
        }
        Splitting::Roots { products, roots } => {
            let held = with_commas(products.iter().map(|factors| vec![product(factors)]));
            let link = match products.iter().all(|factors| factors.len() == 1) {
                true => say!(", so add "),
                false => say!(". Other branches have the zeros of all factors but one, so add "),
            };
            [say!("It holds @"; held), link, say!("@."; listed(roots))].concat()
        }
        Splitting::Saturation { by, purpose } => saturation(ring, by, purpose, branches),
        Splitting::Eliminant { form, independent, factors } => {
            let variable = factors[0].0.ring().variable(ring.arity());
            let subject = say!("The minimal polynomial of @$ = $@"; variable, form);
            let verdict = say!(" is @: a branch for each factor."; product(factors));
            [subject, over(ring, independent), verdict].concat()
        }
        Splitting::Inseparable { independent } => {
            say!("The quotient is inseparable@, so its radical is taken with $p$-th roots adjoined."; over(ring, independent))
        }
    }
}

fn certificate(ring: &Ring, certificate: &Certificate) -> Vec<Inline> {
    let reason = match certificate {
        Certificate::Linear => say!("it is linear."),
        Certificate::Birational { solved, equation: Some(f) } if solved.is_empty() => {
            say!("@ is irreducible."; f)
        }
        Certificate::Birational { solved, equation } => {
            let rest = match equation {
                Some(f) => say!(" leaves only @, which is irreducible."; f),
                None => say!(" leaves no equation."),
            };
            [say!("solving for @"; variables(ring, solved)), rest].concat()
        }
        Certificate::Field { independent, degree } => {
            say!("the quotient is a field of degree {degree}@."; over(ring, independent))
        }
        Certificate::Sections => say!(
            "it is unmixed, and its sections by linear spaces leave no degree that a smaller component could have."
        ),
    };
    say!("Prime: @"; reason)
}

fn fate(step: &Step) -> Vec<Inline> {
    let ring = step.ideal.ring();
    match &step.fate {
        Fate::Split(how) => splitting(ring, how, step.branches),
        Fate::Prime(proof) => certificate(ring, proof),
        Fate::Empty => say!("Dropped: it has no zeros."),
        Fate::Inside(path) => say!("Dropped: its zeros lie in the component {}.", name(path)),
        Fate::Elsewhere(f) => say!("Dropped: another branch has the zeros of @."; f),
        Fate::TooSmall(least) => say!(
            "Dropped: it is too small. A component here has dimension {least} or more, by Krull’s bound for the number of equations or as part of an unmixed branch."
        ),
    }
}

/// A long ideal would hide the tree, so it is only described.
fn briefly(ideal: &Submodule) -> Vec<Inline> {
    let terms: usize = ideal.generators().iter().map(Polynomial::len).sum();
    match ideal.generators().len() {
        _ if terms <= SHOWN_TERMS => cell(ideal.clone()),
        1 => say!("one generator with {terms} terms"),
        count => say!("{count} generators with {terms} terms"),
    }
}

/// Adds the tree to the page, and gives the minimal primes.
pub(super) fn tree(
    page: &mut Document,
    ideal: &Submodule,
    control: &Control,
) -> Result<Vec<Submodule>> {
    let mut log = Log::<Step>::default();
    let primes = components::minimal_primes_observed(ideal, &mut log, control)?;
    log.steps.arrange_by(|a, b| a.path.cmp(&b.path));
    page.paragraph(say!("The zeros are split until each part is irreducible. A name such as 2.1 means the first branch of branch 2. A branch leaves out the zeros of the factors that its elder siblings took. Larger dimensions go first, so a prime that holds no earlier one is minimal."));
    if ideal.ring().is_quotient() {
        page.paragraph(say!(
            "The work is done in the polynomial ring, with the relations among the generators."
        ));
    }
    let mark = |step: &Step| match step.fate {
        Fate::Split(_) => Mark::Inner,
        Fate::Prime(_) => Mark::Kept,
        _ => Mark::Dropped,
    };
    let nodes =
        Vec::from_iter(log.steps.iter().map(|step| (&step.path[..], name(&step.path), mark(step))));
    if let Some(picture) = picture::tree(&nodes).filter(|_| log.omitted == 0) {
        let caption = say!("In blue: the minimal primes. In grey: branches that are dropped.");
        page.push(Block::Illustration(picture, caption));
    }
    let mut table = Table { omitted: log.omitted, ..Table::new(&["branch", "ideal", "reason"]) };
    let mut sheet = Sheet::new(None, control);
    for step in &log.steps {
        let cells = [vec![Inline::Text(name(&step.path))], briefly(&step.ideal), fate(step)];
        let row = table.row(matches!(step.fate, Fate::Prime(_)), cells);
        if let Fate::Split(Splitting::Eliminant { form, independent, .. }) = &step.fate
            && independent.is_empty()
        {
            row.working = minimal_polynomial(form, &step.ideal, &mut sheet)?;
        }
    }
    page.table(table);
    Ok(primes)
}
