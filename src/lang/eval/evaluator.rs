//! Evaluating expressions.

use super::call::Argument;
use super::session::{Output, STACK_BYTES, Session};
use super::storage::{Accumulator, Evaluated, Spares};
use super::table::{Builtin, Functions};
use crate::syntax::diagnostic::{At, Diagnostic, Outcome, Source, Span};
use crate::syntax::tree::{Connective, Definition, Expr, ExprKind, Name, Spelling};
use engine::algebra::Ring;
use engine::control::{Claims, Control, Known, Result, TryVec};
use engine::solve::Surd;
use rustc_hash::FxHashMap;
use std::sync::Arc;
use values::operations::{coerce, operators};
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
    pub spare_locals: Spares<(Name, Known<Value>)>,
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
            spare_locals: Spares::new(),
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
        let outer = self.divisors.take_if(|_| true);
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

    pub fn truth(&mut self, expr: &Expr) -> Outcome<bool> {
        let truth = self.unnoted(|eval| match &expr.kind {
            ExprKind::Comparison(chain) => eval.holds(chain),
            ExprKind::Logic(connective, operands) => eval.logic(*connective, operands),
            ExprKind::Not(operand) => Ok(!eval.truth(operand)?),
            _ => Ok(coerce::truth(&eval.value(expr)?)?),
        });
        self.show_warnings(expr.span)?;
        truth.at(&self.source, expr.span)
    }

    #[inline]
    pub fn value(&mut self, expr: &Expr) -> Outcome<Value> {
        let evaluated = self.evaluate(expr)?;
        Ok(self.accumulator.take(evaluated))
    }

    /// [`Self::value`], for a caller that can go on with a bare word.
    #[inline(always)]
    pub fn evaluate(&mut self, expr: &Expr) -> Outcome<Evaluated> {
        self.word(expr).map_or_else(|| self.placed(expr), |word| Ok(Evaluated::of_word(word)))
    }

    /// The word that is written here, or that a name stands for without resting on anything.
    #[inline(always)]
    pub fn word(&self, expr: &Expr) -> Option<i64> {
        match &expr.kind {
            ExprKind::Number(number) => number.to_i64(),
            ExprKind::Name(name) => {
                self.bound(name).filter(|value| value.claims().is_empty())?.peek().as_word()
            }
            _ => None,
        }
    }

    /// Evaluates an expression, whose place its errors and warnings get.
    #[inline(never)]
    pub fn placed(&mut self, expr: &Expr) -> Outcome<Evaluated> {
        let outcome = match &expr.kind {
            ExprKind::Group(inner) => self.evaluate(inner),
            ExprKind::Product(operands) => self.product(operands),
            ExprKind::Sum(summands) => self.sum(summands),
            ExprKind::Index(index) => self.indexed(expr, index),
            ExprKind::Name(_) | ExprKind::Power(_) | ExprKind::Call(_) | ExprKind::Negation(_) => {
                self.lone_operand(expr)
            }
            ExprKind::Conditional(choice) => self.truth(&choice.condition).and_then(|holds| {
                self.evaluate(if holds { &choice.chosen } else { &choice.otherwise })
            }),
            _ => self.constructed(expr),
        };
        let outcome = outcome.at(&self.source, expr.span);
        self.show_warnings(expr.span)?;
        outcome
    }

    fn values(&mut self, exprs: &[Expr]) -> Outcome<Vec<Value>> {
        exprs.iter().map(|expr| self.value(expr)).try_vec()
    }

    /// The expressions that seldom give a word. They are kept out of the frame of [`Self::placed`].
    #[inline(never)]
    fn constructed(&mut self, expr: &Expr) -> Outcome<Evaluated> {
        let value = match &expr.kind {
            ExprKind::Number(number) => Value::Number(number.clone()),
            ExprKind::Exponential(parts) => {
                self.require_sure_exponential(expr.span)?;
                let power =
                    operators::power(&10i64.into(), &parts.1.clone().into(), &self.control)?;
                operators::multiply(&parts.0.clone().into(), &power, &self.control)?
            }
            ExprKind::Text(text) => Value::Text(text.clone()),
            ExprKind::Bool(truth) => Value::Bool(*truth),
            ExprKind::List(items) => {
                let mut values = self.spare_values.take();
                for item in items {
                    values.push(self.value(item)?);
                }
                let list = Value::try_list(values.drain(..));
                self.spare_values.give_back(values);
                list?
            }
            ExprKind::Generated(items) => self.generated(items, expr.span)?,
            ExprKind::Tuple(entries) => {
                let entries = Value::try_list(self.values(entries)?)?;
                self.apply_builtin("vector", vec![(entries, expr.span)], expr.span)?
            }
            ExprKind::Intersection(operands) => {
                operators::intersection(&self.values(operands)?, &self.control)?
            }
            ExprKind::Comprehension(parts) => {
                let mut list = List::default();
                self.comprehend(&parts.item, &parts.clauses, &mut list)?;
                Value::List(list.into())
            }
            ExprKind::Range(range) => self.range(range)?.into_list(&self.control)?,
            ExprKind::Comparison(chain) => self.comparison(chain)?,
            ExprKind::Equation(sides) => self.equation(&Vec::from_iter(sides))?,
            ExprKind::Not(operand) => (!self.truth(operand)?).into(),
            ExprKind::Logic(connective, operands) => self.logic(*connective, operands)?.into(),
            ExprKind::Function(definition) => self.closure(definition)?,
            ExprKind::Group(_)
            | ExprKind::Product(_)
            | ExprKind::Sum(_)
            | ExprKind::Index(_)
            | ExprKind::Name(_)
            | ExprKind::Power(_)
            | ExprKind::Call(_)
            | ExprKind::Negation(_)
            | ExprKind::Conditional(_) => return self.placed(expr),
        };
        Ok(self.accumulator.put(value))
    }

    /// The operands are evaluated up to the first one that decides.
    fn logic(&mut self, connective: Connective, operands: &[Expr]) -> Outcome<bool> {
        let decisive = matches!(connective, Connective::Or);
        for operand in operands {
            if self.truth(operand)? == decisive {
                return Ok(decisive);
            }
        }
        Ok(!decisive)
    }

    /// `⟨…⟩`, as we display an ideal, a submodule and a group.
    fn generated(&mut self, items: &[Expr], span: Span) -> Outcome<Value> {
        let values = self.values(items)?;
        let generators =
            if let [Value::List(list), ..] = &values[..] { &list.items } else { &values };
        let is_group = matches!(generators.first(), Some(Value::Matrix(_)));
        let is_submodule = matches!(generators.first(), Some(Value::Vector(..)));
        let module = if is_submodule { "submodule" } else { "ideal" };
        let arguments = if is_group && values.len() > 1 {
            vec![(Value::try_list(values)?, span)]
        } else {
            values.into_iter().zip(items.iter().map(|item| item.span)).collect()
        };
        self.apply_builtin(if is_group { "matrix_group" } else { module }, arguments, span)
    }
}
