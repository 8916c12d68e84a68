//! Places, operands and constants.

use super::Frame;
use crate::ir::{Const, DropGlue, Mutability, Operand, Place, Projection, TyId, TypeKind};
use crate::limits;
use crate::logic::{Interval, Linear};
use crate::memory::{Address, Choices, Class, Extent, State, Value};
use crate::models;
use crate::symbols::{Key, Source, Symbol};

pub(super) enum Location {
    At(Address),
    /// A part of this place that has no address of its own, and its value.
    Within(Extent, Value),
    /// Behind a raw pointer.
    Raw,
}

impl Frame<'_, '_> {
    /// Where a place is, its type, and whether it lies behind a shared reference.
    pub(super) fn locate(&mut self, state: &State, place: &Place) -> (Location, TyId, bool) {
        let mut ty = self.local_ty(place.local);
        let mut location = Location::At(self.local(place.local));
        let mut frozen = false;
        for projection in &place.projections {
            let owner = ty;
            let (types, kind) = (self.memory.types, self.memory.types.get(owner));
            let key = match (*projection, &kind.kind) {
                (Projection::Deref, &TypeKind::Ref(Mutability::Shared, target)) => {
                    (ty, frozen) = (target, true);
                    continue;
                }
                (Projection::Deref, &TypeKind::Box(target)) => {
                    ty = target;
                    continue;
                }
                (Projection::Deref, &TypeKind::Ref(Mutability::Mutable, target)) => {
                    ty = target;
                    let pointer = self.load(state, &location, owner);
                    location = match location {
                        // The pointer may be read again under another name, so its target has none.
                        Location::Raw => Location::Raw,
                        _ => Location::At(self.memory.target(&pointer, target)),
                    };
                    continue;
                }
                (Projection::Deref, &TypeKind::RawPtr(_, target)) => {
                    (ty, location, frozen) = (target, Location::Raw, false);
                    continue;
                }
                (Projection::Field { variant, index }, TypeKind::Adt(adt)) => {
                    ty = adt.variants[variant as usize].fields[index as usize].ty;
                    Key::Field { variant, index }
                }
                (Projection::Index(_) | Projection::ConstantIndex { .. }, _) => {
                    ty = types.item(owner).expect("only a sequence is indexed");
                    Key::item(self.index(state, &location, owner, *projection))
                }
                (Projection::Subslice { from, to, ty: part }, _) => {
                    let whole = self.load(state, &location, owner);
                    let len = self.memory.len(&whole, owner) - i128::from(from) - i128::from(to);
                    let value = self.memory.slice(&whole, owner, &i128::from(from).into(), len);
                    (location, ty) = (location.within(true, value), part);
                    continue;
                }
                (Projection::Unknown(part), _) => {
                    (location, ty) = (location.within(false, self.memory.fresh(part)), part);
                    continue;
                }
                _ => panic!("{projection:?} does not fit the type"),
            };
            location = match location {
                Location::At(mut address) => {
                    address.path.push((key, ty));
                    Location::At(address)
                }
                Location::Within(extent, value) => {
                    Location::Within(extent, self.memory.part(&value, key, ty))
                }
                Location::Raw => Location::Raw,
            };
        }
        (location, ty, frozen)
    }

    fn index(
        &mut self,
        state: &State,
        sequence: &Location,
        ty: TyId,
        projection: Projection,
    ) -> Linear {
        match projection {
            Projection::ConstantIndex { offset, from_end: false } => i128::from(offset).into(),
            Projection::ConstantIndex { offset, from_end: true } => {
                let sequence = self.load(state, sequence, ty);
                self.memory.len(&sequence, ty) - i128::from(offset)
            }
            Projection::Index(local) => {
                let address = self.local(local);
                let index = self.memory.read(state, &address);
                self.memory.as_int(&index, address.ty())
            }
            _ => unreachable!("not an index"),
        }
    }

    pub(super) fn load(&mut self, state: &State, location: &Location, ty: TyId) -> Value {
        let value = match location {
            Location::At(address) => self.memory.read(state, address),
            Location::Within(_, value) => value.clone(),
            Location::Raw => Value::Moved,
        };
        if value == Value::Moved { self.memory.fresh(ty) } else { value }
    }

    pub(super) fn read_place(&mut self, state: &State, place: &Place) -> (Value, TyId) {
        let (location, ty, _) = self.locate(state, place);
        (self.load(state, &location, ty), ty)
    }

    /// Stores the value that `make` gives for the type of the place.
    pub(super) fn assign(
        &mut self,
        state: &mut State,
        place: &Place,
        make: impl FnOnce(&mut Self, &mut State, TyId) -> Value,
    ) {
        let (location, ty, frozen) = self.locate(state, place);
        let value = make(self, state, ty);
        let memory = &mut *self.memory;
        match location {
            Location::At(address) if !frozen => return memory.write(state, &address, value),
            Location::Within(extent, _) if !frozen => memory.havoc(state, &extent),
            _ => memory.clobber(state),
        }
        memory.forget(state, &value, ty);
    }

    pub(super) fn operand(&mut self, state: &mut State, operand: &Operand) -> (Value, TyId) {
        let place = match operand {
            Operand::Const(constant, ty) => return (self.constant(constant, *ty), *ty),
            Operand::Copy(place) | Operand::Move(place) => place,
        };
        let (location, ty, frozen) = self.locate(state, place);
        let value = self.load(state, &location, ty);
        match (location, operand) {
            _ if frozen => {}
            (Location::At(address), Operand::Move(_))
                if !matches!(self.memory.types.class(ty), Class::Int(_) | Class::Borrow(_))
                    && address.path.iter().all(|step| matches!(step.0, Key::Field { .. }))
                    && self.memory.types.program.drop_glue(ty) != DropGlue::Inert =>
            {
                self.memory.write(state, &address, Value::Moved);
            }
            // Optimised code copies a `Box`, or the pointer inside a std type, to write through it.
            (Location::At(address), Operand::Copy(_))
                if matches!(self.memory.types.get(ty).kind, TypeKind::Box(_)) =>
            {
                self.memory.expose(state, Extent { address, keeps_len: false });
            }
            (Location::Within(extent, _), _) if !extent.keeps_len => {
                self.memory.expose(state, extent)
            }
            _ => {}
        }
        (value, ty)
    }

    pub(super) fn constant(&mut self, constant: &Const, ty: TyId) -> Value {
        let memory = &mut *self.memory;
        let shape = memory.types.shape(ty);
        match (constant, shape.class) {
            (Const::Int(value), Class::Int(range))
                if range.lo <= *value && value.unsigned_abs() < Interval::HUGE as u128 =>
            {
                Value::int(*value)
            }
            (Const::Ref(inner), _) if shape.borrowed => {
                self.constant(inner, if matches!(**inner, Const::Ref(_)) { ty } else { shape.id })
            }
            (Const::Generic { id, name }, Class::Int(range)) => {
                Value::int(memory.generic(*id, name, Symbol::new(None, range)))
            }
            (Const::Bytes(bytes), Class::Other) => {
                let items = bytes.iter().map(|&byte| Value::int(i128::from(byte)));
                let array =
                    self.array(ty, items.take(limits::LISTED_ITEMS + 1).collect(), bytes.len());
                self.tabled(array, constant.clone())
            }
            (Const::Items(items), Class::Other) => {
                let sequence = memory.sequence(ty, items.len() as i128);
                self.tabled(sequence, constant.clone())
            }
            (Const::Aggregate { variant, fields }, Class::Record | Class::Enum) => {
                let variant = *variant as usize;
                let types: Vec<_> =
                    (0..fields.len()).filter_map(|i| memory.types.field(ty, variant, i)).collect();
                let fields: Vec<_> =
                    fields.iter().zip(types).map(|(f, ty)| self.constant(f, ty)).collect();
                self.memory.variant(ty, variant, fields)
            }
            (Const::Aggregate { fields, .. }, Class::Other) => models::constant(memory, fields, ty),
            (Const::Float(_), _) => self.float(ty),
            _ => memory.fresh(ty),
        }
    }

    /// A sequence of `len` items, which are listed if there are few.
    pub(super) fn array(&mut self, ty: TyId, items: Vec<Value>, len: usize) -> Value {
        let listed = items.into_iter().zip(0..).map(|(item, index)| (Key::item(index), item));
        let listed = listed.filter(|_| len <= limits::LISTED_ITEMS);
        Value::of(
            Some(self.memory.fresh_var(ty)),
            listed.chain([(Key::LEN, Value::int(len as i128))]),
        )
    }

    /// Notes that a new sequence is this constant.
    pub(super) fn tabled(&mut self, sequence: Value, constant: Const) -> Value {
        self.memory.tables.extend(sequence.base().map(|base| (base, Choices::of(constant))));
        sequence
    }

    /// A value that depends on floating-point arithmetic.
    pub(super) fn float(&mut self, ty: TyId) -> Value {
        let memory = &mut *self.memory;
        let var = memory.fresh_var(ty);
        memory.symbols.set_source(var, Source::Float);
        memory.named(var, ty)
    }
}

impl Location {
    fn within(self, keeps_len: bool, value: Value) -> Location {
        match self {
            Location::At(address) => Location::Within(Extent { address, keeps_len }, value),
            Location::Within(extent, _) => Location::Within(extent, value),
            Location::Raw => Location::Raw,
        }
    }
}
