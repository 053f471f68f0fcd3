//! On a database server, sign-ins do not wait for the write lock, and their events join the log afterwards.

use futures_util::future::join_all;
use sea_orm::{ConnectionTrait, DatabaseTransaction, TransactionTrait};

use crate::support::*;

const LOGINS: &str = "portero_events WHERE action = 'login.succeeded' AND target = 'ana'";

async fn start() -> App {
    start_with(&[]).await
}

/// With Ana, and past its first sweep, which would shut the gate.
async fn start_with(flags: &[&str]) -> App {
    assert!(Kind::chosen() != Kind::Sqlite);
    let app = App::with(flags).await;
    app.create("ana", &format!(r#"password: "{PASSWORD}""#)).await;
    app.database.execute("INSERT INTO portero_spent_tokens (token_hash, expires_at) VALUES ('old', 1)").await;
    app.pass(11 * MINUTE);
    eventually("a sweep", async || app.database.count("portero_spent_tokens").await == 0).await;
    app
}

async fn holding(app: &App, statement: &str) -> DatabaseTransaction {
    let lock = app.database.connect().await.begin().await.unwrap();
    lock.execute_unprepared(statement).await.unwrap();
    lock
}

async fn holding_the_lock(app: &App) -> DatabaseTransaction {
    holding(app, "UPDATE portero_head SET seq = seq").await
}

#[tokio::test]
#[ignore = "needs PORTERO_TEST_DATABASE=postgres or mysql"]
async fn sign_ins_and_failures_pass_the_lock_and_the_log_waits_for_them() {
    let app = start().await;
    let (_replica, there) = app.replica().await;
    let lock = holding_the_lock(&app).await;
    let ana = app.anonymous.signed_in("ana").await;
    assert_eq!(ana.at(&there).me().await.unwrap(), "ana");
    app.anonymous.login("ana", "wrong").await.fails("INVALID_CREDENTIALS");
    app.anonymous.complete_login(&json!("cmade-up"), "000000").await.fails("INVALID_CREDENTIALS");
    assert_eq!(app.database.count("portero_attempts").await, 2);
    assert_eq!(app.database.count(LOGINS).await, 0);

    let admin = app.admin.at(&there);
    let release = async {
        tokio::time::sleep(std::time::Duration::from_millis(200)).await;
        lock.rollback().await.unwrap();
    };
    let (log, ()) = tokio::join!(admin.query("auditEvents(first: 2) { nodes { action } }"), release);
    assert_eq!(each(&log.ok()["nodes"], "action"), ["login.failed", "login.succeeded"]);
    assert_eq!(app.database.count("portero_waiting_events").await, 0);
    app.database.run(&["audit", "verify"]).await.ok();
}

#[tokio::test]
#[ignore = "needs PORTERO_TEST_DATABASE=postgres or mysql"]
async fn events_outlast_their_server_and_a_forged_one_is_not_chained() {
    let database = Database::new().await;
    let server = database.serve().await;
    let admin = server.anonymous.signed_in("admin").await;
    admin
        .mutate(format!(r#"createUser(input: {{ nick: "ana", password: "{PASSWORD}" }}) {{ id }}"#))
        .await
        .ok();
    let lock = database.connect().await.begin().await.unwrap();
    lock.execute_unprepared("UPDATE portero_head SET seq = seq").await.unwrap();
    server.anonymous.signed_in("ana").await;
    server.kill().await;
    lock.rollback().await.unwrap();
    assert_eq!(database.count(LOGINS).await, 0);
    database
        .execute("INSERT INTO portero_waiting_events SELECT id + 1, events FROM portero_waiting_events")
        .await;

    database.run(&["users", "create", "bea", "--no-password"]).await.ok();
    let before_bea = "seq < (SELECT seq FROM portero_events WHERE target = 'bea')";
    assert_eq!(database.count(&format!("{LOGINS} AND {before_bea}")).await, 1);
    assert_eq!(database.count("portero_events WHERE action = 'event.rejected'").await, 1);
    database.run(&["audit", "verify"]).await.ok();
}

#[tokio::test]
#[ignore = "needs PORTERO_TEST_DATABASE=postgres or mysql"]
async fn one_account_does_not_wait_for_another_and_sees_what_its_own_lock_held_back() {
    let app = start().await;
    // As a server of release 0.2.0 would do it, which knows no other lock.
    let lock = holding(&app, "UPDATE portero_users SET enabled = false WHERE nick_key = 'ana'").await;
    let meanwhile = async {
        tokio::time::sleep(std::time::Duration::from_millis(200)).await;
        app.anonymous.signed_in("admin").await;
        lock.commit().await.unwrap();
    };
    let (reply, ()) = tokio::join!(app.anonymous.login("ana", PASSWORD), meanwhile);
    reply.fails("INVALID_CREDENTIALS");
}

#[tokio::test]
#[ignore = "needs PORTERO_TEST_DATABASE=postgres or mysql"]
async fn an_address_whose_sign_ins_wait_leaves_places_to_others() {
    let app = start_with(&["--trusted-proxies=127.0.0.1/32"]).await;
    let [crowd, other] = ["192.0.2.1", "192.0.2.2"].map(|ip| app.anonymous.with("x-forwarded-for", ip));
    let lock = holding(&app, "UPDATE portero_users SET enabled = true WHERE nick_key = 'ana'").await;
    let meanwhile = async {
        let waiting = match Kind::chosen() {
            Kind::Postgres => {
                "pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"
            }
            _ => "information_schema.processlist WHERE db = database() AND command <> 'Sleep' AND time > 0",
        };
        eventually("six sign-ins wait", async || app.database.count(waiting).await >= 6).await;
        // Its password is checked after all of the crowd's, so those have asked for their places by then.
        other.signed_in("admin").await;
        assert_eq!(app.database.count(waiting).await, 6);
        lock.rollback().await.unwrap();
    };
    tokio::join!(join_all((0..10).map(|_| crowd.signed_in("ana"))), meanwhile);
}

#[tokio::test]
async fn no_session_outlives_a_disabling_or_a_new_password_that_it_races() {
    let app = App::start().await;
    let (_replica, there) = app.replica().await;
    let new_password = |nick: &str| match nick.ends_with(['0', '2', '4']) {
        true => format!(r#"setPassword(nick: "{nick}", newPassword: "another-pass-1")"#),
        false => format!(r#"updateUser(nick: "{nick}", input: {{ enabled: false }}) {{ id }}"#),
    };
    for round in 0..6 {
        let nick = &format!("ana{round}");
        app.user(nick, "").await;
        let sign_ins = [&there, &app.anonymous, &there]
            .map(async |client| while client.login(nick, PASSWORD).await.code() == "OK" {});
        let change = async {
            tokio::time::sleep(std::time::Duration::from_millis(30 + 7 * round)).await;
            app.admin.mutate(new_password(nick)).await.ok();
        };
        tokio::join!(join_all(sign_ins), change);
        let of_user = format!("user_id IN (SELECT id FROM portero_users WHERE nick = '{nick}')");
        assert_eq!(app.database.count(&format!("portero_credentials WHERE {of_user}")).await, 0);
        let changed = "SELECT seq FROM portero_events WHERE action IN ('user.updated', 'password.set')";
        let late = format!("action = 'login.succeeded' AND {of_user} AND seq > ({changed} AND {of_user})");
        assert_eq!(app.database.count(&format!("portero_events WHERE {late}")).await, 0);
    }
    app.database.run(&["audit", "verify"]).await.ok();
}

#[tokio::test]
async fn an_address_gets_a_hundred_answers_from_two_servers_at_once() {
    let app = App::start().await;
    let (_replica, there) = app.replica().await;
    let replies = join_all((0..130).map(async |index| {
        let client = [&app.anonymous, &there][index % 2];
        match index % 3 {
            0 => client.complete_login(&json!(format!("cmade-up-{index}")), "000000").await,
            _ => client.login(&format!("nobody{index}"), "wrong").await,
        }
    }))
    .await;
    let count = |code: &str| replies.iter().filter(|reply| reply.code() == code).count();
    assert_eq!([count("INVALID_CREDENTIALS"), count("RATE_LIMITED")], [100, 30]);
}

#[tokio::test]
#[ignore = "needs PORTERO_TEST_DATABASE=postgres or mysql"]
async fn sign_ins_go_on_while_an_import_adds_users() {
    let app = start().await;
    app.create("twin", "").await;
    let rows: String = (0..600).map(|number| format!("u{number:03},\n")).collect();
    // The import stops at its last new user, and has not come to its change to Ana.
    let obstacle = holding(&app, "UPDATE portero_users SET nick_key = 'u599' WHERE nick_key = 'twin'").await;
    let meanwhile = async {
        let stuck = match Kind::chosen() {
            Kind::Postgres => {
                "pg_stat_activity WHERE datname = current_database() AND wait_event = 'transactionid'"
            }
            _ => {
                "information_schema.processlist WHERE db = database() AND info LIKE 'INSERT INTO `portero_users%' AND time > 0"
            }
        };
        eventually("the import waits", async || app.database.count(stuck).await > 0).await;
        let ana = app.anonymous.signed_in("ana").await;
        obstacle.rollback().await.unwrap();
        ana
    };
    let (report, ana) =
        tokio::join!(app.admin.import(format!("nick,enabled\nana,false\n{rows}"), false), meanwhile);
    assert_eq!(report.ok()["created"], 600);
    assert_eq!(ana.me().await, None);
    app.admin.mutate(r#"updateUser(nick: "ana", input: { enabled: true }) { id }"#).await.ok();
    let before_disabling = "seq < (SELECT MIN(seq) FROM portero_events WHERE action = 'user.updated')";
    assert_eq!(
        (ana.me().await, app.database.count(&format!("{LOGINS} AND {before_disabling}")).await),
        (None, 1)
    );
}

#[tokio::test]
#[ignore = "needs PORTERO_TEST_DATABASE=postgres or mysql"]
async fn a_sign_in_that_ends_a_session_is_answered_once_every_server_knows() {
    let app = start().await;
    let oldest = app.anonymous.signed_in("ana").await;
    assert!(oldest.me().await.is_some());
    let user = text(&app.read("ana", "id").await["id"]);
    let later = (app.seconds() + 1) * 1_000_000;
    let rows =
        Vec::from_iter((0..199).map(|n| format!("({}, 'h{n}', {user}, {later}, {later})", 1_000_000 + n)));
    let columns = "id, token_hash, user_id, created_at, last_activity";
    app.database
        .execute(&format!("INSERT INTO portero_credentials ({columns}) VALUES {}", rows.join(",")))
        .await;

    let lock = holding_the_lock(&app).await;
    let release = async {
        tokio::time::sleep(std::time::Duration::from_millis(1200)).await;
        lock.rollback().await.unwrap();
    };
    let one_more = async {
        app.anonymous.signed_in("ana").await;
        assert_eq!(oldest.me().await, None);
    };
    tokio::join!(one_more, release);
    assert_eq!(app.database.count(&format!("portero_credentials WHERE user_id = {user}")).await, 200);
}
