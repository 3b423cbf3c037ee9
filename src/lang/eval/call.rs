//! The arguments of a call, and their conversion to what the parameters take.

use super::evaluator::Eval;
use super::signature::{Role, Takes};
use super::table::Builtin;
use crate::syntax::diagnostic::{Diagnostic, Outcome, Span};
use crate::syntax::tree::{Application, Expr, Name};
use engine::algebra::Ring;
use engine::control::{Control, Error, Result};
use engine::solve::Surd;
use std::cell::OnceCell;
use values::operations::coerce::{self, Wanted};
use values::value::{Kinds, Value};

#[derive(Clone)]
pub(crate) struct Argument {
    /// It is nothing if the argument was left unevaluated.
    pub value: Value,
    pub span: Span,
    /// Its number among the arguments as they are written.
    pub place: usize,
}

impl std::ops::Deref for Argument {
    type Target = Value;

    fn deref(&self) -> &Value {
        &self.value
    }
}

pub(crate) struct Call<'a, 'e> {
    pub eval: &'a mut Eval<'e>,
    pub control: Control,
    pub span: Span,
    pub arguments: Vec<Argument>,
    pub keywords: Vec<(Name, Argument)>,
    /// The divisors that are written in a system, outside its equations.
    pub divisors: Vec<Surd>,
    /// Whether the steps are wanted, and not just the value.
    pub explains: bool,
    /// The call as it is written, unless a notation or another function makes it.
    pub written: Option<(&'static Builtin, &'a Application)>,
    /// Finding it may read all arguments, and the conversion of each asks for it.
    pub(super) ring_among_arguments: OnceCell<Option<Ring>>,
}

/// The type of a parameter: the values that it takes, and how they become a `T`.
pub(crate) struct Sort<T> {
    pub takes: Takes,
    /// What the error for a value of another kind says was expected.
    expected: Wanted<'static>,
    convert: fn(&Argument, &Call) -> Result<T>,
}

impl<T> Sort<T> {
    pub const fn new(
        wanted: &'static str,
        kinds: Kinds,
        convert: fn(&Argument, &Call) -> Result<T>,
    ) -> Self {
        let takes = Takes { wanted, kinds, role: Role::Plain, choices: Vec::new };
        Self { takes, expected: Wanted::Described(wanted), convert }
    }

    /// An error names only the most usual of the things that it takes.
    pub const fn refused_as(self, expected: Wanted<'static>) -> Self {
        Self { expected, ..self }
    }

    pub const fn in_role(self, role: Role) -> Self {
        Self { takes: Takes { role, ..self.takes }, ..self }
    }

    pub const fn with_choices(self, choices: fn() -> Vec<&'static str>) -> Self {
        Self { takes: Takes { choices, ..self.takes }, ..self }
    }
}

impl Sort<Argument> {
    /// Only the kind is checked. This is for an argument whose conversion depends on its kind or
    /// on the other arguments, and which the function then gives to [`Call::take`].
    pub const fn unconverted(wanted: &'static str, kinds: Kinds) -> Self {
        Self::new(wanted, kinds, |argument, _| Ok(argument.clone()))
    }
}

impl<'a> Call<'a, '_> {
    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.arguments.iter().map(|argument| &argument.value)
    }

    /// The syntax tree of an argument that was left unevaluated.
    pub fn expression(&self, argument: &Argument) -> &'a Expr {
        let (_, application) = self.written.expect("only a written call has syntax");
        &application.arguments[argument.place].1
    }

    /// Makes an error point at an argument.
    pub fn at<T>(&self, argument: &Argument, result: Result<T>) -> Outcome<T> {
        result.map_err(|error| self.fault_of(argument, error))
    }

    fn fault_of(&self, argument: &Argument, mut error: Error) -> Box<Diagnostic> {
        // An argument of the wrong kind has often changed places with another.
        if let Some((builtin, _)) = self.written.filter(|(builtin, _)| builtin.takes_values())
            && self.arguments.iter().any(|positional| positional.place == argument.place)
            && error.hint().is_none()
            && error.to_string().starts_with("expected")
        {
            error = error.with_hint(builtin.usage().hint());
        }
        Box::<Diagnostic>::from(error).at(&self.eval.source, argument.span)
    }

    #[inline]
    pub fn take<T>(&self, argument: &Argument, sort: &Sort<T>) -> Outcome<T> {
        // The conversion goes first, since its own errors say more than that the kind is wrong.
        let converted = self.at(argument, (sort.convert)(argument, self))?;
        match sort.takes.kinds.contains(argument.kind()) {
            true => Ok(converted),
            false => Err(self.fault_of(argument, coerce::expected(sort.expected, argument))),
        }
    }

    pub fn optional<T>(&self, place: usize, sort: &Sort<T>) -> Outcome<Option<T>> {
        self.arguments.get(place).map(|argument| self.take(argument, sort)).transpose()
    }

    /// All arguments from this place on.
    pub fn many<T>(&self, place: usize, sort: &Sort<T>) -> Outcome<Vec<T>> {
        let mut taken = Vec::new();
        for argument in self.arguments.iter().skip(place) {
            taken.push(self.take(argument, sort)?);
        }
        Ok(taken)
    }

    pub fn keyword<T>(&self, identifier: &str, sort: &Sort<T>) -> Outcome<Option<T>> {
        let given = self.keywords.iter().find(|(name, _)| name.key == identifier.trim_matches('_'));
        given.map(|(_, argument)| self.take(argument, sort)).transpose()
    }

    /// The ring of the arguments, unless they are scalars that the current ring can take.
    fn ring_of_arguments(&self) -> Option<&Ring> {
        let current = self.eval.session.peek_ring();
        let fits_current = |ring: &Ring| {
            current.is_some_and(|current| current.field().takes_elements_of(ring.field()))
        };
        let found =
            self.ring_among_arguments.get_or_init(|| coerce::ring_among(self.values()).cloned());
        found.as_ref().filter(|ring| ring.arity() > 0 || !fits_current(ring))
    }

    /// The ring in which the call computes: that of the arguments, or else the current one.
    pub fn ring(&self) -> Result<Ring> {
        Ok(match self.ring_of_arguments() {
            Some(ring) => ring.clone(),
            None => (self.eval.session.current_ring(&self.control)?.cloned())
                .unwrap_or_else(coerce::rational_numbers),
        })
    }

    /// Like [`Self::ring`], but the result does not come to rest on it.
    pub fn peek_ring(&self) -> Option<&Ring> {
        self.ring_of_arguments().or(self.eval.session.peek_ring())
    }
}
