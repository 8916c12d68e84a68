//! What a search finds.

use super::{Measure, Path};
use crate::certificate::Step;
use crate::logic::Linear;
use crate::memory::Address;
use crate::models::Need;

/// Why a loop ends.
#[derive(Clone, Default)]
pub(crate) struct Ranking {
    /// Most significant first.
    pub components: Vec<Component>,
    /// Whether some paths were set aside because they cannot come round again.
    pub has_phases: bool,
    /// Whether it takes two iterations to descend.
    pub is_composed: bool,
    /// Whether the last iteration need not descend, as each path may assume that another follows.
    pub looks_ahead: bool,
    pub needs: Vec<Need>,
    /// The same reasons, as the checker reads them.
    pub(super) steps: Vec<Step>,
    /// The collection whose items MULTISET weighs.
    pub(super) worklist: Option<Address>,
}

#[derive(Clone)]
pub(crate) struct Component {
    pub measure: Measure,
    /// The paths on which it falls.
    pub falls_on: Vec<Path>,
    /// Terms that the loop does not change. Where it falls, the measure is not far below one.
    pub floors: Vec<Linear>,
}
