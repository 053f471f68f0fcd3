use reqwest::header::{HeaderMap, HeaderName, HeaderValue};
use reqwest::{Method, RequestBuilder};

use super::{PASSWORD, PATIENCE, Value, json, text};

/// Sends the same headers with every request.
#[derive(Clone)]
pub struct Client {
    pub base: String,
    pub headers: HeaderMap,
    http: reqwest::Client,
}

#[derive(Debug)]
pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    pub text: String,
    /// Null if the text is not JSON.
    pub json: Value,
}

impl Client {
    pub fn new(base: String) -> Self {
        let builder = reqwest::Client::builder()
            .no_proxy()
            .redirect(reqwest::redirect::Policy::none())
            .timeout(PATIENCE);
        let http = builder.pool_idle_timeout(std::time::Duration::from_millis(500)).build().unwrap();
        Self { base, headers: HeaderMap::new(), http }
    }

    pub fn with(&self, name: &'static str, value: impl AsRef<[u8]>) -> Self {
        let mut client = self.clone();
        client
            .headers
            .insert(HeaderName::from_static(name), HeaderValue::from_bytes(value.as_ref()).unwrap());
        client
    }

    pub fn bearer(&self, token: &str) -> Self {
        self.with("authorization", format!("Bearer {token}"))
    }

    pub fn token(&self) -> &str {
        self.headers["authorization"].to_str().unwrap().trim_start_matches("Bearer ")
    }

    /// The same caller at another server.
    pub fn at(&self, other: &Self) -> Self {
        Self { base: other.base.clone(), ..self.clone() }
    }

    pub fn request(&self, method: Method, path: &str) -> RequestBuilder {
        self.http.request(method, format!("{}{path}", self.base)).headers(self.headers.clone())
    }

    pub async fn get(&self, path: &str) -> Reply {
        Reply::of(self.request(Method::GET, path)).await
    }

    pub fn graphql(&self, query: &str, variables: Value) -> RequestBuilder {
        self.request(Method::POST, "/graphql").json(&json!({ "query": query, "variables": variables }))
    }

    pub async fn send(&self, query: &str, variables: Value) -> Reply {
        Reply::of(self.graphql(query, variables)).await
    }

    /// Runs `{ fields }`.
    pub async fn query(&self, fields: impl AsRef<str>) -> Reply {
        self.send(&format!("{{ {} }}", fields.as_ref()), Value::Null).await
    }

    /// Runs `mutation { fields }`.
    pub async fn mutate(&self, fields: impl AsRef<str>) -> Reply {
        self.send(&format!("mutation {{ {} }}", fields.as_ref()), Value::Null).await
    }

    pub async fn login(&self, nick: &str, password: &str) -> Reply {
        let login = "mutation($nick: String!, $password: String!) {
            login(nick: $nick, password: $password, delivery: BEARER) { status challenge token homepage user { nick } } }";
        self.send(login, json!({ "nick": nick, "password": password })).await
    }

    pub async fn complete_login(&self, challenge: &Value, code: &str) -> Reply {
        self.mutate(format!(
            r#"completeLogin(challenge: {challenge}, code: "{code}") {{ status token user {{ nick }} }}"#
        ))
        .await
    }

    pub async fn signed_in(&self, nick: &str) -> Self {
        self.bearer(&text(&self.login(nick, PASSWORD).await.ok()["token"]))
    }

    /// The caller's nick, or none if they are signed out.
    pub async fn me(&self) -> Option<String> {
        self.query("me { nick }").await.ok()["nick"].as_str().map(str::to_owned)
    }

    pub async fn can(&self, page: &str, permission: &str) -> bool {
        self.query(format!(r#"can(page: "{page}", permission: {permission})"#)).await.ok() == true
    }

    pub async fn apply_policy(&self, toml: &str) -> Reply {
        self.send(
            "mutation($toml: String) { applyPolicy(input: { toml: $toml }) { changes } }",
            json!({ "toml": toml }),
        )
        .await
    }

    pub async fn import(&self, file: impl AsRef<[u8]>, dry_run: bool) -> Reply {
        let import =
            "mutation($file: Base64!, $dryRun: Boolean!) { importUsers(file: $file, dryRun: $dryRun) {
            applied created updated unchanged warnings problems { line column message } } }";
        self.send(import, json!({ "file": data_encoding::BASE64.encode(file.as_ref()), "dryRun": dry_run }))
            .await
    }

    /// Creates a key for a user; the caller must be an admin.
    pub async fn key_for(&self, nick: &str) -> Self {
        self.bearer(&text(&self.mutate(format!(r#"createApiKey(nick: "{nick}", name: "test") {{ token }}"#)).await.ok()["token"]))
    }

    /// The number of the newest audit event: it stays the same as long as nothing is written.
    pub async fn newest_event(&self) -> Value {
        self.query("auditEvents(first: 1) { nodes { id } }").await.ok()["nodes"][0]["id"].clone()
    }
}

impl Reply {
    pub async fn of(request: RequestBuilder) -> Self {
        Self::try_of(request).await.unwrap()
    }

    pub async fn try_of(request: RequestBuilder) -> reqwest::Result<Self> {
        let response = request.send().await?;
        let (status, headers) = (response.status().as_u16(), response.headers().clone());
        let text = response.text().await?;
        Ok(Self { status, headers, json: serde_json::from_str(&text).unwrap_or_default(), text })
    }

    /// All the data, of an answer that must have no errors.
    #[track_caller]
    pub fn data(&self) -> Value {
        assert!(self.json["errors"].is_null() && self.json["data"].is_object(), "failed: {}", self.text);
        self.json["data"].clone()
    }

    /// The value of the only field, of an answer that must have no errors.
    #[track_caller]
    pub fn ok(&self) -> Value {
        let data = self.data();
        let mut fields = data.as_object().unwrap().values();
        assert_eq!(fields.len(), 1, "several fields: use data()");
        fields.next().unwrap().clone()
    }

    /// The first error's code, or `OK`.
    #[track_caller]
    pub fn code(&self) -> String {
        assert!(self.json.is_object(), "not GraphQL: {self:?}");
        if self.json["errors"].is_null() {
            "OK".to_owned()
        } else {
            text(&self.json["errors"][0]["extensions"]["code"])
        }
    }

    #[track_caller]
    pub fn message(&self) -> String {
        text(&self.json["errors"][0]["message"])
    }

    #[track_caller]
    pub fn fails(&self, code: &str) -> &Self {
        assert_eq!(self.code(), code, "{}", self.text);
        self
    }

    #[track_caller]
    pub fn invalid(&self, field: &str) {
        assert_eq!(self.fails("VALIDATION").json["errors"][0]["extensions"]["field"], field, "{}", self.text);
    }

    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).map_or("", |value| value.to_str().unwrap())
    }
}
