//! A value as TeX, in pieces between which a line may break, abridged to what a page can hold.

use super::typesetter::Typesetter;
use super::{paper, plain, tex};
use crate::value::{Equation, Inline, Origin, Value};
use dashu_base::BitTest;
use engine::algebra::monomials::Degree;
use engine::algebra::number::UBig;
use engine::algebra::text::commas;
use engine::algebra::{Field, Monomial, OrderSpec, Polynomial, Rational, Ring, Series};
use engine::control::{Result, TryVec};
use engine::solve::Surd;

/// How much an abridged display shows of one list, matrix and number.
pub(super) const ITEMS: usize = 100;
const SIDE: usize = 16;
const DIGITS: usize = 60;
/// A matrix with no more entries than this shows longer sides.
const FEW_ENTRIES: usize = 400;
const LONGER_SIDE: usize = 40;
/// The widest numerator or denominator of a stacked fraction, which no line can break.
pub(super) const STACKED_WIDTH: usize = 48;
/// The places of a long decimal that stand together.
const GROUP: usize = 10;

pub(super) fn power(base: String, exponent: Degree) -> String {
    if exponent == 1 { base } else { format!("{base}^{{{exponent}}}") }
}

pub(super) fn monomial(ring: &Ring, m: &Monomial) -> String {
    let factors: Vec<_> =
        m.factors().map(|(v, e)| power(tex::name(&ring.names()[v]), e.into())).collect();
    let has_long_names = ring.names().iter().any(|name| tex::name(name).contains("\\mathit"));
    factors.join(if has_long_names { "\\," } else { "" })
}

pub(super) fn denominator(degrees: &[u64]) -> String {
    let binomial = |degree| format!("(1 - {})", power("T".into(), degree));
    let factors = super::views::multiplicities(degrees).into_iter();
    factors.map(|(degree, count)| power(binomial(degree), count as Degree)).collect()
}

/// The first and the last digits of a long number, with dots between them.
fn ends(digits: &str) -> String {
    let (first, last) = (&digits[..8], &digits[digits.len() - 4..]);
    format!("{first}{{\\ldots}}{last}")
}

/// The pieces, with `open` before the first and `close` after the last.
pub(super) fn wrapped(open: &str, mut pieces: Vec<String>, close: &str) -> Vec<String> {
    pieces.resize(pieces.len().max(1), String::new());
    pieces[0].insert_str(0, open);
    pieces.last_mut().into_iter().for_each(|last| *last += close);
    pieces
}

impl Typesetter<'_> {
    fn digits(&mut self, n: &impl ToString) -> String {
        let digits = n.to_string();
        if self.allowance.is_none() || digits.len() <= DIGITS {
            return digits;
        }
        self.is_abridged = true;
        format!("{}_{{\\text{{({} digits)}}}}", ends(&digits), digits.len())
    }

    pub fn number(&mut self, number: &Rational) -> String {
        let (sign, top) =
            (if number.is_negative() { "-" } else { "" }, self.digits(&number.abs().numerator()));
        if number.is_integer() {
            format!("{sign}{top}")
        } else {
            format!("{sign}\\tfrac{{{top}}}{{{}}}", self.digits(&number.denominator()))
        }
    }

    /// Decimals are exact in a cell, so a rounded one has its sign. A long one comes in groups.
    fn rounded(decimal: &str) -> Vec<String> {
        let is_long = decimal.split(|c: char| !c.is_ascii_digit()).any(|run| run.len() > 3 * GROUP);
        if !is_long {
            return vec![format!("{{\\approx}}\\,{{{decimal}}}")];
        }
        let size = decimal.trim_start_matches('-');
        let mut piece = format!("{{\\approx}}\\,{}", if size == decimal { "" } else { "{-}" });
        let mut pieces = Vec::new();
        let mut places = None;
        for c in size.chars() {
            let is_digit = c.is_ascii_digit();
            if is_digit && places == Some(GROUP) {
                pieces.push(std::mem::replace(&mut piece, "\\;".into()));
                places = Some(0);
            }
            piece.push(c);
            places =
                if c == '.' { Some(0) } else { places.filter(|_| is_digit).map(|count| count + 1) };
        }
        pieces.push(piece);
        pieces
    }

    /// An equation, with the divisors that have cancelled, since their zeros are no solutions.
    fn equation(&mut self, equation: &Equation<Value>) -> Result<Vec<String>> {
        let mut pieces = Vec::new();
        for side in &equation.sides {
            let relation = if pieces.is_empty() { "" } else { " = " };
            pieces.extend(wrapped(relation, self.value(side, false)?, ""));
        }
        let mut visible = Vec::new();
        for side in &equation.sides {
            if let Value::RationalFunction(f) = side {
                visible.push(f.denominator().clone());
            } else if let Value::Surd(fraction) = side {
                visible.extend(fraction.denominator.as_polynomial());
            }
        }
        'divisors: for divisor in equation.divisors.iter().filter_map(Surd::as_polynomial) {
            for f in visible.iter().filter(|f| f.ring() == divisor.ring()) {
                if f.exact_quotient(&divisor, self.control)?.is_some() {
                    continue 'divisors;
                }
            }
            pieces.extend(wrapped("\\;(", self.polynomial(&divisor, false)?, " \\neq 0)"));
            visible.push(divisor);
        }
        Ok(pieces)
    }

    fn sequence<T>(
        &mut self,
        open: &str,
        items: &[T],
        close: &str,
        mut each: impl FnMut(&mut Self, &T) -> Result<Vec<String>>,
    ) -> Result<Vec<String>> {
        let (shown, mut pieces) = (self.share(items.len(), ITEMS), Vec::new());
        for (i, item) in items[..shown].iter().enumerate() {
            self.control.check()?;
            let comma = if i + 1 < items.len() { ",\\; " } else { "" };
            pieces.extend(wrapped("", self.row(shown - i, |set| each(set, item))?, comma));
        }
        let more = items.len() - shown;
        pieces.extend((more > 0).then(|| format!("\\ldots\\;\\text{{({more} more)}}")));
        Ok(wrapped(open, pieces, close))
    }

    fn element(
        &mut self,
        f: &Polynomial,
        rank: Option<usize>,
        marked: bool,
    ) -> Result<Vec<String>> {
        let Some(rank) = rank else { return self.polynomial(f, marked) };
        let entries: Vec<_> = f.entries(rank).into_iter().enumerate().collect();
        self.sequence("(", &entries, ")", |set, (i, entry)| {
            set.polynomial(entry, marked && !f.is_zero() && *i == f.lm().position())
        })
    }

    /// A prime as a subscript. A long one is shown as 2^k - c where that is short, or else by its ends.
    fn prime(&mut self, p: &UBig) -> String {
        const LONGEST: usize = 20;
        let digits = p.to_string();
        let power = p.bit_len();
        match u32::try_from((UBig::ONE << power) - p) {
            _ if digits.len() <= LONGEST => digits,
            Ok(below) => format!("2^{{{power}}} - {below}"),
            Err(_) if self.allowance.is_some() => ends(&digits),
            Err(_) => digits,
        }
    }

    fn field(&mut self, field: &Field) -> String {
        if let Some(ring) = field.parameters() {
            let names = tex::names(ring.names(), ", ", "\\ldots");
            return format!("{}({names})", self.field(ring.field()));
        }
        if !field.is_finite() {
            let generator = field.generator().map(|(name, _)| format!("({})", tex::name(name)));
            return format!("\\mathbb{{Q}}{}", generator.unwrap_or_default());
        }
        let size = match (self.prime(field.characteristic()), field.degree()) {
            (p, 1) => p,
            (p, k) if p.contains('^') => format!("({p})^{{{k}}}"),
            (p, k) => format!("{p}^{{{k}}}"),
        };
        format!("\\mathbb{{F}}_{{{size}}}")
    }

    fn ring(&mut self, ring: &Ring) -> Result<Vec<String>> {
        let cover =
            format!("{}[{}]", self.field(ring.field()), tex::names(ring.names(), ", ", "\\ldots"));
        if !ring.is_quotient() {
            return Ok(vec![cover]);
        }
        let open = format!("{cover}/\\langle ");
        self.sequence(&open, ring.relations(), "\\rangle", |set, f| set.polynomial(f, false))
    }

    fn order(order: &OrderSpec) -> String {
        let named = |name: &str, ranking: &[String]| match ranking {
            [] => format!("\\text{{{name}}}"),
            _ => format!("\\text{{{name}}}\\,({})", tex::names(ranking, " > ", "\\cdots")),
        };
        match order {
            OrderSpec::Lex(ranking) => named("lex", ranking),
            OrderSpec::Grlex(ranking) => named("grlex", ranking),
            OrderSpec::Grevlex(ranking) => named("grevlex", ranking),
            OrderSpec::Block(blocks) => {
                blocks.iter().map(Self::order).collect::<Vec<_>>().join("\\text{, then }")
            }
            OrderSpec::Weights(weights, tie) => {
                format!(
                    "\\text{{weights}}\\,({})\\text{{, then }}{}",
                    commas(weights),
                    Self::order(tie)
                )
            }
            OrderSpec::Matrix(_) => tex::text(&order.to_string(), "text"),
        }
    }

    fn matrix(&mut self, matrix: &engine::algebra::Matrix) -> Result<Vec<String>> {
        let side = if matrix.height() * matrix.width() <= FEW_ENTRIES { LONGER_SIDE } else { SIDE };
        let (height, width) = (self.share(matrix.height(), side), self.share(matrix.width(), side));
        let (mut rows, columns) = (Vec::new(), width + usize::from(width < matrix.width()));
        for i in 0..height {
            let entries = matrix.row(i)[..width]
                .iter()
                .map(|f| self.row((height - i) * width, |set| set.polynomial(f, false)));
            let mut entries = entries.try_vec()?;
            entries.resize(columns, vec!["\\cdots".into()]);
            rows.push(entries);
        }
        rows.extend((height < matrix.height()).then(|| vec![vec!["\\vdots".into()]; columns]));
        let pieces = if self.is_on_paper {
            paper::matrix(&rows, width)
        } else {
            let row = |row: &Vec<Vec<String>>| {
                Vec::from_iter(row.iter().map(|entry| entry.concat())).join(" & ")
            };
            let body = Vec::from_iter(rows.iter().map(row)).join(" \\\\ ");
            vec![tex::array("(", columns, &body, ")")]
        };
        if (height, width) == (matrix.height(), matrix.width()) {
            return Ok(wrapped("", pieces, ""));
        }
        Ok(wrapped("", pieces, &format!("_{{{} \\times {}}}", matrix.height(), matrix.width())))
    }

    fn series(&mut self, series: &Series) -> Result<Vec<String>> {
        let (top, bottom) = (self.laurent(&series.numerator)?, denominator(&series.denominator));
        Ok(match tex::width(&top.concat()) {
            _ if bottom.is_empty() => top,
            ..=STACKED_WIDTH if series.denominator.len() == 1 => {
                vec![format!("\\dfrac{{{}}}{{{}}}", top.concat(), bottom.trim_matches(['(', ')']))]
            }
            ..=STACKED_WIDTH => vec![format!("\\dfrac{{{}}}{{{bottom}}}", top.concat())],
            _ => [wrapped("(", top, ")"), vec![format!("\\,/\\,\\bigl({bottom}\\bigr)")]].concat(),
        })
    }

    pub fn value(&mut self, value: &Value, marked: bool) -> Result<Vec<String>> {
        let plain = |set: &mut Self, f: &Polynomial| set.polynomial(f, false);
        let kind = || vec![tex::text(value.kind().name(), "text")];
        Ok(match value {
            Value::Number(number) => vec![self.number(number)],
            Value::Irrational(number) => Self::rounded(&number.shown.text("\\,i")),
            Value::List(list) => {
                self.sequence("[", &list.items, "]", |set, item| set.value(item, marked))?
            }
            Value::Field(field) => vec![self.field(field)],
            Value::Ring(ring) => self.ring(ring)?,
            Value::Order(order) => vec![Self::order(order)],
            Value::Polynomial(f, Origin::Decimal(shown)) => {
                let is_exact = *f.lc().rational() == shown.parts()[0];
                if is_exact { vec![shown.to_string()] } else { Self::rounded(&shown.to_string()) }
            }
            Value::Polynomial(f, _) => self.polynomial(value.as_ordered().unwrap_or(f), marked)?,
            Value::Vector(vector, _) => {
                let element = value.as_ordered().unwrap_or(&vector.element);
                self.element(element, Some(vector.rank), marked)?
            }
            Value::RationalFunction(f) => self.fraction(f)?,
            Value::Surd(surd) => self.surd(surd)?,
            Value::Equation(equation) if !equation.is_comparison => self.equation(equation)?,
            Value::Matrix(matrix) => self.matrix(matrix)?,
            Value::Submodule(module) if module.generators().is_empty() => {
                vec!["\\langle 0\\rangle".into()]
            }
            Value::Submodule(module) => {
                self.sequence("\\langle ", module.generators(), "\\rangle", |set, f| {
                    set.element(f, module.rank(), marked)
                })?
            }
            Value::Basis(basis) => self.sequence("\\{", &basis.elements, "\\}", |set, f| {
                set.element(f, basis.rank(), true)
            })?,
            Value::Series(series) => self.series(series)?,
            Value::Subalgebra(algebra) => {
                let open = self.field(algebra.map.target.field()) + "[";
                self.sequence(&open, &algebra.map.images, "]", plain)?
            }
            Value::Group(group) => {
                self.sequence("\\langle ", &group.generators, "\\rangle", |set, a| set.matrix(a))?
            }
            Value::Text(_) | Value::Markdown(_) => {
                vec![tex::text(&plain::quoted(&self.text(value)?), "texttt")]
            }
            Value::Bool(_) | Value::Equation(_) | Value::Nothing => {
                vec![tex::text(&self.text(value)?, "text")]
            }
            Value::Map(_) | Value::Resolution(_) | Value::Betti(_) | Value::Document(_) => kind(),
            Value::Function(_) => kind(),
        })
    }

    /// The pieces of an item that is mathematics.
    pub fn inline(&mut self, item: &Inline) -> Result<Vec<String>> {
        match item {
            Inline::Text(_) | Inline::Code(_) => Ok(Vec::new()),
            Inline::Math(tex) => Ok(vec![format!("{tex} ")]),
            Inline::Value(value) => self.value(value, false),
            Inline::Marked(value) => self.value(value, true),
            Inline::Ascending(f) => self.ascending(f),
            Inline::Product(pairs) => self.product(pairs),
        }
    }
}
