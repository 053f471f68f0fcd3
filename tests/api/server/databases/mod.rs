//! Databases as people run them. Each test chooses its own, so PORTERO_TEST_DATABASE makes no difference.

mod defaults;
mod dumps;
mod failover;
mod idle;
mod parameters;
mod poolers;
mod refusals;
mod silence;
mod tls;
mod trips;

use crate::support::*;

const REVOKE: &str = r#"removeRole(nick: "ana", role: "SALES") { id }"#;

/// The admin, and Ana, whose role SALES lets her into the page Wizard.
async fn with_ana(server: &Process) -> (Client, Client) {
    let admin = server.anonymous.signed_in("admin").await;
    admin.apply_policy("roles.SALES.grants.Wizard = ['access']").await.ok();
    let input = format!(r#"{{ nick: "ana", password: "{PASSWORD}", roles: ["SALES"] }}"#);
    admin.mutate(format!("createUser(input: {input}) {{ id }}")).await.ok();
    let ana = server.anonymous.signed_in("ana").await;
    assert!(ana.can("Wizard", "ACCESS").await);
    (admin, ana)
}

/// `true`, `false` or an error's code.
async fn answer(client: &Client) -> String {
    let reply = client.query(r#"can(page: "Wizard")"#).await;
    if reply.code() == "OK" { reply.ok().to_string() } else { reply.code() }
}

/// Runs a command that opens the database at this URL, and sets it up if it is new.
async fn open(place: &Database, url: impl AsRef<str>) -> Output {
    let policy = place.file("empty.toml", "");
    place.run(&["policy", "apply", &policy, &format!("--database-url={}", url.as_ref())]).await
}
