//! Types, as far as they say what a value holds and who else can reach it.

use super::{Const, FnId, TyId};

#[derive(Clone, Debug, PartialEq)]
pub struct Type {
    pub kind: TypeKind,
    /// The size in bytes, where the layout does not depend on a generic parameter.
    pub size: Option<u64>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeKind {
    Bool,
    Char,
    Int(IntType),
    Float {
        bits: u8,
    },
    Never,
    Str,
    Slice(TyId),
    /// The length is a [`Const::Int`] or a [`Const::Generic`].
    Array(TyId, Const),
    Ref(Mutability, TyId),
    RawPtr(Mutability, TyId),
    /// A `Box`, which [`Projection::Deref`](super::Projection::Deref) opens.
    Box(TyId),
    /// A type whose fields the engine follows.
    Adt(Adt),
    /// A type of the standard library that is known only through models.
    Std(StdType),
    /// A function item: no data, one callee.
    Function(FnId),
    /// A type that the caller chooses: a parameter, a projection from one, or `dyn Trait`.
    Generic,
    /// A union, function pointer, coroutine or foreign type.
    Opaque,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mutability {
    Shared,
    Mutable,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct IntType {
    pub signed: bool,
    pub bits: u8,
}

/// A struct, enum, tuple or closure environment.
#[derive(Clone, Debug, PartialEq)]
pub struct Adt {
    pub kind: AdtKind,
    /// The bare name, such as `Cursor`. For messages only.
    pub name: String,
    /// Set for the standard library's plain types, such as `option::Option` and `ops::Range`.
    pub std: Option<StdType>,
    /// Exactly one, unless this is an enum.
    pub variants: Vec<Variant>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AdtKind {
    Struct,
    Enum,
    Tuple,
    Closure,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Variant {
    pub name: String,
    /// What [`Rvalue::Discriminant`](super::Rvalue::Discriminant) gives for this variant.
    pub discriminant: i128,
    pub fields: Vec<Field>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    /// The source's name: `pos`, `0`, or the captured variable.
    pub name: String,
    pub ty: TyId,
    /// Whether code outside the defining crate can set the field.
    pub public: bool,
}

/// A type defined in `core`, `alloc` or `std`.
#[derive(Clone, Debug, PartialEq)]
pub struct StdType {
    /// The top module and the name, taken from the definition: `vec::Vec`, `slice::Iter`,
    /// `iter::Map`, `io::Take`, `collections::HashMap`, `sync::Receiver`.
    pub path: String,
    /// The type arguments, without lifetimes and constants.
    pub args: Vec<TyId>,
}

impl Type {
    /// The type's identity in the standard library, whether or not its fields are followed.
    pub fn std(&self) -> Option<&StdType> {
        match &self.kind {
            TypeKind::Std(std) => Some(std),
            TypeKind::Adt(adt) => adt.std.as_ref(),
            _ => None,
        }
    }

    pub fn is_std(&self, path: &str) -> bool {
        self.std().is_some_and(|std| std.path == path)
    }

    pub fn adt(&self) -> Option<&Adt> {
        match &self.kind {
            TypeKind::Adt(adt) => Some(adt),
            _ => None,
        }
    }
}
