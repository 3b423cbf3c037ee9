//! A relay between the network and each `zeromq` socket, which listens in a private folder.
//!
//! It makes up for three things. `zeromq` reserves whatever length a frame announces, which ends
//! the process if that is absurd. It waits for each subscriber in turn, so one that has stopped
//! reading would hold up all the others. And it drops a peer that sends the heartbeats of ZMTP 3.1,
//! as libzmq does whichever version the other side has.

use std::io;
use std::os::unix::fs::{FileTypeExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use tempfile::TempDir;
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, BufReader, BufWriter};
use tokio::net::{TcpListener, UnixListener, UnixStream};

/// A peer that announces a longer frame, or leaves more bytes unread, is disconnected.
const MOST_BYTES: usize = 1 << 28;
const GREETING_BYTES: u64 = 64;
const BUFFER_BYTES: usize = 1 << 16;

/// The flags of a frame.
const MORE: u8 = 0b001;
const LONG: u8 = 0b010;
const COMMAND: u8 = 0b100;

/// A ping has a time to live of two bytes, and then at most this much for the pong to give back.
const CONTEXT_BYTES: usize = 16;

/// Adds the next frame to `bytes`, and returns its flags and where its body begins.
async fn read_frame(
    from: &mut (impl AsyncRead + Unpin),
    bytes: &mut Vec<u8>,
) -> io::Result<(u8, usize)> {
    let flags = from.read_u8().await?;
    let length =
        if flags & LONG == 0 { from.read_u8().await?.into() } else { from.read_u64().await? };
    if length > MOST_BYTES as u64 {
        return Err(io::ErrorKind::InvalidData.into());
    }
    bytes.push(flags);
    bytes.extend(&length.to_be_bytes()[if flags & LONG == 0 { 7 } else { 0 }..]);
    let body = bytes.len();
    if from.take(length).read_to_end(bytes).await? < length as usize {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    Ok((flags, body))
}

/// The frame that answers a command, if that is a ping.
fn pong(command: &[u8]) -> Option<Vec<u8>> {
    let context = command.strip_prefix(b"\x04PING")?.get(2..)?;
    let body = [b"\x04PONG", &context[..context.len().min(CONTEXT_BYTES)]].concat();
    Some([&[COMMAND, body.len() as u8], &body[..]].concat())
}

/// Ends, and so closes both connections, when either side does.
async fn carry(peer: impl AsyncRead + AsyncWrite, inner: PathBuf) -> io::Result<()> {
    let (from_peer, mut to_peer) = tokio::io::split(peer);
    let (from_socket, to_socket) = UnixStream::connect(inner).await?.into_split();
    let mut from_peer = BufReader::with_capacity(BUFFER_BYTES, from_peer);
    let mut from_socket = BufReader::with_capacity(BUFFER_BYTES, from_socket);
    let mut to_socket = BufWriter::new(to_socket);
    // It holds whole messages, so that no pong comes between the frames of one.
    let (queue, mut queued) = tokio::sync::mpsc::unbounded_channel();
    let unread = AtomicUsize::new(0);
    let enqueue = |bytes: Vec<u8>| {
        if unread.fetch_add(bytes.len(), Relaxed) >= MOST_BYTES {
            return Err(io::Error::other("the peer does not read"));
        }
        queue.send(bytes).map_err(io::Error::other)
    };
    let inwards = async {
        tokio::io::copy(&mut (&mut from_peer).take(GREETING_BYTES), &mut to_socket).await?;
        loop {
            let mut frame = Vec::new();
            let (flags, body) = read_frame(&mut from_peer, &mut frame).await?;
            match pong(&frame[body..]).filter(|_| flags & COMMAND != 0) {
                Some(pong) => enqueue(pong)?,
                None => to_socket.write_all(&frame).await?,
            }
            if flags & MORE == 0 {
                to_socket.flush().await?;
            }
        }
    };
    let gather = async {
        let mut message = vec![0; GREETING_BYTES as usize];
        from_socket.read_exact(&mut message).await?;
        loop {
            enqueue(std::mem::take(&mut message))?;
            while read_frame(&mut from_socket, &mut message).await?.0 & MORE != 0 {}
        }
    };
    let outwards = async {
        while let Some(bytes) = queued.recv().await {
            to_peer.write_all(&bytes).await?;
            unread.fetch_sub(bytes.len(), Relaxed);
        }
        Ok(())
    };
    tokio::select! { end = inwards => end, end = gather => end, end = outwards => end }
}

/// A new folder in the first place that can hold sockets. Their paths have about 100 bytes at most.
pub(super) fn private_folder(connection_file: &Path) -> io::Result<TempDir> {
    let attempt = |place: PathBuf| {
        let mut builder = tempfile::Builder::new();
        builder.prefix("staircase").permissions(PermissionsExt::from_mode(0o700));
        let folder = builder.tempdir_in(place).ok()?;
        // A socket is named by its port, and no port is longer than this name.
        std::os::unix::net::UnixListener::bind(folder.path().join("trial")).ok().map(|_| folder)
    };
    let places = [
        Some(std::env::temp_dir()),
        std::env::var_os("XDG_RUNTIME_DIR").map(PathBuf::from),
        Some("/tmp".into()),
        Some("/var/tmp".into()),
        Some("/dev/shm".into()),
        connection_file.parent().map(PathBuf::from),
    ];
    let failure = "no folder can hold a socket; set TMPDIR to a short path that can be written";
    places.into_iter().flatten().find_map(attempt).ok_or_else(|| io::Error::other(failure))
}

/// Listens at `endpoint`, and returns the private endpoint at which the socket has to listen.
pub(super) async fn listen(endpoint: &str, inner: PathBuf) -> io::Result<String> {
    let private = format!("ipc://{}", inner.display());
    let pause = || tokio::time::sleep(std::time::Duration::from_millis(10));
    if let Some(path) = endpoint.strip_prefix("ipc://").map(Path::new) {
        // A kernel that is restarted finds the socket files of the one before it.
        if path.metadata().is_ok_and(|data| data.file_type().is_socket()) {
            std::fs::remove_file(path)?;
        }
        let listener = UnixListener::bind(path)?;
        tokio::spawn(async move {
            loop {
                match listener.accept().await {
                    Ok((peer, _)) => _ = tokio::spawn(carry(peer, inner.clone())),
                    Err(_) => pause().await,
                }
            }
        });
    } else {
        let listener = TcpListener::bind(endpoint.trim_start_matches("tcp://")).await?;
        tokio::spawn(async move {
            loop {
                match listener.accept().await {
                    Ok((peer, _)) if peer.set_nodelay(true).is_ok() => {
                        _ = tokio::spawn(carry(peer, inner.clone()))
                    }
                    _ => pause().await,
                }
            }
        });
    }
    Ok(private)
}
