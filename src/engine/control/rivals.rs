//! The scheduler of rival algorithms.
//!
//! Often one of several routes to a result is far quicker than the others, and nothing tells
//! beforehand which. So rivals take turns with a main route. Their slices of time grow
//! geometrically: a quick rival wins early, and a hopeless one costs only its share of the time,
//! even if it starts afresh in each turn.
//!
//! An error of the main route ends the race. A rival that passes a limit on sizes or on memory only
//! drops out, since the main route may well stay within the limits.
//!
//! Time is read from [`Control::elapsed`], which in a seeded run is counted work.

use super::{Control, Error, Result};
use std::time::Duration;

/// A slice grows to a year only if every route keeps giving up early, for lack of memory. The main
/// route then goes on alone, with all of the memory.
const LONGEST_SLICE: Duration = Duration::from_secs(365 * 24 * 3600);

/// A route that runs only in the turns that it is given.
pub(crate) struct Rival<R> {
    /// The state of the route. It is freed when the rival drops out.
    pub route: Option<R>,
    spent: Duration,
}

impl<R> Rival<R> {
    pub fn new(route: Option<R>) -> Self {
        Self { route, spent: Duration::ZERO }
    }

    /// Lets the route run until it has a result, or has had the time `total` in all its turns.
    pub fn run_up_to<T>(
        &mut self,
        total: Duration,
        run: impl FnOnce(&mut R, &Control) -> Result<T>,
        control: &Control,
    ) -> Result<Option<T>> {
        let Some(route) = self.route.as_mut().filter(|_| total > self.spent) else {
            return Ok(None);
        };
        let start = control.elapsed();
        let outcome = control.try_within_time(total - self.spent, |control| run(route, control));
        self.spent += control.elapsed() - start;
        if let Err(Error::TooLarge(_) | Error::MemoryLimit(_)) = outcome {
            self.route = None;
            return Ok(None);
        }
        outcome
    }
}

/// How a [`Race`] shares out the time.
#[derive(Clone, Copy)]
pub(crate) struct Schedule {
    /// The time of the main route before the first turn of the rivals.
    pub head_start: Duration,
    /// The time of each rival in its first turn.
    pub first_slice: Duration,
    /// The factor by which the slices grow from turn to turn.
    pub growth: u32,
    /// Before each later turn, the main route runs this many times as long as that turn's slice.
    pub main_share: u32,
}

/// A route is called once in each turn. It may keep its progress or start afresh.
type Route<'a, T> = Box<dyn FnMut(&Control) -> Result<T> + Send + 'a>;

/// The rivals of a main route, all after a result of type `T`.
pub(crate) struct Race<'a, T> {
    schedule: Schedule,
    rivals: Vec<Rival<Route<'a, T>>>,
    /// The time of each rival in the next turn.
    slice: Duration,
    /// The reading of [`Control::elapsed`] at which the next turn is due.
    due: Duration,
    /// Whether a turn that comes late is longer.
    catches_up: bool,
}

impl<'a, T> Race<'a, T> {
    pub fn new(schedule: Schedule, control: &Control) -> Self {
        let due = control.elapsed() + schedule.head_start;
        Self { schedule, rivals: Vec::new(), slice: schedule.first_slice, due, catches_up: false }
    }

    /// The rivals get their share also of the time by which a step of the main route delays a turn.
    pub fn catching_up(self) -> Self {
        Self { catches_up: true, ..self }
    }

    pub fn enter(&mut self, route: impl FnMut(&Control) -> Result<T> + Send + 'a) {
        self.rivals.push(Rival::new(Some(Box::new(route))));
    }

    pub fn has_rivals(&self) -> bool {
        !self.rivals.is_empty()
    }

    /// Gives the rivals their turn if it is due, and returns the result of one that wins. A main
    /// route that works in steps calls this between them.
    pub fn poll(&mut self, control: &Control) -> Result<Option<T>> {
        let is_due = self.has_rivals() && control.elapsed() >= self.due;
        if is_due { self.take_turn(control) } else { Ok(None) }
    }

    /// Runs the whole race for a main route that has no steps. That route is stopped whenever a
    /// turn is due, and is called again after the turn.
    pub fn against(
        mut self,
        main: &mut dyn FnMut(&Control) -> Result<T>,
        control: &Control,
    ) -> Result<T> {
        while self.has_rivals() {
            let time = self.due.saturating_sub(control.elapsed());
            if let Some(result) = control.try_within_time(time, &mut *main)? {
                return Ok(result);
            }
            if let Some(result) = self.take_turn(control)? {
                return Ok(result);
            }
        }
        main(control)
    }

    fn take_turn(&mut self, control: &Control) -> Result<Option<T>> {
        if self.catches_up {
            self.slice += control.elapsed().saturating_sub(self.due) / self.schedule.main_share;
        }
        for rival in &mut self.rivals {
            let total = rival.spent + self.slice;
            if let Some(result) = rival.run_up_to(total, |route, turn| route(turn), control)? {
                return Ok(Some(result));
            }
        }
        self.slice *= self.schedule.growth;
        self.due = control.elapsed() + self.slice * self.schedule.main_share;
        self.rivals.retain(|rival| rival.route.is_some() && self.slice < LONGEST_SLICE);
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Settings;

    const TICK: Duration = Duration::from_millis(1);

    /// The main route gets 4, 8, 16, … ticks, and a rival 1, 2, 4, ….
    fn race<'a, T>(memory_limit: usize) -> (Race<'a, T>, Control) {
        let control = Control::new(Settings { seed: Some(0), memory_limit, ..Settings::default() });
        let schedule =
            Schedule { head_start: 4 * TICK, first_slice: TICK, growth: 2, main_share: 4 };
        (Race::new(schedule, &control), control)
    }

    fn work(ticks: u32, control: &Control) -> Result<()> {
        (0..ticks).try_for_each(|_| {
            control.tally(TICK.as_nanos() as usize);
            control.check()
        })
    }

    /// A route that starts afresh in each turn.
    fn route(name: &'static str, ticks: u32) -> impl FnMut(&Control) -> Result<&'static str> {
        move |control| work(ticks, control).map(|()| name)
    }

    #[test]
    fn the_quicker_route_wins_after_slices_that_grow() {
        let outcome = |main, rival| {
            let (mut race, control) = race(usize::MAX);
            race.enter(route("rival", rival));
            let winner = race.against(&mut route("main", main), &control).unwrap();
            (winner, control.elapsed().as_millis())
        };
        assert_eq!(outcome(3, 0), ("main", 3));
        assert_eq!(outcome(1000, 3), ("rival", 4 + 1 + 8 + 2 + 16 + 3));
        assert_eq!(outcome(20, 1000), ("main", 4 + 1 + 8 + 2 + 16 + 4 + 20));
    }

    #[test]
    fn a_polled_rival_gets_its_share_of_the_time() {
        let (mut race, control) = race(usize::MAX);
        race.enter(route("rival", 1000));
        for _ in 0..4 + 8 + 16 + 32 {
            work(1, &control).unwrap();
            assert_eq!(race.poll(&control), Ok(None));
        }
        assert_eq!(control.elapsed().as_millis(), 60 + 60 / 4);
    }

    #[test]
    fn only_a_rival_may_pass_a_limit() {
        let large = Error::too_large("the number", 1);
        let outcome = |rival: Error, main: Result<()>| {
            let (mut race, control) = race(usize::MAX);
            race.enter(move |_| Err(rival.clone()));
            let outcome = race.against(&mut |turn| work(50, turn).and(main.clone()), &control);
            (outcome, control.elapsed().as_millis())
        };
        assert_eq!(outcome(large.clone(), Ok(())), (Ok(()), 4 + 50));
        assert_eq!(outcome(Error::MemoryLimit(1), Ok(())), (Ok(()), 4 + 50));
        assert_eq!(outcome(large.clone(), Err(large.clone())).0, Err(large));
        assert_eq!(outcome(Error::Interrupted, Ok(())), (Err(Error::Interrupted), 4));
    }

    #[test]
    fn routes_that_all_lack_memory_end_with_the_limit() {
        let (mut race, control) = race(1000);
        race.enter(|turn| turn.reserve(2000));
        let outcome = race.against(&mut |turn| turn.reserve(2000), &control);
        assert_eq!(outcome, Err(Error::MemoryLimit(1000)));
    }
}
