//! The display of a list, where that costs more than the items and is written only when it is needed.

use super::document::Document;
use engine::control::{Control, Known, Result};
use std::sync::OnceLock;

type Writer = dyn Fn(&Control) -> Result<Document> + Send + Sync;

pub struct DeferredDisplay {
    write: Box<Writer>,
    /// A page goes in only when it is complete, so an interrupt leaves the work for the next time.
    page: OnceLock<Known<Document>>,
}

impl std::fmt::Debug for DeferredDisplay {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.page.fmt(formatter)
    }
}

impl DeferredDisplay {
    pub(crate) fn new(
        write: impl Fn(&Control) -> Result<Document> + Send + Sync + 'static,
    ) -> Self {
        Self { write: Box::new(write), page: OnceLock::new() }
    }

    pub(super) fn page(&self, control: &Control) -> Result<&Document> {
        if let Some(page) = self.page.get() {
            return page.get(control);
        }
        let page = control.apart(&self.write)?;
        self.page.get_or_init(|| page).get(control)
    }
}
