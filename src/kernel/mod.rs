//! The Jupyter kernel: messaging protocol 5.3 over ZeroMQ.
//!
//! The sockets live on one thread and the session on another, so the heartbeat and the control
//! channel answer whatever a cell does.

mod iopub;
mod launcher;
mod queue;
#[cfg(unix)]
mod relay;
mod replays;
mod sockets;
mod wire;

use crate::protocol::Client;
use engine::control::{Error, Result, Settings};
use lang::files;
use serde::Deserialize;
use std::path::Path;

/// The connection file that Jupyter writes.
#[derive(Deserialize)]
struct Connection {
    transport: String,
    ip: String,
    shell_port: u16,
    iopub_port: u16,
    stdin_port: u16,
    control_port: u16,
    hb_port: u16,
    key: String,
    signature_scheme: Option<String>,
}

impl Connection {
    fn endpoint(&self, port: u16) -> String {
        let host = if self.ip == "*" { "0.0.0.0" } else { &self.ip };
        match self.transport.as_str() {
            "ipc" => format!("ipc://{}-{port}", self.ip),
            transport => format!("{transport}://{host}:{port}"),
        }
    }
}

/// Serves until a client asks for a shutdown or the launcher ends.
pub(crate) fn run(connection_file: &Path, client: Client, settings: Settings) -> Result<()> {
    let text = files::read_text(connection_file, settings.memory_limit)?;
    let connection: Connection = serde_json::from_str(&text).map_err(|error| {
        Error::invalid(format!("{} is no connection file: {error}", connection_file.display()))
    })?;
    let scheme = connection.signature_scheme.as_deref();
    if !connection.key.is_empty() && scheme.is_some_and(|scheme| scheme != "hmac-sha256") {
        return Err(Error::invalid("the only signature scheme here is hmac-sha256"));
    }
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
    let runtime = runtime.map_err(|error| Error::invalid(format!("cannot start: {error}")))?;
    runtime.block_on(sockets::serve(&connection, connection_file, client, settings))
}
