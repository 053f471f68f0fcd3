//! Nobody fills the queue for the write lock.

use std::time::Duration;

use futures_util::future::join_all;
use sea_orm::{ConnectionTrait, TransactionTrait};
use tokio::time::sleep;

use crate::support::*;

#[tokio::test]
async fn write_waits_for_two_at_most_of_a_company_and_of_an_address() {
    let app = App::start().await;
    app.admin.mutate(r#"saveCompany(name: "Acme") { id }"#).await.ok();
    let mut staff = Vec::new();
    for nick in ["ana", "bea", "carl"] {
        staff.push(app.user(nick, "companyId: 1").await);
    }
    let before = app.database.count("portero_events").await;
    // Holding the lock lets the queue form.
    let connection = app.database.connect().await;
    let lock = connection.begin().await.unwrap();
    lock.execute_unprepared("UPDATE portero_head SET seq = seq").await.unwrap();

    let company = join_all(staff.iter().cycle().take(12).enumerate().map(async |(number, user)| {
        user.mutate(format!(r#"updateProfile(input: {{ name: "Name {number}" }}) {{ id }}"#)).await.ok()
    }));
    let address = join_all((0..12).map(async |number| {
        app.anonymous.login(&format!("nobody{number}"), "wrong").await.fails("INVALID_CREDENTIALS");
    }));
    let other = async {
        sleep(Duration::from_secs(1)).await;
        app.admin.mutate(r#"saveAgent(code: "LAST", name: "Last") { code }"#).await.ok()
    };
    let release = async {
        sleep(Duration::from_secs(3)).await;
        lock.rollback().await.unwrap();
    };
    tokio::join!(company, address, other, release);

    assert_eq!(app.database.count("portero_events").await, before + 25);
    let ahead = "portero_events WHERE seq < (SELECT seq FROM portero_events WHERE action = 'agent.created')";
    let ahead = app.database.count(ahead).await - before;
    // On a database server the failures do not wait for the lock at all.
    let of_address = if Kind::chosen() == Kind::Sqlite { 2 } else { 12 };
    assert!(ahead <= 2 + of_address, "{ahead} writes went first");
}
