//! Whether a path may change the links that lie ahead of a cursor, or move the cursor unseen.

use super::hop::Hop;
use super::path::{Path, Write};
use super::term::{Kind, Sharing, Step, Term};
use crate::memory::Types;

pub(super) struct Ahead<'a, 'p> {
    pub types: &'a Types<'p>,
    pub cursor: &'a Term,
    pub hops: &'a [Hop],
    pub paths: &'a [&'a Path],
}

impl Ahead<'_, '_> {
    /// A path that `advances` may do what it likes to the node that it leaves: without a cycle, no
    /// link leads back there.
    pub fn is_disturbed_by(&self, path: &Path, advances: bool) -> bool {
        // Which child a path goes to may be any, so it may be one that the path has just added.
        let advances = advances && !self.hops.iter().any(|hop| hop.is_owned(self.types));
        let is_harmless = |write: &Write| {
            let node = Hop::readings(&write.place).map(|it| it.key).collect::<Vec<_>>();
            self.cuts(write)
                || self.moves_cursor(write)
                || (advances && node.iter().any(|key| key.is_like(self.cursor)))
                || (advances && node.iter().any(|key| self.trails(key)) && self.skips(write))
        };
        let relinks = |write: &Write| {
            self.hops.iter().any(|hop| self.hits(write, hop)) && !is_harmless(write)
        };
        self.is_exposed(path)
            || path.writes.iter().any(|write| relinks(write) || self.aliases_cursor(write))
    }

    /// Whether the link is gone at the end of the path, and no other node has been given one.
    pub fn is_cut_by(&self, path: &Path, hop: &Hop) -> bool {
        let is_here =
            |write: &Write| Hop::readings(&write.place).any(|it| it.key.is_like(self.cursor));
        let mut writes = path.writes.iter().filter(|write| self.hits(write, hop));
        path.read(&hop.place).wholes().any(|it| *it.kind() == Kind::Moved)
            && writes.all(|write| is_here(write) || self.cuts(write) || self.moves_cursor(write))
    }

    /// The cursor may be a link itself, as that of a list's first node is.
    fn moves_cursor(&self, write: &Write) -> bool {
        self.cursor.lies_in(&write.place)
            && write.place.field() == self.cursor.field()
            && !write.value.has_unknown()
            && self.hops.iter().all(|hop| hop.collection.is_none())
    }

    /// Whether code that was not followed, or another thread, can get at the cursor or the links.
    fn is_exposed(&self, path: &Path) -> bool {
        let is_in_cell = |hop: &Hop| {
            hop.collection.as_ref().is_some_and(|it| it.sharing() != Sharing::Alone)
                || hop
                    .steps
                    .iter()
                    .any(|step| matches!(step, Step::Inner(it) if *it != Sharing::Alone))
        };
        let is_raw = |hop: &Hop| {
            let link = hop.link(self.cursor).and_then(|link| link.ty(self.types));
            hop.collection.is_none() && link.is_none_or(|ty| self.types.holds_pointer(ty))
        };
        let has_cells =
            self.cursor.bare().sharing() != Sharing::Alone || self.hops.iter().any(is_in_cell);
        self.cursor.bare().sharing() == Sharing::Threads
            || (path.unseen.cells && has_cells)
            || (path.unseen.pointers && self.hops.iter().any(is_raw))
    }

    /// Whether it is to another place than the cursor's, which may yet be the same memory.
    fn aliases_cursor(&self, write: &Write) -> bool {
        let (cursor, place) = (self.cursor.bare(), &write.place);
        let is_shared = cursor.sharing() != Sharing::Alone && place.sharing() != Sharing::Alone;
        let is_bare_cell =
            matches!(place.kind(), Kind::Part(cell, Step::Inner(_)) if cell.split().1.is_empty());
        let is_alike =
            place.field().is_none_or(|field| cursor.steps().any(|it| it.field() == Some(field)));
        let ((root, steps), (own_root, own_steps)) = (place.split(), cursor.split());
        let may_meet =
            |(a, b): (&&Step, &&Step)| a == b || matches!((a, b), (Step::Item(_), Step::Item(_)));
        !cursor.lies_in(place)
            && match root == own_root {
                true => {
                    steps.len() <= own_steps.len() && steps.iter().zip(&own_steps).all(may_meet)
                }
                false => is_shared && (is_bare_cell || is_alike),
            }
    }

    fn hits(&self, write: &Write, hop: &Hop) -> bool {
        let place = &write.place;
        let (root, steps) = place.split();
        if let Some(collection) = &hop.collection
            && (collection.lies_in(place) || Hop::readings(place).any(|it| hop.overlaps(&it)))
        {
            return true;
        }
        // Through another pointer, the link's field, a whole node or a cell may be the same memory.
        let link = hop.link(self.cursor).or_else(|| hop.collection.as_ref()?.field());
        let is_whole_node =
            write.ty.and_then(|ty| self.types.program.type_definition(ty)).is_some_and(|written| {
                hop.steps.iter().filter_map(Step::field).any(|field| field.definition == written)
            });
        let is_new = matches!(root.kind(), Kind::Part(pointer, _) if pointer.has_unknown())
            && write.ty.is_none();
        let is_bare_cell =
            place.sharing() != Sharing::Alone && steps.iter().all(|it| it.field().is_none());
        let has_cell = hop.steps.iter().any(|step| matches!(step, Step::Inner(_)));
        !matches!(root.kind(), Kind::Variable(..))
            && !is_new
            && (steps.iter().any(|step| step.field().is_some_and(|it| Some(it) == link))
                || (is_whole_node && hop.collection.is_none())
                || (is_bare_cell && has_cell && !self.cursor.bare().lies_in(place)))
    }

    /// Whether it stores `None`, or null in a pointer.
    fn cuts(&self, write: &Write) -> bool {
        match write.value.kind() {
            Kind::Made { fields, .. } => fields.is_empty(),
            Kind::Int(0) => self.hops.iter().all(|hop| hop.collection.is_none()),
            _ => false,
        }
    }

    /// Whether a key is only ever set to the node that the cursor leaves.
    fn trails(&self, key: &Term) -> bool {
        let follows = |path: &&Path| path.after(key).is_like(self.cursor);
        self.paths.iter().any(follows)
            && self.paths.iter().all(|path| follows(path) || path.keeps(key))
    }

    /// Whether it stores a link that was read ahead of the cursor.
    fn skips(&self, write: &Write) -> bool {
        Hop::row(self.cursor, &write.value).is_some_and(|row| {
            !row.is_empty() && row.iter().all(|read| self.hops.iter().any(|hop| hop.overlaps(read)))
        })
    }
}
