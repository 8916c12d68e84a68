//! An interpreter of the IR that is exact or gives up.
//!
//! It runs on plain values, and also on sets of them, as long as it can tell which way each branch
//! goes or has been asked to try them all. It knows neither std nor what a hang is: it is handed a
//! [`Library`] for the one and an [`Observer`] for the other.

mod call;
mod choices;
mod code;
mod places;
mod run;
mod shape;
mod state;
mod statements;

pub use call::Call;
pub use choices::Choices;
pub use code::Frame;
pub use run::{call, call_body, drop_at, finish_drains, iterate};
pub use shape::{Shape, can_go_round, operands};
pub use state::{Library, Machine, Observer, Profile, Watch};
