//! Database servers and poolers of a test's own, in a temporary folder and on a free loopback port.

use std::fs::{self, File};
use std::os::unix::fs::MetadataExt;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command};

use sea_orm::sqlx::{Connection, MySqlConnection, PgConnection};
use tempfile::TempDir;
use url::Url;

use super::eventually;

const NOBODY: u32 = 65_534;

/// Stopped and removed when it is dropped.
pub struct Daemon {
    pub url: Url,
    child: Child,
    stop_signal: &'static str,
    home: Home,
}

/// A folder, and the user who works in it: this one, unless that is root, whom the servers refuse.
pub struct Home(TempDir);

impl Home {
    pub fn new() -> Self {
        let folder = TempDir::new().unwrap();
        if folder.path().metadata().unwrap().uid() == 0 {
            std::os::unix::fs::chown(&folder, Some(NOBODY), Some(NOBODY)).unwrap();
        }
        Self(folder)
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    /// The user and the group.
    pub fn owner(&self) -> (u32, u32) {
        let metadata = self.path().metadata().unwrap();
        (metadata.uid(), metadata.gid())
    }

    /// Writes a file that only the owner may read.
    pub fn file(&self, name: &str, content: &str) {
        let (path, (user, group)) = (self.path().join(name), self.owner());
        fs::write(&path, content).unwrap();
        fs::set_permissions(&path, std::os::unix::fs::PermissionsExt::from_mode(0o600)).unwrap();
        std::os::unix::fs::chown(&path, Some(user), Some(group)).unwrap();
    }

    /// `line` is a program and its arguments, parted by spaces, in which `~` stands for the folder.
    /// It may end in `<~/FILE`.
    fn command(&self, line: &str) -> Command {
        let (line, input) = line.split_once("<~/").map_or((line, None), |(line, input)| (line, Some(input)));
        let mut words = line
            .split(' ')
            .filter(|word| !word.is_empty())
            .map(|word| word.replace('~', self.path().to_str().unwrap()));
        let (mut command, (user, group)) = (Command::new(installed(&words.next().unwrap())), self.owner());
        let log = File::options().create(true).append(true).open(self.path().join("log")).unwrap();
        command.args(words).current_dir(self.path()).uid(user).gid(group).env("HOME", self.path());
        if let Some(input) = input {
            command.stdin(File::open(self.path().join(input)).unwrap());
        }
        command.stdout(log.try_clone().unwrap()).stderr(log);
        command
    }

    async fn run(&self, line: &str) {
        // A dump's DROP TABLE can lose a deadlock against a server's reads. Its operator would load it again.
        for deadlocks in 1..=3 {
            if tokio::process::Command::from(self.command(line)).status().await.unwrap().success() {
                return;
            }
            assert_eq!(self.log().matches("ERROR 1213").count(), deadlocks, "{line}: {}", self.log());
        }
        panic!("{line}: {}", self.log());
    }

    fn log(&self) -> String {
        fs::read_to_string(self.path().join("log")).unwrap()
    }
}

/// Debian keeps servers off the PATH. Any other name is left to the PATH.
fn installed(program: &str) -> PathBuf {
    let releases = fs::read_dir("/usr/lib/postgresql").into_iter().flatten();
    let folders = releases.map(|release| release.unwrap().path().join("bin")).max().into_iter();
    let mut places = folders.chain(["/usr/sbin".into()]).map(|folder| folder.join(program));
    places.find(|place| place.exists()).unwrap_or(program.into())
}

fn free_port() -> u16 {
    std::net::TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port()
}

impl Daemon {
    pub async fn postgres() -> Self {
        Self::postgres_in(Home::new(), "").await
    }

    pub async fn postgres_in(home: Home, flags: &str) -> Self {
        home.run("initdb -D ~/data -U postgres -A trust -E UTF8 --locale=C --no-sync").await;
        Self::start_postgres(home, flags).await
    }

    /// A standby that streams from this server.
    pub async fn standby(&self) -> Self {
        let home = Home::new();
        home.run(&format!("pg_basebackup -d {} -D ~/data -R -c fast --no-sync", self.url)).await;
        Self::start_postgres(home, "").await
    }

    async fn start_postgres(home: Home, flags: &str) -> Self {
        let port = free_port();
        let line = format!("postgres -D ~/data -h 127.0.0.1 -p {port} -k ~ -F {flags}");
        Self::start(home, &line, "QUIT", &format!("postgres://postgres@127.0.0.1:{port}/postgres")).await
    }

    pub async fn mariadb(flags: &str) -> Self {
        Self::mariadb_in(Home::new(), flags).await
    }

    pub async fn mariadb_in(home: Home, flags: &str) -> Self {
        let port = free_port();
        let own = "--no-defaults --datadir=~/data --tmpdir=~ --innodb-log-file-size=8M";
        home.run(&format!("mariadb-install-db {own} --auth-root-authentication-method=normal")).await;
        let line = format!("mariadbd {own} --bind-address=127.0.0.1 --port={port} --socket=~/socket {flags}");
        Self::start(home, &line, "KILL", &format!("mysql://root@127.0.0.1:{port}/test")).await
    }

    /// PgBouncer in front of `target`, with nothing set but the addresses, the mode and room for two servers.
    pub async fn pgbouncer(target: &Url, mode: &str) -> Self {
        let (home, port, name) = (Home::new(), free_port(), &target.path()[1..]);
        let (host, far_port, user) =
            (target.host_str().unwrap(), target.port().unwrap_or(5432), target.username());
        let password = target.password().map(|password| format!("password={password}")).unwrap_or_default();
        let settings = format!(
            "[databases]\n{name} = host={host} port={far_port} user={user} {password}\n[pgbouncer]\n\
             listen_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\nauth_type = any\n\
             pool_mode = {mode}\ndefault_pool_size = 24\n"
        );
        home.file("pgbouncer.ini", &settings);
        let url = format!("postgres://{user}@127.0.0.1:{port}/{name}");
        Self::start(home, "pgbouncer pgbouncer.ini", "KILL", &url).await
    }

    /// Runs one of the server's tools in its folder.
    pub async fn run(&self, line: &str) {
        self.home.run(line).await;
    }

    async fn start(home: Home, line: &str, stop_signal: &'static str, url: &str) -> Self {
        let child = home.command(line).spawn().unwrap_or_else(|error| panic!("{line}: {error}"));
        let mut daemon = Self { url: url.parse().unwrap(), child, stop_signal, home };
        eventually(&format!("{line} started"), async || {
            assert_eq!(daemon.child.try_wait().unwrap(), None, "{line}: {}", daemon.home.log());
            if url.starts_with("mysql") {
                return MySqlConnection::connect(url).await.is_ok();
            }
            let options = url.parse::<sea_orm::sqlx::postgres::PgConnectOptions>().unwrap();
            PgConnection::connect_with(&options.extra_float_digits(None)).await.is_ok()
        })
        .await;
        daemon
    }
}

impl Drop for Daemon {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            let signal = format!("kill -{} {}", self.stop_signal, self.child.id());
            let _ = Command::new("sh").args(["-c", &signal]).status();
            let _ = self.child.wait();
        }
    }
}
