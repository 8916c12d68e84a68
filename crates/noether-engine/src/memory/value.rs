//! Symbolic values and addresses.

use std::rc::Rc;

use smallvec::SmallVec;

use crate::ir::TyId;
use crate::logic::{Linear, Var};
use crate::symbols::Key;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    /// Moved out, or never written.
    Moved,
    /// An integer, `bool`, `char` or raw pointer.
    Int(Linear),
    /// Any other value of which only the name is known. A `&mut` points to [`Root::Heap`].
    Unknown(Var),
    Parts(Rc<Parts>),
    /// A `&mut` to a known place.
    Pointer(Rc<Address>),
}

/// A value that is like `base`, if there is one, except in the parts listed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Parts {
    pub base: Option<Var>,
    pub parts: Vec<(Key, Value)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Root {
    /// A variable. Those of a callee that is entered come after its caller's.
    Local(u32),
    /// The target of this unknown `&mut`.
    Heap(Var),
    /// The content of this `Cell`.
    Cell(Var),
}

#[derive(Clone, Debug)]
pub(crate) struct Address {
    pub root: Root,
    pub root_ty: TyId,
    /// Each step with the type that it leads to.
    pub path: SmallVec<[(Key, TyId); 2]>,
}

impl Value {
    pub fn int(term: impl Into<Linear>) -> Value {
        Value::Int(term.into())
    }

    pub fn unit() -> Value {
        Value::record([])
    }

    /// A struct or tuple.
    pub fn record(fields: impl IntoIterator<Item = Value>) -> Value {
        Value::of(None, fields.into_iter().enumerate().map(|(i, field)| (Key::field(0, i), field)))
    }

    pub fn of(base: Option<Var>, parts: impl IntoIterator<Item = (Key, Value)>) -> Value {
        Value::Parts(Rc::new(Parts { base, parts: parts.into_iter().collect() }))
    }

    pub fn base(&self) -> Option<Var> {
        match self {
            Value::Unknown(var) => Some(*var),
            Value::Parts(parts) => parts.base,
            _ => None,
        }
    }

    pub fn listed(&self) -> &[(Key, Value)] {
        match self {
            Value::Parts(parts) => &parts.parts,
            _ => &[],
        }
    }

    pub fn get(&self, key: &Key) -> Option<&Value> {
        self.listed().iter().find(|part| part.0 == *key).map(|part| &part.1)
    }

    /// The same value with one part replaced. The caller sees to the parts that depend on it.
    pub fn with(&self, key: Key, part: Value) -> Value {
        let others = self.listed().iter().filter(|old| old.0 != key).cloned();
        Value::of(self.base(), others.chain([(key.clone(), part)]))
    }

    /// Visits this value and every listed part, to any depth.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Value)) {
        visit(self);
        self.listed().iter().for_each(|part| part.1.walk(visit));
    }

    pub fn each_var(&self, mut visit: impl FnMut(Var)) {
        self.walk(&mut |value| match value {
            Value::Int(term) => term.vars().for_each(&mut visit),
            Value::Pointer(address) => address.root.var().into_iter().for_each(&mut visit),
            _ => value.base().into_iter().for_each(&mut visit),
        });
    }
}

impl PartialEq for Parts {
    fn eq(&self, other: &Parts) -> bool {
        self.base == other.base
            && self.parts.len() == other.parts.len()
            && self.parts.iter().all(|part| other.parts.contains(part))
    }
}

impl Root {
    pub fn var(self) -> Option<Var> {
        match self {
            Root::Local(_) => None,
            Root::Heap(var) | Root::Cell(var) => Some(var),
        }
    }
}

impl Address {
    pub fn new(root: Root, root_ty: TyId) -> Self {
        Address { root, root_ty, path: SmallVec::new() }
    }

    pub fn ty(&self) -> TyId {
        self.path.last().map_or(self.root_ty, |step| step.1)
    }

    pub fn then(&self, key: Key, ty: TyId) -> Address {
        let mut address = self.clone();
        address.path.push((key, ty));
        address
    }

    /// Whether the other place is this one or lies inside it.
    pub fn covers(&self, other: &Address) -> bool {
        self.root == other.root
            && self.path.len() <= other.path.len()
            && self.path.iter().zip(&other.path).all(|(a, b)| a.0 == b.0)
    }

    pub fn into_value(self) -> Value {
        match self.root {
            Root::Heap(var) if self.path.is_empty() => Value::Unknown(var),
            _ => Value::Pointer(Rc::new(self)),
        }
    }
}

/// One type can have several ids, so types play no part.
impl PartialEq for Address {
    fn eq(&self, other: &Address) -> bool {
        self.path.len() == other.path.len() && self.covers(other)
    }
}
