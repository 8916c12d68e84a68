//! The fact that a proof lacks, and the code that it is about.
//!
//! ```text
//! while !input.is_empty() {         // tests `input`
//!     items.push(input.parse()?);   // `parse` gets `input` and `push` does not, so it is `parse`
//! }                                 // of which nothing shows that `Ok` means that `input` advanced
//! ```
//!
//! The search starts from the tests that are meant to end the loop, and looks only at what writes to
//! what they read. So it never blames a call that has no part in the exit.

mod blame;
mod callees;
mod calls;
mod collections;
mod gap;
mod inquiry;
mod lengths;
mod mistakes;
mod movers;
mod values;

pub(super) use gap::Gap;
pub(super) use inquiry::Inquiry;

use super::scene::Scene;

/// Each looks at the suspect way, and at the loop as a whole.
type Finder = fn(&mut Scene, &Inquiry, &Inquiry) -> Option<Gap>;

/// What is amiss whatever the callees do, most specific first.
const MISTAKES: [Finder; 6] = [
    mistakes::stale_exchange,
    mistakes::ignored_count,
    mistakes::search_from_the_front,
    mistakes::fresh_start,
    mistakes::dead_exit,
    values::bounds_off_the_middle,
];

/// What is not known, likewise.
const UNKNOWNS: [Finder; 10] = [
    collections::iterator,
    collections::worklist,
    collections::visited_set,
    values::link,
    values::inner_step,
    calls::result,
    calls::lent,
    values::idle_way,
    calls::replaced,
    calls::question,
];

impl Scene<'_, '_> {
    pub fn mistake(&mut self, suspect: &Inquiry, whole: &Inquiry) -> Option<Gap> {
        MISTAKES.iter().find_map(|find| find(self, suspect, whole))
    }

    pub fn unknown(&mut self, suspect: &Inquiry, whole: &Inquiry) -> Option<Gap> {
        UNKNOWNS.iter().find_map(|find| find(self, suspect, whole))
    }

    /// Whether the way replaces what the exit depends on by a link.
    pub fn follows_link(&mut self, suspect: &Inquiry) -> bool {
        values::link(self, suspect, suspect).is_some()
    }
}
