//! The requests of the shell channel, and their replies.

use super::cell::{Audience, CellOutput, Publisher, bundle};
use super::history::History;
use engine::control::{Control, Error, Result, Settings};
use lang::assist::{Completeness, completeness};
use lang::{Diagnostic, Output, Session, Source};
use serde::Deserialize;
use serde_json::{Value as Json, json};
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use values::render::{Budget, Display};
use values::value::Value;

pub(crate) const PROTOCOL: &str = "5.3";

#[derive(Deserialize)]
struct Execute {
    code: String,
    silent: Option<bool>,
    store_history: Option<bool>,
    /// No part of the protocol: the browser's page counts the cells itself.
    execution_count: Option<u64>,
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
        let next = self.cursor_pos.and_then(|position| self.code.char_indices().nth(position));
        next.map_or(self.code.len(), |(at, _)| at)
    }
}

pub(crate) fn kernel_info() -> Json {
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

pub(crate) struct Shell {
    session: Session,
    history: History,
    count: u64,
    publisher: Arc<Publisher>,
}

impl Shell {
    pub fn new(settings: Settings, publisher: Arc<Publisher>) -> Self {
        Self { session: Session::new(settings), history: History::default(), count: 0, publisher }
    }

    /// The content of the reply, if this kind of request has one.
    pub fn answer(
        &mut self,
        kind: &str,
        content: &Json,
        audience: &Arc<dyn Audience>,
    ) -> Option<Json> {
        let count_before = self.count;
        let refusal =
            match catch_unwind(AssertUnwindSafe(|| self.try_answer(kind, content, audience))) {
                Ok(Ok(reply)) => return reply,
                Ok(Err(error)) => format!("malformed request: {error}"),
                Err(_) => "internal error".into(),
            };
        let mut reply = failure(&Box::from(Error::invalid(refusal)));
        // A front end shows this number beside the cell, so only a cell that has begun gets one.
        if self.count != count_before {
            reply["execution_count"] = self.count.into();
        }
        Some(reply)
    }

    fn try_answer(
        &mut self,
        kind: &str,
        content: &Json,
        audience: &Arc<dyn Audience>,
    ) -> serde_json::Result<Option<Json>> {
        Ok(Some(match kind {
            "kernel_info_request" => kernel_info(),
            "execute_request" => self.execute(Execute::deserialize(content)?, audience),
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
                audience
                    .publish("comm_close", json!({ "comm_id": content["comm_id"], "data": {} }));
                return Ok(None);
            }
            _ => return Ok(None),
        }))
    }

    fn execute(&mut self, cell: Execute, audience: &Arc<dyn Audience>) -> Json {
        let is_silent = cell.silent.unwrap_or(false);
        let control = Control::new(self.session.settings);
        let is_stored = !is_silent && cell.store_history.unwrap_or(true);
        self.count = cell.execution_count.unwrap_or(self.count + u64::from(is_stored));
        self.publisher.begin(audience, &control, is_silent);
        if !is_silent {
            let content = json!({ "code": cell.code, "execution_count": self.count });
            audience.publish("execute_input", content);
        }
        let (publisher, count) = (&*self.publisher, self.count);
        let mut output = CellOutput { publisher, count, budget: Budget::default(), result: None };
        let source = Source::new(format!("cell {count}"), &cell.code);
        let outcome = self.session.run(&source, &mut output, &control);
        let mut expressions = json!({});
        let asked = cell.user_expressions.filter(|_| outcome.is_ok());
        for (name, code) in asked.into_iter().flatten() {
            let mut value = LastValue(Display::default());
            let source = Source::new(&name, &code);
            expressions[&name] = match self.session.run(&source, &mut value, &control) {
                Ok(()) => json!({ "status": "ok", "data": bundle(&value.0), "metadata": {} }),
                Err(error) => failure(&error),
            };
        }
        self.publisher.end();
        if is_stored {
            self.history.record(self.count, cell.code, output.result);
        }
        let mut reply = outcome.as_ref().map_or_else(
            |error| failure(error),
            |()| json!({ "status": "ok", "payload": [], "user_expressions": expressions }),
        );
        if outcome.is_err() && !is_silent {
            audience.publish("error", json!({ "ename": reply["ename"], "evalue": reply["evalue"], "traceback": reply["traceback"] }));
        }
        reply["execution_count"] = self.count.into();
        reply
    }
}
