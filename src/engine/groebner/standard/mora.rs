//! Buchberger's algorithm on the leads at the origin, where a division need not end.
//!
//! Modulo a power of the maximal ideal it does end. Otherwise a divisor may not raise the degree of
//! the dividend. Where only such divisors fit, one is used once, and the dividend becomes a divisor
//! itself (Mora, "An algorithm to compute the equations of tangent cones", 1982).
//!
//! Once the leads generate all monomials of some degree, those lie in the ideal of the local ring,
//! by Nakayama's lemma. From then on, all terms from that degree on are dropped (Greuel and Pfister,
//! "A Singular Introduction to Commutative Algebra", section 1.7, on the highest corner).

use super::rings::{homogenized, truncated};
use crate::algebra::{Monomial, Polynomial, remainder, truncated_remainder};
use crate::control::{Arrange, Control, Result};
use crate::groebner::monomials::{minimal, numerator, search_work, unbounded_variables};
use crate::groebner::system::System;
use std::collections::BTreeMap;

#[derive(Clone)]
enum Task {
    Pair(usize, usize),
    Polynomial(Polynomial),
}

/// A run of the algorithm. A step that fails changes nothing, so the run can be taken up again.
pub(super) struct StandardBasis {
    system: System,
    /// With a precision the polynomials are [`truncated`], and otherwise [`homogenized`].
    precision: Option<u64>,
    /// The monic elements so far, and their leads without h.
    elements: Vec<Polynomial>,
    leads: Vec<Monomial>,
    /// The elements and the dividends that have become divisors, the shortest first.
    divisors: Vec<Polynomial>,
    /// What is left to reduce: by its order if there is a precision, and else by its degree.
    tasks: BTreeMap<u64, Vec<Task>>,
    /// How many leads there were at the last search for the corner, and whether it was found.
    searched: usize,
    has_corner: bool,
}

impl StandardBasis {
    /// With a precision k, the run is for the sum of the ideal and all monomials of degree k.
    pub fn new(system: &System, precision: Option<u64>) -> Result<Self> {
        let mut above = precision.map_or_else(|| homogenized(system), |k| truncated(system, k))?;
        let (elements, leads, divisors, tasks, searched, has_corner) = Default::default();
        let system = system.clone();
        let mut run =
            Self { system, precision, elements, leads, divisors, tasks, searched, has_corner };
        // The last task of a level goes first, and a short generator makes the best divisor.
        above.generators.arrange_by_key(|f| usize::MAX - f.len());
        above.generators.into_iter().for_each(|f| run.postpone(f));
        Ok(run)
    }

    /// The exponent of h in the leading term.
    fn h_exponent(&self, f: &Polynomial) -> u32 {
        f.lm().exponents()[self.system.ring.arity()]
    }

    fn lead(&self, f: &Polynomial) -> Monomial {
        Monomial::new(0, f.lm().exponents()[..self.system.ring.arity()].iter().copied())
    }

    fn level(&self, f: &Polynomial) -> u64 {
        if self.precision.is_some() { self.h_exponent(f).into() } else { f.lm().total_degree() }
    }

    fn postpone(&mut self, f: Polynomial) {
        if !f.is_zero() {
            self.tasks.entry(self.level(&f)).or_default().push(Task::Polynomial(f));
        }
    }

    /// The terms of a truncated polynomial below a degree.
    fn below(&self, f: &Polynomial, degree: u64) -> Polynomial {
        f.head(f.exponents_of(self.system.ring.arity()).take_while(|&e| degree > e.into()).count())
    }

    /// The S-polynomial of two monic polynomials.
    fn s_polynomial(&self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
        let half = |f: &Polynomial, g: &Polynomial| {
            let factor = g.lm().colon(f.lm());
            let Some(precision) = self.precision else { return f.shift(&factor) };
            let degree = self.lead(g).colon(&self.lead(f)).total_degree();
            let factor = factor.with_exponent(self.system.ring.arity(), degree as u32);
            self.below(f, precision - degree).shift(&factor)
        };
        Ok(half(f, g)?.sub(&half(g, f)?))
    }

    /// The monic remainder. If it is homogeneous, it is freed of the powers of h.
    fn reduced(&self, f: &Polynomial, control: &Control) -> Result<Polynomial> {
        let h = self.system.ring.arity();
        let rest = match self.precision {
            Some(k) => {
                truncated_remainder(&self.below(f, k), &self.divisors, (h, k as u32), control)?
            }
            None => {
                let rest = remainder(f, &self.divisors, control)?;
                let power = rest.exponents_of(h).min().unwrap_or(0);
                rest.over_monomial(&Monomial::power(h + 1, h, power))
            }
        };
        rest.monic(control)
    }

    /// Whether the pair follows from two pairs with a later element, whose lcms are smaller.
    fn is_chained(&self, i: usize, j: usize) -> bool {
        let (a, b) = (&self.leads[i], &self.leads[j]);
        let lcm = a.lcm(b);
        self.leads[j + 1..].iter().any(|c| c.divides(&lcm) && a.lcm(c) != lcm && b.lcm(c) != lcm)
    }

    fn add_divisor(&mut self, f: Polynomial) {
        self.divisors.insert(self.divisors.partition_point(|g| g.len() <= f.len()), f);
    }

    /// The pairs of a new element with their levels: one for each minimal generator of the quotient
    /// of the earlier leads by its lead, unless two coprime leads give that.
    fn pairs_of(&self, f: &Polynomial, control: &Control) -> Result<Vec<(u64, Task)>> {
        let (lead, j) = (self.lead(f), self.leads.len());
        let colons = Vec::from_iter(self.leads.iter().map(|earlier| earlier.colon(&lead)));
        let pair = |colon: Monomial| {
            let mut partners = (0..j).filter(|&i| colons[i] == colon);
            let i = partners.clone().min_by_key(|&i| self.h_exponent(&self.elements[i]))?;
            let ecart = self.h_exponent(f).max(self.h_exponent(&self.elements[i]));
            let ecart = if self.precision.is_some() { 0 } else { ecart.into() };
            let level = colon.total_degree() + lead.total_degree() + ecart;
            partners.all(|i| self.leads[i] != colon).then_some((level, Task::Pair(i, j)))
        };
        Ok(minimal(colons.clone(), control)?.into_iter().filter_map(pair).collect())
    }

    /// Treats the last task of the lowest level.
    fn step(&mut self, level: u64, task: Task, control: &Control) -> Result<()> {
        control.spend(search_work(self.leads.len()))?;
        let rest = match task {
            Task::Pair(i, j) if self.is_chained(i, j) => self.elements[i].ring().zero(),
            Task::Pair(i, j) => {
                self.reduced(&self.s_polynomial(&self.elements[i], &self.elements[j])?, control)?
            }
            // A generator stays sparse if its lead is new.
            Task::Polynomial(f) if !self.divisors.iter().any(|g| g.lm().divides(f.lm())) => {
                f.monic(control)?
            }
            Task::Polynomial(f) => self.reduced(&f, control)?,
        };
        if rest.is_zero() || self.level(&rest) > level {
            self.take_task(level);
            self.postpone(rest);
            return Ok(());
        }
        let lead = self.lead(&rest);
        let fits =
            |g: &&Polynomial| lead.exponents().iter().zip(g.lm().exponents()).all(|(a, b)| a >= b);
        if let Some(g) = self.divisors.iter().filter(fits).min_by_key(|g| self.h_exponent(g)) {
            let next = self.s_polynomial(&rest, g)?;
            self.take_task(level);
            self.postpone(next);
        } else {
            let pairs = self.pairs_of(&rest, control)?;
            self.take_task(level);
            pairs
                .into_iter()
                .for_each(|(level, pair)| self.tasks.entry(level).or_default().push(pair));
            self.elements.push(rest.clone());
            self.leads.push(lead);
        }
        self.add_divisor(rest);
        Ok(())
    }

    fn take_task(&mut self, level: u64) {
        self.tasks.entry(level).or_default().pop();
    }

    /// The elements as polynomials without h.
    fn elements(&self) -> Vec<Polynomial> {
        self.elements.iter().map(|g| g.resized(&self.system.ring)).collect()
    }

    /// Lowers the precision to the least degree whose monomials the leads all generate.
    fn search_corner(&mut self, control: &Control) -> Result<()> {
        let ring = &self.system.ring;
        if self.searched < self.leads.len()
            && unbounded_variables(&self.leads, ring.arity()).is_empty()
        {
            let leads = minimal(self.leads.clone(), control)?;
            // The numerator is (1 - t)ⁿ times a polynomial, whose degree is that of the corner.
            let top = numerator(&leads, ring.degrees(), &[0], control)?.degree();
            let degree = top as u64 + 1 - ring.arity() as u64;
            match self.precision {
                Some(precision) if precision < degree => {}
                Some(_) => (self.precision, self.has_corner) = (Some(degree), true),
                None if self.tasks.is_empty() => {}
                None => {
                    let mut generators = self.elements();
                    for task in self.tasks.values().flatten() {
                        if let Task::Polynomial(f) = task {
                            generators.push(f.resized(ring));
                        }
                    }
                    *self = Self::new(&self.system.with_generators(&generators), Some(degree + 1))?;
                }
            }
        }
        self.searched = self.leads.len();
        Ok(())
    }

    /// Polynomials with the lowest forms of a standard basis. There are none if the precision that
    /// the run was given is too low.
    pub fn complete(&mut self, control: &Control) -> Result<Option<Vec<Polynomial>>> {
        while let Some((&level, tasks)) = self.tasks.first_key_value()
            && self.precision.is_none_or(|precision| level < precision)
        {
            match tasks.last() {
                Some(task) => self.step(level, task.clone(), control)?,
                None => {
                    self.tasks.pop_first();
                    self.search_corner(control)?;
                }
            }
        }
        self.search_corner(control)?;
        Ok((self.has_corner || self.precision.is_none()).then(|| self.elements()))
    }
}
