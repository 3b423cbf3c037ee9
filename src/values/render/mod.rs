//! From a value to a document, and from a document to plain text, LaTeX, HTML and SVG.

pub mod abridged;
mod certainty;
pub mod components;
pub mod csv;
pub mod explain;
pub mod export;
pub mod fans;
mod formula;
pub mod html;
mod latex;
pub mod markdown;
pub mod paper;
pub mod picture;
pub mod plain;
mod products;
mod rows;
pub mod solutions;
mod source;
mod surds;
mod terms;
pub mod tex;
mod text;
mod typesetter;
pub mod views;
pub mod words;
mod xml;

pub use certainty::how_known;
pub use source::latex_source;

use crate::value::{Block, Document, Value};
use base64::prelude::{BASE64_STANDARD, Engine};
use engine::control::{Control, Error, Result, limits};
use typesetter::Typesetter;

/// A value in each form that a notebook can show, abridged where it is large.
#[derive(Clone, Debug, Default)]
pub struct Display {
    pub text: String,
    pub latex: Option<String>,
    pub html: Option<String>,
    pub markdown: Option<String>,
    pub svg: Option<String>,
    /// In base 64.
    pub pdf: Option<String>,
}

impl Display {
    pub fn new(value: &Value, control: &Control) -> Result<Self> {
        let text = abridged::text(value, control)?;
        if let markdown @ Some(_) = markdown::with_notes(value, control)? {
            return Ok(Self { text, markdown, ..Self::default() });
        }
        let Some(document) = displayed(value, control)?.map(solutions::keeping_real_rows) else {
            return Ok(Self { text, ..Self::default() });
        };
        let (latex, is_one_line) =
            latex::for_notebook(&document, &mut Typesetter::abridging(control))?;
        let html = (!is_one_line)
            .then(|| html::write(&document, &mut Typesetter::abridging(control)))
            .transpose()?;
        // A front end that prefers images would show no table beside one.
        let picture = document.0.iter().find_map(|block| match block {
            Block::Picture(picture) if document.tables().next().is_none() => Some(picture),
            _ => None,
        });
        let pdf = picture.map(|picture| BASE64_STANDARD.encode(picture.to_pdf()));
        let svg = picture.map(|picture| picture.to_svg());
        Ok(Self { text, latex: Some(latex), html, markdown: None, svg, pdf })
    }

    /// Each form with its media type.
    pub fn forms(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let forms = [
            ("text/plain", Some(&self.text)),
            ("text/latex", self.latex.as_ref()),
            ("text/html", self.html.as_ref()),
            ("text/markdown", self.markdown.as_ref()),
            ("image/svg+xml", self.svg.as_ref()),
            ("application/pdf", self.pdf.as_ref()),
        ];
        forms.into_iter().filter_map(|(kind, form)| Some((kind, form?.as_str())))
    }
}

/// The document of a value in a notebook, with a note if it rests on chance or is generic.
fn displayed(value: &Value, control: &Control) -> Result<Option<Document>> {
    let document = match products::pairs(value) {
        Some(pairs) => Some(products::document(pairs)),
        None => views::document(value, control)?,
    };
    let claims = control.claims();
    let notes = [certainty::doubt(&claims, value), certainty::genericity(&claims, value)];
    if notes.iter().all(Option::is_none) {
        return Ok(document);
    }
    let mut page = match document {
        Some(page) => page,
        None if value.as_truth().is_some() => Document::saying(value.clone()),
        None => return Ok(None),
    };
    page.0.extend(notes.into_iter().flatten().map(Block::Note));
    Ok(Some(page))
}

/// The output that a cell has made so far, where all of it has to be held.
#[derive(Default)]
pub struct Budget {
    bytes: usize,
    displays: usize,
}

impl Budget {
    pub fn spend(&mut self, bytes: usize, displays: usize) -> Result<()> {
        (self.bytes, self.displays) = (self.bytes + bytes, self.displays + displays);
        if self.bytes > limits::OUTPUT_BYTES || self.displays > limits::DISPLAYS {
            let (size, count) = (limits::OUTPUT_BYTES >> 20, limits::DISPLAYS);
            let limit = format!(
                "{size} MiB and {count} values; write(FILE, …) and `staircase run` have none"
            );
            return Err(Error::too_large("the output of this cell", limit));
        }
        Ok(())
    }

    pub fn display(&mut self, value: &Value, control: &Control) -> Result<Display> {
        let display = Display::new(value, control)?;
        self.spend(display.forms().map(|(_, form)| form.len()).sum(), 1).map(|()| display)
    }
}
