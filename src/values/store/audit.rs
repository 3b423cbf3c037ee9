//! Whether the bases in a file are what they are said to be.
//!
//! Later computations rely on a basis being a Gröbner basis of its module. Deciding that can cost as
//! much as finding the basis did, so the checks of one file share a bounded time. A basis is refused
//! only if a check has shown it to be wrong.

use engine::algebra::{Polynomial, Ring};
use engine::control::{Control, Error, Known, Result, State, Statement};
use engine::groebner::{self, IsBasis, PRIME_BITS, System, Wanted, monomials, random_modulus};
use engine::ideal::{Basis, Submodule, relations_in_order};
use std::any::Any;
use std::time::Duration;

/// The time for the checks of one file. Each check may take half of what is left.
const TIME_FOR_FILE: Duration = Duration::from_millis(200);
/// A check may always take this long, so that large bases leave no small one unchecked.
const LEAST_TIME: Duration = Duration::from_millis(2);

pub(super) struct Audit {
    /// `None` if nothing is to be checked.
    time_left: Option<Duration>,
}

/// Buchberger's criterion, and the division of the generators. Over QQ both are done modulo a prime.
/// The elements are monic, so no prime can make a right basis fail.
fn passes_criterion(system: &System, elements: &[Polynomial], control: &Control) -> Result<bool> {
    if !system.ring.field().reduces_modulo_primes() {
        return groebner::is_basis_above(system, elements, control);
    }
    let candidate = system.with_generators(elements);
    let mut random = control.random();
    loop {
        control.check()?;
        let p = random_modulus(PRIME_BITS, &mut random);
        if let Some((system, candidate)) = system.modulo(p).zip(candidate.modulo(p)) {
            return groebner::is_basis_above(&system, &candidate.generators, control);
        }
    }
}

/// Over a quotient ring, the elements that are shown are those whose leads no relation has.
fn shows_right_elements(basis: &Basis, control: &Control) -> Result<bool> {
    let rank = basis.rank().unwrap_or(1);
    let hidden = monomials::leads(&relations_in_order(&basis.ring, basis.order(), rank, control)?);
    let shown = basis.in_cover.iter().map(Polynomial::lm).filter(|lead| !hidden.contains(lead));
    Ok(shown.eq(basis.elements.iter().map(Polynomial::lm)))
}

/// Whether a basis rests on the claim that it is the basis of this system. It then counts as proven
/// only after it has been computed again.
fn is_claimed_for(system: &System, basis: &Known<Basis>) -> bool {
    basis.claims().open().any(|claim| {
        let State::Open(statement) = claim.state() else { return false };
        (&*statement as &dyn Any).downcast_ref::<IsBasis>().is_some_and(|claimed| {
            claimed.system.ring == system.ring
                && claimed.wanted.without_variables.is_empty()
                && claimed.wanted.from_position == 0
                && Polynomial::have_same_terms(&claimed.system.generators, &system.generators)
                && Polynomial::have_same_terms(&claimed.elements, &basis.peek().in_cover)
        })
    })
}

impl Audit {
    pub fn of_unknown_file() -> Self {
        Self { time_left: Some(TIME_FOR_FILE) }
    }

    /// For bytes that this session has just written.
    pub fn waived() -> Self {
        Self { time_left: None }
    }

    /// The outcome of a check, unless it needs more time or memory than it may have.
    fn verdict(
        &mut self,
        check: impl FnOnce(&Control) -> Result<bool>,
        control: &Control,
    ) -> Result<Option<bool>> {
        let Some(left) = &mut self.time_left else { return Ok(None) };
        let start = control.elapsed();
        // No loaded value rests on the steps of chance that a check takes.
        let outcome = control.try_within_time(LEAST_TIME.max(*left / 2), |control| {
            Ok(*control.apart(check)?.peek())
        });
        *left = left.saturating_sub(control.elapsed() - start);
        match outcome {
            Err(Error::TooLarge(_) | Error::MemoryLimit(_)) => Ok(None),
            outcome => outcome,
        }
    }

    fn fails(
        &mut self,
        check: impl FnOnce(&Control) -> Result<bool>,
        control: &Control,
    ) -> Result<bool> {
        Ok(self.verdict(check, control)? == Some(false))
    }

    fn refutes_flags(&mut self, basis: &Basis, control: &Control) -> Result<bool> {
        let check = |control: &Control| shows_right_elements(basis, control);
        Ok(basis.ring.is_quotient() && self.fails(check, control)?)
    }

    /// Whether the relations of a quotient of `cover` turn out to be no Gröbner basis.
    pub fn refutes_relations(
        &mut self,
        cover: &Ring,
        relations: &[Polynomial],
        control: &Control,
    ) -> Result<bool> {
        let system = System::ideal(cover, &[]);
        self.fails(|control| passes_criterion(&system, relations, control), control)
    }

    /// Whether a basis turns out to be no Gröbner basis in its ring. A truncated one need not be.
    pub fn refutes_basis(&mut self, basis: &Basis, control: &Control) -> Result<bool> {
        let check = |control: &Control| {
            let shifts = basis.shifts.as_deref().unwrap_or(&[0]);
            let relations = Vec::from_iter(basis.ring.relations_in_rank(shifts.len()));
            let system = System::shifted(&basis.ordered, shifts, &relations);
            passes_criterion(&system, &basis.in_cover, control)
        };
        Ok(basis.truncated_at.is_none() && self.fails(check, control)?
            || self.refutes_flags(basis, control)?)
    }

    /// Whether a basis turns out not to be that of this module. Only computing it again shows that
    /// it generates no more than the module. Where that takes too long, the rest is still checked.
    pub fn refutes_basis_of(
        &mut self,
        module: &Submodule,
        known: &Known<Basis>,
        control: &Control,
    ) -> Result<bool> {
        if self.time_left.is_none() {
            return Ok(false);
        }
        let basis = known.peek();
        let system = module.system(basis.order());
        if is_claimed_for(&system, known) {
            return self.refutes_basis(basis, control);
        }
        let by_computing = |control: &Control| {
            let elements = basis.in_cover.to_vec();
            IsBasis { system: system.clone(), wanted: Wanted::default(), elements }.holds(control)
        };
        let by_criterion = |control: &Control| passes_criterion(&system, &basis.in_cover, control);
        let is_wrong = match self.verdict(by_computing, control)? {
            Some(holds) => !holds,
            None => self.fails(by_criterion, control)?,
        };
        Ok(is_wrong || self.refutes_flags(basis, control)?)
    }
}
