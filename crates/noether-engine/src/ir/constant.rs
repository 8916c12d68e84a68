//! Values that are known before the program runs.

use std::rc::Rc;

#[derive(Clone, Debug, PartialEq)]
pub enum Const {
    /// An integer, `bool` or `char`. A `u128` above `i128::MAX` is stored as its bit pattern.
    Int(i128),
    Float(f64),
    /// The content of a `str`, or of an array or slice of `u8`.
    Bytes(Rc<[u8]>),
    /// The content of any other array or slice.
    Items(Rc<[Const]>),
    /// An [`Adt`](super::Adt) by variant index, or a function item (no fields).
    Aggregate {
        variant: u32,
        fields: Rc<[Const]>,
    },
    /// A shared reference to data that never changes.
    Ref(Rc<Const>),
    /// A constant that depends on a generic parameter, such as `N` or `T::BITS`. Equal ids mean
    /// equal values throughout the program; the name is for messages.
    Generic {
        id: u32,
        name: Rc<str>,
    },
    /// `cfg!(debug_assertions)` and its like: a `bool` that depends on the build profile.
    Profile {
        in_release: bool,
    },
    /// Any value of the type, perhaps another each time.
    Unknown,
}
