//! How a loop can tell that a chain of links is over.

use super::hop::Hop;
use super::path::{Path, Test};
use super::term::{Kind, Op, Step, Term};
use crate::limits::links as limits;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum End {
    /// The link is a variant without data, such as `None`.
    Empty,
    /// The node is another variant than the one with the link, or it is missing.
    NoLink,
    /// The link is a constant outside this range.
    Outside(i128, i128),
    Marker(i128),
    /// The link is a constant that a trait gives, or is kept in a field.
    Named,
    /// The link leads back to its own node.
    Itself,
}

/// The end that a path which passes this test has not come to.
pub(super) fn excluded_by(test: &Test, cursor: &Term, hop: &Hop, paths: &[&Path]) -> Option<End> {
    // How many steps into a node the term lies, if it is this link of a node on the way.
    let depth = |term: &Term| {
        let is_on_way = |read: &Hop| Hop::row(cursor, &read.key).is_some();
        let read = Hop::readings(term.bare()).find(|read| hop.overlaps(read) && is_on_way(read))?;
        (read.steps.len() <= hop.steps.len()).then_some((read.steps.len(), read.key))
    };
    let link_at = hop.link_at(cursor);
    let link = |term: &Term| depth(term).filter(|(depth, _)| link_at.is_none_or(|at| *depth > at));
    let is_false = test.is_equal && test.value == 0;
    let Kind::Op(op @ (Op::Tag(_) | Op::Equal | Op::Less | Op::Exists), operands) =
        test.subject.kind()
    else {
        return link(&test.subject).filter(|_| !test.is_equal).map(|_| End::Marker(test.value));
    };
    match (op, &operands[..]) {
        (Op::Tag(_), [value]) => {
            let depth = depth(value)?.0;
            matches!(hop.steps.get(depth)?, Step::Field { .. }).then_some(())?;
            let is_own_variant = link_at == Some(depth) || (depth == 0 && hop.collection.is_none());
            if is_own_variant { Some(End::NoLink) } else { link(value).map(|_| End::Empty) }
        }
        (Op::Equal, [a, b]) if is_false => [(a, b), (b, a)].into_iter().find_map(|(a, b)| {
            let key = link(a)?.1;
            match b.bare().kind() {
                _ if b.is_like(&key) => Some(End::Itself),
                &Kind::Int(marker) => Some(End::Marker(marker)),
                Kind::Op(Op::Convert(_), operands) if operands.is_empty() => Some(End::Named),
                _ => (b.bare().field().is_some() && paths.iter().all(|path| path.keeps(b)))
                    .then_some(End::Named),
            }
        }),
        (Op::Less, [a, b]) => {
            let (is_left, other) =
                if link(a).is_some() { (true, b) } else { link(b).map(|_| (false, a))? };
            match (other.bare().kind(), is_left, is_false) {
                (&Kind::Int(bound), true, false) => Some(End::Outside(i128::MIN, bound - 1)),
                (&Kind::Int(bound), true, true) => Some(End::Outside(bound, i128::MAX)),
                (&Kind::Int(bound), false, false) => {
                    Some(End::Outside(bound.checked_add(1)?, i128::MAX))
                }
                (&Kind::Int(bound), false, true) => Some(End::Outside(i128::MIN, bound)),
                (Kind::Op(Op::Len, _), true, false) => {
                    Some(End::Outside(0, limits::LEAST_MARKER - 1))
                }
                _ => None,
            }
        }
        (Op::Exists, [key, ..]) if !is_false => link(key).map(|_| End::NoLink),
        _ => None,
    }
}
