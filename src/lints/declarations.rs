//! Makes the lints known to rustc, so that attributes and flags can set their levels.

use std::sync::LazyLock;

use cargo_noether::protocol::TOOL;
use cargo_noether::report::{Level, Lint};
use rustc_lint::{LintId, LintStore};
use rustc_lint_defs as lint;

static DECLARATIONS: LazyLock<[lint::Lint; Lint::ALL.len()]> =
    LazyLock::new(|| Lint::ALL.map(declare));

fn declare(lint: Lint) -> lint::Lint {
    lint::Lint {
        name: format!("{TOOL}::{}", lint.name()).leak(),
        desc: lint.summary(),
        default_level: match lint.default_level() {
            Level::Allow | Level::Expect => lint::Level::Allow,
            Level::Warn => lint::Level::Warn,
            Level::Deny => lint::Level::Deny,
        },
        // The user cannot mend a loop in another crate's macro, but wants to hear if it hangs.
        report_in_external_macro: matches!(lint, Lint::DivergingLoop | Lint::InvalidHint),
        is_externally_loaded: true,
        ..lint::Lint::default_fields_for_macro()
    }
}

pub fn declaration(lint: Lint) -> &'static lint::Lint {
    let position = Lint::ALL.iter().position(|&it| it == lint);
    &DECLARATIONS[position.expect("`ALL` lists every lint")]
}

pub fn register(store: &mut LintStore) {
    store.register_lints(&Lint::ALL.map(declaration));
    let on_by_default = Lint::ALL.into_iter().filter(|lint| lint.default_level() >= Level::Warn);
    let members = on_by_default.map(|lint| LintId::of(declaration(lint))).collect();
    store.register_group(true, "noether::all", None, members);
}
