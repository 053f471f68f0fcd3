//! A write sends its changes together, so it holds the lock for few trips to the database.

use super::with_ana;
use crate::support::*;

async fn four_trips_at_most(kind: Kind, plain_text: &str) {
    let database = Database::of(kind).await;
    let route = Route::to(&database.url, Idle::Kept).await;
    let mut url = route.url.clone();
    url.set_query(Some(plain_text));
    let server = database.serve_at(&url).await;
    let (admin, _) = with_ana(&server).await;
    // No way of quoting may change it, or end early at it.
    let name = r#"a'); -- \' \\ "$1" ? ñ 😀"#;
    let rename = &format!(r#"updateUser(nick: "ana", input: {{ name: {} }})"#, json!(name));
    for (write, undo, trips) in [
        (r#"removeRole(nick: "ana", role: "SALES")"#, r#"addRole(nick: "ana", role: "SALES")"#, 4),
        (
            r#"addPage(role: "SALES", page: "AdminAudit")"#,
            r#"removePage(role: "SALES", page: "AdminAudit")"#,
            3,
        ),
        (r#"updateUser(nick: "ana", input: { name: "O'Neil" })"#, rename, 4),
    ] {
        // A statement's first use takes one more, and the first sweep may be the last to hold the lock.
        let mut least = usize::MAX;
        for _ in 0..3 {
            admin.mutate(format!("{write} {{ id }}")).await.ok();
            admin.mutate(format!("{undo} {{ id }}")).await.ok();
            least = least.min(route.trips_under_the_lock());
        }
        assert_eq!(least, trips, "{undo}");
    }
    assert_eq!(admin.query(r#"user(nick: "ana") { name }"#).await.ok()["name"], name);
    database.run(&["audit", "verify"]).await.ok();
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn on_postgres() {
    four_trips_at_most(Kind::Postgres, "sslmode=disable").await;
}

#[tokio::test]
#[ignore = "needs MySQL"]
async fn on_mysql() {
    four_trips_at_most(Kind::MySql, "ssl-mode=disabled").await;
}
