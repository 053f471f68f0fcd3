//! `portero serve`.

use std::fmt::Write;
use std::process::ExitCode;

use super::database::Scratch;
use super::terminal::print;
use crate::builder::Portero;
use crate::config::{Config, Settings};
use crate::domain::error::{Error, Result};
use crate::http::console;
use crate::server::Server;
use crate::service::demo::{self, fill_demo};

pub async fn run(portero: Portero, mut settings: Settings, is_demo: bool) -> Result<ExitCode> {
    let _scratch = is_demo.then(|| prepare_demo(&mut settings)).transpose()?;
    // Listened for from now, so that a signal right after the greeting is not missed.
    let stop_requested = stop_signal().map_err(Error::internal)?;
    let config = Config(settings);
    let server = portero.start(&config).await?;
    let app = &server.site.app;
    let greeted = async {
        if is_demo {
            fill_demo(app).await?;
        }
        print(&greeting(&server, &config.0)?)
    };
    app.or_close(greeted.await).await?;
    stop_requested.await;
    tracing::info!("shutting down");
    server.stop().await;
    Ok(ExitCode::SUCCESS)
}

fn greeting(server: &Server, settings: &Settings) -> Result<String> {
    let web = &server.site.web;
    let own = &server.site.app.options.address;
    let (base, mut text) = (&own.base, format!("Portero is listening on http://{}\n", server.address()));
    let mut line =
        |label: &str, value: String| writeln!(text, "  {label:<10}{value}").map_err(Error::internal);
    line("API", format!("{base}/graphql"))?;
    if web.console {
        let missing =
            if console::is_built_in() { "" } else { " (not in this build; the page says how to get it)" };
        let by_name = if settings.demo { own.base_by_name() } else { base.clone() };
        line("Console", format!("{by_name}{}{missing}", console::PATH))?;
    }
    if web.graphiql {
        line("GraphiQL", format!("{base}/graphiql"))?;
    }
    if let Some(address) = server.metrics_address() {
        line("Metrics", format!("http://{address}/metrics"))?;
    }
    if settings.demo {
        line(
            "Demo",
            format!("It is gone when the server stops. Sign in with the password {} as:", demo::PASSWORD),
        )?;
        for (nick, about) in
            [("admin", "may do anything")].into_iter().chain(demo::USERS.map(|user| (user.nick, user.about)))
        {
            line("", format!("{nick:<12}{about}"))?;
        }
        line("", "Or sign up. Without PORTERO_SMTP_URL, mail is printed here.".to_owned())?;
        line("", format!("Commands reach it with --data-dir {}", settings.data_dir.display()))?;
        return Ok(text);
    }
    line("Database", settings.location()?.to_string())?;
    if let Some(sign_in) = &server.first_sign_in {
        line("Sign in", sign_in.to_string())?;
    }
    notes(server, settings)?.into_iter().try_for_each(|note| line("Note", note))?;
    Ok(text)
}

/// What is often meant otherwise, and yet too often right for a warning in the log.
fn notes(server: &Server, settings: &Settings) -> Result<Vec<String>> {
    let mut notes = Vec::new();
    let has_own_password = !settings.first_admin()?.sign_in().default_password;
    if has_own_password && server.first_sign_in.as_ref().is_none_or(|found| found.default_password) {
        notes.push("PORTERO_INITIAL_PASS counts only on an empty database. To set a password: portero users set-password NICK".to_owned());
    }
    if settings.database_url.is_none() && std::env::var_os("DATABASE_URL").is_some_and(|url| !url.is_empty())
    {
        notes.push("DATABASE_URL is not read. To use that database, set PORTERO_DATABASE_URL.".to_owned());
    }
    if !console::is_built_in() && settings.mails_links_to_the_console(server.address()) {
        notes.push(
            "Mailed links lead to the console, which this build lacks. Set PORTERO_RESET_URL, PORTERO_VERIFY_URL, PORTERO_SIGN_UP_URL and PORTERO_INVITE_URL."
                .to_owned(),
        );
    }
    if let (Some(file), None) = (settings.key_file(), settings.location()?.file()) {
        notes.push(format!(
            "The database opens only with {}. Keep that file, or set PORTERO_SECRET_KEY to what it holds.",
            file.path.display()
        ));
    }
    Ok(notes)
}

fn prepare_demo(settings: &mut Settings) -> Result<Scratch> {
    if settings.web()?.is_exposed() {
        return Err(Error::malformed(
            "The demo's passwords are public, so it serves only on loopback. Unset PORTERO_LISTEN and PORTERO_PUBLIC_URL.",
        ));
    }
    (settings.demo, settings.initial_user, settings.initial_pass) =
        (true, None, Some(demo::PASSWORD.to_owned()));
    Scratch::replace_data(settings)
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
