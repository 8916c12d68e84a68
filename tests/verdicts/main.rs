//! Tests of the verdicts themselves, whatever their wording.

mod certificates;
mod driver;
#[path = "../hangs/mod.rs"]
mod hangs;
mod labels;
mod std_calls;
mod std_models;
mod twins;
