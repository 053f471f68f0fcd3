//! Users, sign-in and permissions for a single-page app, over GraphQL.
//!
//! Most people run the `portero` binary. The library adds an app's own fields to the same server,
//! behind the same sign-in, guards and limits:
//!
//! ```no_run
//! use portero::async_graphql::{Context, EmptyMutation, Object};
//! use portero::{Error, Portero, Viewer, rule};
//!
//! struct Reports;
//!
//! #[Object]
//! impl Reports {
//!     /// A greeting for whoever may open the dashboard.
//!     #[graphql(directive = rule::apply("Dashboard:ACCESS"))]
//!     async fn greeting(&self, ctx: &Context<'_>) -> Result<String, Error> {
//!         Ok(format!("Hello, {}", Viewer::of(ctx).await?.nick()))
//!     }
//! }
//!
//! fn main() -> std::process::ExitCode {
//!     Portero::with_fields(Reports, EmptyMutation).run()
//! }
//! ```

#![warn(missing_docs)]

// Each of these uses only the ones after it.
mod cli;

mod server;

mod http;

mod config;
mod graphql;

mod service;

mod store;

mod crypto;
mod files;
mod mail;
mod metrics;
mod sheet;

mod domain;

use std::process::ExitCode;
use std::sync::Arc;
use std::time::SystemTime;

pub use async_graphql;
use async_graphql::{EmptyMutation, ObjectType};

pub use self::config::Config;
pub use self::domain::access::decision::Owner;
pub use self::domain::access::permission::Permission;
pub use self::domain::error::Error;
use self::domain::time::Clock;
pub use self::graphql::guard::{Guarded, rule};
use self::graphql::schema::Api;
pub use self::graphql::viewer::Viewer;
pub use self::server::Server;

/// Portero before it runs.
pub struct Portero {
    /// Put off, because most commands need no schema.
    api: Box<dyn FnOnce() -> Result<Api, Error> + Send>,
    clock: Clock,
}

impl Portero {
    /// Portero as the `portero` binary is.
    pub fn new() -> Self {
        Self::with_fields(EmptyMutation, EmptyMutation)
    }

    /// Portero with the fields of these two objects added to `Query` and `Mutation`. Each field needs
    /// a [`rule`]. [`EmptyMutation`] stands for either object when it would have no fields.
    pub fn with_fields(query: impl ObjectType + 'static, mutation: impl ObjectType + 'static) -> Self {
        Self { api: Box::new(|| Api::new(query, mutation)), clock: Clock::default() }
    }

    /// Takes the time from this function, so that a test of expiry need not wait.
    #[must_use]
    pub fn with_clock(self, now: impl Fn() -> SystemTime + Send + Sync + 'static) -> Self {
        Self { clock: Clock(Arc::new(now)), ..self }
    }

    /// Is the whole `portero` program: reads the process's arguments, and serves or runs a command.
    /// It starts its own Tokio runtime, so call it from a plain `main`.
    pub fn run(self) -> ExitCode {
        cli::run(self)
    }

    /// Starts a server on the current Tokio runtime. It is ready for requests when this returns.
    pub async fn start(self, config: &Config) -> Result<Server, Error> {
        Server::start(&config.0, (self.api)()?, self.clock).await
    }
}

impl Default for Portero {
    fn default() -> Self {
        Self::new()
    }
}
