//! How the variables occur in the generators, and which ranking of them that suggests.

use super::gradings::{Grading, MOST_WEIGHT};
use crate::algebra::Row;
use crate::control::{Arrange, Control, Result};
use crate::groebner::system::System;

/// No variable is solved for in a module, so a sample of so many terms of each generator is enough.
const SAMPLED_TERMS: usize = 32;

/// One generator's use of one variable.
#[derive(Clone, Copy, Default)]
struct Use {
    /// The sum of the variable's exponents in all terms.
    exponents: u64,
    /// Whether the variable is a term by itself.
    is_term: bool,
}

pub(super) struct Occurrences<'a> {
    system: &'a System,
    /// For each generator, the variables that occur in it.
    uses: Vec<Vec<(usize, Use)>>,
    /// Pairs of a variable x and the number of a generator c·x - f, with f free of x and not linear.
    /// No such x occurs in the generator of a later pair.
    solved: Vec<(usize, usize)>,
}

impl<'a> Occurrences<'a> {
    pub fn new(system: &'a System, control: &Control) -> Result<Self> {
        let mut uses = Vec::new();
        for f in &system.generators {
            let mut of_f = vec![Use::default(); system.ring.arity()];
            let stride = if system.rank() > 1 { 1 + f.len() / SAMPLED_TERMS } else { 1 };
            for m in f.packed().step_by(stride) {
                let degree: u64 = f.packing().exponents(m).map(u64::from).sum();
                control.check()?;
                for (of_x, e) in of_f.iter_mut().zip(f.packing().exponents(m)) {
                    of_x.exponents += u64::from(e) * stride as u64;
                    of_x.is_term |= e == 1 && degree == 1;
                }
            }
            uses.push(
                of_f.into_iter().enumerate().filter(|(_, of_x)| of_x.exponents > 0).collect(),
            );
        }
        let mut occurrences = Self { system, uses, solved: Vec::new() };
        if system.rank() == 1 {
            occurrences.solve(control)?;
        }
        Ok(occurrences)
    }

    /// The variables for which a generator can be solved.
    fn linear_variables(&self, generator: usize) -> impl Iterator<Item = usize> {
        let uses = self.uses[generator].iter();
        uses.filter(|(_, of_x)| of_x.is_term && of_x.exponents == 1).map(|&(x, _)| x)
    }

    /// Takes generators one by one, each with a variable that is in none of those that are left.
    /// Where there is no such generator, one is left unsolved.
    fn solve(&mut self, control: &Control) -> Result<()> {
        let is_solvable = |&i: &usize| {
            self.linear_variables(i).next().is_some()
                && self.system.generators[i].top_weight(&Row::Degree) > Some(1)
        };
        let mut left = Vec::from_iter((0..self.uses.len()).filter(is_solvable));
        let mut counts = vec![0; self.system.ring.arity()];
        left.iter().flat_map(|&i| &self.uses[i]).for_each(|&(x, _)| counts[x] += 1);
        while !left.is_empty() {
            control.check()?;
            let sole = |(place, &i): (usize, &usize)| {
                self.linear_variables(i).find(|&x| counts[x] == 1).map(|x| (place, x))
            };
            let found = left.iter().enumerate().find_map(sole);
            let i = left.remove(found.map_or(0, |(place, _)| place));
            self.solved.extend(found.map(|(_, x)| (x, i)));
            self.uses[i].iter().for_each(|&(x, _)| counts[x] -= 1);
        }
        Ok(())
    }

    /// The given grading, but each solved variable is at least as heavy as its generator. If those
    /// variables also rank first they are the leads, and reducing by them is substitution.
    pub fn substituting_grading(&self) -> Grading {
        let mut grading = Grading::given(self.system);
        for &(x, i) in self.solved.iter().rev() {
            let row = Row::weights(grading.degrees.clone(), Vec::new());
            let top = self.system.generators[i].top_weight(&row);
            if let Some(top) = top.filter(|&top| top <= MOST_WEIGHT.into()) {
                grading.degrees[x] = top as u64;
            }
        }
        grading
    }

    pub fn is_solved(&self, variable: usize) -> bool {
        self.solved.iter().any(|&(x, _)| x == variable)
    }

    /// The variables that some generator has.
    pub fn occurring(&self) -> Vec<usize> {
        let mut occurs = vec![false; self.system.ring.arity()];
        self.uses.iter().flatten().for_each(|&(x, _)| occurs[x] = true);
        (0..occurs.len()).filter(|&x| occurs[x]).collect()
    }

    /// The variables as declared.
    pub fn declared(&self) -> Vec<usize> {
        (0..self.system.ring.arity()).collect()
    }

    /// The ranking with the solved variables moved to its front.
    pub fn solved_first(&self, mut ranking: Vec<usize>) -> Vec<usize> {
        let mut places = vec![usize::MAX; ranking.len()];
        self.solved.iter().enumerate().for_each(|(place, &(x, _))| places[x] = place);
        ranking.arrange_by_key(|&x| places[x]);
        ranking
    }

    /// The variables that occur least come first, so that the leads tend to be coprime (Boege,
    /// Gebauer and Kredel, "Some examples for solving systems of algebraic equations by calculating
    /// Groebner bases", 1986). If the declared ranking is nearly so, it stays.
    pub fn rare_first(&self) -> Vec<usize> {
        let mut ranking = self.declared();
        let mut loads = vec![0; ranking.len()];
        self.uses.iter().flatten().for_each(|&(x, of_x)| loads[x] += of_x.exponents);
        let mut heaviest = 0;
        let is_misplaced = |&load: &u64| {
            heaviest = heaviest.max(load);
            load > 0 && 2 * heaviest >= 3 * load
        };
        if loads.iter().any(is_misplaced) {
            ranking.arrange_by_key(|&x| loads[x]);
        }
        ranking
    }
}
