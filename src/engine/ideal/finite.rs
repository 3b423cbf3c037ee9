//! Ideals of dimension zero: the quotient as a vector space (Cox, Little and O'Shea, "Using
//! Algebraic Geometry", chapter 2).

use super::{Basis, RingMap, Submodule};
use crate::algebra::{Matrix, Monomial, Order, Polynomial, Ring, Scalar};
use crate::control::{Control, Error, Result, Silent, TryVec};
use crate::groebner::fglm::{self, ExactMap, Powers, Visit};
use crate::groebner::textbook::{Criteria, check_pairs};
use crate::groebner::{self, CLASSROOM_WORK, Operator, System, monomials};
use rustc_hash::FxHashMap;

const ADD_EQUATIONS: &str = "add equations until there are finitely many solutions";
/// Up to this dimension of a quotient over a finite field, its matrices cost less than a trial of
/// sparse normal forms.
const SMALL_QUOTIENT: usize = 200;
/// Up to this degree a polynomial in one variable joins the generators as it is. A basis would
/// take a round for each degree of a higher one, with all monomials of that degree.
const LOW_DEGREE: u64 = 4;

/// A run of FGLM, with a row for each monomial that it visited.
#[derive(Clone, Debug)]
pub struct FglmTable {
    pub source: Basis,
    pub target: Ring,
    pub visits: Vec<Visit<Polynomial>>,
    pub basis: Vec<Polynomial>,
}

impl FglmTable {
    pub(super) const IN_ANY_DIMENSION: &str =
        "give max_degree=, or use gb(I, order=…), which works in any dimension";

    pub fn of(
        ideal: &Submodule,
        order: &Order,
        max_degree: Option<u64>,
        control: &Control,
    ) -> Result<Self> {
        if max_degree.is_none() {
            ideal.require_finite("FGLM", Self::IN_ANY_DIMENSION, control)?;
        }
        Self::new(&ideal.basis(&ideal.fglm_source(), control)?, order, max_degree, true, control)
    }

    pub(super) fn new(
        source: &Basis,
        order: &Order,
        max_degree: Option<u64>,
        keep_rows: bool,
        control: &Control,
    ) -> Result<Self> {
        let (target, mut visits) = (source.ring.with_order(order), keep_rows.then(Vec::new));
        let Basis { ordered, in_cover, .. } = source;
        let basis =
            fglm::by_normal_forms(ordered, in_cover, &target, max_degree, &mut visits, control)?;
        if let Some(bound) = max_degree {
            let (found, given) = (System::ideal(&target, &basis), System::ideal(&target, in_cover));
            let rests = || groebner::normal_forms(&given.generators, &basis, control);
            let is_complete = check_pairs(&found, Criteria::default(), &mut Silent, control)?
                && rests()?.iter().all(Polynomial::is_zero);
            if !is_complete {
                let message = format!(
                    "the bound max_degree={bound} is too low: the elements found are no basis of the ideal"
                );
                return Err(Error::invalid(message)
                    .with_hint("raise it, or use gb(I, order=…), which needs no bound"));
            }
        }
        Ok(Self { source: source.clone(), target, visits: visits.unwrap_or_default(), basis })
    }
}

impl Submodule {
    /// The order that FGLM starts from: the ring's own if it is graded, and else grevlex.
    pub fn fglm_source(&self) -> Order {
        let order = self.ring.order();
        if order.is_graded(self.ring.arity()) { order.clone() } else { self.ring.grevlex() }
    }

    /// The monomials outside the leading ideal, ascending.
    pub fn standard_monomials(&self, order: &Order, control: &Control) -> Result<Vec<Monomial>> {
        let instead = "staircase(I) draws them, and hilbert_series counts them by degree";
        self.require_finite("a list of the standard monomials", instead, control)?;
        let basis = self.basis(order, control)?;
        monomials::standard(&basis.ordered, &basis.leads(), control)
    }

    /// Column j holds the normal form of f times the j-th standard monomial.
    pub fn multiplication_matrix(
        &self,
        f: &Polynomial,
        order: &Order,
        control: &Control,
    ) -> Result<Matrix> {
        self.require_finite("a multiplication matrix", ADD_EQUATIONS, control)?;
        let (standard, zero) = (self.standard_monomials(order, control)?, self.ring.zero());
        let n = standard.len();
        control.reserve(n.saturating_pow(2).saturating_mul(size_of::<Polynomial>()))?;
        let products: Vec<_> = standard.iter().map(|m| f.shift(m)).try_vec()?;
        let columns = self.basis(order, control)?.normal_forms(&products, control)?;
        let by_monomial = |g: &Polynomial| g.terms().map(|t| (t.monomial, t.coefficient)).collect();
        let columns: Vec<FxHashMap<Monomial, Scalar>> = columns.iter().map(by_monomial).collect();
        Matrix::try_from_fn(&self.ring, n, n, |i, j| {
            control.check()?;
            let entry = columns[j].get(&standard[i]);
            Ok(entry.map_or_else(|| zero.clone(), |c| self.ring.constant(c.clone())))
        })
    }

    /// The monic generator of the polynomials in T that vanish at f modulo the ideal.
    pub fn minimal_polynomial(&self, f: &Polynomial, control: &Control) -> Result<Polynomial> {
        self.require_finite("a minimal polynomial", ADD_EQUATIONS, control)?;
        self.by_powers(f, control)?.map_or_else(|| self.by_elimination(f, control), Ok)
    }

    /// The minimal polynomial by linear algebra, for an ideal of dimension zero given by its basis.
    /// From short generators an elimination is quicker, since its matrix of T is mostly sparse.
    pub fn minimal_polynomial_from_basis(
        &self,
        f: &Polynomial,
        control: &Control,
    ) -> Result<Polynomial> {
        Ok(self.powers(f, control)?.minimal)
    }

    /// [`Self::minimal_polynomial_from_basis`], with what else was found on the way.
    pub(crate) fn powers(&self, f: &Polynomial, control: &Control) -> Result<Powers> {
        let (basis, field) = (self.any_basis(control)?, self.ring.field());
        let f = f.reordered(&basis.ordered);
        let alone = |minimal| Powers { minimal, variables: None };
        let Some(operator) = Operator::new(&basis.in_cover, &f, control)? else {
            return self.minimal_polynomial(&f, control).map(alone);
        };
        if (!field.is_finite() || operator.size() > SMALL_QUOTIENT)
            && let Some(found) = self.by_powers(&f, control)?
        {
            return Ok(alone(found));
        }
        let ideal = self.clone();
        let exact = move |control: &Control| ideal.by_elimination(&f, control);
        operator.powers(&self.line(), exact, control)
    }

    /// The sum of an ideal of dimension zero and g(t), for a g in `K[T]`.
    pub(crate) fn cut_by(&self, g: &Polynomial, t: &Polynomial, control: &Control) -> Result<Self> {
        let basis = self.any_basis(control)?;
        let (ring, t) = (&basis.ordered, t.reordered(&basis.ordered));
        let value = if g.degree() <= Some(LOW_DEGREE) {
            g.substitute(ring, &[t], control)?
        } else {
            let operator = match ring.field().is_finite() {
                true => Operator::new(&basis.in_cover, &t, control)?,
                false => None,
            };
            let horner = |value: Polynomial, c| {
                basis.normal_form(&value.mul(&t, control)?.add(&ring.constant(c)), control)
            };
            match operator {
                Some(operator) => operator.normal_form_at(g, control)?,
                None => g.to_dense()?.into_iter().rev().try_fold(ring.zero(), horner)?,
            }
        };
        let value = basis.in_ring(&value, control)?;
        Ok(self.sibling([basis.module(control)?.generators(), &[value]].concat()))
    }

    /// `K[T]`, the ring of a minimal polynomial.
    fn line(&self) -> Ring {
        Ring::univariate(self.ring.field().clone(), "T")
    }

    /// The first relation among the powers of f, if a little exact work finds it.
    fn by_powers(&self, f: &Polynomial, control: &Control) -> Result<Option<Polynomial>> {
        let basis = self.any_basis(control)?;
        let f = f.reordered(&basis.ordered);
        control.try_within_work(CLASSROOM_WORK, |control| {
            let one = basis.normal_form(&basis.ordered.one(), control)?;
            let times_f = |_, g: &Polynomial| basis.normal_form(&g.mul(&f, control)?, control);
            let mut map = ExactMap::new(one, times_f);
            Ok(fglm::kernel(&self.line(), &mut map, None, &mut Silent, control)?.remove(0))
        })
    }

    fn by_elimination(&self, f: &Polynomial, control: &Control) -> Result<Polynomial> {
        let f = f.reordered(&self.any_basis(control)?.ordered);
        Ok(RingMap::graph(&self.line(), self, &[f])?.kernel(control)?.generators[0].clone())
    }
}
