//! The state of an evaluation: its names, its ledger and its limits.

use super::call::Argument;
use super::session::{Output, STACK_BYTES, Session};
use super::storage::{Accumulator, Evaluated, Spares};
use super::table::{Builtin, Functions};
use crate::syntax::diagnostic::{Diagnostic, Outcome, Source, Span};
use crate::syntax::tree::{Definition, Name, Spelling};
use engine::algebra::Ring;
use engine::control::{Claims, Control, Known, Result};
use engine::solve::Surd;
use rustc_hash::FxHashMap;
use std::sync::Arc;
use values::value::{Function, List, Value};

/// Loops and calls check the limits once in so many turns. All that can take longer than arithmetic
/// on words checks them itself.
const TURNS_PER_CHECK: usize = 16;

/// The innermost binding of a name comes last.
pub(crate) type Locals = Vec<(Name, Known<Value>)>;

/// A base, with its exponent if one is written.
pub(crate) type Factor = (Value, Option<Value>);

pub(crate) struct Eval<'a> {
    pub session: &'a mut Session,
    pub output: &'a mut dyn Output,
    pub control: Control,
    pub source: Arc<Source>,
    pub locals: Locals,
    pub in_function: bool,
    /// Whether this is within the arguments of a call, where `R/I` does not become current.
    pub in_argument: bool,
    pub calls: usize,
    /// The tags of the names that this cell has assigned to, each with the ring in which that was
    /// last checked.
    pub assigned: FxHashMap<u64, Ring>,
    /// The divisors that have been noted, while an equation or an argument is evaluated.
    pub divisors: Option<Vec<Surd>>,
    /// The place of the system that `solve` or its kin is being given.
    pub system: Option<Span>,
    /// How often the settings have changed.
    pub revision: usize,
    /// The revision of the handle that oversees the present statement.
    pub overseen_revision: Option<usize>,
    pub accumulator: Accumulator,
    /// The value of a `return`, on its way to the call.
    pub returned: Option<Known<Evaluated>>,
    /// The locals of calls that have ended.
    pub spare_locals: Vec<Locals>,
    /// A clone of `control`, which calls of built-in functions borrow.
    pub spare_control: Option<Control>,
    pub spare_values: Spares<Value>,
    pub spare_factors: Spares<Factor>,
    pub spare_arguments: Spares<Argument>,
    turns: usize,
    stack_start: usize,
}

#[derive(Clone)]
pub(crate) enum Callable {
    Builtin(&'static Builtin),
    /// With the names of the values that it captured, and the claims that those rest on.
    User(Arc<Definition>, Vec<Name>, Claims),
}

impl From<&'static Builtin> for Value {
    fn from(builtin: &'static Builtin) -> Self {
        Callable::Builtin(builtin).into_value(Self::Nothing, Some(builtin))
    }
}

impl Callable {
    /// A function of the user's, with the values of the names that it captured.
    pub fn defined(
        definition: Arc<Definition>,
        names: Vec<Name>,
        values: List,
        claims: Claims,
        functions: &'static Functions,
    ) -> Value {
        let namesake = definition.name.as_ref().and_then(|name| functions.find(&name.written));
        Self::User(definition, names, claims).into_value(Value::List(values.into()), namesake)
    }

    fn into_value(self, captured: Value, namesake: Option<&'static Builtin>) -> Value {
        let name = match &self {
            Self::Builtin(builtin) => builtin.name(),
            Self::User(definition, ..) => {
                definition.name.as_ref().map_or(definition.text(), |name| &name.written)
            }
        };
        Value::Function(Arc::new(Function {
            name: name.into(),
            is_builtin: matches!(self, Self::Builtin(_)),
            is_anonymous: matches!(&self, Self::User(definition, ..) if definition.name.is_none()),
            usage: namesake.map(Builtin::usage),
            body: Box::new(self),
            captured,
        }))
    }

    pub fn of(value: &Value) -> Option<&Self> {
        if let Value::Function(function) = value { function.body.downcast_ref() } else { None }
    }

    pub fn builtin_of(value: &Value) -> Option<&'static Builtin> {
        if let Self::Builtin(builtin) = Self::of(value)? { Some(builtin) } else { None }
    }
}

#[inline(never)]
fn stack_position() -> usize {
    let local = 0u8;
    std::ptr::from_ref(std::hint::black_box(&local)).addr()
}

impl<'a> Eval<'a> {
    pub fn new(
        session: &'a mut Session,
        source: &Arc<Source>,
        output: &'a mut dyn Output,
        control: &Control,
    ) -> Self {
        Self {
            session,
            output,
            control: control.clone(),
            source: source.clone(),
            locals: Vec::new(),
            in_function: false,
            in_argument: false,
            calls: 0,
            assigned: FxHashMap::default(),
            divisors: None,
            system: None,
            revision: 0,
            overseen_revision: None,
            accumulator: Accumulator::default(),
            returned: None,
            spare_locals: Vec::new(),
            spare_control: None,
            spare_values: Spares::new(),
            spare_factors: Spares::new(),
            spare_arguments: Spares::new(),
            turns: 0,
            stack_start: stack_position(),
        }
    }

    /// Goes on under the settings that the session has now.
    pub fn adopt_settings(&mut self) {
        self.control = self.control.with_settings(self.session.settings);
        self.spare_control = None;
        self.revision += 1;
    }

    #[inline(always)]
    pub fn count_turn(&mut self) -> Outcome<()> {
        self.turns = self.turns.wrapping_add(1);
        if self.turns.is_multiple_of(TURNS_PER_CHECK) { Ok(self.control.check()?) } else { Ok(()) }
    }

    /// A quarter is kept for the deepest expression and for the algorithms.
    pub fn stack_is_low(&self) -> bool {
        self.stack_start.abs_diff(stack_position()) > STACK_BYTES / 4 * 3
    }

    pub fn binding(&self, key: &str) -> Option<&Known<Value>> {
        let local = self.locals.iter().rev().find(|(name, _)| name.key == key);
        let global = || self.session.globals.get(key).map(|(_, value)| value);
        local.map(|(_, value)| value).or_else(global)
    }

    /// [`Self::binding`] for a name in a syntax tree.
    #[inline(always)]
    pub fn bound(&self, name: &Spelling) -> Option<&Known<Value>> {
        match self.locals.iter().rev().find(|(local, _)| local.is(name)) {
            Some((_, value)) => Some(value),
            None => self.session.globals.value_of(name),
        }
    }

    /// The value of a name, on which the result of the expression now rests.
    pub fn lookup(&self, key: &str) -> Result<Option<&Value>> {
        self.binding(key).map(|value| value.get(&self.control)).transpose()
    }

    /// The value of a name, for deciding how to read something.
    pub fn peek(&self, key: &str) -> Option<&Value> {
        self.binding(key).map(Known::peek)
    }

    /// Evaluates something with a ledger of its own, and so finds out what that alone rests on.
    #[inline(always)]
    pub fn apart<T>(&mut self, job: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<Known<T>> {
        let outer = self.control.swap_claims(Claims::default());
        let outcome = self.unnoted(job);
        let claims = self.control.swap_claims(outer);
        outcome.map(|value| Known::new(value, claims))
    }

    /// Evaluates something whose divisors are not those of the expression around it.
    #[inline(always)]
    pub fn unnoted<T>(&mut self, job: impl FnOnce(&mut Self) -> T) -> T {
        let outer = if self.divisors.is_some() { self.divisors.take() } else { None };
        let outcome = job(self);
        if outer.is_some() {
            self.divisors = outer;
        }
        outcome
    }

    /// Shows the new warnings, as those of this place.
    #[inline(always)]
    pub fn show_warnings(&mut self, place: Span) -> Outcome<()> {
        if self.control.has_new_warnings() { self.write_warnings(place) } else { Ok(()) }
    }

    #[cold]
    fn write_warnings(&mut self, place: Span) -> Outcome<()> {
        for warning in self.control.new_warnings() {
            self.output.warn(&Diagnostic::warning_text(warning, &self.source, place))?;
        }
        Ok(())
    }
}
