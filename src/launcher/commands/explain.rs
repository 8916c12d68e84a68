//! `cargo noether explain`.

use cargo_noether::report::Loop;

use crate::error::Result;
use crate::output::table;

pub fn answer(loops: &[&Loop]) -> Result<String> {
    Ok(loops.iter().map(|entry| explanation(entry)).collect::<Vec<_>>().join("\n"))
}

fn explanation(entry: &Loop) -> String {
    let heading = format!("{}: the loop in `{}`", entry.span, entry.function);
    format!("{heading}\n\n{}", table::as_text(&table::rows(entry)))
}
