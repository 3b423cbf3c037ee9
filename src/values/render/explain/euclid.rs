//! Euclid's algorithm: for integers, in one variable, and as a primitive remainder sequence.

use super::{cell, ending, equation, steps};
use crate::render::words::counted;
use crate::value::{Document, Inline, Value, cells, say};
use engine::algebra::euclid::{self, EuclidStep, Primitive};
use engine::algebra::gcd::gcd;
use engine::algebra::number::{self, IBig, UBig};
use engine::algebra::{Polynomial, Ring};
use engine::control::{Arrange, Control, Log, Result};
use std::collections::BTreeSet;
use std::mem::replace;

/// The remainders can grow until a run takes hours where the gcd takes an instant. So a run ends
/// after this much work, which is far more than any that could be read.
const WORK: u32 = 300_000;
/// Of a longer list, only so many pairs are worked.
const PAIRS: usize = 4;

pub fn gcd_of_integers(integers: &[UBig], control: &Control) -> Result<Document> {
    let integers = Vec::from_iter(integers.iter().cloned().map(IBig::from));
    let common = |a: &IBig, b: &IBig| {
        control.check().map(|()| number::gcd(&number::magnitude(a), &number::magnitude(b)).into())
    };
    let title = say!("Euclid’s algorithm for integers");
    pair_by_pair(title, IBig::ZERO, &integers, common, |a, b| two_integers([a, b], control))
}

pub fn gcd_of_polynomials(
    ring: &Ring,
    polynomials: &[Polynomial],
    control: &Control,
) -> Result<Document> {
    let worked = |f: &Polynomial, g: &Polynomial| {
        let occurring = BTreeSet::from_iter(f.support().into_iter().chain(g.support()));
        let shared = occurring.iter().find(|&&v| f.involves(v) && g.involves(v));
        match shared.or(occurring.first()).filter(|_| occurring.len() > 1) {
            Some(&x) => in_several_variables([f, g], x, control),
            None => in_one_variable([f, g], control),
        }
    };
    let title = say!("Euclid’s algorithm in @"; ring.clone());
    pair_by_pair(title, ring.zero(), polynomials, |f, g| gcd(f, g, control), worked)
}

/// Each item meets the gcd of those before it.
fn pair_by_pair<T: Clone + Into<Value>>(
    title: Vec<Inline>,
    zero: T,
    items: &[T],
    gcd: impl Fn(&T, &T) -> Result<T>,
    worked: impl Fn(&T, &T) -> Result<Document>,
) -> Result<Document> {
    let mut page = Document::titled(title);
    let (first, others) = items.split_first().unwrap_or((&zero, &[]));
    let mut common = first.clone();
    for (item, count) in others.iter().zip(2..) {
        let next = gcd(&common, item)?;
        if count <= PAIRS + 1 {
            if count > 2 {
                page.append(Document::titled(say!("That gcd and item {count}")));
            }
            page.append(worked(&common, item)?);
            if count < items.len() {
                page.paragraph(say!("So the first {count} items have the gcd @."; next.clone()));
            }
        }
        common = next;
    }
    if others.len() > PAIRS {
        page.note(say!("The other items follow in the same way."));
    }
    Ok(ending(page, Document::saying(gcd(&common, &zero)?)))
}

fn cut_short() -> Vec<Inline> {
    say!(
        "The remainders are too long to go on by this method. The result comes from a faster one, which is exact too."
    )
}

fn two_integers(mut pair: [&IBig; 2], control: &Control) -> Result<Document> {
    pair.arrange_by(|a, b| b.cmp(a));
    if pair[1].is_zero() {
        return Ok(Document::saying(with_zero()));
    }
    let mut log = Log::default();
    let run =
        |control: &Control| euclid::of_integers(pair.map(number::magnitude), &mut log, control);
    let last = control.try_within_work(WORK, run)?;
    let mut page = Document::saying(principle());
    let [mut a, mut b] = pair.map(IBig::clone);
    let division = |step: &EuclidStep<UBig>| {
        let [q, r] = [&step.quotient, &step.remainder].map(|n| IBig::from(n.clone()));
        let right = say!("@$ \\cdot $@$ + $@"; q, b.clone(), r.clone());
        (cell(replace(&mut a, replace(&mut b, r))), right)
    };
    page.equations(log.steps.iter().map(division));
    let divisions = counted(log.steps.len() + log.omitted, "division");
    match last {
        Some(last) => page.paragraph(say!("After {divisions} the remainder is 0, and the last divisor @ is the gcd."; IBig::from(last))),
        None => page.note(cut_short()),
    };
    Ok(page)
}

fn principle() -> Vec<Inline> {
    say!("If $a = qb + r$, then $a$ and $b$ have the same common divisors as $b$ and $r$.")
}

fn with_zero() -> Vec<Inline> {
    say!("Everything divides 0, so there is nothing to divide.")
}

fn in_one_variable(mut pair: [&Polynomial; 2], control: &Control) -> Result<Document> {
    pair.arrange_by_key(|f| std::cmp::Reverse(f.degree()));
    let mut page = Document::default();
    page.equations(pair.iter().zip(0..).map(|(&f, i)| (say!("$r_{i}$"), cell(f.clone()))));
    if pair[1].is_zero() {
        page.paragraph(with_zero());
        return Ok(page);
    }
    let mut log = Log::default();
    let run =
        |control: &Control| euclid::in_one_variable(pair.map(Polynomial::clone), &mut log, control);
    let last = control.try_within_work(WORK, run)?;
    page.paragraph([principle(), say!(" The degrees fall until a remainder is 0.")].concat());
    let mut i = 0;
    page.table(steps(["division", "quotient", "remainder"], &log, |step| {
        i += 1;
        let division = say!("$r_{{{}}} = q_{{{i}}} r_{{{i}}} + r_{{{}}}$", i - 1, i + 1);
        let is_last = last.as_ref() == Some(&step.remainder);
        (is_last, cells![division, &step.quotient, &step.remainder])
    }));
    match last {
        Some(last) => page.paragraph(say!("The last divisor is $r_{{{}}} = $@. The gcd is its monic multiple.", i + log.omitted; last)),
        None => page.note(cut_short()),
    };
    Ok(page)
}

fn in_several_variables(pair: [&Polynomial; 2], x: usize, control: &Control) -> Result<Document> {
    if pair.iter().any(|f| f.is_zero()) {
        return Ok(Document::saying(with_zero()));
    }
    let variable = pair[0].ring().variable(x);
    let mut given = [Primitive::of(pair[0], x, control)?, Primitive::of(pair[1], x, control)?];
    given.arrange_by_key(|primitive| std::cmp::Reverse(primitive.part.degree_in(x)));
    let mut log = Log { steps: given.to_vec(), omitted: 0 };
    let parts = given.each_ref().map(|primitive| primitive.part.clone());
    let run = |control: &Control| euclid::primitive_sequence(parts, x, &mut log, control);
    let last = control.try_within_work(WORK, run)?;
    let mut page = Document::default();
    page.paragraph(say!("The two are taken as polynomials in @. Each is its content, a gcd of its coefficients, times a primitive part. By Gauss’s lemma the gcd is that of the contents times that of the primitive parts."; variable));
    page.paragraph(say!("The pseudo-remainder $\\operatorname{{prem}}(p, q)$ is the remainder of $c^k p$ on division by $q$, where $c$ is the leading coefficient of $q$ and $k = \\deg p - \\deg q + 1$. That factor avoids fractions, and dividing by the content removes it again."));
    let mut names = 0usize..;
    page.table(steps(["from", "polynomial", "content", "primitive part"], &log, |step| {
        let i = names.next().unwrap_or_default();
        let source = match i {
            0 | 1 => say!("given"),
            _ => say!("$\\operatorname{{prem}}(p_{{{}}}, p_{{{}}})$", i - 2, i - 1),
        };
        if step.whole.is_zero() {
            return (false, [source, cell(step.whole.clone()), vec![], vec![]]);
        }
        let part = say!("$p_{{{i}}} = $@"; &step.part);
        let is_last = last.is_some() && i + 2 == log.steps.len() + log.omitted;
        (is_last, cells![source, &step.whole, &step.content, part])
    }));
    let Some(last) = last else {
        page.note(cut_short());
        return Ok(page);
    };
    let contents = gcd(&given[0].content, &given[1].content, control)?;
    page.paragraph(say!("The last primitive part is the gcd of $p_0$ and $p_1$. The first two contents have one variable fewer, and their gcd is found in the same way."));
    page.equations([
        equation("\\operatorname{gcd}(p_0, p_1)", last),
        equation("\\operatorname{gcd}(\\mathrm{contents})", contents),
    ]);
    page.paragraph(say!("The gcd is the monic multiple of their product."));
    Ok(page)
}
