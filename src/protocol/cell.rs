//! What the running cell publishes, and the handle through which it is interrupted and watched.

use engine::control::clock::{self, Instant};
use engine::control::{Control, Progress, Result, lock};
use lang::Output;
use serde_json::{Value as Json, json};
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;
use values::render::{Budget, Display};
use values::value::Value;

/// Printed text goes out at the next tick, or when this much has gathered.
const STREAM_BYTES: usize = 1 << 18;
const PROGRESS_AFTER: Duration = Duration::from_secs(1);
const PROGRESS_EVERY: Duration = Duration::from_millis(250);

/// What started the kernel.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Client {
    FrontEnd,
    /// `jupyter run` writes the text of each display as it comes, with no line break between them.
    Runner,
}

/// The IOPub channel, for the messages that one request causes.
pub(crate) trait Audience: Send + Sync {
    fn publish(&self, kind: &str, content: Json);
    /// A name that no other display has.
    fn display_id(&self) -> String;
}

/// The running cell, shared by the session and by whatever watches it.
pub(crate) struct Publisher {
    client: Client,
    running: Mutex<Option<Running>>,
    /// Whoever needs both locks takes that of `running` first.
    backlog: Mutex<Backlog>,
}

/// The cells that have arrived and have no answer yet, the running one included.
#[derive(Default)]
struct Backlog {
    cells: usize,
    /// So many of the first cells had arrived when an interrupt found none running. The first of
    /// them that begins is interrupted.
    cells_before_interrupt: usize,
}

struct Running {
    audience: Arc<dyn Audience>,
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
    let task = if progress.task.is_empty() { "working" } else { progress.task };
    let parts = [
        Some(format!("{task}: {} s", elapsed.as_secs())),
        progress.degree.map(|degree| format!("degree {degree}")),
        progress.pairs_left.map(|pairs| format!("{pairs} pairs left")),
        progress.matrix.map(|(rows, columns)| format!("matrix {rows} × {columns}")),
        progress.primes.map(|primes| format!("{primes} primes used")),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

impl Running {
    fn flush(&mut self) {
        let text = std::mem::take(&mut self.printed);
        if !text.is_empty() && !self.is_silent {
            let content = json!({ "name": "stdout", "text": String::from_utf8_lossy(&text) });
            self.audience.publish("stream", content);
        }
    }

    fn show_progress(&self, kind: &str, id: &str, text: &str) {
        let (data, transient) = (json!({ "text/plain": text }), json!({ "display_id": id }));
        self.audience
            .publish(kind, json!({ "data": data, "metadata": {}, "transient": transient }));
    }
}

impl Publisher {
    pub fn new(client: Client) -> Self {
        Self { client, running: Mutex::new(None), backlog: Mutex::default() }
    }

    fn running(&self) -> MutexGuard<'_, Option<Running>> {
        lock(&self.running)
    }

    /// From now on an interrupt reaches this cell, even if it has not begun.
    pub fn cell_has_arrived(&self) {
        lock(&self.backlog).cells += 1;
    }

    pub fn cell_is_answered(&self) {
        let mut backlog = lock(&self.backlog);
        backlog.cells -= 1;
        backlog.cells_before_interrupt = backlog.cells_before_interrupt.saturating_sub(1);
    }

    pub(super) fn begin(&self, audience: &Arc<dyn Audience>, control: &Control, is_silent: bool) {
        let mut running = self.running();
        if std::mem::take(&mut lock(&self.backlog).cells_before_interrupt) > 0 {
            control.interrupt();
        }
        *running = Some(Running {
            audience: audience.clone(),
            control: control.clone(),
            is_silent,
            printed: Vec::new(),
            start: clock::now(),
            progress: None,
        });
    }

    /// Sends the last of the printed text, and empties the progress display.
    pub(super) fn end(&self) {
        if let Some(mut cell) = self.running().take() {
            cell.flush();
            if let Some((id, _)) = &cell.progress {
                cell.show_progress("update_display_data", id, "");
            }
        }
    }

    /// Stops the running cell, or else the first one that waits.
    pub fn interrupt(&self) {
        match &*self.running() {
            Some(cell) => cell.control.interrupt(),
            None => {
                let mut backlog = lock(&self.backlog);
                backlog.cells_before_interrupt = backlog.cells;
            }
        }
    }

    /// Sends the printed text and the progress. The watcher calls this many times a second.
    pub fn tick(&self) {
        let mut running = self.running();
        let Some(cell) = running.as_mut().filter(|cell| !cell.is_silent) else { return };
        cell.flush();
        if self.client == Client::Runner {
            return;
        }
        let (kind, id) = match &cell.progress {
            None if clock::since(cell.start) >= PROGRESS_AFTER => {
                ("display_data", cell.audience.display_id())
            }
            Some((id, last)) if clock::since(*last) >= PROGRESS_EVERY => {
                ("update_display_data", id.clone())
            }
            _ => return,
        };
        let text = progress_text(&cell.control.progress(), clock::since(cell.start));
        cell.show_progress(kind, &id, &text);
        cell.progress = Some((id, clock::now()));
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
                cell.flush();
            }
        }
        Ok(())
    }

    fn warn(&mut self, text: &str) -> Result<()> {
        if let Some(cell) = self.publisher.running().as_mut().filter(|cell| !cell.is_silent) {
            cell.flush();
            cell.audience.publish("stream", json!({ "name": "stderr", "text": text }));
        }
        Ok(())
    }

    fn show(&mut self, value: &Value, is_result: bool, control: &Control) -> Result<()> {
        let mut display = self.budget.display(value, control)?;
        if self.publisher.client == Client::Runner {
            display.text.push('\n');
        }
        if let Some(cell) = self.publisher.running().as_mut().filter(|cell| !cell.is_silent) {
            cell.flush();
            let mut content = json!({ "data": bundle(&display), "metadata": {} });
            if is_result {
                content["execution_count"] = self.count.into();
                self.result = Some(display.text);
            }
            cell.audience
                .publish(if is_result { "execute_result" } else { "display_data" }, content);
        }
        Ok(())
    }
}
