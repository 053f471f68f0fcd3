//! Runs the reads whose cost a client chooses: pages, searches and counts.

use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use futures_util::TryStreamExt;
use sea_orm::{DbErr, QueryResult, Statement, StreamTrait};
use tokio::sync::OwnedMutexGuard;

use super::meter::{Meter, Reach};
use crate::domain::error::Error;
use crate::shares::{Place, Shares};
use crate::store::dialect::values_in;

pub struct Listings {
    /// Half of the pool, which leaves connections for signing in and for `can`.
    places: Shares,
    /// The fastest read so far, in microseconds: the way to the database and back, which is no work.
    round_trip: AtomicU64,
}

impl Listings {
    pub fn new(readers: usize) -> Self {
        Self { places: Shares::new(readers.div_ceil(2), 2), round_trip: AtomicU64::new(u64::MAX) }
    }

    /// Waits for the request's turn and the caller's place.
    pub async fn admit(self: Arc<Self>, meter: Arc<Meter>, reach: Reach) -> Result<Listing, DbErr> {
        let (turn, room) = meter.begin_read(reach).await.map_err(refused)?;
        let place = self.places.take(meter.requester()).await;
        Ok(Listing { listings: self, meter, room, _held: (turn, place) })
    }

    fn work_in(&self, time: Duration) -> Duration {
        let micros = u64::try_from(time.as_micros()).unwrap_or(u64::MAX);
        Duration::from_micros(micros.saturating_sub(self.round_trip.fetch_min(micros, Relaxed)))
    }
}

/// Leave for one read.
pub struct Listing {
    listings: Arc<Listings>,
    meter: Arc<Meter>,
    /// How many values the request may still take.
    room: usize,
    _held: (OwnedMutexGuard<()>, Place),
}

impl Listing {
    /// Stops at the row that goes past the limit.
    pub async fn read(
        &self,
        from: &impl StreamTrait,
        statement: Statement,
    ) -> Result<Vec<QueryResult>, DbErr> {
        let (mut rows, mut values) = (Vec::new(), 0);
        let mut stream = pin!(from.stream_raw(statement).await?);
        let began = Instant::now();
        while values <= self.room
            && let Some(row) = stream.try_next().await?
        {
            values += values_in(&row);
            rows.push(row);
        }
        self.meter.end_read(values, self.listings.work_in(began.elapsed())).map_err(refused)?;
        Ok(rows)
    }
}

/// The client hears of it from the meter, which keeps the error whole.
pub fn refused(error: Error) -> DbErr {
    DbErr::Custom(error.message)
}
