//! Machine integers.

use std::cmp::Ordering;

use crate::ir::{BinaryOp, IntType, TypeKind};

/// An integer, `bool` or `char`, read like [`Const::Int`](crate::ir::Const::Int).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Int {
    // In halves, because the alignment of an `i128` would make every `Value` half as big again.
    low: u64,
    high: i64,
    pub ty: IntType,
}

const fn unsigned(bits: u8) -> IntType {
    IntType { signed: false, bits }
}

impl Int {
    pub const BOOL: IntType = unsigned(1);
    pub const U8: IntType = unsigned(8);
    pub const CHAR: IntType = unsigned(21);
    pub const U32: IntType = unsigned(32);
    pub const U64: IntType = unsigned(64);
    pub const I64: IntType = IntType { signed: true, bits: 64 };
    const U128: IntType = unsigned(128);

    /// How an integer type, `bool` or `char` is held.
    pub fn representation(kind: &TypeKind) -> Option<IntType> {
        match kind {
            TypeKind::Int(int) => Some(*int),
            TypeKind::Bool => Some(Int::BOOL),
            TypeKind::Char => Some(Int::CHAR),
            _ => None,
        }
    }

    /// Wraps `value` into the type.
    pub fn new(value: i128, ty: IntType) -> Self {
        let spare = 128 - u32::from(ty.bits);
        let value = match ty.signed {
            true => value << spare >> spare,
            false => ((value as u128) << spare >> spare) as i128,
        };
        Int { low: value as u64, high: (value >> 64) as i64, ty }
    }

    pub fn min(ty: IntType) -> Self {
        Int::new(if ty.signed { 1 << (ty.bits - 1) } else { 0 }, ty)
    }

    pub fn max(ty: IntType) -> Self {
        Int::new(!Int::min(ty).get(), ty)
    }

    pub fn get(self) -> i128 {
        i128::from(self.high) << 64 | i128::from(self.low)
    }

    /// Another integer of this type.
    pub fn with(self, value: i128) -> Self {
        Int::new(value, self.ty)
    }

    /// The two's complement, without the sign's extension.
    pub fn pattern(self) -> u128 {
        Int::new(self.get(), unsigned(self.ty.bits)).get() as u128
    }

    pub fn is_negative(self) -> bool {
        self.ty.signed && self.high < 0
    }

    /// The same number in another type, if it fits.
    pub fn convert(self, ty: IntType) -> Option<Self> {
        let converted = Int::new(self.get(), ty);
        (converted.get() == self.get() && converted.is_negative() == self.is_negative())
            .then_some(converted)
    }

    pub fn compare(self, other: Int) -> Ordering {
        match self.ty {
            Int::U128 => self.pattern().cmp(&other.pattern()),
            _ => self.get().cmp(&other.get()),
        }
    }

    /// The wrapped result and whether it wrapped. `None` for a division by zero, and for an
    /// operator that gives no integer of this type.
    pub fn apply(self, op: BinaryOp, other: Int) -> Option<(Int, bool)> {
        macro_rules! compute {
            ($a:expr, $b:expr) => {{
                let (a, b) = ($a, $b);
                let amount = other.get() as u32 % u32::from(self.ty.bits);
                let masked = i128::from(amount) != other.get();
                let (value, wrapped) = match op {
                    BinaryOp::Add => a.overflowing_add(b),
                    BinaryOp::Sub => a.overflowing_sub(b),
                    BinaryOp::Mul => a.overflowing_mul(b),
                    BinaryOp::Div if b != 0 => a.overflowing_div(b),
                    BinaryOp::Rem if b != 0 => a.overflowing_rem(b),
                    BinaryOp::BitAnd => (a & b, false),
                    BinaryOp::BitOr => (a | b, false),
                    BinaryOp::BitXor => (a ^ b, false),
                    BinaryOp::Shl => return Some((self.with((a << amount) as i128), masked)),
                    BinaryOp::Shr => (a >> amount, masked),
                    _ => return None,
                };
                (value as i128, wrapped)
            }};
        }
        let (value, wrapped) = match self.ty {
            Int::U128 => compute!(self.pattern(), other.pattern()),
            _ => compute!(self.get(), other.get()),
        };
        let result = self.with(value);
        Some((result, wrapped || result.get() != value))
    }
}

impl std::fmt::Display for Int {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.ty {
            Int::BOOL => write!(f, "{}", self.low != 0),
            Int::CHAR => write!(f, "{:?}", char::from_u32(self.low as u32).unwrap_or_default()),
            Int::U128 => write!(f, "{}", self.pattern()),
            _ => write!(f, "{}", self.get()),
        }
    }
}

/// Whether a comparison operator accepts this ordering. `None` for any other operator.
pub fn accepts(op: BinaryOp, ordering: Ordering) -> Option<bool> {
    Some(match op {
        BinaryOp::Eq => ordering.is_eq(),
        BinaryOp::Ne => ordering.is_ne(),
        BinaryOp::Lt => ordering.is_lt(),
        BinaryOp::Le => ordering.is_le(),
        BinaryOp::Gt => ordering.is_gt(),
        BinaryOp::Ge => ordering.is_ge(),
        _ => return None,
    })
}
