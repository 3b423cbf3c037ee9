//! Resultants and discriminants, by Sylvester's matrix.

use super::{cell, equation, result};
use crate::render::words::{Sides, counted};
use crate::value::{Document, say};
use engine::algebra::text::brief;
use engine::algebra::{Field, Matrix, Polynomial, Ring, resultant};
use engine::control::{Control, Result};

/// A larger matrix is not built. A display shows no more than a corner of one of this size.
const LARGEST_MATRIX: u64 = 200;
/// About the characters that a page holds across, and that a name with an index takes.
const PAGE_WIDTH: usize = 100;
const NAME_WIDTH: usize = 4;

/// Sylvester's matrix of f and of g, which has this name in TeX, with how its rows arise.
fn matrix([f, g]: [&Polynomial; 2], name: &str, x: usize, control: &Control) -> Result<Document> {
    let variable = f.ring().variable(x);
    let [m, n] = [f, g].map(|h| h.degree_in(x) as usize);
    let mut page = Document::saying(say!(
        "In @ the degrees are {m} and {n}. Sylvester’s matrix has {} with the coefficients of $f$, from the highest down, and then {} with those of ${name}$. Within each group, a row is the one above it moved one place to the right.",
        counted(n, "row"), counted(m, "row"); variable
    ));
    if m + n == 0 {
        page.paragraph(say!("The matrix is empty, and its determinant is 1."));
    } else if m as u64 + n as u64 > LARGEST_MATRIX {
        page.note(say!("It is too large to show. `sylvester_matrix` gives it."));
    } else {
        let coefficients = [f.coefficients_in(x)?, g.coefficients_in(x)?];
        let longest = coefficients.iter().flatten().map(|c| brief(c).len()).max().unwrap_or(0);
        let (matrix, legend) = if longest > NAME_WIDTH && longest * (m + n) > PAGE_WIDTH {
            with_named_coefficients(f.ring(), coefficients, control)?
        } else {
            (resultant::sylvester_matrix(f, g, x, control)?, Vec::new())
        };
        page.equations([(say!("$\\operatorname{{Syl}}(f, {name})$"), cell(matrix))]);
        if !legend.is_empty() {
            page.paragraph(say!("where")).equations(legend);
        }
    }
    Ok(page)
}

/// Sylvester's matrix with aᵢ and bᵢ for the coefficients that are not zero, and what those stand
/// for. Letters that the ring has are passed over.
fn with_named_coefficients(
    ring: &Ring,
    coefficients: [Vec<Polynomial>; 2],
    control: &Control,
) -> Result<(Matrix, Vec<Sides>)> {
    let taken = ring.names().iter().map(String::as_str);
    let taken: Vec<&str> = taken.chain(ring.field().symbols().map(|(name, _)| name)).collect();
    let is_free = |letter: &char| !taken.iter().any(|name| name.starts_with(*letter));
    let letters = "abuvpqABUVPQ".chars().filter(is_free).chain(['α', 'β']);
    let names = coefficients.iter().zip(letters);
    let names = names.flat_map(|(f, letter)| (0..f.len()).map(move |i| format!("{letter}{i}")));
    let generic =
        Ring::univariate(Field::rationals(), "x").extended(names.map(|name| (name, 1)))?;
    let mut symbols = generic.variables().into_iter().skip(1);
    let mut pair = [generic.zero(), generic.zero()];
    let mut legend = Vec::new();
    for (sum, f) in pair.iter_mut().zip(coefficients) {
        let named: Vec<_> = f.into_iter().zip(symbols.by_ref()).collect();
        for (c, symbol) in named.into_iter().rev() {
            *sum = sum.mul(&generic.variable(0), control)?;
            if !c.is_zero() {
                *sum = sum.add(&symbol);
                legend.push((cell(symbol), cell(c)));
            }
        }
    }
    Ok((resultant::sylvester_matrix(&pair[0], &pair[1], 0, control)?, legend))
}

pub fn resultant(f: &Polynomial, g: &Polynomial, x: usize, control: &Control) -> Result<Document> {
    let value = resultant::resultant(f, g, x, control)?;
    let variable = f.ring().variable(x);
    let mut page = Document::titled(say!("The resultant in @"; variable.clone()));
    page.equations([equation("f", f), equation("g", g)]);
    if f.is_zero() || g.is_zero() {
        page.paragraph(say!("The resultant with the zero polynomial is 0."));
        return result(page, value.into(), control);
    }
    page.append(matrix([f, g], "g", x, control)?);
    page.paragraph(match value.as_constant() {
        _ if !f.involves(x) && !g.involves(x) => say!("The resultant is that determinant."),
        Some(c) if c.is_zero() => {
            say!("The resultant is its determinant. That is 0, so $f$ and $g$ have a common factor in which @ occurs."; variable)
        }
        Some(_) => say!("The resultant is its determinant. That is a constant other than 0, so $f$ and $g$ have no common zero."),
        None => say!("The resultant is its determinant. That lies in the ideal of $f$ and $g$, and vanishes exactly where $f$ and $g$ have a common root @ in the algebraic closure, or both leading coefficients vanish."; variable),
    });
    result(page, value.into(), control)
}

pub fn discriminant(f: &Polynomial, x: usize, control: &Control) -> Result<Document> {
    let value = resultant::discriminant(f, x, control)?;
    let variable = f.ring().variable(x);
    let derivative = f.derivative(x);
    let mut page = Document::titled(say!("The discriminant in @"; variable.clone()));
    page.equations([equation("f", f), equation("f'", &derivative)]);
    if derivative.is_zero() {
        page.paragraph(say!(
            "The derivative is 0 in this characteristic, so every root is multiple."
        ));
        return result(page, value.into(), control);
    }
    page.append(matrix([f, &derivative], "f'", x, control)?);
    let degree = f.degree_in(x);
    let lead = f.coefficients_in(x)?.swap_remove(degree as usize);
    let pairs = u64::from(degree) * u64::from(degree - 1) / 2;
    page.paragraph(say!("The leading coefficient of $f$ is $c = $@. The sign below has a factor $-1$ for each pair of its {}.", counted(degree as usize, "root"); lead));
    let lost = degree - 1 - derivative.degree_in(x);
    let factor = if lost == 0 { String::new() } else { format!("c^{{{lost}}}\\,") };
    let determinant = resultant::resultant(f, &derivative, x, control)?;
    let determinant = say!("$\\det\\,\\operatorname{{Syl}}(f, f') = $@"; determinant);
    let formula = say!("$(-1)^{{{pairs}}}\\,{factor}\\operatorname{{Res}}(f, f') / c$");
    page.equations([
        equation("\\operatorname{Res}(f, f')", determinant),
        equation("\\operatorname{disc}(f)", formula),
    ]);
    if lost > 0 {
        page.note(say!("In this characteristic the degree of $f'$ falls by more than 1. Each further degree gives a factor $c$."));
    }
    page.paragraph(match value.as_constant() {
        Some(c) if c.is_zero() => say!("That is 0, so $f$ has a multiple root @ in the algebraic closure."; variable),
        Some(_) => say!("That is a constant other than 0, so $f$ has no multiple root."),
        None => say!("Where $c$ is not 0, that vanishes exactly when $f$ has a multiple root @ in the algebraic closure."; variable),
    });
    result(page, value.into(), control)
}
