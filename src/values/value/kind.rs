//! The kinds of value, by which messages name a value and a function says what it takes.

use super::{Origin, Value};
use std::fmt;

macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident => $name:literal,)*) => {
        /// It is displayed with its article.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kind {
            $($(#[$doc])* $kind,)*
        }

        impl Kind {
            pub const ALL: &[Self] = &[$(Self::$kind),*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$kind => $name,)*
                }
            }
        }
    };
}

kinds! {
    Nothing => "nothing",
    Truth => "a truth value",
    /// The result of `f == g`, which remembers its sides and so can serve as an equation.
    Comparison => "a truth value",
    Equation => "an equation",
    Integer => "an integer",
    Fraction => "a fraction",
    Irrational => "an irrational number",
    Text => "a string",
    List => "a list",
    Field => "a field",
    Ring => "a ring",
    Order => "a monomial order",
    Polynomial => "a polynomial",
    RationalFunction => "a rational function",
    Surd => "an expression with a square root",
    Vector => "a vector",
    Matrix => "a matrix",
    Ideal => "an ideal",
    Submodule => "a submodule",
    Basis => "a Gröbner basis",
    Series => "a series",
    Map => "a ring map",
    Subalgebra => "a subalgebra",
    Group => "a group",
    Resolution => "a resolution",
    Betti => "a Betti table",
    Document => "a display",
    Markdown => "a Markdown text",
    Function => "a function",
}

impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.name())
    }
}

/// A set of kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kinds(u64);

impl Kinds {
    pub const ALL: Self = Self::of(Kind::ALL);

    pub const fn of(kinds: &[Kind]) -> Self {
        match kinds {
            [] => Self(0),
            [first, rest @ ..] => Self(1 << *first as u32).or(Self::of(rest)),
        }
    }

    pub const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub const fn and(self, more: &[Kind]) -> Self {
        self.or(Self::of(more))
    }

    pub const fn contains(self, kind: Kind) -> bool {
        self.0 >> kind as u32 & 1 == 1
    }
}

impl Value {
    pub fn kind(&self) -> Kind {
        match self {
            Self::Nothing => Kind::Nothing,
            Self::Bool(_) => Kind::Truth,
            Self::Equation(equation) if equation.is_comparison => Kind::Comparison,
            Self::Equation(_) => Kind::Equation,
            Self::Number(number) if number.is_integer() => Kind::Integer,
            Self::Number(_) | Self::Polynomial(_, Origin::Decimal(_)) => Kind::Fraction,
            Self::Submodule(module) if module.rank().is_none() => Kind::Ideal,
            Self::Irrational(_) => Kind::Irrational,
            Self::Text(_) => Kind::Text,
            Self::List(_) => Kind::List,
            Self::Field(_) => Kind::Field,
            Self::Ring(_) => Kind::Ring,
            Self::Order(_) => Kind::Order,
            Self::Polynomial(..) => Kind::Polynomial,
            Self::RationalFunction(_) => Kind::RationalFunction,
            Self::Surd(_) => Kind::Surd,
            Self::Vector(..) => Kind::Vector,
            Self::Matrix(_) => Kind::Matrix,
            Self::Submodule(_) => Kind::Submodule,
            Self::Basis(_) => Kind::Basis,
            Self::Series(_) => Kind::Series,
            Self::Map(_) => Kind::Map,
            Self::Subalgebra(_) => Kind::Subalgebra,
            Self::Group(_) => Kind::Group,
            Self::Resolution(_) => Kind::Resolution,
            Self::Betti(_) => Kind::Betti,
            Self::Document(_) => Kind::Document,
            Self::Markdown(_) => Kind::Markdown,
            Self::Function(_) => Kind::Function,
        }
    }
}
