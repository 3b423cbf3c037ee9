//! The lasting state of a notebook or a script.

use super::draws::Draws;
use super::globals::Globals;
use super::table::Functions;
use crate::syntax::splitting::warn_of_hiding;
use crate::syntax::tree::{Name, Spelling};
use engine::algebra::{Ring, canonical_name, index_stem};
use engine::control::{Claims, Control, Known, Result, Settings, TryVec};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::PathBuf;
use values::operations::symbols;
use values::value::Value;

/// The stack that a thread needs to run cells up to the limits on nesting and recursion.
pub const STACK_BYTES: usize = 64 << 20;

/// Where a cell's output goes.
pub trait Output {
    /// UTF-8 text from `print`, in whole characters.
    fn write(&mut self, text: &[u8]) -> Result<()>;
    /// The value of an expression statement. `is_result` marks the last statement of a cell.
    fn show(&mut self, value: &Value, is_result: bool, control: &Control) -> Result<()>;
    /// The lines of a warning, for standard error.
    fn warn(&mut self, text: &str) -> Result<()>;
}

/// How polynomials are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Cell,
    /// No name is split, and `2e-3` is always a number.
    File,
}

pub struct Session {
    pub(crate) functions: &'static Functions,
    /// By canonical name, each with the name as it was written.
    pub globals: Globals,
    pub(crate) ring: Option<Known<Ring>>,
    /// The variables of rings that a function has made and that have not been current.
    pub(crate) unbound_variables: FxHashMap<String, Ring>,
    pub(crate) reading: Reading,
    /// What `print` wrote last. It is freed by the next statement, so that a script which ends
    /// in printing a large basis leaves that to the system.
    pub(crate) printed: Vec<Value>,
    pub settings: Settings,
    pub(crate) draws: Option<Draws>,
    /// Where a relative path leads, if not to the working directory.
    pub folder: Option<PathBuf>,
    /// The fingerprints of the files that `save` has written and `load` has read.
    pub(crate) session_files: FxHashSet<u64>,
}

/// A number of bytes, such as `512M` or `1.5 GiB`.
pub fn parse_size(text: &str) -> std::result::Result<usize, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_lowercase();
    let prefix = unit.trim_end_matches('b').trim_end_matches('i');
    let power = ["", "k", "m", "g", "t"].iter().position(|known| *known == prefix);
    let parts = number.trim().parse::<f64>().ok().zip(power);
    match parts.map(|(number, power)| number * 1024f64.powi(power as i32)) {
        Some(bytes) if bytes >= f64::from(1 << 20) => Ok(bytes as usize),
        _ => Err("a size is at least 1M, and is written like 512M or 4G".into()),
    }
}

/// Whether the value is a variable or a list of variables, all with this stem, as after
/// `u = gens(QQ[u[1..3]])`. Nothing is lost when the stem ceases to name it.
pub(crate) fn are_variables_with_stem(value: &Value, stem: &str) -> bool {
    if let Value::List(list) = value {
        return list.items.iter().all(|item| are_variables_with_stem(item, stem));
    }
    let variable = value.ring().zip(value.as_named_variable()).map(|(ring, v)| &*ring.names()[v]);
    let name = variable.or(symbols::parameter(value));
    name.is_some_and(|name| index_stem(name).unwrap_or(name) == stem)
}

impl Session {
    pub(crate) fn with_functions(functions: &'static Functions, settings: Settings) -> Self {
        Self {
            functions,
            globals: Globals::default(),
            ring: None,
            unbound_variables: FxHashMap::default(),
            reading: Reading::Cell,
            printed: Vec::new(),
            settings,
            draws: None,
            folder: None,
            session_files: FxHashSet::default(),
        }
    }

    pub(crate) fn set(&mut self, name: &Name, value: Known<Value>) {
        *self.globals.slot(name) = value;
    }

    /// Unbinds the `u` of `u[1]`, so that the brackets pick a variable and no item of a list.
    pub(crate) fn forget_stem_of(&mut self, name: &str, control: &Control) {
        if let Some(stem) = index_stem(name)
            && let Some((_, value)) = self.globals.remove(&canonical_name(stem))
            && !are_variables_with_stem(value.peek(), stem)
        {
            let kind = value.peek().kind();
            let message = format!("{stem} no longer names {kind}, since {name} is a variable");
            control.warn(message, "give that value another name");
        }
    }

    /// The current ring, for reading names and for hints.
    pub(crate) fn peek_ring(&self) -> Option<&Ring> {
        self.ring.as_ref().map(Known::peek)
    }

    pub(crate) fn current_ring(&self, control: &Control) -> Result<Option<&Ring>> {
        self.ring.as_ref().map(|ring| ring.get(control)).transpose()
    }

    /// Makes a ring current, and binds its variables and the symbols of its field.
    pub fn enter(&mut self, ring: &Ring, control: &Control) -> Result<()> {
        // Only the relations of a ring are computed.
        let claims = if ring.is_quotient() { control.claims() } else { Claims::default() };
        self.enter_with(ring, claims, control)
    }

    /// [`Self::enter`] for a ring that rests on these claims. If it fails, nothing has changed.
    pub(crate) fn enter_with(
        &mut self,
        ring: &Ring,
        claims: Claims,
        control: &Control,
    ) -> Result<()> {
        let variables = (0..ring.arity()).map(|v| Value::variable(ring, v, control));
        let names = ring.names().iter().map(String::as_str);
        let mut bindings: Vec<_> = names.zip(variables.try_vec()?).collect();
        bindings.extend(ring.field().symbols().map(|(name, c)| (name, ring.constant(c).into())));
        bindings.iter().for_each(|(name, _)| self.forget_stem_of(name, control));
        for (name, value) in bindings {
            self.set(&Spelling::new(name), Known::new(value, claims.clone()));
        }
        if self.peek_ring().is_none_or(|before| before.names() != ring.names()) {
            self.warn_of_names_in(ring, control);
        }
        self.ring = Some(Known::new(ring.clone(), claims));
        Ok(())
    }

    /// Warns of the values whose names hide products in a new ring. Variables of earlier rings
    /// are passed over, since they cannot be mixed with this one's.
    fn warn_of_names_in(&self, ring: &Ring, control: &Control) {
        let variables = ring.all_names();
        let initials: Vec<char> = variables.filter_map(|name| name.chars().next()).collect();
        let is_variable = |name: &str, value: &Value| {
            let Some(home) = value.ring() else { return false };
            value.as_named_variable().is_some_and(|v| home.find(name) == Some(v))
                || home.field().has_parameter(name)
        };
        let candidates = self.globals.values().filter(|(name, _)| name.starts_with(&initials[..]));
        let values = candidates.filter(|(name, value)| !is_variable(name, value.peek()));
        let mut names: Vec<&String> = values.map(|(name, _)| name).collect();
        names.sort();
        names.into_iter().for_each(|name| warn_of_hiding(&Spelling::new(name), ring, control));
    }

    /// The sequence of random values. It begins anew if the seed was changed from outside.
    pub(crate) fn draws(&mut self, control: &Control) -> &mut Draws {
        let setting = self.settings.seed;
        self.draws.take_if(|draws| draws.setting != setting);
        self.draws.get_or_insert_with(|| Draws::from_setting(setting, control))
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.as_ref().map_or_else(|| name.into(), |folder| folder.join(name))
    }
}
