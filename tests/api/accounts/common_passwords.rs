//! The list of common passwords.

use super::*;

#[tokio::test]
async fn every_way_to_choose_a_password_asks_the_list_once_the_setting_is_on() {
    let app = App::start().await;
    app.create("early", r#"password: "password1""#).await;
    let ana = app.user("ana", "").await;
    set(&app, "refuseCommonPasswords: true").await;
    assert_eq!(app.anonymous.login("early", "password1").await.ok()["status"], "SIGNED_IN");

    let token = &app.admin.mutate(r#"createPasswordResetLink(nick: "early") { token }"#).await.ok()["token"];
    let reset = |password: &str| format!(r#"resetPassword(token: {token}, newPassword: "{password}")"#);
    let before = app.admin.newest_event().await;
    app.admin
        .mutate(r#"createUser(input: { nick: "bob", password: "qwerty123" }) { id }"#)
        .await
        .invalid("password");
    app.admin.mutate(r#"setPassword(nick: "ana", newPassword: "QWERTY123")"#).await.invalid("newPassword");
    ana.mutate(format!(r#"changePassword(currentPassword: "{PASSWORD}", newPassword: "pAsSwOrD1")"#))
        .await
        .invalid("newPassword");
    app.anonymous.mutate(reset("Iloveyou1")).await.invalid("newPassword");
    let report = app.admin.import(format!("nick,password\nbob,{PASSWORD}\neve,1qaz2wsX"), false).await.ok();
    assert_eq!(
        (&report["problems"][0]["line"], each(&report["problems"], "column")),
        (&json!(3), vec!["password".to_owned()])
    );
    Output::of(&mut app.database.command(&["users", "create", "bob"]), "letmein1").await.fails("most common");
    assert_eq!(app.admin.newest_event().await, before);
    app.anonymous.mutate(reset("uncommon-enough-7")).await.ok();
}
