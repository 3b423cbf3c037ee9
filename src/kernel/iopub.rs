//! The IOPub channel, shared by both threads.

use super::wire::{Request, Wire};
use crate::protocol::Audience;
use bytes::Bytes;
use serde_json::{Value as Json, json};
use std::sync::Arc;
use tokio::sync::mpsc::UnboundedSender;

#[derive(Clone)]
pub(super) struct IoPub {
    pub wire: Wire,
    pub queue: UnboundedSender<Vec<Bytes>>,
}

impl IoPub {
    /// It fails only while the kernel shuts down.
    fn publish(&self, kind: &str, parent: &Request, content: Json) {
        _ = self.queue.send(self.wire.broadcast(kind, parent, &content));
    }

    pub fn status(&self, state: &str, parent: &Request) {
        self.publish("status", parent, json!({ "execution_state": state }));
    }

    pub fn audience_of(&self, request: &Request) -> Arc<dyn Audience> {
        Arc::new(Subscribers { channel: self.clone(), parent: request.as_parent() })
    }
}

struct Subscribers {
    channel: IoPub,
    parent: Request,
}

impl Audience for Subscribers {
    fn publish(&self, kind: &str, content: Json) {
        self.channel.publish(kind, &self.parent, content);
    }

    fn display_id(&self) -> String {
        uuid::Uuid::new_v4().to_string()
    }
}
