//! Where the tokens and names of a text are not those that a cell would have.

use super::file_names::Variables;
use super::lexer::Token;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) enum Dialect {
    Cell,
    /// Polynomials in the variables of a file, where indices are a part of a name.
    File(Arc<Variables>),
}

impl Dialect {
    /// Where a token of the text ends.
    #[inline]
    pub fn end(&self, token: Token, text: &str) -> u32 {
        match self {
            Self::Cell => token.span.end,
            Self::File(variables) => variables.end(token, text),
        }
    }

    /// The name as a cell writes it, where a cell would read it otherwise.
    pub fn respelled(&self, name: &str) -> Option<String> {
        match self {
            Self::Cell => None,
            Self::File(variables) => variables.respelled(name),
        }
    }
}
