//! Password hashing off the async threads, with a bound on the work and on the wait.

use std::sync::Arc;
use std::time::Duration;

use argon2::Block;
use parking_lot::Mutex;
use tokio::runtime::{Builder, Runtime};
use tokio::sync::Semaphore;

use super::password_hash::{Cost, PasswordHash};
use crate::domain::error::{Error, Result};
use crate::domain::sign_in::password::Password;

const MAX_THREADS: usize = 8;
/// A few seconds of work. Later arrivals are told to come back.
const MAX_WAITING: usize = 256;
/// The allocator returns memory to the system when a thread ends, if it has been free for a second.
/// So a thread outlives its last hash by that second and the one before [`Hasher::rest`].
const THREAD_LINGER: Duration = Duration::from_millis(2500);

pub struct Hasher {
    cost: Cost,
    threads: usize,
    /// Only its blocking threads are used. None once dropped.
    pool: Option<Runtime>,
    running: Arc<Semaphore>,
    admitted: Semaphore,
    /// Argon2's working memory, kept between hashes because faulting it in costs a third of one.
    spare_memory: Arc<Mutex<Vec<Vec<Block>>>>,
}

#[derive(Clone, Copy)]
pub enum Verdict {
    Wrong,
    Right,
    /// Right, but the stored hash should be replaced.
    Outdated,
}

impl Hasher {
    pub fn new(cost: Cost) -> Result<Self> {
        let threads = std::thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS);
        let pool = Builder::new_current_thread()
            .max_blocking_threads(threads)
            .thread_name("hasher")
            .thread_keep_alive(THREAD_LINGER)
            .on_thread_start(give_way)
            .build();
        Ok(Self {
            cost,
            threads,
            pool: Some(pool.map_err(Error::internal)?),
            running: Arc::new(Semaphore::new(threads)),
            admitted: Semaphore::new(threads + MAX_WAITING),
            spare_memory: Arc::default(),
        })
    }

    pub fn threads(&self) -> usize {
        self.threads
    }

    pub async fn hash(&self, password: Password) -> Result<PasswordHash> {
        let cost = self.cost;
        self.run(move |memory| PasswordHash::compute(password.expose(), cost, memory)).await?
    }

    /// Refuses a common password. Looking costs nearly as much as a hash, so it takes a turn here too.
    pub async fn uncommon(&self, field: &str, password: Password) -> Result<Password> {
        self.run(move |_| (!password.is_common()).then_some(password)).await?.ok_or_else(|| {
            Error::invalid(
                field,
                "This password is among the most common ones, which are guessed first. Choose another.",
            )
            .because("COMMON_PASSWORD")
        })
    }

    /// Does the same work whether or not there is a hash. Other systems hashed the bytes as they
    /// were typed, so those are tried too when they differ from the normal form.
    pub async fn verify(&self, hash: Option<PasswordHash>, typed: &str) -> Result<Verdict> {
        let Ok(normal) = Password::of_any_strength("password", typed) else { return Ok(Verdict::Wrong) };
        let (hash, typed, cost) = (hash.unwrap_or_else(PasswordHash::decoy), typed.to_owned(), self.cost);
        self.run(move |memory| {
            if hash.matches(normal.expose(), memory) {
                if hash.is_current(cost) { Verdict::Right } else { Verdict::Outdated }
            } else if typed != normal.expose() && hash.matches(&typed, memory) {
                Verdict::Outdated
            } else {
                Verdict::Wrong
            }
        })
        .await
    }

    /// Frees the working memory that no hash is using.
    pub fn rest(&self) {
        self.spare_memory.lock().clear();
    }

    async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(&mut Vec<Block>) -> T + Send + 'static,
    ) -> Result<T> {
        let _admitted = self
            .admitted
            .try_acquire()
            .map_err(|_| Error::rate_limited("The server is busy checking passwords.", 2))?;
        // The permit goes with the work, which runs on even if the caller gives up.
        let permit = self.running.clone().acquire_owned().await.map_err(Error::internal)?;
        let spare = self.spare_memory.clone();
        let pool = self.pool.as_ref().ok_or_else(Error::unavailable)?;
        let task = pool.spawn_blocking(move || {
            let mut memory = spare.lock().pop().unwrap_or_default();
            let result = work(&mut memory);
            spare.lock().push(memory);
            drop(permit);
            result
        });
        task.await.map_err(Error::internal)
    }
}

impl Drop for Hasher {
    fn drop(&mut self) {
        // A plain drop would block, which async code must not.
        self.pool.take().into_iter().for_each(Runtime::shutdown_background);
    }
}

/// Leaves this thread about a quarter of a core that requests also want, and all of an idle one.
/// Only Linux has a priority for each thread.
fn give_way() {
    #[cfg(target_os = "linux")]
    let _ = rustix::process::nice(5);
}
