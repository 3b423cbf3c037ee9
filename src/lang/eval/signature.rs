//! What a built-in function says of its parameters and of the ring.

use engine::algebra::Ring;
use engine::control::Result;
use values::operations::factors::require_polynomial_ring;
use values::value::Kinds;

/// How an argument is read, where it is more than an expression to evaluate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Plain,
    /// `x = 2y` is an equation here, and no keyword.
    Equations,
    /// An ideal. As the first argument it may be one equation, such as `x = 2y`.
    Generators,
    /// Like `Generators`, and the divisors that are written in it are noted as its poles.
    System,
    /// `z > y > x` stands for the three variables.
    Ranking,
    /// A keyword that may be left out when its value follows all other arguments.
    Trailing,
    /// The keyword `certify=` with the meaning that it has for every function.
    Proof,
    /// The function gets the syntax tree, and evaluates it if and when it chooses.
    Unevaluated,
}

/// What a parameter takes.
#[derive(Clone, Copy)]
pub struct Takes {
    /// For the help, with its article.
    pub wanted: &'static str,
    /// Values of other kinds are refused. One of these kinds may still be, as 1/2 is for a size.
    pub kinds: Kinds,
    pub role: Role,
    /// The strings that it takes, if there are only a few.
    pub choices: fn() -> Vec<&'static str>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Occurrence {
    Once,
    Optional,
    /// All of the remaining arguments.
    Many,
    /// It may stand first, last or nowhere, and is told from the others by its kind.
    Loose,
    Keyword,
}

pub struct Parameter {
    /// As it is written in Rust: `f_or_M`, or `order_` beside another `order`.
    pub identifier: &'static str,
    pub occurrence: Occurrence,
    pub takes: Takes,
}

impl Parameter {
    pub fn name(&self) -> &'static str {
        self.identifier.trim_matches('_')
    }

    /// As a signature shows it.
    pub fn shown(&self) -> String {
        self.name().replace("_or_", " or ")
            + match self.occurrence {
                Occurrence::Once => "",
                Occurrence::Optional | Occurrence::Loose => "?",
                Occurrence::Many => "…",
                Occurrence::Keyword => "=",
            }
    }
}

/// What a function needs of the ring of its arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    Field,
    /// A well-order, in which 1 is the least monomial.
    GlobalOrder,
    /// A positive degree for each variable.
    Grading,
    NoRelations,
}

impl Need {
    pub fn description(self) -> &'static str {
        match self {
            Self::Field => "coefficients in a field",
            Self::GlobalOrder => "a global order",
            Self::Grading => "positive degrees",
            Self::NoRelations => "a polynomial ring, not a quotient ring",
        }
    }

    /// The error if `function` cannot work in this ring.
    pub fn require(self, function: &str, ring: &Ring) -> Result<()> {
        match self {
            // `Ring::new` makes no ring that lacks one of these.
            Self::Field | Self::GlobalOrder | Self::Grading => Ok(()),
            Self::NoRelations => require_polynomial_ring(ring, function),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    /// It returns its steps when `Call::explains` is set.
    Explained,
    /// It only gathers or combines its arguments, so that its result has their poles.
    KeepsPoles,
}
