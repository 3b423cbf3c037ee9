//! The only place that reads the time.
#![allow(clippy::disallowed_methods)]

use std::sync::LazyLock;
use std::time::{Duration, Instant, SystemTime};

#[inline]
pub(crate) fn now() -> Instant {
    Instant::now()
}

/// The time that has passed since a moment.
pub(crate) fn since(moment: Instant) -> Duration {
    now().saturating_duration_since(moment)
}

/// The time by the calendar.
pub(crate) fn date() -> SystemTime {
    SystemTime::now()
}

/// The time since the first call in this process.
pub(super) fn uptime() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(now);
    since(*START)
}
