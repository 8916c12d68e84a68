//! Finds the cursors of a loop, and what each path does to them.

use super::ends::{End, excluded_by};
use super::hop::Hop;
use super::path::{Path, add_missing};
use super::relinks::Ahead;
use super::term::{Kind, Step, Term};
use crate::limits::links as limits;
use crate::memory::Types;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Move {
    Advances,
    Stays,
    /// The cursor may end up anywhere, or the links ahead of it may change.
    Restarts,
}

/// A key or pointer that some path replaces by a link of the node that it selects.
pub(super) struct Cursor {
    pub term: Term,
    /// The links that are followed, each with the ends that all who follow it look out for.
    pub hops: Vec<(Hop, Vec<End>)>,
    /// One for each path.
    pub moves: Vec<Move>,
    /// Whether each link is cut as it is followed, so that not even a cycle could be gone round twice.
    pub cuts: bool,
}

/// Leaves out the paths that can only be among the first or the last of a run.
pub(super) fn recurring(all: &[Path]) -> Vec<&Path> {
    let follows: Vec<Vec<_>> =
        all.iter().map(|a| all.iter().map(|b| a.followed_by(b).is_some()).collect()).collect();
    let mut kept: Vec<_> = (0..all.len()).collect();
    let recurs = |kept: &[usize], a: usize| {
        kept.iter().any(|&b| follows[a][b]) && kept.iter().any(|&b| follows[b][a])
    };
    while let Some(at) = kept.iter().position(|&path| !recurs(&kept, path)) {
        kept.remove(at);
    }
    kept.into_iter().map(|path| &all[path]).collect()
}

pub(super) fn cursors<'a>(types: &'a Types, paths: &'a [&Path]) -> impl Iterator<Item = Cursor> {
    let mut keys = Vec::new();
    for (_, value) in paths.iter().flat_map(|path| &path.memory) {
        value.visit(&mut |term| {
            if let Kind::Part(_, Step::Item(key)) | Kind::Part(key, Step::Target) = term.kind()
                && !key.has_unknown()
                && !keys.contains(key.unshifted().bare())
            {
                keys.push(key.unshifted().bare().clone());
            }
        });
    }
    keys.retain(|key| !paths.iter().all(|path| path.keeps(key)));
    keys.sort_by_key(Term::size);
    keys.into_iter().take(limits::CURSORS).filter_map(|key| cursor(types, paths, key))
}

fn cursor(types: &Types, paths: &[&Path], term: Term) -> Option<Cursor> {
    let is_fixed = |term: &Term| paths.iter().all(|path| path.keeps(term));
    let is_steady = |hop: &Hop| {
        hop.collection.as_ref().is_none_or(|it| is_fixed(&it.address()))
            && (hop.is_owned(types) || hop.steps.iter().filter_map(Step::key).all(is_fixed))
    };
    let rows: Vec<_> = paths
        .iter()
        .map(|path| Hop::row(&term, &path.after(&term)).filter(|row| row.iter().all(is_steady)))
        .collect();
    let mut hops: Vec<(Hop, Vec<End>)> = Vec::new();
    for (path, row) in paths.iter().zip(&rows) {
        for hop in row.iter().flatten() {
            let ends = ends_seen(&term, hop, path, paths);
            match hops
                .iter_mut()
                .find(|(known, _)| known.collection == hop.collection && known.steps == hop.steps)
            {
                Some((_, known)) => known.retain(|end| ends.contains(end)),
                None => hops.push((hop.clone(), ends)),
            }
        }
    }
    (!hops.is_empty() && hops.iter().all(|(_, ends)| !ends.is_empty())).then_some(())?;
    let links: Vec<_> = hops.iter().map(|(hop, _)| hop.clone()).collect();
    let ahead = Ahead { types, cursor: &term, hops: &links, paths };
    let moves: Vec<_> = paths
        .iter()
        .zip(&rows)
        .map(|(path, row)| match row {
            Some(row) if ahead.is_disturbed_by(path, !row.is_empty()) => Move::Restarts,
            Some(row) if row.is_empty() => Move::Stays,
            Some(_) => Move::Advances,
            None => Move::Restarts,
        })
        .collect();
    let mut advancing =
        paths.iter().zip(&rows).zip(&moves).filter(|it| *it.1 == Move::Advances).peekable();
    advancing.peek()?;
    let cuts = advancing
        .all(|((path, row), _)| row.iter().flatten().any(|hop| ahead.is_cut_by(path, hop)));
    Some(Cursor { term, hops, moves, cuts })
}

/// The ends that a path rules out, by its own tests or by those of each path that can follow it and
/// read on from there.
fn ends_seen(cursor: &Term, hop: &Hop, path: &Path, paths: &[&Path]) -> Vec<End> {
    let seen_in = |tests: &[_]| {
        Vec::from_iter(tests.iter().filter_map(|it| excluded_by(it, cursor, hop, paths)))
    };
    let reads_on =
        |next: &&&Path| Hop::row(cursor, &next.after(cursor)).is_some_and(|row| !row.is_empty());
    let later =
        paths.iter().filter(reads_on).filter_map(|next| Some(seen_in(&path.followed_by(next)?)));
    let mut ends = later
        .reduce(|all, ends| all.into_iter().filter(|it| ends.contains(it)).collect())
        .unwrap_or_default();
    add_missing(&mut ends, &seen_in(&path.tests));
    ends
}
