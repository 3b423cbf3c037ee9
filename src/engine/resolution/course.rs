//! Schreyer's theorem: the divisions of S-pairs are a Gröbner basis of the syzygies
//! (Eisenbud, "Commutative Algebra with a View Toward Algebraic Geometry", section 15.5).
//!
//! Schreyer's order compares m·eᵢ by m·LM(gᵢ), and then by i. So a term m·eᵢ is stored as the
//! monomial m·LM(gᵢ) in position i, and the ordinary order on a free module does the rest.

use super::Resolution;
use crate::algebra::monomials::Degree;
use crate::algebra::{Monomial, Polynomial, Ring, divide};
use crate::control::{Arrange, Control, Result, TryVec};
use crate::groebner::monomials::minimal;
use crate::groebner::textbook::s_polynomial;
use crate::groebner::{System, wrong_basis};
use crate::ideal::Submodule;

pub(super) fn resolve(module: &Submodule, control: &Control) -> Result<Resolution> {
    let (ring, mut shifts) = (module.ring(), module.shifts().to_vec());
    let ordered =
        |shifts: &[Degree]| ring.with_order(&System::shifted(ring, shifts, &[]).graded_order());
    let mut basis = module.basis(ordered(&shifts).order(), control)?.in_cover.to_vec();
    let mut resolution =
        Resolution { ring: ring.clone(), degrees: vec![shifts.clone()], maps: Vec::new() };
    // The monomial LM(gᵢ) that each term in position i carries.
    let mut offsets = vec![Monomial::one(ring.arity()); shifts.len()];
    while !basis.is_empty() {
        let control = &control.task("Schreyer");
        control.report(|progress| progress.pairs_left = Some(basis.len()));
        // With leads that descend in lex, each level loses a variable, so there are at most n.
        basis.arrange_by(|f, g| {
            let (a, b) = (f.lm(), g.lm());
            a.position().cmp(&b.position()).then(b.exponents().cmp(a.exponents()))
        });
        let remove_offset = |exponents: &mut [u32], position: usize| {
            exponents.iter_mut().zip(offsets[position].exponents()).for_each(|(e, by)| *e -= by);
            position
        };
        let plain = |g: &Polynomial, control: &Control| {
            control.check().map(|()| g.map_exponents(ring, remove_offset))
        };
        resolution.maps.push(control.map(&basis, plain)?);
        shifts = basis.iter().map(|g| shifts[g.lm().position()]).collect();
        offsets = basis.iter().map(|g| g.lm().at(0)).collect();
        let degrees =
            offsets.iter().zip(&shifts).map(|(m, shift)| Degree::from(ring.degree(m)) + shift);
        resolution.degrees.push(degrees.collect());
        let next = ordered(&shifts);
        let led_by = |i, control: &Control| syzygies_led_by(i, &basis, &next, control);
        basis = control.map(0..basis.len(), led_by)?.concat();
    }
    Ok(resolution)
}

/// The minimal syzygies of a monic basis whose leading term lies in position i.
fn syzygies_led_by(
    i: usize,
    basis: &[Polynomial],
    ring: &Ring,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let lead = basis[i].lm();
    let later = (i + 1..basis.len()).take_while(|&j| basis[j].lm().position() == lead.position());
    let syzygy = |lcm: Monomial| {
        let j = later.clone().find(|&j| basis[j].lm().divides(&lcm));
        let j = j.expect("the lcm came from a later element");
        let division = divide(&s_polynomial(&basis[j], &basis[i], control)?, basis, control)?;
        if !division.remainder.is_zero() {
            return Err(wrong_basis());
        }
        let mut parts = vec![ring.monomial(lcm.at(i)), ring.monomial(lcm.at(j)).neg()];
        for (k, quotient) in division.quotients.iter().enumerate().filter(|(_, q)| !q.is_zero()) {
            parts.push(quotient.reordered(ring).shift(&basis[k].lm().at(k))?);
        }
        Ok(Polynomial::sum(ring, &parts))
    };
    let lcms = later.clone().map(|j| lead.lcm(basis[j].lm())).collect();
    minimal(lcms, control)?.into_iter().map(syzygy).try_vec()
}
