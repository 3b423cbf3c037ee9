//! The display of solutions whose multiplicities are found only when it is needed.

use super::document::Document;
use engine::control::{Control, Known, Result};
use engine::solve::Solutions;
use std::sync::OnceLock;

type Writer = fn(&Solutions, &Control) -> Result<Document>;

#[derive(Debug)]
pub struct DeferredDisplay {
    solutions: Solutions,
    write: Writer,
    /// A page goes in only when it is complete, so an interrupt leaves the work for the next time.
    page: OnceLock<Known<Document>>,
}

impl DeferredDisplay {
    pub(crate) fn new(solutions: Solutions, write: Writer) -> Self {
        Self { solutions, write, page: OnceLock::new() }
    }

    pub(super) fn page(&self, control: &Control) -> Result<&Document> {
        if let Some(page) = self.page.get() {
            return page.get(control);
        }
        let page = control.apart(|control| {
            (self.write)(&self.solutions.clone().with_multiplicities(control)?, control)
        })?;
        self.page.get_or_init(|| page).get(control)
    }
}
