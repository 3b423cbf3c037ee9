//! S-polynomials, and the table of the pairs in Buchberger's criterion and algorithm.

use super::sheet::{Sheet, multiple};
use super::{Names, cell, equation, f, marked, verdict};
use crate::render::views::{numbered, setting};
use crate::value::{Document, Inline, Table, Value, cells, say};
use engine::algebra::{Coefficients, Polynomial};
use engine::control::{Control, Log, Observer, Result};
use engine::groebner::System;
use engine::groebner::textbook::{self, Criteria, PairOutcome, PairStep};

const VERDICT: usize = 4;

/// The lines of an S-polynomial: the two multiples by name, and multiplied out.
fn multiples(
    [a, b]: [&Polynomial; 2],
    [first, second]: [&str; 2],
    rank: Option<usize>,
    control: &Control,
) -> Result<[Vec<Inline>; 2]> {
    let ring = a.ring();
    let factor = |g: &Polynomial, other: &Polynomial| {
        Polynomial::term(ring, ring.field().inv(&g.lc()), other.lm().colon(g.lm()))
    };
    let (u, v) = (factor(a, b), factor(b, a));
    Ok([
        say!("@$ - $@"; multiple(&u, first), multiple(&v, second)),
        say!("$($@$) - ($@$)$"; marked(&a.mul(&u, control)?, rank), marked(&b.mul(&v, control)?, rank)),
    ])
}

pub fn s_polynomial(
    a: &Polynomial,
    b: &Polynomial,
    rank: Option<usize>,
    control: &Control,
) -> Result<Document> {
    let (ring, s) = (a.ring(), textbook::s_polynomial(a, b, control)?);
    let mut page = Document::titled(say!("S-polynomial in @"; setting(ring, ring)));
    let mut sides = vec![equation("f", marked(a, rank)), equation("g", marked(b, rank))];
    if !a.is_zero() && !b.is_zero() && a.lm().position() == b.lm().position() {
        sides.push((say!("$m$"), say!("$\\operatorname{{lcm}}(\\mathrm{{LM}}\\,f, \\mathrm{{LM}}\\,g) = $@"; ring.monomial(a.lm().lcm(b.lm()).at(0)))));
        let definition = say!("$(m / \\mathrm{{LT}}\\,f)\\,f - (m / \\mathrm{{LT}}\\,g)\\,g$");
        sides.push(equation("S(f, g)", definition));
        sides.extend(multiples([a, b], ["f", "g"], rank, control)?.map(|line| (vec![], line)));
    }
    let left = if sides.len() > 2 { vec![] } else { say!("$S(f, g)$") };
    sides.push((left, cell(Value::element(s, rank))));
    page.equations(sides);
    Ok(page)
}

/// The list as it stands when a pair is treated.
pub(super) struct Pairs<'a> {
    pub list: Vec<Polynomial>,
    pub names: Names<'a>,
    /// Whether a remainder joins the list, or ends a test.
    pub grows: bool,
}

impl Pairs<'_> {
    /// The S-polynomial from its two multiples, and its division.
    fn working(&self, step: &PairStep, sheet: &Sheet) -> Result<Option<Document>> {
        let PairOutcome::Divided { s, remainder } = &step.outcome else { return Ok(None) };
        let (i, j) = step.pair;
        let [first, second] = [i, j].map(self.names);
        let left = say!("$S({first}, {second})$");
        let Some(division) = sheet.division(left.clone(), s, &self.list, self.names)? else {
            return Ok(None);
        };
        let pair = [&self.list[i], &self.list[j]];
        let [by_name, multiplied] = multiples(pair, [&first, &second], sheet.rank, sheet.control)?;
        let mut page = Document::default();
        page.equations([(left, by_name), (vec![], multiplied), (vec![], vec![sheet.marked(s)])]);
        page.append(division.steps);
        if self.grows && !remainder.is_zero() {
            page.append(sheet.made_monic(remainder, &(self.names)(self.list.len()))?);
        }
        Ok(Some(page))
    }

    fn row(&mut self, table: &mut Table, step: &PairStep, sheet: &mut Sheet) -> Result<()> {
        let names = format!("({}, {})", (self.names)(step.pair.0), (self.names)(step.pair.1));
        let pair = say!("${names}$");
        let lcm = cell(self.list[0].ring().monomial(step.lcm.at(0)));
        let (s, remainder) = match &step.outcome {
            PairOutcome::Divided { s, remainder } => (s, remainder),
            PairOutcome::Product => {
                table.row(false, [pair, lcm, vec![], vec![], say!("product criterion")]);
                return Ok(());
            }
            PairOutcome::Chain(k) => {
                let reason = say!("chain criterion, by ${}$", (self.names)(*k));
                table.row(false, [pair, lcm, vec![], vec![], reason]);
                return Ok(());
            }
        };
        let new = (self.names)(self.list.len());
        let outcome = match remainder.is_zero() {
            true => say!("reduces to zero"),
            false if self.grows => say!("new: ${new}$"),
            false => say!("fails"),
        };
        let cells = cells![pair, lcm, sheet.plain(s), sheet.marked(remainder), outcome];
        let row = table.row(!remainder.is_zero(), cells);
        let summary = say!("$S{names}$, step by step");
        row.working = sheet.fold(summary, |sheet| self.working(step, sheet))?;
        if self.grows && !remainder.is_zero() {
            let monic = remainder.monic(sheet.control)?;
            row.show(VERDICT, say!("new: @"; sheet.named(&new, &monic)));
            self.list.push(monic);
        }
        Ok(())
    }

    /// A row for each pair.
    pub fn table(&mut self, steps: &[PairStep], sheet: &mut Sheet) -> Result<Table> {
        let mut table = Table::new(&["pair", "lcm", "S-polynomial", "remainder", "verdict"]);
        steps.iter().try_for_each(|step| self.row(&mut table, step, sheet))?;
        Ok(table)
    }
}

/// What the criteria say, as far as they were used.
pub(super) fn criteria(page: &mut Document, steps: &[PairStep]) {
    let mut text = Vec::new();
    if steps.iter().any(|step| matches!(step.outcome, PairOutcome::Product)) {
        text.push(say!("Product criterion: the two leading monomials are coprime."));
    }
    if steps.iter().any(|step| matches!(step.outcome, PairOutcome::Chain(_))) {
        text.push(say!("Chain criterion: the leading monomial of a third element divides the lcm, and its pairs with the two are already done."));
    }
    if !text.is_empty() {
        page.note(text.join(&Inline::Text(" ".into())));
    }
}

pub(super) fn buchberger(
    input: &[Polynomial],
    log: &Log<PairStep>,
    sheet: &mut Sheet,
) -> Result<Document> {
    let mut page = Document::default();
    page.paragraph(say!("The pair with the least lcm goes first. Its S-polynomial is divided by the list so far, and a remainder that is not zero joins the list, made monic."));
    let mut pairs = Pairs { list: input.to_vec(), names: &f, grows: true };
    page.table(Table { omitted: log.omitted, ..pairs.table(&log.steps, sheet)? });
    criteria(&mut page, &log.steps);
    Ok(page)
}

pub fn criterion(system: &System, rank: Option<usize>, control: &Control) -> Result<Document> {
    let mut observer = LogWithLast::default();
    let criteria = Criteria { product: false, chain: false };
    let is_basis = textbook::check_pairs(system, criteria, &mut observer, control)?;
    let LogWithLast { log, last } = observer;
    let setting = setting(&system.ring, &system.ring);
    let mut page = Document::titled(say!("Buchberger’s criterion in @"; setting));
    let mut sheet = Sheet::new(rank, control);
    let mut pairs = Pairs { list: system.generators.clone(), names: &f, grows: false };
    page.equations(numbered("f", &system.generators, rank));
    page.table(Table { omitted: log.omitted, ..pairs.table(&log.steps, &mut sheet)? });
    sheet.footnote(&mut page);
    page.paragraph(match last.filter(|_| !is_basis).map(|(i, j)| (f(i), f(j))) {
        Some((a, b)) => {
            say!("The pair $({a}, {b})$ leaves a remainder, so the list is no Gröbner basis. ")
        }
        None => say!("Every S-polynomial leaves the remainder 0, so the list is a Gröbner basis. "),
    });
    page.paragraph(verdict(is_basis));
    Ok(page)
}

/// A log that also keeps the last pair, which it would leave out when it is full.
#[derive(Default)]
struct LogWithLast {
    log: Log<PairStep>,
    last: Option<(usize, usize)>,
}

impl Observer<PairStep> for LogWithLast {
    fn observe(&mut self, step: impl FnOnce() -> PairStep) {
        let step = step();
        self.last = Some(step.pair);
        self.log.observe(|| step);
    }
}
