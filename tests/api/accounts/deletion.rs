//! Deleting one's own account.

use super::*;

#[tokio::test]
async fn deletion_is_off_until_allowed_and_then_takes_everything_along() {
    let (app, mut mailbox) = App::mailing(&[]).await;
    let ana = app.user("ana", &format!(r#"email: "{ANA}", metadata: {{}}"#)).await;
    let (other_session, key) = (app.anonymous.signed_in("ana").await, app.admin.key_for("ana").await);
    ana.mutate("deleteAccount").await.fails("FORBIDDEN");
    set(&app, "allowAccountDeletion: true").await;
    assert_eq!(app.anonymous.query("signInOptions { accountDeletion }").await.ok()["accountDeletion"], true);
    key.mutate("deleteAccount").await.fails("FORBIDDEN");

    let reply = ana.mutate("deleteAccount").await;
    assert_eq!(reply.ok(), true);
    assert_contains(reply.header("set-cookie"), "Max-Age=0");
    for client in [&ana, &other_session, &key] {
        assert_eq!(client.me().await, None);
    }
    assert_eq!(app.database.count("portero_user_data").await, 0);
    let last = app.admin.query("auditEvents(first: 1) { nodes { action actor target } }").await.ok();
    assert_eq!(last["nodes"][0], json!({ "action": "user.deleted", "actor": "ana", "target": "ana" }));
    mailbox.take(ANA, "Subject: Your account was deleted").await;
}

#[tokio::test]
async fn session_is_recent_for_ten_minutes_however_it_is_used_or_dated() {
    let app = App::start().await;
    set(&app, "allowAccountDeletion: true").await;
    let old = app.user("ana", "").await;
    app.pass(2 * HOUR);
    let of_a_fast_clock = app.anonymous.signed_in("ana").await;
    app.set_back(2 * HOUR - 1);
    let recent = app.anonymous.signed_in("ana").await;
    app.pass(10 * MINUTE);
    for client in [&old, &of_a_fast_clock] {
        assert!(client.me().await.is_some());
        client.mutate("deleteAccount").await.fails("RECENT_SIGN_IN_REQUIRED");
    }
    recent.mutate("deleteAccount").await.ok();
}

#[tokio::test]
async fn last_user_and_last_admin_stay_even_when_two_leave_at_once() {
    let app = App::start().await;
    set(&app, "allowAccountDeletion: true").await;
    app.admin.mutate("deleteAccount").await.fails("LAST_USER");
    app.create("ana", "").await;
    let (_replica, elsewhere) = app.replica().await;
    let second = app.user("second", "admin: true").await.at(&elsewhere);
    let (first, second) = tokio::join!(app.admin.mutate("deleteAccount"), second.mutate("deleteAccount"));
    let mut codes = [first.code(), second.code()];
    codes.sort();
    assert_eq!(codes, ["LAST_ADMIN", "OK"]);
}
