//! The ids by which types, bodies and functions refer to one another.

/// A type, looked up with [`Program::ty`](super::Program::ty). Lifetimes are erased.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TyId(pub u32);

/// A function with its generic arguments, which may mention the parameters of the function under
/// analysis. Looked up with [`Program::function`](super::Program::function).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FnId(pub u32);
