//! Building, starting and running the server: settings, HTTP, mail, commands, databases and faults.

mod building;
mod commands;
#[cfg(unix)]
mod databases;
mod docs;
mod embedded;
mod fast_clock;
mod faults;
mod front_ends;
mod http;
mod mail;
mod replicas;
mod restores;
mod rotation;
mod settings;
mod starting;
mod static_files;
mod visitors;
mod write_queue;
