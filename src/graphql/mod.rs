//! The GraphQL layer: the API's types and resolvers, the guards on them, and the engine that takes a
//! request from text to answer within the limits.

mod api;
mod batch;
mod boxed;
pub mod engine;
pub mod guard;
mod scalars;
pub mod schema;
pub mod state;
pub mod viewer;
