//! `Node`, and apps that had its names first.

use std::collections::BTreeMap;
use std::sync::Arc;

use portero::async_graphql::{self, Object, SimpleObject};
use portero::{Portero, rule};

use crate::sign_in::passkeys::{Authenticator, Key, register};
use crate::support::*;

/// One object of each type, by the type's name, and a user `ana` whose session and key they are.
async fn one_of_each(app: &App) -> (BTreeMap<String, Value>, Client) {
    app.policy("[roles.PROBE]").await;
    let ana = app.user("ana", "").await;
    app.admin.key_for("ana").await;
    register(&ana, &mut Authenticator::new(app, Key::es256())).await.ok();
    let records = r#"saveCompany(name: "c") { id } saveWarehouse(code: "w", name: "w", companyId: 1) { code }
        saveAgent(code: "a", name: "a") { code } saveSeries(code: "s", description: "s") { code }
        createInvitation(email: "new@example.com", roles: ["PROBE"]) { id }
        saveProvider(input: { code: "p", name: "p", issuer: "https://id.example.com", clientId: "c" }) { code }
        linkIdentity(nick: "ana", provider: "p", subject: "1") { id }
        saveWebhook(input: { url: "https://localhost/", enabled: false }) { secret }"#;
    app.admin.mutate(records).await.data();
    let it = "{ __typename nodeId }";
    let lists =
        ["roles", "pages", "companies", "warehouses", "agents", "series", "auditEvents", "invitations"];
    let fields = lists.map(|list| format!("{list}(first: 1) {{ nodes {it} }} ")).concat();
    let user = format!(
        r#"user(nick: "ana") {{ __typename nodeId sessions {it} apiKeys {it} passkeys {it} identities {it} }}"#
    );
    let data =
        app.admin.query(format!("{fields} {user} settings {it} providers {it} webhooks {it}")).await.data();
    let listed = lists.map(|list| &data[list]["nodes"][0]).into_iter();
    let others = [
        &data["user"],
        &data["user"]["sessions"][0],
        &data["user"]["apiKeys"][0],
        &data["user"]["passkeys"][0],
        &data["user"]["identities"][0],
        &data["providers"][0],
        &data["webhooks"][0],
        &data["settings"],
    ];
    (listed.chain(others).map(|node| (text(&node["__typename"]), node["nodeId"].clone())).collect(), ana)
}

async fn find(client: &Client, id: &Value) -> Reply {
    client.query(format!("node(nodeId: {id}) {{ __typename nodeId }}")).await
}

#[tokio::test]
async fn every_node_is_found_again_under_the_rule_of_its_own_query() {
    let (app, _mailbox) = App::mailing(&[]).await;
    let (nodes, ana) = one_of_each(&app).await;
    let types = app.admin.query(r#"__type(name: "Node") { possibleTypes { name } }"#).await.ok();
    assert_eq!(each(&types["possibleTypes"], "name").len(), nodes.len());
    let probe = app.user("probe", r#"roles: ["PROBE"]"#).await;
    let grant = async |page: &str| app.policy(&format!("[roles.PROBE]\ngrants.{page} = ['access']")).await;
    for (page, kinds, client) in [
        ("AdminUsers", "ApiKey Identity Invitation Passkey Session User", &probe),
        ("AdminRoles", "Page Role", &probe),
        ("AdminCompanies", "Agent Company Series Warehouse", &probe),
        ("AdminAudit", "AuditEvent", &probe),
        ("AdminChecks", "", &probe),
        ("Dashboard", "ApiKey Identity Passkey Session User", &ana),
        ("Dashboard", &nodes.keys().cloned().collect::<Vec<_>>().join(" "), &app.admin),
    ] {
        grant(page).await;
        for (kind, id) in &nodes {
            let reply = find(client, id).await;
            if kinds.split(' ').any(|allowed| allowed == kind) {
                assert_eq!(reply.ok(), json!({ "__typename": kind, "nodeId": id }));
            } else {
                assert_eq!(
                    reply.fails("FORBIDDEN").json["data"],
                    json!({ "node": null }),
                    "{kind} with {page}"
                );
            }
        }
    }
}

#[tokio::test]
async fn customers_find_their_company_and_what_they_may_list_there() {
    let app = App::start().await;
    app.policy(
        "pages.Invoice.actions = ['read']\n[roles]\nCLERK.grants.Invoice = ['read']
        OWNER.grants = { 'portero.company' = ['roles', 'keys'], Invoice = ['read'] }",
    )
    .await;
    app.admin.mutate(aliases(2, r#"saveCompany(name: "c") { id }"#)).await.data();
    let owner = app.user("owner", r#"roles: ["OWNER@1"]"#).await;
    let clerk = app.user("clerk", r#"roles: ["CLERK@1"]"#).await;
    let rival = app.user("rival", r#"roles: ["OWNER@2"]"#).await;
    let make = r#"createCompanyKey(companyId: 1, name: "k", rights: ["Invoice:read"]) { key { id nodeId } }
        createRole(input: { description: "Ours", companyId: 1 }) { nodeId }"#;
    let made = owner.mutate(make).await.data();
    let (key, role) = (&made["createCompanyKey"]["key"], &made["createRole"]["nodeId"]);
    let nodes = [("Company", &json!("Company:1")), ("Role", role), ("ApiKey", &key["nodeId"])];
    for (client, count) in [(&app.admin, 3), (&owner, 3), (&clerk, 1), (&rival, 0)] {
        for (kind, id) in &nodes[..count] {
            assert_eq!(find(client, id).await.ok(), json!({ "__typename": kind, "nodeId": id }));
        }
        for (_, id) in &nodes[count..] {
            find(client, id).await.fails("FORBIDDEN");
        }
    }
    for missing in ["Company:99999", "Role:99999", "ApiKey:99999"] {
        find(&rival, &json!(missing)).await.fails("FORBIDDEN");
    }
    owner.mutate(format!("revokeKey(id: {})", key["id"])).await.ok();
    assert_eq!(find(&app.admin, &key["nodeId"]).await.ok(), Value::Null);
}

#[tokio::test]
async fn what_is_gone_out_of_scope_or_no_id_is_null() {
    let (app, _mailbox) = App::mailing(&[]).await;
    let (nodes, ana) = one_of_each(&app).await;
    app.policy("[roles.PROBE.grants]\nAdminUsers = ['only_owner_data']\nAdminAudit = ['access']").await;
    let lead = app.user("lead", r#"roles: ["PROBE"]"#).await;
    for kind in ["User", "Session", "ApiKey", "AuditEvent", "Invitation", "Passkey"] {
        assert_eq!(find(&lead, &nodes[kind]).await.ok(), Value::Null, "{kind}");
    }
    let key_as_session = text(&nodes["ApiKey"]).replace("ApiKey", "Session");
    for id in ["", "1", "User", "User:", "Role:99999", "Settings:2", "Nothing:1", &key_as_session] {
        assert_eq!(find(&app.admin, &json!(id)).await.ok(), Value::Null, "{id}");
    }
    find(&ana, &json!("Session:99999")).await.fails("FORBIDDEN");
    app.pass(15 * DAY);
    let admin = app.anonymous.signed_in("admin").await;
    assert_eq!(find(&admin, &nodes["Session"]).await.ok(), Value::Null);
}

#[tokio::test]
async fn fragments_on_a_node_are_merged_and_its_fields_stay_guarded() {
    let (app, _mailbox) = App::mailing(&[]).await;
    let (nodes, _) = one_of_each(&app).await;
    app.policy("[roles.PROBE]\ngrants.AdminRoles = ['access']").await;
    let probe = app.user("probe", r#"roles: ["PROBE"]"#).await;
    app.create("other", r#"roles: ["PROBE"]"#).await;
    let query = "query($id: ID!) { node(nodeId: $id) { ... on User { nick } ...A ... on Node { ...B } } }
        fragment A on Role { members(first: 1) { nodes { email } } }
        fragment B on Role { ... on Node { __typename } members(first: 1) { nodes { nick email } } }";
    let reply = probe.send(query, json!({ "id": nodes["Role"] })).await;
    assert_eq!(
        reply.fails("FORBIDDEN").json["data"]["node"],
        json!({ "__typename": "Role", "members": { "nodes": [{ "nick": "other", "email": null }] } })
    );
    assert_eq!(reply.json["errors"].as_array().unwrap().len(), 1);
}

#[derive(SimpleObject)]
#[graphql(directive = rule::apply("parent"))]
struct Node {
    label: String,
}

struct Graph;

#[Object(directive = rule::apply("open"))]
impl Graph {
    async fn user_by_id(&self, id: i32) -> Value {
        json!([id])
    }
}

struct Bank;

#[Object(directive = rule::apply("open"))]
impl Bank {
    async fn verify_email(&self, details: Value) -> Node {
        Node { label: details.to_string() }
    }
}

#[tokio::test]
async fn app_keeps_the_names_that_a_later_release_also_uses() {
    let app = App::on(Arc::new(Database::migrated().await), Portero::with_fields(Graph, Bank), &[]).await;
    assert_eq!(app.anonymous.query("userById(id: 7)").await.ok(), json!([7]));
    assert_eq!(app.anonymous.mutate("verifyEmail(details: [1]) { label }").await.ok()["label"], "[1]");
    let id = &app.read("admin", "nodeId").await["nodeId"];
    let node =
        app.admin.query(format!("node(nodeId: {id}) {{ ... on PorteroNode {{ nodeId }} }}")).await.ok();
    assert_eq!(&node["nodeId"], id);
}
