//! What a field costs. One unit is about one value in the answer.

use async_graphql::registry::MetaField;

/// A statement or two.
const QUERY: u64 = 1_000;
/// Work that grows with the number of users.
const BULK: u64 = 20_000;

/// The cost of the field itself, without its arguments and what is selected from it.
pub fn own(object: &str, field: &str) -> u64 {
    match (object, field) {
        ("Query", "exportUsers" | "exportPolicy" | "previewPolicy" | "securityReview")
        | ("Mutation", "importUsers" | "applyPolicy") => BULK,
        ("Query", "users" | "whoCan" | "auditEvents") | ("Mutation", _) => QUERY,
        ("Query", "user") => QUERY / 4,
        ("Role", "members") => 50,
        _ => 1,
    }
}

/// How many times what is selected from a field counts. `page_size` is that of the connection that
/// the field is part of.
pub fn multiplier(object: &str, field: &MetaField, page_size: u64) -> u64 {
    match (object, field.name.as_str()) {
        // It may pick the largest type, and lists within introspection count at their average length.
        ("Query", "__type") => 20,
        _ if !field.ty.starts_with('[') => 1,
        (_, "nodes" | "edges") => page_size,
        ("__Schema", "types") => 100,
        _ if object.starts_with("__") => 3,
        // A guess. The true length is counted as the answer is built.
        _ => 5,
    }
}

/// The size of arguments. A variable is copied for each use, so each use pays for it.
#[derive(Clone, Copy, Default)]
pub struct Weight {
    pub values: u64,
    pub bytes: u64,
    pub passwords: usize,
}

impl Weight {
    pub fn add(&mut self, other: Self) {
        self.values += other.values;
        self.bytes += other.bytes;
        self.passwords += other.passwords;
    }

    pub fn cost(self) -> u64 {
        self.values / 4 + self.bytes / 256
    }
}
