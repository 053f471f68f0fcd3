//! Mail waits in the database: it outlasts its server and its relay, and each sender has a share.

use std::sync::Arc;
use std::time::{SystemTime, UNIX_EPOCH};

use portero::Portero;

use crate::support::*;

const FROM: &str = "--mail-from=no-reply@example.com";
const LINK: &str = r#"createPasswordResetLink(nick: "ana", send: true) { token }"#;
const ANA: &str = r#"createUser(input: { nick: "ana", email: "ana@example.com" }) { id }"#;
/// Nothing listens there.
const NO_RELAY: &str = "--smtp-url=smtp://127.0.0.1:1";

async fn waiting(database: &Database, queue: &str) -> i64 {
    database.count(&format!("portero_jobs WHERE queue = '{queue}'")).await
}

/// Adds so many jobs that wait for their next attempt.
async fn fill(app: &App, queue: &str, count: usize) {
    let due = (app.seconds() + MINUTE) * 1_000_000;
    let rows: Vec<_> =
        (1..=count).map(|n| format!("(-{n}, 'mail', '{queue}', '', 1, {due}, {due})")).collect();
    let columns = "id, kind, queue, payload, attempts, due_at, expires_at";
    app.database.execute(&format!("INSERT INTO portero_jobs ({columns}) VALUES {}", rows.join(","))).await;
}

/// Waits until the only job has failed so often, and is put off for so many seconds.
async fn has_failed(app: &App, attempts: u64, pause: u64) {
    let due = (app.seconds() + pause) * 1_000_000;
    let job = format!("portero_jobs WHERE attempts = {attempts} AND due_at = {due}");
    eventually(&job, async || app.database.count(&job).await == 1).await;
}

#[tokio::test]
async fn mail_survives_a_kill_a_new_key_and_three_minutes_without_a_relay() {
    let database = Arc::new(Database::migrated().await);
    let server = Process::start(&mut database.command(&[NO_RELAY, FROM])).await;
    let admin = server.anonymous.signed_in("admin").await;
    admin.mutate(ANA).await.ok();
    let token = text(&admin.mutate(LINK).await.ok()["token"]);
    server.kill().await;

    let stored = database.dump().await;
    assert!(stored.contains("mail of the operator") && !stored.contains(&token));
    database.run(&["key", "rotate"]).await.ok();

    let mut mailbox = Mailbox::new(Habits::default()).await;
    let later = SystemTime::now().duration_since(UNIX_EPOCH).unwrap().as_secs() + 3 * MINUTE;
    let app = App::at(later, database, Portero::new(), &[&mailbox.flags[0], FROM]).await;
    assert_eq!(mailbox.take("ana@example.com", "#").await.token(), token);
    app.anonymous.mutate(format!(r#"resetPassword(token: "{token}", newPassword: "{PASSWORD}")"#)).await.ok();
    eventually("the job is gone", async || app.database.count("portero_jobs").await == 0).await;
}

#[tokio::test]
async fn pauses_grow_and_a_mail_is_given_up_with_its_link() {
    let app = App::with(&[NO_RELAY, FROM]).await;
    app.admin.mutate(ANA).await.ok();
    app.admin.mutate(LINK).await.ok();
    for (attempts, pause) in [(1, 1), (2, 2), (3, 4)] {
        has_failed(&app, attempts, pause).await;
        app.pass(pause);
    }
    app.pass(7 * DAY);
    eventually("the job is gone", async || {
        app.pass(10 * MINUTE);
        app.database.count("portero_jobs").await == 0
    })
    .await;
}

#[tokio::test]
async fn write_that_fails_leaves_no_mail() {
    let (app, mailbox) = App::mailing(&[]).await;
    app.admin.mutate(ANA).await.ok();
    let in_the_way = "INSERT INTO portero_events (seq, at, action, touch, hash, changes) \
                      SELECT seq + 1, 0, 'in the way', '', '', '' FROM portero_head";
    app.database.execute(in_the_way).await;
    app.admin.mutate(LINK).await.fails("INTERNAL");
    assert_eq!(app.database.count("portero_jobs").await, 0);
    assert!(mailbox.rest(app).await.is_empty());
}

#[tokio::test]
async fn two_servers_send_each_mail_once() {
    let first = App::with(&[NO_RELAY, FROM]).await;
    first.admin.mutate(ANA).await.ok();
    first.admin.mutate(aliases(30, LINK)).await.data();
    let (database, later) = (first.database.clone(), first.seconds() + 3 * MINUTE);
    first.server.stop().await;

    let mut mailbox = Mailbox::new(Habits::default()).await;
    let flags = [&*mailbox.flags[0], FROM];
    let start = || App::at(later, database.clone(), Portero::new(), &flags);
    let (one, other) = tokio::join!(start(), start());
    let mut tokens = std::collections::BTreeSet::new();
    for _ in 0..30 {
        assert!(tokens.insert(mailbox.take("ana@example.com", "#").await.token().to_owned()));
    }
    one.server.stop().await;
    assert!(mailbox.rest(other).await.is_empty());
}

#[tokio::test]
async fn company_that_fills_its_share_holds_up_nobody_else() {
    let mut mailbox =
        Mailbox::new(Habits { deferred_domain: Some("slow.example"), ..Habits::default() }).await;
    let app = App::with(&[&mailbox.flags[0], FROM]).await;
    app.policy("[roles.BOSS]\ngrants.AdminUsers = ['update']").await;
    let mut managers = Vec::new();
    for (company, domain) in [(1, "slow.example"), (2, "example.com")] {
        app.admin.mutate(r#"saveCompany(name: "Any") { id }"#).await.ok();
        app.create(&format!("staff{company}"), &format!(r#"companyId: {company}, email: "staff@{domain}""#))
            .await;
        managers.push(app.user(&format!("boss{company}"), &format!(r#"roles: ["BOSS@{company}"]"#)).await);
    }
    let link = |nick: &str| format!(r#"createPasswordResetLink(nick: "{nick}", send: true) {{ token }}"#);
    managers[0].mutate(link("staff1")).await.ok();
    fill(&app, "mail of company 1", 498).await;
    managers[0].mutate(link("staff1")).await.ok();
    let before = app.admin.newest_event().await;
    managers[0].mutate(link("staff1")).await.fails("RATE_LIMITED");
    assert_eq!(
        (waiting(&app.database, "mail of company 1").await, app.admin.newest_event().await),
        (500, before)
    );

    managers[1].mutate(link("staff2")).await.ok();
    mailbox.take("staff@example.com", "#").await;
    app.anonymous.mutate(r#"requestPasswordReset(nickOrEmail: "staff2")"#).await.ok();
    mailbox.take("staff@example.com", "#").await;
    // Nor does the full share keep one of its own users from being told.
    managers[0].mutate(r#"updateUser(nick: "staff1", input: { email: null }) { id }"#).await.ok();
    assert_eq!(waiting(&app.database, "notices of company 1").await, 1);
}

#[tokio::test]
async fn queues_take_turns() {
    let first = App::with(&[NO_RELAY, FROM]).await;
    first.admin.mutate(ANA).await.ok();
    first.create("bob", r#"email: "bob@example.com""#).await;
    first.admin.mutate(aliases(20, LINK)).await.data();
    first.admin.mutate(r#"updateUser(nick: "bob", input: { email: null }) { id }"#).await.ok();
    let (database, later) = (first.database.clone(), first.seconds() + 3 * MINUTE);
    first.server.stop().await;

    let mut mailbox = Mailbox::new(Habits::default()).await;
    let _app = App::at(later, database, Portero::new(), &[&mailbox.flags[0], FROM]).await;
    mailbox.take("bob@example.com", "").await;
    assert!(mailbox.unread.len() < 10, "the newest mail waited behind {}", mailbox.unread.len());
}

#[tokio::test]
async fn request_that_is_dropped_is_logged() {
    let database = Database::migrated().await;
    let server = Process::start(&mut database.command(&[NO_RELAY, FROM])).await;
    server.anonymous.mutate(aliases(4, r#"requestPasswordReset(nickOrEmail: "nobody")"#)).await.data();
    eventually("it is logged", async || server.log().contains("a request for a reset link was dropped"))
        .await;
}

#[tokio::test]
async fn ids_do_not_show_whether_a_reset_found_an_account() {
    let app = App::with(&[NO_RELAY, FROM]).await;
    app.admin.mutate(ANA).await.ok();
    let newest_id = async || {
        let take = r#"createRole(input: { code: "X", description: "" }) { id } deleteRole(code: "X")"#;
        text(&app.admin.mutate(take).await.data()["createRole"]["id"]).parse::<i64>().unwrap()
    };
    let mut gaps = Vec::new();
    for (asked, name) in (1..).zip(["ana", "nobody", "ana@example.com", "nobody@example.com"]) {
        let before = newest_id().await;
        app.anonymous.mutate(format!(r#"requestPasswordReset(nickOrEmail: "{name}")"#)).await.ok();
        let counted = async || app.database.count("portero_attempts WHERE kind = 'mail'").await == asked;
        eventually("it is carried out", counted).await;
        gaps.push(newest_id().await - before);
    }
    assert_eq!(gaps, [gaps[0]; 4]);
}

#[tokio::test]
async fn mail_is_kept_if_the_relay_refuses_the_server_and_not_if_it_refuses_the_mail() {
    for (refusal, is_kept) in [
        (("AUTH", "535 Wrong password"), true),
        (("EHLO", "554 Go away"), true),
        (("MAIL", "530 Sign in first"), true),
        (("RCPT", "550 No such mailbox"), false),
    ] {
        let relay = Relay::start(Habits { plain: true, refusal: Some(refusal), ..Habits::default() }).await;
        let app = App::with(&[&format!("--smtp-url=smtp://me:secret@127.0.0.1:{}", relay.port), FROM]).await;
        app.admin.mutate(ANA).await.ok();
        app.admin.mutate(LINK).await.ok();
        if is_kept {
            has_failed(&app, 1, 1).await;
        } else {
            eventually("the job is gone", async || app.database.count("portero_jobs").await == 0).await;
        }
    }
}

#[tokio::test]
async fn strangers_together_leave_room_for_the_admins_mail() {
    // It takes connections, and never greets them.
    let silent = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let relay = format!("--smtp-url=smtp://{}", silent.local_addr().unwrap());
    let app = App::with(&[&relay, FROM, "--trusted-proxies=127.0.0.1/32"]).await;
    app.admin.mutate(ANA).await.ok();
    for number in 1..=8 {
        app.create(&format!("user{number}"), r#"email: "user@example.com""#).await;
        let stranger = app.anonymous.with("x-forwarded-for", format!("192.0.2.{number}"));
        stranger.mutate(format!(r#"requestPasswordReset(nickOrEmail: "user{number}")"#)).await.ok();
    }
    eventually("all wait", async || app.database.count("portero_jobs").await == 8).await;
    app.admin.mutate(LINK).await.ok();
    let begun = async |sender: &str| {
        app.database.count(&format!("portero_jobs WHERE attempts = 1 AND queue LIKE '%{sender}%'")).await
    };
    eventually("both kinds are begun", async || (begun("operator").await, begun("address").await) == (1, 4))
        .await;
}

#[tokio::test]
async fn notices_have_a_share_too_and_a_full_one_stops_no_change() {
    let app = App::with(&[NO_RELAY, FROM]).await;
    app.policy("[roles.BOSS]\ngrants.AdminUsers = ['update']").await;
    app.admin.mutate(r#"saveCompany(name: "Any") { id }"#).await.ok();
    app.create("ana", r#"companyId: 1, email: "ana@example.com""#).await;
    let boss = app.user("boss", r#"roles: ["BOSS@1"]"#).await;
    fill(&app, "notices of company 1", 4999).await;
    for email in ["one@example.com", "two@example.com"] {
        boss.mutate(format!(r#"updateUser(nick: "ana", input: {{ email: "{email}" }}) {{ id }}"#)).await.ok();
        assert_eq!(waiting(&app.database, "notices of company 1").await, 5000);
    }
}

#[tokio::test]
async fn invitation_shows_that_its_mail_failed_until_it_is_sent() {
    let mut mailbox = Mailbox::new(Habits { deferrals: 1, ..Habits::default() }).await;
    let app = App::with(&[&mailbox.flags[0], FROM]).await;
    app.policy("[roles.CLERK]").await;
    app.admin.mutate(r#"createInvitation(email: "ana@example.com", roles: ["CLERK"]) { id }"#).await.ok();
    let mail_failed = async || {
        app.admin.query("invitations { nodes { mailFailed } }").await.ok()["nodes"][0]["mailFailed"] == true
    };
    has_failed(&app, 1, 1).await;
    assert!(mail_failed().await);
    app.pass(1);
    mailbox.take("ana@example.com", "invitation#").await;
    eventually("it shows as sent", async || !mail_failed().await).await;
}
