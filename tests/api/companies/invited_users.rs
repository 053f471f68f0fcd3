//! What invitations do to accounts that exist, and the other way round.

use super::invitations::*;
use super::*;

#[tokio::test]
async fn an_owner_only_maker_reaches_only_the_users_of_their_agent() {
    let mut office = Office::open().await;
    office.app.policy("roles.NARROW.grants.AdminUsers = ['only_owner_data']").await;
    let narrow = r#"saveAgent(code: "N", name: "North") { code }
        updateUser(nick: "boss", input: { agent: "N" }) { id }
        addRole(nick: "boss", role: "NARROW", companyId: 1) { id }"#;
    office.app.admin.mutate(narrow).await.data();
    let token = office.token(NEW, "STOCK").await;
    accept(&office.app.user("far", "").await, &token).await.fails("FORBIDDEN");
    accept(&office.app.user("near", r#"agent: "N""#).await, &token).await.ok();
}

#[tokio::test]
async fn accepting_leaves_the_end_of_a_membership_as_it_is() {
    let mut office = Office::open().await;
    let (ana, end) = (office.app.user("ana", "").await, office.app.time_in(HOUR));
    let add = format!(r#"addRole(nick: "ana", role: "CLERK", companyId: 1, expiresAt: {end}) {{ id }}"#);
    office.app.admin.mutate(add).await.ok();
    // The second time it has ended, and is given anew.
    for expected in [end, Value::Null] {
        accept(&ana, &office.token(NEW, "CLERK").await).await.ok();
        let user = office.app.read("ana", "memberships { expiresAt }").await;
        assert_eq!(user["memberships"], json!([{ "expiresAt": expected }]));
        office.app.pass(HOUR);
    }
}

#[tokio::test]
async fn an_api_key_accepts_none() {
    let mut office = Office::open().await;
    let (ana, token) = (office.app.user("ana", "").await, office.token(NEW, "CLERK").await);
    accept(&office.app.admin.key_for("ana").await, &token).await.fails("FORBIDDEN");
    accept(&ana, &token).await.ok();
}
