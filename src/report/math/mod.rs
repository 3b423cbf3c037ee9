//! Typesets the formulas of a page ahead of time, with KaTeX, as JupyterLab's MathJax reads them.

mod environments;
mod in_html;
mod in_markdown;
mod labels;
mod macros;
mod matrices;
mod tokens;

pub(super) use in_html::formulas;
pub(super) use in_markdown::{Stash, masked};

use super::markup::unescaped;
use engine::control::{Control, Result};
use in_html::Found;
use labels::{Formula, Labels};
use macros::Macros;
use rustc_hash::{FxHashMap, FxHashSet};
use tokens::{Fault, Token};
use values::render::html::escape;

/// MathJax takes these anywhere, and KaTeX only in a displayed formula.
const DISPLAYED_ONLY: [&str; 6] = [
    "\\tag",
    "\\begin{align*}",
    "\\begin{alignat*}",
    "\\begin{gather*}",
    "\\begin{equation*}",
    "\\begin{CD}",
];
/// KaTeX prints a command that would need trust in this colour, and reports nothing.
const REFUSED: &str = "#cc0001";
/// KaTeX counts each thin space as the expansion of a macro.
const MOST_EXPANSIONS: i32 = 100_000;

/// A piece of the page with its formulas typeset.
#[derive(Default)]
pub(super) struct Typeset {
    pub html: String,
    /// The source of each formula that failed, and why.
    pub faults: Vec<(String, Fault)>,
}

/// What KaTeX is given: the source, and whether it is displayed.
type Job = (String, bool);

fn for_katex(tokens: Vec<Token>) -> std::result::Result<Vec<Token>, Fault> {
    let tokens = environments::adapted(tokens)?;
    if cfg!(windows) { matrices::as_arrays(tokens) } else { Ok(tokens) }
}

fn render((tex, is_displayed): &Job) -> std::result::Result<String, Fault> {
    if tex.trim().is_empty() {
        return Ok(String::new());
    }
    let mut options = katex::Opts::default();
    options.set_display_mode(*is_displayed);
    options.set_output_type(katex::OutputType::Html);
    options.set_max_expand(Some(MOST_EXPANSIONS));
    options.set_error_color(REFUSED.into());
    match katex::render_with_opts(tex, &options) {
        Ok(html) if html.contains(REFUSED) => {
            Err("a formula cannot hold a link, an image or HTML".into())
        }
        Ok(html) => {
            Ok(format!("<span role=\"math\" aria-label=\"{}\">{html}</span>", escape(tex.trim())))
        }
        Err(error) => Err(reason(&error.to_string())),
    }
}

/// KaTeX's own words, without their wrapping and without a position in the expanded source.
fn reason(error: &str) -> Fault {
    let words = error.split_once("KaTeX parse error: ").map_or(error, |(_, rest)| rest);
    let tails = [" at position ", " at end of input", "\")"];
    let words = tails.iter().fold(words, |words, tail| words.split(tail).next().unwrap_or(words));
    words.replace("\\\\", "\\").replace("\\'", "'")
}

/// The formulas of a text that define macros, each with nothing but its definitions.
pub(super) fn definitions(text: &str) -> String {
    let formulas = in_markdown::places(text).into_iter().map(|place| text[place].trim_matches('$'));
    let formulas = formulas.map(macros::definitions).filter(|tex| !tex.is_empty());
    formulas.map(|tex| format!("${tex}$")).collect()
}

/// Macros reach all later pieces, and labels all pieces. Each distinct formula is typeset once.
pub(super) fn typeset(pieces: &[String], control: &Control) -> Result<Vec<Typeset>> {
    let found: Vec<_> = pieces.iter().map(|html| in_html::find(html)).collect();
    let (mut macros, mut formulas) = (Macros::new(), Vec::new());
    for (_, piece) in found.iter().flatten() {
        control.check()?;
        if let Found::Formula { tex, is_displayed } = piece {
            let formula = macros.expand(tex).and_then(for_katex).and_then(Formula::new);
            formulas.push((formula, *is_displayed));
        }
    }
    let sound =
        formulas.iter().enumerate().filter_map(|(i, formula)| Some((i, formula.0.as_ref().ok()?)));
    let labels = Labels::new(sound);
    let jobs = formulas.iter().map(|(formula, is_displayed)| {
        let formula = formula.as_ref().map_err(Fault::clone)?;
        let tex = formula.write(&labels)?;
        let needs_display = DISPLAYED_ONLY.iter().any(|command| tex.contains(command));
        Ok((formula, (tex, *is_displayed || needs_display)))
    });
    let jobs: Vec<std::result::Result<_, Fault>> = jobs.collect();
    let distinct: FxHashSet<&Job> = jobs.iter().flatten().map(|(_, job)| job).collect();
    let rendered = control.map(Vec::from_iter(distinct), |job, _| Ok((job, render(job))))?;
    let rendered: FxHashMap<_, _> = rendered.into_iter().collect();
    let mut results = jobs.iter().enumerate().map(|(i, prepared)| {
        let (formula, job) = prepared.as_ref().map_err(Fault::clone)?;
        let html = rendered[job].clone()?;
        Ok(match formula.target(&labels) {
            Some(target) => format!("<a href=\"#formula:{target}\">{html}</a>"),
            None if formula.has_label() => format!("<span id=\"formula:{i}\">{html}</span>"),
            None => html,
        })
    });
    Ok(pieces.iter().zip(&found).map(|(html, found)| filled(html, found, &mut results)).collect())
}

/// The HTML with the next of the `results` in the place of each formula.
fn filled(
    html: &str,
    found: &[(std::ops::Range<usize>, Found)],
    results: &mut impl Iterator<Item = std::result::Result<String, Fault>>,
) -> Typeset {
    let (mut out, mut at) = (Typeset::default(), 0);
    for (place, piece) in found {
        let source = &html[place.clone()];
        let result = match piece {
            Found::Formula { .. } => results.next().expect("each formula has a result"),
            Found::Escape => Ok(source[1..].into()),
            Found::Unclosed => {
                Err("it has no end before a blank line, a tag or the end of the cell".into())
            }
        };
        out.html += &html[at..place.start];
        out.html += &result.unwrap_or_else(|fault| {
            let title = escape(&format!("this formula cannot be typeset: {fault}"));
            out.faults.push((unescaped(source), fault));
            format!("<code class=\"error\" title=\"{title}\">{source}</code>")
        });
        at = place.end;
    }
    out.html += &html[at..];
    out
}
