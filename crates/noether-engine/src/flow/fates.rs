//! What one body does with the parts of what its `&mut` variables point to.
//!
//! A field counts as changed as soon as anything is done with it but to read it, or to lend it to
//! a variable or a callee.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::ir::*;
use crate::memory::Types;
use crate::std_items::StdFn;

/// Fields of structs, each within the one before, with their types.
pub(super) type Fields = Vec<(u32, TyId)>;

/// What becomes of a part of a pointer's target.
#[derive(Clone, Copy)]
pub(super) enum Fate {
    Changed,
    /// A raw pointer is taken to it.
    Exposed,
    /// It is lent to this variable of this function.
    Lent(FnId, Local),
}

/// For each `&mut` variable of a body, what may become of the parts of its target.
pub(super) type Fates = FxHashMap<Local, Vec<(Fields, Fate)>>;

/// The parts that may change, each with whether a raw pointer to it may be left behind.
pub(super) type Changes = Rc<[(Fields, bool)]>;

pub(super) fn read(types: &Types, function: FnId, body: &Body) -> Fates {
    // The result is left out, so that all that it borrows counts as changed.
    let locals = (1..body.locals.len() as u32).map(Local);
    let is_pointer = |&local: &Local| {
        matches!(types.get(body.local(local).ty).kind, TypeKind::Ref(Mutability::Mutable, _))
    };
    let fates = locals.filter(is_pointer).map(|local| (local, Vec::new())).collect();
    let mut reader = Reader { types, function, body, fates };
    for block in &body.blocks {
        block.statements.iter().for_each(|statement| reader.statement(statement));
        reader.terminator(&block.terminator.kind);
    }
    reader.fates
}

struct Reader<'a, 'p> {
    types: &'a Types<'p>,
    function: FnId,
    body: &'a Body,
    fates: Fates,
}

impl Reader<'_, '_> {
    fn statement(&mut self, statement: &Statement) {
        let Statement { place: to, value, .. } = statement;
        let lent = match to.projections[..] {
            [] => Fate::Lent(self.function, to.local),
            _ => Fate::Changed,
        };
        match value {
            Rvalue::Use(operand) => self.operand(operand, lent),
            Rvalue::Ref(Mutability::Mutable, place) if !place.projections.is_empty() => {
                self.note(place, lent)
            }
            Rvalue::Ref(Mutability::Mutable, place) => self.note(place, Fate::Changed),
            Rvalue::RawPtr(Mutability::Mutable, place) => self.note(place, Fate::Exposed),
            Rvalue::Cast(CastKind::Transmute, operand) => self.operand(operand, Fate::Exposed),
            Rvalue::Ref(..) | Rvalue::RawPtr(..) | Rvalue::Discriminant(_) | Rvalue::Len(_) => {}
            _ => value.reads().into_iter().for_each(|place| self.copy(place)),
        }
        self.assign(to);
    }

    fn terminator(&mut self, kind: &TerminatorKind) {
        match kind {
            TerminatorKind::Call { callee, args, result, .. } => {
                let function = self.types.program.function(*callee);
                let returned = self.body.local(result.local).ty;

                let is_exposed = function.std.is_some() && self.types.holds_pointer(returned);
                for (arg, to) in args.iter().zip(1..) {
                    self.operand(
                        arg,
                        if is_exposed { Fate::Exposed } else { Fate::Lent(*callee, Local(to)) },
                    );
                }
                if function.std_id().is_some_and(StdFn::copies_bits)
                    && self.types.holds_borrow(returned)
                {
                    self.fates
                        .values_mut()
                        .for_each(|fates| fates.push((Fields::new(), Fate::Changed)));
                }
                self.assign(result);
            }
            TerminatorKind::Drop { place, .. } | TerminatorKind::Yield { resume: place, .. } => {
                self.assign(place)
            }
            _ => {}
        }
    }

    fn operand(&mut self, operand: &Operand, fate: Fate) {
        match operand.place() {
            Some(place) if place.projections.is_empty() => self.note(place, fate),
            Some(place) => self.copy(place),
            None => {}
        }
    }

    fn assign(&mut self, place: &Place) {
        if !place.projections.is_empty() {
            self.note(place, Fate::Changed);
        }
    }

    /// A copy of a `&mut` or a `Box` can be written through, and any other owner is being moved.
    fn copy(&mut self, place: &Place) {
        let is_harmless = |ty| {
            !self.types.holds_borrow(ty)
                && self.types.program.drop_glue(ty) == DropGlue::Inert
                && !matches!(self.types.get(ty).kind, TypeKind::Box(_))
        };
        if self.fates.contains_key(&place.local)
            && !self.types_along(place).last().flatten().is_some_and(is_harmless)
        {
            self.note(place, Fate::Changed);
        }
    }

    /// The type of the variable, and the one after each projection that is understood.
    fn types_along(&self, place: &Place) -> impl Iterator<Item = Option<TyId>> {
        let mut ty = Some(self.body.local(place.local).ty);
        std::iter::once(ty).chain(place.projections.iter().map(move |projection| {
            ty = ty.and_then(|owner| match (*projection, &self.types.get(owner).kind) {
                (Projection::Deref, &(TypeKind::Ref(_, target) | TypeKind::Box(target))) => {
                    Some(target)
                }
                (Projection::Field { variant, index }, _) => {
                    self.types.field(owner, variant as usize, index as usize)
                }
                (Projection::Index(_) | Projection::ConstantIndex { .. }, _) => {
                    self.types.item(owner)
                }
                _ => None,
            });
            ty
        }))
    }

    /// Records the fate of the target of a pointer, or of a place behind it.
    fn note(&mut self, place: &Place, mut fate: Fate) {
        if !self.fates.contains_key(&place.local) {
            return;
        }
        let types: Vec<_> = self.types_along(place).collect();
        let mut fields = Fields::new();
        for (projection, types) in place.projections.iter().zip(types.windows(2)).skip(1) {
            let is_struct =
                |ty| self.types.get(ty).adt().is_some_and(|adt| adt.kind != AdtKind::Enum);
            match (*projection, types) {
                (Projection::Field { index, .. }, &[Some(owner), Some(ty)]) if is_struct(owner) => {
                    fields.push((index, ty))
                }
                _ => {
                    fate = Fate::Changed;
                    break;
                }
            }
        }
        self.fates.entry(place.local).or_default().push((fields, fate));
    }
}
