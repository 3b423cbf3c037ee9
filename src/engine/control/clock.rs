//! The only place that reads the time.
#![allow(clippy::disallowed_methods)]

use std::sync::LazyLock;
use std::time::{Duration, SystemTime};

#[cfg(not(target_arch = "wasm32"))]
pub type Instant = std::time::Instant;
/// In a browser, a moment is the time since some earlier one.
#[cfg(target_arch = "wasm32")]
pub type Instant = Duration;

#[inline]
pub fn now() -> Instant {
    #[cfg(target_arch = "wasm32")]
    return super::host::time();
    #[cfg(not(target_arch = "wasm32"))]
    Instant::now()
}

/// The time that has passed since a moment.
pub fn since(moment: Instant) -> Duration {
    now().max(moment) - moment
}

/// The time by the calendar.
pub fn date() -> SystemTime {
    SystemTime::now()
}

/// The time since the first call in this process.
pub(super) fn uptime() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(now);
    since(*START)
}
