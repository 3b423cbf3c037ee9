//! Division, S-polynomials and Buchberger's criterion.

use super::{cell, f, marked, steps, verdict};
use crate::algebra::{Coefficients, Polynomial, divide_observed};
use crate::control::{Control, Log, Result};
use crate::groebner::System;
use crate::groebner::textbook::{self, Criteria, PairOutcome, PairStep};
use crate::ideal::Basis;
use crate::render::views::{numbered, setting};
use crate::value::{Document, Inline, Table, Value, say};

pub(crate) fn division(
    dividend: &Polynomial,
    divisors: &[Polynomial],
    rank: Option<usize>,
    control: &Control,
) -> Result<Document> {
    let (ring, mut log) = (dividend.ring(), Log::default());
    let division = divide_observed(dividend, divisors, &mut log, control)?;
    let mut page = Document::titled([say!("Division in "), setting(ring, ring)].concat());
    page.equations(
        [(say!("$f$"), vec![marked(dividend, rank)])]
            .into_iter()
            .chain(numbered("f", divisors, rank)),
    );
    page.paragraph(say!("At each step the first divisor whose leading term divides the marked term cancels it. If none does, the term moves to the remainder."));
    page.table(steps(
        ["what is left", "divisor", "quotient term", "subtracted", "to the remainder"],
        &log,
        |step| {
            let lead = step.left.head(1);
            let Some((i, term)) = &step.quotient else {
                return (
                    true,
                    [
                        vec![marked(&step.left, rank)],
                        say!("none"),
                        vec![],
                        vec![],
                        cell(Value::element(lead, rank)),
                    ],
                );
            };
            let factor = Polynomial::from_terms(ring, vec![term.clone()]);
            let product = divisors[*i]
                .mul(&factor, control)
                .map_or(Vec::new(), |product| cell(Value::element(product, rank)));
            (
                false,
                [
                    vec![marked(&step.left, rank)],
                    say!("${}$", f(*i)),
                    cell(factor),
                    product,
                    vec![],
                ],
            )
        },
    ));
    let quotients =
        division.quotients.iter().zip(1..).map(|(q, i)| (say!("$q_{{{i}}}$"), cell(q.clone())));
    page.paragraph(say!("So $f = \\sum q_i f_i + r$, with"));
    page.equations(
        quotients.chain([(say!("$r$"), cell(Value::element(division.remainder, rank)))]),
    );
    Ok(page)
}

pub(crate) fn normal_form(
    element: &Polynomial,
    basis: &Basis,
    control: &Control,
) -> Result<Document> {
    let mut page =
        division(&element.reordered(&basis.ordered), &basis.in_cover, basis.rank(), control)?;
    let is_member = basis.normal_form(element, control)?.is_zero();
    page.paragraph(say!(
        "The divisors are a Gröbner basis, so $r$ is the normal form, and $f$ is {}a member.",
        if is_member { "" } else { "not " }
    ));
    Ok(page)
}

pub(crate) fn s_polynomial(
    a: &Polynomial,
    b: &Polynomial,
    rank: Option<usize>,
    control: &Control,
) -> Result<Document> {
    let (ring, s) = (a.ring(), textbook::s_polynomial(a, b, control)?);
    let mut page = Document::titled([say!("S-polynomial in "), setting(ring, ring)].concat());
    let mut sides =
        vec![(say!("$f$"), vec![marked(a, rank)]), (say!("$g$"), vec![marked(b, rank)])];
    if !a.is_zero() && !b.is_zero() && a.lm().position() == b.lm().position() {
        let factor = |own: &Polynomial, other: &Polynomial| {
            Polynomial::term(ring, ring.field().inv(&own.lc()), other.lm().colon(own.lm()))
        };
        let (u, v) = (factor(a, b), factor(b, a));
        sides.push((say!("$m$"), say!("$\\operatorname{{lcm}}(\\mathrm{{LM}}\\,f, \\mathrm{{LM}}\\,g) = {{}}$@"; ring.monomial(a.lm().lcm(b.lm()).at(0)))));
        sides.push((
            say!("$S(f, g)$"),
            say!("$(m / \\mathrm{{LT}}\\,f)\\,f - (m / \\mathrm{{LT}}\\,g)\\,g$"),
        ));
        sides.push((vec![], say!("$($@$)\\,f - ($@$)\\,g$"; u.clone(), v.clone())));
        sides.push((vec![], say!("$($@$) - ($@$)$"; marked(&a.mul(&u, control)?, rank), marked(&b.mul(&v, control)?, rank))));
    }
    sides.push((
        if sides.len() > 2 { vec![] } else { say!("$S(f, g)$") },
        cell(Value::element(s, rank)),
    ));
    page.equations(sides);
    Ok(page)
}

/// A row for each pair. `on_remainder` says what follows from a remainder that is not zero.
pub(super) fn pairs(
    system_ring: &crate::algebra::Ring,
    log: &Log<PairStep>,
    rank: Option<usize>,
    mut on_remainder: impl FnMut() -> Vec<Inline>,
) -> Table {
    steps(["pair", "lcm", "S-polynomial", "remainder", "verdict"], log, |step| {
        let (pair, lcm) = (
            say!("$({}, {})$", f(step.pair.0), f(step.pair.1)),
            cell(system_ring.monomial(step.lcm.at(0))),
        );
        match &step.outcome {
            PairOutcome::Product => (false, [pair, lcm, vec![], vec![], say!("product criterion")]),
            PairOutcome::Chain(k) => {
                (false, [pair, lcm, vec![], vec![], say!("chain criterion, by ${}$", f(*k))])
            }
            PairOutcome::Divided { s, remainder } => {
                let outcome =
                    if remainder.is_zero() { say!("reduces to zero") } else { on_remainder() };
                (
                    !remainder.is_zero(),
                    [
                        pair,
                        lcm,
                        cell(Value::element(s.clone(), rank)),
                        vec![marked(remainder, rank)],
                        outcome,
                    ],
                )
            }
        }
    })
}

pub(crate) fn criterion(
    system: &System,
    rank: Option<usize>,
    control: &Control,
) -> Result<Document> {
    let mut observers = (Log::default(), Last(None));
    let is_basis = textbook::check_pairs(
        system,
        Criteria { product: false, chain: false },
        &mut observers,
        control,
    )?;
    let mut page = Document::titled(
        [say!("Buchberger’s criterion in "), setting(&system.ring, &system.ring)].concat(),
    );
    page.equations(numbered("f", &system.generators, rank)).table(pairs(
        &system.ring,
        &observers.0,
        rank,
        || say!("fails"),
    ));
    page.paragraph(match observers.1.0.filter(|_| !is_basis) {
        Some((i, j)) => say!(
            "The pair $({}, {})$ leaves a remainder, so the list is no Gröbner basis. ",
            f(i),
            f(j)
        ),
        None => say!("Every S-polynomial leaves the remainder 0, so the list is a Gröbner basis. "),
    });
    page.paragraph(verdict(is_basis));
    Ok(page)
}

/// The last pair, which a full log would have left out.
struct Last(Option<(usize, usize)>);

impl crate::control::Observer<PairStep> for (Log<PairStep>, Last) {
    fn observe(&mut self, step: impl FnOnce() -> PairStep) {
        let step = step();
        self.1.0 = Some(step.pair);
        self.0.observe(|| step);
    }
}
