//! Two databases differ only in other companies' users, memberships, invitations and events. A company's
//! manager calls every field of the schema on both, and must get the same answers and the same errors.

mod arguments;
mod walk;
mod world;

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use self::arguments::{Arguments, TOKEN};
use self::walk::Walk;
use self::world::World;
use crate::support::*;

/// The root fields that must work for a manager.
const MANAGED: &str = "me node user userById users exportUsers can canMany explain whoCan assignableRoles invitations
    invitation createUser updateUser deleteUser addRole removeRole setPassword createPasswordResetLink resetTwoFactor
    unlockUser revokeSession revokeSessions importUsers createInvitation revokeInvitation acceptInvitation
    myPermissions myCompanies";
/// The same for a holder of `portero.company`.
const RUN: &str =
    "me company assignableRoles invitations createInvitation revokeInvitation setMemberRoles removeMember
    updateCompany createRole myPermissions myCompanies";
/// A field that refuses its first so many calls is shut to the manager, and gets no more.
const SHUT_AFTER: usize = 4;
/// Random, or with the server's port in them.
const UNEQUAL: [&str; 9] = [
    "SignInOptions_providerCallbackUrl_",
    "PasskeyChallenge_challenge_",
    "PasskeyChallenge_options_",
    "LoginResult_token_",
    "PasswordResetLink_token_",
    "PasswordResetLink_url_",
    "TwoFactorSetup_secret_",
    "TwoFactorSetup_url_",
    "TwoFactorSetup_qr_",
];

struct Comparison {
    pair: [World; 2],
    walk: Walk,
    /// By root field: how many calls gave something.
    successes: BTreeMap<String, usize>,
    /// The aliases under which there was a value.
    read: BTreeSet<String>,
    leaks: Vec<String>,
}

/// The path to the first difference, and both values there.
fn difference(one: &Value, other: &Value) -> Option<String> {
    let inner = match (one, other) {
        _ if one == other => return None,
        (Value::Object(fields), Value::Object(_)) => {
            fields.iter().find_map(|(key, value)| Some(format!(".{key}{}", difference(value, &other[key])?)))
        }
        (Value::Array(items), Value::Array(others)) => items
            .iter()
            .zip(others)
            .zip(0..)
            .find_map(|((a, b), at)| Some(format!(".{at}{}", difference(a, b)?))),
        _ => None,
    };
    inner.or_else(|| Some(format!(": {:.400} or {:.400}", one.to_string(), other.to_string())))
}

impl Comparison {
    fn normalise(&mut self, value: &mut Value) {
        match value {
            Value::Array(items) => items.iter_mut().for_each(|item| self.normalise(item)),
            Value::Object(fields) => {
                for (key, inner) in fields.iter_mut().filter(|(_, inner)| !inner.is_null()) {
                    if UNEQUAL.iter().any(|alias| key.starts_with(alias)) {
                        *inner = json!("something");
                    }
                    if !self.read.contains(key) {
                        self.read.insert(key.clone());
                    }
                    self.normalise(inner);
                    // Siblings are resolved at once, so their errors come in any order.
                    if let ("errors", Value::Array(errors)) = (key.as_str(), inner) {
                        errors.sort_by_cached_key(|error| error["path"].to_string());
                    }
                }
            }
            Value::String(text)
                if text.trim_start_matches("Session:").parse().is_ok_and(|id: i64| id > 1 << 60) =>
            {
                *text = "a session's id, which is made of the time".to_owned();
            }
            _ => {}
        }
    }

    fn compare(&mut self, call: &str, mut answers: [Value; 2]) {
        answers.iter_mut().for_each(|answer| self.normalise(answer));
        self.leaks.extend(difference(&answers[0], &answers[1]).map(|place| format!("{call}\n    {place}")));
    }

    /// Counts an answer if it gave something.
    fn succeeded(&mut self, field: &str, answer: &Value) -> bool {
        let (value, code) = (&answer["data"][field], &answer["errors"][0]["extensions"]["code"]);
        let ran = answer["errors"].is_null() || answer["errors"][0]["path"].is_array();
        assert!(ran && code != "INTERNAL", "{field} gave {answer}");
        let gave = !value.is_null() && value["ImportReport_applied_0"] != false;
        *self.successes.entry(field.to_owned()).or_default() += usize::from(gave);
        gave
    }

    async fn run(&mut self, root: &str) {
        let mut fields = self.walk.fields(root);
        // Other calls end the sessions and invitations whose ids are known, and what deletes leaves them nothing.
        fields.sort_by_key(|field| match field.name.node.as_str() {
            "revokeSession" | "revokeInvitation" => 0,
            name if name.starts_with("delete") => 2,
            "removeMember" => 3,
            _ => 1,
        });
        for field in fields {
            let (name, mut refusals) = (field.name.node.as_str(), 0);
            let calls = self.walk.calls(&field);
            for (number, (call, selection)) in calls.into_iter().enumerate() {
                if number == SHUT_AFTER && refusals == number {
                    break;
                }
                let document = format!("{} {{ {call} {selection} }}", root.to_lowercase());
                let ask = async |world: &World| {
                    world.manager.send(&document.replace(TOKEN, &world.token), Value::Null).await.json
                };
                let answers: [Value; 2] = tokio::join!(ask(&self.pair[0]), ask(&self.pair[1])).into();
                let succeeded = self.succeeded(name, &answers[0]);
                refusals +=
                    usize::from(!succeeded && answers[0]["errors"][0]["extensions"]["code"] == "FORBIDDEN");
                self.compare(&call, answers);
                if succeeded && root == "Mutation" {
                    let [one, other] = &mut self.pair;
                    tokio::join!(one.stay_signed_in(), other.stay_signed_in());
                    if name.ends_with("Role") || name.ends_with("Roles") || name.starts_with("import") {
                        tokio::join!(one.restore_roles(), other.restore_roles());
                    }
                }
            }
        }
    }

    /// Listens to every subscription while the other companies change, until the manager signs out.
    async fn listen(&mut self) {
        let mut calls = Vec::new();
        for field in self.walk.fields("Subscription") {
            let each = self.walk.calls(&field).into_iter();
            calls.extend(each.map(|(call, selection)| (field.name.node.to_string(), call, selection)));
        }
        let mut heard = Vec::new();
        for world in &mut self.pair {
            let mut sockets = Vec::new();
            for (_, call, selection) in &calls {
                let mut socket =
                    Socket::subscribed(&world.manager, &format!("subscription {{ {call} {selection} }}"))
                        .await;
                sockets.push((vec![socket.next().await], socket));
            }
            world.deal_hidden_roles().await;
            // Several of the server's beats, in which a wrong event would be sent.
            tokio::time::sleep(Duration::from_millis(700)).await;
            world.manager.mutate("logout").await.ok();
            for (messages, socket) in &mut sockets {
                while messages.last().unwrap()["type"] == "next" {
                    messages.push(socket.next().await);
                }
            }
            heard.push(sockets.into_iter().map(|(messages, _)| json!(messages)).collect::<Vec<_>>());
            world.stay_signed_in().await;
        }
        World::level_ids(&self.pair).await;
        for (index, (field, call, _)) in calls.iter().enumerate() {
            self.succeeded(field, &heard[0][index][0]["payload"]);
            self.compare(call, [heard[0][index].take(), heard[1][index].take()]);
        }
    }
}

/// The manager holds every permission on the built-in pages in company 1, and `further_roles`.
/// As a customer, they hold `portero.company` there in place of those pages.
async fn assert_isolated(share: usize, further_roles: &[&str], as_customer: bool) {
    let mut pair = World::pair(share as u64, further_roles).await;
    if as_customer {
        for world in &mut pair {
            world.hand_to_customer().await;
        }
        World::level_ids(&pair).await;
    }
    let (fields, kinds, least) = if as_customer {
        (RUN, &["Member"][..], 100)
    } else {
        (MANAGED, &["User", "Membership", "Invitation"][..], 300)
    };
    let walk = Walk::new(Arguments::of(&pair).await, share);
    let (successes, read, leaks) = Default::default();
    let mut comparison = Comparison { pair, walk, successes, read, leaks };
    comparison.run("Query").await;
    comparison.listen().await;
    let hidden = [comparison.pair[0].hidden().await, comparison.pair[1].hidden().await];
    comparison.run("Mutation").await;

    let Comparison { pair, successes, read, leaks: mut faults, walk } = comparison;
    for (world, before) in pair.iter().zip(&hidden) {
        let changed = difference(before, &world.hidden().await);
        faults.extend(changed.map(|place| format!("the manager changed another company: {place}")));
    }
    let failed = fields.split_whitespace().filter(|field| successes[*field] == 0);
    faults.extend(failed.map(|field| format!("{field} never worked")));
    for kind in kinds {
        let aliases = walk.fields(kind).into_iter().map(|field| format!("{kind}_{}_0", field.name.node));
        faults.extend(
            aliases.filter(|alias| !read.contains(alias)).map(|alias| format!("{alias} was always null")),
        );
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    let differing = hidden[0].as_object().unwrap().iter().filter(|(key, value)| hidden[1][key] != **value);
    assert!(differing.count() >= 12, "the sides are too alike: {hidden:?}");
    assert!(successes.values().sum::<usize>() > least, "too little worked: {successes:?}");
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn manager_learns_nothing_of_another_company() {
    assert_isolated(1, &[], false).await;
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn manager_learns_nothing_of_a_company_where_they_are_a_clerk() {
    assert_isolated(2, &["R1@2"], false).await;
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn restricted_manager_learns_nothing_of_another_company() {
    assert_isolated(0, &["LEASH@1"], false).await;
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn customer_learns_nothing_of_another_company_or_of_an_account() {
    assert_isolated(1, &[], true).await;
}
