//! The likely cause of an undefined name, and a form that works.

use super::evaluator::Eval;
use crate::hints::spelling::nearest;
use crate::hints::vocabulary;
use crate::syntax::splitting::splittings;
use crate::syntax::tree::Name;
use engine::algebra::text::commas;
use engine::control::Error;
use engine::ideal::Algorithm;
use values::value::Value;

/// The error for anything else in a text that is data.
pub(crate) const ONLY_POLYNOMIALS: &str = "only polynomials can stand here";

impl Eval<'_> {
    /// Whether a name that brackets follow is neither a value nor a product.
    pub fn is_unknown_function(&self, name: &Name) -> bool {
        self.bound(name).is_none()
            && self.session.peek_ring().is_none_or(|ring| splittings(name, ring).is_empty())
    }

    /// The error for `K[…]`, where K is undefined and is a usual letter for a field.
    pub fn undefined_field(&self, name: &Name) -> Option<Error> {
        let letter = Some(name.key.trim_end_matches(|c: char| c.is_ascii_digit()));
        let letter = letter.filter(|letter| {
            letter.len() == 1 && "QZRCFKk".contains(letter) && self.peek(&name.key).is_none()
        });
        let hint =
            "a field is QQ, GF(q) or a number field, and a ring is written like R = QQ[x, y]";
        letter.map(|_| Error::invalid(format!("{} is not defined", name.written)).with_hint(hint))
    }

    /// The error for a name that stands for nothing.
    pub fn undefined(&self, name: &Name, is_called: bool) -> Error {
        if is_called && self.session.functions.all().is_empty() {
            return Error::invalid(ONLY_POLYNOMIALS);
        }
        let written: String = name.written.chars().take(60).collect();
        let error = Error::invalid(match self.session.peek_ring() {
            _ if is_called => format!("the function {written} is not defined"),
            Some(ring) if ring.arity() <= 12 && !ring.is_quotient() => {
                format!("{written} is not defined, and is no product of the variables of {ring}")
            }
            _ => format!("{written} is not defined"),
        });
        let Some(hint) = self.hint_for(&written, is_called) else { return error };
        error.with_hint(hint)
    }

    fn hint_for(&self, name: &str, is_called: bool) -> Option<String> {
        if let Some(ring) = self.session.unbound_variables.get(name) {
            return Some(format!(
                "it is a variable of {ring}; call use(ring(…)) on a value of that ring"
            ));
        }
        if let Some(hint) = self.hint_for_index(name, is_called) {
            return Some(hint);
        }
        let is_algorithm = Algorithm::NAMES.iter().any(|(algorithm, _)| *algorithm == name);
        if is_algorithm && !(is_called && name == "colon") {
            let example = format!("gb(I, algorithm=\"{name}\")");
            return Some(format!("an algorithm is named in quotes, as in {example}"));
        }
        let locals = self.locals.iter().map(|(name, value)| (name.written.as_str(), value));
        let globals = self.session.globals.values().map(|(name, value)| (name.as_str(), value));
        let bound =
            locals.chain(globals).filter(|(_, value)| !is_called || value.peek().is_callable());
        let is_function = is_called || name.chars().count() > 2;
        let functions = self.session.functions.all().iter().filter(|_| is_function);
        let known = bound.map(|(name, _)| name).chain(functions.map(|builtin| builtin.name()));
        vocabulary::advice(name)
            .or_else(|| nearest(name, known).map(|near| format!("did you mean {near}?")))
            .or_else(|| self.hint_for_new_name(name, is_called))
    }

    /// For `x(1)`, `u_i`, `I_0` and a stem alone.
    fn hint_for_index(&self, name: &str, is_called: bool) -> Option<String> {
        let has_variables = |stem: &str| {
            let first_indices = ["0", "0,0", "1", "1,1"];
            first_indices.iter().any(|index| self.is_variable_name(&format!("{stem}{index}")))
        };
        if has_variables(name) {
            let one = format!("an indexed variable is written like {name}[1]");
            let several = format!("{one}, and {name}[1..3] is a list of them");
            return Some(if is_called { one } else { several });
        }
        let (stem, index) = name.rsplit_once('_')?;
        if let Some(Value::List(_) | Value::Submodule(_) | Value::Basis(_) | Value::Vector(..)) =
            self.peek(stem)
        {
            return Some(format!("the first item of {stem} is written {stem}[1]"));
        }
        (self.peek(index).is_some() && has_variables(stem))
            .then(|| format!("an index with a value is written {stem}[{index}]"))
    }

    fn hint_for_new_name(&self, name: &str, is_called: bool) -> Option<String> {
        let is_like_variable = name.starts_with(char::is_lowercase)
            && name.chars().filter(|c| c.is_alphabetic()).count() == 1;
        match self.session.peek_ring() {
            _ if is_called => {
                Some(format!("help() lists the functions, and {name}(a) = … defines one"))
            }
            None => Some("variables come with a ring, as in R = QQ[x, y]".into()),
            Some(ring) if is_like_variable && ring.arity() <= 12 && !ring.is_quotient() => {
                let names = commas(ring.names().iter().map(String::as_str).chain([name]));
                let field = ring.field();
                Some(format!("a variable has to be listed in the ring, as in R = {field}[{names}]"))
            }
            Some(_) => None,
        }
    }
}
