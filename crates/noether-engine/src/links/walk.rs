//! What the links do for a loop, and which of its paths are left to another measure.

use std::rc::Rc;

use super::causes::follows_causes;
use super::cursors::{Move, cursors, recurring};
use super::home::Home;
use super::owned::descends_owned;
use super::path::{Path, add_missing};
use super::trust::trusted;
use super::walker::Walker;
use crate::flow::{Code, CycleId, Flow};
use crate::ir::{BlockId, FnId};
use crate::limits::links as limits;

pub(crate) enum Walk {
    /// It goes down a chain that it owns, and so it ends.
    Owned,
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
        if descends_owned(code, flow, cycle) {
            return Some(Walk::Owned);
        }
        let all = Walker::new(code).round(flow, cycle)?;
        let paths = recurring(&all);
        if follows_causes(code, &paths) {
            return Some(Walk::Causes);
        }
        let (moves, links) = next_cursor(code, function, &paths)?;
        if let Some(links) = by_links_alone(code, function, &paths, (moves.clone(), links.clone()))
        {
            return Some(Walk::Links(links));
        }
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

/// What each path does to a cursor, and the links that it follows.
type Followed = (Vec<Move>, Vec<Home>);

fn next_cursor(code: &Code, function: FnId, paths: &[&Path]) -> Option<Followed> {
    let mut all = Vec::from_iter(cursors(&code.types, paths));
    all.sort_by_key(|cursor| cursor.moves.contains(&Move::Restarts));
    all.into_iter()
        .take(limits::TRACED_CURSORS)
        .find_map(|cursor| trusted(code, function, &cursor).map(|homes| (cursor.moves, homes)))
}

/// A cursor that never starts anew advances only finitely often. So those paths are set aside, and
/// the rest need another cursor.
fn by_links_alone(
    code: &Code,
    function: FnId,
    paths: &[&Path],
    (moves, mut links): Followed,
) -> Option<Vec<Home>> {
    (!moves.contains(&Move::Restarts)).then_some(())?;
    let left = with(paths, &moves, Move::Stays);
    if !left.is_empty() {
        add_missing(
            &mut links,
            &by_links_alone(code, function, &left, next_cursor(code, function, &left)?)?,
        );
    }
    Some(links)
}

fn with<'a>(paths: &[&'a Path], moves: &[Move], wanted: Move) -> Vec<&'a Path> {
    paths.iter().zip(moves).filter(|it| *it.1 == wanted).map(|it| *it.0).collect()
}
