//! Evaluating expressions.

use super::session::{Output, STACK_BYTES, Session};
use super::table::{Builtin, Functions};
use crate::syntax::diagnostic::{At, Diagnostic, Outcome, Source, Span};
use crate::syntax::tree::{
    Application, Clause, Connective, Definition, Expr, ExprKind, Name, Range,
};
use engine::algebra::Ring;
use engine::algebra::number::IBig;
use engine::control::{Claims, Control, Error, Known, Ledger, Result, TryVec};
use engine::solve::Surd;
use rustc_hash::FxHashMap;
use std::sync::Arc;
use values::operations::{Operator, coerce, indexing, operators};
use values::value::{Function, List, Value};

pub(crate) struct Eval<'a> {
    pub session: &'a mut Session,
    pub output: &'a mut dyn Output,
    pub control: Control,
    pub source: Arc<Source>,
    /// The innermost binding of a name comes last.
    pub locals: Vec<(Name, Known<Value>)>,
    pub in_function: bool,
    /// Whether this is within the arguments of a call, where `R/I` does not become current.
    pub in_argument: bool,
    pub calls: usize,
    /// The names that this cell has assigned to, each with the ring in which that was last checked.
    pub assigned: FxHashMap<String, Ring>,
    /// The divisors that have been noted, while an equation or an argument is evaluated.
    pub divisors: Option<Vec<Surd>>,
    /// The place of the system that `solve` or its kin is being given.
    pub system: Option<Span>,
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
            stack_start: stack_position(),
        }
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

    /// The value of a name, on which the result of the expression now rests.
    pub fn lookup(&self, key: &str) -> Result<Option<&Value>> {
        self.binding(key).map(|value| value.get(&self.control)).transpose()
    }

    /// The value of a name, for deciding how to read something.
    pub fn peek(&self, key: &str) -> Option<&Value> {
        self.binding(key).map(Known::peek)
    }

    /// Evaluates something with a ledger of its own, and so finds out what that alone rests on.
    pub fn apart<T>(&mut self, job: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<Known<T>> {
        let outer = self.control.swap_ledger(Ledger::default());
        let outcome = self.unnoted(job).map(|value| self.control.known(value));
        self.control.swap_ledger(outer);
        outcome
    }

    /// Evaluates something whose divisors are not those of the expression around it.
    fn unnoted<T>(&mut self, job: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.divisors.take();
        let outcome = job(self);
        self.divisors = outer;
        outcome
    }

    /// Shows the new warnings, as those of this place.
    #[inline]
    pub fn show_warnings(&mut self, place: Span) -> Result<()> {
        let mut warnings = self.control.new_warnings().into_iter();
        warnings.try_for_each(|warning| {
            self.output.warn(&Diagnostic::warning_text(warning, &self.source, place))
        })
    }

    pub fn truth(&mut self, expr: &Expr) -> Outcome<bool> {
        let truth = self.unnoted(|eval| match &expr.kind {
            ExprKind::Comparison(chain) => eval.holds(chain),
            _ => Ok(coerce::truth(&eval.value(expr)?)?),
        });
        self.show_warnings(expr.span)?;
        truth.at(&self.source, expr.span)
    }

    /// The items to loop over, each as sure as the whole. A range of integers is not stored.
    pub fn sequence(&mut self, expr: &Expr) -> Outcome<impl Iterator<Item = Known<Value>> + use<>> {
        let items = self.apart(|eval| {
            if let ExprKind::Range(range) = &expr.kind {
                return eval.range(range);
            }
            let items = coerce::items(&eval.value(expr)?, &eval.control)?.into_owned();
            Ok(Box::new(items.into_iter()))
        });
        let items = items.at(&self.source, expr.span)?;
        let claims = items.claims().clone();
        Ok(items.take(&self.control)?.map(move |item| Known::new(item, claims.clone())))
    }

    fn range(&mut self, range: &Range) -> Outcome<Box<dyn Iterator<Item = Value>>> {
        self.require_sure_step(range)?;
        let (first, last) = (self.value(&range.first)?, self.value(&range.last)?);
        let step = match &range.step {
            Some(step) => coerce::long_integer(&self.value(step)?).at(&self.source, step.span)?,
            None => IBig::ONE,
        };
        Ok(indexing::range(&first, &last, step, &self.control)?)
    }

    pub fn value(&mut self, expr: &Expr) -> Outcome<Value> {
        let outcome = self.unplaced(expr).at(&self.source, expr.span);
        self.show_warnings(expr.span)?;
        outcome
    }

    fn values(&mut self, exprs: &[Expr]) -> Outcome<Vec<Value>> {
        exprs.iter().map(|expr| self.value(expr)).try_vec()
    }

    fn unplaced(&mut self, expr: &Expr) -> Outcome<Value> {
        Ok(match &expr.kind {
            ExprKind::Number(number) => Value::Number(number.clone()),
            ExprKind::Exponential(parts) => {
                self.require_sure_exponential(expr.span)?;
                let power =
                    operators::power(&10i64.into(), &parts.1.clone().into(), &self.control)?;
                operators::multiply(&parts.0.clone().into(), &power, &self.control)?
            }
            ExprKind::Text(text) => Value::Text(text.clone()),
            ExprKind::Bool(truth) => Value::Bool(*truth),
            ExprKind::Group(inner) => self.value(inner)?,
            ExprKind::Name(name) if self.peek(&name.key).is_some() => {
                self.lookup(&name.key)?.cloned().unwrap_or(Value::Nothing)
            }
            ExprKind::Name(_) | ExprKind::Power(_) | ExprKind::Call(_) | ExprKind::Negation(_) => {
                self.product([(Operator::Times, expr)])?
            }
            ExprKind::Product(operands) => {
                self.product(operands.iter().map(|(operator, operand)| (*operator, operand)))?
            }
            ExprKind::Sum(summands) => self.sum(summands)?,
            ExprKind::List(items) => Value::try_list(self.values(items)?)?,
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
            ExprKind::Range(range) => {
                let items = self.range(range)?;
                self.control.reserve(items.size_hint().0.saturating_mul(size_of::<Value>()))?;
                Value::try_list(items)?
            }
            ExprKind::Comparison(chain) => self.comparison(chain)?,
            ExprKind::Equation(sides) => self.equation(&Vec::from_iter(sides))?,
            ExprKind::Not(operand) => (!self.truth(operand)?).into(),
            ExprKind::Logic(connective, operands) => self.logic(*connective, operands)?.into(),
            ExprKind::Conditional(choice) => {
                let holds = self.truth(&choice.condition)?;
                self.value(if holds { &choice.chosen } else { &choice.otherwise })?
            }
            ExprKind::Function(definition) => self.closure(definition)?,
            ExprKind::Index(index) => match self.indexed_variable(expr)? {
                Some(variable) => variable,
                None => self.unnoted(|eval| eval.index(index))?,
            },
        })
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

    fn comprehend(&mut self, item: &Expr, clauses: &[Clause], list: &mut List) -> Outcome<()> {
        match clauses.split_first() {
            None => Ok(list.push(self.value(item)?)?),
            Some((Clause::If(condition), _)) if !self.truth(condition)? => Ok(()),
            Some((Clause::If(_), rest)) => self.comprehend(item, rest, list),
            Some((Clause::For(names, over), rest)) => self.sequence(over)?.try_for_each(|value| {
                self.control.check()?;
                let (outer, values) = (self.locals.len(), self.unpack(names, value, over.span)?);
                self.locals.extend(names.iter().cloned().zip(values));
                let outcome = self.comprehend(item, rest, list);
                self.locals.truncate(outer);
                outcome
            }),
        }
    }

    fn index(&mut self, index: &Application) -> Outcome<Value> {
        let is_like_variable =
            |(_, index): &(_, Expr)| matches!(index.kind, ExprKind::Name(_) | ExprKind::Range(_));
        if let ExprKind::Name(name) = &index.target.kind
            && index.arguments.iter().all(is_like_variable)
            && let Some(error) = self.undefined_field(name)
        {
            return Err(error).at(&self.source, index.target.span);
        }
        let target = self.value(&index.target)?;
        if let Value::Field(field) = &target {
            return Ok(self.ring(field, &index.arguments)?.into());
        }
        if let Some((_, argument)) = index.arguments.iter().find(|(keyword, _)| keyword.is_some()) {
            return Err(Error::invalid("an index takes no keyword"))
                .at(&self.source, argument.span);
        }
        let indices = index.arguments.iter().map(|(_, argument)| self.value(argument));
        let indices = indices.try_vec()?;
        Ok(indexing::index(&target, &indices, &self.control)?)
    }
}
