//! The session, and the evaluation of syntax trees in it.

pub(crate) mod arguments;
pub(crate) mod call;
pub(crate) mod declarations;
pub(crate) mod dispatch;
pub(crate) mod draws;
pub(crate) mod equations;
pub(crate) mod evaluator;
pub(crate) mod expressions;
pub(crate) mod factors;
pub(crate) mod fields;
pub(crate) mod functions;
pub(crate) mod globals;
pub(crate) mod growth;
pub(crate) mod names;
pub(crate) mod products;
pub(crate) mod readings;
pub(crate) mod sequences;
pub(crate) mod session;
pub mod signature;
pub(crate) mod statements;
pub(crate) mod storage;
pub(crate) mod sums;
pub mod table;
pub(crate) mod undefined;
