//! An input, as the expression that makes it.

use crate::ir::{FnId, Mutability, TyId};
use crate::witness::values::{Collection, Float, Int, Tag};

#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    pub ty: TyId,
    pub form: Form,
    pub parts: Vec<Input>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    Int(Int),
    Float(Float),
    Bytes(Holder, Vec<u8>),
    /// The parts are the items. A slice or array is a [`Collection::Array`].
    Items(Collection),
    /// A slice of `usize::MAX` units.
    Units,
    /// A key and its value.
    Pair,
    /// An iterator that yields the parts.
    Iterator,
    /// The parts are the fields.
    Variant(u32),
    Borrow(Mutability),
    /// `Box::new` or the like, of the only part.
    Wrap(Tag),
    /// The parts are the arguments.
    Call(FnId),
    /// The only part, a call, this many times over on the same `&mut` receiver.
    Repeated(usize),
    /// The content of the only part, an `Option` or `Result`.
    Unwrap,
    Closure(Closure),
}

/// What keeps a string of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holder {
    Str,
    String,
    Slice,
    Vec,
    /// A reader that has these bytes and then is at its end.
    Reader,
    /// The same, if it also has to seek or write. A writer is full once they are overwritten.
    Cursor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Closure {
    pub arity: usize,
    pub action: Action,
}

/// The result of a closure is its first part, if it has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Constant,
    /// Returns its first argument.
    Echo,
    /// Assigns the second part through its first argument, a `&mut`.
    Assign,
    /// The same for a `&Cell`.
    Set,
}

impl Input {
    pub fn leaf(ty: TyId, form: Form) -> Self {
        Input { ty, form, parts: Vec::new() }
    }

    /// This expression and all that are inside it.
    pub fn nodes(&self) -> Vec<&Input> {
        let mut nodes = vec![self];
        let mut next = 0;
        while let Some(node) = nodes.get(next) {
            nodes.extend(&node.parts);
            next += 1;
        }
        nodes
    }

    /// Whether evaluating it twice gives two values that nothing can tell apart or outlive.
    pub(super) fn is_plain(&self) -> bool {
        match &self.form {
            Form::Borrow(Mutability::Shared) => {
                matches!(self.parts[0].form, Form::Bytes(Holder::Str | Holder::Slice, _))
            }
            Form::Borrow(_) | Form::Call(_) | Form::Wrap(Tag::Rc) | Form::Closure(_) => false,
            _ => self.parts.iter().all(Input::is_plain),
        }
    }

    pub(super) fn is_stand_in(&self) -> bool {
        matches!(
            self.form,
            Form::Closure(_) | Form::Iterator | Form::Bytes(Holder::Reader | Holder::Cursor, _)
        )
    }

    /// Whether each type parameter gets one type. No two closures have the same.
    pub fn is_well_typed(&self) -> bool {
        let mut stand_ins = self.nodes();
        stand_ins.retain(|node| node.is_stand_in());
        stand_ins.iter().enumerate().all(|(index, a)| {
            let agrees = |b: &&Input| a.ty != b.ty || a == b && !matches!(a.form, Form::Closure(_));
            stand_ins[..index].iter().all(agrees)
        })
    }
}

impl Holder {
    pub(super) fn is_text(self) -> bool {
        matches!(self, Holder::Str | Holder::String)
    }
}
