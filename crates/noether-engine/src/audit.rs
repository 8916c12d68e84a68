//! What the test of the models of std needs to see, `tests/verdicts/std_models`.
//!
//! While `NOETHER_AUDIT` is set, the engine says on standard error which functions the table lists
//! as modelled and which a model answered for. In place of a search for a witness, it says what
//! each input of the function returns. This is no part of the tool's interface.

use std::fmt::Arguments;
use std::sync::LazyLock;

use crate::std_items::StdFn;

static IS_ON: LazyLock<bool> = LazyLock::new(|| {
    let is_on = std::env::var_os("NOETHER_AUDIT").is_some();
    for id in StdFn::all().filter(|_| is_on) {
        let lists = [
            ("abstract", id.has_abstract_model()),
            ("concrete", id.has_concrete_model()),
            ("untested", id.has_untested_model()),
        ];
        for (list, _) in lists.iter().filter(|list| list.1) {
            say(format_args!("{list} {id:?}"));
        }
    }
    is_on
});

pub(crate) fn is_on() -> bool {
    *IS_ON
}

pub(crate) fn say(line: Arguments) {
    // One write for the line, not one for each piece.
    let line = format!("audit: {line}\n");
    eprint!("{line}");
}
