//! FGLM: the kernel of a linear map on polynomials, found monomial by monomial.
//!
//! Faugère, Gianni, Lazard and Mora, "Efficient computation of zero-dimensional Gröbner bases by
//! change of ordering", 1993.

mod dense;
mod operator;
mod parametrization;
mod quotient;
mod shape;

pub(super) use dense::change_order;
pub(crate) use operator::Powers;
pub(super) use operator::{normal_forms_at, powers, quotients};
pub(super) use parametrization::Image;
pub(crate) use parametrization::{Separation, values_of_fraction};

use crate::algebra::{Coefficients, Insertion, Monomial, Polynomial, Ring, Span, Term};
use crate::control::{Control, Observer, Result};
use crate::groebner::monomials::search_work;
use rustc_hash::FxHashSet;

/// A linear map on polynomials whose kernel is an ideal, and the span of some of its values.
pub trait LinearMap {
    type Image: Clone;

    fn image_of_one(&mut self, control: &Control) -> Result<Self::Image>;
    /// The image of x_v·f, from that of f.
    fn times(&mut self, v: usize, image: &Self::Image, control: &Control) -> Result<Self::Image>;
    fn insert(&mut self, image: &Self::Image, control: &Control) -> Result<Insertion>;
}

#[derive(Clone, Debug)]
pub struct Visit<Image> {
    pub monomial: Monomial,
    pub image: Image,
    /// The new basis element, unless the image is independent.
    pub relation: Option<Polynomial>,
}

/// The reduced basis of the kernel in the ring's order, or its part within a bound on the degrees.
pub fn kernel<M: LinearMap>(
    ring: &Ring,
    map: &mut M,
    max_degree: Option<u64>,
    observer: &mut impl Observer<Visit<M::Image>>,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let field = ring.field();
    let order = ring.order();
    let mut basis: Vec<Polynomial> = Vec::new();
    let mut standard: Vec<(Monomial, M::Image)> = Vec::new();
    // Descending, each with the standard monomial and the variable that it was first reached by.
    let mut open =
        std::collections::VecDeque::from([(Monomial::one(ring.arity()), None::<(usize, usize)>)]);
    let mut seen = FxHashSet::default();
    let control = &control.task("FGLM");
    while let Some((monomial, origin)) = open.pop_back() {
        control.spend(search_work(basis.len()))?;
        if basis.iter().any(|g| g.lm().divides(&monomial)) {
            continue;
        }
        // The smallest variable is used most, so a map can keep one matrix and not all of them.
        let image = match origin {
            Some((index, variable)) => map.times(variable, &standard[index].1, control)?,
            None => map.image_of_one(control)?,
        };
        let relation = match map.insert(&image, control)? {
            Insertion::Independent => None,
            Insertion::Dependent(combination) => {
                let term = |coefficient, m: &Monomial| Term { coefficient, monomial: m.clone() };
                let lead = term(field.one(), &monomial);
                let tail = combination.iter().map(|(i, c)| term(field.neg(c), &standard[*i].0));
                Some(Polynomial::from_terms(ring, [lead].into_iter().chain(tail).collect()))
            }
        };
        observer.observe(|| Visit {
            monomial: monomial.clone(),
            image: image.clone(),
            relation: relation.clone(),
        });
        if let Some(relation) = relation {
            basis.push(relation);
            continue;
        }
        for variable in 0..ring.arity() {
            let multiple = monomial.times_variable(variable)?;
            let at = open.partition_point(|(m, _)| order.compare(m, &multiple).is_gt());
            if seen.contains(&multiple) {
                open[at].1 = Some((standard.len(), variable));
            } else if max_degree.is_none_or(|most| ring.degree(&multiple) <= most) {
                seen.insert(multiple.clone());
                open.insert(at, (multiple, Some((standard.len(), variable))));
            }
        }
        standard.push((monomial, image));
    }
    Ok(basis)
}

/// A map over any field whose values are polynomials, or vectors of constants.
pub(crate) struct ExactMap<F> {
    one: Polynomial,
    times: F,
    span: Span,
}

impl<F: FnMut(usize, &Polynomial) -> Result<Polynomial>> ExactMap<F> {
    pub fn new(one: Polynomial, times: F) -> Self {
        Self { span: Span::new(one.field()), one, times }
    }
}

impl<F: FnMut(usize, &Polynomial) -> Result<Polynomial>> LinearMap for ExactMap<F> {
    type Image = Polynomial;

    fn image_of_one(&mut self, _: &Control) -> Result<Polynomial> {
        Ok(self.one.clone())
    }

    fn times(&mut self, variable: usize, image: &Polynomial, _: &Control) -> Result<Polynomial> {
        (self.times)(variable, image)
    }

    fn insert(&mut self, image: &Polynomial, control: &Control) -> Result<Insertion> {
        self.span.insert(image, control)
    }
}

/// The course's change of order: the map is the normal form by `basis`, a basis in `source`.
pub(crate) fn by_normal_forms(
    source: &Ring,
    basis: &[Polynomial],
    target: &Ring,
    max_degree: Option<u64>,
    observer: &mut impl Observer<Visit<Polynomial>>,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let normal_form = |f: &Polynomial| crate::algebra::remainder(f, basis, control);
    let times = |v: usize, f: &Polynomial| normal_form(&f.shift(source.variable(v).lm())?);
    let mut map = ExactMap::new(normal_form(&source.one())?, times);
    kernel(target, &mut map, max_degree, observer, control)
}
