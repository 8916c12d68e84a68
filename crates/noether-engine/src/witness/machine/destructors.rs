//! Dropping values.
//!
//! Most runs never make a value with a destructor, and for them a drop is nothing at all.

use super::{Family, Frame, Machine, Pointer, Run, Stop, Tag, Value};
use crate::ir::{DropGlue, Place, TyId};

impl Machine<'_> {
    pub(super) fn note_made(&mut self, ty: TyId) {
        self.has_destructors = self.has_destructors || self.glue(ty) != DropGlue::Inert;
    }

    /// A borrow of the `RefCell` at `cell`, which its drop gives back.
    pub fn guard(&mut self, cell: Pointer) -> Value {
        self.has_destructors = true;
        Value::node(Tag::Guard, [cell.into()])
    }

    pub(super) fn drop_place(&mut self, frame: Frame, place: &Place) -> Run<()> {
        if !self.has_destructors {
            return Ok(());
        }
        let ty = self.type_of(frame, place).ok_or(Stop::Unknown)?;
        let moved = self.memory.stack[frame.base + place.local.0 as usize] == Value::Vacant;
        if moved || self.glue(ty) == DropGlue::Inert {
            return Ok(());
        }
        let pointer = self.locate(frame, place)?;
        self.drop_at(&pointer)?;
        self.memory.write(&pointer, Value::Vacant)
    }

    pub fn drop_at(&mut self, pointer: &Pointer) -> Run<()> {
        let value = self.memory.get(pointer)?.clone();
        if self.lose(&value).is_ok() {
            return Ok(());
        }
        let mut field_types = Vec::new();
        match value.tag().ok_or(Stop::Unknown)? {
            Tag::Adt(Family::Named(ty), variant) => {
                if let Some(destructor) = self.method(ty, "ops::Drop::drop") {
                    self.call_body(destructor, &[pointer.clone().into()])?;
                    if self.memory.get(pointer)?.tag() != value.tag() {
                        return Err(Stop::Unknown);
                    }
                }
                if let Some(adt) = self.program.ty(ty).adt() {
                    field_types.extend(adt.variants[variant as usize].fields.iter().map(|f| f.ty));
                }
            }
            Tag::Guard => {
                let borrows = value.part(0)?.pointer()?.part(1);
                let count = self.memory.get(&borrows)?.int()?;
                return self.memory.write(&borrows, count.with((count.get() - 1).max(0)).into());
            }
            Tag::Items(kind) if kind.is_sequence() => {}
            Tag::Adt(..) | Tag::Box | Tag::Cell | Tag::RefCell => {}
            _ => return Err(Stop::Unknown),
        }
        for index in 0..value.parts()?.len() {
            if field_types.get(index).is_none_or(|&ty| self.glue(ty) != DropGlue::Inert) {
                self.nested(|machine| machine.drop_at(&pointer.part(index)))?;
            }
        }
        Ok(())
    }

    /// Lets a model forget a value, if dropping it would run no code.
    pub fn lose(&mut self, value: &Value) -> Run<()> {
        if !self.has_destructors || self.is_inert(value, &mut Vec::new(), 0) {
            Ok(())
        } else {
            Err(Stop::Unknown)
        }
    }

    pub fn lose_all(&mut self, values: &[Value]) -> Run<()> {
        values.iter().try_for_each(|value| self.lose(value))
    }

    fn is_inert(&mut self, value: &Value, shared: &mut Vec<Value>, depth: u32) -> bool {
        let Value::Node(tag, parts) = value else { return *value != Value::Any };
        if depth > 64 || self.burn(1 + parts.len() / 8).is_err() {
            return false;
        }
        match *tag {
            Tag::Guard => return false,
            Tag::Adt(Family::Named(ty), _) if self.glue(ty) == DropGlue::Inert => return true,
            Tag::Adt(Family::Named(ty), _) if self.method(ty, "ops::Drop::drop").is_some() => {
                return false;
            }
            // We keep no counts, so any `Rc` may be the last.
            Tag::Rc if !shared.contains(value) => {
                shared.push(value.clone());
                let content = parts[0].pointer().and_then(|pointer| self.memory.read(pointer));
                return content.is_ok_and(|content| self.is_inert(&content, shared, depth + 1));
            }
            _ => {}
        }
        parts.iter().all(|part| self.is_inert(part, shared, depth + 1))
    }
}
