use std::process::Stdio;

use tempfile::NamedTempFile;
use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader};
use tokio::process::{Child, ChildStdout, Command};
use tokio::time::timeout;

use super::{Client, Database, PASSWORD, PATIENCE};

/// The real binary, serving. It is killed when this is dropped.
pub struct Process {
    pub anonymous: Client,
    child: Child,
    output: BufReader<ChildStdout>,
    log: NamedTempFile,
}

#[derive(Debug)]
pub struct Output {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Database {
    /// The binary with this database's settings in its environment, and no others.
    pub fn command(&self, arguments: &[&str]) -> Command {
        self.command_of(env!("CARGO_BIN_EXE_portero"), arguments)
    }

    pub fn command_of(&self, program: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        for (name, _) in
            std::env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("PORTERO_"))
        {
            command.env_remove(name);
        }
        command.args(arguments).current_dir(self.folder()).kill_on_drop(true);
        command.env("PORTERO_DATA_DIR", self.folder()).env("PORTERO_DATABASE_URL", self.way.as_str());
        command.env("PORTERO_LISTEN", "127.0.0.1:0").env("PORTERO_INITIAL_PASS", PASSWORD);
        command
    }

    pub async fn run(&self, arguments: &[&str]) -> Output {
        Output::of(&mut self.command(arguments), "").await
    }

    pub async fn serve(&self) -> Process {
        Process::start(&mut self.command(&[])).await
    }

    /// With this database's key, at another URL.
    pub async fn serve_at(&self, url: impl AsRef<str>) -> Process {
        Process::start(self.command(&[]).env("PORTERO_DATABASE_URL", url.as_ref())).await
    }
}

impl Output {
    pub async fn of(command: &mut Command, input: &str) -> Self {
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // A command that fails early may not read it.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes()).await;
        let output = timeout(PATIENCE, child.wait_with_output()).await.unwrap().unwrap();
        Self {
            code: output.status.code().unwrap(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.code, 0, "{self:?}");
        self.out
    }

    /// Asserts a failure that is told in one line with these words.
    #[track_caller]
    pub fn fails(self, words: &str) -> String {
        self.ends_with(2, words)
    }

    /// The same for a command that worked, and found fault with what it was given.
    #[track_caller]
    pub fn says_no(self, words: &str) -> String {
        self.ends_with(1, words)
    }

    #[track_caller]
    fn ends_with(self, code: i32, words: &str) -> String {
        assert!(
            self.code == code
                && self.out.is_empty()
                && self.err.lines().count() == 1
                && self.err.contains(words),
            "no {words:?} in {self:?}"
        );
        self.err
    }
}

impl Process {
    pub async fn start(command: &mut Command) -> Self {
        let log = NamedTempFile::new().unwrap();
        let mut child = command.stdout(Stdio::piped()).stderr(log.reopen().unwrap()).spawn().unwrap();
        let (mut output, mut line) = (BufReader::new(child.stdout.take().unwrap()), String::new());
        timeout(PATIENCE, output.read_line(&mut line)).await.unwrap().unwrap();
        let Some(base) = line.trim().strip_prefix("Portero is listening on ") else {
            panic!("it did not start: {}", std::fs::read_to_string(&log).unwrap())
        };
        Self { anonymous: Client::new(base.to_owned()), child, output, log }
    }

    pub fn log(&self) -> String {
        std::fs::read_to_string(&self.log).unwrap()
    }

    /// Waits for the next line of standard output that has these words.
    pub async fn prints(&mut self, words: &str) -> String {
        let mut lines = (&mut self.output).lines();
        loop {
            let line = timeout(PATIENCE, lines.next_line()).await.unwrap().unwrap().unwrap();
            if line.contains(words) {
                return line;
            }
        }
    }

    /// With SIGKILL. Returns the rest of the greeting.
    pub async fn kill(mut self) -> String {
        self.child.kill().await.unwrap();
        let mut greeting = String::new();
        self.output.read_to_string(&mut greeting).await.unwrap();
        greeting
    }

    /// Sends SIGTERM, without waiting.
    #[cfg(unix)]
    pub async fn terminate(&self) {
        let signal = format!("kill -TERM {}", self.child.id().unwrap());
        assert!(Command::new("sh").args(["-c", &signal]).status().await.unwrap().success());
    }

    #[cfg(unix)]
    pub async fn exit_code(mut self) -> Option<i32> {
        timeout(PATIENCE, self.child.wait()).await.unwrap().unwrap().code()
    }
}
