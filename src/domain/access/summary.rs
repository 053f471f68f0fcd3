//! All that a user may do, everywhere and in each of their companies, as lists of rights.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::decision::Subject;
use super::permission::{Access, Extent, Permission};
use super::records::{Company, Page};
use crate::domain::Id;
use crate::domain::error::{Error, Result};

const MAX_RIGHTS: usize = 100_000;
pub const MAX_PAGES: usize = 100;

pub struct Summary {
    /// For records of no company, and of each company that is not in `companies`.
    pub rights: List,
    pub companies: Vec<InCompany>,
}

pub struct InCompany {
    pub company: Arc<Company>,
    pub rights: List,
    /// What the user would have besides, but for the company's plan or suspension.
    pub withheld: List,
}

impl Summary {
    /// With `pages`, only about those. It is refused if it gets too long, and never cut.
    pub fn of(subject: Subject<'_>, pages: Option<&[&str]>) -> Result<Self> {
        let catalog = subject.catalog;
        let pages: Option<Vec<Id>> = match pages {
            Some(names) if names.len() > MAX_PAGES => {
                return Err(Error::invalid("pages", format!("Give at most {MAX_PAGES} pages.")));
            }
            Some(names) => Some(names.iter().filter_map(|name| Some(catalog.pages.find(name)?.id)).collect()),
            None if subject.user.admin => Some(catalog.pages.iter().map(|page| page.id).collect()),
            None => None,
        };
        let everywhere = if pages.is_none() { subject.granted_in(None) } else { BTreeMap::new() };
        let held_by = |subject: Subject<'_>| match &pages {
            Some(pages) => pages.iter().map(|page| (*page, subject.access(*page))).collect(),
            None if subject.narrowing.is_some() => subject.rights(),
            None => subject.rights_beside(everywhere.clone()),
        };
        let mut left = MAX_RIGHTS;
        let mut write = |held: &mut dyn Iterator<Item = (&Id, &Access, Access)>| {
            let mut rights = List::default();
            for (id, access, but) in held {
                let Some(page) = catalog.pages.get(*id) else { continue };
                rights.add(page, *access, but);
                if rights.count > left {
                    return Err(too_many());
                }
            }
            left -= rights.count;
            Ok(rights)
        };
        let rights = write(&mut held_by(subject).iter().map(|(id, access)| (id, access, Access::NONE)))?;
        let mut companies = Vec::new();
        for company in subject.companies() {
            let there = subject.within(Some(company.id));
            let held = held_by(there);
            let rights = write(&mut held.iter().map(|(id, access)| (id, access, Access::NONE)))?;
            let is_limited = company.suspended || company.plan.is_some();
            let granted = if is_limited { held_by(there.as_granted()) } else { BTreeMap::new() };
            let kept = |id| held.get(id).copied().unwrap_or_default();
            let withheld = write(&mut granted.iter().map(|(id, access)| (id, access, kept(id))))?;
            companies.push(InCompany { company, rights, withheld });
        }
        Ok(Self { rights, companies })
    }
}

/// Rights as a policy writes them. They share one text, since each request of a guarded app asks for hundreds.
#[derive(Default)]
pub struct List {
    text: String,
    count: usize,
}

impl List {
    /// With a space between two rights. The name of a page or an action has none.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Adds the rights on a page that reach further in `access` than in `but`.
    fn add(&mut self, page: &Page, access: Access, but: Access) {
        let (access, but) = (access.narrowed(), but.narrowed());
        let extent = if access.restricted() { Extent::Own } else { Extent::All };
        let more = access.without(but);
        let permissions = more.with(Permission::OnlyOwnerData, false).iter().map(|it| (it.name(), extent));
        permissions.chain(page.actions.held_in(more)).for_each(|(name, extent)| {
            if self.count > 0 {
                self.text.push(' ');
            }
            self.text.push_str(&page.name);
            self.text.push(':');
            self.text.push_str(name);
            self.text.push_str(extent.suffix());
            self.count += 1;
        });
    }
}

fn too_many() -> Error {
    Error::limit(format!(
        "This user has over {MAX_RIGHTS} rights in all. Ask only about the pages that you need."
    ))
}
