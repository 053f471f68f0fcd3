//! The console and GraphiQL, in a build that has them inside and in one that has not.
//! What a browser makes of them is tested in web/console/e2e.

use crate::support::*;

const CONSOLE: &str = "/portero/console/";

async fn beside_an_app(settings: &[&str]) -> (App, Database) {
    let files = Database::of(Kind::Sqlite).await;
    std::fs::write(files.folder().join("index.html"), "the app").unwrap();
    let folder = format!("--static-dir={}", files.folder().display());
    (App::with(&[&[&*folder], settings].concat()).await, files)
}

async fn greeting(arguments: &[&str]) -> (String, String) {
    let database = Database::of(Kind::Sqlite).await;
    let server = Process::start(&mut database.command(arguments)).await;
    (server.anonymous.base.clone(), server.kill().await)
}

#[tokio::test]
async fn greeting_names_both_addresses_and_says_if_the_console_is_missing() {
    let (base, text) = greeting(&[]).await;
    assert_contains(&text, &format!("{base}{CONSOLE}"));
    assert_contains(&text, &format!("{base}/graphiql"));
    assert_eq!(text.contains("not in this build"), !cfg!(front_ends), "{text}");
}

#[tokio::test]
async fn console_turned_off_leaves_its_paths_to_the_app() {
    let (_, text) = greeting(&["--console=false"]).await;
    assert!(!text.contains(CONSOLE), "{text}");
    let (app, _files) = beside_an_app(&["--console=false"]).await;
    for path in ["/portero/console", CONSOLE, "/portero/console/users/ana"] {
        assert_eq!(app.anonymous.get(path).await.text, "the app", "{path}");
    }
}

#[tokio::test]
async fn missing_slash_is_added_without_leaving_a_proxys_prefix() {
    let app = App::start().await;
    for (path, to) in [("/portero/console", "console/"), ("/portero/console?a=%2F", "console/?a=%2F")] {
        let reply = app.anonymous.get(path).await;
        assert_eq!((reply.status, reply.header("location")), (307, to));
    }
}

#[cfg(any(not(front_ends), clippy))]
#[tokio::test]
async fn build_without_the_console_says_how_to_get_it() {
    let (app, _files) = beside_an_app(&[]).await;
    for path in [CONSOLE, "/portero/console/users/ana"] {
        let reply = app.anonymous.get(path).await;
        assert_eq!(reply.status, 404);
        assert_contains(&reply.text, "PORTERO_FRONT_ENDS=require cargo install");
    }
}

#[cfg(any(front_ends, clippy))]
mod built_in {
    use reqwest::Method;
    use url::Url;

    use super::*;

    /// The addresses in a page, as written.
    fn addresses(page: &str) -> Vec<&str> {
        let after = [" href=\"", " src=\""].into_iter().flat_map(|attribute| page.split(attribute).skip(1));
        after.map(|rest| rest.split('"').next().unwrap()).filter(|url| !url.starts_with("data:")).collect()
    }

    async fn scripts(client: &Client) -> Vec<String> {
        let mut scripts = Vec::new();
        for (path, folder) in [(CONSOLE, CONSOLE), ("/graphiql", "/")] {
            let page = client.get(path).await.text;
            let script = addresses(&page).into_iter().find(|url| url.ends_with(".js")).unwrap();
            scripts.push(format!("{folder}{}", script.trim_start_matches("./")));
        }
        scripts
    }

    #[tokio::test]
    async fn every_route_of_the_console_finds_its_files_under_any_prefix_and_beside_an_app() {
        let (app, _files) = beside_an_app(&[]).await;
        for route in
            ["", "index.html", "users", "users/", "users/ana.ruiz@example.com?next=/a/b", "a/b%2Fc/d"]
        {
            let page = app.anonymous.get(&format!("{CONSOLE}{route}")).await;
            assert_eq!((page.status, page.header("cache-control")), (200, "no-store"), "{route}");
            let found = addresses(&page.text);
            let opened = Url::parse(&format!("https://example.com/a/prefix{CONSOLE}{route}")).unwrap();
            let base = opened.join(found[0]).unwrap();
            assert_eq!(base.path(), format!("/a/prefix{CONSOLE}"), "{route}");
            assert!(found.len() > 3, "{found:?}");
            for url in found[1..].iter().map(|file| base.join(file).unwrap()) {
                let file = app.anonymous.get(url.path().strip_prefix("/a/prefix").unwrap()).await;
                assert!(file.status == 200 && !file.header("content-type").contains("html"), "{url}");
            }
        }
        assert_eq!(app.anonymous.get("/users").await.text, "the app");
        assert_eq!(app.anonymous.get("/portero/console/assets/of-an-older-build.js").await.status, 404);
    }

    #[tokio::test]
    async fn neither_page_may_reach_another_host_and_the_console_runs_nothing_inline() {
        let app = App::start().await;
        for (path, inline_styles) in [(CONSOLE, false), ("/graphiql", true)] {
            let page = app.anonymous.get(path).await;
            let policy = page.header("content-security-policy");
            assert!(policy.starts_with("default-src 'none'; script-src 'self';"), "{policy}");
            assert!(!policy.contains("//") && !page.text.contains("https://"), "{path}");
            assert_eq!(policy.contains("'unsafe-"), inline_styles, "{policy}");
        }
    }

    #[tokio::test]
    async fn files_come_compressed_only_to_a_client_that_takes_it() {
        let app = App::start().await;
        for script in scripts(&app.anonymous).await {
            let plain = app.anonymous.get(&script).await;
            assert_eq!(plain.header("content-length"), plain.text.len().to_string());
            assert_eq!(plain.header("content-type"), "text/javascript; charset=utf-8");
            assert_eq!(plain.header("vary"), "accept-encoding");
            for (accepted, gzipped) in [
                ("gzip, deflate, br", true),
                ("br;q=1.0, GZIP ; q=0.5", true),
                ("*", true),
                ("identity", false),
                ("br", false),
                ("*, gzip;q=0.0", false),
            ] {
                let client = app.anonymous.with("accept-encoding", accepted);
                let response = client.request(Method::GET, &script).send().await.unwrap();
                assert_eq!(response.headers().contains_key("content-encoding"), gzipped, "{accepted}");
                let body = response.bytes().await.unwrap();
                if gzipped {
                    assert!(body.len() < plain.text.len() / 2);
                    let text = std::io::read_to_string(flate2::read::GzDecoder::new(&*body)).unwrap();
                    assert!(text == plain.text, "{accepted}");
                } else {
                    assert!(body == plain.text, "{accepted}");
                }
            }
            let head = Reply::of(app.anonymous.request(Method::HEAD, &script)).await;
            assert_eq!(head.header("content-length"), plain.header("content-length"));
        }
    }

    #[tokio::test]
    async fn only_files_named_by_their_content_are_kept_without_asking() {
        let app = App::start().await;
        let (script, logo) = (&*scripts(&app.anonymous).await[0], "/portero/console/logo.svg");
        for (path, other, lifetime) in
            [(script, logo, "public, max-age=31536000, immutable"), (logo, script, "no-cache")]
        {
            let (first, other) = (app.anonymous.get(path).await, app.anonymous.get(other).await);
            let (tag, stale) = (first.header("etag"), other.header("etag"));
            for (held, status) in [(tag, 304), (&format!("{stale}, {}", &tag[2..]), 304), (stale, 200)] {
                let again = app.anonymous.with("if-none-match", held).get(path).await;
                assert_eq!(
                    (again.status, again.header("etag"), again.header("cache-control")),
                    (status, tag, lifetime)
                );
            }
        }
    }

    #[tokio::test]
    async fn graphiql_turned_off_takes_its_files_along_and_leaves_the_console() {
        let [console, graphiql] = scripts(&App::start().await.anonymous).await.try_into().unwrap();
        let app = App::with(&["--graphiql=false"]).await;
        assert_eq!(
            [app.anonymous.get(&console).await.status, app.anonymous.get(&graphiql).await.status],
            [200, 404]
        );
    }
}
