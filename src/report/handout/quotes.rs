//! Errors and warnings that quote the code of a solution, in cells that are no solutions.
//!
//! They are told by their text, since a stored output knows nothing else of where it came from.

use crate::report::notebook::{Cell, CellOutput, Notebook, STDERR, Text};
use crate::report::solutions::{Survey, kept_source};
use crate::report::terminal;

/// A shorter line of code, such as `end`, may stand in a message by chance.
const SHORTEST_QUOTATION: usize = 8;
const NOTICE: &str = "it arose in code that is left out of this sheet";

struct Code {
    /// That of all cells, as far as students see it.
    open: String,
    /// The lines that only solutions and removed cells have.
    secret: Vec<String>,
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

impl Code {
    fn of(notebook: &Notebook, survey: &Survey) -> Self {
        let code =
            notebook.cells.iter().enumerate().filter(|(_, cell)| matches!(cell, Cell::Code { .. }));
        let open = code.clone().filter(|(_, cell)| !cell.is_withheld());
        let open = open.map(|(i, cell)| kept_source(cell.source(), &survey.gaps(i, cell)) + "\n");
        let open = String::from_iter(open).replace('\t', " ");
        let others = code.filter(|(i, cell)| cell.is_withheld() || survey.touches(*i));
        let lines = others.flat_map(|(_, cell)| cell.source().lines());
        let lines = lines.map(|line| line.trim().replace('\t', " "));
        Self { secret: lines.filter(|line| !open.contains(line)).collect(), open }
    }

    /// Our messages quote the line of a cell after a bar, and cut a long one short. A quotation
    /// that no open cell has is secret, even if its solution has been rewritten since.
    fn is_quoted_in(&self, message: &str) -> bool {
        let lines = Vec::from_iter(message.lines());
        let is_foreign = |pair: &[&str]| {
            let is_in_cell = pair[0].contains("cell ") || pair[0].contains("In [");
            let quotation = pair[1].strip_prefix("  | ").filter(|_| is_in_cell);
            quotation
                .is_some_and(|line| !line.split('…').all(|piece| self.open.contains(piece.trim())))
        };
        let mut long = self.secret.iter().filter(|line| line.len() >= SHORTEST_QUOTATION);
        !self.secret.is_empty() && lines.windows(2).any(is_foreign)
            || long.any(|line| message.contains(line))
    }

    /// Whether the line suggests a name that only a solution defines.
    fn is_suggested_in(&self, line: &str) -> bool {
        let Some((_, names)) = line.split_once("did you mean ") else { return false };
        let has =
            |code: &str, name: &str| code.split(|c| !is_name_part(c)).any(|word| word == name);
        let mut names = names.split(|c| !is_name_part(c)).filter(|name| !name.is_empty());
        names.any(|name| !has(&self.open, name) && self.secret.iter().any(|line| has(line, name)))
    }

    /// What is to stand for a message, if it cannot stay.
    fn replacement(&self, message: &str, label: &str) -> Option<String> {
        let message = terminal::shown(message);
        if self.is_quoted_in(&message) {
            return Some(format!("{label}: {NOTICE}\n"));
        }
        let kept: String =
            message.split_inclusive('\n').filter(|line| !self.is_suggested_in(line)).collect();
        (kept != message).then_some(kept)
    }
}

/// Replaces each such message by one that says no more than that there was one.
pub(super) fn withhold(notebook: &mut Notebook, survey: &Survey) {
    let code = Code::of(notebook, survey);
    for cell in &mut notebook.cells {
        let Cell::Code { outputs, .. } = cell else { continue };
        for output in outputs {
            match output {
                CellOutput::Stream { text: Text(text), name } if name == STDERR => {
                    if let Some(replacement) = code.replacement(text, "warning") {
                        *text = replacement;
                    }
                }
                CellOutput::Error { traceback, evalue, .. } => {
                    if let Some(replacement) = code.replacement(&traceback.join("\n"), "error") {
                        *traceback = replacement.lines().map(String::from).collect();
                        *evalue = String::new();
                    }
                }
                _ => {}
            }
        }
    }
}
