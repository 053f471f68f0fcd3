//! Builds the schema from Portero's fields and an app's own.

use std::sync::Arc;

use async_graphql::{
    MergedObject, ObjectType, Request, Response, SDLExportOptions, Schema, SchemaEnv, ValidationMode,
};
use futures_util::future::BoxFuture;
use futures_util::stream::BoxStream;

use super::api::{Mutations, Queries, Subscription};
use super::boxed::Boxed;
use super::engine::validation::{ValidateOnly, Validator};
use super::guard::annotate::Annotated;
use super::guard::{About, Guarded, Rules};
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
    /// Runs only documents that `validator` has passed.
    pub executor: Box<dyn Executor>,
    pub validator: Validator,
    pub types: SchemaEnv,
    pub rules: Rules,
}

impl Api {
    /// Fails if a field has no rule, or one that would not be enforced.
    pub fn new<Q: ObjectType + 'static, M: ObjectType + 'static>(query: Q, mutation: M) -> Result<Self> {
        let (query, mutation) = (Arc::new(query), Arc::new(mutation));
        let builder = || {
            let query = Guarded::about(Query(Boxed(query.clone()), Queries::default()), About::Query);
            let mutation =
                Guarded::about(Mutation(Boxed(mutation.clone()), Mutations::default()), About::Mutation);
            Schema::build(query, mutation, Annotated(Subscription)).limit_recursive_depth(64)
        };
        let validator = Validator(Box::new(builder().extension(ValidateOnly).finish()));
        let types =
            validator.types().ok_or_else(|| Error::internal("the schema refuses the simplest query"))?;
        let executor = Box::new(builder().validation_mode(ValidationMode::Fast).finish());
        Ok(Self { executor, validator, rules: Rules::read(&types.registry)?, types })
    }
}
