//! The numbers by which a file tells alternatives apart. None of them may ever change its meaning.

use engine::control::{Error, Grounds, Result, limits};

/// How deep values, documents, orders, rings and fields may lie in one another.
const DEPTH: usize = 2 * limits::NESTING + 20;

/// It stands before the absolute value of a negative degree. It is 2^64 in LEB128, with which no
/// natural number of a file begins.
pub(super) const MINUS: [u8; 10] = [0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 2];

pub(super) fn check_depth(depth: usize) -> Result<()> {
    if depth > DEPTH { Err(Error::too_large("the depth of nesting", DEPTH)) } else { Ok(()) }
}

pub(super) trait Tag: Sized {
    /// What it tells the kinds of.
    const SUBJECT: &str;
    fn number(self) -> u8;
    fn from_number(number: u8) -> Option<Self>;
}

/// Numbers the variants of an enum.
macro_rules! numbers {
    ($type:ident $subject:literal { $($name:ident = $number:literal),* }) => {
        impl Tag for $type {
            const SUBJECT: &str = $subject;

            fn number(self) -> u8 {
                match self { $(Self::$name => $number),* }
            }

            fn from_number(number: u8) -> Option<Self> {
                match number {
                    $($number => Some(Self::$name),)*
                    _ => None,
                }
            }
        }
    };
}

/// Defines enums that only serve as tags.
macro_rules! tags {
    ($($type:ident $subject:literal { $($name:ident = $number:literal),* })*) => {$(
        pub(super) enum $type { $($name),* }
        numbers!($type $subject { $($name = $number),* });
    )*};
}

numbers!(Grounds "grounds" {
    PrimalityTest = 0, Digits = 1, RandomRows = 2, FreshPrime = 3, FreshPoint = 4, Symmetry = 5
});

tags! {
    ValueTag "value" {
        Shared = 0, Nothing = 1, Truth = 2, Number = 3, Irrational = 4, Text = 5, List = 6,
        Field = 7, Ring = 8, Order = 9, Polynomial = 10, RationalFunction = 11, Surd = 12,
        Equation = 13, Vector = 14, Matrix = 15, Submodule = 16, Basis = 17, Series = 18, Map = 19,
        Subalgebra = 20, Group = 21, Resolution = 22, Betti = 23, Document = 24, Builtin = 25,
        Function = 26, GradedVector = 27, Markdown = 28
    }
    OriginTag "origin" { None = 0, Variable = 1, Ordered = 2, Decimal = 3 }
    FieldTag "field" { Rationals = 0, Prime = 1, Extension = 2, Parameters = 3 }
    RingTag "ring" { Polynomial = 0, Quotient = 1 }
    OrderTag "order" { Lex = 0, Grlex = 1, Grevlex = 2, Block = 3, Weights = 4, Matrix = 5 }
    ComparisonTag "comparison" { Degree = 0, Weights = 1, Larger = 2, Smaller = 3, Position = 4 }
    StatementTag "statement" { Absent = 0, Refuted = 1, IsBasis = 2 }
    StepTag "step" {
        Constant = 0, Coordinate = 1, Sum = 2, Difference = 3, Product = 4, Inverse = 5
    }
    BlockTag "block" {
        Heading = 0, Paragraph = 1, Note = 2, Equations = 3, Table = 4, Code = 5, Picture = 6,
        Illustration = 7, Fold = 8
    }
    InlineTag "item of a line" {
        Text = 0, Code = 1, Math = 2, Value = 3, Marked = 4, Ascending = 5, Product = 6
    }
    ShapeTag "shape" { Lines = 0, Area = 1, Dot = 2, Text = 3 }
}
