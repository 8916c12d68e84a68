//! `cargo noether witness`.

use cargo_noether::report::Loop;

use crate::error::{Error, Result};

pub fn answer(loops: &[&Loop]) -> Result<String> {
    let tests: Vec<_> = loops.iter().filter_map(|entry| entry.witness_test()).collect();
    match loops.first() {
        Some(Loop { span, verdict, .. }) if tests.is_empty() => Err(Error::new(
            format!("no input is known on which the loop at `{span}` hangs: it is {verdict}"),
            format!("`cargo noether explain {span}` shows what is known about it"),
        )),
        _ => Ok(tests.join("\n")),
    }
}
