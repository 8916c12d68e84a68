//! Reading and writing the places of a function body.

use super::{Collection, Frame, Machine, Pointer, Run, Stop, Tag, Value};
use crate::ir::{Operand, Place, Projection, TyId, TypeKind};

impl Frame<'_> {
    fn slot(self, place: &Place) -> usize {
        self.base + place.local.0 as usize
    }
}

impl Machine<'_> {
    /// `None` if the place lies within a value that is not known.
    fn try_locate(&self, frame: Frame, place: &Place) -> Run<Option<Pointer>> {
        let mut pointer = Pointer::to_stack(frame.slot(place));
        let mut value = &self.memory.stack[frame.slot(place)];
        for projection in &place.projections {
            let index = match (*projection, value) {
                (Projection::Deref, Value::Pointer(target)) => {
                    pointer = Pointer::clone(target);
                    pointer.raw = false;
                    value = self.memory.get(target)?;
                    continue;
                }
                (Projection::Deref, Value::Node(Tag::Box, _)) => 0,
                (Projection::Field { variant, index }, Value::Node(Tag::Adt(_, actual), _))
                    if variant == *actual =>
                {
                    index as usize
                }
                (Projection::Field { .. } | Projection::Index(_), Value::Any) => return Ok(None),
                (_, Value::Node(Tag::Items(_), items)) => {
                    let window = pointer.window.clone().unwrap_or(0..items.len());
                    let from_end = |offset| window.len().checked_sub(offset).ok_or(Stop::Unknown);
                    let index = match *projection {
                        Projection::Index(local) => {
                            match &self.memory.stack[frame.base + local.0 as usize] {
                                Value::Ints(_) => return Ok(None),
                                index => index.index()?,
                            }
                        }
                        Projection::ConstantIndex { offset, from_end: false } => offset as usize,
                        Projection::ConstantIndex { offset, .. } => from_end(offset as usize)?,
                        Projection::Subslice { from, to, .. } => {
                            pointer = pointer.slice(from as usize..from_end(to as usize)?);
                            continue;
                        }
                        _ => return Err(Stop::Unknown),
                    };
                    value = items.get(window).and_then(|w| w.get(index)).ok_or(Stop::Unknown)?;
                    pointer.descend(index);
                    continue;
                }
                _ => return Err(Stop::Unknown),
            };
            value = value.part(index)?;
            pointer.descend(index);
        }
        Ok(Some(pointer))
    }

    pub(super) fn locate(&self, frame: Frame, place: &Place) -> Run<Pointer> {
        self.try_locate(frame, place)?.ok_or(Stop::Unknown)
    }

    pub(super) fn load(&self, frame: Frame, place: &Place) -> Run<Value> {
        match &self.memory.stack[frame.slot(place)] {
            Value::Vacant => Err(Stop::Unknown),
            value if place.projections.is_empty() => Ok(value.clone()),
            _ => self.try_locate(frame, place)?.map_or(Ok(Value::Any), |at| self.memory.read(&at)),
        }
    }

    pub(super) fn operand(&mut self, frame: Frame, operand: &Operand) -> Run<Value> {
        match operand {
            Operand::Const(constant, ty) => Ok(self.constant(constant, *ty)),
            Operand::Copy(place) => self.load(frame, place),
            Operand::Move(place) if place.projections.is_empty() => {
                // Optimised code may read a number or a pointer again after moving it.
                match &mut self.memory.stack[frame.slot(place)] {
                    Value::Vacant => Err(Stop::Unknown),
                    owner @ (Value::Node(..) | Value::Any) => Ok(std::mem::take(owner)),
                    plain => Ok(plain.clone()),
                }
            }
            Operand::Move(place) => match self.try_locate(frame, place)? {
                Some(at) if at.window.is_none() => match self.memory.read(&at)? {
                    // Only what may have a destructor needs to be seen to be gone.
                    Value::Node(..) => self.memory.replace(&at, Value::Vacant),
                    plain => Ok(plain),
                },
                _ => self.load(frame, place).and_then(|value| self.lose(&value).map(|()| value)),
            },
        }
    }

    pub(super) fn assign(&mut self, frame: Frame, place: &Place, value: Value) -> Run<()> {
        if place.projections.is_empty() {
            self.memory.stack[frame.slot(place)] = value;
            return Ok(());
        }
        let pointer = self.locate(frame, place)?;
        self.memory.write(&pointer, value)
    }

    pub(super) fn type_of(&self, frame: Frame, place: &Place) -> Option<TyId> {
        let start = frame.routine.body.local(place.local).ty;
        place.projections.iter().try_fold(start, |ty, projection| {
            Some(match (*projection, &self.program.ty(ty).kind) {
                (Projection::Subslice { ty, .. } | Projection::Unknown(ty), _) => ty,
                (Projection::Field { variant, index }, TypeKind::Adt(adt)) => {
                    adt.variants.get(variant as usize)?.fields.get(index as usize)?.ty
                }
                (
                    _,
                    TypeKind::Ref(_, inner)
                    | TypeKind::RawPtr(_, inner)
                    | TypeKind::Box(inner)
                    | TypeKind::Slice(inner)
                    | TypeKind::Array(inner, _),
                ) => *inner,
                _ => return None,
            })
        })
    }

    /// The length of a slice or collection.
    pub fn length(&self, pointer: &Pointer) -> Run<Value> {
        match (&pointer.window, self.memory.get(pointer)?) {
            (Some(window), _) => Ok(self.size(window.len())),
            (None, Value::Node(Tag::Items(_), items)) => Ok(self.size(items.len())),
            (None, Value::Node(Tag::Pile(_), parts)) => Ok(parts[0].clone()),
            (None, Value::Any) => Ok(Value::Any),
            _ => Err(Stop::Unknown),
        }
    }

    /// Whether the pointer is to a slice or an array, and not to an owner such as a `Vec`.
    pub fn is_slice(&self, pointer: &Pointer) -> bool {
        let is_array = |value: &Value| value.tag() == Some(Tag::Items(Collection::Array));
        pointer.window.is_some() || self.memory.get(pointer).is_ok_and(is_array)
    }
}
