//! Names in any script.

use crate::support::*;

async fn rename(client: &Client, name: &str) -> Reply {
    let update = "mutation($name: String) { updateProfile(input: { name: $name }) { name } }";
    client.send(update, json!({ "name": name })).await
}

#[tokio::test]
async fn name_has_a_hundred_characters_on_one_line() {
    let app = App::start().await;
    let ana = app.user("ana", r#"name: " Ana ""#).await;
    assert_eq!(app.read("ana", "name").await["name"], "Ana");
    let (widest, longest_key) = ("𠮷".repeat(100), "ﷺ".repeat(100));
    for (typed, stored) in [
        ("Jose\u{301}\u{200E}", json!("José")),
        (&widest, json!(widest)),
        (&longest_key, json!(longest_key)),
        (&"e\u{301}".repeat(100), json!("é".repeat(100))),
        ("  ", Value::Null),
    ] {
        assert_eq!(rename(&ana, typed).await.ok()["name"], stored);
        assert_eq!(app.read("ana", "name").await["name"], stored);
    }
    for typed in [
        &"ñ".repeat(101),
        &"e\u{301}".repeat(9000),
        "Ana\nBcc: x",
        "A\u{2028}na",
        "A\0na",
        "\u{202E}nimda",
        "Mu\u{FFFD}oz",
    ] {
        rename(&ana, typed).await.invalid("name");
    }
}

#[tokio::test]
async fn search_finds_a_name_in_any_case_with_or_without_accents() {
    let app = App::start().await;
    let cases = [
        ("José Ñáñez", &["jose nanez", "JOSÉ", "jose\u{301}", "ÑAÑ"][..]),
        ("Zoe Plain", &["zoë"]),
        ("Οδυσσέας", &["ΟΔΥΣΣΕΑΣ", "σεας"]),
        ("Пётр", &["ПЕТР"]),
        ("Straße", &["STRASSE", "STRAẞE"]),
        ("Işık İnce", &["isik ince", "IŞIK"]),
        ("Łukasz Sørensen", &["lukasz sorensen"]),
        ("Nguyễn Đặng", &["nguyen dang"]),
        ("مُحَمَّد", &["محمد"]),
        ("山田 ﾀﾛｳ", &["山田", "タロウ"]),
        ("한국", &["한"]),
        ("O’Brien 100%_!", &["o'brien", "%_!"]),
    ];
    for (index, (name, _)) in cases.iter().enumerate() {
        app.create(&format!("user{index}"), &format!("name: {}", json!(name))).await;
    }
    let found = async |search: &str| {
        let users = "query($search: String) { users(filter: { search: $search }) { nodes { name } } }";
        each(&app.admin.send(users, json!({ "search": search })).await.ok()["nodes"], "name")
    };
    for (name, searches) in cases {
        for search in searches {
            assert_eq!(found(search).await, [name], "{search}");
        }
    }
    for search in ["\u{301}", "하", "j%z", &"ﷺ".repeat(9000)] {
        assert_eq!(found(search).await, [""; 0], "{search}");
    }
    app.admin.mutate(r#"updateUser(nick: "user0", input: { name: null }) { id }"#).await.ok();
    assert_eq!(found("jose").await, [""; 0]);
}

#[tokio::test]
async fn import_reads_the_same_names_in_each_encoding() {
    let (latin, others) = (["Núñez, José", "Œil “d’or”"], ["Ζωή 山田 𠮷", "محمد علي", "क्षमा"]);
    let file = |names: &[&str]| {
        let rows = names.iter().enumerate().map(|(index, name)| format!("user{index},\"{name}\"\r\n"));
        format!("nick,Name\r\n{}", rows.collect::<String>())
    };
    let all = [&latin[..], &others].concat();
    let (text, app) = (file(&all), App::start().await);
    assert_eq!(app.admin.import(&text, false).await.ok()["created"], 5);
    let users = app.admin.query(r#"users(filter: { search: "user" }) { nodes { name } }"#).await.ok();
    assert_eq!(each(&users["nodes"], "name"), all);

    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let marked = format!("\u{FEFF}{text}");
    for (bytes, rows) in [
        (marked.clone().into_bytes(), 5),
        (utf16(&marked, u16::to_le_bytes), 5),
        (utf16(&marked, u16::to_be_bytes), 5),
        (utf16(&text, u16::to_le_bytes), 5),
        (utf16(&text, u16::to_be_bytes), 5),
        (text.replace('é', "e\u{301}").replace('ή', "η\u{301}").into_bytes(), 5),
        (encoding_rs::WINDOWS_1252.encode(&file(&latin)).0.into_owned(), 2),
    ] {
        let report = app.admin.import(bytes, false).await.ok();
        assert_eq!((&report["unchanged"], &report["problems"]), (&json!(rows), &json!([])), "{report}");
    }
    let report = app.admin.import(file(&[&"x".repeat(101)]), false).await.ok();
    assert_eq!(
        (&report["problems"][0]["line"], &report["problems"][0]["column"]),
        (&json!(2), &json!("name"))
    );
}

#[tokio::test]
async fn name_that_looks_like_a_formula_stays_text_in_an_export_and_imports_again() {
    let app = App::start().await;
    let ana = app.user("ana", "").await;
    assert_contains(&text(&app.admin.query("exportUsers").await.ok()), ",agent,roles\n");
    for (name, cell) in [
        (r#"=HYPERLINK("x";"y")"#, r#""'=HYPERLINK(""x"";""y"")""#),
        ("@SUM(A1)", "'@SUM(A1)"),
        ("\u{200B}+1", "'+1"),
        ("＝1+1", "'＝1+1"),
        ("<b>Ana</b>", "'<b>Ana</b>"),
        ("NULL", "'NULL"),
        ("'t Hooft", "'t Hooft"),
        ("Ana;=1+1;'-2; Gil", "Ana;'=1+1;''-2; Gil"),
    ] {
        rename(&ana, name).await.ok();
        let export = text(&app.admin.query(r#"exportUsers(filter: { search: "ana" })"#).await.ok());
        assert!(
            export.contains(",agent,roles,name\n") && export.ends_with(&format!(",{cell}\n")),
            "{export}"
        );
        assert_eq!(app.admin.import(export, false).await.ok()["unchanged"], 1, "{name}");
    }
}
