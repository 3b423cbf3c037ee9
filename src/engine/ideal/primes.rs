//! The primes modulo which the leading ideal is not the one over QQ.
//!
//! If p divides no denominator of the basis G, nor of the matrix that writes G in the generators,
//! then G is the basis modulo p too. That leaves finitely many primes, and each is tried.

use super::Submodule;
use crate::algebra::number::primes::{is_prime, prime_divisors};
use crate::algebra::number::{self, IBig, UBig, magnitude};
use crate::algebra::text::commas;
use crate::algebra::univariate::integral::clear_denominators;
use crate::algebra::{Field, Modulus, Monomial, Order, Polynomial, Term, remainder};
use crate::control::{Arrange, Control, Error, Result, TryVec};
use crate::groebner::monomials::{leads, minimal};
use crate::groebner::textbook::s_polynomial;
use crate::groebner::{self, Strategy, System, Wanted};
use dashu_int::fast_div::ConstDivisor;

fn denominator(f: &Polynomial) -> UBig {
    clear_denominators(&Vec::from_iter(f.coefficients().iter())).1
}

impl Submodule {
    /// The primes modulo which the leads differ.
    /// Generators with fractions are first multiplied by their common denominators.
    pub fn unlucky_primes(&self, order: &Order, control: &Control) -> Result<Vec<UBig>> {
        let field = self.ring.field();
        if !field.reduces_modulo_primes() {
            let message = format!("unlucky primes belong to ideals over QQ, not over {field}");
            return Err(Error::invalid(message));
        }
        let integral =
            |f: &Polynomial| f.scale(&field.long_integer(&denominator(f).into()), control);
        let generators = self.generators_in_cover().iter().map(integral).try_vec()?;
        let module = Self { ring: self.ring.cover(), ..self.sibling(generators) };
        let (system, basis) = (module.system(order), module.basis(order, control)?);
        let transform = module.lift(&basis.elements, control)?;
        let denominators = basis.elements.iter().chain(&transform).map(denominator);
        let mut rest = denominators.fold(UBig::ONE, |common, d| number::lcm(&common, &d));
        let small = (2..1u32 << 12).map(UBig::from);
        let mut open = Vec::from_iter(small.filter(|p| rest.remove(p).is_some_and(|k| k > 0)));
        open.push(rest);
        let (mut unlucky, expected) = (Vec::new(), basis.leads());
        let are_expected = |found: &[Monomial]| {
            found.len() == expected.len() && found.iter().all(|m| expected.contains(m))
        };
        while let Some(n) = open.pop() {
            match leads_modulo(&system, &n, control)? {
                Ok(found) if n.is_one() || are_expected(&found) => {}
                Ok(_) => unlucky.push(n),
                Err(divisor) => open.extend([n / &divisor, divisor]),
            }
        }
        let found = prime_divisors(&unlucky, control)?;
        if !found.cofactors.is_empty() {
            return Err(Error::invalid(format!(
                "the unlucky primes are [{}] and all primes of the cofactor {}, which could not be split",
                commas(&found.primes),
                commas(&found.cofactors)
            )));
        }
        Ok(found.primes)
    }
}

/// The minimal leading monomials modulo every prime of n alike, or else a proper divisor of n.
fn leads_modulo(
    system: &System,
    n: &UBig,
    control: &Control,
) -> Result<std::result::Result<Vec<Monomial>, UBig>> {
    if n.is_one() {
        return Ok(Ok(Vec::new()));
    }
    if let Some(p) = i64::try_from(n).ok().map(|n| n as u64).filter(|&n| is_prime(n)) {
        let ring = system.ring.with_field(Field::modulo(Modulus::new(p)));
        let images = system.generators.iter().map(|f| f.moved(&ring, control));
        let images = images.try_vec()?;
        let image = System::new(&ring, system.shifts.clone(), &images);
        let basis =
            groebner::basis(&image, Strategy::Auto, &Wanted::default(), &control.certifying())?;
        return Ok(Ok(leads(&basis)));
    }
    // This n is not proven to be a prime. Division by monic polynomials stays integral, so
    // Buchberger's algorithm runs over the integers with each remainder taken modulo n.
    let (residues, mut list, mut open) =
        (ConstDivisor::new(n.clone()), Vec::<Polynomial>::new(), system.generators.clone());
    while !open.is_empty() {
        open.arrange_by(|f, g| system.ring.order().compare(g.lm(), f.lm()));
        let rest = remainder(&open.pop().expect("it is not empty"), &list, control)?;
        let residue = |t: &Term| residues.reduce(t.coefficient.rational().numerator().into_owned());
        let values = rest.terms().map(|t| (residue(&t), t));
        let values: Vec<_> = values.filter(|(value, _)| !value.residue().is_zero()).collect();
        let Some((lead, _)) = values.first() else { continue };
        let Some(inverse) = lead.inv() else {
            return Ok(Err(number::gcd(&magnitude(&lead.residue().into()), n)));
        };
        let term = |(value, t): &(_, Term)| Term {
            coefficient: rest.field().long_integer(&IBig::from((&inverse * value).residue())),
            monomial: t.monomial.clone(),
        };
        let monic = Polynomial::from_terms(&system.ring, values.iter().map(term).collect());
        for g in list.iter().filter(|g| system.rank() > 1 || !g.lm().is_coprime(monic.lm())) {
            open.extend(Some(s_polynomial(g, &monic, control)?).filter(|s| !s.is_zero()));
        }
        list.push(monic);
    }
    minimal(leads(&list), control).map(Ok)
}
