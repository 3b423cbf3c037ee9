//! The built-in functions as the evaluator sees them. The folder `builtins` fills the table, and
//! a session is given it.

use super::call::Call;
use super::signature::{Mark, Need, Occurrence, Parameter, Role};
use crate::syntax::diagnostic::Outcome;
use engine::algebra::text::commas;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::ops::RangeInclusive;
use values::value::{Usage, Value};

/// What the table says of a function.
pub struct Entry {
    pub name: &'static str,
    pub summary: &'static str,
    /// It runs in the ring `QQ[x, y, z]`.
    pub example: &'static str,
    pub parameters: &'static [Parameter],
    pub needs: &'static [Need],
    pub marks: &'static [Mark],
    /// It converts the arguments as the parameters say, and then computes.
    pub(crate) run: fn(&mut Call) -> Outcome<Value>,
}

impl Entry {
    fn arity(&self) -> RangeInclusive<usize> {
        let (mut least, mut most) = (0, 0);
        for parameter in self.parameters {
            match parameter.occurrence {
                Occurrence::Once => (least, most) = (least + 1, most + 1),
                Occurrence::Optional | Occurrence::Loose => most += 1,
                Occurrence::Many => most = usize::MAX,
                Occurrence::Keyword => {}
            }
        }
        least..=most
    }
}

/// An entry, with what follows from it.
pub struct Builtin {
    pub entry: &'static Entry,
    pub area: &'static str,
    /// `a?` may be left out, `a…` stands for any number of arguments, and `a=` is a keyword.
    pub signature: String,
    arity: RangeInclusive<usize>,
}

pub struct Functions {
    all: Vec<Builtin>,
    places: FxHashMap<&'static str, usize>,
}

impl Functions {
    pub(crate) fn new(areas: &[(&'static str, &'static [Entry])]) -> Self {
        let mut functions = Self { all: Vec::new(), places: FxHashMap::default() };
        for &(area, entries) in areas {
            for entry in entries {
                let parameters = commas(entry.parameters.iter().map(Parameter::shown));
                let signature = format!("{}({parameters})", entry.name);
                let earlier = functions.places.insert(entry.name, functions.all.len());
                debug_assert!(earlier.is_none(), "two functions are called {}", entry.name);
                functions.all.push(Builtin { entry, area, signature, arity: entry.arity() });
            }
        }
        functions
    }

    /// For a session that evaluates data.
    pub(crate) fn none() -> &'static Self {
        static NONE: Functions =
            Functions { all: Vec::new(), places: FxHashMap::with_hasher(FxBuildHasher) };
        &NONE
    }

    /// Those of one area stand together.
    pub fn all(&self) -> &[Builtin] {
        &self.all
    }

    pub fn find(&self, name: &str) -> Option<&Builtin> {
        self.places.get(name).map(|&place| &self.all[place])
    }
}

impl Builtin {
    pub fn name(&self) -> &'static str {
        self.entry.name
    }

    pub fn usage(&'static self) -> Usage {
        Usage { signature: &self.signature, example: self.entry.example }
    }

    pub fn has(&self, mark: Mark) -> bool {
        self.entry.marks.contains(&mark)
    }

    pub fn keywords(&self) -> impl Iterator<Item = &'static Parameter> + use<> {
        let parameters = self.entry.parameters.iter();
        parameters.filter(|parameter| parameter.occurrence == Occurrence::Keyword)
    }

    pub fn keyword(&self, name: &str) -> Option<&'static Parameter> {
        self.keywords().find(|parameter| parameter.name() == name)
    }

    /// The parameter that takes the argument in this place.
    pub fn positional(&self, place: usize) -> Option<&'static Parameter> {
        let mut parameters = self.entry.parameters.iter().enumerate();
        let found = parameters.find(|(i, parameter)| match parameter.occurrence {
            Occurrence::Once | Occurrence::Optional | Occurrence::Loose => *i == place,
            Occurrence::Many => true,
            Occurrence::Keyword => false,
        });
        found.map(|(_, parameter)| parameter)
    }

    pub fn role_at(&self, place: usize) -> Role {
        self.positional(place).map_or(Role::Plain, |parameter| parameter.takes.role)
    }

    /// How many arguments it takes without a keyword.
    pub fn arity(&self) -> RangeInclusive<usize> {
        self.arity.clone()
    }

    /// Whether all its arguments are evaluated for it. Every such function takes `certify=`.
    pub fn takes_values(&self) -> bool {
        self.entry.parameters.iter().all(|parameter| parameter.takes.role != Role::Unevaluated)
    }

    /// Whether `x = …` in this place can be an equation.
    pub fn takes_equation_at(&self, place: usize) -> bool {
        let role = self.role_at(place);
        role == Role::Equations || place == 0 && matches!(role, Role::Generators | Role::System)
    }

    /// Whether its name alone stands for a monomial order.
    pub fn is_order(&self) -> bool {
        self.role_at(0) == Role::Ranking
    }
}
