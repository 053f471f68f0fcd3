//! Installs from the lock file and bundles, all in cargo's output folder.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::{FRONT_ENDS, Result, sources};

const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };
const TO_ANSWER: Duration = Duration::from_secs(30);
const TO_WORK: Duration = Duration::from_secs(600);

/// Returns a copy of `web/` in which the front ends are built.
pub fn build(out: &Path) -> Result<PathBuf> {
    let web = out.join("web");
    sources::copy_to(&web)?;
    let (lock, last_good_lock) = (web.join("package-lock.json"), web.join("node_modules/.portero-lock"));
    let workspaces = FRONT_ENDS.map(|name| format!("--workspace={name}")).join(" ");
    if fs::read(&last_good_lock).ok() != Some(fs::read(&lock)?) {
        install(&web, &workspaces)?;
    }
    run(&web, &format!("run build {workspaces}"), TO_WORK)
        .map_err(|error| format!("Bundling, which needs Node 20.19 or later, failed. {error}"))?;
    fs::copy(lock, last_good_lock)?;
    Ok(web)
}

fn install(web: &Path, workspaces: &str) -> Result<()> {
    run(web, "--version", TO_WORK)?;
    let install = format!("ci {workspaces} --omit=dev --omit=peer --ignore-scripts --no-audit --no-fund");
    // Left to itself, npm waits for minutes on each package of a registry that does not answer.
    match run(web, "view graphiql-explorer name --fetch-retries=0", TO_ANSWER) {
        Ok(()) => {
            let patience = "--fetch-timeout=60000 --fetch-retry-mintimeout=500 --fetch-retry-maxtimeout=1000";
            run(web, &format!("{install} {patience}"), TO_WORK)
        }
        Err(unreachable) => run(web, &format!("{install} --offline"), TO_WORK).map_err(|_| {
            format!("npm's registry is out of reach, and its cache lacks some packages. {unreachable}").into()
        }),
    }
}

fn run(web: &Path, arguments: &str, limit: Duration) -> Result<()> {
    let verb = arguments.split(' ').next().unwrap_or_default();
    let log_path = web.join(format!("npm-{}.log", verb.trim_start_matches('-')));
    let log = File::create(&log_path)?;
    let mut child = Command::new(NPM)
        .args(arguments.split(' '))
        .current_dir(web)
        .envs([("NODE_ENV", "production"), ("NO_COLOR", "1"), ("npm_config_update_notifier", "false")])
        // The console in a binary talks to that binary.
        .env_remove("VITE_PORTERO_URL")
        .stdin(Stdio::null())
        .stdout(log.try_clone()?)
        .stderr(log)
        .spawn()
        .map_err(|error| format!("They need npm on the PATH, and Node 20.19 or later: {error}."))?;
    let started = Instant::now();
    while started.elapsed() < limit {
        match child.try_wait()? {
            Some(status) if status.success() => return Ok(()),
            Some(_) => return Err(format!("`npm {verb}` said:\n{}", gist(&log_path)?).into()),
            None => sleep(Duration::from_millis(50)),
        }
    }
    child.kill()?;
    child.wait()?;
    Err(format!("`npm {verb}` did not end within {} s.", limit.as_secs()).into())
}

/// The first lines from the first error on. `cargo install` removes the log with its build folder.
fn gist(log: &Path) -> Result<String> {
    let text = String::from_utf8_lossy(&fs::read(log)?).into_owned();
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).collect();
    let first = lines.iter().position(|line| line.to_lowercase().contains("error")).unwrap_or(0);
    let shown: String = lines.iter().skip(first).take(4).map(|line| format!("  {line}\n")).collect();
    Ok(format!("{shown}The rest is in {}", log.display()))
}
