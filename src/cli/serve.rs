//! `portero serve`.

use std::fmt::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use super::print;
use crate::config::{Config, Settings};
use crate::crypto::random;
use crate::domain::error::{Error, Result};
use crate::domain::password;
use crate::service::demo;
use crate::{Portero, Server};

pub async fn run(portero: Portero, mut settings: Settings, is_demo: bool) -> Result<ExitCode> {
    let _scratch = is_demo.then(|| use_scratch_folder(&mut settings)).transpose()?;
    // Listened for from now, so that a signal right after the greeting is not missed.
    let stop_requested = stop_signal().map_err(Error::internal)?;
    let config = Config(settings);
    let server = portero.start(&config).await?;
    if is_demo {
        server.site.engine.app.fill_demo().await?;
    }
    print(&greeting(&server, &config.0, is_demo)?)?;
    stop_requested.await;
    tracing::info!("shutting down");
    server.stop().await;
    Ok(ExitCode::SUCCESS)
}

fn greeting(server: &Server, settings: &Settings, is_demo: bool) -> Result<String> {
    let web = &server.site.web;
    let address = format!("http://{}", server.address());
    let base = web.public_url.as_ref().map_or(&*address, |url| url.as_str().trim_end_matches('/'));
    let mut text = format!("Portero is listening on {address}\n");
    let mut line =
        |label: &str, value: String| writeln!(text, "  {label:<10}{value}").map_err(Error::internal);
    line("API", format!("{base}/graphql"))?;
    if web.graphiql {
        line("GraphiQL", format!("{base}/graphiql"))?;
    }
    if let Some(address) = server.metrics_address() {
        line("Metrics", format!("http://{address}/metrics"))?;
    }
    if is_demo {
        line(
            "Demo",
            format!("It is gone when the server stops. Sign in with the password {} as:", demo::PASSWORD),
        )?;
        for (nick, about) in
            [("admin", "may do anything")].into_iter().chain(demo::USERS.map(|user| (user.nick, user.about)))
        {
            line("", format!("{nick:<9}{about}"))?;
        }
        return Ok(text);
    }
    line("Database", settings.location()?.to_string())?;
    if let Some(nick) = &server.first_admin {
        let configured = settings.initial_pass.as_deref().is_some_and(|password| !password.is_empty());
        let password = if configured { "from PORTERO_INITIAL_PASS" } else { password::DEFAULT };
        line("Sign in", format!("as {nick}, with the password {password}"))?;
    }
    Ok(text)
}

/// A folder that is removed when this is dropped.
struct Scratch(PathBuf);

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = std::fs::remove_dir_all(&self.0);
    }
}

/// Points the settings away from any real data.
fn use_scratch_folder(settings: &mut Settings) -> Result<Scratch> {
    if settings.web()?.is_exposed() {
        return Err(Error::malformed(
            "The demo's passwords are public, so it serves only on loopback. Unset PORTERO_LISTEN and PORTERO_PUBLIC_URL.",
        ));
    }
    settings.data_dir =
        std::env::temp_dir().join(format!("portero-demo-{:x}", u64::from_ne_bytes(random()?)));
    (settings.database_url, settings.secret_key, settings.initial_user) = (None, None, None);
    settings.initial_pass = Some(demo::PASSWORD.to_owned());
    Ok(Scratch(settings.data_dir.clone()))
}

#[cfg(unix)]
fn stop_signal() -> std::io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut interrupt, mut terminate) = (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}

#[cfg(not(unix))]
fn stop_signal() -> std::io::Result<impl Future<Output = ()>> {
    Ok(async { drop(tokio::signal::ctrl_c().await) })
}
