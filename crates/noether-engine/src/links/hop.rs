//! One read of a link, and the rows of them that lead from a cursor to its next value.
//!
//! ```text
//! self.nodes[at.index()].next.unwrap()
//! ----------                               the collection; a pointer needs none
//!            ----------                    the key
//!                       --------------     the steps
//! ```

use super::home::{Field, is_owning};
use super::term::{Kind, Step, Term};
use crate::memory::Types;

#[derive(Clone)]
pub(super) struct Hop {
    pub place: Term,
    pub collection: Option<Term>,
    pub key: Term,
    pub steps: Vec<Step>,
}

impl Hop {
    /// Each way to read a place as a part of a node, innermost node first.
    pub fn readings(place: &Term) -> impl Iterator<Item = Hop> {
        place.wholes().enumerate().filter_map(move |(depth, node)| {
            let (collection, key) = match node.kind() {
                Kind::Part(collection, Step::Item(key)) => {
                    (Some(collection.clone()), key.unshifted().clone())
                }
                Kind::Part(pointer, Step::Target) => (None, pointer.clone()),
                _ => return None,
            };
            let mut steps: Vec<_> = place.steps().take(depth).cloned().collect();
            steps.reverse();
            Some(Hop { place: place.clone(), collection, key, steps })
        })
    }

    /// The hops by which a value is read, starting from a cursor. There are none if it is the cursor.
    pub fn row(cursor: &Term, value: &Term) -> Option<Vec<Hop>> {
        if value.bare() == cursor.bare() {
            return Some(Vec::new());
        }
        if let Kind::Address(node) = value.bare().kind() {
            let hop = Hop::readings(node).next()?;
            // A pointer to a node is as good as its key.
            let by_key = Hop::row(cursor, &hop.key).filter(|_| hop.steps.is_empty());
            return by_key.or_else(|| Hop::inwards(cursor, node).map(|hop| vec![hop]));
        }
        Hop::readings(value.bare()).find_map(|hop| {
            let mut row = Hop::row(cursor, &hop.key)?;
            match row.last_mut() {
                // The link lies behind a pointer of its own, or holds the next node in a wrapper.
                Some(last) if hop.collection.is_none() && hop.field_at().is_none() => {
                    last.steps.extend([Step::Target].into_iter().chain(hop.steps))
                }
                _ => row.push(hop),
            }
            Some(row)
        })
    }

    /// The hop to a node that lies within the cursor's, or behind the pointers in it.
    fn inwards(cursor: &Term, node: &Term) -> Option<Hop> {
        let hop = Hop::readings(node).find(|it| it.collection.is_none() && it.key == *cursor)?;
        hop.steps.iter().any(|step| *step == Step::Target || step.key().is_some()).then_some(hop)
    }

    /// Whether it goes down a tree of boxes, vectors and counted pointers, which has no cycle.
    pub fn is_owned(&self, types: &Types) -> bool {
        let mut fields = self.steps.iter().filter_map(Step::field).peekable();
        self.collection.is_none()
            && fields.peek().is_some()
            && fields.all(|field| field.ty(types).is_some_and(|ty| is_owning(types, ty)))
    }

    /// The step to the innermost field.
    fn field_at(&self) -> Option<usize> {
        self.steps.iter().rposition(|step| step.field().is_some())
    }

    /// The step to the field that holds the link. If a link is a struct, such as an index with a
    /// generation, the cursor is one too, and the field that they share is not that one.
    pub fn link_at(&self, cursor: &Term) -> Option<usize> {
        let innermost = self.field_at()?;
        let outer = self.steps[..innermost].iter().rposition(|step| step.field().is_some());
        let mut fields = cursor.bare().steps().filter_map(Step::field);
        let is_shared = self.collection.is_some() && fields.next() == self.steps[innermost].field();
        Some(
            outer
                .filter(|&at| is_shared && fields.next() != self.steps[at].field())
                .unwrap_or(innermost),
        )
    }

    pub fn link(&self, cursor: &Term) -> Option<Field> {
        self.steps[self.link_at(cursor)?].field()
    }

    /// Whether another reading is of the same place in some node, or of one in or round it.
    pub fn overlaps(&self, other: &Hop) -> bool {
        let may_be_one =
            |(a, b): (&Step, &Step)| match (a.key().map(Term::kind), b.key().map(Term::kind)) {
                (Some(Kind::Int(a)), Some(Kind::Int(b))) => a == b,
                (Some(_), Some(_)) => true,
                _ => a == b,
            };
        self.collection == other.collection && self.steps.iter().zip(&other.steps).all(may_be_one)
    }
}
