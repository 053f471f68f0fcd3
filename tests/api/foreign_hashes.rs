//! Password hashes that other systems made.

use crate::support::*;

/// A file with one user for each cell.
fn file(column: &str, cells: &[&str]) -> String {
    let rows = cells.iter().enumerate().map(|(index, cell)| format!("user{index},\"{cell}\"\n"));
    format!("nick,{column}\n{}", rows.collect::<String>())
}

/// Asserts that each cell is a problem on its line, with these words and without the cell.
async fn assert_refused(app: &App, cells: &[&str], words: &str) {
    for column in ["password", "passwordHash"] {
        let report = app.admin.import(file(column, cells), false).await.ok();
        assert_eq!(report["applied"], false);
        for (index, cell) in cells.iter().enumerate() {
            let problem =
                report["problems"].as_array().unwrap().iter().find(|each| each["line"] == index + 2);
            let message = text(&problem.unwrap_or_else(|| panic!("{cell} passed as {column}"))["message"]);
            assert!(message.contains(words) && !message.contains(cell), "{cell}: {message}");
        }
    }
}

#[tokio::test]
async fn what_looks_like_a_hash_and_cannot_be_verified_is_a_problem_and_never_the_password() {
    let cells = [
        // Django's mark for no password, and its rarer hashers.
        "!n2aWV8KjYs7bBrnLR9nEmPV3Jh4uoWUpuIKYz1f8",
        "scrypt$16384$yRcqBgC6hEoQ1HXcm29Igf$8$5$7Oe4SP/pq4H7qAzXIoTkgRyJcVOJ3ZOP11NsqhRgP+QLxYuezDt54sCszTaNS9Q38/8ELrNLDBcLDED/r2f1Og==",
        "bcrypt_sha256$$2b$12$7mDqgsgVQWrWJ4EumrQrw.mHCknu.OW5JTEVx6wfAfNzpETuDFWHG",
        "md5$ZarQOgX3KXPVjdya713LrA$20de49bb5e8b4cb8569279f8eee6e5fd",
        // Cut short.
        "pbkdf2_sha256$1000000$gwu58OEJsEvtzVv4Xsf41Z$fMjidT/gbPvn2K3x",
        "pbkdf2_sha256$1000000",
        "pbkdf2:sha256:1000$BmOPwFISWdOo8gjE$d7eee55f",
        "scrypt:32768:8:1$iDMvcZJQ",
        "argon2$argon2id$v=19$m=102400",
        "$P$BuP7tf6.IojWSB9D6",
        "$wp$2y$10$fU96EVpo",
        "{bcrypt}$2a$10$GiCwgnzR",
        // The shapes of Unix, Drupal, LDAP, Spring, MySQL, PostgreSQL, Joomla and ASP.NET.
        "$6$rounds=5000$saltsalt$abc",
        "!$y$j9T$saltsalt$abc",
        "U$S$DAK00p3Dkojkf4O/UizYxenguXnjv9qG6Hh1a0u3Ty5kQw7eRz2M",
        "{SSHA}c2FsdHNhbHQ1",
        "{noop}secret-12",
        "*2470C0C06DEE42FD1618BB99005ADCA2EC9D1E19",
        "SCRAM-SHA-256$4096:c2FsdA==$abc:def",
        "5f4dcc3b5aa765d61d8327deb882cf99:pepper",
        "AQAAAAIAAYagAAAAEK7dV0x1n3Yq8TzLw5uJb2RfHc9MgPs4XeUo6iKa0ZtNvBy1DmWl3QhGj5SrCxF8Ep",
        // Bare digests, and a scheme that nobody has heard of.
        "5f4dcc3b5aa765d61d8327deb882cf99",
        "XohImNooBHFR0OVvjcYpJ3NgPQ1qq73WKhHvch0VQtg=",
        "$new$7$Zk3vQ8mB1xTn5RcY9wLp2HsD",
    ];
    assert_refused(&App::start().await, &cells, "cannot verify").await;
}

#[tokio::test]
async fn password_with_the_punctuation_of_a_hash_is_still_a_password() {
    let cells = [
        "!Welcome2024",
        "Pa$$w0rd$2024",
        "$ecret$123",
        "$2y$money1",
        "{curly}brace5",
        "shadow$12$fox",
        "plain$imple9",
        "Team:correct-horse-battery-staple1",
        "note:CorrectHorseBatteryStaple1",
        "x7Gq2LmZp9Rt4VbN8cKs1YwE5uHd3JfA",
        "k#9$Tz!q2:Lm8&Vb@4Xw^7Nc*1Hd",
    ];
    let report = App::start().await.admin.import(file("password", &cells), true).await.ok();
    assert_eq!((&report["problems"], &report["created"]), (&json!([]), &json!(cells.len())));
}
