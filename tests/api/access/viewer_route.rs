//! `/portero/viewer`. tests/guard compares the Node guard's verdicts, which rest on it, with `can`.

use reqwest::Method;

use crate::support::*;

const POLICY: &str = r#"
    pages = { Invoice.actions = ['edit', 'approve'], Report = {} }
    plans.free.withholds = ['Invoice:approve']
    [roles]
    STAFF.grants.Report = ['access']
    CLERK.grants.Invoice = ['edit:own', 'approve']
    LEASH.grants = { Report = ['export', 'only_owner_data'], AdminRoles = ['access'] }
    SAFE.require_two_factor = true
"#;

async fn start(flags: &[&str]) -> (App, Client) {
    let app = App::with(flags).await;
    app.policy(POLICY).await;
    app.admin.mutate(aliases(3, r#"saveCompany(name: "c") { id }"#)).await.data();
    app.admin.mutate(r#"updateCompany(id: 1, input: { slug: "acme", plan: "free" }) { id }"#).await.ok();
    let ana = app.user("ana", r#"name: "Ana", roles: ["STAFF", "CLERK@1", "LEASH@2"]"#).await;
    (app, ana)
}

async fn viewer(client: &Client, query: &str) -> (u16, Value) {
    let reply = client.get(&format!("/portero/viewer{query}")).await;
    assert_eq!(
        [reply.header("content-type"), reply.header("cache-control")],
        ["application/json", "no-store"]
    );
    assert_eq!(reply.header("access-control-allow-origin"), "");
    (reply.status, reply.json)
}

#[tokio::test]
async fn it_lists_the_rights_everywhere_and_in_each_company_as_of_now() {
    let (app, ana) = start(&[]).await;
    let (_server, replica) = app.replica().await;
    let expected = json!({
        "user": { "id": app.read("ana", "id").await["id"], "nick": "ana", "name": "Ana", "agent": null },
        "key": null,
        "actor": null,
        "rights": ["Report:ACCESS"],
        "companies": {
            "1": {
                "slug": "acme", "plan": "free",
                "rights": ["Invoice:ACCESS", "Invoice:edit:own", "Report:ACCESS"], "withheld": ["Invoice:approve"],
            },
            "2": { "slug": null, "plan": null, "rights": ["Report:ACCESS:own", "Report:EXPORT:own"] },
        },
    });
    assert_eq!(viewer(&ana.at(&replica), "").await, (200, expected));

    app.admin.mutate("updateCompany(id: 1, input: { suspended: true }) { id }").await.ok();
    let (_, narrowed) = viewer(&ana.at(&replica), "?pages=invoice,Nowhere").await;
    let withheld = ["Invoice:ACCESS", "Invoice:edit:own", "Invoice:approve"];
    let suspended =
        json!({ "slug": "acme", "plan": "free", "suspended": true, "rights": [], "withheld": withheld });
    assert_eq!([&narrowed["rights"], &narrowed["companies"]["1"]], [&json!([]), &suspended]);

    assert!(viewer(&app.admin.key_for("ana").await, "").await.1["key"]["name"].is_string());
    let all = viewer(&app.admin, "").await.1["rights"].to_string();
    assert!(all.contains("\"Invoice:approve\"") && all.contains("\"portero.company:members\""), "{all}");
}

#[tokio::test]
async fn each_list_of_rights_can_be_one_text() {
    let (_app, ana) = start(&[]).await;
    let (_, mut expected) = viewer(&ana, "").await;
    assert_eq!(viewer(&ana, "?rights=list").await, (200, expected.clone()));
    expected["rights"] = json!("Report:ACCESS");
    expected["companies"]["1"]["rights"] = json!("Invoice:ACCESS Invoice:edit:own Report:ACCESS");
    expected["companies"]["1"]["withheld"] = json!("Invoice:approve");
    expected["companies"]["2"]["rights"] = json!("Report:ACCESS:own Report:EXPORT:own");
    assert_eq!(viewer(&ana, "?rights=text").await, (200, expected));
    assert_eq!(viewer(&ana, "?rights=text&pages=Invoice").await.1["rights"], "");
    let (status, refusal) = viewer(&ana, "?rights=csv").await;
    assert_eq!((status, &refusal["code"]), (400, &json!("VALIDATION")));
}

#[tokio::test]
async fn it_tells_a_stranger_a_held_up_session_and_another_origin_nothing() {
    let (app, ana) = start(&["--allowed-origins=https://app.example.com"]).await;
    let cookie = app.anonymous.with("cookie", format!("portero_session={}", ana.token()));
    let held_up = app.user("bob", r#"roles: ["SAFE"]"#).await;
    for (client, status, code) in [
        (cookie.clone(), 200, Value::Null),
        (cookie.with("origin", "https://app.example.com"), 200, Value::Null),
        (ana.with("origin", "https://evil.example.com"), 200, Value::Null),
        (cookie.with("origin", "https://evil.example.com"), 403, json!("FORBIDDEN")),
        (cookie.with("sec-fetch-site", "cross-site"), 401, json!("UNAUTHENTICATED")),
        (app.anonymous.clone(), 401, json!("UNAUTHENTICATED")),
        (held_up, 403, json!("TWO_FACTOR_SETUP_REQUIRED")),
    ] {
        let (got, body) = viewer(&client, "").await;
        assert_eq!((got, &body["code"], body["rights"].is_array()), (status, &code, status == 200), "{body}");
    }
    assert_eq!(Reply::of(ana.request(Method::POST, "/portero/viewer")).await.status, 405);
    assert_eq!(viewer(&ana, &format!("?pages={}", "a,".repeat(100))).await.0, 400);
}

#[tokio::test]
async fn too_many_rights_are_refused_and_never_cut() {
    let app = App::start().await;
    let pages = (0..200)
        .map(|page| format!("pages.P{page} = {{}}\nroles.ALL.grants.P{page} = {:?}\n", &PERMISSIONS[..5]));
    app.policy(&pages.collect::<String>()).await;
    for _ in 0..2 {
        app.admin.mutate(aliases(51, r#"saveCompany(name: "c") { id }"#)).await.data();
    }
    let roles = Vec::from_iter((1..=101).map(|company| format!("ALL@{company}")));
    let ana = app.user("ana", &format!("roles: {roles:?}")).await;
    let (status, refusal) = viewer(&ana, "").await;
    assert_eq!((status, &refusal["code"]), (400, &json!("LIMIT_EXCEEDED")));
    assert_eq!(viewer(&ana, "?pages=P7").await.1["companies"]["101"]["rights"][1], "P7:UPDATE");
}
