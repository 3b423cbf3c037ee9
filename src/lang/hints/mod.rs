//! What somebody probably meant: near names, and the words of other systems.

pub(crate) mod foreign;
pub(crate) mod spelling;
pub(crate) mod vocabulary;
