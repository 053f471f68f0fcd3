//! Finds the row of column names, below whatever titles a file has, and says what each column is.

use std::cmp::Reverse;

use super::columns::{self, Field};
use super::contents::Sheet;
use super::problem::Problem;
use super::record::{Cell, Record, quoted};
use super::value;

/// How many rows, empty ones aside, are searched for the header.
const SEARCHED_ROWS: usize = 50;

/// The first rows of a table.
pub struct Top<'a> {
    records: Vec<Record<'a>>,
    header: Option<usize>,
}

impl<'a> Top<'a> {
    pub fn read(records: &mut impl Iterator<Item = Result<Record<'a>, Problem>>) -> Result<Self, Problem> {
        let records: Vec<_> = records
            .filter(|record| !record.as_ref().is_ok_and(Record::is_blank))
            .take(SEARCHED_ROWS)
            .collect::<Result<_, _>>()?;
        let header = (0..records.len())
            // A report's title may say "Username: admin", so our own name for the column wins a tie.
            .map(|at| (score(&records[at]), says_nick(&records[at]), Reverse(at)))
            // A lone "Nick" below other rows of several cells is somebody's name.
            .filter(|&(score, _, Reverse(at))| {
                score > 1 || score == 1 && records[..at].iter().all(|above| above.filled().count() <= 1)
            })
            .max()
            .map(|(.., Reverse(at))| at);
        Ok(Self { records, header })
    }

    pub fn header(&self) -> Option<&Record<'a>> {
        self.records.get(self.header?)
    }

    /// How many of our columns the header names; 0 without a header.
    pub fn score(&self) -> usize {
        self.header().map_or(0, score)
    }

    pub fn is_empty(&self) -> bool {
        self.records.is_empty()
    }

    /// The header, and the rows below it that were read while looking for it.
    pub fn split(mut self, sheet: &mut Sheet) -> Result<(Header, Vec<Record<'a>>), Problem> {
        let at = self.header.ok_or_else(|| self.no_header())?;
        let below = self.records.split_off(at + 1);
        let header = Header::new(&self.records[at], sheet)?;
        let above = &self.records[..at];
        if let Some(user) = above.iter().find(|record| header.fits(record)) {
            // Sorting a sheet together with its header does this.
            let message = format!(
                "This looks like a user, but the column names are below it, on line {}. Move them to the top.",
                header.line
            );
            sheet.problems.push(Problem::on_line(user.line, message));
        } else if !above.is_empty() {
            let line = header.line;
            sheet.warnings.push(format!("The text above the column names on line {line} was skipped."));
        }
        Ok((header, below))
    }

    pub fn no_header(&self) -> Problem {
        let likeliest = self.records.iter().rev().max_by_key(|record| fields(record).len());
        if let Some(record) = likeliest.filter(|record| record.broken_quote) {
            return Problem::on_line(record.line, value::BROKEN_QUOTE);
        }
        let near = likeliest.and_then(|record| {
            record.filled().find(|(_, cell)| Field::nearest(cell.label()) == Some(Field::Nick))
        });
        // By number, since without a header any cell could be a password.
        let remedy = match near {
            Some((column, _)) => format!("If column {} holds the nicks, name it \"nick\".", column + 1),
            None => "Put a row of column names, such as nick,email,roles, above the users.".to_owned(),
        };
        let line = likeliest.map_or(1, |record| record.line);
        Problem::in_cell(
            line,
            Field::Nick,
            format!("No header row with a \"nick\" column was found. {remedy}"),
        )
    }
}

/// The columns that a row would name if it were the header.
pub fn fields(record: &Record) -> Vec<(usize, Field)> {
    let named = |name: fn(&str) -> Option<Field>| {
        record.filled().filter_map(move |(column, cell)| Some((column, name(cell.label())?)))
    };
    let mut fields: Vec<_> = named(Field::named).collect();
    if !has_nick(&fields) {
        let taken = |field| fields.iter().any(|(_, own)| *own == field);
        let foreign: Vec<_> = named(Field::named_elsewhere).filter(|(_, field)| !taken(*field)).collect();
        fields.extend(foreign);
    }
    fields
}

fn has_nick(fields: &[(usize, Field)]) -> bool {
    fields.iter().any(|(_, field)| *field == Field::Nick)
}

fn says_nick(record: &Record) -> bool {
    record.filled().any(|(_, cell)| Field::named(cell.label()) == Some(Field::Nick))
}

fn score(record: &Record) -> usize {
    Some(fields(record)).filter(|fields| has_nick(fields)).map_or(0, |fields| fields.len())
}

pub struct Header {
    pub line: usize,
    pub fields: Vec<(usize, Field)>,
    /// The columns that have any name, known or not, in order.
    pub named: Vec<usize>,
    pub width: Option<usize>,
}

impl Header {
    fn new(record: &Record, sheet: &mut Sheet) -> Result<Self, Problem> {
        if record.broken_quote {
            return Err(Problem::on_line(record.line, value::BROKEN_QUOTE));
        }
        let mut header =
            Self { line: record.line, fields: Vec::new(), named: Vec::new(), width: record.width };
        let known = fields(record);
        for (column, cell) in record.filled() {
            let Cell::Text(_) = cell else { continue };
            header.named.push(column);
            let Some(&(_, field)) = known.iter().find(|(at, _)| *at == column) else {
                sheet.warnings.push(ignored(cell.label()));
                continue;
            };
            if let Some((first, _)) = header.fields.iter().find(|(_, taken)| *taken == field) {
                let (first, second, name) = (first + 1, column + 1, field.name());
                let message = format!("Columns {first} and {second} both mean {name}. Delete one of them.");
                sheet.problems.push(Problem::in_cell(record.line, field, message));
            } else {
                header.fields.push((column, field));
            }
        }
        header.named.sort_unstable();
        Ok(header)
    }

    /// Joined files and paged reports repeat their header. With a single column, it is a user named Nick.
    pub fn is_repeated_by(&self, record: &Record) -> bool {
        self.fields.len() > 1
            && self.fields.iter().all(|&(column, field)| {
                let label = record.get(column).map_or("", Cell::label);
                Field::named(label).or_else(|| Field::named_elsewhere(label)) == Some(field)
            })
    }

    /// Whether a row above the header is a user rather than a title or a detail of the export.
    fn fits(&self, record: &Record) -> bool {
        let has = |test: fn(Field, &str) -> bool| {
            self.fields
                .iter()
                .any(|&(at, field)| record.get(at).is_some_and(|cell| test(field, cell.label())))
        };
        record.filled().count() * 2 > self.named.len()
            && has(|field, text| field == Field::Nick && !text.contains([' ', ':']))
            && has(|field, text| match field {
                Field::Email => text.contains('@'),
                Field::Admin | Field::Enabled => value::truth(text).is_some(),
                _ => false,
            })
    }
}

fn ignored(label: &str) -> String {
    let name = quoted(label);
    if columns::is_read_only(label) {
        return format!("The column {name} is read-only and was ignored.");
    }
    match Field::nearest(label) {
        Some(field) => {
            format!("The column {name} is unknown and was ignored. Did you mean \"{}\"?", field.name())
        }
        None => format!("The column {name} is unknown and was ignored."),
    }
}
