//! Measures XML as it is unpacked, keeping none of it: an XML parser buffers each piece whole, so it
//! cannot be the one to find out that a piece is too large.

use std::io;

use super::super::limits::{MAX_BYTES, share};

/// Room for the most rows that a file may have, with every column filled.
const MAX_UNPACKED: usize = 160 << 20;
const MAX_TAG: usize = 1 << 20;
const MAX_DEPTH: usize = 64;
/// The reader keeps every merged area of a sheet.
const MAX_MERGES: usize = 1_000_000;

#[derive(Default, Clone, Copy)]
enum State {
    #[default]
    Text,
    Tag,
    Quoted(u8),
    /// In a comment, a CDATA section or an instruction, where quotes and brackets mean nothing.
    Until(&'static [u8]),
}

#[derive(Default, Clone, Copy)]
pub struct Formulas {
    pub any: bool,
    /// One of these fills an area, and only its first cell says so.
    pub arrays: bool,
    /// The writer asks whoever opens the workbook to work out the results.
    pub left_to_reader: bool,
}

#[derive(Default)]
pub struct Markup {
    /// Of the current part.
    pub elements: usize,
    pub longest_tag: usize,
    /// Of all parts so far.
    pub formulas: Formulas,
    pub merges: usize,
    max_rows: usize,
    unpacked: usize,
    text: usize,
    depth: usize,
    state: State,
    tag: Vec<u8>,
}

impl Markup {
    pub fn new(max_rows: usize) -> Self {
        Self { max_rows, ..Self::default() }
    }

    pub fn start_part(&mut self) {
        (self.elements, self.longest_tag, self.depth, self.state) = (0, 0, 0, State::Text);
        self.tag.clear();
    }

    pub fn is_excessive(&self) -> bool {
        self.unpacked > share(MAX_UNPACKED, self.max_rows)
            || self.text > share(MAX_BYTES, self.max_rows)
            || self.merges > share(MAX_MERGES, self.max_rows)
            || self.longest_tag.max(self.tag.len()) > MAX_TAG
            || self.depth > MAX_DEPTH
    }

    fn step(&mut self, byte: u8) -> io::Result<()> {
        if let State::Text = self.state {
            match byte {
                b'<' => self.state = State::Tag,
                _ => self.text += 1,
            }
            return Ok(());
        }
        self.tag.push(byte);
        match (self.state, byte, self.tag.as_slice()) {
            (State::Tag, _, b"?") => self.state = State::Until(b"?>"),
            (State::Tag, _, b"!--") => self.state = State::Until(b"-->"),
            (State::Tag, _, b"![") => self.state = State::Until(b"]]>"),
            // A workbook has no document type, and this does not follow its syntax.
            (State::Tag, _, b"!D" | b"!d") => return Err(io::ErrorKind::InvalidData.into()),
            (State::Tag, b'"' | b'\'', _) => self.state = State::Quoted(byte),
            (State::Tag, b'>', _) => self.end_tag(),
            (State::Quoted(quote), ..) if quote == byte => self.state = State::Tag,
            (State::Until(end), b'>', tag) if tag.ends_with(end) => {
                self.text += tag.len();
                self.tag.clear();
                self.state = State::Text;
            }
            _ => {}
        }
        Ok(())
    }

    fn end_tag(&mut self) {
        if self.tag.starts_with(b"/") {
            self.depth = self.depth.saturating_sub(1);
        } else {
            self.elements += 1;
            self.depth += usize::from(!self.tag.ends_with(b"/>"));
            let name = self.tag.split(|byte| b" \t\r\n/>".contains(byte)).next().unwrap_or_default();
            match name.rsplit(|&byte| byte == b':').next() {
                Some(b"f") => {
                    self.formulas.any = true;
                    self.formulas.arrays |= matches!(attribute(&self.tag, b"t"), b"array");
                }
                Some(b"calcPr" | b"sheetCalcPr") => {
                    self.formulas.left_to_reader |=
                        matches!(attribute(&self.tag, b"fullCalcOnLoad"), b"1" | b"true")
                            || matches!(attribute(&self.tag, b"calcOnSave"), b"0" | b"false");
                }
                Some(b"mergeCell") => self.merges += 1,
                _ => {}
            }
        }
        self.longest_tag = self.longest_tag.max(self.tag.len());
        self.tag.clear();
        self.state = State::Text;
    }
}

/// Empty if the tag has none of that name.
fn attribute<'a>(tag: &'a [u8], name: &[u8]) -> &'a [u8] {
    let mut pieces = tag.split(|byte| b"\"'".contains(byte));
    while let (Some(before), Some(value)) = (pieces.next(), pieces.next()) {
        if before.split(|byte| b" \t\r\n=".contains(byte)).rfind(|word| !word.is_empty()) == Some(name) {
            return value;
        }
    }
    &[]
}

impl io::Write for Markup {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unpacked += bytes.len();
        bytes.iter().try_for_each(|&byte| self.step(byte))?;
        if self.is_excessive() { Err(io::ErrorKind::FileTooLarge.into()) } else { Ok(bytes.len()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
