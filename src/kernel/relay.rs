//! A relay between the network and each `zeromq` socket, which listens in a private folder.
//!
//! It guards against two things. `zeromq` reserves whatever length a frame announces, which ends
//! the process if that is absurd. And it waits for each subscriber in turn, so one that has stopped
//! reading would hold up all the others.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};
use tokio::net::{TcpListener, UnixListener, UnixStream};

/// A peer that announces a longer frame, or leaves more bytes unread, is disconnected.
const MOST_BYTES: usize = 1 << 28;
const GREETING_BYTES: usize = 64;
const LONG_FRAME: u8 = 0b10;

/// Follows the frames of ZMTP 3 through a stream of bytes.
struct Framing {
    body_left: usize,
    header: Vec<u8>,
}

impl Framing {
    fn accepts(&mut self, mut bytes: &[u8]) -> bool {
        loop {
            let passed = self.body_left.min(bytes.len());
            self.body_left -= passed;
            let Some((&next, rest)) = bytes[passed..].split_first() else { return true };
            self.header.push(next);
            bytes = rest;
            if self.header.len() == if self.header[0] & LONG_FRAME == 0 { 2 } else { 9 } {
                let length = self
                    .header
                    .drain(..)
                    .skip(1)
                    .fold(0, |length, byte| length << 8 | u64::from(byte));
                if length > MOST_BYTES as u64 {
                    return false;
                }
                self.body_left = length as usize;
            }
        }
    }
}

/// Ends, and so closes both connections, when either side does.
async fn carry(peer: impl AsyncRead + AsyncWrite, inner: PathBuf) -> io::Result<()> {
    let (mut from_peer, mut to_peer) = tokio::io::split(peer);
    let (mut from_socket, mut to_socket) = UnixStream::connect(inner).await?.into_split();
    let (unread, (queue, mut queued)) =
        (AtomicUsize::new(0), tokio::sync::mpsc::unbounded_channel::<Vec<u8>>());
    let inwards = async {
        let (mut buffer, mut framing) =
            (vec![0; 1 << 16], Framing { body_left: GREETING_BYTES, header: Vec::new() });
        while let count @ 1.. = from_peer.read(&mut buffer).await?
            && framing.accepts(&buffer[..count])
        {
            to_socket.write_all(&buffer[..count]).await?;
        }
        Ok(())
    };
    let gather = async {
        let mut buffer = vec![0; 1 << 16];
        while let count @ 1.. = from_socket.read(&mut buffer).await?
            && unread.fetch_add(count, Relaxed) < MOST_BYTES
        {
            _ = queue.send(buffer[..count].to_vec());
        }
        Ok(())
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

/// Listens at `endpoint`, and returns the private endpoint at which the socket has to listen.
pub(super) async fn listen(endpoint: &str, inner: PathBuf) -> io::Result<String> {
    let private = format!("ipc://{}", inner.display());
    let pause = || tokio::time::sleep(std::time::Duration::from_millis(10));
    if let Some(path) = endpoint.strip_prefix("ipc://").map(Path::new) {
        // A kernel that is restarted finds the socket files of the one before it.
        if path
            .metadata()
            .is_ok_and(|data| std::os::unix::fs::FileTypeExt::is_socket(&data.file_type()))
        {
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
                match listener
                    .accept()
                    .await
                    .and_then(|(peer, _)| peer.set_nodelay(true).map(|()| peer))
                {
                    Ok(peer) => _ = tokio::spawn(carry(peer, inner.clone())),
                    Err(_) => pause().await,
                }
            }
        });
    }
    Ok(private)
}
