//! Function bodies.

use super::{Const, FnId, Mutability, TyId};

/// A stretch of source text. Only the front end can look inside.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span(pub u32);

/// An index into [`Body::locals`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Local(pub u32);

/// An index into [`Body::blocks`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BlockId(pub u32);

/// Local 0 is the result, the next `arg_count` are the arguments, and block 0 is the entry.
#[derive(Clone, Debug, PartialEq)]
pub struct Body {
    pub arg_count: usize,
    pub locals: Vec<LocalDecl>,
    pub blocks: Vec<Block>,
    /// The loops written in the source. Other cycles, such as that of `.await`, get no verdict.
    pub loops: Vec<Loop>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct LocalDecl {
    pub ty: TyId,
    /// The source's name, unless the compiler made the variable.
    pub name: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Loop {
    /// Where each iteration starts, and the target of every back edge.
    pub head: BlockId,
    /// Where the loop's `break`s and its failed condition meet, if it has any.
    pub after: Option<BlockId>,
    pub kind: LoopKind,
    /// The loop's header: `while lo < hi`.
    pub span: Span,
    pub hints: Vec<Hint>,
    /// For messages: the condition of each `if` whose block ends in a `continue` of this loop, and
    /// that `continue`. A jump leaves no trace in the blocks.
    pub continues: Vec<(Span, Span)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoopKind {
    /// The first call from the head on is `Iterator::next`, on an iterator that nothing else names.
    For,
    While,
    Loop,
}

/// A claim by the programmer, to be proved.
#[derive(Clone, Debug, PartialEq)]
pub struct Hint {
    pub kind: HintKind,
    /// Starts blocks that the entry cannot reach. They end in [`TerminatorKind::HintValue`].
    pub entry: BlockId,
    /// The expression as written.
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum HintKind {
    /// Integers, most significant first, and the name of a catalogue order if one was given.
    Measure {
        order: Option<String>,
    },
    Invariant,
    Postcondition,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    pub statements: Vec<Statement>,
    pub terminator: Terminator,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    pub place: Place,
    pub value: Rvalue,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Terminator {
    pub kind: TerminatorKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TerminatorKind {
    Goto(BlockId),
    /// Values are read like [`Const::Int`]: `-1` is `-1`, not a bit pattern.
    Switch {
        value: Operand,
        cases: Vec<(i128, BlockId)>,
        otherwise: BlockId,
    },
    /// `args` match the callee's body one to one. `next` is `None` if the callee never returns.
    Call {
        callee: FnId,
        args: Vec<Operand>,
        result: Place,
        next: Option<BlockId>,
    },
    /// Drops what `place` still holds, which is nothing if it was moved out.
    Drop {
        place: Place,
        next: BlockId,
    },
    /// A coroutine is suspended: anything else may run before `next`.
    Yield {
        resume: Place,
        next: BlockId,
    },
    Return,
    /// A panic or abort in debug and release builds alike.
    Panic,
    Unreachable,
    HintValue(Vec<Operand>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub local: Local,
    pub projections: Vec<Projection>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Projection {
    /// Through a reference, a `Box` or a raw pointer.
    Deref,
    /// A field of an [`Adt`](super::Adt); `variant` is an index, 0 outside enums.
    Field { variant: u32, index: u32 },
    /// The bounds were checked earlier.
    Index(Local),
    /// The item at `offset`, or at `len - offset` if `from_end`.
    ConstantIndex { offset: u64, from_end: bool },
    /// The items `from..len - to`, which have type `ty`.
    Subslice { from: u64, to: u64, ty: TyId },
    /// Some part of the value, of this type: a field of a union or of a modelled type.
    Unknown(TyId),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Operand {
    Copy(Place),
    Move(Place),
    Const(Const, TyId),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Rvalue {
    Use(Operand),
    Ref(Mutability, Place),
    RawPtr(Mutability, Place),
    Unary(UnaryOp, Operand),
    Binary(BinaryOp, Operand, Operand),
    /// The pair of the wrapped result and whether it wrapped, for `Add`, `Sub` and `Mul`.
    Overflowing(BinaryOp, Operand, Operand),
    /// To the type of the place assigned.
    Cast(CastKind, Operand),
    Discriminant(Place),
    /// The length of the slice, array or `str` at the place.
    Len(Place),
    /// An [`Adt`](super::Adt) by variant index.
    Aggregate {
        variant: u32,
        fields: Vec<Operand>,
    },
    Array(Vec<Operand>),
    /// `[item; N]`, with `N` from the type.
    Repeat(Operand),
    /// Any value of the type. It may hold on to the operands, and runs no code.
    Unknown(Vec<Operand>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOp {
    Not,
    Neg,
}

/// Integer arithmetic wraps and shift amounts are masked. The checks of `Div` and `Rem` come
/// earlier, as a `Switch` to a `Panic`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    BitAnd,
    BitOr,
    BitXor,
    Shl,
    Shr,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    /// Gives a `cmp::Ordering`.
    Cmp,
    /// Moves a raw pointer by a number of items, within its allocation.
    Offset,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CastKind {
    /// `as` between integers, floats, `bool` and `char`.
    Numeric,
    /// Between raw pointers, or from one to its address and back.
    Pointer,
    /// From a pointer to an array to one to a slice, or to `dyn Trait`.
    Unsize,
    Transmute,
}

impl From<Local> for Place {
    fn from(local: Local) -> Self {
        Place { local, projections: Vec::new() }
    }
}

impl Operand {
    pub fn place(&self) -> Option<&Place> {
        match self {
            Operand::Copy(place) | Operand::Move(place) => Some(place),
            Operand::Const(..) => None,
        }
    }
}

impl Body {
    pub fn block(&self, id: BlockId) -> &Block {
        &self.blocks[id.0 as usize]
    }

    pub fn local(&self, local: Local) -> &LocalDecl {
        &self.locals[local.0 as usize]
    }

    pub fn args(&self) -> impl Iterator<Item = Local> + use<> {
        (1..=self.arg_count as u32).map(Local)
    }
}

impl TerminatorKind {
    pub fn successors(&self) -> Vec<BlockId> {
        match self {
            Self::Goto(next) | Self::Drop { next, .. } | Self::Yield { next, .. } => vec![*next],
            Self::Switch { cases, otherwise, .. } => {
                cases.iter().map(|case| case.1).chain([*otherwise]).collect()
            }
            Self::Call { next, .. } => next.iter().copied().collect(),
            Self::Return | Self::Panic | Self::Unreachable | Self::HintValue(_) => Vec::new(),
        }
    }
}
