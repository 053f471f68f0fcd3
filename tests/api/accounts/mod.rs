//! What an app builds on: names, its own data, ids, addresses and sign-up.

mod data;
mod ids;
mod names;
mod nodes;
