//! The reduction to dimension zero, after Gianni, Trager and Zacharias.
//!
//! Let U be a largest set of variables that are independent modulo I. Over the field K(U) the ideal
//! has dimension zero. A basis for an order that puts the other variables first is one over K(U)
//! too. If h is the product of its leading coefficients, then I : h^∞ is the contraction, and has
//! those primary components of I on which U stays independent.
//!
//! There the irreducible factors of the minimal polynomial of any element split the zeros. The ideal
//! is prime once such a polynomial is irreducible and has the ideal's degree.

use super::factors::{Factors, is_irreducible, sorted_factors};
use super::variety::Variety;
use super::{inseparable, sections};
use crate::algebra::gcd::gcd_of;
use crate::algebra::{Monomial, Polynomial, Ring};
use crate::control::{Control, Random, Result, fixed_random};
use crate::groebner::monomials;
use crate::ideal::{Elimination, Module};

/// So many sets of independent variables are compared.
const CANDIDATES: usize = 24;

/// An ideal over the field of the independent variables.
pub(super) struct Extension {
    variety: Variety,
    pub independent: Vec<usize>,
    dependent: Vec<usize>,
    /// A minimal basis over K(U), without denominators.
    basis: Vec<Polynomial>,
    pub leading_coefficients: Vec<Polynomial>,
    /// The dimension of the quotient over K(U).
    pub degree: usize,
}

#[derive(Clone)]
pub(super) enum Verdict {
    Prime,
    /// The minimal polynomial of the form has these factors, in a ring with a last variable T.
    Splits(Polynomial, Factors),
    /// The radical is prime, and these polynomials generate it over K(U).
    Radical(Vec<Polynomial>),
}

/// A largest set of independent variables, among those that are not `absent`. It is chosen so that
/// the leads promise a low degree and few leading coefficients.
pub(super) fn independent_variables(
    variety: &Variety,
    absent: &[usize],
    control: &Control,
) -> Result<Vec<usize>> {
    let all = 0..variety.ring().arity();
    if variety.dimension as usize == absent.len() {
        return Ok(Vec::new());
    }
    let supports = variety.leads.iter().map(|lead| lead.factors().map(|(v, _)| v).collect());
    let mut search = Covers { supports: supports.collect(), found: Vec::new() };
    search.extend(&mut Vec::new(), &mut Vec::new(), variety.codimension(), control)?;
    let mut costs = Vec::new();
    for cover in search.found {
        let leads = variety.leads.iter().map(|lead| restricted(lead, &cover));
        costs.push((colength(leads.collect(), cover.len(), control)?, cover));
    }
    let (_, cover) = costs.into_iter().min_by_key(|(cost, _)| *cost).expect("there is a cover");
    Ok(all.filter(|v| !cover.contains(v) && !absent.contains(v)).collect())
}

/// The search for small sets of variables that meet the support of each lead.
struct Covers {
    supports: Vec<Vec<usize>>,
    found: Vec<Vec<usize>>,
}

impl Covers {
    fn extend(
        &mut self,
        chosen: &mut Vec<usize>,
        refused: &mut Vec<usize>,
        size: usize,
        control: &Control,
    ) -> Result<()> {
        control.check()?;
        let open = self.supports.iter().filter(|own| !own.iter().any(|v| chosen.contains(v)));
        let choices =
            |own: &Vec<usize>| own.iter().copied().filter(|v| !refused.contains(v)).collect();
        let mut open: Vec<Vec<usize>> = open.map(choices).collect();
        open.sort_by_key(Vec::len);
        let Some(smallest) = open.first() else {
            self.found.push(chosen.clone());
            return Ok(());
        };
        if chosen.len() + count_disjoint(&open) > size {
            return Ok(());
        }
        let before = refused.len();
        for &v in smallest {
            if self.found.len() < CANDIDATES {
                chosen.push(v);
                self.extend(chosen, refused, size, control)?;
                chosen.pop();
                refused.push(v);
            }
        }
        refused.truncate(before);
        Ok(())
    }
}

/// The size of some family of disjoint sets among these. A cover needs a variable for each.
fn count_disjoint(sets: &[Vec<usize>]) -> usize {
    let mut used: Vec<usize> = Vec::new();
    let mut count = 0;
    for set in sets {
        if !set.iter().any(|v| used.contains(v)) {
            used.extend(set);
            count += 1;
        }
    }
    count
}

/// The part of a monomial in some variables, as a monomial in those alone.
fn restricted(m: &Monomial, variables: &[usize]) -> Monomial {
    Monomial::new(0, variables.iter().map(|&v| m.exponents()[v]))
}

/// The number of monomials outside an ideal that holds a power of each variable.
fn colength(monomials: Vec<Monomial>, variables: usize, control: &Control) -> Result<usize> {
    let monomials = monomials::minimal(monomials, control)?;
    let numerator = monomials::numerator(&monomials, &vec![1; variables], &[0], control)?;
    let count = numerator.vanishing_at_one().map(|(_, count)| usize::try_from(count));
    Ok(count.map_or(0, |count| count.unwrap_or(usize::MAX)))
}

impl Extension {
    /// The `absent` variables occur in no generator, and are ignored.
    pub fn new(
        variety: &Variety,
        independent: Vec<usize>,
        absent: &[usize],
        control: &Control,
    ) -> Result<Self> {
        let ring = variety.ring();
        let is_dependent = |v: &usize| !independent.contains(v) && !absent.contains(v);
        let dependent = Vec::from_iter((0..ring.arity()).filter(is_dependent));
        let elements = match independent.is_empty() {
            true => variety.basis().into(),
            false => variety.ideal.basis(&ring.elimination_order(&dependent), control)?.in_cover,
        };
        let mut leads: Vec<Monomial> = Vec::new();
        let mut basis = Vec::new();
        let mut leading_coefficients = Vec::new();
        for g in elements.iter() {
            let lead = restricted(g.lm(), &dependent);
            if leads.iter().any(|earlier| earlier.divides(&lead)) {
                continue;
            }
            let top = g.filter(|m| restricted(m, &dependent) == lead);
            leading_coefficients.push(top.map_exponents(ring, |exponents, position| {
                dependent.iter().for_each(|&v| exponents[v] = 0);
                position
            }));
            basis.push(g.reordered(ring));
            leads.push(lead);
        }
        let degree = colength(leads, dependent.len(), control)?;
        let variety = variety.clone();
        Ok(Self { variety, independent, dependent, basis, leading_coefficients, degree })
    }

    fn ring(&self) -> &Ring {
        self.variety.ring()
    }

    /// The fibre over a point at which no leading coefficient vanishes, if the draw gives one. The
    /// quotient is free of finite rank near that point, so this is a fibre as `sections` wants it.
    fn fibre(&self, random: &mut Random, control: &Control) -> Result<Option<Variety>> {
        let ring = self.ring();
        let mut images = ring.variables();
        for &v in &self.independent {
            images[v] = ring.constant(sections::draw(ring.field(), 30, random));
        }
        let special = |f: &Polynomial| f.substitute(ring, &images, control);
        for coefficient in &self.leading_coefficients {
            if special(coefficient)?.is_zero() {
                return Ok(None);
            }
        }
        let mut generators: Vec<_> = self.basis.iter().map(special).collect::<Result<_>>()?;
        let others = (0..ring.arity()).filter(|v| !self.dependent.contains(v));
        generators.extend(others.map(|v| ring.variable(v)));
        Variety::new(ring, generators, control).map(Some)
    }

    /// Whether the ideal is prime over K(U), or else how it splits.
    pub fn examine(&self, control: &Control) -> Result<Verdict> {
        let field = self.ring().field();
        let is_generic = !self.independent.is_empty();
        let fibre = |random: &mut Random| self.fibre(random, control);
        if self.degree == 1
            || is_generic && sections::prove_primality(self.degree, field, fibre, control)?
        {
            return Ok(Verdict::Prime);
        }
        let mut random = fixed_random();
        let mut is_separable = true;
        for attempt in 0.. {
            let form = self.form(attempt, &mut random, control)?;
            if is_generic && self.is_futile(&form, &mut random, control)? {
                continue;
            }
            let factors = self.factors_of_eliminant(&form, control)?;
            if !is_irreducible(&factors) {
                return Ok(Verdict::Splits(form, factors));
            }
            let (minimal, t) = (&factors[0].0, self.ring().arity());
            if minimal.degree_in(t) as usize == self.degree {
                break;
            }
            is_separable &= !minimal.derivative(t).is_zero();
            if !is_separable && attempt >= self.dependent.len() {
                let over =
                    inseparable::OverField::new(self.ring(), &self.dependent, &self.independent)?;
                if let Some(radical) = over.prime_radical(&self.basis, &form, control)? {
                    return Ok(match radical.degree == self.degree {
                        true => Verdict::Prime,
                        false => Verdict::Radical(radical.generators),
                    });
                }
            }
        }
        Ok(Verdict::Prime)
    }

    /// The variables from the last one backwards, and then ever more general combinations.
    fn form(&self, attempt: usize, random: &mut Random, control: &Control) -> Result<Polynomial> {
        let ring = self.ring();
        let variables = Vec::from_iter(self.dependent.iter().rev().map(|&v| ring.variable(v)));
        let Some(round) = attempt.checked_sub(variables.len()) else {
            return Ok(variables[attempt].clone());
        };
        let field = ring.field();
        let transcendental = match self.independent.last() {
            Some(&v) => Some(ring.variable(v)),
            None => field.parameters().and(field.symbols().last()).map(|(_, a)| ring.constant(a)),
        };
        let linear = sections::combination(ring, &variables, 2 << round.min(30), random, control)?;
        if field.characteristic().is_zero() || round < 2 {
            return Ok(linear);
        }
        // A finite field may have too few linear forms. Σ cⁱ·xᵢ serves for all but finitely many c.
        if let Some(transcendental) = transcendental {
            let c = transcendental.pow(round as u64 - 1, control)?;
            return variables
                .iter()
                .try_fold(ring.zero(), |sum, x| Ok(sum.mul(&c, control)?.add(x)));
        }
        // At least half of the elements of a finite field generate it.
        let standard = monomials::standard(ring, &self.variety.leads, control)?;
        let standard = standard.into_iter().take(variables.len() << round.min(30));
        let standard = Vec::from_iter(standard.map(|m| ring.monomial(m)));
        sections::combination(ring, &standard, 1, random, control)
    }

    /// Whether a fibre suggests that the form neither splits the ideal nor generates its quotient.
    /// In characteristic p every form is needed, to notice inseparability.
    fn is_futile(&self, form: &Polynomial, random: &mut Random, control: &Control) -> Result<bool> {
        if !self.ring().field().characteristic().is_zero() {
            return Ok(false);
        }
        let Some(fibre) = self.fibre(random, control)? else { return Ok(false) };
        let minimal = fibre.ideal.minimal_polynomial(form, control)?;
        Ok(minimal.degree() < Some(self.degree as u64)
            && is_irreducible(&sorted_factors(&minimal, control)?))
    }

    /// Those of the minimal polynomial over K(U), without denominators.
    fn factors_of_eliminant(&self, form: &Polynomial, control: &Control) -> Result<Factors> {
        let t = self.ring().arity();
        let graph = graph(self.variety.basis(), form)?;
        let ring = graph.ring().clone();
        let eliminant = if self.independent.is_empty() {
            let minimal = self.variety.ideal.minimal_polynomial(form, control)?;
            Polynomial::from_dense(&ring, t, minimal.to_dense()?)
        } else {
            let elimination = Elimination { module: graph, variables: self.dependent.clone() };
            let survivors = elimination.survivors(control)?;
            gcd_of(&ring, &Vec::from_iter(survivors.iter().map(|g| g.reordered(&ring))), control)?
        };
        let mut factors = sorted_factors(&eliminant, control)?;
        factors.retain(|(factor, _)| factor.involves(t));
        Ok(factors)
    }
}

/// The generators and T - form, with a new last variable T.
fn graph(generators: &[Polynomial], form: &Polynomial) -> Result<Module> {
    let ring = form.ring().extended([("T".into(), 1)])?;
    let link = ring.variable(form.ring().arity()).sub(&form.resized(&ring));
    let generators = generators.iter().map(|g| g.resized(&ring)).chain([link]);
    Ok(Module::ideal(&ring, Vec::from_iter(generators)))
}

/// The part of a variety where a factor of the minimal polynomial of the form vanishes.
pub(super) fn part(
    variety: &Variety,
    form: &Polynomial,
    factor: &Polynomial,
    control: &Control,
) -> Result<Variety> {
    let ring = variety.ring();
    let t = ring.arity();
    if form.len() == 1 || factor.degree_in(t) <= 2 {
        let images = [ring.variables(), vec![form.clone()]].concat();
        return variety.cut(&[factor.substitute(ring, &images, control)?], control);
    }
    // A high power of a sum is not expanded.
    let graph = graph(variety.basis(), form)?;
    let module = graph.sibling([graph.generators(), std::slice::from_ref(factor)].concat());
    let survivors = Elimination { module, variables: vec![t] }.survivors(control)?;
    Variety::from_basis(ring, survivors.iter().map(|g| g.resized(ring)).collect(), control)
}
