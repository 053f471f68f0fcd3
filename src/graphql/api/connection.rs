//! Relay connections.

use std::sync::Arc;

use async_graphql::{Context, Object, SimpleObject};

use super::access::role_type::{Page, Role};
use super::accounts::companies::{Agent, Company, Series, Warehouse};
use super::accounts::user_type::User;
use super::audit::log::AuditEvent;
use crate::domain::Id;
use crate::domain::access::catalog::Table;
use crate::domain::access::records::Record;
use crate::domain::error::Result;
use crate::domain::paging::{Position, Slice, Window};
use crate::graphql::guard::{Guarded, rule};
use crate::graphql::scalars::int;
use crate::graphql::state::Resolving;
use crate::service::accounts::user_lists::UserList;
use crate::service::audit::log::EventList;

/// Where a page of rows lies in its list.
#[derive(SimpleObject)]
#[graphql(directive = rule::apply("parent"))]
struct PageInfo {
    /// Whether rows follow this page.
    has_next_page: bool,
    /// Whether rows come before this page.
    has_previous_page: bool,
    /// The first row's cursor.
    start_cursor: Option<String>,
    /// The last row's cursor. Pass it as `after` for the next page.
    end_cursor: Option<String>,
}

/// How to count a list's rows, which is done only if someone asks.
pub enum Total {
    Known(usize),
    Users(UserList),
    Members(Id),
    Events(EventList),
}

impl Total {
    async fn count(&self, ctx: &Context<'_>) -> Result<i32> {
        Ok(match self {
            Self::Known(count) => int(*count),
            Self::Users(list) => int(ctx.app().count_users(list).await?),
            Self::Events(list) => int(ctx.app().count_events(list).await?),
            Self::Members(role) => {
                let caller = ctx.caller().await?;
                let count = ctx
                    .state()
                    .member_counts
                    .load(&(), *role, |roles| ctx.app().member_counts(&caller, roles));
                int(count.await?.unwrap_or(0))
            }
        })
    }
}

/// A page of records that are in memory.
pub fn of_table<T: Record, Node>(
    table: &Table<T>,
    first: Option<i32>,
    after: Option<String>,
    node: impl Fn(Arc<T>) -> Node,
) -> Result<(Slice<Node>, Total)> {
    let window = Window::forwards(T::KIND, first, after)?;
    let rows = table
        .after(window.after.as_ref().map(|after| after.key.as_str()))
        .take(window.limit())
        .cloned()
        .collect();
    Ok((window.slice(rows, |record| Position::of_key(record.key())).map(node), Total::Known(table.len())))
}

macro_rules! connection {
    ($connection:ident, $edge:ident, $node:ty) => {
        pub struct $connection(Slice<$node>, Total);

        impl From<(Slice<$node>, Total)> for $connection {
            fn from((slice, total): (Slice<$node>, Total)) -> Self {
                Self(slice, total)
            }
        }

        /// One page of a list.
        #[Object(directive = rule::apply("parent"))]
        impl $connection {
            /// The rows of this page.
            async fn nodes(&self, ctx: &Context<'_>) -> Result<Vec<&$node>> {
                ctx.list(self.0.rows.iter().map(|(_, node)| node))
            }

            /// The rows of this page, each with its cursor.
            async fn edges(&self, ctx: &Context<'_>) -> Result<Vec<$edge>> {
                ctx.list(self.0.rows.iter().cloned().map(|(cursor, node)| $edge { cursor, node }))
            }

            /// Where this page lies in the list.
            async fn page_info(&self) -> PageInfo {
                let [start_cursor, end_cursor] = [self.0.rows.first(), self.0.rows.last()]
                    .map(|row| row.map(|(cursor, _)| cursor.clone()));
                PageInfo {
                    has_next_page: self.0.has_next,
                    has_previous_page: self.0.has_previous,
                    start_cursor,
                    end_cursor,
                }
            }

            /// How many rows the whole list has.
            async fn total_count(&self, ctx: &Context<'_>) -> Result<i32> {
                self.1.count(ctx).await
            }
        }

        /// A row and its place in the list.
        #[derive(SimpleObject)]
        #[graphql(directive = rule::apply("parent"))]
        struct $edge {
            /// Pass it as `after` for the rows that follow.
            cursor: String,
            /// The row.
            node: $node,
        }
    };
}

connection!(UserConnection, UserEdge, Guarded<User>);
connection!(RoleConnection, RoleEdge, Guarded<Role>);
connection!(PageConnection, PageEdge, Page);
connection!(CompanyConnection, CompanyEdge, Company);
connection!(WarehouseConnection, WarehouseEdge, Warehouse);
connection!(AgentConnection, AgentEdge, Agent);
connection!(SeriesConnection, SeriesEdge, Series);
connection!(AuditEventConnection, AuditEventEdge, AuditEvent);
