//! The compiler that `cargo noether` runs on each target: rustc, and then a verdict for every loop.

#![feature(rustc_private)]

extern crate rustc_abi;
extern crate rustc_ast;
extern crate rustc_const_eval;
extern crate rustc_data_structures;
extern crate rustc_driver;
extern crate rustc_errors;
extern crate rustc_hir;
extern crate rustc_index;
extern crate rustc_interface;
extern crate rustc_lexer;
extern crate rustc_lint;
extern crate rustc_lint_defs;
extern crate rustc_middle;
extern crate rustc_session;
extern crate rustc_span;
extern crate rustc_trait_selection;
// `rustc` brings its allocator in its executable, not in its library, and is slower without.
#[cfg(jemalloc)]
extern crate tikv_jemalloc_sys as _;

mod analysis;
mod cache;
mod callbacks;
mod containment;
mod dump;
#[path = "../lints/mod.rs"]
mod lints;
#[path = "../lower/mod.rs"]
mod lower;

use std::borrow::Cow;
use std::process::ExitCode;

use cargo_noether::protocol::Settings;
use rustc_plugin::{CrateFilter, RustcPlugin, RustcPluginArgs, Utf8Path};

/// The engine recurses along call chains and types. Only the pages that it touches cost memory.
const STACK_BYTES: usize = if usize::BITS >= 64 { 1 << 30 } else { 1 << 26 };

struct Noether;

impl RustcPlugin for Noether {
    type Args = Settings;

    fn version(&self) -> Cow<'static, str> {
        env!("CARGO_PKG_VERSION").into()
    }

    fn driver_name(&self) -> Cow<'static, str> {
        "noether-driver".into()
    }

    fn args(&self, _target_dir: &Utf8Path) -> RustcPluginArgs<Settings> {
        RustcPluginArgs { args: Settings::default(), filter: CrateFilter::OnlyWorkspace }
    }

    fn run(self, args: Vec<String>, settings: Settings) -> rustc_interface::interface::Result<()> {
        rustc_driver::run_compiler(&args, &mut callbacks::Callbacks { settings });
        Ok(())
    }
}

fn main() -> ExitCode {
    let requested = std::env::var("RUST_MIN_STACK").ok().and_then(|bytes| bytes.parse().ok());
    let stack = STACK_BYTES.max(requested.unwrap_or(0));
    // SAFETY: there is no other thread yet.
    unsafe { std::env::set_var("RUST_MIN_STACK", stack.to_string()) };
    rustc_plugin::driver_main(Noether)
}
