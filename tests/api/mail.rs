//! Reset mails, delivered to an SMTP server on loopback that speaks TLS.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use tokio::io::{AsyncBufReadExt, AsyncRead, AsyncWrite, AsyncWriteExt, BufReader};
use tokio::net::TcpListener;
use tokio::sync::mpsc;
use tokio_rustls::TlsAcceptor;
use tokio_rustls::rustls::ServerConfig;
use tokio_rustls::rustls::pki_types::PrivateKeyDer;

use crate::support::*;

struct Post {
    mails: mpsc::UnboundedSender<String>,
    /// How many more mails get a "try again later".
    deferrals: AtomicUsize,
    tls: TlsAcceptor,
}

impl Post {
    /// Speaks SMTP until the client quits or asks for TLS, and says whether it asked.
    async fn converse(
        &self,
        stream: &mut (impl AsyncRead + AsyncWrite + Unpin),
        greet: bool,
        encrypted: bool,
    ) -> std::io::Result<bool> {
        let (mut stream, mut mail) = (BufReader::new(stream), String::new());
        if greet {
            stream.write_all(b"220 localhost\r\n").await?;
        }
        loop {
            let mut line = String::new();
            stream.read_line(&mut line).await?;
            mail += &line;
            let reply = match line.split_whitespace().next().unwrap_or("QUIT") {
                "EHLO" if encrypted => "250-localhost\r\n250 AUTH PLAIN",
                "EHLO" => "250-localhost\r\n250 STARTTLS",
                "STARTTLS" => return stream.write_all(b"220 Go ahead\r\n").await.map(|()| true),
                "QUIT" => return stream.write_all(b"221 Bye\r\n").await.map(|()| false),
                _ if !encrypted => "530 TLS first",
                "AUTH" => "235 Welcome",
                "MAIL"
                    if self
                        .deferrals
                        .fetch_update(Ordering::SeqCst, Ordering::SeqCst, |left| left.checked_sub(1))
                        .is_ok() =>
                {
                    "451 Later"
                }
                "DATA" => {
                    stream.write_all(b"354 Go ahead\r\n").await?;
                    while !mail.ends_with("\r\n.\r\n") && stream.read_line(&mut mail).await? > 0 {}
                    let _ = self.mails.send(mail.replace("=\r\n", "").replace("=3D", "="));
                    "250 Queued"
                }
                _ => "250 OK",
            };
            stream.write_all(format!("{reply}\r\n").as_bytes()).await?;
        }
    }
}

struct Setup {
    server: Process,
    admin: Client,
    mails: mpsc::UnboundedReceiver<String>,
    database: Database,
}

impl Setup {
    async fn start(starttls: bool, deferrals: usize, trusted: bool) -> Self {
        let certified = || rcgen::generate_simple_self_signed(["localhost".to_owned()]).unwrap();
        let own = certified();
        let key = PrivateKeyDer::try_from(own.signing_key.serialize_der()).unwrap();
        #[allow(deprecated, reason = "the other provider needs more than a C compiler")]
        let config = ServerConfig::builder()
            .with_no_client_auth()
            .with_single_cert(vec![own.cert.der().clone()], key)
            .unwrap();
        let (sender, mails) = mpsc::unbounded_channel();
        let post = Post { mails: sender, deferrals: deferrals.into(), tls: Arc::new(config).into() };
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let port = listener.local_addr().unwrap().port();
        tokio::spawn(async move {
            while let Ok((mut stream, _)) = listener.accept().await {
                if (!starttls || post.converse(&mut stream, true, false).await.unwrap_or(false))
                    && let Ok(mut stream) = post.tls.accept(stream).await
                {
                    let _ = post.converse(&mut stream, !starttls, true).await;
                }
            }
        });

        let database = Database::new().await;
        let url = if starttls {
            format!("smtp://user:secret@localhost:{port}?tls=required")
        } else {
            format!("smtps://user:secret@localhost:{port}")
        };
        let mut command = database.command(&[
            "--mail-from=Acme <no-reply@example.com>",
            "--reset-url=https://app.example.com/reset#{token}",
        ]);
        let authority =
            database.file("authority.pem", if trusted { own.cert.pem() } else { certified().cert.pem() });
        let server = Process::start(
            command.env("PORTERO_SMTP_URL", url).env("SSL_CERT_FILE", authority).env_remove("SSL_CERT_DIR"),
        )
        .await;
        let admin = server.anonymous.signed_in("admin").await;
        let users = format!(
            "nick,email,enabled,password\nana,team@example.com,1,{PASSWORD}\nbob,team@example.com,1,\noff,off@example.com,0,\nlast,last@example.com,1,"
        );
        assert_eq!(admin.import(users, false).await.ok()["created"], 4);
        Self { server, admin, mails, database }
    }

    async fn request(&self, nick_or_email: &str) {
        let client =
            self.server.anonymous.with("host", "evil.example").with("x-forwarded-host", "evil.example");
        assert_eq!(
            client.mutate(format!(r#"requestPasswordReset(nickOrEmail: "{nick_or_email}")"#)).await.text,
            r#"{"data":{"requestPasswordReset":true}}"#
        );
    }

    async fn mail(&mut self) -> String {
        tokio::time::timeout(PATIENCE, self.mails.recv())
            .await
            .unwrap_or_else(|_| panic!("no mail: {}", self.server.log()))
            .unwrap()
    }
}

#[tokio::test]
async fn mailed_link_resets_the_password_and_is_built_from_the_setting() {
    let mut setup = Setup::start(false, 0, true).await;
    setup.request(" ANA ").await;
    let mail = setup.mail().await;
    for part in [
        "AUTH PLAIN AHVzZXIAc2VjcmV0",
        "RCPT TO:<team@example.com>",
        "From: Acme <no-reply@example.com>",
        "Subject: Reset your password",
    ] {
        assert_contains(&mail, part);
    }
    let token = mail.split_once("https://app.example.com/reset#").unwrap().1.lines().next().unwrap();
    setup
        .server
        .anonymous
        .mutate(format!(r#"resetPassword(token: "{token}", newPassword: "from-the-mail-1")"#))
        .await
        .ok();
    setup.server.anonymous.login("ana", "from-the-mail-1").await.ok();
    assert!(!mail.contains("evil") && !setup.server.log().contains(token));
}

#[tokio::test]
async fn invitation_goes_over_starttls_and_is_retried() {
    let mut setup = Setup::start(true, 1, true).await;
    let link = setup.admin.mutate(r#"createPasswordResetLink(nick: "bob", send: true) { url }"#).await.ok();
    let mail = setup.mail().await;
    assert_contains(&mail, "Subject: Choose your password");
    assert_contains(&mail, &text(&link["url"]));
    assert_contains(&setup.server.log(), "Later");
    setup.admin.mutate(r#"createPasswordResetLink(nick: "off", send: true) { url }"#).await.fails("CONFLICT");
}

#[tokio::test]
async fn mail_is_not_sent_to_a_server_whose_certificate_is_not_trusted() {
    let mut setup = Setup::start(false, 0, false).await;
    setup.request("ana").await;
    eventually("the attempt failed", async || setup.server.log().contains("a mail was not sent")).await;
    assert!(setup.mails.try_recv().is_err());
}

#[cfg(unix)]
#[tokio::test]
async fn requests_are_throttled_and_say_nothing_of_who_exists() {
    let mut setup = Setup::start(false, 0, true).await;
    for name in [
        "nobody",
        "nobody@example.com",
        "off",
        "admin",
        "Team@example.com",
        "last",
        "last",
        "last",
        "last",
        "last",
    ] {
        setup.request(name).await;
    }
    // A shutdown waits for mail, so after it every mail that will ever come has come.
    setup.server.terminate().await;
    assert_eq!(setup.server.exit_code().await, Some(0));
    let mut accounts: Vec<String> = std::iter::from_fn(|| setup.mails.try_recv().ok())
        .map(|mail| mail.split_once("account ").unwrap().1[..3].to_owned())
        .collect();
    accounts.sort();
    assert_eq!(accounts, ["ana", "bob", "las", "las", "las"]);
    assert_eq!(setup.database.count("portero_tickets").await, 5);
}
