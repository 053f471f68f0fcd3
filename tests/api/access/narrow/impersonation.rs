//! Beginning an impersonation, and what ends it.

use super::*;

const READING: &str = "Invoice:ACCESS Invoice:read";

#[tokio::test]
async fn it_needs_the_right_everywhere_a_session_and_a_user_who_is_no_admin() {
    let world = World::new().await;
    world.app.policy(r#"roles.CHAINED.grants."portero.support" = ['only_owner_data']"#).await;
    world.app.create("off", "enabled: false").await;
    let local = world.app.user("local", r#"roles: ["SUPPORT@1", "OWNER@1"]"#).await;
    for actor in [&world.owner, &local, &world.app.admin.key_for("helper").await] {
        world.impersonate(actor, "owner").await.fails("FORBIDDEN");
    }
    let restricted = world.app.user("restricted", r#"roles: ["CHAINED"]"#).await;
    for (actor, nick) in
        [(&world.helper, "admin"), (&world.helper, "helper"), (&world.helper, "off"), (&restricted, "owner")]
    {
        world.impersonate(actor, nick).await.fails("NOT_FOUND");
    }
    let as_helper = world.acting(&world.app.admin, "helper").await;
    world.impersonate(&as_helper, "owner").await.fails("FORBIDDEN");

    let acting = world.acting(&world.helper, "owner").await;
    let event = world
        .app
        .admin
        .query("auditEvents(first: 1) { nodes { action actor target changes { to } } }")
        .await
        .ok();
    let changes = json!([{ "to": world.id("owner").await }, { "to": "Ticket 7" }]);
    assert_eq!(
        event["nodes"][0],
        json!({ "action": "impersonation.started", "actor": "helper", "target": "owner", "changes": changes })
    );
    let hidden = "lastIp sessions { ip } apiKeys { id } passkeys { id } identities { id }";
    let own = world.owner.query(format!("me {{ {hidden} sessions {{ nodeId }} }}")).await.ok();
    assert!(own.as_object().unwrap().values().all(|it| !it.is_null()));
    let seen = acting.query(format!("me {{ {hidden} }}")).await.ok();
    assert!(seen.as_object().unwrap().values().all(Value::is_null), "{seen}");
    let session = format!("node(nodeId: {}) {{ nodeId }}", own["sessions"][0]["nodeId"]);
    assert!(acting.query(session).await.json["data"]["node"].is_null());
    world.owner.mutate("updateProfile(input: { preferences: { dark: true } }) { id }").await.ok();
    let seen = acting.query("impersonatedBy me { email companies { id } preferences }").await.data();
    let me = json!({ "email": "owner@example.com", "companies": [{ "id": 1 }, { "id": 2 }], "preferences": { "dark": true } });
    assert_eq!(seen, json!({ "impersonatedBy": "helper", "me": me }));
    assert_eq!(acting.get("/portero/viewer").await.json["actor"]["nick"], "helper");
    let checked = acting.get("/portero/check").await;
    assert_eq!([checked.header("x-portero-user"), checked.header("x-portero-actor")], ["owner", "helper"]);
    assert_eq!(
        world.helper.query("me { sessions { current } apiKeys { rights } }").await.ok(),
        json!({ "sessions": [{ "current": true }], "apiKeys": [{ "rights": null }] })
    );
}

#[tokio::test]
async fn it_ends_on_every_replica_once_its_actor_could_not_begin_it() {
    let world = World::new().await;
    let (_server, replica) = world.app.replica().await;
    let endings = [
        r#"removeRole(nick: "ACTOR", role: "SUPPORT") { id }"#,
        r#"addRole(nick: "ACTOR", role: "SAFE") { id }"#,
        r#"updateUser(nick: "ACTOR", input: { enabled: false }) { id }"#,
        r#"revokeSessions(nick: "ACTOR")"#,
        "revokeSession(id: SESSION)",
        r#"setPassword(nick: "ACTOR", newPassword: "another-one-1")"#,
        r#"updateUser(nick: "USER", input: { admin: true }) { id }"#,
        r#"updateUser(nick: "USER", input: { enabled: false }) { id }"#,
        r#"deleteUser(nick: "USER")"#,
    ];
    for (number, ending) in endings.into_iter().enumerate() {
        let (actor, user) = (format!("actor{number}"), format!("user{number}"));
        let own = world.app.user(&actor, r#"roles: ["SUPPORT", "READER"]"#).await;
        world.app.create(&user, r#"roles: ["OWNER@1"]"#).await;
        let acting = world.acting(&own, &user).await.at(&replica);
        assert_eq!(rights(&acting, 1).await, READING);
        let session = text(&own.query("me { sessions { id } }").await.ok()["sessions"][0]["id"]);
        world
            .write(&ending.replace("ACTOR", &actor).replace("USER", &user).replace("SESSION", &session))
            .await;
        assert_eq!(rights(&acting, 1).await, "401", "{ending}");
    }

    let (first, second) =
        (world.acting(&world.helper, "owner").await, world.acting(&world.helper, "owner").await);
    assert_eq!([rights(&first, 1).await, rights(&second, 1).await], ["401", READING]);
    world.app.pass(30 * 60);
    assert_eq!(rights(&second, 1).await, "401");
    for field in ["endImpersonation", "logout"] {
        let acting = world.acting(&world.helper, "owner").await;
        acting.mutate(field).await.ok();
        assert_eq!([acting.me().await, world.helper.me().await], [None, Some("helper".to_owned())]);
    }
}

#[tokio::test]
async fn it_stays_ended_when_its_reason_returns() {
    let world = World::new().await;
    let role = |change: &str| format!(r#"{change}(nick: "helper", role: "SUPPORT") {{ id }}"#);
    let user = |input: &str| format!(r#"updateUser(nick: "owner", input: {{ {input} }}) {{ id }}"#);
    for steps in [
        [role("removeRole"), role("addRole")],
        [user("enabled: false"), user("enabled: true")],
        [user("admin: true"), user("admin: false")],
    ] {
        let acting = world.acting(&world.helper, "owner").await;
        for step in &steps {
            world.write(step).await;
        }
        assert_eq!(rights(&acting, 1).await, "401", "{steps:?}");
    }
    let acting = world.acting(&world.helper, "owner").await;
    world
        .app
        .policy(r#"roles.SUPPORT.grants = { "portero.support" = ['access'], Report = ['access'] }"#)
        .await;
    assert_eq!(acting.me().await.as_deref(), Some("owner"));
    world.app.policy("roles.SUPPORT.grants.Report = ['access']").await;
    world.app.policy(r#"roles.SUPPORT.grants."portero.support" = ['access']"#).await;
    assert_eq!(acting.me().await, None);
}

#[tokio::test]
async fn a_role_of_the_actors_in_a_company_adds_nothing_and_can_restrict() {
    let world = World::new().await;
    let acting = world.acting(&world.helper, "owner").await;
    world.write(r#"addRole(nick: "helper", role: "OWNER", companyId: 1) { id }"#).await;
    world.write(r#"addRole(nick: "helper", role: "LEASH", companyId: 2) { id }"#).await;
    assert_eq!([rights(&acting, 1).await, rights(&acting, 2).await], [READING, ""]);
}

#[tokio::test]
async fn a_subscription_follows_the_actors_rights_too() {
    let world = World::new().await;
    let acting = world.acting(&world.helper, "owner").await;
    let mut menu =
        Socket::subscribed(&acting, "subscription { myPermissions(companyId: 1) { page { name } } }").await;
    assert_eq!(menu.event().await, json!([{ "page": { "name": "Invoice" } }]));
    world.write(r#"removeRole(nick: "helper", role: "READER") { id }"#).await;
    assert_eq!(menu.event().await, json!([]));
    world.write(r#"removeRole(nick: "helper", role: "SUPPORT") { id }"#).await;
    assert_contains(&menu.next().await.to_string(), "UNAUTHENTICATED");
}

#[tokio::test]
async fn its_cookie_stands_beside_the_actors_own() {
    let world = World::new().await;
    let own = format!("portero_session={}", world.helper.token());
    let with = |cookies: &str| world.app.anonymous.with("cookie", cookies);
    let set = |reply: &Reply| {
        let cookies = reply.headers.get_all("set-cookie").iter().map(|it| it.to_str().unwrap());
        Vec::from_iter(cookies.map(|cookie| cookie.split(';').next().unwrap().to_owned()))
    };
    let begin = format!(r#"impersonate(userId: {}, reason: "Why") {{ token }}"#, world.id("owner").await);
    let both = async || with(&format!("{}; {own}", set(&with(&own).mutate(&begin).await).concat()));

    let browser = both().await;
    assert_eq!(browser.me().await.as_deref(), Some("owner"));
    assert_eq!(set(&browser.mutate("endImpersonation").await), ["portero_session_as="]);
    // A page that still sends the ended one must not act as the actor.
    assert_eq!([browser.me().await, with(&own).me().await], [None, Some("helper".to_owned())]);

    assert_eq!(set(&both().await.mutate("logout").await), ["portero_session=", "portero_session_as="]);
    assert_eq!(world.helper.me().await, None);
}
