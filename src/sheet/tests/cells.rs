//! What single cells mean.

use super::*;

fn cell(column: &str, text: &str) -> String {
    format!("nick\t{column}\npau\t{text}\n")
}

#[test]
fn empty_cells_clear_only_what_can_be_cleared() {
    let expected = UserRow {
        line: 2,
        nick: "pau".to_owned(),
        email: Some(String::new()),
        company_id: Some(None),
        roles: Some(Vec::new()),
        ..UserRow::default()
    };
    for empty in ["", " ", "NULL", "\\N"] {
        let cells = format!(",{empty}").repeat(8);
        let file = format!("nick,email,password,passwordHash,admin,enabled,level,company,roles\npau{cells}");
        assert!(only_row(file) == expected, "{empty:?}");
    }
}

#[test]
fn booleans_are_read_as_people_write_them() {
    for (words, expected) in [("TRUE Yes y Sí si 1 1.0 t VERDADERO", true), ("False NO n 0 f falso", false)]
    {
        for word in words.split(' ') {
            assert_eq!(only_row(cell("admin", word)).admin, Some(expected), "{word}");
        }
    }
    for word in ["maybe", "2", "-1", "n/a", "yes?", "x"] {
        assert_problem(&read(cell("admin", word)), 2, Some("admin"), "neither yes nor no");
    }
}

#[test]
fn numbers_must_be_whole_and_unambiguous() {
    for text in ["12", " 012 ", "+12", "12.0", "12,00", "1.2E+01", "１２"] {
        assert_eq!(only_row(cell("level", text)).level, Some(12), "{text}");
    }
    let bad = [
        ("1.000", "thousands"),
        ("1,200", "thousands"),
        ("1\u{A0}200", "thousands"),
        ("2.5", "whole"),
        ("NaN", "whole"),
        ("inf", "whole"),
        ("9999999999", "too large"),
        ("#REF!", "spreadsheet error"),
    ];
    for (text, words) in bad {
        assert_problem(&read(cell("idempresa", text)), 2, Some("companyId"), words);
    }
}

#[test]
fn row_with_bad_cells_is_returned_with_all_its_problems() {
    let sheet = read("nick,admin,level,email\npau,perhaps,high,p@x.es\n");
    assert_eq!(sheet.problems.len(), 2);
    let row = &sheet.rows[0];
    assert_eq!((row.admin, row.level, row.email.as_deref()), (None, None, Some("p@x.es")));
}

#[test]
fn everything_is_trimmed_but_a_password() {
    let sheet = accepted("nick,password,roles\n\u{A0}pau\u{200B} , '1secret , HR | IT||OPS;QA\n");
    assert_eq!(nicks(&sheet), [(2, "pau")]);
    assert_eq!(sheet.rows[0].password.as_deref(), Some(" '1secret "));
    assert_eq!(sheet.rows[0].roles.as_ref().unwrap(), &["HR", "IT", "OPS", "QA"]);
    assert_warns(&sheet, "begins or ends with a space");
    assert_eq!(only_row(cell("password", "'1secret")).password.as_deref(), Some("'1secret"));
}

#[test]
fn hash_in_the_password_column_is_a_hash() {
    let bcrypt = format!("$2y$10${}", "a".repeat(53));
    for hash in [&bcrypt, &bcrypt[..30], "$argon2id$v=19$m=19456,t=2,p=1$c2FsdA$aGFzaA"] {
        let row = only_row(cell("password", &format!("{hash} ")));
        assert_eq!((row.password, row.password_hash.as_deref()), (None, Some(hash)));
    }
    assert_eq!(only_row(cell("password", "$2y$money1")).password.as_deref(), Some("$2y$money1"));
}

#[test]
fn password_beside_a_hash_is_a_problem() {
    assert_problem(&read("nick,password,passwordHash\npau,secret12,x\n"), 2, Some("passwordHash"), "both");
}
