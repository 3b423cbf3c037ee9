//! The contents of Jupyter's messages, version 5.3, whatever carries them.

mod cell;
mod history;
mod shell;

pub(crate) use cell::{Audience, Client, Publisher};
pub(crate) use shell::{PROTOCOL, Shell, kernel_info};
