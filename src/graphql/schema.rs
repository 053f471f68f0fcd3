//! Builds the schema from Portero's fields and an app's own.

use async_graphql::{
    MergedObject, ObjectType, Request, Response, SDLExportOptions, Schema, SchemaEnv, ValidationMode,
};
use futures_util::future::BoxFuture;
use futures_util::stream::BoxStream;

use super::api::{Mutations, Queries, Subscription};
use super::boxed::Boxed;
use super::guard::{About, Guarded};
use super::metering::Metering;
use super::rules::Rules;
use super::rules::annotate::Annotated;
use crate::domain::error::{Error, Result};

/// Everything that can be read.
#[derive(MergedObject)]
struct Query<Own: ObjectType>(Boxed<Own>, Queries);

/// Everything that can be changed. Fields run in order, each in a transaction of its own.
#[derive(MergedObject)]
struct Mutation<Own: ObjectType>(Boxed<Own>, Mutations);

/// A schema without its type parameters.
pub trait Executor: Send + Sync {
    fn execute(&self, request: Request) -> BoxFuture<'_, Response>;
    fn stream(&self, request: Request) -> BoxStream<'static, Response>;
    fn sdl(&self) -> String;
}

impl<Q: ObjectType + 'static, M: ObjectType + 'static> Executor for Schema<Q, M, Annotated<Subscription>> {
    fn execute(&self, request: Request) -> BoxFuture<'_, Response> {
        Box::pin(Schema::execute(self, request))
    }

    fn stream(&self, request: Request) -> BoxStream<'static, Response> {
        self.execute_stream(request)
    }

    fn sdl(&self) -> String {
        self.sdl_with_options(
            SDLExportOptions::new().prefer_single_line_descriptions().use_space_ident().indent_width(2),
        )
    }
}

pub struct Api {
    /// It validates next to nothing, so it may run only what the engine has planned.
    pub executor: Box<dyn Executor>,
    pub types: SchemaEnv,
    pub rules: Rules,
}

impl Api {
    /// Fails if a field has no rule, or one that would not be enforced.
    pub fn new<Q: ObjectType + 'static, M: ObjectType + 'static>(query: Q, mutation: M) -> Result<Self> {
        let query = Guarded::about(Query(Boxed(query), Queries::default()), About::Query);
        let mutation = Guarded::about(Mutation(Boxed(mutation), Mutations::default()), About::Mutation);
        let metering = Metering::default();
        let schema = Schema::build(query, mutation, Annotated(Subscription))
            .limit_recursive_depth(64)
            .validation_mode(ValidationMode::Fast)
            .extension(metering.clone())
            .finish();
        // Opening a stream runs nothing, but shows the extension the types.
        drop(schema.execute_stream(""));
        let types =
            metering.types.get().cloned().ok_or_else(|| Error::internal("the schema has no types"))?;
        Ok(Self { executor: Box::new(schema), rules: Rules::read(&types.registry)?, types })
    }
}
