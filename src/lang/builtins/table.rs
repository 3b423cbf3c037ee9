//! How the function table is written.
//!
//! ```text
//! functions!(
//!     /// The saturation $M : J^\infty$.
//!     #[example = "saturate(ideal(x^2*y, x^3*z), ideal(x))"]
//!     #[needs(Field)]
//!     fn saturate(call: Call, M: SUBMODULE, J: IDEAL) {
//!         Ok(M.saturation(&J, &call.control)?.into())
//!     }
//! );
//! ```
//!
//! The comment is the summary in the help. The type of a parameter is a `Sort`, mostly one from
//! `sorts.rs`, and the body gets the converted value. `Optional<S>`, `Loose<S>` and `Keyword<S>`
//! give an `Option`, and `Many<S>` gives a `Vec`. `#[needs(…)]` lists `Need`s, and `#[marks(…)]`
//! lists `Mark`s. A name loses the underscores at its ends, and `f_or_M` is shown as "f or M".
//!
//! Conversion, the errors for wrong arguments, completion, help, the reference page and the tests
//! in `tests/language/table.rs` all come from that.

/// Defines the constant `TABLE`.
macro_rules! functions {
    ($(
        $(#[doc = $summary:literal])+
        #[example = $example:literal]
        $(#[needs($($need:ident),+)])?
        $(#[marks($($mark:ident),+)])?
        fn $name:ident($call:ident: Call $(, $parameter:ident: $outer:ident $(<$inner:ident>)?)* $(,)?)
        $body:block
    )*) => {
        #[allow(non_snake_case, reason = "ideals and matrices have capitals, as in the help")]
        pub(super) const TABLE: &[$crate::eval::table::Entry] = &[$($crate::eval::table::Entry {
            name: $crate::builtins::table::without_escape(stringify!($name)),
            summary: concat!($($summary),+).trim_ascii(),
            example: $example,
            parameters: &[$(functions!(@parameter $parameter $outer $($inner)?)),*],
            needs: &[$($($crate::eval::signature::Need::$need),+)?],
            marks: &[$($($crate::eval::signature::Mark::$mark),+)?],
            run: |$call| {
                let mut _places = 0usize..;
                $(let $parameter = functions!(@take $call _places $parameter $outer $($inner)?);)*
                _ = &$call;
                $body
            },
        }),*];
    };
    (@parameter $name:ident $sort:ident) => {
        functions!(@parameter $name Once $sort)
    };
    (@parameter $name:ident $occurrence:ident $sort:ident) => {
        $crate::eval::signature::Parameter {
            identifier: stringify!($name),
            occurrence: $crate::eval::signature::Occurrence::$occurrence,
            takes: $sort.takes,
        }
    };
    (@take $call:ident $places:ident $name:ident $sort:ident) => {
        $call.take(&$call.arguments[$places.next().unwrap()], &$sort)?
    };
    (@take $call:ident $places:ident $name:ident Optional $sort:ident) => {
        $call.optional($places.next().unwrap(), &$sort)?
    };
    (@take $call:ident $places:ident $name:ident Many $sort:ident) => {
        $call.many($places.start, &$sort)?
    };
    (@take $call:ident $places:ident $name:ident $keyword_or_loose:ident $sort:ident) => {
        $call.keyword(stringify!($name), &$sort)?
    };
}
pub(super) use functions;

/// A function that is called like a keyword of Rust is written `r#use`.
pub(super) const fn without_escape(name: &'static str) -> &'static str {
    if let [b'r', b'#', ..] = name.as_bytes() { name.split_at(2).1 } else { name }
}
