//! Reads and writes webhooks. Admins change their settings within a write. A sender stores their progress without the lock.

use portero_entity::head;
use portero_entity::webhook::{self, ActiveModel, Column};
use sea_orm::ActiveValue::Set;
use sea_orm::sea_query::Expr;
use sea_orm::sea_query::Query;
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter, QueryOrder, QuerySelect};

use super::upkeep::{Rotation, Sweep, Upkeep};
use crate::domain::Id;
use crate::domain::audit::webhook::{Progress, Webhook};
use crate::domain::error::{Error, Result};
use crate::domain::time::Time;
use crate::store::connection::change::Change;
use crate::store::connection::sql::Sql;

/// Oldest first.
pub async fn all(sql: &Sql) -> Result<Vec<Webhook>> {
    webhook::Entity::find().order_by_asc(Column::Id).all(sql).await?.into_iter().map(from_row).collect()
}

pub async fn by_id(sql: &Sql, id: Id) -> Result<Option<Webhook>> {
    webhook::Entity::find_by_id(id).one(sql).await?.map(from_row).transpose()
}

/// Each one that is enabled, and whether the log has events that it has not seen.
pub async fn enabled(sql: &Sql) -> Result<Vec<(Id, bool)>> {
    let newest = Query::select().column(head::Column::Seq).from(head::Entity).take();
    let select = webhook::Entity::find()
        .filter(Column::Enabled.eq(true))
        .select_only()
        .columns([Column::Id, Column::SentTo]);
    let rows: Vec<(Id, i64, i64)> =
        select.column_as(Expr::from(newest), "newest").into_tuple().all(sql).await?;
    Ok(rows.into_iter().map(|(id, sent_to, newest)| (id, sent_to < newest)).collect())
}

pub async fn insert(sql: &Sql, new: &Webhook) -> Result<()> {
    let row = ActiveModel {
        id: Set(new.id),
        created_at: Set(new.created_at.0),
        sent_to: Set(new.progress.sent_to),
        deliveries: Set("[]".to_owned()),
        ..settings(new)
    };
    webhook::Entity::insert(row).exec_without_returning(sql).await?;
    Ok(())
}

pub async fn update_settings(sql: &Sql, webhook: &Webhook) -> Result<()> {
    webhook::Entity::update_many().set(settings(webhook)).filter(Column::Id.eq(webhook.id)).run(sql).await
}

/// False, and nothing is stored, if it was changed or deleted since `webhook` was read, or another sender has gone on.
pub async fn update_progress(sql: &Sql, webhook: &Webhook, progress: &Progress) -> Result<bool> {
    let row = ActiveModel {
        sent_to: Set(progress.sent_to),
        failing_since: Set(progress.failing_since.map(|time| time.0)),
        deliveries: Set(serde_json::to_string(&progress.deliveries).map_err(Error::internal)?),
        ..Default::default()
    };
    let update = webhook::Entity::update_many()
        .set(row)
        .filter(Column::Id.eq(webhook.id))
        .filter(Column::Revision.eq(webhook.revision))
        .filter(Column::SentTo.eq(webhook.progress.sent_to));
    Ok(update.exec(sql).await?.rows_affected == 1)
}

pub async fn delete(sql: &Sql, id: Id) -> Result<()> {
    webhook::Entity::delete_by_id(id).run(sql).await
}

fn settings(webhook: &Webhook) -> ActiveModel {
    let (old_secret, old_until) = webhook.old_secret.clone().unzip();
    ActiveModel {
        revision: Set(webhook.revision + 1),
        url: Set(webhook.url.to_string()),
        actions: Set(webhook.actions.join(" ")),
        enabled: Set(webhook.enabled),
        secret: Set(webhook.sealed_secret.clone()),
        old_secret: Set(old_secret),
        old_secret_expires_at: Set(old_until.map(|time| time.0)),
        ..Default::default()
    }
}

fn from_row(row: webhook::Model) -> Result<Webhook> {
    Ok(Webhook {
        id: row.id,
        created_at: Time(row.created_at),
        revision: row.revision,
        url: row.url.parse().map_err(Error::internal)?,
        actions: row.actions.split_whitespace().map(str::to_owned).collect(),
        enabled: row.enabled,
        sealed_secret: row.secret,
        old_secret: row.old_secret.zip(row.old_secret_expires_at.map(Time)),
        progress: Progress {
            sent_to: row.sent_to,
            failing_since: row.failing_since.map(Time),
            deliveries: serde_json::from_str(&row.deliveries).unwrap_or_default(),
        },
    })
}

impl Upkeep for webhook::Entity {
    async fn sweep(&Sweep { sql, now, .. }: &Sweep<'_>) -> Result<()> {
        let without =
            ActiveModel { old_secret: Set(None), old_secret_expires_at: Set(None), ..Default::default() };
        Self::update_many().set(without).filter(Column::OldSecretExpiresAt.lte(now.0)).run(sql).await
    }

    async fn rotate(&mut Rotation { sql, old, new, .. }: &mut Rotation<'_>) -> Result<()> {
        for mut webhook in all(sql).await? {
            let id = webhook.id;
            let old_secret = webhook.old_secret.as_mut().map(|(sealed, _)| sealed);
            for sealed in old_secret.into_iter().chain([&mut webhook.sealed_secret]) {
                let secret = old.current.open(id, sealed).map_err(|_| {
                    Error::conflict(format!(
                        "The secret of the webhook {id} is damaged, so nothing was changed. First delete that webhook."
                    ))
                })?;
                *sealed = new.current.seal(id, &secret)?;
            }
            update_settings(sql, &webhook).await?;
        }
        Ok(())
    }
}
