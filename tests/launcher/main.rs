//! Runs the real `cargo noether`, and through it real cargo, on small workspaces.
#![cfg(unix)]

mod bad_input;
mod baselines;
mod cache;
mod causes;
mod certificates;
mod ci;
mod compilers;
mod editor;
mod html;
mod levels;
mod profiles;
mod progress;
mod project;
mod queries;
mod released;
mod reports;
mod set_up;
mod workspaces;
