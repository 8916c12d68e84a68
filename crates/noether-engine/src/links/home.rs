//! The fields in which links are kept.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use crate::ir::{AdtKind, Body, FnId, Local, Place, Projection, TyId, TypeKind};
use crate::memory::Types;
use crate::std_items::Std;

/// Where the links that a loop follows are kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Home {
    Field(Field),
    /// The collection that this variable is or borrows.
    Variable(FnId, Local),
}

/// One field of all the values of a struct or enum, whatever their type arguments.
#[derive(Clone, Copy, Debug, Eq)]
pub(crate) struct Field {
    pub owner: TyId,
    pub(super) definition: u32,
    pub variant: u32,
    pub index: u32,
}

impl PartialEq for Field {
    fn eq(&self, other: &Field) -> bool {
        (self.definition, self.variant, self.index)
            == (other.definition, other.variant, other.index)
    }
}

impl Hash for Field {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.definition, self.variant, self.index).hash(hasher)
    }
}

impl Field {
    /// `None` for a part of a mere wrapper, such as an `Option`, a tuple or a newtype of an index.
    pub(super) fn of(types: &Types, owner: TyId, variant: u32, index: u32) -> Option<Field> {
        is_node(types, owner).then_some(())?;
        Some(Field { owner, definition: types.program.type_definition(owner)?, variant, index })
    }

    pub(super) fn ty(self, types: &Types) -> Option<TyId> {
        types.field(self.owner, self.variant as usize, self.index as usize)
    }

    /// The bodies that may touch the field, if only this crate can.
    pub(super) fn users(self, types: &Types) -> Option<Rc<[FnId]>> {
        types.program.users(self.owner, self.variant, self.index)
    }
}

/// Whether the type is a struct or enum from outside the standard library, and more than a newtype.
pub(super) fn is_node(types: &Types, ty: TyId) -> bool {
    let is_declared = |kind| matches!(kind, AdtKind::Struct | AdtKind::Enum);
    types.get(ty).adt().is_some_and(|adt| adt.std.is_none() && is_declared(adt.kind))
        && !is_handle(types, ty)
}

/// The private field that holds the index in a key of this type, if no other crate can come by one.
pub(super) fn sealed_key(types: &Types, ty: TyId, key_field: Option<Field>) -> Option<Field> {
    let own = types.get(ty);
    if own.is(Std::Option) {
        return sealed_key(types, types.field(ty, 1, 0)?, key_field);
    }
    let (adt, definition) = (own.adt()?, types.program.type_definition(ty)?);
    let only = (adt.kind == AdtKind::Struct && adt.variants[0].fields.len() == 1)
        .then_some(Field { owner: ty, definition, variant: 0, index: 0 });
    let field = key_field.filter(|it| it.definition == definition).or(only)?;
    (field.users(types).is_some() && types.program.constructors(ty).is_empty()).then_some(())?;
    sealed_key(types, field.ty(types)?, None).or(Some(field))
}

/// Whether all that a value leads to, up to the next nodes, is its own and cannot change while it is shared.
pub(super) fn is_owning(types: &Types, ty: TyId) -> bool {
    let own = types.get(ty);
    match &own.kind {
        _ if is_node(types, ty) || types.is_scalar(ty) => true,
        &(TypeKind::Box(part) | TypeKind::Slice(part) | TypeKind::Array(part, _)) => {
            is_owning(types, part)
        }
        TypeKind::Adt(_) => types.fields(ty).into_iter().all(|field| is_owning(types, field.2)),
        TypeKind::Std(std) => {
            let is_container =
                std.id().is_some_and(|id| id.is_counted() || id.has_items() || id.is_map());
            let is_inline = std.module() == Some(Std::mem);
            let content = std.args.get(usize::from(std.id().is_some_and(Std::is_map)));
            (is_container || is_inline) && content.is_some_and(|&it| is_owning(types, it))
        }
        _ => false,
    }
}

/// Whether the type is a number, a pointer or the caller's choice, perhaps in newtypes.
fn is_handle(types: &Types, ty: TyId) -> bool {
    let own = types.get(ty);
    match &own.kind {
        TypeKind::Int(_) | TypeKind::Generic | TypeKind::Ref(..) => true,
        TypeKind::Adt(adt) if adt.kind == AdtKind::Struct => {
            let fields = adt.variants[0].fields.iter().map(|field| field.ty);
            let sized: Vec<_> = fields.filter(|&field| types.get(field).size != Some(0)).collect();
            matches!(sized[..], [field] if is_handle(types, field))
        }
        _ => is_pointer(types, ty) || own.is(Std::NonZero) || own.is(Std::UnsafeCell),
    }
}

/// Whether the type is a reference, or a pointer or guard of the standard library.
pub(super) fn is_pointer(types: &Types, ty: TyId) -> bool {
    use Std::*;
    let ty = types.get(ty);
    matches!(ty.kind, TypeKind::Ref(..) | TypeKind::RawPtr(..) | TypeKind::Box(_))
        || matches!(ty.std_id(), Some(NonNull | Rc | Arc | RcWeak | SyncWeak | Ref | RefMut))
        || matches!(ty.std_id(), Some(MutexGuard | RwLockReadGuard | RwLockWriteGuard))
}

/// What a reference, a `Box` or a raw pointer points to.
pub(super) fn pointee(types: &Types, ty: TyId) -> Option<TyId> {
    match types.get(ty).kind {
        TypeKind::Ref(_, target) | TypeKind::RawPtr(_, target) | TypeKind::Box(target) => {
            Some(target)
        }
        _ => None,
    }
}

pub(super) fn is_collection(types: &Types, ty: TyId) -> bool {
    let ty = types.referent(ty).id;
    types.item(ty).is_some() || types.is_keyed(ty)
}

/// The type of a part of a value of type `ty`.
pub(super) fn projected(types: &Types, ty: TyId, projection: Projection) -> Option<TyId> {
    match projection {
        Projection::Deref => pointee(types, ty),
        Projection::Field { variant, index } => types.field(ty, variant as usize, index as usize),
        Projection::Index(_) | Projection::ConstantIndex { .. } => types.item(ty),
        Projection::Subslice { ty, .. } | Projection::Unknown(ty) => Some(ty),
    }
}

pub(super) fn type_of(types: &Types, body: &Body, place: &Place) -> Option<TyId> {
    let whole = body.local(place.local).ty;
    place.projections.iter().try_fold(whole, |ty, &projection| projected(types, ty, projection))
}
