//! The names that occur under a `#[cfg]` on the build profile.
//!
//! The side that this build leaves out may call a private function or write a private field, and
//! only its text is left to tell.

use rustc_data_structures::fx::FxHashSet;
use rustc_hir::def_id::LOCAL_CRATE;
use rustc_span::Symbol;

use super::Lowering;
use super::profile::gate_offsets;

impl Lowering<'_> {
    pub(super) fn is_named_under_gate(&self, name: Symbol) -> bool {
        self.gated_names.get_or_init(|| self.find_gated_names()).contains(name.as_str())
    }

    fn find_gated_names(&self) -> FxHashSet<String> {
        let files = self.tcx.sess.source_map().files();
        let own = files.iter().filter(|file| file.cnum == LOCAL_CRATE);
        let mut names = FxHashSet::default();
        for text in own.filter_map(|file| file.src.as_deref()) {
            for code in gate_offsets(text).map(|offset| first_item(&text[offset..])) {
                names
                    .extend(code.split(|c: char| !c.is_alphanumeric() && c != '_').map(Into::into));
            }
        }
        names
    }
}

/// The text up to the end of the first item or statement, or of the block around it.
fn first_item(text: &str) -> &str {
    let mut depth = 0;
    for (offset, c) in text.char_indices() {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
        let goes_on =
            || ["else", "."].iter().any(|it| text[offset + 1..].trim_start().starts_with(it));
        if depth < 0 || (depth == 0 && (c == ';' || (c == '}' && !goes_on()))) {
            return &text[..offset];
        }
    }
    text
}
