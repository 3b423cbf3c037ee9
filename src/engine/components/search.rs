//! The search for the minimal primes, as a tree of splittings.
//!
//! The branch of the largest dimension goes first. A branch that lies inside a known component is
//! dropped, so each prime that is reached is a minimal one.
//!
//! Branches that exclude the factors of their elder siblings are those of the factorising Buchberger
//! algorithm (Czapor, "Solving algebraic equations: combining Buchberger's algorithm with
//! multivariate factorization", 1989).

use super::branch::{Branch, Outcome, with_equation};
use super::factors::{FEW_GENERATORS, Factoriser, Finding, allowed};
use super::steps::{Fate, Splitting, Step};
use super::variety::Variety;
use crate::algebra::Polynomial;
use crate::control::{Control, Observer, Result, TryVec};
use crate::ideal::Submodule;
use std::collections::BTreeMap;

/// The generators themselves are split into at most so many branches before any basis is computed.
/// Without bases, nothing shows which branches are empty or equal.
const BLIND_BRANCHES: usize = 16;

type Path = Vec<usize>;

pub(super) struct PrimeSearch<'a, O> {
    /// The open branches by dimension. Within one dimension, the latest branch goes first.
    open: BTreeMap<i64, Vec<(Path, Branch)>>,
    found: Vec<(Path, Variety)>,
    factoriser: Factoriser,
    observer: &'a mut O,
    control: &'a Control,
}

fn child(path: &[usize], place: usize) -> Path {
    [path, &[place + 1]].concat()
}

impl<'a, O: Observer<Step>> PrimeSearch<'a, O> {
    pub fn new(ideal: &Submodule, observer: &'a mut O, control: &'a Control) -> Result<Self> {
        let factoriser = Factoriser::default();
        let mut search =
            Self { open: BTreeMap::new(), found: Vec::new(), factoriser, observer, control };
        // By Krull's theorem, each generator lowers the dimension of a component by at most 1.
        let count = ideal.generators().iter().filter(|f| !f.is_zero()).count();
        let least_dimension = ideal.ring().arity().saturating_sub(count) as i64;
        search.plant(Vec::new(), ideal, Vec::new(), least_dimension, BLIND_BRANCHES)?;
        Ok(search)
    }

    /// Splits by generators that factor, into at most `room` branches. A basis of a product can be
    /// far harder than those of the factors.
    fn plant(
        &mut self,
        path: Path,
        ideal: &Submodule,
        mut excluded: Vec<Polynomial>,
        least_dimension: i64,
        room: usize,
    ) -> Result<()> {
        let control = self.control;
        let equations = Vec::from_iter(ideal.generators().iter().filter(|f| !f.is_zero()).cloned());
        let (splitting, choices) =
            match self.factoriser.examine((&equations, FEW_GENERATORS), &excluded, control)? {
                Some(Finding::Roots(products, roots)) => {
                    (Splitting::Roots { products, roots: roots.clone() }, vec![roots])
                }
                Some(Finding::Product(factors)) if factors.len() <= room => {
                    let choices =
                        allowed(&factors, &excluded).into_iter().map(|f| vec![f]).collect();
                    (Splitting::Factors(factors), choices)
                }
                _ => {
                    let variety = Variety::of(ideal, control)?;
                    let regular = Vec::new();
                    let branch = Branch {
                        variety,
                        equations,
                        is_generated: true,
                        excluded,
                        least_dimension,
                        regular,
                        settled: None,
                    };
                    self.enqueue(path, branch);
                    return Ok(());
                }
            };
        self.report(&path, ideal, Fate::Split(splitting), choices.len());
        for (place, choice) in choices.iter().enumerate() {
            let add = |equations: Vec<_>, f| with_equation(&equations, f, control);
            let part = ideal.sibling(choice.iter().try_fold(equations.clone(), add)?);
            let room = room / choices.len();
            self.plant(child(&path, place), &part, excluded.clone(), least_dimension, room)?;
            excluded.extend(choice.iter().cloned());
        }
        Ok(())
    }

    fn enqueue(&mut self, path: Path, branch: Branch) {
        self.open.entry(branch.variety.dimension).or_default().push((path, branch));
    }

    fn report(&mut self, path: &[usize], ideal: &Submodule, fate: Fate, branches: usize) {
        let step = || Step { path: path.to_vec(), ideal: ideal.clone(), fate, branches };
        self.observer.observe(step);
    }

    /// Why a branch holds no new minimal prime, if that is plain.
    fn reason_to_drop(&self, branch: &Branch) -> Result<Option<Fate>> {
        let variety = &branch.variety;
        if variety.is_empty() {
            return Ok(Some(Fate::Empty));
        }
        for (path, prime) in &self.found {
            // An ideal that holds a prime strictly has a smaller dimension.
            let is_inside = match variety.dimension == prime.dimension {
                true => variety == prime,
                false => variety.contains(prime.basis(), self.control)?,
            };
            if is_inside {
                return Ok(Some(Fate::Inside(path.clone())));
            }
        }
        if variety.dimension < branch.least_dimension {
            return Ok(Some(Fate::TooSmall(branch.least_dimension)));
        }
        for f in &branch.excluded {
            if variety.has(f, self.control)? {
                return Ok(Some(Fate::Elsewhere(f.clone())));
            }
        }
        Ok(None)
    }

    /// The next minimal prime, unless its dimension is below `least`. Primes come by descending
    /// dimension.
    pub fn next_prime(&mut self, least: i64) -> Result<Option<Variety>> {
        // The empty branches are taken too, so that an observer sees them.
        while let Some(mut level) =
            self.open.last_entry().filter(|level| least == 0 || *level.key() >= least)
        {
            self.control.check()?;
            let Some((path, branch)) = level.get_mut().pop() else {
                level.remove();
                continue;
            };
            let variety = branch.variety.clone();
            if let Some(fate) = self.reason_to_drop(&branch)? {
                self.report(&path, &variety.ideal, fate, 0);
                continue;
            }
            match branch.advance(&mut self.factoriser, self.control)? {
                Outcome::Prime(certificate) => {
                    self.report(&path, &variety.ideal, Fate::Prime(certificate), 0);
                    self.found.push((path, variety.clone()));
                    return Ok(Some(variety));
                }
                Outcome::Split(splitting, branches) => {
                    self.report(&path, &variety.ideal, Fate::Split(splitting), branches.len());
                    for (place, branch) in branches.into_iter().enumerate().rev() {
                        self.enqueue(child(&path, place), branch);
                    }
                }
            }
        }
        Ok(None)
    }

    /// All minimal primes of at least this dimension.
    pub fn primes_down_to(mut self, least: i64) -> Result<Vec<Variety>> {
        std::iter::from_fn(|| self.next_prime(least).transpose()).try_vec()
    }
}
