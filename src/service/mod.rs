//! The operations. Each is a function in its subject's module, with its rule declared above it. It checks that rule
//! itself, whoever calls it: GraphQL, a route or a command.

// The subjects, which are the same in `domain`, `service` and `graphql::api`.
pub mod access;
pub mod accounts;
pub mod audit;
pub mod sign_in;
pub mod transfer;

// What they share.
pub mod authority;
mod begin;
pub mod callers;
pub mod demo;
pub mod first_start;
pub mod jobs;
pub mod key_rotation;
pub mod live;
mod mail_requests;
mod newcomers;
mod operation;
pub mod post;
mod sealed;
#[cfg(test)]
mod tests;
mod throttle;
mod tickets;
mod transaction;
pub mod upkeep;
mod user_rules;
mod watch;
mod write_queue;

use std::collections::HashSet;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use ipnet::IpNet;
use parking_lot::Mutex;
use tokio::sync::Semaphore;
use tokio_util::task::TaskTracker;

use self::authority::Authority;
use crate::crypto::hasher::Hasher;
use crate::crypto::password_hash::Cost;
use crate::crypto::signing_key::SigningKey;
use crate::domain::Id;
use crate::domain::access::catalog::Catalog;
use crate::domain::address::OwnAddress;
use crate::domain::error::Result;
use crate::domain::sign_in::credential::SessionLifetime;
use crate::domain::sign_in::passkey::RelyingParty;
use crate::domain::time::{Clock, Time};
use crate::mail::Mailer;
use crate::metrics::Metrics;
use crate::providers::Providers;
use crate::store::Store;
pub use crate::store::connection::meter::Meter;
use crate::webhooks::Courier;

/// The settings that operations depend on.
pub struct Options {
    pub sessions: SessionLifetime,
    pub audit_retention: Option<Duration>,
    pub links: post::Links,
    pub mailer: Option<Arc<Mailer>>,
    /// None where passkeys cannot work, and for commands.
    pub relying_party: Option<RelyingParty>,
    pub address: OwnAddress,
    pub token_audiences: Vec<String>,
    pub webhook_networks: Vec<IpNet>,
    /// Off only for an app's tests.
    pub throttle: bool,
    pub hash_cost: Cost,
}

/// Everything that operations share.
pub struct App {
    pub options: Options,
    pub metrics: Arc<Metrics>,
    /// Work that outlives its request, and that a shutdown waits for.
    pub tasks: TaskTracker,
    operator: Authority,
    store: Store,
    hasher: Hasher,
    providers: Providers,
    courier: Courier,
    /// Only on a server that makes access tokens.
    signing_key: OnceLock<SigningKey>,
    clock: Clock,
    watchers: watch::Watchers,
    /// The credentials whose activity is being written.
    noting_activity: Mutex<HashSet<Id>>,
    mail_requests: mail_requests::MailRequests,
    jobs_bell: jobs::Bell,
    bulk_slots: Semaphore,
    write_queue: write_queue::WriteQueue,
}

impl App {
    pub fn new(store: Store, options: Options, clock: Clock, metrics: Arc<Metrics>) -> Result<Arc<Self>> {
        Ok(Arc::new(Self {
            hasher: Hasher::new(options.hash_cost)?,
            courier: Courier::new(&options.webhook_networks),
            write_queue: write_queue::WriteQueue::new(store.location().visitors()),
            options,
            metrics,
            tasks: TaskTracker::new(),
            operator: Authority::operator(),
            store,
            providers: Providers::default(),
            signing_key: OnceLock::new(),
            clock,
            watchers: watch::Watchers::default(),
            noting_activity: Mutex::default(),
            mail_requests: mail_requests::MailRequests::default(),
            jobs_bell: jobs::Bell::default(),
            bulk_slots: Semaphore::new(2),
        }))
    }

    pub fn now(&self) -> Time {
        self.clock.now()
    }

    /// With every change that committed before this call.
    pub async fn fresh_catalog(&self) -> Result<Arc<Catalog>> {
        self.store.refresh().await.map(|()| self.store.catalog())
    }
}
