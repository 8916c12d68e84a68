//! The standard library, on the machine's values.
//!
//! A model matches on a function's name and arguments, and goes by the values it is given, not by
//! their types. It does just what the real function does or stops with [`Stop::Unknown`]; with
//! [`Stop::NoModel`] it leaves the call to the function's body, if there is one.

mod adaptors;
mod cell;
mod closure;
mod compare;
mod consumers;
mod convert;
mod fmt;
mod int;
mod io;
mod iter;
mod keyed;
mod mem;
mod scalar;
mod slice;
mod sorting;
mod streams;
mod text;
mod vec;

use super::machine::{Collection, Family, Int, Machine, Pointer, Run, Stop, Tag, Value};
use crate::ir::{StdFunction, TyId};

pub type Model = fn(&mut Machine, &Call) -> Run<Value>;

pub struct Call<'a> {
    /// The last segment of the function's path.
    pub name: &'a str,
    pub std: &'a StdFunction,
    pub args: &'a [Value],
    pub result: Option<TyId>,
}

/// The model for the functions of this type, trait or module.
pub fn model(owner: &str) -> Option<Model> {
    Some(match owner {
        "int" => int::method,
        "num::NonZero" => int::non_zero,
        "float" => scalar::float,
        "char" => scalar::char,
        "intrinsics" => int::intrinsic,
        "mem" | "hint" | "ptr" => mem::function,
        "boxed::Box" | "rc::Rc" | "sync::Arc" => mem::owner,
        "cell::Cell" | "cell::RefCell" => cell::method,
        "ops::Fn" | "ops::FnMut" | "ops::FnOnce" => closure::call,
        "ops::Deref" | "ops::DerefMut" | "convert::AsRef" | "convert::AsMut" => convert::view,
        "ops::Index" | "ops::IndexMut" | "slice" | "array" => slice::method,
        "ops::Range" | "ops::RangeInclusive" => iter::range,
        "cmp" | "cmp::PartialEq" | "cmp::PartialOrd" | "cmp::Ord" => compare::method,
        "convert::From" | "convert::Into" | "convert::TryFrom" | "convert::TryInto" => {
            convert::conversion
        }
        "clone::Clone" | "borrow::ToOwned" | "string::ToString" | "default::Default" => {
            convert::creation
        }
        "vec" | "vec::Vec" | "collections::VecDeque" => vec::method,
        "str" => text::str,
        "string::String" => text::string,
        "collections::HashMap"
        | "collections::BTreeMap"
        | "collections::HashSet"
        | "collections::BTreeSet"
        | "collections::BinaryHeap"
        | "collections::Entry" => keyed::method,
        "iter"
        | "iter::Iterator"
        | "iter::IntoIterator"
        | "iter::DoubleEndedIterator"
        | "iter::ExactSizeIterator"
        | "iter::Extend"
        | "iter::FromIterator"
        | "iter::Peekable"
        | "slice::Iter"
        | "str::Chars"
        | "str::CharIndices" => iter::method,
        "io::Read" | "io::BufRead" | "io::Write" | "io::Seek" | "io::Cursor" | "io::Error"
        | "io::Take" | "io::BufReader" => io::method,
        "io" | "fmt" | "fmt::Arguments" | "fmt::Argument" => fmt::function,
        _ if owner.starts_with("ops::") => scalar::operator,
        _ => return None,
    })
}

impl Call<'_> {
    fn type_arg(&self, index: usize) -> Run<TyId> {
        self.std.args.get(index).copied().ok_or(Stop::Unknown)
    }

    fn result(&self) -> Run<TyId> {
        self.result.ok_or(Stop::Unknown)
    }

    /// The collection whose inherent method this is.
    fn collection(&self) -> Run<Collection> {
        let owner = self.std.path.rsplit_once("::").ok_or(Stop::Unknown)?.0;
        Collection::of(owner).ok_or(Stop::NoModel)
    }
}

fn panic_unless(condition: bool) -> Run<()> {
    if condition { Ok(()) } else { Err(Stop::Panic) }
}

fn named_type(value: &Value) -> Option<TyId> {
    match value.tag()? {
        Tag::Adt(Family::Named(ty), _) => Some(ty),
        _ => None,
    }
}

fn count(value: u32) -> Value {
    Int::new(value.into(), Int::U32).into()
}

fn byte_values(items: &[Value]) -> Run<Vec<u8>> {
    items.iter().map(|item| Ok(item.int()?.get() as u8)).collect()
}

impl Machine<'_> {
    /// Follows references, `Box` and `Rc` to what they finally hold.
    fn target(&self, value: &Value) -> Run<Pointer> {
        let mut pointer = match value {
            Value::Pointer(pointer) => Pointer::clone(pointer),
            owned => Pointer::to_constant(owned.clone()),
        };
        while !pointer.raw {
            pointer = match self.memory.get(&pointer)? {
                Value::Pointer(next) => Pointer::clone(next),
                Value::Node(Tag::Box | Tag::Rc, _) => pointer.part(0),
                _ => return Ok(pointer),
            };
        }
        Err(Stop::Unknown)
    }

    fn content(&self, value: &Value) -> Run<Value> {
        match value {
            Value::Int(_) | Value::Ints(_) | Value::Float(_) => Ok(value.clone()),
            _ => self.memory.read(&self.target(value)?),
        }
    }

    /// A slice of all the items that `value` holds or points to, and their number.
    fn span(&self, value: &Value) -> Run<(Pointer, usize)> {
        let target = self.target(value)?;
        let len = self.memory.items(&target)?.len();
        Ok((target.slice(0..len), len))
    }

    fn list(&mut self, value: &Value) -> Run<Vec<Value>> {
        let items = self.memory.items(&self.target(value)?)?.to_vec();
        self.afford(items.len())?;
        Ok(items)
    }

    fn byte_list(&mut self, value: &Value) -> Run<Vec<u8>> {
        byte_values(&self.list(value)?)
    }

    fn text(&mut self, value: &Value) -> Run<String> {
        String::from_utf8(self.byte_list(value)?).map_err(|_| Stop::Unknown)
    }

    /// Runs the code of a trait's method for a type that no model knows.
    fn call_impl(&mut self, ty: TyId, path: &'static str, args: &[Value]) -> Run<Value> {
        let function = self.method(ty, path).ok_or(Stop::Unknown)?;
        self.call_body(function, args)
    }

    /// Our models use a trait's required methods only, where std may use any.
    fn refuse_overrides(&mut self, ty: TyId, paths: &[&'static str]) -> Run<()> {
        if paths.iter().any(|path| self.overrides(ty, path)) { Err(Stop::Unknown) } else { Ok(()) }
    }
}
