//! Reads the catalog from its tables, and writes a changed one back.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use portero_entity::{grant, setting};
use sea_orm::sea_query::OnConflict;
use sea_orm::{
    ColumnTrait, Condition, EntityTrait, IntoActiveModel, Iterable, PrimaryKeyToColumn, QueryFilter,
    QueryOrder, QuerySelect, Select,
};

use super::action_columns;
use super::catalog_rows::{Row, Stored};
use crate::domain::Id;
use crate::domain::access::catalog::Catalog;
use crate::domain::access::catalog_diff::regranted;
use crate::domain::access::grants::Grants;
use crate::domain::access::permission::{Access, Permission};
use crate::domain::access::records::{Record, Role, Settings};
use crate::domain::access::table::Table;
use crate::domain::audit::event::Touch;
use crate::domain::brand::{Brand, Color, Logo};
use crate::domain::error::Result;
use crate::domain::names::{LangCode, PageName};
use crate::store::connection::change::Change;
use crate::store::connection::sql::{CHUNK, Sql, among};

/// Rows in one read. As the driver holds it, a row is many times the size of its record.
const BATCH: usize = 10_000;

pub async fn load(sql: &Sql) -> Result<Catalog> {
    read_into(Catalog::default(), sql, None).await
}

/// Reads again just the records that were touched.
pub async fn reload(sql: &Sql, catalog: Arc<Catalog>, touches: &[Touch]) -> Result<Arc<Catalog>> {
    if !touches.iter().any(|touch| matches!(touch, Touch::Record(..) | Touch::Settings)) {
        return Ok(catalog);
    }
    Ok(Arc::new(read_into(Catalog::clone(&catalog), sql, Some(touches)).await?))
}

/// `touches` is none for everything.
async fn read_into(mut catalog: Catalog, sql: &Sql, touches: Option<&[Touch]>) -> Result<Catalog> {
    read_table(&mut catalog.pages, sql, touches).await?;
    for id in touched(Role::KIND, touches).into_iter().flatten() {
        let table =
            if catalog.own_roles.get(id).is_some() { &mut catalog.own_roles } else { &mut catalog.roles };
        table.remove(id);
    }
    read_rows(sql, touched(Role::KIND, touches), |role: Role| catalog.put_role(role).id).await?;
    read_grants(&mut catalog.roles, sql, touches).await?;
    read_table(&mut catalog.plans, sql, touches).await?;
    read_table(&mut catalog.companies, sql, touches).await?;
    read_table(&mut catalog.warehouses, sql, touches).await?;
    read_table(&mut catalog.agents, sql, touches).await?;
    read_table(&mut catalog.series, sql, touches).await?;
    if touches.is_none_or(|touches| touches.contains(&Touch::Settings))
        && let Some(row) = setting::Entity::find().one(sql).await?
    {
        catalog.settings = Settings {
            default_role: row.default_role_id,
            default_homepage: PageName::stored(row.default_homepage),
            default_lang_code: LangCode::stored(row.default_lang_code),
            require_two_factor_for_admins: row.require_two_factor_for_admins,
            allow_sign_up: row.allow_sign_up,
            sign_up_domains: row
                .sign_up_domains
                .unwrap_or_default()
                .split_whitespace()
                .map(str::to_owned)
                .collect(),
            allow_account_deletion: row.allow_account_deletion,
            refuse_common_passwords: row.refuse_common_passwords,
            company_creator_role: row.company_creator_role_id,
            max_companies_per_user: row.max_companies_per_user.unwrap_or(Settings::DEFAULT_MAX_COMPANIES),
            default_plan: row.default_plan_id,
            allow_user_keys: row.allow_user_keys,
            allow_login_codes: row.allow_login_codes,
            erase_deleted_accounts: row.erase_deleted_accounts,
            brand: Brand {
                name: row.app_name,
                logo: row.logo.as_deref().and_then(Logo::stored),
                color: row.color.and_then(|color| Color::parse(&color).ok()?),
            },
            suspended_keeps: row.suspended_keeps.as_deref().map(action_columns::read_list),
        };
    }
    Ok(catalog)
}

fn touched(kind: &str, touches: Option<&[Touch]>) -> Option<BTreeSet<Id>> {
    let of_kind = |touch: &Touch| match touch {
        Touch::Record(touched, id) if *touched == kind => Some(*id),
        _ => None,
    };
    touches.map(|touches| touches.iter().filter_map(of_kind).collect())
}

async fn read_table<T: Stored>(table: &mut Table<T>, sql: &Sql, touches: Option<&[Touch]>) -> Result<()> {
    let ids = touched(T::KIND, touches);
    for id in ids.iter().flatten() {
        table.remove(*id);
    }
    read_rows(sql, ids, |record: T| table.put(record).id()).await
}

/// `put` gets each record in the order of their ids, and returns its id.
async fn read_rows<T: Stored>(
    sql: &Sql,
    ids: Option<BTreeSet<Id>>,
    mut put: impl FnMut(T) -> Id,
) -> Result<()> {
    let Some(all) = select::<T::Entity>(T::ID, ids) else { return Ok(()) };
    let all = all.order_by_asc(T::ID).limit(BATCH as u64);
    let mut last = Id::MIN;
    loop {
        let rows = all.clone().filter(T::ID.gt(last)).all(sql).await?;
        let is_last = rows.len() < BATCH;
        for row in rows {
            last = put(T::from_row(row));
        }
        if is_last {
            return Ok(());
        }
    }
}

async fn read_grants(roles: &mut Table<Role>, sql: &Sql, touches: Option<&[Touch]>) -> Result<()> {
    use grant::Column::{PageId, RoleId};
    let Some(all) = select::<grant::Entity>(RoleId, touched(Role::KIND, touches)) else { return Ok(()) };
    let all = all.order_by_asc(RoleId).order_by_asc(PageId).limit(BATCH as u64);
    let mut by_role: BTreeMap<Id, Grants> = BTreeMap::new();
    let (mut role, mut page) = (Id::MIN, Id::MIN);
    loop {
        let past = Condition::any().add(RoleId.gt(role)).add(PageId.gt(page));
        let rows = all.clone().filter(RoleId.gte(role)).filter(past).all(sql).await?;
        for row in &rows {
            (role, page) = (row.role_id, row.page_id);
            let flags =
                [row.allow_update, row.allow_delete, row.allow_export, row.allow_import, row.only_owner_data];
            by_role.entry(role).or_default().insert(
                page,
                Access::OPEN.with_flags(flags.map(Some))
                    | action_columns::read_granted(row.actions.as_deref()),
            );
        }
        if rows.len() < BATCH {
            break;
        }
    }
    for (id, grants) in by_role {
        if let Some(role) = roles.get(id) {
            roles.put(Role { grants, ..Role::clone(role) });
        }
    }
    Ok(())
}

/// The rows with one of these ids, or all without a list. None if there is nothing to read.
fn select<E: EntityTrait>(column: E::Column, ids: Option<BTreeSet<Id>>) -> Option<Select<E>> {
    match ids {
        None => Some(E::find()),
        Some(ids) => (!ids.is_empty()).then(|| E::find().filter(among(column, Vec::from_iter(ids)))),
    }
}

/// Foreign keys clear or delete what refers to a deleted record.
pub async fn save(sql: &Sql, before: &Catalog, after: &Catalog, first_write: bool) -> Result<()> {
    save_table(sql, &before.pages, &after.pages).await?;
    save_table(sql, &before.roles, &after.roles).await?;
    save_grants(sql, &before.roles, &after.roles).await?;
    save_table(sql, &before.own_roles, &after.own_roles).await?;
    save_table(sql, &before.plans, &after.plans).await?;
    save_table(sql, &before.companies, &after.companies).await?;
    save_table(sql, &before.warehouses, &after.warehouses).await?;
    save_table(sql, &before.agents, &after.agents).await?;
    save_table(sql, &before.series, &after.series).await?;
    if first_write || before.settings != after.settings {
        let settings = &after.settings;
        let row = setting::Model {
            id: 1,
            default_role_id: settings.default_role,
            default_homepage: settings.default_homepage.to_string(),
            default_lang_code: settings.default_lang_code.to_string(),
            require_two_factor_for_admins: settings.require_two_factor_for_admins,
            allow_sign_up: settings.allow_sign_up,
            sign_up_domains: Some(settings.sign_up_domains.join(" ")),
            allow_account_deletion: settings.allow_account_deletion,
            refuse_common_passwords: settings.refuse_common_passwords,
            company_creator_role_id: settings.company_creator_role,
            max_companies_per_user: Some(settings.max_companies_per_user),
            default_plan_id: settings.default_plan,
            allow_user_keys: settings.allow_user_keys,
            allow_login_codes: settings.allow_login_codes,
            erase_deleted_accounts: settings.erase_deleted_accounts,
            app_name: settings.brand.name.clone(),
            logo: settings.brand.logo.as_deref().map(Logo::base64),
            color: settings.brand.color.map(|color| color.to_string()),
            suspended_keeps: settings.suspended_keeps.as_ref().map(action_columns::write_list),
        };
        upsert::<setting::Entity>(sql, vec![row]).await?;
    }
    Ok(())
}

async fn save_table<T: Stored>(sql: &Sql, before: &Table<T>, after: &Table<T>) -> Result<()>
where
    Row<T>: IntoActiveModel<<T::Entity as EntityTrait>::ActiveModel>,
    <T::Entity as EntityTrait>::ActiveModel: Send,
{
    let changes = before.changes(after);
    let removed: Vec<Id> =
        changes.iter().filter(|(_, new)| new.is_none()).filter_map(|(old, _)| old.map(T::id)).collect();
    for ids in removed.chunks(CHUNK) {
        T::Entity::delete_many().filter(T::ID.is_in(ids.to_vec())).run(sql).await?;
    }
    upsert::<T::Entity>(sql, changes.iter().filter_map(|(_, new)| new.map(T::to_row)).collect()).await
}

async fn save_grants(sql: &Sql, before: &Table<Role>, after: &Table<Role>) -> Result<()> {
    let mut rows = Vec::new();
    for change in before.changes(after) {
        let Some(role) = change.1 else { continue };
        let (kept, removed): (Vec<Id>, Vec<Id>) =
            regranted(change).into_iter().partition(|page| role.grants.get(*page).is_some());
        for pages in removed.chunks(CHUNK) {
            let of_role = grant::Entity::delete_many().filter(grant::Column::RoleId.eq(role.id));
            of_role.filter(grant::Column::PageId.is_in(pages.to_vec())).run(sql).await?;
        }
        rows.extend(kept.into_iter().map(|page_id| {
            let access = role.access(page_id);
            grant::Model {
                role_id: role.id,
                page_id,
                allow_update: access.has(Permission::Update),
                allow_delete: access.has(Permission::Delete),
                allow_export: access.has(Permission::Export),
                allow_import: access.has(Permission::Import),
                only_owner_data: access.restricted(),
                actions: action_columns::write_granted(access),
            }
        }));
    }
    upsert::<grant::Entity>(sql, rows).await
}

async fn upsert<E: EntityTrait>(sql: &Sql, rows: Vec<E::Model>) -> Result<()>
where
    E::Model: IntoActiveModel<E::ActiveModel>,
    E::ActiveModel: Send,
{
    let mut on_conflict = OnConflict::columns(E::PrimaryKey::iter().map(PrimaryKeyToColumn::into_column));
    on_conflict
        .update_columns(E::Column::iter().filter(|column| E::PrimaryKey::from_column(*column).is_none()));
    sql.insert::<E>(rows, Some(on_conflict)).await
}
