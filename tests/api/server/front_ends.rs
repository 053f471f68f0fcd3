//! The addresses of the console and GraphiQL, whether or not the build has them inside.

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

#[cfg(not(front_ends))]
#[tokio::test]
async fn build_without_the_console_says_how_to_get_it() {
    let (app, _files) = beside_an_app(&[]).await;
    for path in [CONSOLE, "/portero/console/users/ana"] {
        let reply = app.anonymous.get(path).await;
        assert_eq!(reply.status, 404);
        assert_contains(&reply.text, "PORTERO_FRONT_ENDS=require cargo install");
    }
}

#[tokio::test]
async fn greeting_says_when_mailed_links_lead_to_a_console_that_is_missing() {
    let mail = ["--smtp-url=smtp://127.0.0.1:9", "--mail-from=portero@example.com"];
    let note = "Mailed links lead to the console";
    assert_eq!(greeting(&mail).await.1.contains(note), cfg!(not(front_ends)));
    let pages = ["reset", "verify", "sign-up", "invite"]
        .map(|page| format!("--{page}-url=https://app.example.com/#{{token}}"));
    let all = Vec::from_iter(mail.into_iter().chain(pages.iter().map(String::as_str)));
    assert!(!greeting(&all).await.1.contains(note));
}
