//! Messages as frames: identities, a delimiter, a signature and four JSON objects.

use super::replays::Signatures;
use crate::protocol::PROTOCOL;
use bytes::Bytes;
use engine::control::{clock, lock};
use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Value, json};
use sha2::Sha256;
use std::sync::{Arc, Mutex};

const DELIMITER: &[u8] = b"<IDS|MSG>";

#[derive(Clone, Debug, Default)]
pub(super) struct Request {
    identities: Vec<Bytes>,
    /// As it came, to go back as the parent of what answers it.
    raw_header: Option<Bytes>,
    /// These two fields of the header are empty if they are missing, or are no strings.
    pub msg_type: String,
    pub session: String,
    pub content: Value,
}

#[derive(Clone)]
pub(super) struct Wire {
    /// With an empty key nothing is signed.
    mac: Option<Hmac<Sha256>>,
    /// All channels share these, so that a message cannot be replayed on another.
    accepted: Arc<Mutex<Signatures>>,
    session: String,
}

impl Request {
    pub fn is_cell(&self) -> bool {
        self.msg_type == "execute_request"
    }

    /// A copy for the parent of broadcasts, without the content, which may be a long cell.
    pub fn as_parent(&self) -> Self {
        Self { raw_header: self.raw_header.clone(), ..Self::default() }
    }
}

impl Wire {
    pub fn new(key: &str) -> Self {
        Self {
            mac: Hmac::new_from_slice(key.as_bytes()).ok().filter(|_| !key.is_empty()),
            accepted: Arc::default(),
            session: uuid::Uuid::new_v4().to_string(),
        }
    }

    fn digest(&self, parts: &[Bytes]) -> Option<Hmac<Sha256>> {
        self.mac.clone().map(|mac| parts.iter().fold(mac, Mac::chain_update))
    }

    /// `None` for anything malformed, wrongly signed, or signed and seen before.
    pub fn decode(&self, mut frames: Vec<Bytes>) -> Option<Request> {
        let rest = frames.split_off(frames.iter().position(|frame| frame == DELIMITER)?);
        let (signature, parts) = (rest.get(1)?, rest.get(2..6)?);
        if let Some(digest) = self.digest(parts) {
            let byte = |pair: &[u8]| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok();
            let signature = signature.chunks(2).map(byte).collect::<Option<Vec<u8>>>()?;
            digest.verify_slice(&signature).ok()?;
            if !lock(&self.accepted).insert(signature.try_into().ok()?) {
                return None;
            }
        }
        let object =
            |part: &Bytes| serde_json::from_slice::<Value>(part).ok().filter(Value::is_object);
        let header = object(&parts[0])?;
        let field = |name: &str| header[name].as_str().unwrap_or_default().to_string();
        Some(Request {
            // Copies, since a slice would keep the buffer of the whole message alive.
            identities: frames.iter().map(|frame| Bytes::copy_from_slice(frame)).collect(),
            msg_type: field("msg_type"),
            session: field("session"),
            raw_header: Some(Bytes::copy_from_slice(&parts[0])),
            content: object(&parts[3])?,
        })
    }

    fn encode(
        &self,
        mut frames: Vec<Bytes>,
        kind: &str,
        parent: &Request,
        content: &Value,
    ) -> Vec<Bytes> {
        let header = json!({
            "msg_id": uuid::Uuid::new_v4().to_string(),
            "session": self.session,
            "username": "kernel",
            "date": format!("{:.6}", jiff::Timestamp::try_from(clock::date()).unwrap_or_default()),
            "msg_type": kind,
            "version": PROTOCOL,
        });
        let empty = Bytes::from_static(b"{}");
        let parent = parent.raw_header.clone().unwrap_or(empty.clone());
        let parts = [header.to_string().into(), parent, empty, content.to_string().into()];
        let digest = self.digest(&parts).map(|digest| digest.finalize().into_bytes());
        let signature: String = digest.iter().flatten().map(|byte| format!("{byte:02x}")).collect();
        frames.extend([Bytes::from_static(DELIMITER), signature.into()].into_iter().chain(parts));
        frames
    }

    pub fn reply(&self, request: &Request, content: &Value) -> Vec<Bytes> {
        let kind = request.msg_type.replace("_request", "_reply");
        self.encode(request.identities.clone(), &kind, request, content)
    }

    pub fn broadcast(&self, kind: &str, parent: &Request, content: &Value) -> Vec<Bytes> {
        self.encode(vec![kind.to_string().into()], kind, parent, content)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_damaged_message_is_dropped() {
        let (wire, mut random) = (Wire::new("secret"), fastrand::Rng::with_seed(1));
        let frames =
            wire.broadcast("execute_request", &Request::default(), &json!({"code": "1 + 1"}));
        assert_eq!(wire.decode(frames.clone()).unwrap().content["code"], "1 + 1");
        assert!(Wire::new("other").decode(frames.clone()).is_none());
        for _ in 0..5000 {
            let (mut damaged, at) = (frames.clone(), random.usize(1..frames.len()));
            let mut bytes = damaged[at].to_vec();
            let place = random.usize(..bytes.len());
            match random.u8(..3) {
                0 => bytes.truncate(place),
                1 => bytes[place] ^= 1 << random.u8(..5),
                _ => damaged.truncate(at),
            }
            damaged.get_mut(at).into_iter().for_each(|frame| *frame = bytes.clone().into());
            assert!(Wire::new("secret").decode(damaged).is_none());
        }
    }
}
