//! A running server: starting it, and stopping it without losing a request.

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use tokio::net::{TcpListener, TcpSocket};

use crate::config::Settings;
use crate::domain::error::{Error, Result};
use crate::domain::names::Nick;
use crate::domain::password;
use crate::domain::time::Clock;
use crate::graphql::engine::Engine;
use crate::graphql::schema::Api;
use crate::http::{Site, connections};
use crate::service::App;

/// How long a shutdown waits for requests and mails that are under way.
const SHUTDOWN_PATIENCE: Duration = Duration::from_secs(10);

/// A running server. Dropping it stops it too, but without waiting for requests to finish.
pub struct Server {
    address: SocketAddr,
    metrics_address: Option<SocketAddr>,
    pub(crate) site: Arc<Site>,
    /// Set if this start created them.
    pub(crate) first_admin: Option<Nick>,
}

impl Server {
    pub(crate) async fn start(settings: &Settings, api: Api, clock: Clock) -> Result<Self> {
        let web = settings.web()?;
        let (listener, address) = bind(web.listen, "PORTERO_LISTEN")?;
        let metrics =
            web.metrics_listen.map(|address| bind(address, "PORTERO_METRICS_LISTEN")).transpose()?;
        let app = settings.open(clock).await?;
        let first_admin = admit_first_admin(settings, &app, web.is_exposed()).await?;

        let engine = Engine::new(api, app.clone(), web.timeout);
        let site = Site::new(web, engine)?;
        app.tasks.spawn(connections::accept(listener, site.clone(), site.routes()?));
        let metrics_address = metrics.map(|(listener, address)| {
            app.tasks.spawn(connections::accept(listener, site.clone(), site.metrics_routes()));
            address
        });
        let upkeep = app.clone();
        app.tasks
            .spawn(site.stopping.clone().run_until_cancelled_owned(async move { upkeep.keep_up().await }));
        Ok(Self { address, metrics_address, site, first_admin })
    }

    /// Where it listens. With port 0 in the settings, this has the port that was picked.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// Where it serves `/metrics`, if it does.
    pub fn metrics_address(&self) -> Option<SocketAddr> {
        self.metrics_address
    }

    /// Stops listening, waits up to ten seconds for what is under way, and closes the database.
    pub async fn stop(self) {
        self.site.stopping.cancel();
        self.site.engine.app.close(SHUTDOWN_PATIENCE).await;
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.site.stopping.cancel();
    }
}

fn bind(address: SocketAddr, variable: &str) -> Result<(TcpListener, SocketAddr)> {
    let listen = || {
        let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
        // On Windows the same option would let a second server take the port.
        socket.set_reuseaddr(cfg!(unix))?;
        socket.bind(address)?;
        let listener = socket.listen(1024)?;
        listener.local_addr().map(|address| (listener, address))
    };
    listen().map_err(|error| {
        Error::malformed(format!(
            "Cannot listen on {address} ({error}). Choose another address with {variable}."
        ))
    })
}

/// Fills an empty database, and refuses to face a network with a password that everyone knows.
async fn admit_first_admin(settings: &Settings, app: &App, exposed: bool) -> Result<Option<Nick>> {
    const REFUSAL: &str = "Other machines could reach this server, and";
    let admin = settings.first_admin()?;
    // Before the admin is created, so that setting the variable is all it takes.
    if exposed && app.is_new() && admin.password.expose() == password::DEFAULT {
        return Err(Error::malformed(format!(
            "{REFUSAL} its first admin would have the default password. Set PORTERO_INITIAL_PASS."
        )));
    }
    let nick = admin.nick.clone();
    if app.first_start(admin).await? {
        return Ok(Some(nick));
    }
    if exposed && let Some(nick) = app.admin_with_default_password().await? {
        return Err(Error::malformed(format!(
            "{REFUSAL} {nick} still has the default password. Set another with: portero users set-password {nick}"
        )));
    }
    Ok(None)
}
