//! Makes a zip safe to hand to the workbook reader, which trusts what it unpacks.
//!
//! The parts that hold cells are unpacked once into a counter, whatever sizes they declare, and copied
//! still compressed into a new archive. The reader never sees a part that was not measured.

use std::io::{self, Cursor};

use zip::{ZipArchive, ZipWriter};

use super::super::decode::unsupported;
use super::super::limits::share;
use super::super::problem::Problem;
use super::faults::{damaged, too_large};
use super::markup::{Formulas, Markup};

const MAX_PARTS: usize = 2000;
/// The reader keeps every shared string, at two elements or more each.
const MAX_STRING_ELEMENTS: usize = 3_000_000;
/// It also keeps every style and sheet entry, each with its own copy of the names that it refers to.
const MAX_INDEX_ELEMENTS: usize = 200_000;
const MAX_INDEX_COPIES: usize = 128 << 20;

pub struct Package {
    pub bytes: Vec<u8>,
    pub formulas: Formulas,
    pub has_merges: bool,
}

enum Part {
    Sheet,
    Strings,
    Index,
}

pub fn inspect(bytes: &[u8], max_rows: usize) -> Result<Package, Problem> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.len() > MAX_PARTS {
        return Err(too_large());
    }
    let mut names = Vec::new();
    for index in 0..archive.len() {
        let file = archive.by_index_raw(index).map_err(damaged)?;
        names.push(String::from_utf8_lossy(file.name_raw()).to_ascii_lowercase().replace('\\', "/"));
    }
    check_kind(&names)?;

    let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
    let mut markup = Markup::new(max_rows);
    let (mut packed, mut strings, mut entries, mut longest_entry) = (0_u64, 0, 0, 0);
    for (index, name) in names.iter().enumerate() {
        let Some(part) = Part::named(name) else { continue };
        markup.start_part();
        let unpacked = io::copy(&mut archive.by_index(index).map_err(damaged)?, &mut markup);
        unpacked.map_err(|error| if markup.is_excessive() { too_large() } else { damaged(error) })?;
        match part {
            Part::Sheet => {}
            Part::Strings => strings += markup.elements,
            Part::Index => {
                entries += markup.elements;
                longest_entry = markup.longest_tag.max(longest_entry);
            }
        }
        let file = archive.by_index_raw(index).map_err(damaged)?;
        // Entries that overlap would make the copy larger than the original.
        packed = packed.saturating_add(file.compressed_size());
        if packed > bytes.len() as u64
            || strings > share(MAX_STRING_ELEMENTS, max_rows)
            || entries > share(MAX_INDEX_ELEMENTS, max_rows)
            || entries.saturating_mul(longest_entry) > share(MAX_INDEX_COPIES, max_rows)
        {
            return Err(too_large());
        }
        copy.raw_copy_file(file).map_err(damaged)?;
    }
    let bytes = copy.finish().map_err(damaged)?.into_inner();
    Ok(Package { bytes, formulas: markup.formulas, has_merges: markup.merges > 0 })
}

fn check_kind(names: &[String]) -> Result<(), Problem> {
    let has = |start: &str| names.iter().any(|name| name.starts_with(start));
    Err(unsupported(match () {
        () if has("xl/workbook.bin") => "a binary Excel workbook (.xlsb)",
        () if has("xl/workbook") => return Ok(()),
        () if has("content.xml") => "an OpenDocument file (.ods)",
        () if has("index/document.iwa") => "an Apple Numbers document",
        () if has("word/") => "a Word document",
        () => "a zip archive, not a workbook",
    }))
}

impl Part {
    fn named(name: &str) -> Option<Self> {
        match name {
            "xl/sharedstrings.xml" => Some(Self::Strings),
            "_rels/.rels" | "xl/styles.xml" => Some(Self::Index),
            _ if name.starts_with("xl/workbook") || name.starts_with("xl/_rels/workbook") => {
                Some(Self::Index)
            }
            _ if name.starts_with("xl/worksheets/") && name.ends_with(".xml") => Some(Self::Sheet),
            _ => None,
        }
    }
}
