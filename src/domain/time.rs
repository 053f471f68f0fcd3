//! Instants, and the clock that they come from.

use std::fmt;
use std::ops::{Add, Sub};
use std::sync::Arc;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use chrono::{DateTime, Datelike, SecondsFormat};

/// Replicas' clocks may differ by this much. A stamp that lies further ahead came from a clock that was
/// fast, and must not hold anything up until the right time reaches it.
pub const CLOCK_SKEW: Duration = Duration::from_secs(60);

/// Microseconds since the Unix epoch, which every database stores exactly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(pub i64);

impl Time {
    pub fn parse(rfc3339: &str) -> Option<Self> {
        let micros = DateTime::parse_from_rfc3339(rfc3339).ok()?.timestamp_micros();
        // The year as it will be shown, which a leap second may have moved.
        (0..=9999).contains(&DateTime::from_timestamp_micros(micros)?.year()).then_some(Self(micros))
    }

    pub fn seconds(self) -> i64 {
        self.0.div_euclid(1_000_000)
    }
}

pub const fn days(count: u32) -> Duration {
    Duration::from_secs(count as u64 * 86_400)
}

fn micros(duration: Duration) -> i64 {
    i64::try_from(duration.as_micros()).unwrap_or(i64::MAX)
}

impl Add<Duration> for Time {
    type Output = Self;

    fn add(self, duration: Duration) -> Self {
        Self(self.0.saturating_add(micros(duration)))
    }
}

impl Sub<Duration> for Time {
    type Output = Self;

    fn sub(self, duration: Duration) -> Self {
        Self(self.0.saturating_sub(micros(duration)))
    }
}

impl fmt::Display for Time {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let instant = DateTime::from_timestamp_micros(self.0).unwrap_or_default();
        formatter.write_str(&instant.to_rfc3339_opts(SecondsFormat::AutoSi, true))
    }
}

#[derive(Clone)]
pub struct Clock(pub Arc<dyn Fn() -> SystemTime + Send + Sync>);

impl Clock {
    pub fn now(&self) -> Time {
        Time(micros((self.0)().duration_since(UNIX_EPOCH).unwrap_or_default()))
    }
}

impl Default for Clock {
    fn default() -> Self {
        Self(Arc::new(SystemTime::now))
    }
}
