//! The failures that the throttle counts. They are in the database, so replicas share them.

use std::collections::BTreeSet;

use portero_entity::attempt::{self, Column};
use sea_orm::sea_query::Expr;
use sea_orm::{ColumnTrait, Condition, EntityTrait, QueryFilter, QuerySelect};

use super::upkeep::{Rotation, Sweep, Upkeep};
use crate::crypto::keyring::Keyring;
use crate::domain::Id;
use crate::domain::error::Result;
use crate::domain::sign_in::throttle::{Attempt, Kind, WINDOW};
use crate::domain::time::{CLOCK_SKEW, Time};
use crate::store::connection::change::Change;
use crate::store::connection::sql::Sql;

/// The failures within the window that can count against this attempt.
pub async fn recent(sql: &Sql, keys: &Keyring, attempt: &Attempt) -> Result<Vec<Attempt>> {
    let hidden = hidden(keys, &attempt.address);
    let kinds = Vec::from_iter(attempt.kind.counted_by_address().map(Kind::as_str));
    let of_address = (!kinds.is_empty()).then(|| {
        Condition::all()
            .add(Column::Address.is_in([&attempt.address, &hidden]))
            .add(Column::Kind.is_in(kinds))
    });
    let related = Condition::any().add(Column::Subject.eq(&attempt.subject)).add_option(of_address);
    let mut found = within_window(sql, related, attempt.at).await?;
    for past in found.iter_mut().filter(|past| past.address == hidden) {
        past.address.clone_from(&attempt.address);
    }
    Ok(found)
}

/// For an erasure. The failures still count, or erasing oneself would earn new guesses.
pub async fn hide_addresses(sql: &Sql, keys: &Keyring, addresses: &BTreeSet<String>) -> Result<()> {
    let present = attempt::Entity::find().select_only().column(Column::Address).distinct();
    for address in present.into_tuple::<String>().all(sql).await?.iter().filter(|it| addresses.contains(*it))
    {
        let update =
            attempt::Entity::update_many().col_expr(Column::Address, Expr::value(hidden(keys, address)));
        update.filter(Column::Address.eq(address)).run(sql).await?;
    }
    Ok(())
}

fn hidden(keys: &Keyring, address: &str) -> String {
    keys.hash("erased address", &[address])
}

/// The wrong passwords and codes within the window, of these subjects.
pub async fn failed_sign_ins(sql: &Sql, subjects: Vec<&str>, now: Time) -> Result<Vec<Attempt>> {
    let kinds = Column::Kind.is_in([Kind::Password, Kind::Code].map(Kind::as_str));
    within_window(sql, Condition::all().add(Column::Subject.is_in(subjects)).add(kinds), now).await
}

async fn within_window(sql: &Sql, which: Condition, now: Time) -> Result<Vec<Attempt>> {
    let rows = attempt::Entity::find()
        .filter(which)
        .filter(Column::At.gt((now - WINDOW).0))
        .filter(Column::At.lte((now + CLOCK_SKEW).0))
        .all(sql)
        .await?;
    let from_row = |row: attempt::Model| {
        let kind = Kind::ALL.into_iter().find(|kind| kind.as_str() == row.kind)?;
        Some(Attempt { kind, subject: row.subject, address: row.address, at: Time(row.at) })
    };
    Ok(rows.into_iter().filter_map(from_row).collect())
}

pub async fn insert(sql: &Sql, id: Id, attempt: Attempt) -> Result<()> {
    let row = attempt::Model {
        id,
        kind: attempt.kind.as_str().to_owned(),
        subject: attempt.subject,
        address: attempt.address,
        at: attempt.at.0,
    };
    sql.insert::<attempt::Entity>(vec![row], None).await
}

pub async fn clear(sql: &Sql, subject: &str, kinds: &[Kind]) -> Result<()> {
    let of_kinds = Column::Kind.is_in(kinds.iter().map(|kind| kind.as_str()));
    attempt::Entity::delete_many().filter(Column::Subject.eq(subject)).filter(of_kinds).run(sql).await
}

impl Upkeep for attempt::Entity {
    /// Also the failures that a fast clock stamped, which would come to count a second time.
    async fn sweep(&Sweep { sql, now, .. }: &Sweep<'_>) -> Result<()> {
        let outside = Column::At.not_between((now - WINDOW).0, (now + CLOCK_SKEW).0);
        attempt::Entity::delete_many().filter(outside).run(sql).await
    }

    /// So that a rotation unlocks nobody, and the old key cannot test what was typed as a nick.
    async fn rotate(&mut Rotation { sql, new, .. }: &mut Rotation<'_>) -> Result<()> {
        let mut rows = attempt::Entity::find().all(sql).await?;
        for row in &mut rows {
            row.subject = new.carry_over(&row.subject);
            // Only a hash is as long as another.
            if row.address.len() == row.subject.len() {
                row.address = new.carry_over(&row.address);
            }
        }
        attempt::Entity::delete_many().run(sql).await?;
        sql.insert::<attempt::Entity>(rows, None).await
    }
}
