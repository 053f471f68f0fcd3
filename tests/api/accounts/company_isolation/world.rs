//! One database of a pair. Company 1 is the manager's, and all that is theirs to see is the same on both sides.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::support::*;

/// The users of company 1: the nick, further fields, and their roles in it.
const STAFF: [(&str, &str, &[&str]); 7] = [
    ("boss", r#"companyId: 1, agent: "A1", level: 50"#, &["BOSS"]),
    ("peer", r#"companyId: 1, agent: "A2""#, &["BOSS"]),
    (
        "ana",
        r#"companyId: 1, agent: "A1", name: "Ana", warehouse: "W1", series: "S1", metadata: { plan: 2 }"#,
        &["R1"],
    ),
    // On one side they have an expired role in company 2.
    ("bob", r#"companyId: 1, agent: "A1", mustChangePassword: true"#, &[]),
    // On both sides they have some role in company 2, which the manager may learn.
    ("both", r#"companyId: 1, agent: "A1""#, &["R1", "BOSS"]),
    ("guest", r#"agent: "A1""#, &["R1"]),
    ("guarded", r#"agent: "A1""#, &["R1", "SAFE"]),
];
/// Users of the other companies who exist on both sides, since a taken nick is no secret.
const TAKEN: [&str; 2] = ["taken1", "taken2"];
/// Each exists on one side only. They sort before, among and after the staff.
pub const ONE_SIDED: [&str; 3] = ["aaa", "carl", "zed"];
/// The only one that the manager knows.
pub const OWN_PASSWORD: &str = "only-the-manager-1";
const ROLES: [&str; 5] = ["R1", "R2", "SAFE", "VAULT", "BOSS"];

const POLICY: &str = "pages = { ListA = {}, ListB = {}, ListVault = {}, Home = {} }
    [roles]
    BASE.grants.Home = ['access']
    R1.grants.ListA = ['update']
    R2.grants.ListB = ['update', 'only_owner_data']
    SAFE.require_two_factor = true
    VAULT.grants = { ListVault = ['update'], Home = ['only_owner_data'] }
    LEASH.grants.AdminUsers = ['only_owner_data']
    [roles.BOSS.grants]";
const BOSS_PAGES: &str = "AdminUsers AdminRoles AdminChecks AdminCompanies AdminAudit ListA ListB";

pub struct World {
    pub app: App,
    mailbox: Mailbox,
    pub manager: Client,
    /// Of an invitation to company 1 that was mailed to the manager.
    pub token: String,
    side: bool,
    rng: Rng,
}

impl World {
    /// Two worlds with one seed, in which each toss about the other companies falls the opposite way.
    /// The manager also gets `further_roles`, as a spreadsheet lists them.
    pub async fn pair(seed: u64, further_roles: &[&str]) -> [Self; 2] {
        let mut pair: [Self; 2] = tokio::join!(Self::start(seed, false), Self::start(seed, true)).into();
        let now = pair[0].app.seconds().max(pair[1].app.seconds()) + 1;
        for world in &mut pair {
            world.app.pass(now - world.app.seconds());
            world.fill_shared(further_roles).await;
            world.fill_hidden().await;
        }
        Self::level_ids(&pair).await;
        pair
    }

    async fn start(seed: u64, side: bool) -> Self {
        let (app, mailbox) = App::mailing(&[]).await;
        let manager = app.anonymous.clone();
        Self { app, mailbox, manager, token: String::new(), side, rng: Rng::with_seed(seed) }
    }

    /// Ids come from one counter, and so hint at what else goes on. This brings both counters to one value.
    pub async fn level_ids(pair: &[Self; 2]) {
        for world in pair {
            world.number_sessions().await;
        }
        let take = async |world: &Self| {
            let take = r#"createRole(input: { code: "X", description: "" }) { id } deleteRole(code: "X")"#;
            text(&world.app.admin.mutate(take).await.data()["createRole"]["id"]).parse::<u64>().unwrap()
        };
        let mut ids = [take(&pair[0]).await, take(&pair[1]).await];
        while ids[0] != ids[1] {
            let behind = usize::from(ids[1] < ids[0]);
            ids[behind] = take(&pair[behind]).await;
        }
    }

    /// On a database server, a session's id is made of the time. This gives twins on the two sides the same one.
    async fn number_sessions(&self) {
        let rank = "(SELECT COUNT(*) FROM (SELECT DISTINCT id, user_id FROM portero_credentials) AS others \
                    WHERE others.user_id = portero_credentials.user_id AND others.id <= portero_credentials.id)";
        let update =
            format!("UPDATE portero_credentials SET id = user_id * 1000000 + {rank} WHERE id > 1e18");
        self.app.database.execute(&update).await;
    }

    async fn write(&self, fields: impl AsRef<str>) {
        self.app.admin.mutate(fields).await.data();
    }

    async fn invite(&self, maker: &Client, email: &str, company: i64) {
        let invite =
            format!(r#"createInvitation(email: "{email}", roles: ["R2"], companyId: {company}) {{ id }}"#);
        maker.mutate(invite).await.ok();
    }

    async fn fill_shared(&mut self, further_roles: &[&str]) {
        let grants = BOSS_PAGES.split(' ').map(|page| format!("\n{page} = {:?}", &PERMISSIONS[..5]));
        self.app.policy(&(POLICY.to_owned() + &grants.collect::<String>())).await;
        self.write(
            r#"c1: saveCompany(name: "One") { id } c2: saveCompany(name: "Two") { id } c3: saveCompany(name: "Three") { id }
            w1: saveWarehouse(code: "W1", name: "w", companyId: 1) { code } w2: saveWarehouse(code: "W2", name: "w", companyId: 2) { code }
            a1: saveAgent(code: "A1", name: "a") { code } a2: saveAgent(code: "A2", name: "a") { code }
            saveSeries(code: "S1", description: "s") { code }
            updateSettings(input: { defaultRole: "BASE", allowSignUp: true }) { defaultRole }"#,
        )
        .await;
        for (nick, fields, roles) in STAFF {
            let further = further_roles.iter().filter(|_| nick == "boss").map(|role| role.to_string());
            let roles: Vec<_> = roles.iter().map(|role| format!("{role}@1")).chain(further).collect();
            let password = if nick == "boss" { OWN_PASSWORD } else { PASSWORD };
            let account = format!(r#"email: "{nick}@example.com", password: "{password}", roles: {roles:?}"#);
            self.app.create(nick, &format!("{account} {fields}")).await;
            // So that a role in another company could give them one.
            self.write(format!(r#"updateUser(nick: "{nick}", input: {{ homepage: null }}) {{ id }}"#)).await;
        }
        self.stay_signed_in().await;
        self.app.anonymous.signed_in("guest").await;
        // With these, each field of a user has a value somewhere.
        let ana = self.app.anonymous.with("user-agent", "Here").signed_in("ana").await;
        ana.mutate(r#"updateProfile(input: { homepage: "ListA", preferences: { dark: false } }) { id }"#)
            .await
            .ok();
        for _ in 0..6 {
            self.app.anonymous.login("ana", "wrong").await.fails("INVALID_CREDENTIALS");
        }
        let end = self.app.time_in(DAY);
        self.write(format!(r#"addRole(nick: "ana", role: "R1", companyId: 1, expiresAt: {end}) {{ id }}"#))
            .await;
        // By the admin, since the walk may demote any other maker before it accepts.
        self.invite(&self.app.admin, "boss@example.com", 1).await;
        self.token = self.mailbox.take("boss@example.com", "invitation#").await.token().to_owned();
        self.invite(&self.manager, "first@example.com", 1).await;
        // No maker has hidden roles, since `valid` may tell of those, as docs/security.md says.
        self.invite(&self.app.admin.key_for("peer").await, "second@example.com", 1).await;
    }

    /// The managers now hold `portero.company`. So the sides may also differ in the accounts of company 1's own members.
    pub async fn hand_to_customer(&mut self) {
        let all = &PERMISSIONS[..5];
        self.write(r#"createRole(input: { companyId: 1, description: "Ours" }) { id }"#).await;
        let grants = format!(
            "{{ 'portero.company' = ['members', 'roles', 'edit'], ListA = {all:?}, ListB = {all:?} }}"
        );
        self.app.policy(&format!("roles.BOSS.grants = {grants}\nplans = {{ a = {{}}, b = {{}} }}")).await;
        let (own, other) =
            (self.either("level: 7, metadata: { a: 1 }", "homepage: null"), self.either("a", "b"));
        self.write(format!(
            r#"updateUser(nick: "ana", input: {{ {own} }}) {{ id }}
            one: updateCompany(id: 1, input: {{ slug: "one", metadata: {{ paid: "{other}" }} }}) {{ id }}
            two: updateCompany(id: 2, input: {{ slug: "{other}-two", plan: "{other}" }}) {{ id }}
            theirs: createRole(input: {{ companyId: 2, description: "{other}" }}) {{ id }}"#
        ))
        .await;
        if self.toss() {
            self.write(
                r#"revokeSessions(nick: "ana") addRole(nick: "peer", role: "VAULT", companyId: 3) { id }"#,
            )
            .await;
        }
    }

    fn toss(&mut self) -> bool {
        self.rng.bool() != self.side
    }

    fn either<T>(&mut self, one: T, other: T) -> T {
        if self.toss() { one } else { other }
    }

    async fn fill_hidden(&mut self) {
        for nick in ONE_SIDED.into_iter().chain(TAKEN) {
            let (agent, enabled) = (self.either("A1", "A2"), self.toss());
            if self.toss() || TAKEN.contains(&nick) {
                let fields = format!(
                    r#"name: "Ana {agent}", email: "{nick}@example.com", agent: "{agent}", enabled: {enabled}"#
                );
                self.app.create(nick, &format!(r#"{fields}, companyId: 2, roles: ["R1@2"]"#)).await;
            }
        }
        for (nick, elsewhere) in [("guest", "3"), ("guarded", "null")] {
            let home = self.either(r#"2, warehouse: "W2""#, elsewhere);
            let data =
                self.either(r#"homepage: "ListB", series: "S1", metadata: { plan: 1 }"#, "homepage: null");
            self.write(format!(
                r#"updateUser(nick: "{nick}", input: {{ companyId: {home}, {data} }}) {{ id }}"#
            ))
            .await;
        }
        if self.toss() {
            let guest = self.app.anonymous.with("user-agent", "Elsewhere").signed_in("guest").await;
            guest.mutate("updateProfile(input: { preferences: { dark: true } }) { id }").await.ok();
            self.app.admin.key_for("guest").await;
        }
        if self.toss() {
            let end = self.app.time_in(1);
            self.write(format!(
                r#"addRole(nick: "bob", role: "VAULT", companyId: 2, expiresAt: {end}) {{ id }}"#
            ))
            .await;
        }
        self.app.pass(1);
        // As many as one address may get.
        let rival = self.app.user("rival", r#"companyId: 2, roles: ["BOSS@2"]"#).await;
        let email = self.either("fresh@example.com", "zed@example.com");
        for _ in 0..3 {
            self.invite(&rival, email, 2).await;
        }
        if self.toss() {
            self.invite(&rival, "first@example.com", 2).await;
        }
        self.deal_hidden_roles().await;
    }

    /// Gives and takes roles in the other companies.
    pub async fn deal_hidden_roles(&mut self) {
        for nick in ["both", "guest", "guarded", "taken1", "taken2"] {
            let mut wanted = BTreeSet::new();
            for (role, company) in ROLES.into_iter().flat_map(|role| [(role, 2), (role, 3)]) {
                // A role in both companies on opposite sides would give each side its effects.
                let dealt = company == 2 || ["R1", "R2"].contains(&role);
                if dealt && self.toss() {
                    wanted.insert((role.to_owned(), company));
                }
            }
            match nick {
                "both" => _ = wanted.insert((self.either("R1", "R2").to_owned(), 2)),
                "guest" if self.toss() => wanted.clear(),
                _ => {}
            }
            let held =
                self.memberships(nick).await.into_iter().filter(|(_, company)| *company != 1).collect();
            let mut calls = String::from("__typename");
            for (field, changes) in [("addRole", &wanted - &held), ("removeRole", &held - &wanted)] {
                for (role, company) in changes {
                    calls += &format!(
                        r#" {role}_{company}: {field}(nick: "{nick}", role: "{role}", companyId: {company}) {{ id }}"#
                    );
                }
            }
            self.write(calls).await;
        }
    }

    async fn memberships(&self, nick: &str) -> BTreeSet<(String, i64)> {
        limited(&self.app.read(nick, "memberships { role { code } company { id } }").await)
    }

    pub async fn stay_signed_in(&mut self) {
        if self.manager.me().await.is_none() {
            let session = self.app.anonymous.login("boss", OWN_PASSWORD).await.ok();
            self.manager = self.app.anonymous.bearer(&text(&session["token"]));
        }
    }

    /// Undoes the changes to roles in company 1 that would leave the rest of the walk with less to find.
    pub async fn restore_roles(&self) {
        let read = r#"users(filter: { agent: "A1" }) { nodes { nick memberships { role { code } company { id } } } }"#;
        for user in self.app.admin.query(read).await.ok()["nodes"].as_array().unwrap() {
            let Some((nick, _, roles)) = STAFF.iter().find(|(nick, ..)| user["nick"] == *nick) else {
                continue;
            };
            let held = limited(user);
            let wanted: BTreeSet<_> = roles.iter().map(|role| (role.to_string(), 1)).collect();
            let surplus = held
                .iter()
                .filter(|(role, company)| *company == 1 && role == "SAFE" && !roles.contains(&"SAFE"));
            let changes = wanted
                .difference(&held)
                .map(|held| ("addRole", held))
                .chain(surplus.map(|held| ("removeRole", held)));
            for (field, (role, _)) in changes {
                self.write(format!(r#"{field}(nick: "{nick}", role: "{role}", companyId: 1) {{ id }}"#))
                    .await;
            }
        }
    }

    /// What belongs to the other companies, as an admin sees it.
    pub async fn hidden(&self) -> Value {
        let own = "company { id } name email enabled level homepage metadata preferences warehouse { code } series { code }
            agent { code } hasPassword sessions { id } apiKeys { id }";
        let nicks = ["guest", "guarded", "rival"].into_iter().chain(TAKEN).chain(ONE_SIDED);
        let users: String =
            nicks.map(|nick| format!(r#"{nick}: user(nick: "{nick}") {{ {own} }} "#)).collect();
        let mut data =
            self.app.admin.query(users + "invitations(companyId: 2) { nodes { id email } }").await.data();
        for nick in ["both", "guest", "guarded"].into_iter().chain(TAKEN) {
            let elsewhere = self.memberships(nick).await.into_iter().filter(|(_, company)| *company != 1);
            data[format!("roles of {nick}")] = json!(Vec::from_iter(elsewhere));
        }
        data
    }
}

fn limited(user: &Value) -> BTreeSet<(String, i64)> {
    let all = user["memberships"].as_array().unwrap().iter();
    all.filter_map(|held| Some((text(&held["role"]["code"]), held["company"]["id"].as_i64()?))).collect()
}
