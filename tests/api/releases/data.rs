//! A release's database opens whole. tests/releases/contents.py says what it holds.

use super::RELEASES;
use crate::support::*;

#[tokio::test]
async fn every_record_and_event_reads_as_the_release_showed_it() {
    for (version, _) in RELEASES {
        let (app, recorded) = App::of_release(version).await;
        let answer = app.admin.send(&text(&recorded["query"]), recorded["variables"].clone()).await.data();
        for (field, expected) in recorded["answer"].as_object().unwrap() {
            assert_eq!(&answer[field], expected, "{field} of {version}");
        }
        app.create("newcomer", "").await;
        assert_contains(&app.database.run(&["audit", "verify"]).await.ok(), "is whole");
    }
}

#[tokio::test]
async fn sessions_the_key_and_the_expiring_role_hold_until_they_end() {
    for (version, _) in RELEASES {
        let (app, recorded) = App::of_release(version).await;
        let client = |token: &Value| app.anonymous.bearer(&text(token));
        for (nick, token) in recorded["sessions"].as_object().unwrap() {
            assert_eq!(client(token).me().await.as_ref(), Some(nick));
        }
        assert!(client(&recorded["sessions"]["guarded"]).can("ListInvoice", "DELETE").await);
        let held_up = client(&recorded["sessions"]["forgetful"]);
        held_up.query(r#"can(page: "Dashboard")"#).await.fails("PASSWORD_CHANGE_REQUIRED");

        let key = client(&recorded["apiKey"]);
        let question = r#"can(user: "seller", page: "ListCustomer", owner: { agent: "NORTH" })"#;
        assert_eq!(key.query(question).await.ok(), true);
        app.pass(DAY);
        assert_eq!(key.query(question).await.ok(), false);
        app.pass(DAY);
        key.query(question).await.fails("UNAUTHENTICATED");
    }
}

#[tokio::test]
async fn passwords_links_and_counted_failures_still_count() {
    for (version, _) in RELEASES {
        let (app, recorded) = App::of_release(version).await;
        for nick in ["seller", "imported"] {
            assert_eq!(app.anonymous.login(nick, PASSWORD).await.ok()["status"], "SIGNED_IN");
        }
        app.anonymous.login("disabled", PASSWORD).await.fails("INVALID_CREDENTIALS");
        app.anonymous.login("locked", PASSWORD).await.fails("RATE_LIMITED");
        for (nick, token) in recorded["links"].as_object().unwrap() {
            app.anonymous
                .mutate(format!(r#"resetPassword(token: {token}, newPassword: "chosen-pass-1")"#))
                .await
                .ok();
            assert_eq!(app.anonymous.login(nick, "chosen-pass-1").await.ok()["status"], "SIGNED_IN");
        }
    }
}

#[tokio::test]
async fn authenticator_and_recovery_codes_work_and_spent_ones_stay_spent() {
    for (version, _) in RELEASES {
        let (app, recorded) = App::of_release(version).await;
        let complete = async |code: &str| {
            let first = app.anonymous.login("guarded", PASSWORD).await.ok();
            app.anonymous.complete_login(&first["challenge"], code).await
        };
        for spent in ["usedCode", "spentRecoveryCode"] {
            complete(&text(&recorded[spent])).await.fails("INVALID_CREDENTIALS");
        }
        app.anonymous.complete_login(&recorded["challenge"], &text(&recorded["recoveryCodes"][0])).await.ok();
        app.pass(30);
        complete(&totp(&text(&recorded["totpSecret"]), app.seconds())).await.ok();
    }
}

#[tokio::test]
async fn its_users_get_accounts_and_strangers_nothing() {
    let (app, _) = App::of_release("0.1.0").await;
    let settings = "settings { allowSignUp signUpDomains allowAccountDeletion refuseCommonPasswords }";
    assert_eq!(
        app.admin.query(settings).await.ok(),
        json!({ "allowSignUp": false, "signUpDomains": [], "allowAccountDeletion": false, "refuseCommonPasswords": false })
    );
    let fields = "name emailVerified metadata preferences";
    assert_eq!(
        app.read("seller", fields).await,
        json!({ "name": null, "emailVerified": false, "metadata": null, "preferences": null })
    );
    let email = text(&app.read("seller", "email").await["email"]);
    assert_eq!(app.anonymous.login(&email, PASSWORD).await.ok()["user"]["nick"], "Seller");
    app.admin
        .mutate(r#"updateUser(nick: "seller", input: { name: "Ñ 𠮷", metadata: { a: "𠮷" } }) { id }"#)
        .await
        .ok();
    let found = app.admin.query(r#"users(filter: { search: "n 𠮷" }) { nodes { metadata } }"#).await.ok();
    assert_eq!(found["nodes"], json!([{ "metadata": { "a": "𠮷" } }]));
}
