//! A policy as TOML: reading with line numbers, and writing.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::policy::{PageEdit, Placed, Policy, RoleEdit, RolePolicy};
use crate::domain::access::catalog::Catalog;
use crate::domain::access::permission::{Access, Permission};
use crate::domain::access::records::Page;
use crate::domain::error::{Error, Result};
use crate::domain::names::{quoted, suggestion};

pub fn read(source: &str) -> Result<Policy> {
    let source = source.trim_start_matches('\u{feff}');
    let line_ends: Vec<usize> = source.match_indices('\n').map(|(offset, _)| offset).collect();
    let document = DeTable::parse(source).map_err(|error| {
        let line = line_of(&line_ends, error.span().unwrap_or_default().start);
        Error::invalid("toml", format!("line {line}: This is not valid TOML: {}.", error.message()))
    })?;
    let mut policy = Policy::default();
    for section in entries(document.get_ref(), &line_ends) {
        match section.key {
            "pages" => policy.pages = section.each(page)?,
            "roles" => policy.roles = section.each(role)?,
            _ => return Err(section.unknown(&["pages", "roles"])),
        }
    }
    Ok(policy)
}

fn page(page: &Entry<'_>) -> Result<PageEdit> {
    let mut edit = PageEdit { name: page.key.to_owned(), ..PageEdit::default() };
    for field in page.table()? {
        match field.key {
            "title" => edit.title = Some(Some(field.text()?)),
            "menu" => edit.menu = Some(Some(field.text()?)),
            "submenu" => edit.submenu = Some(Some(field.text()?)),
            "icon" => edit.icon = Some(Some(field.text()?)),
            "order" => edit.order = Some(Some(field.number()?)),
            "show_on_menu" => edit.show_on_menu = Some(Some(field.flag()?)),
            _ => return Err(field.unknown(&["title", "menu", "submenu", "icon", "order", "show_on_menu"])),
        }
    }
    Ok(edit)
}

fn role(role: &Entry<'_>) -> Result<RolePolicy> {
    let mut policy = RolePolicy {
        code: role.key.to_owned(),
        edit: RoleEdit { grants: Some(Vec::new()), ..RoleEdit::default() },
    };
    for field in role.table()? {
        match field.key {
            "description" => policy.edit.description = Some(field.text()?),
            "require_two_factor" => policy.edit.require_two_factor = Some(field.flag()?),
            "grants" => policy.edit.grants = Some(field.each(grant)?),
            _ => return Err(field.unknown(&["description", "require_two_factor", "grants"])),
        }
    }
    Ok(policy)
}

fn grant(grant: &Entry<'_>) -> Result<(String, Access)> {
    let wanted = || grant.wrong_type("a list of permissions, such as [\"access\", \"update\"]");
    let names = grant.value.as_array().ok_or_else(wanted)?;
    // An empty list looks like "nothing", but any grant opens the page.
    if names.is_empty() {
        return Err(grant.error("A grant gives at least [\"access\"]. To give nothing, remove the line."));
    }
    let mut access = Access::OPEN;
    for name in names {
        let permission = Permission::parse(name.get_ref().as_str().ok_or_else(wanted)?);
        access = access.with(permission.map_err(|error| grant.error(&error.message))?, true);
    }
    Ok((grant.key.to_owned(), access))
}

/// One `key = value` of the file.
struct Entry<'a> {
    key: &'a str,
    value: &'a DeValue<'a>,
    line: usize,
    line_ends: &'a [usize],
}

fn entries<'a>(table: &'a DeTable<'a>, line_ends: &'a [usize]) -> Vec<Entry<'a>> {
    let entry = |(key, value): (&'a Spanned<std::borrow::Cow<'a, str>>, &'a Spanned<DeValue<'a>>)| Entry {
        key: key.get_ref(),
        value: value.get_ref(),
        line: line_of(line_ends, key.span().start),
        line_ends,
    };
    let mut entries: Vec<_> = table.iter().map(entry).collect();
    entries.sort_by_key(|entry| entry.line);
    entries
}

fn line_of(line_ends: &[usize], offset: usize) -> usize {
    line_ends.partition_point(|end| *end < offset) + 1
}

impl<'a> Entry<'a> {
    fn table(&self) -> Result<Vec<Entry<'a>>> {
        Ok(entries(self.value.as_table().ok_or_else(|| self.wrong_type("a table"))?, self.line_ends))
    }

    fn each<T>(&self, read: fn(&Entry<'_>) -> Result<T>) -> Result<Vec<Placed<T>>> {
        self.table()?.iter().map(|entry| Ok(Placed { line: Some(entry.line), value: read(entry)? })).collect()
    }

    fn text(&self) -> Result<String> {
        self.value.as_str().map(str::to_owned).ok_or_else(|| self.wrong_type("text in quotes"))
    }

    fn flag(&self) -> Result<bool> {
        self.value.as_bool().ok_or_else(|| self.wrong_type("true or false"))
    }

    fn number(&self) -> Result<i32> {
        let number = self
            .value
            .as_integer()
            .and_then(|number| i32::from_str_radix(number.as_str(), number.radix()).ok());
        number.ok_or_else(|| self.wrong_type("a whole number of up to 9 digits"))
    }

    fn wrong_type(&self, wanted: &str) -> Error {
        self.error(&format!("{} must be {wanted}.", quoted(self.key)))
    }

    fn unknown(&self, known: &[&str]) -> Error {
        let hint = suggestion(self.key, known.iter().copied());
        self.error(&format!("{} is not one of the keys {}.{hint}", quoted(self.key), known.join(", ")))
    }

    fn error(&self, message: &str) -> Error {
        Error::invalid("toml", format!("line {}: {message}", self.line))
    }
}

/// Every page and role. Defaults are left out, and so are built-in pages that nobody changed.
pub fn write(catalog: &Catalog) -> String {
    let string = |text: &str| toml::Value::from(text).to_string();
    let mut sections = Vec::new();
    for page in catalog.pages.iter() {
        let default = Page::new(page.id, page.name.clone());
        if page.built_in() && **page == default {
            continue;
        }
        let mut lines = vec![format!("[pages.{}]", page.name)];
        lines.extend((page.title != default.title).then(|| format!("title = {}", string(&page.title))));
        for (key, value, default) in [
            ("menu", &page.menu, default.menu),
            ("submenu", &page.submenu, default.submenu),
            ("icon", &page.icon, default.icon),
        ] {
            lines.extend(
                (*value != default)
                    .then(|| format!("{key} = {}", string(value.as_deref().unwrap_or_default()))),
            );
        }
        lines.extend((page.order != default.order).then(|| format!("order = {}", page.order)));
        lines.extend((!page.show_on_menu).then(|| "show_on_menu = false".to_owned()));
        sections.push(lines.join("\n") + "\n");
    }
    for role in catalog.roles.iter() {
        let key = if role.code.contains(['.', '+']) { string(&role.code) } else { role.code.to_string() };
        let mut lines =
            vec![format!("[roles.{key}]"), format!("description = {}", string(&role.description))];
        lines.extend(role.require_two_factor.then(|| "require_two_factor = true".to_owned()));
        for page in catalog.pages_of(role) {
            let names: Vec<String> = role
                .access(page.id)
                .iter()
                .map(|permission| string(&permission.name().to_ascii_lowercase()))
                .collect();
            lines.push(format!("grants.{} = [{}]", page.name, names.join(", ")));
        }
        sections.push(lines.join("\n") + "\n");
    }
    sections.join("\n")
}
