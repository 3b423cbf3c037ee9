//! A factorisation, written as a product of powers.

use super::formula::{ITEMS, wrapped};
use super::tex;
use super::typesetter::Typesetter;
use crate::value::{Document, Inline, Value, say};
use engine::algebra::Rational;
use engine::control::Result;

/// A line breaks inside a factor only if that is wider than this many characters.
const UNBROKEN_WIDTH: usize = 28;

/// The pairs `[factor, exponent]` of a value that is a factorisation.
pub(super) fn pairs(value: &Value) -> Option<&[Value]> {
    let Value::List(list) = value else { return None };
    list.is_factorisation.then_some(&list.items)
}

pub(super) fn document(pairs: &[Value]) -> Document {
    let mut page = Document::saying(Inline::Product(pairs.to_vec()));
    page.note(say!("The value is the list of the pairs `[factor, exponent]`."));
    page
}

/// The factor and the exponent of a pair.
fn power(pair: &Value) -> Option<(&Value, &Rational)> {
    let Value::List(pair) = pair else { return None };
    let [factor, Value::Number(exponent)] = &pair.items[..] else { return None };
    Some((factor, exponent))
}

impl Typesetter<'_> {
    pub fn product(&mut self, pairs: &[Value]) -> Result<Vec<String>> {
        let (shown, mut pieces) = (self.share(pairs.len(), ITEMS), Vec::new());
        for (i, pair) in pairs[..shown].iter().enumerate() {
            self.control.check()?;
            let Some((factor, exponent)) = power(pair) else { continue };
            let base = self.row(shown - i, |set| set.value(factor, false))?;
            let is_simple = *exponent == Rational::ONE;
            // A sum has a piece for each term. It needs no brackets if it stands alone.
            let is_alone = pairs.len() == 1 && is_simple;
            let (open, close) = if base.len() > 1 && !is_alone { ("(", ")") } else { ("", "") };
            let power = if is_simple { String::new() } else { format!("^{{{exponent}}}") };
            let times = if matches!(factor, Value::Number(_)) { " \\cdot " } else { "\\," };
            let gap = if i == 0 { "" } else { times };
            let parts = wrapped(&format!("{gap}{open}"), base, &format!("{close}{power}"));
            let whole = parts.concat();
            pieces.extend(if tex::width(&whole) <= UNBROKEN_WIDTH { vec![whole] } else { parts });
        }
        let more = pairs.len() - shown;
        pieces.extend((more > 0).then(|| format!("\\,\\cdots\\;\\text{{({more} more factors)}}")));
        Ok(if pieces.is_empty() { vec!["1".into()] } else { pieces })
    }

    pub fn plain_product(&mut self, pairs: &[Value]) -> Result<String> {
        let mut factors = Vec::new();
        for (factor, exponent) in pairs.iter().filter_map(power) {
            let base = self.text(factor)?;
            let is_variable =
                matches!(factor, Value::Polynomial(f, _) if f.as_variable().is_some());
            let base = if is_variable { base } else { format!("({base})") };
            let is_simple = *exponent == Rational::ONE;
            factors.push(if is_simple { base } else { format!("{base}^{exponent}") });
        }
        self.text(&factors.join("*").into())
    }
}
