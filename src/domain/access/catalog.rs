//! The catalog: pages, roles, companies and settings at one moment.
//!
//! A copy shares everything with its original until it is changed. A write edits a copy, and the
//! difference between the two is what gets checked, stored and journalled.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Bound;
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;

use super::records::{Agent, Company, Page, Record, Role, Series, Settings, Warehouse};
use crate::domain::Id;
use crate::domain::error::{Error, Result};
use crate::domain::names::{fold, quoted, suggestion};

#[derive(Clone, Default)]
pub struct Catalog {
    pub pages: Table<Page>,
    pub roles: Table<Role>,
    pub companies: Table<Company>,
    pub warehouses: Table<Warehouse>,
    pub agents: Table<Agent>,
    pub series: Table<Series>,
    pub settings: Settings,
}

impl Catalog {
    /// Takes their grants with them.
    pub fn remove_pages(&mut self, ids: &BTreeSet<Id>) {
        for id in ids {
            self.pages.remove(*id);
        }
        let granting = self.roles.iter().filter(|role| role.grants.keys().any(|page| ids.contains(page)));
        for role in granting.cloned().collect::<Vec<_>>() {
            let mut role = Arc::unwrap_or_clone(role);
            role.grants.retain(|page, _| !ids.contains(page));
            self.roles.put(role);
        }
    }

    /// Whether any new user would get a right on a built-in page, so that no stranger may become one.
    pub fn default_role_manages(&self) -> bool {
        let role = self.settings.default_role.and_then(|id| self.roles.get(id));
        role.is_some_and(|role| {
            role.grants.keys().filter_map(|id| self.pages.get(*id)).any(|page| page.built_in())
        })
    }

    pub fn remove_role(&mut self, id: Id) {
        self.roles.remove(id);
        self.settings.default_role.take_if(|default| *default == id);
    }

    /// Takes the company's warehouses with it.
    pub fn remove_company(&mut self, id: Id) {
        self.companies.remove(id);
        let owned: Vec<Id> =
            self.warehouses.iter().filter(|each| each.company == id).map(|each| each.id).collect();
        for warehouse in owned {
            self.warehouses.remove(warehouse);
        }
    }

    pub fn company(&self, id: Id) -> Result<&Arc<Company>> {
        self.companies
            .get(id)
            .ok_or_else(|| Error::not_found(format!("There is no company with the id {id}.")))
    }

    /// The company that an input field refers to: `VALIDATION` when there is none.
    pub fn referred_company(&self, field: &str, id: Id) -> Result<Id> {
        self.company(id).map(|_| id).map_err(|error| Error::invalid(field, error.message))
    }

    /// A role's pages in the order of their names.
    pub fn pages_of(&self, role: &Role) -> Vec<&Arc<Page>> {
        let mut pages: Vec<_> = role.grants.keys().filter_map(|id| self.pages.get(*id)).collect();
        pages.sort_by_cached_key(|page| page.key());
        pages
    }
}

/// Hands out ids for new records.
#[derive(Clone, Copy)]
pub struct Ids {
    pub last: Id,
    /// Companies count apart, because clients see and type their ids.
    pub last_company: Id,
}

impl Ids {
    /// For a change that will not be stored.
    pub const SCRATCH: Self = Self { last: Id::MAX / 2, last_company: 0 };

    pub fn take(&mut self) -> Id {
        self.last += 1;
        self.last
    }
}

/// Records of one kind, by id and by name.
#[derive(Clone)]
pub struct Table<T>(Arc<Indexes<T>>);

#[derive(Clone)]
struct Indexes<T> {
    by_id: HashMap<Id, Arc<T>>,
    by_key: HashMap<Arc<str>, Arc<T>>,
    in_order: BTreeMap<Arc<str>, Arc<T>>,
    /// Of pages. Worked out when a menu first needs them.
    places: OnceLock<Places<T>>,
}

/// By id, each record with its place in an order.
type Places<T> = HashMap<Id, (usize, Arc<T>)>;

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self(Arc::new(Indexes {
            by_id: HashMap::default(),
            by_key: HashMap::default(),
            in_order: BTreeMap::new(),
            places: OnceLock::new(),
        }))
    }
}

impl Table<Page> {
    pub fn menu_places(&self) -> &Places<Page> {
        self.0.places.get_or_init(|| {
            let mut pages: Vec<_> = self.iter().collect();
            let lower = |text: &Option<String>| text.as_deref().map(str::to_lowercase);
            // Pages that tie stay in the order of their names.
            pages.sort_by_cached_key(|page| {
                (lower(&page.menu), lower(&page.submenu), page.order, page.title.to_lowercase())
            });
            pages.into_iter().enumerate().map(|(place, page)| (page.id, (place, page.clone()))).collect()
        })
    }
}

/// A record before and after a write.
pub type Change<'a, T> = (Option<&'a T>, Option<&'a T>);

impl<T: Record> Table<T> {
    pub fn get(&self, id: Id) -> Option<&Arc<T>> {
        self.0.by_id.get(&id)
    }

    pub fn find(&self, name: &str) -> Option<&Arc<T>> {
        self.0.by_key.get(&*fold(name))
    }

    /// The record that an operation is about: `NOT_FOUND` when there is none.
    pub fn require(&self, name: &str) -> Result<&Arc<T>> {
        self.find(name).ok_or_else(|| Error::not_found(format!("There is no {} {}.", T::KIND, quoted(name))))
    }

    /// The record that an input field refers to: `VALIDATION` when there is none.
    pub fn referred(&self, field: &str, name: &str) -> Result<&Arc<T>> {
        self.require(name).map_err(|error| Error::invalid(field, error.message))
    }

    pub fn nearest(&self, name: &str) -> String {
        suggestion(name, self.iter().map(|record| record.label()))
    }

    pub fn label(&self, id: Option<Id>) -> Option<&str> {
        Some(self.get(id?)?.label())
    }

    pub fn len(&self) -> usize {
        self.0.by_id.len()
    }

    /// In the order of their keys.
    pub fn iter(&self) -> impl Iterator<Item = &Arc<T>> {
        self.0.in_order.values()
    }

    pub fn after(&self, key: Option<&str>) -> impl Iterator<Item = &Arc<T>> {
        let start = key.map_or(Bound::Unbounded, Bound::Excluded);
        self.0.in_order.range::<str, _>((start, Bound::Unbounded)).map(|(_, record)| record)
    }

    /// A record's key never changes, so putting one again replaces it in every index.
    pub fn put(&mut self, record: T) -> Arc<T> {
        let record = Arc::new(record);
        let indexes = self.edit();
        let key: Arc<str> = record.key().into();
        indexes.by_key.insert(key.clone(), record.clone());
        indexes.in_order.insert(key, record.clone());
        indexes.by_id.insert(record.id(), record.clone());
        record
    }

    pub fn remove(&mut self, id: Id) {
        let indexes = self.edit();
        if let Some(record) = indexes.by_id.remove(&id) {
            let key = record.key();
            indexes.by_key.remove(&*key);
            indexes.in_order.remove(&*key);
        }
    }

    fn edit(&mut self) -> &mut Indexes<T> {
        let indexes = Arc::make_mut(&mut self.0);
        indexes.places.take();
        indexes
    }

    /// What differs in `after`: removals first, so that a new record can take a removed one's name.
    pub fn changes<'a>(&'a self, after: &'a Self) -> Vec<Change<'a, T>> {
        if Arc::ptr_eq(&self.0, &after.0) {
            return Vec::new();
        }
        let removed = self.iter().filter(|old| after.get(old.id()).is_none()).map(|old| (Some(&**old), None));
        let kept = after.iter().filter_map(|new| match self.get(new.id()) {
            Some(old) if Arc::ptr_eq(old, new) || old == new => None,
            old => Some((old.map(|old| &**old), Some(&**new))),
        });
        removed.chain(kept).collect()
    }
}
