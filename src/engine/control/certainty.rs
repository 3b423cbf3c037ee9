//! How sure a result is.
//!
//! A step that rests on chance makes a [`Claim`], which keeps what is needed to prove it later.
//! Each [`Control`] has a ledger of the claims that its computation has made or used. A value that
//! outlives its computation is stored as [`Known`], and the only way to get it back writes its
//! claims into the reader's ledger. So an operation takes no care of certainty, and cannot forget it.

use super::{Control, Error, Result, Settings, lock};
use std::any::Any;
use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, Weak};

/// The bytes of evidence that open claims may hold. A loop that keeps one number from each of
/// many large bases must not keep the bases.
const EVIDENCE_BYTES: usize = 256 << 20;

/// What stands in for a proof. `docs/certainty.md` gives the bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grounds {
    /// A large integer passed the Miller–Rabin test at random bases.
    PrimalityTest,
    /// A formula in algebraic numbers was seen at random points to be symmetric in some of them.
    Symmetry,
    /// Over GF(p), rows were left out because random linear forms vanished on them.
    RandomRows,
    /// Lifted to QQ, and confirmed at a fresh prime.
    FreshPrime,
    /// Interpolated in the parameters, and confirmed at fresh points.
    FreshPoint,
    /// Two algebraic numbers agreed to many digits. Only a saved session of version 1 has such steps.
    Digits,
}

/// What a claim says. It is a closure, or data that can be saved with a session.
pub trait Statement: Any + Send + Sync {
    /// Decides the statement with no step left to chance.
    fn holds(&self, control: &Control) -> Result<bool>;
}

impl<F: Fn(&Control) -> Result<bool> + Send + Sync + 'static> Statement for F {
    fn holds(&self, control: &Control) -> Result<bool> {
        self(control)
    }
}

#[derive(Clone)]
pub enum State {
    Open(Arc<dyn Statement>),
    /// The claim is open, and cannot be decided for this reason.
    Undecidable(&'static str),
    Proven,
    Refuted,
}

/// The statement that one result is right.
pub struct Claim {
    /// A claim can rest only on those with lower numbers.
    number: u64,
    pub subject: String,
    pub grounds: Grounds,
    state: Mutex<State>,
}

impl Claim {
    /// `proof` holds about `bytes` of evidence.
    pub fn new(
        subject: String,
        grounds: Grounds,
        bytes: usize,
        proof: impl Fn(&Control) -> Result<bool> + Send + Sync + 'static,
    ) -> Arc<Self> {
        Self::stating(subject, grounds, bytes, proof)
    }

    pub fn stating(
        subject: String,
        grounds: Grounds,
        bytes: usize,
        statement: impl Statement,
    ) -> Arc<Self> {
        let claim = Self::with_state(subject, grounds, State::Open(Arc::new(statement)));
        keep_evidence(&claim, bytes);
        claim
    }

    pub fn undecidable(subject: String, grounds: Grounds, reason: &'static str) -> Arc<Self> {
        Self::with_state(subject, grounds, State::Undecidable(reason))
    }

    /// The evidence of this claim is not counted, and so is kept until the claim is decided.
    pub fn with_state(subject: String, grounds: Grounds, state: State) -> Arc<Self> {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        let number = COUNT.fetch_add(1, Relaxed);
        Arc::new(Self { number, subject, grounds, state: state.into() })
    }

    /// Claims are numbered in the order in which they were made.
    pub fn number(&self) -> u64 {
        self.number
    }

    pub fn state(&self) -> State {
        lock(&self.state).clone()
    }

    fn is_proven(&self) -> bool {
        matches!(*lock(&self.state), State::Proven)
    }

    fn is_refuted(&self) -> bool {
        matches!(*lock(&self.state), State::Refuted)
    }

    fn prove(&self, control: &Control) -> Result<()> {
        if let State::Open(statement) = self.state() {
            let holds =
                *control.certifying().apart(|control| statement.holds(control))?.get(control)?;
            *lock(&self.state) = if holds { State::Proven } else { State::Refuted };
        }
        let subject = &self.subject;
        Err(match self.state() {
            State::Proven => return Ok(()),
            State::Undecidable(reason) => {
                Error::invalid(format!("cannot prove {subject}: {reason}"))
            }
            State::Open(_) | State::Refuted => {
                Error::invalid(format!("this rests on {subject}, which has turned out to be wrong"))
                    .with_hint("compute it again after settings(certify=true)")
            }
        })
    }
}

/// Notes the evidence of a new claim, and frees that of the oldest ones if there is too much.
fn keep_evidence(claim: &Arc<Claim>, bytes: usize) {
    static KEPT: Mutex<VecDeque<(Weak<Claim>, usize)>> = Mutex::new(VecDeque::new());
    let mut kept = lock(&KEPT);
    kept.retain(|(older, _)| older.upgrade().is_some_and(|older| !older.is_proven()));
    let mut held: usize = kept.iter().map(|(_, bytes)| bytes).sum();
    while held > EVIDENCE_BYTES
        && let Some((oldest, bytes)) = kept.pop_front()
    {
        held -= bytes;
        if let Some(oldest) = oldest.upgrade().filter(|oldest| !oldest.is_refuted()) {
            *lock(&oldest.state) = State::Undecidable(
                "its data are no longer kept, so compute it again after settings(certify=true)",
            );
        }
    }
    kept.push_back((Arc::downgrade(claim), bytes));
}

/// What something rests on. Mostly that is nothing, and then a copy costs nothing.
#[derive(Clone, Default)]
pub struct Claims(Option<Arc<Assumptions>>);

struct Assumptions {
    /// The claims ascend by number.
    list: Vec<Arc<Claim>>,
    /// The parameters that were taken to have no special values. That is no step of chance.
    generic: Vec<String>,
}

impl Claims {
    pub fn new(mut list: Vec<Arc<Claim>>, generic: Vec<String>) -> Self {
        list.sort_by_key(|claim| claim.number);
        list.dedup_by_key(|claim| claim.number);
        let is_empty = list.is_empty() && generic.is_empty();
        Self((!is_empty).then(|| Arc::new(Assumptions { list, generic })))
    }

    /// Whether there is no claim, not even a proven one, and no generic parameter.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    fn all(&self) -> &[Arc<Claim>] {
        self.0.as_ref().map_or(&[], |assumptions| &assumptions.list)
    }

    pub fn generic_parameters(&self) -> &[String] {
        self.0.as_ref().map_or(&[], |assumptions| &assumptions.generic)
    }

    fn include_generic(&mut self, names: &[String]) {
        let known = self.generic_parameters();
        let mut new = names.iter().filter(|name| !known.contains(name)).peekable();
        if new.peek().is_some() {
            *self = Self::new(self.all().to_vec(), known.iter().chain(new).cloned().collect());
        }
    }

    /// The claims that have not been proven since they were made.
    pub fn open(&self) -> impl Iterator<Item = &Claim> {
        self.all().iter().map(Arc::as_ref).filter(|claim| !claim.is_proven())
    }

    /// The grounds that a display names; there are none if all is proven.
    pub fn grounds(&self) -> Option<Grounds> {
        self.open().map(|claim| claim.grounds).max()
    }

    /// Forms the union. Where one list holds the other it is shared, so that a loop does not copy
    /// the list at each turn.
    fn include(&mut self, other: &Self) {
        if self.is_empty() {
            return self.clone_from(other);
        }
        self.include_generic(other.generic_parameters());
        let (present, others) = (self.all(), other.all());
        if others.is_empty() || std::ptr::eq(present, others) {
            return;
        }
        let union = Self::new([present, others].concat(), self.generic_parameters().to_vec());
        let count = union.all().len();
        if count == others.len() && union.generic_parameters() == other.generic_parameters() {
            self.clone_from(other);
        } else if count > present.len() {
            *self = union;
        }
    }
}

impl std::fmt::Debug for Claims {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_list().entries(self.open().map(|claim| &claim.subject)).finish()
    }
}

/// A value with the claims that it rests on.
#[derive(Clone, Debug)]
pub struct Known<T> {
    value: T,
    claims: Claims,
}

impl<T> Known<T> {
    pub fn new(value: T, claims: Claims) -> Self {
        Self { value, claims }
    }

    /// The value, on which the caller's result now rests.
    #[inline]
    pub fn get(&self, control: &Control) -> Result<&T> {
        control.rely_on(&self.claims).map(|()| &self.value)
    }

    #[inline]
    pub fn take(self, control: &Control) -> Result<T> {
        control.rely_on(&self.claims).map(|()| self.value)
    }

    /// A look at the value from which no result follows, as for a hint or the key of a cache.
    pub fn peek(&self) -> &T {
        &self.value
    }

    pub fn claims(&self) -> &Claims {
        &self.claims
    }

    pub fn is_proven(&self) -> bool {
        self.claims.grounds().is_none()
    }

    /// Whether [`Self::get`] can succeed. A cache computes anew what cannot be used.
    pub fn is_usable(&self, control: &Control) -> bool {
        self.claims.open().all(|claim| match claim.state() {
            State::Open(_) | State::Proven => true,
            State::Undecidable(_) => !control.settings.certify,
            State::Refuted => false,
        })
    }

    pub fn also_rest_on(&mut self, claims: &Claims) {
        self.claims.include(claims);
    }
}

/// The claims that a computation has made or used so far.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ledger(Arc<Entries>);

#[derive(Debug, Default)]
struct Entries {
    claims: Mutex<Claims>,
    /// Whether there are any claims, so that an empty ledger is read without its lock.
    is_used: AtomicBool,
}

impl Ledger {
    #[inline]
    fn is_used(&self) -> bool {
        self.0.is_used.load(Relaxed)
    }

    #[inline(never)]
    fn edit<T>(&self, change: impl FnOnce(&mut Claims) -> T) -> T {
        let mut claims = lock(&self.0.claims);
        let outcome = change(&mut claims);
        self.0.is_used.store(!claims.is_empty(), Relaxed);
        outcome
    }
}

impl Control {
    /// The same handle, under which every claim is proven before it is used.
    pub fn certifying(&self) -> Self {
        Self { settings: Settings { certify: true, ..self.settings }, ..self.clone() }
    }

    #[inline]
    pub fn claims(&self) -> Claims {
        if self.ledger.is_used() { self.ledger.edit(|claims| claims.clone()) } else { Claims(None) }
    }

    pub fn assume(&self, claim: Arc<Claim>) -> Result<()> {
        self.rely_on(&Claims::new(vec![claim], Vec::new()))
    }

    /// Notes that the result holds only for general values of these parameters.
    pub fn assume_generic(&self, parameters: &[String]) {
        self.ledger.edit(|claims| claims.include_generic(parameters));
    }

    #[inline]
    pub fn rely_on(&self, claims: &Claims) -> Result<()> {
        if claims.is_empty() { Ok(()) } else { self.enter(claims) }
    }

    fn enter(&self, claims: &Claims) -> Result<()> {
        if self.settings.certify {
            self.assume_generic(claims.generic_parameters());
            claims.open().try_for_each(|claim| claim.prove(self))
        } else {
            self.ledger.edit(|entered| entered.include(claims));
            Ok(())
        }
    }

    /// Runs a job whose result speaks of all values of the parameters, and so is not generic.
    pub fn for_all_parameters<T>(&self, job: impl FnOnce(&Self) -> Result<T>) -> Result<T> {
        let mut result = self.apart(job)?;
        result.claims = Claims::new(result.claims.all().to_vec(), Vec::new());
        result.take(self)
    }

    /// A value that rests on all that this computation has used so far.
    #[inline]
    pub fn known<T>(&self, value: T) -> Known<T> {
        Known { value, claims: self.claims() }
    }

    /// Runs a job with a ledger of its own.
    pub fn apart<T, E>(
        &self,
        job: impl FnOnce(&Self) -> std::result::Result<T, E>,
    ) -> std::result::Result<Known<T>, E> {
        let control = Self { ledger: Ledger::default(), ..self.clone() };
        job(&control).map(|value| control.known(value))
    }

    /// Exchanges what the ledger holds, for a caller that cannot use [`Self::apart`] since it holds
    /// its handle. No clone of the handle may be at work meanwhile.
    #[inline]
    pub fn swap_claims(&self, claims: Claims) -> Claims {
        if claims.is_empty() && !self.ledger.is_used() {
            return claims;
        }
        self.ledger.edit(|entered| std::mem::replace(entered, claims))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assumed(holds: bool, bytes: usize) -> Known<()> {
        let claim = Claim::new("a guess".into(), Grounds::FreshPrime, bytes, move |_| Ok(holds));
        Control::default().apart(|control| control.assume(claim)).unwrap()
    }

    /// One test, since the evidence of all claims is counted together.
    #[test]
    fn claims_are_inherited_proven_refuted_and_given_up() {
        let control = Control::default();
        let (right, wrong) = (assumed(true, 0), assumed(false, 0));
        let derived = control.apart(|control| right.get(control).copied()).unwrap();
        assert!(!derived.is_proven() && control.claims().grounds().is_none());

        derived.get(&control.certifying()).unwrap();
        assert!(derived.is_proven() && right.is_proven());

        let refusal = wrong.get(&control.certifying()).unwrap_err().to_string();
        assert!(refusal.contains("turned out to be wrong"), "{refusal}");
        assert!(!wrong.is_proven() && !wrong.is_usable(&control));

        let (large, later) = (assumed(true, EVIDENCE_BYTES + 1), assumed(true, 0));
        let refusal = large.get(&control.certifying()).unwrap_err().to_string();
        assert!(refusal.contains("no longer kept"), "{refusal}");
        assert!(large.is_usable(&control) && !large.is_usable(&control.certifying()));
        later.get(&control.certifying()).unwrap();
    }
}
