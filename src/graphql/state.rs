//! What the resolvers of one request share.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use async_graphql::Context;
use async_graphql::parser::types::{Selection, SelectionSet};
use parking_lot::Mutex;
use tokio::sync::OnceCell;
use tokio::time::Instant;

use super::batch::Batch;
use super::engine::limits::MAX_ANSWER_FIELDS;
use super::engine::{Engine, root_type};
use crate::crypto::token::TokenHash;
use crate::domain::Id;
use crate::domain::access::catalog::Catalog;
use crate::domain::error::{Error, Result};
use crate::domain::origin::Origin;
use crate::domain::paging::{Slice, Window};
use crate::domain::sign_in::credential::{Account, Caller, Credential};
use crate::service::App;
use crate::service::authority::Authority;

/// What the transport knows of whoever sent a request.
#[derive(Clone)]
pub struct Client {
    pub origin: Origin,
    pub token: Option<TokenHash>,
    pub request_id: Arc<str>,
}

pub enum CookieChange {
    Set(String),
    Remove,
}

type CallerCell = Arc<OnceCell<Result<Option<Arc<Caller>>>>>;

pub struct State {
    pub(super) engine: Arc<Engine>,
    pub(super) request_id: Arc<str>,
    pub(super) deadline: Instant,
    pub(super) cookie: Mutex<Option<CookieChange>>,
    origin: Origin,
    /// The token in force, and the caller behind it once someone has asked.
    identity: Mutex<(Option<TokenHash>, CallerCell)>,
    fields_spent: AtomicUsize,
    pub(super) credentials: Batch<(), Id, Vec<Credential>>,
    pub(super) members: Batch<Window, Id, Slice<Account>>,
    pub(super) member_counts: Batch<(), Id, i64>,
}

impl State {
    pub(super) fn new(engine: Arc<Engine>, client: Client) -> Arc<Self> {
        Arc::new(Self {
            deadline: Instant::now() + engine.time_limit,
            engine,
            request_id: client.request_id,
            cookie: Mutex::default(),
            origin: client.origin,
            identity: Mutex::new((client.token, CallerCell::default())),
            fields_spent: AtomicUsize::new(0),
            credentials: Batch::default(),
            members: Batch::default(),
            member_counts: Batch::default(),
        })
    }

    /// Looked up once, after the request arrived, and again after each of its writes.
    pub(super) async fn caller(&self) -> Result<Option<Arc<Caller>>> {
        let (token, cell) = self.identity.lock().clone();
        let Some(token) = token else { return Ok(None) };
        let look_up = || async { Ok(self.engine.app.authenticate(token, &self.origin).await?.map(Arc::new)) };
        cell.get_or_init(look_up).await.clone()
    }

    async fn signed_in(&self) -> Result<Arc<Caller>> {
        self.caller().await?.ok_or_else(Error::unauthenticated)
    }

    pub(super) fn forget_caller(&self) {
        self.identity.lock().1 = CallerCell::default();
    }

    /// After signing in, the rest of the request runs in the new session.
    pub(super) fn adopt(&self, token: TokenHash) {
        *self.identity.lock() = (Some(token), CallerCell::default());
    }

    pub(super) fn overspent(&self) -> bool {
        self.fields_spent.load(Ordering::Relaxed) > MAX_ANSWER_FIELDS
    }

    /// Each event of a subscription is an answer of its own.
    pub(super) fn begin_answer(&self) {
        self.fields_spent.store(0, Ordering::Relaxed);
    }
}

/// How a resolver reaches the request's state.
pub(super) trait Resolving {
    fn state(&self) -> &State;

    fn app(&self) -> &Arc<App> {
        &self.state().engine.app
    }

    fn caller(&self) -> impl Future<Output = Result<Arc<Caller>>> + Send {
        self.state().signed_in()
    }

    /// The catalog against which the caller was judged.
    fn catalog(&self) -> impl Future<Output = Result<Arc<Catalog>>> + Send {
        let state = self.state();
        async { Ok(state.signed_in().await?.account.catalog.clone()) }
    }

    /// The authority that this root field's rule gives, for an operation to check again.
    fn authority(&self) -> Result<Authority>;

    /// Counts a list against the size of the answer, which the cost could only guess.
    fn list<T>(&self, items: impl IntoIterator<Item = T>) -> Result<Vec<T>>;
}

impl Resolving for Context<'_> {
    fn state(&self) -> &State {
        self.data_unchecked::<Arc<State>>()
    }

    fn authority(&self) -> Result<Authority> {
        let state = self.state();
        let root = root_type(self.query_env.operation.node.ty);
        let rule = state.engine.api.rules.of(root, &self.item.node.name.node)?.rule.clone();
        Ok(Authority::request(state.origin.clone(), state.identity.lock().0, rule))
    }

    fn list<T>(&self, items: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
        let state = self.state();
        let items = if state.overspent() { Vec::new() } else { Vec::from_iter(items) };
        state
            .fields_spent
            .fetch_add(items.len() * (1 + fields(&self.item.node.selection_set.node)), Ordering::Relaxed);
        if state.overspent() { Err(answer_too_large()) } else { Ok(items) }
    }
}

fn fields(set: &SelectionSet) -> usize {
    let within = |selection: &Selection| match selection {
        Selection::Field(field) => 1 + fields(&field.node.selection_set.node),
        _ => 1,
    };
    set.items.iter().map(|selection| within(&selection.node)).sum()
}

pub(super) fn answer_too_large() -> Error {
    Error::limit(format!(
        "The answer would have more than {MAX_ANSWER_FIELDS} fields. Ask for smaller pages or fewer fields."
    ))
}
