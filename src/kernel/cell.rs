//! What the running cell publishes, and the handle through which it is interrupted and watched.

use super::Client;
use super::wire::{Request, Wire};
use crate::control::{Control, Progress, Result, clock};
use crate::lang::Output;
use crate::render::{Budget, Display};
use crate::value::Value;
use bytes::Bytes;
use serde_json::{Value as Json, json};
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};
use tokio::sync::mpsc::UnboundedSender;

/// Printed text goes out at the next tick, or when this much has gathered.
const STREAM_BYTES: usize = 1 << 18;
const PROGRESS_AFTER: Duration = Duration::from_secs(1);
const PROGRESS_EVERY: Duration = Duration::from_millis(250);

/// The IOPub channel, shared by both threads.
pub(super) struct Publisher {
    pub wire: Wire,
    client: Client,
    queue: UnboundedSender<Vec<Bytes>>,
    running: Mutex<Option<Running>>,
}

struct Running {
    request: Request,
    control: Control,
    is_silent: bool,
    printed: Vec<u8>,
    start: Instant,
    /// The id of the progress display, and when it was last updated.
    progress: Option<(String, Instant)>,
}

pub(super) fn bundle(display: &Display) -> Json {
    Json::Object(display.forms().map(|(kind, content)| (kind.into(), content.into())).collect())
}

fn progress_text(progress: &Progress, elapsed: Duration) -> String {
    let parts = [
        Some(format!(
            "{} {:.0} s",
            if progress.task.is_empty() {
                "working:".into()
            } else {
                format!("{}:", progress.task)
            },
            elapsed.as_secs_f64().floor()
        )),
        progress.degree.map(|degree| format!("degree {degree}")),
        progress.pairs_left.map(|pairs| format!("{pairs} pairs left")),
        progress.matrix.map(|(rows, columns)| format!("matrix {rows} × {columns}")),
        progress.primes.map(|primes| format!("{primes} primes used")),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

impl Publisher {
    pub fn new(wire: Wire, client: Client, queue: UnboundedSender<Vec<Bytes>>) -> Self {
        Self { wire, client, queue, running: Mutex::new(None) }
    }

    fn running(&self) -> MutexGuard<'_, Option<Running>> {
        crate::control::lock(&self.running)
    }

    /// It fails only while the kernel shuts down.
    pub fn publish(&self, kind: &str, parent: &Request, content: Json) {
        _ = self.queue.send(self.wire.broadcast(kind, parent, &content));
    }

    pub fn status(&self, state: &str, parent: &Request) {
        self.publish("status", parent, json!({ "execution_state": state }));
    }

    pub fn begin(&self, request: &Request, control: &Control, is_silent: bool) {
        *self.running() = Some(Running {
            request: request.as_parent(),
            control: control.clone(),
            is_silent,
            printed: Vec::new(),
            start: clock::now(),
            progress: None,
        });
    }

    /// Sends the last of the printed text, and empties the progress display.
    pub fn end(&self) {
        if let Some(mut cell) = self.running().take() {
            self.flush(&mut cell);
            if let Some((id, _)) = &cell.progress {
                self.progress("update_display_data", &cell.request, id, "");
            }
        }
    }

    pub fn interrupt(&self) {
        self.running().iter().for_each(|cell| cell.control.interrupt());
    }

    fn flush(&self, cell: &mut Running) {
        let text = std::mem::take(&mut cell.printed);
        if !text.is_empty() && !cell.is_silent {
            self.publish(
                "stream",
                &cell.request,
                json!({ "name": "stdout", "text": String::from_utf8_lossy(&text) }),
            );
        }
    }

    fn progress(&self, kind: &str, request: &Request, id: &str, text: &str) {
        self.publish(kind, request, json!({ "data": { "text/plain": text }, "metadata": {}, "transient": { "display_id": id } }));
    }

    /// The socket thread calls this many times a second.
    pub fn tick(&self) {
        let mut running = self.running();
        let Some(cell) = running.as_mut().filter(|cell| !cell.is_silent) else { return };
        self.flush(cell);
        if self.client == Client::Runner {
            return;
        }
        if cell.progress.as_ref().map_or(clock::since(cell.start) >= PROGRESS_AFTER, |(_, last)| {
            clock::since(*last) >= PROGRESS_EVERY
        }) {
            let (kind, id) = cell.progress.take().map_or_else(
                || ("display_data", uuid::Uuid::new_v4().to_string()),
                |(id, _)| ("update_display_data", id),
            );
            self.progress(
                kind,
                &cell.request,
                &id,
                &progress_text(&cell.control.progress(), clock::since(cell.start)),
            );
            cell.progress = Some((id, clock::now()));
        }
    }
}

pub(super) struct CellOutput<'a> {
    pub publisher: &'a Publisher,
    pub count: u64,
    pub budget: Budget,
    /// The plain text of the cell's result, for the history.
    pub result: Option<String>,
}

impl Output for CellOutput<'_> {
    fn write(&mut self, text: &[u8]) -> Result<()> {
        self.budget.spend(text.len(), 0)?;
        if let Some(cell) = self.publisher.running().as_mut() {
            cell.printed.extend_from_slice(text);
            if cell.printed.len() >= STREAM_BYTES {
                self.publisher.flush(cell);
            }
        }
        Ok(())
    }

    fn warn(&mut self, text: &str) -> Result<()> {
        if let Some(cell) = self.publisher.running().as_mut().filter(|cell| !cell.is_silent) {
            self.publisher.flush(cell);
            self.publisher.publish(
                "stream",
                &cell.request,
                json!({ "name": "stderr", "text": text }),
            );
        }
        Ok(())
    }

    fn show(&mut self, value: &Value, is_result: bool, control: &Control) -> Result<()> {
        let mut display = self.budget.display(value, control)?;
        if self.publisher.client == Client::Runner {
            display.text.push('\n');
        }
        if let Some(cell) = self.publisher.running().as_mut().filter(|cell| !cell.is_silent) {
            self.publisher.flush(cell);
            let mut content = json!({ "data": bundle(&display), "metadata": {} });
            if is_result {
                content["execution_count"] = self.count.into();
                self.result = Some(display.text);
            }
            self.publisher.publish(
                if is_result { "execute_result" } else { "display_data" },
                &cell.request,
                content,
            );
        }
        Ok(())
    }
}
