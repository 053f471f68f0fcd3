//! An app's own `customers` on the same server as its users, guarded by the page `ListCustomer`.
//!
//! `cargo run --example customers -- serve --demo` serves it with users to try: `manager` sees every
//! customer, and `seller` only their own and their agent's.

use std::process::ExitCode;
use std::sync::Arc;

use portero::async_graphql::{Context, Object, SimpleObject};
use portero::{Error, Owner, Permission, Portero, Viewer, rule};
use tokio::sync::Mutex;

const PAGE: &str = "ListCustomer";

/// Someone who buys from us.
#[derive(Clone, SimpleObject)]
#[graphql(directive = rule::apply("parent"))]
struct Customer {
    /// What they are known by.
    name: String,
    /// The nick of the user who added them.
    created_by: String,
    /// That user's agent at the time.
    agent: Option<String>,
}

impl Customer {
    fn owner(&self) -> Option<Owner<'_>> {
        Some(Owner { nick: Some(&self.created_by), agent: self.agent.as_deref() })
    }
}

/// Stands in for the app's own database.
type Customers = Arc<Mutex<Vec<Customer>>>;

struct CustomerQueries(Customers);

#[Object]
impl CustomerQueries {
    /// The customers that you may see.
    #[graphql(directive = rule::apply("ListCustomer:ACCESS"))]
    async fn customers(&self, ctx: &Context<'_>) -> Result<Vec<Customer>, Error> {
        let viewer = Viewer::of(ctx).await?;
        let customers = self.0.lock().await;
        Ok(customers
            .iter()
            .filter(|each| viewer.can(PAGE, Permission::Access, each.owner()))
            .cloned()
            .collect())
    }
}

struct CustomerMutations(Customers);

#[Object]
impl CustomerMutations {
    /// Adds a customer of your own.
    #[graphql(directive = rule::apply("ListCustomer:UPDATE"))]
    async fn add_customer(&self, ctx: &Context<'_>, name: String) -> Result<Customer, Error> {
        let viewer = Viewer::of(ctx).await?;
        let customer =
            Customer { name, created_by: viewer.nick().to_owned(), agent: viewer.agent().map(str::to_owned) };
        self.0.lock().await.push(customer.clone());
        Ok(customer)
    }

    /// Renames a customer that you may see.
    #[graphql(directive = rule::apply("ListCustomer:UPDATE"))]
    async fn rename_customer(
        &self,
        ctx: &Context<'_>,
        name: String,
        new_name: String,
    ) -> Result<Customer, Error> {
        let viewer = Viewer::of(ctx).await?;
        let mut customers = self.0.lock().await;
        let mut reachable =
            customers.iter_mut().filter(|each| viewer.can(PAGE, Permission::Update, each.owner()));
        let customer = reachable
            .find(|each| each.name == name)
            .ok_or_else(|| Error::not_found("There is no such customer."))?;
        customer.name = new_name;
        Ok(customer.clone())
    }
}

pub fn app() -> Portero {
    let customers = Customers::default();
    Portero::with_fields(CustomerQueries(customers.clone()), CustomerMutations(customers))
}

fn main() -> ExitCode {
    app().run()
}
