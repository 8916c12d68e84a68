//! For each variable of a body, the steps that may write to it or to what it points to.
//!
//! A pointer and its target go by one name, and the order of the steps is ignored. That is rough,
//! which is enough for a [slice](super::Slice): a writer that is missed costs precision only.

use smallvec::SmallVec;

use super::Flow;
use crate::ir::*;
use crate::memory::Types;

/// A variable, and fields within it.
#[derive(Clone, PartialEq)]
pub(super) struct Spot {
    pub local: Local,
    pub fields: SmallVec<[u32; 4]>,
}

/// A statement of a block, or after the last its terminator.
pub(super) type Step = (BlockId, usize);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum How {
    Assigns,
    /// It hands a borrow of some part to other code.
    Lends,
    /// It passes a `&mut` to just this spot, as this argument.
    Passes(FnId, usize),
}

pub(super) struct Writer {
    pub fields: SmallVec<[u32; 4]>,
    pub step: Step,
    pub how: How,
}

impl Spot {
    pub fn of(place: &Place) -> Spot {
        let steps = place.projections.iter().filter(|step| **step != Projection::Deref);
        let fields = steps.map_while(|step| match step {
            Projection::Field { index, .. } => Some(*index),
            _ => None,
        });
        Spot { local: place.local, fields: fields.collect() }
    }
}

/// Whether one of two rows of fields starts with the other.
pub(super) fn overlap<'a>(a: impl IntoIterator<Item = &'a u32>, b: &[u32]) -> bool {
    a.into_iter().zip(b).all(|(a, b)| a == b)
}

pub(super) fn writers(types: &Types, flow: &Flow) -> Vec<Vec<Writer>> {
    let body = &*flow.body;
    let mut index = Index {
        types,
        body,
        lent: vec![Vec::new(); body.locals.len()],
        writers: body.locals.iter().map(|_| Vec::new()).collect(),
    };
    let mut blocks: Vec<_> = flow.blocks_ending(|_| true).collect();
    blocks.sort_by_key(|&block| flow.position(block));
    blocks.into_iter().for_each(|block| index.block(block));
    index.writers
}

struct Index<'a, 'p> {
    types: &'a Types<'p>,
    body: &'a Body,
    /// What each variable borrows, and whether it is a `&mut` to just that.
    lent: Vec<Vec<(Spot, bool)>>,
    writers: Vec<Vec<Writer>>,
}

impl Index<'_, '_> {
    fn block(&mut self, id: BlockId) {
        let block = self.body.block(id);
        for (number, Statement { place, value, .. }) in block.statements.iter().enumerate() {
            self.assign(place, (id, number));
            let is_exact = matches!(value, Rvalue::Ref(..) | Rvalue::Use(_) | Rvalue::Cast(..));
            value.reads().into_iter().for_each(|read| self.lend(place, read, is_exact));
        }
        let step = (id, block.statements.len());
        match &block.terminator.kind {
            TerminatorKind::Call { callee, args, result, .. } => {
                self.assign(result, step);
                for (number, arg) in args.iter().enumerate() {
                    let Some(arg) = arg.place().filter(|arg| self.borrows(arg)) else { continue };
                    self.hand_over(arg, step, How::Passes(*callee, number));
                    self.lend(result, arg, false);
                }
            }
            TerminatorKind::Drop { place, .. } if self.borrows(place) => {
                self.hand_over(place, step, How::Lends)
            }
            _ => {}
        }
    }

    fn borrows(&self, place: &Place) -> bool {
        self.types.holds_borrow(self.body.local(place.local).ty)
    }

    /// The place itself, and the places that it stands for if its variable is a borrow.
    fn aliases(&self, place: &Place) -> Vec<(Spot, bool)> {
        let own = Spot::of(place);
        let mut all = self.lent[place.local.0 as usize].clone();
        all.iter_mut().filter(|it| it.1).for_each(|it| it.0.fields.extend_from_slice(&own.fields));
        all.push((own, true));
        all
    }

    fn assign(&mut self, place: &Place, step: Step) {
        let is_indirect = place.projections.contains(&Projection::Deref);
        let spots = if is_indirect { self.aliases(place) } else { vec![(Spot::of(place), true)] };
        spots.into_iter().for_each(|(spot, _)| self.add(spot, step, How::Assigns));
    }

    fn hand_over(&mut self, place: &Place, step: Step, how: How) {
        for (spot, is_exact) in self.aliases(place) {
            self.add(spot, step, if is_exact { how } else { How::Lends });
        }
    }

    fn lend(&mut self, to: &Place, from: &Place, is_exact: bool) {
        if self.borrows(to) && to.projections.is_empty() {
            for (spot, was_exact) in self.aliases(from) {
                let (lent, known) =
                    ((spot, is_exact && was_exact), &mut self.lent[to.local.0 as usize]);
                if known.len() < crate::limits::ALIASES && !known.contains(&lent) {
                    known.push(lent);
                }
            }
        }
    }

    fn add(&mut self, spot: Spot, step: Step, how: How) {
        self.writers[spot.local.0 as usize].push(Writer { fields: spot.fields, step, how });
    }
}
