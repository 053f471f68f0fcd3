//! A server's connection falls silent within a statement, while it holds the write lock.

use crate::support::*;

async fn other_server_writes(kind: Kind, plain_text: &str, stuck: &str, last_write: &str) {
    let database = Database::of(kind).await;
    let route = Route::to(&database.url, Idle::Kept).await;
    let mut url = route.url.clone();
    url.set_query(Some(plain_text));
    let (silent, other) = (database.serve_at(&url).await, database.serve().await);
    let admin = silent.anonymous.signed_in("admin").await;
    let save = async |admin: Client, name: &str| {
        admin.mutate(format!(r#"savePage(input: {{ name: "{name}" }}) {{ id }}"#)).await
    };
    let admin = admin.at(&other.anonymous);
    let waiting = async {
        // MariaDB renews its list of transactions only once nobody has read it for 100 ms.
        let is_stuck = async || {
            tokio::time::sleep(std::time::Duration::from_millis(200)).await;
            database.count(stuck).await == 1
        };
        eventually("the write was stuck", is_stuck).await;
        save(admin.at(&other.anonymous), "After").await.ok();
    };
    // On a slow machine the silent server gives up first. The route still keeps its session, and so the lock.
    let silenced = async {
        admin.at(&silent.anonymous).mutate(last_write).await.fails("UNAVAILABLE");
        std::future::pending().await
    };
    tokio::select! {
        () = silenced => {}
        () = waiting => {}
    }
    assert!(admin.can("After", "ACCESS").await);
    assert_eq!(database.count(&format!("portero_events WHERE target = '{LAST_WORD}'")).await, 0);
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn silent_session_is_ended_so_that_a_waiting_write_succeeds_on_postgres() {
    let stuck = "pg_stat_activity WHERE datname = current_database() AND wait_event = 'ClientRead' \
                 AND state = 'active' AND query LIKE 'INSERT INTO \"portero_users%'";
    // A new user's row goes by itself, with a Sync of its own.
    let write = format!(r#"createUser(input: {{ nick: "{LAST_WORD}" }}) {{ id }}"#);
    other_server_writes(Kind::Postgres, "sslmode=disable", stuck, &write).await;
}

#[tokio::test]
#[ignore = "needs MySQL"]
async fn silent_session_is_ended_so_that_a_waiting_write_succeeds_on_mysql() {
    // The other server's first sweep may be waiting for the lock, and that counts as a locked row too.
    let stuck = "information_schema.innodb_trx JOIN information_schema.processlist ON id = trx_mysql_thread_id \
                 WHERE db = database() AND trx_state = 'RUNNING' AND trx_rows_locked > 0 AND time > 0";
    let write = format!(r#"savePage(input: {{ name: "{LAST_WORD}" }}) {{ id }}"#);
    other_server_writes(Kind::MySql, "ssl-mode=disabled", stuck, &write).await;
}
