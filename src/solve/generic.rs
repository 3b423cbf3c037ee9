//! The prime components of an ideal of dimension zero over a field with parameters.
//!
//! The irreducible factors of the minimal polynomial of any element split the zeros. An ideal is
//! prime once such a polynomial is irreducible and has the ideal's degree, for then that element
//! generates the quotient. In characteristic p no element may do so. There it is enough that the
//! quotient is purely inseparable over the field of one element: the radical is prime then.

use crate::algebra::factor::multivariate;
use crate::algebra::{Coefficients, Polynomial, Ring, Scalar, Span};
use crate::control::{Control, Result};
use crate::ideal::Module;

pub(super) struct Component {
    pub prime: Module,
    /// The number of its zeros, which are conjugate, if they are separable.
    pub degree: usize,
    /// The length of the local ring.
    pub multiplicity: usize,
}

fn degree(ideal: &Module, control: &Control) -> Result<usize> {
    Ok(usize::try_from(ideal.degree(control)?).unwrap_or(usize::MAX))
}

/// The variables from the last one backwards, and then Σ cⁱ·xᵢ for ever new constants c.
fn trial_form(ring: &Ring, attempt: usize, control: &Control) -> Result<Polynomial> {
    let Some(count) = attempt.checked_sub(ring.arity()) else {
        return Ok(ring.variable(ring.arity() - 1 - attempt));
    };
    let field = ring.field();
    let constant = match field.symbols().last().filter(|_| !field.characteristic().is_zero()) {
        Some((_, parameter)) => field.pow(&parameter, count as u64)?,
        None => field.integer(count as i64 + 1),
    };
    ring.variables()
        .iter()
        .try_fold(ring.zero(), |form, x| Ok(form.scale(&constant, control)?.add(x)))
}

/// Whether each variable has a p^e-th power that is a polynomial in the form, modulo the ideal.
/// If any power does, then the first one with p^e at least the degree does.
fn is_purely_inseparable(ideal: &Module, form: &Polynomial, control: &Control) -> Result<bool> {
    let size = degree(ideal, control)? as u64;
    let p = u64::try_from(form.field().characteristic()).ok();
    let Some(p) = p.filter(|p| (2..=size).contains(p)) else { return Ok(false) };
    let basis = ideal.any_basis(control)?;
    let form = basis.normal_form(form, control)?;
    let mut span = Span::new(form.field());
    let mut power = basis.ordered.one();
    while span.grows_by(&power, control)? {
        power = basis.normal_form(&power.mul(&form, control)?, control)?;
    }
    for mut power in basis.ordered.variables() {
        for _ in 0..=(size - 1).ilog(p) {
            power = basis.normal_form(&power.pow(p, control)?, control)?;
        }
        if span.grows_by(&power, control)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn primes(ideal: &Module, control: &Control) -> Result<Vec<Module>> {
    let ring = ideal.ring();
    let mut primes = Vec::new();
    let mut open = vec![(ideal.clone(), 0)];
    while let Some((ideal, attempt)) = open.pop() {
        let size = degree(&ideal, control)?;
        if size <= 1 {
            primes.extend((size == 1).then_some(ideal));
            continue;
        }
        let form = trial_form(ring, attempt, control)?;
        let minimal = ideal.minimal_polynomial(&form, control)?;
        let factors = multivariate::factor(&minimal, control)?;
        if let [(_, 1)] = factors[..] {
            if minimal.degree() == Some(size as u64) {
                primes.push(ideal);
            } else if is_purely_inseparable(&ideal, &form, control)? {
                primes.push(ideal.radical(control)?);
            } else {
                open.push((ideal, attempt + 1));
            }
            continue;
        }
        let basis = ideal.any_basis(control)?.module(control)?;
        for (factor, _) in factors {
            let condition = factor.substitute(ring, std::slice::from_ref(&form), control)?;
            let part = basis.sum(&Module::ideal(ring, [condition]))?;
            match factor.degree() == Some(degree(&part, control)? as u64) {
                true => primes.push(part),
                false => open.push((part, attempt + 1)),
            }
        }
    }
    Ok(primes)
}

/// In no particular order. Saturating by a prime takes its primary component away, whose degree
/// is the multiplicity times that of the prime.
pub(super) fn components(ideal: &Module, control: &Control) -> Result<Vec<Component>> {
    let simple =
        |prime: Module| Ok(Component { degree: degree(&prime, control)?, prime, multiplicity: 1 });
    let mut components: Vec<_> =
        primes(ideal, control)?.into_iter().map(simple).collect::<Result<_>>()?;
    let whole = degree(ideal, control)?;
    let mut surplus = whole - components.iter().map(|own| own.degree).sum::<usize>();
    let count = components.len();
    for (i, component) in components.iter_mut().enumerate() {
        let length = if surplus == 0 || i + 1 == count {
            component.degree + surplus
        } else {
            whole - degree(&ideal.saturation(&component.prime, control)?, control)?
        };
        component.multiplicity = length / component.degree;
        surplus -= length - component.degree;
    }
    Ok(components)
}

impl Component {
    /// The coordinates, if it is a point over the field.
    pub fn point(&self, control: &Control) -> Result<Option<Vec<Scalar>>> {
        if self.degree > 1 {
            return Ok(None);
        }
        let basis = self.prime.any_basis(control)?;
        let values = basis.normal_forms(&self.prime.ring().variables(), control)?;
        Ok(values.iter().map(Polynomial::as_constant).collect())
    }
}
