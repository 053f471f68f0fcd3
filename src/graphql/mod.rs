//! The GraphQL layer: the API's types and resolvers, the guards on them, and the engine that takes a
//! request from text to answer within the limits.

// Each of these uses only the ones after it.
pub mod engine;

pub mod schema;

mod api;
mod executor;
mod metering;
mod plain;
pub mod viewer;
mod yielding;

mod boxed;
pub mod guard;

pub mod state;

mod batch;
pub mod budget;
mod rules;
mod scalars;

pub mod limits;
