//! The fields that a function may change through a `&mut`, read off its text.
//!
//! ```text
//! fn emit(&mut self, token: Token) { .. self.out.push(token) .. }      // leaves `self.pos` alone
//! ```
//!
//! This is all that is known about a callee that is too dear to follow. A field counts as changed
//! as soon as anything is done with it but to read it, or to lend it to code that is looked at too.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Machine;
use crate::ir::*;
use crate::memory::{Address, Extent, Types};
use crate::symbols::Key;

/// Fields further down are not told apart.
const MAX_FIELDS: usize = 3;
/// A pointer that is passed on further than this may be used for anything.
const MAX_DEPTH: usize = 24;

/// Fields of structs, each within the one before, with their types.
type Fields = Vec<(u32, TyId)>;

/// What becomes of a part of a pointer's target.
#[derive(Clone, Copy)]
enum Fate {
    Changed,
    /// A raw pointer is taken to it.
    Exposed,
    /// It is lent to this variable of this function.
    Lent(FnId, Local),
}

/// For each `&mut` variable of a body, what may become of the parts of its target.
type Fates = FxHashMap<Local, Vec<(Fields, Fate)>>;

/// The parts that may change, each with whether a raw pointer to it may be left behind.
type Changes = Rc<[(Fields, bool)]>;

#[derive(Default)]
pub(super) struct Writes {
    fates: FxHashMap<FnId, Option<Rc<Fates>>>,
    changed: FxHashMap<(FnId, Local), Changes>,
}

impl Machine<'_> {
    /// The parts of `target` that the callee may change if it gets a `&mut` to it as this argument.
    pub(super) fn written(
        &mut self,
        callee: FnId,
        argument: usize,
        target: Extent,
    ) -> Vec<(Extent, bool)> {
        let changed = self.changed(callee, Local(argument as u32 + 1), 0);
        let step = |address: Address, &(index, ty): &(u32, TyId)| {
            address.then(Key::Field { variant: 0, index }, ty)
        };
        let part = |fields: &Fields| Extent {
            address: fields.iter().fold(target.address.clone(), step),
            keeps_len: target.keeps_len && fields.is_empty(),
        };
        changed.iter().map(|(fields, is_exposed)| (part(fields), *is_exposed)).collect()
    }

    fn changed(&mut self, function: FnId, pointer: Local, depth: usize) -> Changes {
        if let Some(known) = self.writes.changed.get(&(function, pointer)) {
            return known.clone();
        }
        let whole: Changes = [(Fields::new(), false)].into();
        let fates = (depth < MAX_DEPTH).then(|| self.fates(function)).flatten();
        let Some(fates) = fates.as_ref().and_then(|fates| fates.get(&pointer)) else {
            return whole;
        };
        // That is the answer for a pointer that comes back to where it has been.
        self.writes.changed.insert((function, pointer), whole.clone());
        let mut all = Vec::new();
        for (fields, fate) in fates {
            let below = match *fate {
                Fate::Changed => whole.clone(),
                Fate::Exposed => [(Fields::new(), true)].into(),
                Fate::Lent(function, pointer) => self.changed(function, pointer, depth + 1),
            };
            for (below, is_exposed) in &*below {
                let fields: Fields = fields.iter().chain(below).take(MAX_FIELDS).copied().collect();
                all.push((fields, *is_exposed));
            }
        }
        all.sort();
        all.dedup_by(|inner, outer| inner.0.starts_with(&outer.0) && inner.1 <= outer.1);
        let all: Changes = all.into();
        self.writes.changed.insert((function, pointer), all.clone());
        all
    }

    fn fates(&mut self, function: FnId) -> Option<Rc<Fates>> {
        let (program, types) = (self.program, &self.memory.types);
        let read = || {
            // The standard library's code is optimised, and may write through anything.
            let body =
                (program.function(function).std.is_none()).then(|| program.body(function))??;
            Some(Rc::new(Reader::read(types, function, &body)))
        };
        self.writes.fates.entry(function).or_insert_with(read).clone()
    }
}

struct Reader<'a, 'p> {
    types: &'a Types<'p>,
    function: FnId,
    body: &'a Body,
    fates: Fates,
}

impl<'a, 'p> Reader<'a, 'p> {
    fn read(types: &'a Types<'p>, function: FnId, body: &'a Body) -> Fates {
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
                let std = function.std.as_ref().map(|std| &*std.path);
                let is_exposed = std.is_some() && self.types.holds_pointer(returned);
                for (arg, to) in args.iter().zip(1..) {
                    self.operand(
                        arg,
                        if is_exposed { Fate::Exposed } else { Fate::Lent(*callee, Local(to)) },
                    );
                }
                // These can copy a `&mut` out of a place that is only read.
                if std.is_some_and(|path| {
                    path.starts_with("ptr::read") || path == "mem::transmute_copy"
                }) && self.types.holds_borrow(returned)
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
