//! What the printer and the parser have to agree on.

use crate::ir::{BinaryOp, CastKind, LoopKind, Program, Projection, TyId, TypeKind};

/// An operator comes before those that it starts with.
pub const OPERATORS: [(&str, BinaryOp); 18] = [
    ("<=>", BinaryOp::Cmp),
    ("<<", BinaryOp::Shl),
    (">>", BinaryOp::Shr),
    ("<=", BinaryOp::Le),
    (">=", BinaryOp::Ge),
    ("==", BinaryOp::Eq),
    ("!=", BinaryOp::Ne),
    ("<", BinaryOp::Lt),
    (">", BinaryOp::Gt),
    ("+", BinaryOp::Add),
    ("-", BinaryOp::Sub),
    ("*", BinaryOp::Mul),
    ("/", BinaryOp::Div),
    ("%", BinaryOp::Rem),
    ("&", BinaryOp::BitAnd),
    ("|", BinaryOp::BitOr),
    ("^", BinaryOp::BitXor),
    ("offset", BinaryOp::Offset),
];

pub const CASTS: [(&str, CastKind); 4] = [
    ("numeric", CastKind::Numeric),
    ("pointer", CastKind::Pointer),
    ("unsize", CastKind::Unsize),
    ("transmute", CastKind::Transmute),
];

pub const LOOPS: [(&str, LoopKind); 3] =
    [("for", LoopKind::For), ("while", LoopKind::While), ("loop", LoopKind::Loop)];

/// Words that Rust allows as names but that start something else here.
pub const RESERVED: [&str; 11] = [
    "at",
    "drop",
    "goto",
    "hint",
    "invariant",
    "measure",
    "panic",
    "postcondition",
    "raw",
    "switch",
    "unreachable",
];

pub fn spelling<T: PartialEq>(table: &[(&'static str, T)], item: T) -> &'static str {
    table.iter().find(|entry| entry.1 == item).expect("the table is complete").0
}

/// The type of a part of a value, or `None` if it has no such part.
pub fn projected(program: &dyn Program, ty: TyId, projection: Projection) -> Option<TyId> {
    use {Projection as P, TypeKind as T};
    match (projection, &program.ty(ty).kind) {
        (P::Deref, T::Ref(_, target) | T::RawPtr(_, target) | T::Box(target)) => Some(*target),
        (P::Field { variant, index }, T::Adt(adt)) => {
            Some(adt.variants.get(variant as usize)?.fields.get(index as usize)?.ty)
        }
        (P::Index(_) | P::ConstantIndex { .. }, T::Slice(item) | T::Array(item, _)) => Some(*item),
        (P::Subslice { ty, .. } | P::Unknown(ty), _) => Some(ty),
        _ => None,
    }
}
