//! The difference between two catalogs, told as journal entries. A policy's plan is the same list.

use std::collections::BTreeSet;

use super::catalog::{Catalog, Change, Table};
use super::records::{Record, Role};
use crate::domain::Id;
use crate::domain::audit::event::{Entry, Fields, Touch, shown};

pub fn entries(before: &Catalog, after: &Catalog) -> Vec<Entry> {
    let mut entries = table(&before.pages, &after.pages, |page| {
        vec![
            ("title", shown(&page.title)),
            ("menu", page.menu.clone()),
            ("submenu", page.submenu.clone()),
            ("icon", page.icon.clone()),
            ("order", shown(page.order)),
            ("showOnMenu", shown(page.show_on_menu)),
        ]
    });
    for change in before.roles.changes(&after.roles) {
        entries.extend(record(change, |role| {
            vec![
                ("description", shown(&role.description)),
                ("requireTwoFactor", shown(role.require_two_factor)),
            ]
        }));
        entries.extend(grants(change, before, after));
    }
    entries.extend(table(&before.companies, &after.companies, |company| {
        vec![
            ("id", shown(company.id)),
            ("name", shown(&company.name)),
            ("shortName", company.short_name.clone()),
        ]
    }));
    entries.extend(table(&before.warehouses, &after.warehouses, |warehouse| {
        vec![("name", shown(&warehouse.name)), ("companyId", shown(warehouse.company))]
    }));
    entries.extend(table(&before.agents, &after.agents, |agent| vec![("name", shown(&agent.name))]));
    entries.extend(table(&before.series, &after.series, |series| {
        vec![("description", shown(&series.description))]
    }));
    if before.settings != after.settings {
        let entry = Entry::new("settings.updated", None, Touch::Settings);
        entries.push(entry.comparing(Some(settings(before)), Some(settings(after))));
    }
    entries
}

/// The pages on which a role's grant differs.
pub fn regranted((old, new): Change<'_, Role>) -> BTreeSet<Id> {
    let access = |role: Option<&Role>, page: Id| role.map(|role| role.access(page)).unwrap_or_default();
    let pages = old.into_iter().chain(new).flat_map(|role| role.grants.keys().copied());
    pages.filter(|page| access(old, *page) != access(new, *page)).collect()
}

fn table<T: Record>(before: &Table<T>, after: &Table<T>, fields: fn(&T) -> Fields) -> Vec<Entry> {
    before.changes(after).into_iter().filter_map(|change| record(change, fields)).collect()
}

fn record<T: Record>((old, new): Change<'_, T>, fields: fn(&T) -> Fields) -> Option<Entry> {
    let (verb, subject) = match (old, new) {
        (None, new) => ("created", new?),
        (Some(old), None) => ("deleted", old),
        (Some(_), Some(new)) => ("updated", new),
    };
    let entry = Entry::new(
        format!("{}.{verb}", T::KIND),
        Some(subject.label()),
        Touch::Record(T::KIND, subject.id()),
    );
    Some(entry.comparing(old.map(fields), new.map(fields))).filter(|entry| !entry.changes.is_empty())
}

fn grants(change @ (old, new): Change<'_, Role>, before: &Catalog, after: &Catalog) -> Vec<Entry> {
    let entry = |page: Id| {
        let role = new.or(old)?;
        let name = after.pages.label(Some(page)).or(before.pages.label(Some(page)))?;
        let [from, to] = [old, new].map(|role| role.and_then(|role| role.grants.get(&page)).and_then(shown));
        let action = match (&from, &to) {
            (None, _) => "role.page_added",
            (_, None) => "role.page_removed",
            _ => "role.page_updated",
        };
        Some(Entry::new(action, Some(&role.code), Touch::Record(Role::KIND, role.id)).changed(name, from, to))
    };
    regranted(change).into_iter().filter_map(entry).collect()
}

fn settings(catalog: &Catalog) -> Fields {
    let settings = &catalog.settings;
    vec![
        ("defaultRole", catalog.roles.label(settings.default_role).and_then(shown)),
        ("defaultHomepage", shown(&settings.default_homepage)),
        ("defaultLangCode", shown(&settings.default_lang_code)),
        ("requireTwoFactorForAdmins", shown(settings.require_two_factor_for_admins)),
    ]
}
