//! Files: text as people save it, systems in msolve's format, and what `save` needs.

pub mod files;
pub(crate) mod lost_work;
pub mod msolve;
pub(crate) mod msolve_output;
pub(crate) mod saved_functions;
