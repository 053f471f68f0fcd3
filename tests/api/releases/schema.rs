//! Every document that was valid for a release's schema is still valid, and means the same.

use portero::async_graphql::parser::types::{
    BaseType, FieldDefinition, InputValueDefinition, Type, TypeKind, TypeSystemDefinition,
};
use portero::async_graphql::parser::{Positioned, parse_schema};

use super::RELEASES;
use crate::support::*;

/// Whether every value of `narrow` is one of `wide`.
fn fits(narrow: &Type, wide: &Type) -> bool {
    (wide.nullable || !narrow.nullable)
        && match (&narrow.base, &wide.base) {
            (BaseType::List(narrow), BaseType::List(wide)) => fits(narrow, wide),
            (narrow, wide) => narrow == wide,
        }
}

#[derive(Default)]
struct Breaks(Vec<String>);

impl Breaks {
    fn between(old: &str, new: &str) -> Vec<String> {
        let types = |schema: &str| -> Vec<(String, TypeKind)> {
            let definitions = parse_schema(schema).unwrap().definitions.into_iter();
            definitions
                .filter_map(|definition| match definition {
                    TypeSystemDefinition::Type(each) => Some((each.node.name.to_string(), each.node.kind)),
                    _ => None,
                })
                .collect()
        };
        let (mut breaks, new) = (Self::default(), types(new));
        for (name, old) in types(old) {
            match new.iter().find(|(other, _)| *other == name) {
                Some((_, new)) => breaks.kind(&name, &old, new),
                None => breaks.0.push(format!("{name} is gone")),
            }
        }
        breaks.0
    }

    fn kind(&mut self, name: &str, old: &TypeKind, new: &TypeKind) {
        match (old, new) {
            (TypeKind::Scalar, TypeKind::Scalar) => {}
            (TypeKind::Object(old), TypeKind::Object(new)) => {
                self.kept(name, &old.implements, &new.implements, ToString::to_string);
                self.fields(name, &old.fields, &new.fields);
            }
            (TypeKind::Interface(old), TypeKind::Interface(new)) => {
                self.fields(name, &old.fields, &new.fields)
            }
            (TypeKind::Union(old), TypeKind::Union(new)) => {
                self.kept(name, &old.members, &new.members, ToString::to_string);
            }
            (TypeKind::Enum(old), TypeKind::Enum(new)) => {
                self.kept(name, &old.values, &new.values, |each| each.value.to_string());
            }
            (TypeKind::InputObject(old), TypeKind::InputObject(new)) => {
                self.inputs(name, &old.fields, &new.fields)
            }
            _ => self.0.push(format!("{name} is of another kind")),
        }
    }

    /// Reports the members that are gone, and pairs the others.
    fn kept<'a, T>(
        &mut self,
        owner: &str,
        old: &'a [Positioned<T>],
        new: &'a [Positioned<T>],
        name: fn(&T) -> String,
    ) -> Vec<(String, &'a T, &'a T)> {
        let mut pairs = Vec::new();
        for old in old {
            let path = format!("{owner}.{}", name(&old.node));
            match new.iter().find(|new| name(&new.node) == name(&old.node)) {
                Some(new) => pairs.push((path, &old.node, &new.node)),
                None => self.0.push(format!("{path} is gone")),
            }
        }
        pairs
    }

    fn fields(
        &mut self,
        owner: &str,
        old: &[Positioned<FieldDefinition>],
        new: &[Positioned<FieldDefinition>],
    ) {
        for (path, old, new) in self.kept(owner, old, new, |field| field.name.to_string()) {
            if !fits(&new.ty.node, &old.ty.node) {
                self.0.push(format!("{path} is now {}", new.ty));
            }
            self.inputs(&path, &old.arguments, &new.arguments);
        }
    }

    fn inputs(
        &mut self,
        owner: &str,
        old: &[Positioned<InputValueDefinition>],
        new: &[Positioned<InputValueDefinition>],
    ) {
        let default = |input: &InputValueDefinition| input.default_value.clone().map(|value| value.node);
        for (path, old, new) in self.kept(owner, old, new, |input| input.name.to_string()) {
            if !fits(&old.ty.node, &new.ty.node) {
                self.0.push(format!("{path} is now {}", new.ty));
            }
            if default(old).is_some() && default(old) != default(new) {
                self.0.push(format!("{path} has another default"));
            }
        }
        for Positioned { node: added, .. } in new {
            let is_new = old.iter().all(|old| old.node.name.node != added.name.node);
            if is_new && !added.ty.node.nullable && default(added).is_none() {
                self.0.push(format!("{owner}.{} is new and required", added.name));
            }
        }
    }
}

#[tokio::test]
async fn schema_breaks_nothing_of_any_release() {
    let present = Database::of(Kind::Sqlite).await.run(&["schema"]).await.ok();
    for (version, _) in RELEASES {
        let pinned = std::fs::read_to_string(released(version, "schema.graphql")).unwrap();
        assert_eq!(Breaks::between(&pinned, &present), [""; 0], "since {version}");
    }
}

#[test]
fn comparison_tells_breaks_from_additions() {
    let old = "type Q implements N { a(x: Int, y: Int! = 1): [Int!] b: ID! } input I { f: Int = 2 } enum E { A B } scalar S";
    for (from, to, expected) in [
        ("scalar S", "", "S is gone"),
        ("scalar S", "enum S { A }", "S is of another kind"),
        (" implements N", "", "Q.N is gone"),
        ("b: ID!", "", "Q.b is gone"),
        ("b: ID!", "b: ID", "Q.b is now ID"),
        ("b: ID!", "b: Int!", "Q.b is now Int!"),
        ("[Int!]", "[Int]", "Q.a is now [Int]"),
        ("x: Int,", "", "Q.a.x is gone"),
        ("x: Int,", "x: Int!,", "Q.a.x is now Int!"),
        ("x: Int,", "x: Int, z: Int!,", "Q.a.z is new and required"),
        (" = 1", "", "Q.a.y has another default"),
        ("= 2", "= 3", "I.f has another default"),
        ("A B", "A", "E.B is gone"),
        ("[Int!]", "[Int!]! c: Int", ""),
        ("y: Int!", "z: Int! = 0, y: Int", ""),
        ("A B", "A B C", ""),
    ] {
        assert_eq!(Breaks::between(old, &old.replace(from, to)).concat(), expected);
    }
}
