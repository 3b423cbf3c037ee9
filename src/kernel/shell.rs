//! The requests of the shell channel, one after another, on the session's thread.

use super::cell::{CellOutput, Publisher, bundle};
use super::history::History;
use super::wire::{PROTOCOL, Request};
use crate::control::{Control, Error, Result, Settings, clock};
use crate::lang::assist::{Completeness, completeness};
use crate::lang::{Diagnostic, Output, Session, Source};
use crate::render::{Budget, Display};
use crate::value::Value;
use bytes::Bytes;
use serde::Deserialize;
use serde_json::{Value as Json, json};
use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;
use std::sync::mpsc::Receiver;
use std::time::Duration;
use tokio::sync::mpsc::UnboundedSender;

/// A cell can fail before the rest of a "run all" has arrived. So its reply waits until no request
/// has come for this long.
const QUIET: Duration = Duration::from_millis(30);

#[derive(Deserialize)]
struct Execute {
    code: String,
    silent: Option<bool>,
    store_history: Option<bool>,
    stop_on_error: Option<bool>,
    user_expressions: Option<BTreeMap<String, String>>,
}

#[derive(Deserialize)]
struct AtCursor {
    code: String,
    /// In code points.
    cursor_pos: Option<usize>,
}

impl AtCursor {
    fn cursor(&self) -> usize {
        self.cursor_pos
            .and_then(|position| self.code.char_indices().nth(position))
            .map_or(self.code.len(), |(at, _)| at)
    }
}

pub(super) fn kernel_info() -> Json {
    let version = env!("CARGO_PKG_VERSION");
    json!({
        "status": "ok",
        "protocol_version": PROTOCOL,
        "implementation": "staircase",
        "implementation_version": version,
        // Julia has the same comments, keywords and numbers, and every front end highlights it.
        "language_info": {
            "name": "staircase",
            "version": version,
            "mimetype": "text/x-julia",
            "file_extension": ".stc",
            "codemirror_mode": "julia",
            "pygments_lexer": "julia",
        },
        "banner": format!("Staircase {version}: Gröbner bases. Begin with R = QQ[x, y], or with help()."),
        "help_links": [],
        "debugger": false,
    })
}

fn failure(diagnostic: &Diagnostic) -> Json {
    json!({ "status": "error", "ename": diagnostic.name(), "evalue": diagnostic.error.to_string(), "traceback": diagnostic.lines() })
}

/// Keeps the value of a user expression.
struct LastValue(Display);

impl Output for LastValue {
    fn write(&mut self, _: &[u8]) -> Result<()> {
        Ok(())
    }

    fn show(&mut self, value: &Value, _: bool, control: &Control) -> Result<()> {
        Display::new(value, control).map(|display| self.0 = display)
    }

    fn warn(&mut self, _: &str) -> Result<()> {
        Ok(())
    }
}

pub(super) struct Shell {
    session: Session,
    history: History,
    count: u64,
    publisher: Arc<Publisher>,
    requests: Receiver<Request>,
    /// Requests that were waiting when a cell failed. Those that execute are aborted.
    overtaken: VecDeque<Request>,
    replies: UnboundedSender<Vec<Bytes>>,
}

impl Shell {
    pub fn new(
        settings: Settings,
        publisher: Arc<Publisher>,
        requests: Receiver<Request>,
        replies: UnboundedSender<Vec<Bytes>>,
    ) -> Self {
        Self {
            session: Session::new(settings),
            history: History::default(),
            count: 0,
            publisher,
            requests,
            overtaken: VecDeque::new(),
            replies,
        }
    }

    pub fn serve(mut self) {
        loop {
            let is_overtaken = !self.overtaken.is_empty();
            let Some(request) = self.overtaken.pop_front().or_else(|| self.requests.recv().ok())
            else {
                return;
            };
            self.publisher.status("busy", &request);
            let answer = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
                self.answer(&request, is_overtaken)
            }));
            let refusal = |what: String| {
                let mut reply = failure(&Box::from(Error::invalid(what)));
                reply["execution_count"] = self.count.into();
                Some(reply)
            };
            let reply = answer.map_or_else(
                |_| refusal("internal error".into()),
                |answer| {
                    answer.unwrap_or_else(|error| refusal(format!("malformed request: {error}")))
                },
            );
            if let Some(reply) = reply {
                _ = self.replies.send(self.publisher.wire.reply(&request, &reply));
            }
            self.publisher.status("idle", &request);
        }
    }

    fn answer(
        &mut self,
        request: &Request,
        is_overtaken: bool,
    ) -> serde_json::Result<Option<Json>> {
        let content = &request.content;
        Ok(Some(match request.header.msg_type.as_str() {
            "kernel_info_request" => kernel_info(),
            "execute_request" if is_overtaken => {
                json!({ "status": "aborted", "execution_count": self.count })
            }
            "execute_request" => self.execute(request, Execute::deserialize(content)?),
            "complete_request" => {
                let at = AtCursor::deserialize(content)?;
                let (matches, start) = self.session.complete(&at.code, at.cursor());
                let [start, end] =
                    [start, at.cursor()].map(|bytes| at.code[..bytes].chars().count());
                json!({ "status": "ok", "matches": matches, "cursor_start": start, "cursor_end": end, "metadata": {} })
            }
            "inspect_request" => {
                let at = AtCursor::deserialize(content)?;
                let found = self.session.inspect(&at.code, at.cursor()).and_then(|value| {
                    // A glance at a value must not start a proof.
                    let control =
                        Control::new(Settings { certify: false, ..self.session.settings });
                    Display::new(value.get(&control).ok()?, &control).ok()
                });
                json!({ "status": "ok", "found": found.is_some(), "data": found.as_ref().map_or(json!({}), bundle), "metadata": {} })
            }
            "is_complete_request" => match completeness(&AtCursor::deserialize(content)?.code) {
                Completeness::Complete => json!({ "status": "complete" }),
                Completeness::Incomplete => json!({ "status": "incomplete", "indent": "    " }),
                Completeness::Invalid => json!({ "status": "invalid" }),
            },
            "history_request" => {
                json!({ "status": "ok", "history": self.history.answer(&Deserialize::deserialize(content)?) })
            }
            "comm_info_request" => json!({ "status": "ok", "comms": {} }),
            "comm_open" => {
                self.publisher.publish(
                    "comm_close",
                    request,
                    json!({ "comm_id": content["comm_id"], "data": {} }),
                );
                return Ok(None);
            }
            _ => return Ok(None),
        }))
    }

    fn execute(&mut self, request: &Request, cell: Execute) -> Json {
        let (is_silent, control) =
            (cell.silent.unwrap_or(false), Control::new(self.session.settings));
        let is_stored = !is_silent && cell.store_history.unwrap_or(true);
        self.count += u64::from(is_stored);
        self.publisher.begin(request, &control, is_silent);
        if !is_silent {
            self.publisher.publish(
                "execute_input",
                request,
                json!({ "code": cell.code, "execution_count": self.count }),
            );
        }
        let mut output = CellOutput {
            publisher: &self.publisher,
            count: self.count,
            budget: Budget::default(),
            result: None,
        };
        let outcome = self.session.run(
            &Source::new(format!("cell {}", self.count), &cell.code),
            &mut output,
            &control,
        );
        let evaluate = |(name, code): (String, String)| {
            let mut value = LastValue(Display::default());
            let outcome = self.session.run(&Source::new(&name, &code), &mut value, &control);
            (
                name,
                outcome.map_or_else(
                    |error| failure(&error),
                    |()| json!({ "status": "ok", "data": bundle(&value.0), "metadata": {} }),
                ),
            )
        };
        let expressions = Json::Object(
            cell.user_expressions
                .filter(|_| outcome.is_ok())
                .into_iter()
                .flatten()
                .map(evaluate)
                .collect(),
        );
        self.publisher.end();
        if is_stored {
            self.history.record(self.count, cell.code, output.result);
        }
        let mut reply = outcome.as_ref().map_or_else(
            |error| failure(error),
            |()| json!({ "status": "ok", "payload": [], "user_expressions": expressions }),
        );
        if outcome.is_err() && !is_silent {
            self.publisher.publish("error", request, json!({ "ename": reply["ename"], "evalue": reply["evalue"], "traceback": reply["traceback"] }));
            let deadline = clock::now() + 30 * QUIET;
            let waiting = std::iter::from_fn(|| {
                self.requests
                    .recv_timeout(QUIET.min(deadline.saturating_duration_since(clock::now())))
                    .ok()
            });
            self.overtaken.extend(waiting.take(if cell.stop_on_error.unwrap_or(true) {
                usize::MAX
            } else {
                0
            }));
        }
        reply["execution_count"] = self.count.into();
        reply
    }
}
