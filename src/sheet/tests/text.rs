//! Encodings, delimiters, line ends and quotes.

use super::super::MAX_BYTES;
use super::*;

const CLEAN: &str = "nick,password,enabled,roles\nmarta,cigüeña€9,sí,HR|IT\npau,,no,\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_users() {
    let clean = accepted(CLEAN);
    assert_eq!(nicks(&clean), [(2, "marta"), (3, "pau")]);
    assert_eq!(clean.rows[0].password.as_deref(), Some("cigüeña€9"));
    assert!(clean.warnings.is_empty());
    let marked = format!("\u{FEFF}{CLEAN}");
    let files: [Vec<u8>; _] = [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        utf16(CLEAN, u16::to_be_bytes),
        encoding_rs::WINDOWS_1252.encode(CLEAN).0.into(),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.replace('\n', ",\n").into(),
        CLEAN.replace(',', ";").into(),
        CLEAN.replace(',', "\t").into(),
        CLEAN.replace(',', ", ").into(),
        CLEAN.replace('ñ', "n\u{303}").into(),
        CLEAN.trim_end().into(),
        format!("{CLEAN}\n  \n,,,\n\x1A").into(),
    ];
    for (index, file) in files.iter().enumerate() {
        assert!(accepted(file).rows == clean.rows, "file {index}");
    }
}

#[test]
fn guessed_code_page_is_named_only_when_a_value_depends_on_it() {
    assert_warns(&accepted(b"nick,password\nmarta,a\xF1o123456\n"), "Windows-1252");
    assert_warns(&accepted(b"nick,series\nmarta,\xD1\n"), "Windows-1252");
    assert!(accepted(b"nick,enabled\nmarta,s\xED\n").warnings.is_empty());
}

#[test]
fn stray_byte_spoils_only_its_own_cell() {
    let sheet = read(b"nick,password\nmarta,a\xC3\xB1o123456\npau,a\xF1o123456\n");
    assert_problem(&sheet, 3, Some("password"), "mixes encodings");
    assert_eq!(sheet.rows[0].password.as_deref(), Some("año123456"));
}

#[test]
fn quoted_cells_keep_delimiters_and_count_their_lines() {
    let sheet = accepted("sep=,\nnick,password,notes\nmarta, \"a,\"\"b\" ,\"1\r\n2\r3\"\npau,5\"x,\n");
    assert_eq!(nicks(&sheet), [(3, "marta"), (6, "pau")]);
    assert_eq!(sheet.rows[0].password.as_deref(), Some("a,\"b"));
    assert_eq!(sheet.rows[1].password.as_deref(), Some("5\"x"));
}

#[test]
fn unclosed_quote_does_not_swallow_the_rows_below() {
    for last in ["pau,x", "pau,\"x\""] {
        let sheet = read(format!("nick,password\nmarta,\"open\n{last}\n"));
        assert_problem(&sheet, 2, None, "double quote");
        assert_eq!(nicks(&sheet), [(3, "pau")]);
    }
    assert_problem(&read("nick,password\nmarta,\"open\npau,shut\"\n"), 2, Some("password"), "line break");
    assert_problem(&read("nick,\"email\nmarta,\n"), 1, None, "double quote");
}

#[test]
fn other_kinds_of_file_are_named() {
    let files: [(&[u8], &str); _] = [
        (b"", "empty"),
        (b"\xEF\xBB\xBF\r\n", "empty"),
        (b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", ".xls"),
        (b"%PDF-1.7", "PDF"),
        (b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\x01\0", "binary"),
        (b"<html><table>", "HTML"),
        (b"PK\x03\x04cut short", "damaged"),
        (&vec![b'a'; MAX_BYTES + 1], "32 MiB"),
    ];
    for (file, words) in files {
        assert_problem(&read(file), 1, None, words);
    }
}

#[test]
fn no_cut_or_changed_byte_causes_a_panic() {
    let file = "Título\nnick;password;level\r\n\"ñ\"\"\"; \"€\n\";1,0\rTotal;;1".as_bytes();
    for at in 0..file.len() {
        read(&file[..at]);
        for byte in *b"\"\r\n;\0 \xFF'" {
            read([&file[..at], &[byte], &file[at + 1..]].concat());
        }
    }
}
