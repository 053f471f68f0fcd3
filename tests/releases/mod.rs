//! Written by pin.py: each release, with its library example.

#[path = "0.1.0/customers.rs"]
mod v0_1_0;
#[path = "0.2.0/customers.rs"]
mod v0_2_0;
#[path = "0.3.0/customers.rs"]
mod v0_3_0;

pub type Example = fn() -> portero::Portero;

pub const RELEASES: &[(&str, Example)] = &[
    ("0.1.0", v0_1_0::app),
    ("0.2.0", v0_2_0::app),
    ("0.3.0", v0_3_0::app),
];
