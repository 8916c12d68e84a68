//! What the links do for a loop, and which of its paths are left to another measure.

use std::rc::Rc;

use super::causes::follows_causes;
use super::cursors::{Move, cursors, recurring};
use super::home::Home;
use super::path::{Path, add_missing};
use super::trust::trusted;
use super::walker::Walker;
use crate::flow::{Code, CycleId, Flow};
use crate::ir::{BlockId, FnId};

pub(crate) enum Walk {
    /// It ends if the chain of `Error::source` does.
    Causes,
    /// It ends if these links have no cycle.
    Links(Vec<Home>),
    /// The same, if the paths that follow none have an order.
    Partly(Vec<Home>, Rest),
}

/// The paths that pass none of these blocks leave the cursor and its links alone.
pub(crate) struct Rest {
    /// Blocks that are passed only on the way to the next node.
    pub advances: Vec<BlockId>,
    /// Blocks of which one is passed whenever the cursor may start anew.
    pub restarts: Vec<BlockId>,
}

impl Walk {
    pub fn of(code: &Code, flow: &Rc<Flow>, cycle: CycleId) -> Option<Walk> {
        let function = flow.function?;
        let all = Walker::new(code).round(flow, cycle)?;
        let paths = recurring(&all);
        if follows_causes(code, &paths) {
            return Some(Walk::Causes);
        }
        let (mut links, mut left) = (Vec::new(), paths.clone());
        // A cursor that never starts anew can advance only finitely often, so those paths are set aside.
        while let Some((moves, homes)) = next_cursor(code, function, &left, false) {
            add_missing(&mut links, &homes);
            left = with(&left, &moves, Move::Stays);
            if left.is_empty() {
                return Some(Walk::Links(links));
            }
        }
        let (moves, links) = next_cursor(code, function, &paths, true)?;
        let marks = |wanted: Move| {
            let others = Vec::from_iter(paths.iter().zip(&moves).filter(|it| *it.1 != wanted));
            let is_own =
                |block: &&BlockId| others.iter().all(|(other, _)| !other.may_pass.contains(block));
            let mark = |path: &&Path| path.passes.iter().find(is_own).copied();
            let mut marks =
                with(&paths, &moves, wanted).iter().map(mark).collect::<Option<Vec<_>>>()?;
            marks.sort();
            marks.dedup();
            Some(marks)
        };
        let rest = Rest { advances: marks(Move::Advances)?, restarts: marks(Move::Restarts)? };
        Some(Walk::Partly(links, rest))
    }
}

fn next_cursor(
    code: &Code,
    function: FnId,
    paths: &[&Path],
    may_restart: bool,
) -> Option<(Vec<Move>, Vec<Home>)> {
    let mut all =
        cursors(&code.types, paths).filter(|it| may_restart || !it.moves.contains(&Move::Restarts));
    all.find_map(|cursor| trusted(code, function, &cursor).map(|homes| (cursor.moves, homes)))
}

fn with<'a>(paths: &[&'a Path], moves: &[Move], wanted: Move) -> Vec<&'a Path> {
    paths.iter().zip(moves).filter(|it| *it.1 == wanted).map(|it| *it.0).collect()
}
