//! Tells the reader of a page what an abridged result lacks, and folds the whole in under it.

use super::notebook::{Bundle, Text};
use engine::control::{Control, Result, limits};
use values::render::Display;
use values::render::abridged::{Whole, steps_not_kept};
use values::render::html::abridged::{Abridged, fold, listing};
use values::value::Value;

const ABRIDGED: &str = "This result is abridged: the dots stand for what is left out.";
const NOT_PRINTED: &str = " is in the web page, and is printed only if it is unfolded there.";
const MEGABYTE: usize = 1_000_000;

/// The plain text counts only where it is the one form, since a page prefers every other.
fn abridged(html: Option<&str>, text: &str, forms: usize) -> Option<Abridged> {
    match html {
        Some(html) => Abridged::from_html(html),
        None => Abridged::from_text(text).filter(|_| forms == 1),
    }
}

/// The HTML of a stored output, if it is abridged.
pub(super) fn stored(data: &Bundle) -> Option<String> {
    let form = |kind: &str| Text::of(data.get(kind)?);
    let text = form("text/plain").unwrap_or_default();
    let shown = abridged(form("text/html").as_deref(), &text, data.len())?;
    Some(shown.with_note(&format!(
        "{ABRIDGED} The rest is not in this page, since the notebook did not store it."
    )))
}

/// The whole results of one cell.
#[derive(Default)]
pub(super) struct Wholes {
    /// A result that proves too large counts too, since finding that out takes as long.
    bytes: usize,
}

impl Wholes {
    /// Adds the whole of the `value` to its `display`, if that is abridged.
    pub fn add_to(
        &mut self,
        display: &mut Display,
        value: &Value,
        control: &Control,
    ) -> Result<()> {
        let forms = display.forms().count();
        if let Some(shown) = abridged(display.html.as_deref(), &display.text, forms) {
            display.html = Some(self.completed(shown, value, control)?);
        }
        Ok(())
    }

    fn completed(&mut self, shown: Abridged, value: &Value, control: &Control) -> Result<String> {
        if self.bytes >= limits::WHOLE_RESULTS_OF_CELL_BYTES {
            return Ok(shown.with_note(&format!(
                "{ABRIDGED} The rest is not in this page, since the results before it have used up the {} MB of their cell.",
                limits::WHOLE_RESULTS_OF_CELL_BYTES / MEGABYTE
            )));
        }
        let (form, whole) = match Whole::of(value, control)? {
            Whole::Typeset(html) => ("", html),
            Whole::Text(text) => (" as plain text", listing(&text)),
            Whole::TooLarge => {
                self.bytes += limits::WHOLE_RESULT_BYTES;
                return Ok(shown.with_note(&format!(
                    "{ABRIDGED} The rest is not in this page, since the whole is more than {} MB of text.",
                    limits::WHOLE_RESULT_BYTES / MEGABYTE
                )));
            }
        };
        self.bytes += whole.len();
        let (title, words) = match steps_not_kept(value) {
            0 => ("The whole result", ABRIDGED.into()),
            count => (
                "All that was recorded",
                format!(
                    "{ABRIDGED} The computation counted {count} of its steps without recording them."
                ),
            ),
        };
        Ok(shown.with_note(&words) + &fold(&format!("{title}{form}"), NOT_PRINTED, &whole))
    }
}
