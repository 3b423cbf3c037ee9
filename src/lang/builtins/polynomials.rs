//! Functions on single polynomials, and on vectors as elements of a module.

use super::orders::{POSITION, Position};
use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Call, Sort};
use crate::syntax::diagnostic::Outcome;
use engine::algebra::number::IBig;
use engine::algebra::{Coefficients, Monomial, Order, Polynomial, Ring, Scalar, Vector};
use engine::control::{Control, Error, Result, TryVec, limits};
use engine::groebner::textbook;
use engine::ideal::representatives;
use std::cmp::Ordering;
use values::operations::coerce;
use values::render::explain;
use values::value::{Kind, Value};

const ELEMENT_OR_SUBMODULE: Sort<Argument> = Sort::unconverted(
    "a polynomial, a vector, an ideal or a submodule",
    SUBMODULE_KINDS.and(&[Kind::Vector]),
)
.refused_as(Wanted::Polynomial);
const DIVISORS: Sort<Argument> =
    Sort::unconverted("a list of polynomials or vectors", ELEMENT_OR_SUBMODULE.takes.kinds)
        .refused_as(Wanted::Polynomial);

functions!(
    /// The leading term of a polynomial or vector.
    #[example = "lt(3x^2 + y)"]
    fn lt(call: Call, f: ELEMENT, order: Keyword<ORDER>, position: Keyword<POSITION>) {
        let ambient = Ambient::of(call, &f, order, position)?;
        Ok(ambient.term(ambient.ordered(call, &f)?.head(1))?)
    }

    /// The leading monomial.
    #[example = "lm(3x^2 + y)"]
    #[needs(Field)]
    fn lm(call: Call, f: ELEMENT, order: Keyword<ORDER>, position: Keyword<POSITION>) {
        let ambient = Ambient::of(call, &f, order, position)?;
        Ok(ambient.term(ambient.ordered(call, &f)?.head(1).monic(&call.control)?)?)
    }

    /// The leading coefficient.
    #[example = "lc(3x^2 + y)"]
    fn lc(call: Call, f: ELEMENT, order: Keyword<ORDER>, position: Keyword<POSITION>) {
        let ambient = Ambient::of(call, &f, order, position)?;
        let f = ambient.ordered(call, &f)?;
        Ok(Value::scalar(&ambient.ring, if f.is_zero() { f.field().zero() } else { f.lc() }))
    }

    /// The terms, descending.
    #[example = "terms((x + y)^2)"]
    fn terms(call: Call, f: ELEMENT, order: Keyword<ORDER>, position: Keyword<POSITION>) {
        let ambient = Ambient::of(call, &f, order, position)?;
        let f = ambient.ordered(call, &f)?;
        let terms = f.places().map(|i| ambient.term(f.select(i..i + 1)));
        Ok(Value::list(terms.try_vec()?))
    }

    /// The monomials, descending.
    #[example = "support(3x^2 - y + 5)"]
    #[needs(Field)]
    fn support(call: Call, f: ELEMENT, order: Keyword<ORDER>, position: Keyword<POSITION>) {
        let ambient = Ambient::of(call, &f, order, position)?;
        let f = ambient.ordered(call, &f)?;
        let monomials = f.monomials().map(|m| ambient.term(f.ring().monomial(m)));
        Ok(Value::list(monomials.try_vec()?))
    }

    /// The coefficient of a monomial, which is 0 if that does not occur. `coefficients(f, x)` takes
    /// the other variables as part of the coefficients.
    #[example = "coefficient((x + 2y)^3, x*y^2)"]
    #[needs(NoRelations)]
    fn coefficient(call: Call, f: ELEMENT, monomial: ELEMENT) {
        let (term, f) = (element(call, &monomial, rank(&f))?, element(call, &f, rank(&f))?);
        if term.len() != 1 || !term.lc().is_one() {
            let error = Error::invalid("expected a monomial, such as x*y^2 or 1");
            return call.at(&monomial, Err(error));
        }
        Ok(Value::scalar(f.ring(), coefficient(&f, term.lm())))
    }

    /// The polynomial or vector divided by its leading coefficient. 0 stays as it is.
    #[example = "monic(3x^2 + y)"]
    #[needs(Field)]
    fn monic(call: Call, f: ELEMENT, order: Keyword<ORDER>, position: Keyword<POSITION>) {
        let ambient = Ambient::of(call, &f, order, position)?;
        Ok(ambient.element(&ambient.ordered(call, &f)?.monic(&call.control)?)?)
    }

    /// The exponents of the leading monomial.
    #[example = "multidegree(x^2*z + y)"]
    fn multidegree(call: Call, f: ELEMENT, order: Keyword<ORDER>, position: Keyword<POSITION>) {
        let f = Ambient::of(call, &f, order, position)?.ordered(call, &f)?;
        let lead = f.monomials().next();
        let lead = lead.ok_or_else(|| Error::invalid("the zero polynomial has no multidegree"))?;
        Ok(Value::list(lead.exponents().iter().map(|&e| u64::from(e))))
    }

    /// The degree of a polynomial, or its degree in one variable; 0 has degree -1. That of a
    /// homogeneous vector from a submodule counts the degrees of the positions. For an ideal, the
    /// degree of its variety, which in dimension zero counts the solutions.
    #[example = "degree(ideal(x^2, y^3, z))"]
    fn degree(call: Call, f_or_M: ELEMENT_OR_SUBMODULE, variable: Optional<VARIABLE>) {
        if variable.is_none() && !is_element(&f_or_M) {
            return Ok(call.take(&f_or_M, &SUBMODULE)?.degree(&call.control)?.into());
        }
        if let (None, Some(degree)) = (variable, graded_degree(&f_or_M)) {
            return Ok(degree.into());
        }
        let f = element(call, &f_or_M, rank(&f_or_M))?;
        let degree =
            variable.map_or_else(|| f.degree(), |v| f.exponents_of(v).max().map(u64::from));
        Ok(degree.map_or((-1i64).into(), Value::from))
    }

    /// Whether it is homogeneous for the ring's degrees.
    #[example = "is_homogeneous(x^2 + yz)"]
    #[needs(Grading)]
    fn is_homogeneous(call: Call, f_or_M: ELEMENT_OR_SUBMODULE) {
        Ok(Value::Bool(if is_element(&f_or_M) {
            graded_degree(&f_or_M).is_some()
                || element(call, &f_or_M, rank(&f_or_M))?.is_homogeneous()
        } else {
            call.take(&f_or_M, &SUBMODULE)?.is_homogeneous(&call.control)?
        }))
    }

    /// The S-polynomial.
    #[example = "spoly(x^2 - y, xy - 1)"]
    #[needs(Field)]
    #[marks(Explained)]
    fn spoly(
        call: Call,
        f: ELEMENT,
        g: ELEMENT,
        order: Keyword<ORDER>,
        position: Keyword<POSITION>,
    ) {
        let ambient = Ambient::of(call, &f, order, position)?;
        let rank = rank(&f);
        let pair = [element(call, &f, rank)?, element(call, &g, rank)?];
        let pair = ambient.all_ordered(&pair)?;
        let (f, g) = (&pair[0], &pair[1]);
        if call.explains {
            return Ok(explain::s_polynomial(f, g, rank, &call.control)?.into());
        }
        Ok(ambient.element(&textbook::s_polynomial(f, g, &call.control)?)?)
    }

    /// `[quotients, remainder]`. The first divisor that fits is used.
    #[example = "divide(x^2*y + xy^2, [xy - 1, y^2 - 1])"]
    #[needs(Field, GlobalOrder)]
    #[marks(Explained)]
    fn divide(
        call: Call,
        f: ELEMENT,
        divisors: DIVISORS,
        order: Keyword<ORDER>,
        position: Keyword<POSITION>,
    ) {
        let (ambient, control) = (Ambient::of(call, &f, order, position)?, &call.control);
        let rank = rank(&f);
        let mut given = vec![element(call, &f, rank)?];
        let convert = |item: &Value| coerce::element(item, &ambient.ring, rank, control);
        given.extend(spread_all(call, &[divisors], &convert)?);
        let mut divisors = ambient.all_ordered(&given)?;
        let f = divisors.remove(0);
        if call.explains {
            return Ok(explain::division(&f, &divisors, rank, control)?.into());
        }
        let division = engine::algebra::divide(&f, &divisors, control)?;
        let quotients = division.quotients.iter().map(|quotient| ambient.polynomial(quotient));
        let quotients = Value::list(quotients.try_vec()?);
        Ok(Value::list([quotients, ambient.element(&division.remainder)?]))
    }

    /// The sum of all products of `k` different variables, of the current ring or from a list.
    #[example = "elementary_symmetric(2)"]
    fn elementary_symmetric(call: Call, k: COUNT, variables: Optional<POLYNOMIALS>) {
        let ring = call.ring()?;
        if ring.arity() == 0 && variables.is_none() {
            let error = Error::invalid("elementary_symmetric needs variables");
            return Err(error.with_hint("variables come with a ring, as in R = QQ[x, y]").into());
        }
        let variables = variables.unwrap_or_else(|| ring.variables());
        Ok(elementary_symmetric(&ring, k, &variables, &call.control)?.into())
    }
);

pub(super) fn is_element(value: &Value) -> bool {
    matches!(value, Value::Number(_) | Value::Polynomial(..) | Value::Vector(..))
}

fn rank(value: &Value) -> Option<usize> {
    value.as_vector().map(|vector| vector.rank)
}

fn graded_degree(value: &Value) -> Option<IBig> {
    value.as_vector().and_then(Vector::graded_degree).map(IBig::from)
}

/// It searches by bisection, since a script may ask for each monomial of a long polynomial in turn.
fn coefficient(f: &Polynomial, monomial: &Monomial) -> Scalar {
    let mut places = f.places();
    while !places.is_empty() {
        let middle = places.start.midpoint(places.end);
        match f.ring().order().compare(&f.monomial(middle), monomial) {
            Ordering::Greater => places.start = middle + 1,
            Ordering::Less => places.end = middle,
            Ordering::Equal => return f.coefficients().get(middle),
        }
    }
    f.field().zero()
}

/// The ring or the free module in which an argument lies, with the order that the call asks for.
struct Ambient {
    ring: Ring,
    /// A vector of that free module.
    vector: Option<Vector>,
    order: Order,
    control: Control,
}

impl Ambient {
    fn of(
        call: &Call,
        f: &Value,
        order: Option<Order>,
        position: Option<Position>,
    ) -> Result<Self> {
        let (order, vector) = (call.order_of_elements(order, position)?, f.as_vector().cloned());
        Ok(Self { ring: call.ring()?, vector, order, control: call.control.clone() })
    }

    /// An argument with its terms in the order. In a quotient ring it is the normal form for that.
    fn ordered(&self, call: &Call, f: &Argument) -> Outcome<Polynomial> {
        let f = element(call, f, self.vector.as_ref().map(|vector| vector.rank))?;
        Ok(self.all_ordered(&[f])?.remove(0))
    }

    /// One call serves all elements, since it may compute a basis of the relations.
    fn all_ordered(&self, elements: &[Polynomial]) -> Result<Vec<Polynomial>> {
        representatives(&self.ring, &self.order, elements, &self.control)
    }

    /// The way back from [`Self::ordered`].
    fn polynomial(&self, f: &Polynomial) -> Result<Polynomial> {
        f.reordered(&self.ring).normalized(&self.control)
    }

    fn element(&self, f: &Polynomial) -> Result<Value> {
        let f = self.polynomial(f)?;
        Ok(match &self.vector {
            Some(vector) => vector.with_element(f).into(),
            None => f.into(),
        })
    }

    fn term(&self, term: Polynomial) -> Result<Value> {
        self.control.check()?;
        Value::of_term(&self.ring, term, self.vector.as_ref(), &self.control)
    }
}

fn elementary_symmetric(
    ring: &Ring,
    k: usize,
    variables: &[Polynomial],
    control: &Control,
) -> Result<Polynomial> {
    let count = variables.len();
    if k > count {
        return Ok(ring.zero());
    }
    let terms: f64 = (0..k.min(count - k)).map(|i| (count - i) as f64 / (i + 1) as f64).product();
    if terms > limits::TERMS as f64 {
        return Err(limits::expansion_too_large());
    }
    // Entry j is that of degree j in the variables so far, as long as degree k still needs it.
    let mut by_degree = vec![ring.zero(); k + 1];
    by_degree[0] = ring.one().normalized(control)?;
    for (i, x) in variables.iter().enumerate() {
        for j in ((k + i + 1).saturating_sub(count).max(1)..=k.min(i + 1)).rev() {
            control.check()?;
            by_degree[j] = by_degree[j].add(&by_degree[j - 1].mul(x, control)?);
        }
    }
    Ok(by_degree.swap_remove(k))
}
