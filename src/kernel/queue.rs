//! The requests of the shell channel, one after another, on the session's thread.

use super::iopub::IoPub;
use super::wire::Request;
use crate::protocol::{Publisher, Shell};
use bytes::Bytes;
use engine::control::clock;
use serde_json::{Value as Json, json};
use std::collections::VecDeque;
use std::sync::mpsc::Receiver;
use std::time::Duration;
use tokio::sync::mpsc::UnboundedSender;

/// A cell can fail before the rest of a "run all" has arrived. So its reply waits until no request
/// has come for this long.
const QUIET: Duration = Duration::from_millis(30);

/// Whether the cells that wait behind this request are not to run.
fn stops_the_queue(request: &Request, reply: &Json) -> bool {
    let has_failed = request.is_cell() && reply["status"] == "error";
    has_failed && request.content["silent"] != true && request.content["stop_on_error"] != false
}

/// The requests that have arrived or are about to.
fn waiting(requests: &Receiver<Request>) -> impl Iterator<Item = Request> {
    let deadline = clock::now() + 30 * QUIET;
    std::iter::from_fn(move || {
        requests.recv_timeout(QUIET.min(deadline.saturating_duration_since(clock::now()))).ok()
    })
}

pub(super) fn serve(
    mut shell: Shell,
    requests: &Receiver<Request>,
    replies: &UnboundedSender<Vec<Bytes>>,
    iopub: &IoPub,
    publisher: &Publisher,
) {
    // Requests that were waiting when a cell failed. The cells among them are aborted.
    let mut overtaken = VecDeque::new();
    loop {
        let is_overtaken = !overtaken.is_empty();
        let Some(request) = overtaken.pop_front().or_else(|| requests.recv().ok()) else { return };
        iopub.status("busy", &request);
        let reply = if is_overtaken && request.is_cell() {
            // A front end would show an execution count beside the cell, as if it had run.
            Some(json!({ "status": "aborted" }))
        } else {
            shell.answer(&request.msg_type, &request.content, &iopub.audience_of(&request))
        };
        if request.is_cell() {
            publisher.cell_is_answered();
        }
        if let Some(reply) = reply {
            if stops_the_queue(&request, &reply) {
                overtaken.extend(waiting(requests));
            }
            _ = replies.send(iopub.wire.reply(&request, &reply));
        }
        iopub.status("idle", &request);
    }
}
