//! One branch of the search, and the next thing to do with it.
//!
//! The cheap means come first: factors of the basis, then variables that occur linearly, then the
//! reduction to dimension zero.

use super::eliminant::Form;
use super::extension::{Extension, Verdict};
use super::factors::{FEW_OF_A_BASIS, Factoriser, Finding, allowed, is_irreducible};
use super::independent::{independent_variables, is_free_over};
use super::projection::{self, Pivot};
use super::sections;
use super::steps::{Certificate, Purpose, Splitting};
use super::variety::Variety;
use crate::algebra::Polynomial;
use crate::control::{Control, Result};

/// A branch answers for those minimal primes of the root that hold its ideal, hold none of the
/// excluded polynomials, and have at least its least dimension.
#[derive(Clone)]
pub(super) struct Branch {
    pub variety: Variety,
    /// A few elements of the ideal, which have not been mixed as those of its basis have.
    pub equations: Vec<Polynomial>,
    /// Whether the equations generate the ideal, as they do until it is saturated.
    pub is_generated: bool,
    /// The excluded polynomials are irreducible and monic.
    pub excluded: Vec<Polynomial>,
    pub least_dimension: i64,
    /// Polynomials that are known to be no zero divisors.
    pub regular: Vec<Polynomial>,
    /// What an ancestor has found out about this branch.
    pub settled: Option<Settled>,
}

#[derive(Clone)]
pub(super) enum Settled {
    Prime(Certificate),
    /// The components are unmixed, and the extension to these independent variables splits so.
    Splits(Vec<usize>, Verdict),
}

pub(super) enum Outcome {
    Prime(Certificate),
    Split(Splitting, Vec<Branch>),
}

/// The equations with one more, and without its multiples.
pub(super) fn with_equation(
    equations: &[Polynomial],
    f: &Polynomial,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let mut kept = Vec::new();
    for g in equations {
        if !f.lm().divides(g.lm()) || g.exact_quotient(f, control)?.is_none() {
            kept.push(g.clone());
        }
    }
    kept.push(f.clone());
    Ok(kept)
}

impl Branch {
    /// The part where these polynomials vanish too.
    fn cut(&self, more: &[Polynomial], control: &Control) -> Result<Self> {
        let add = |equations: Vec<_>, f| with_equation(&equations, f, control);
        let equations = more.iter().try_fold(self.equations.clone(), add)?;
        Ok(self.part(self.variety.cut(more, control)?, equations))
    }

    fn part(&self, variety: Variety, equations: Vec<Polynomial>) -> Self {
        Self { variety, equations, regular: Vec::new(), settled: None, ..self.clone() }
    }

    fn exclude(&mut self, f: &Polynomial) {
        if !self.excluded.contains(f) {
            self.excluded.push(f.clone());
        }
    }

    pub fn advance(mut self, factoriser: &mut Factoriser, control: &Control) -> Result<Outcome> {
        if let Some(settled) = self.settled.take() {
            return self.conclude(settled, control);
        }
        if self.variety.basis().iter().all(|g| g.degree() == Some(1)) {
            return Ok(Outcome::Prime(Certificate::Linear));
        }
        let mut solved: Vec<usize> = Vec::new();
        let mut image = self.variety.clone();
        loop {
            if let Some(finding) =
                factoriser.examine((image.basis(), FEW_OF_A_BASIS), &self.excluded, control)?
            {
                return self.split(finding, control);
            }
            // A hypersurface in a linear space is prime if its equation is irreducible.
            let mut nonlinear = image.basis().iter().filter(|g| g.degree() > Some(1));
            if let (Some(equation), None) = (nonlinear.next(), nonlinear.next())
                && is_irreducible(&factoriser.factor(equation, control)?)
            {
                let linear = image.basis().iter().filter(|g| g.degree() == Some(1));
                solved.extend(linear.filter_map(|g| g.lm().pure_power()));
                let equation = Some(equation.clone());
                return Ok(Outcome::Prime(Certificate::Birational { solved, equation }));
            }
            if self.variety.dimension == 0 {
                break;
            }
            let pivots = self.pivots(&image, &solved, control)?;
            let known = solved.len();
            solved.extend(pivots.iter().map(|pivot| pivot.variable));
            let is_rational = solved.len() == self.variety.codimension();
            // A quotient that is free over the independent variables extends with no new basis.
            if !is_rational
                && is_free_over(&image, &independent_variables(&image, &solved[..known], control)?)
            {
                solved.truncate(known);
                break;
            }
            if known == 0 && !is_rational && self.is_prime_by_sections(control)? {
                return Ok(Outcome::Prime(Certificate::Sections));
            }
            if pivots.is_empty() {
                break;
            }
            let inverted =
                factoriser.distinct(pivots.iter().map(|pivot| &pivot.coefficient), control)?;
            let certificate = Certificate::Birational { solved: solved.clone(), equation: None };
            let settled = is_rational.then_some(Settled::Prime(certificate));
            let purpose = Purpose::Solving(solved.clone());
            if let Some(outcome) = self.invert(&inverted, purpose, settled, control)? {
                return Ok(outcome);
            }
            image = projection::without(&image, &solved[known..], control)?;
        }
        self.extend(&image, &solved, factoriser, control)
    }

    /// Pivots come from the equations too, which are often simpler than the basis that mixes them.
    fn pivots(&self, image: &Variety, solved: &[usize], control: &Control) -> Result<Vec<Pivot>> {
        let is_free = |f: &&Polynomial| !solved.iter().any(|&v| f.involves(v));
        let equations = self.equations.iter().filter(is_free);
        let elements = Vec::from_iter(image.basis().iter().chain(equations).cloned());
        let is_inverted = |a: &Polynomial| self.excluded.contains(a) || self.regular.contains(a);
        let mut pivots = projection::pivots(image, &elements, is_inverted, control)?;
        pivots.truncate(self.variety.codimension() - solved.len());
        Ok(pivots)
    }

    fn is_prime_by_sections(&self, control: &Control) -> Result<bool> {
        let variety = &self.variety;
        let generators = [Some(variety.basis()), self.is_generated.then_some(&self.equations[..])];
        match generators.into_iter().flatten().find(|list| list.len() == variety.codimension()) {
            Some(equations) => sections::is_prime_by_sections(variety, equations, control),
            None => Ok(false),
        }
    }

    /// A component on which several factors vanish goes to the first of them.
    fn split(mut self, finding: Finding, control: &Control) -> Result<Outcome> {
        let factors = match finding {
            Finding::Roots(products, roots) => {
                let branch = self.cut(&roots, control)?;
                return Ok(Outcome::Split(Splitting::Roots { products, roots }, vec![branch]));
            }
            Finding::Product(factors) => factors,
        };
        let mut branches = Vec::new();
        for factor in allowed(&factors, &self.excluded) {
            branches.push(self.cut(std::slice::from_ref(&factor), control)?);
            self.exclude(&factor);
        }
        Ok(Outcome::Split(Splitting::Factors(factors), branches))
    }

    /// Saturates by the polynomials, and opens a branch for the zeros of each. `settled` is what is
    /// known of the saturation if it keeps the dimension. There is no outcome if nothing is settled
    /// and the polynomials were regular already.
    fn invert(
        &mut self,
        list: &[Polynomial],
        purpose: Purpose,
        settled: Option<Settled>,
        control: &Control,
    ) -> Result<Option<Outcome>> {
        let dimension = self.variety.dimension;
        let mut by = Vec::new();
        let mut rests = Vec::new();
        for f in list {
            if self.regular.contains(f) {
                continue;
            }
            if let Some(saturated) = self.variety.saturated(f, control)? {
                if !self.excluded.contains(f) {
                    rests.push(self.cut(std::slice::from_ref(f), control)?);
                }
                self.variety = saturated;
                self.is_generated = false;
                by.push(f.clone());
            }
            self.exclude(f);
            self.regular.push(f.clone());
        }
        if by.is_empty() {
            return settled.map(|settled| self.conclude(settled, control)).transpose();
        }
        let settled = settled.filter(|_| self.variety.dimension == dimension);
        rests.insert(0, Self { settled, ..self.clone() });
        Ok(Some(Outcome::Split(Splitting::Saturation { by, purpose }, rests)))
    }

    /// The reduction to dimension zero, for the image under the projection.
    fn extend(
        mut self,
        image: &Variety,
        solved: &[usize],
        factoriser: &mut Factoriser,
        control: &Control,
    ) -> Result<Outcome> {
        if self.variety.dimension > 0
            && let Some(outcome) =
                self.invert(&self.excluded.clone(), Purpose::Excluding, None, control)?
        {
            return Ok(outcome);
        }
        let independent = independent_variables(image, solved, control)?;
        let extension = Extension::new(image, independent.clone(), solved, control)?;
        let field =
            Certificate::Field { independent: independent.clone(), degree: extension.degree };
        let settled = match extension.examine(control)? {
            Verdict::Prime => Settled::Prime(field),
            verdict => Settled::Splits(independent.clone(), verdict),
        };
        let inverted = factoriser.distinct(&extension.leading_coefficients, control)?;
        let purpose = Purpose::Extending(independent);
        Ok(self.invert(&inverted, purpose, Some(settled), control)?.expect("the branch is settled"))
    }

    fn conclude(&mut self, settled: Settled, control: &Control) -> Result<Outcome> {
        let (independent, verdict) = match settled {
            Settled::Prime(certificate) => return Ok(Outcome::Prime(certificate)),
            Settled::Splits(independent, verdict) => (independent, verdict),
        };
        self.least_dimension = self.variety.dimension;
        Ok(match verdict {
            Verdict::Prime => unreachable!("a prime is settled with its certificate"),
            Verdict::Radical(generators) => {
                let branch = self.cut(&generators, control)?;
                Outcome::Split(Splitting::Inseparable { independent }, vec![branch])
            }
            Verdict::Splits { form, factors, has_prime_parts } => {
                let is_peeled = has_prime_parts && !independent.is_empty();
                let function = Form { variety: &self.variety, form: &form };
                let parts = match is_peeled {
                    true => function.primes(&factors, control)?,
                    false => function.parts(&factors, control)?,
                };
                let branch = |(variety, (factor, _)): (Variety, &(Polynomial, usize))| {
                    let degree = factor.degree_in(variety.ring().arity()) as usize;
                    let is_field =
                        independent.is_empty() && degree > 1 && variety.degree == degree.into();
                    let certificate =
                        Certificate::Field { independent: independent.clone(), degree };
                    let settled = (is_peeled || is_field).then_some(Settled::Prime(certificate));
                    let equations = variety.basis().to_vec();
                    Self { settled, is_generated: true, ..self.part(variety, equations) }
                };
                let branches = parts.into_iter().zip(&factors).map(branch).collect();
                Outcome::Split(Splitting::Eliminant { form, independent, factors }, branches)
            }
        })
    }
}
