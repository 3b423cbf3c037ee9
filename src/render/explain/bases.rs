//! The algorithms for a basis, and the changes of order.

use super::{cell, division, f, marked, monomials, steps};
use crate::algebra::{Order, Ring};
use crate::control::{Control, Log, Result};
use crate::groebner::textbook::{ColonStep, DegreeStep, InterreductionStep};
use crate::ideal::{Action, Algorithm, Module, Request, Working};
use crate::render::views::{self, numbered, setting};
use crate::value::{Document, Inline, Table, Value, say};

pub(crate) fn basis(
    module: &Module,
    order: &Order,
    request: &Request,
    control: &Control,
) -> Result<Document> {
    let (mut working, rank) = (Working::default(), module.rank());
    let basis = module.basis_by(order, request, Some(&mut working), control)?;
    let (ring, mut body) = (&basis.ordered, Document::default());
    let title = match request.algorithm {
        Algorithm::Auto | Algorithm::Buchberger => {
            let mut next = working.input.len()..;
            body.paragraph(say!("The pair with the least lcm goes first. A remainder that is not zero joins the list, made monic."));
            body.table(division::pairs(ring, &working.pairs, rank, || {
                say!("new: ${}$", f(next.next().unwrap_or(0)))
            }));
            "Buchberger’s algorithm"
        }
        Algorithm::Colon => {
            colon(&mut body, ring, &working.colons, working.input.len(), rank);
            "Buchberger’s algorithm by colon ideals"
        }
        Algorithm::Homogeneous => {
            body.paragraph(say!(
                "In each degree the pairs come first, and then the generators of that degree."
            ))
            .table(degrees(&working.degrees, rank));
            "The homogeneous algorithm"
        }
        Algorithm::Hilbert => {
            driven(&mut body, &working.degrees, rank)?;
            "The Hilbert-driven algorithm"
        }
        Algorithm::F4 => {
            rounds(&mut body, ring, &working, rank);
            "F4"
        }
        Algorithm::Fglm => {
            body.paragraph(say!("Monomials are visited in ascending order, except multiples of leading monomials already found. A normal form that depends on the earlier ones gives a basis element."));
            working.table.iter().for_each(|table| {
                _ = body
                    .equations(numbered("f", &table.source.in_cover, rank))
                    .append(views::fglm(table))
            });
            "FGLM"
        }
        Algorithm::Walk => {
            walk(&mut body, &working);
            "The Gröbner walk"
        }
    };
    let mut page = Document::titled([say!("{title} in "), setting(&basis.ring, ring)].concat());
    page.equations(numbered("f", &working.input, rank)).append(body).append(interreduction(
        &working,
        request.algorithm,
        rank,
    ));
    page.append(Document::titled(say!("Result"))).append(views::basis(&basis, control));
    Ok(page)
}

fn interreduction(working: &Working, algorithm: Algorithm, rank: Option<usize>) -> Document {
    if working.list.is_empty() {
        return Document::default();
    }
    let mut page = Document::titled(say!("Minimising and reducing"));
    let is_extension = matches!(algorithm, Algorithm::Buchberger | Algorithm::Colon);
    if is_extension {
        page.equations(numbered("f", &working.list, rank).skip(working.input.len()));
    }
    if working.interreduction.steps.is_empty() {
        page.paragraph(say!("The list is already minimal, monic and reduced."));
        return page;
    }
    let name = |index: usize| {
        if is_extension { say!("${}$", f(index)) } else { vec![marked(&working.list[index], rank)] }
    };
    page.table(steps(["element", "what happens"], &working.interreduction, |step| match step {
        InterreductionStep::Dropped { index, by } => (
            false,
            [
                name(*index),
                [say!("is dropped: its leading monomial is a multiple of that of "), name(*by)]
                    .concat(),
            ],
        ),
        InterreductionStep::Reduced { index, result } => {
            (false, [name(*index), say!("becomes @"; marked(result, rank))])
        }
    }));
    page
}

pub(super) fn colon(
    page: &mut Document,
    ring: &Ring,
    log: &Log<ColonStep>,
    generators: usize,
    rank: Option<usize>,
) {
    page.paragraph(say!("For each $i$, $M_i = (\\mathrm{{in}}\\,f_1, \\ldots, \\mathrm{{in}}\\,f_{{i-1}}) : \\mathrm{{in}}\\,f_i$. For each of its minimal generators $m$, the product $m f_i$ is divided by the list so far."));
    let mut next = generators..;
    page.table(steps(["$i$", "$M_i$", "$m$", "remainder", "verdict"], log, |step| {
        let is_new = !step.remainder.is_zero();
        let outcome = if is_new {
            say!("new: ${}$", f(next.next().unwrap_or(0)))
        } else {
            say!("reduces to zero")
        };
        let colon = Module::ideal(
            ring,
            step.colon.iter().map(|m| ring.monomial(m.clone())).collect::<Vec<_>>(),
        );
        (
            is_new,
            [
                cell(step.index + 1),
                cell(colon),
                cell(ring.monomial(step.multiplier.clone())),
                vec![marked(&step.remainder, rank)],
                outcome,
            ],
        )
    }));
}

fn degrees(log: &Log<DegreeStep>, rank: Option<usize>) -> Table {
    steps(["degree", "pairs divided", "pairs skipped", "generators", "new elements"], log, |step| {
        let new = vec![Inline::Marked(Value::elements(&step.new, rank))];
        (
            !step.new.is_empty(),
            [
                cell(step.degree),
                cell(step.pairs_divided),
                cell(step.pairs_by_criteria),
                cell(step.generators),
                new,
            ],
        )
    })
}

fn driven(page: &mut Document, log: &Log<DegreeStep>, rank: Option<usize>) -> Result<()> {
    page.paragraph(say!("With $J$ the leading ideal so far, the difference $\\mathrm{{HN}}(P/I) - \\mathrm{{HN}}(P/J)$ begins with $-c\\,T^d$. So degree $d$ has exactly $c$ new elements, and its other pairs and all lower ones are saved. At a difference of 0 the basis is complete."));
    let mut table = Table {
        omitted: log.omitted,
        ..Table::new(&[
            "difference",
            "degree",
            "expected",
            "pairs divided",
            "pairs saved",
            "new elements",
        ])
    };
    for (step, (difference, count)) in
        log.steps.iter().filter_map(|step| Some((step, step.expected.as_ref()?)))
    {
        let (degree, new) = if *count > 0 {
            (cell(step.degree), vec![Inline::Marked(Value::elements(&step.new, rank))])
        } else {
            (vec![], say!("done"))
        };
        table.row(
            false,
            [
                vec![views::numerator(difference)?],
                degree,
                cell(*count),
                cell(step.pairs_divided),
                cell(step.pairs_saved),
                new,
            ],
        );
    }
    page.table(table);
    Ok(())
}

fn rounds(page: &mut Document, ring: &Ring, working: &Working, rank: Option<usize>) {
    page.paragraph(say!("Each round puts all pairs of the lowest degree into one matrix, with the multiples of basis elements that reduce them. Rows with a new leading monomial join the basis."));
    page.table(steps(
        ["degree", "pairs", "generators", "matrix", "new", "leading monomials"],
        &working.rounds,
        |round| {
            let size = say!("${} \\times {}$", round.rows, round.columns);
            (
                !round.new.is_empty(),
                [
                    cell(round.degree),
                    cell(round.pairs),
                    cell(round.generators),
                    size,
                    cell(round.new.len()),
                    cell(monomials(ring, &round.new, rank)),
                ],
            )
        },
    ));
    if let Some(p) = working.prime {
        page.note(say!("These are the rounds modulo {p}. They are repeated at other primes until the rational coefficients can be reconstructed."));
    }
}

fn walk(page: &mut Document, working: &Working) {
    page.paragraph(say!("From this grevlex basis the weight vector moves in a straight line to that of the target. At each wall of a cone, a basis of the initial forms is computed for the new order and lifted to the ideal."));
    page.table(steps(
        ["weights", "initial forms that are no monomials", "basis behind the wall"],
        &working.crossings,
        |crossing| {
            let lists = [&crossing.initial_forms, &crossing.basis]
                .map(|list| vec![Inline::Marked(Value::elements(list, None))]);
            let [forms, basis] = lists;
            (false, [cell(Value::list(crossing.weights.iter().copied())), forms, basis])
        },
    ));
}

pub(crate) fn kernel_of_action(
    action: &Action,
    order: &Order,
    map: &str,
    control: &Control,
) -> Result<Document> {
    let mut log = Log::default();
    let basis = action.kernel_observed(order, &mut log, control)?.basis(order, control)?;
    let mut page =
        Document::titled([say!("FGLM in "), setting(&basis.ring, &basis.ordered)].concat());
    page.paragraph(say!("The ideal is the kernel of the linear map {map}. A monomial whose values depend on the earlier ones gives a basis element."));
    page.table(Table {
        omitted: log.omitted,
        ..views::visits(&log.steps, &basis.ordered, "values", Some(action.size()), &[])
    });
    page.append(Document::titled(say!("Result"))).append(views::basis(&basis, control));
    Ok(page)
}
