//! The five sockets, the control channel, and the ways in which the kernel ends.

use super::iopub::IoPub;
use super::wire::{Request, Wire};
use super::{Connection, launcher, queue};
use crate::protocol::{Client, Publisher, Shell, kernel_info};
use bytes::Bytes;
use engine::control::{Error, Result, Settings};
use lang::STACK_BYTES;
use serde_json::json;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use tokio::sync::{Notify, Semaphore};
use tokio::time::{sleep, timeout};
use zeromq::{
    RouterRecvHalf, RouterSocket, Socket, SocketRecv, SocketSend, XPubSocket, ZmqMessage,
};

const TICK: Duration = Duration::from_millis(50);
/// How long the first cell of a client waits for that client's subscription to IOPub.
const SUBSCRIPTION: Duration = Duration::from_millis(600);

type Frames = Vec<Bytes>;

/// On Unix the socket listens in `folder`, behind a relay.
async fn bind<S: Socket>(connection: &Connection, port: u16, folder: &Path) -> Result<S> {
    let (mut socket, public) = (S::new(), connection.endpoint(port));
    let failure = |error: &dyn std::fmt::Display| {
        Error::invalid(format!("cannot listen on {public}: {error}"))
    };
    #[cfg(unix)]
    let endpoint = super::relay::listen(&public, folder.join(port.to_string()))
        .await
        .map_err(|error| failure(&error))?;
    #[cfg(not(unix))]
    let (endpoint, _) = (public.clone(), folder);
    socket.bind(&endpoint).await.map_err(|error| failure(&error))?;
    Ok(socket)
}

/// A peer that has gone away is no error.
async fn send(socket: &mut impl SocketSend, frames: Frames) {
    if let Ok(message) = ZmqMessage::try_from(frames) {
        _ = socket.send(message).await;
    }
}

async fn receive(socket: &mut impl SocketRecv) -> Frames {
    loop {
        match socket.recv().await {
            Ok(message) => return message.into_vec(),
            Err(_) => sleep(Duration::from_millis(1)).await,
        }
    }
}

/// The receiving half, and a queue for the other, so that a slow reader holds up nothing else.
fn open(socket: RouterSocket) -> (RouterRecvHalf, UnboundedSender<Frames>) {
    let ((mut sender, receiver), (queue, mut queued)) = (socket.split(), unbounded_channel());
    tokio::spawn(async move {
        while let Some(frames) = queued.recv().await {
            send(&mut sender, frames).await;
        }
    });
    (receiver, queue)
}

/// Holds everything back until somebody listens. Each subscription gives one permit.
async fn broadcast(
    mut socket: XPubSocket,
    mut queued: UnboundedReceiver<Frames>,
    subscriptions: Arc<Semaphore>,
) {
    let mut is_heard = false;
    loop {
        tokio::select! {
            biased;
            frames = receive(&mut socket) => if frames[0].first() == Some(&1) {
                is_heard = true;
                subscriptions.add_permits(1);
            },
            Some(frames) = queued.recv(), if is_heard => send(&mut socket, frames).await,
        }
    }
}

/// What both the shell and the control channel need.
#[derive(Clone)]
struct Channels {
    iopub: IoPub,
    publisher: Arc<Publisher>,
    shutdown: Arc<Notify>,
}

impl Channels {
    async fn next_request(&self, socket: &mut RouterRecvHalf) -> Request {
        loop {
            if let Some(request) = self.iopub.wire.decode(receive(socket).await) {
                return request;
            }
        }
    }

    /// The requests that do not wait for the running cell.
    fn answer_at_once(&self, request: &Request, replies: &UnboundedSender<Frames>) {
        let reply = match request.msg_type.as_str() {
            "kernel_info_request" => kernel_info(),
            "interrupt_request" => {
                self.publisher.interrupt();
                json!({ "status": "ok" })
            }
            "shutdown_request" => {
                self.shutdown.notify_one();
                json!({ "status": "ok", "restart": request.content["restart"].as_bool().unwrap_or(false) })
            }
            _ => return,
        };
        self.iopub.status("busy", request);
        _ = replies.send(self.iopub.wire.reply(request, &reply));
        self.iopub.status("idle", request);
    }
}

/// Returns at a signal to end; an interrupt by signal only stops the cell.
#[cfg(unix)]
fn watch_signals(publisher: &Publisher) -> std::io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut interrupts, mut ends) =
        (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
    Ok(async move {
        while tokio::select! { _ = interrupts.recv() => true, _ = ends.recv() => false } {
            publisher.interrupt();
        }
    })
}

#[cfg(not(unix))]
fn watch_signals(publisher: &Publisher) -> std::io::Result<impl Future<Output = ()>> {
    Ok(async move {
        while tokio::signal::ctrl_c().await.is_ok() {
            publisher.interrupt();
        }
        std::future::pending().await
    })
}

/// `file` is where the connection came from.
pub(super) async fn serve(
    connection: &Connection,
    file: &Path,
    client: Client,
    settings: Settings,
) -> Result<()> {
    let cannot_start = |error: std::io::Error| Error::invalid(format!("cannot start: {error}"));
    #[cfg(unix)]
    let private = super::relay::private_folder(file).map_err(cannot_start)?;
    #[cfg(unix)]
    let folder = private.path();
    #[cfg(not(unix))]
    let folder = file;
    let launcher_end = launcher::end();
    let (published, queued) = unbounded_channel();
    let channels = Channels {
        iopub: IoPub { wire: Wire::new(&connection.key), queue: published },
        publisher: Arc::new(Publisher::new(client)),
        shutdown: Arc::default(),
    };
    let signals = watch_signals(&channels.publisher).map_err(cannot_start)?;
    let subscriptions = Arc::new(Semaphore::new(0));
    let iopub_socket = bind(connection, connection.iopub_port, folder).await?;
    tokio::spawn(broadcast(iopub_socket, queued, subscriptions.clone()));
    let (mut heartbeat, echoes) = open(bind(connection, connection.hb_port, folder).await?);
    let (mut control, control_replies) =
        open(bind(connection, connection.control_port, folder).await?);
    let _stdin: RouterSocket = bind(connection, connection.stdin_port, folder).await?;
    let (mut shell, shell_replies) = open(bind(connection, connection.shell_port, folder).await?);
    channels.iopub.status("starting", &Request::default());

    let (requests, waiting) = std::sync::mpsc::channel();
    let session = Shell::new(settings, channels.publisher.clone());
    let replies = shell_replies.clone();
    let Channels { iopub, publisher, .. } = channels.clone();
    std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || queue::serve(session, &waiting, &replies, &iopub, &publisher))
        .map_err(cannot_start)?;

    let on_shell = async {
        let mut clients = rustc_hash::FxHashSet::default();
        loop {
            let request = channels.next_request(&mut shell).await;
            if request.is_cell() {
                channels.publisher.cell_has_arrived();
                if clients.insert(request.session.clone())
                    && let Ok(Ok(permit)) = timeout(SUBSCRIPTION, subscriptions.acquire()).await
                {
                    permit.forget();
                }
            }
            match request.msg_type.as_str() {
                // These belong on the control channel, but some clients send them here. VS Code's
                // extension up to 2025.9 does so with interrupts.
                "interrupt_request" | "shutdown_request" => {
                    channels.answer_at_once(&request, &shell_replies);
                }
                _ => _ = requests.send(request),
            }
        }
    };
    let on_control = async {
        loop {
            channels.answer_at_once(&channels.next_request(&mut control).await, &control_replies);
        }
    };
    let on_heartbeat = async { while echoes.send(receive(&mut heartbeat).await).is_ok() {} };
    let on_tick = async {
        loop {
            sleep(TICK).await;
            channels.publisher.tick();
        }
    };
    tokio::select! {
        () = on_shell => {}
        () = on_control => {}
        () = on_heartbeat => {}
        () = on_tick => {}
        () = signals => {}
        () = launcher_end => {}
        () = channels.shutdown.notified() => {}
    }
    // The last replies are still in their queues.
    channels.publisher.interrupt();
    sleep(TICK).await;
    Ok(())
}
