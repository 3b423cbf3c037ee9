//! Folds the solutions of a notebook in ways that JupyterLab shows.

use crate::report::language::Words;
use crate::report::notebook::Cell;
use crate::report::solutions::{Role, Stretch};
use serde_json::json;

pub(super) fn fold(title: &str, body: &str) -> String {
    format!("<details><summary>{title}</summary>\n\n{}\n\n</details>", body.trim_end())
}

/// The source of a Markdown cell, with each solution in a closed `<details>`. The title of a
/// solution that goes on in the next cell stands in bold.
pub(super) fn prose(stretches: &[Stretch], words: &Words) -> String {
    let runs = stretches
        .chunk_by(|first, next| first.role == Role::SolutionTitle && next.role == Role::Solution);
    let run = |run: &[Stretch]| match run {
        [title, body] => fold(&title.source.replace(['*', '_'], ""), &body.source),
        [Stretch { role: Role::Solution, source }] => fold(words.solution, source),
        [Stretch { role: Role::SolutionTitle, source }] => {
            format!("**{}**", source.trim_matches(['*', '_']))
        }
        _ => run.iter().map(|text| text.source.trim_end()).collect(),
    };
    Vec::from_iter(runs.map(run)).join("\n\n")
}

/// Collapses a code or raw cell. JupyterLab still shows the first line of its source and of its
/// output, so the source gets a title and the output waits for the next run.
pub(super) fn collapse(cell: &mut Cell, words: &Words) {
    if let Cell::Code { outputs, .. } = cell {
        outputs.clear();
    }
    cell.source_mut().insert_str(0, &format!("# {}\n", words.solution));
    cell.metadata_mut().set("jupyter", json!({ "source_hidden": true }));
}
