//! The cells of this session, for `history_request`.

use serde::Deserialize;
use serde_json::{Value, json};

const SESSION: i64 = 1;
/// Of a result, the history keeps this many characters.
const RESULT_LENGTH: usize = 1000;

#[derive(Default)]
pub(super) struct History(Vec<(u64, String, Option<String>)>);

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Query {
    output: bool,
    hist_access_type: String,
    session: Option<i64>,
    start: Option<u64>,
    stop: Option<u64>,
    n: Option<usize>,
    pattern: Option<String>,
    unique: bool,
}

/// With `*` and `?` as wildcards. Only the last star is ever taken back, so the time is quadratic at worst.
fn matches(pattern: &str, text: &str) -> bool {
    let [pattern, text] = [pattern, text].map(|text| Vec::from_iter(text.chars()));
    let (mut p, mut t, mut star) = (0, 0, None);
    while t < text.len() {
        match (pattern.get(p), star) {
            (Some('*'), _) => (p, star) = (p + 1, Some((p + 1, t))),
            (Some(&c), _) if c == '?' || c == text[t] => (p, t) = (p + 1, t + 1),
            (_, Some((after, from))) => (p, t, star) = (after, from + 1, Some((after, from + 1))),
            _ => return false,
        }
    }
    pattern[p..].iter().all(|&c| c == '*')
}

impl History {
    pub fn record(&mut self, count: u64, code: String, result: Option<String>) {
        self.0.push((count, code, result.map(|text| text.chars().take(RESULT_LENGTH).collect())));
    }

    pub fn answer(&self, query: &Query) -> Vec<Value> {
        let mut seen = rustc_hash::FxHashSet::default();
        let is_wanted = |(count, code, _): &&(u64, String, _)| match query.hist_access_type.as_str()
        {
            "range" => {
                matches!(query.session, None | Some(0 | SESSION))
                    && *count >= query.start.unwrap_or(0)
                    && query.stop.is_none_or(|stop| *count < stop)
            }
            "search" => {
                matches(query.pattern.as_deref().unwrap_or("*"), code)
                    && (!query.unique || seen.insert(code.clone()))
            }
            _ => true,
        };
        let most = query.n.filter(|_| query.hist_access_type != "range").unwrap_or(usize::MAX);
        let latest: Vec<_> = self.0.iter().rev().filter(is_wanted).take(most).collect();
        let entry = |(count, code, result): &(u64, String, Option<String>)| {
            json!([SESSION, count, if query.output { json!([code, result]) } else { json!(code) }])
        };
        latest.into_iter().rev().map(entry).collect()
    }
}
