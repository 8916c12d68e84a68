//! What the standard library does, in terms of lengths, variants and other numbers.
//!
//! ```text
//! "pop" => {
//!     call.when(len.ge(1), |call| { call.resize(&len - 1); call.some_item() });
//!     call.when(len.le(0), Call::none)
//! }
//! ```
//!
//! A model lists the outcomes of a call. It must cover every way in which the call can return,
//! whatever code the caller's types bring along; a case that is left out is taken to panic. A model
//! that gives `None` declines, and the call is then followed through its body or is unknown.
//!
//! Two things are done for every model. The arguments after the first are handed over to unknown
//! code, and such code is taken to run if a type that is not the standard library's is involved.

mod call;
mod cell;
mod collections;
mod cursor;
mod fmt;
mod int;
mod io;
mod iter;
mod mem;
mod ops;
mod outside;
mod path;
mod predicate;
mod ptr;
mod slice;
mod source;
mod str;
mod vec;
mod weights;

use call::Call;
pub(crate) use iter::{Course, Courses, Usage, waits};
pub(crate) use weights::{NO_WEIGHT, has_weights, mark_as_inputs};

use crate::interpret::{Machine, Outcomes, Run};
use crate::ir::{FnId, Local, Origin, Span, TyId, TypeKind};
use crate::memory::{State, Types, Value};
use crate::symbols::Quantity;

/// `None` if the model declines.
type Modelled = Option<()>;

/// The outcomes of a call, if it has a model. `result` is the type returned and, if the result goes
/// straight to a variable, that variable.
pub(crate) fn apply(
    run: &mut Run,
    state: &State,
    callee: FnId,
    args: &[(Value, TyId)],
    result: (TyId, Option<Local>),
    span: Span,
) -> Option<Outcomes> {
    let function = run.machine.function(callee);
    let Some(std) = &function.std else {
        return (function.origin == Origin::Unresolved)
            .then(|| source::method(run, state, callee, args, result.0, span))?;
    };
    // Under a bound such as `Vec<u8>: Extend<T>`, the `impl` may be the caller's.
    let is_chosen =
        |ty| matches!(run.machine.memory.types.get(ty).kind, TypeKind::Generic | TypeKind::Opaque);
    if function.origin == Origin::Unresolved && !std.self_ty.is_none_or(is_chosen) {
        return None;
    }
    let (owner, name) = std.path.rsplit_once("::")?;
    let (model, may_run_code): (fn(&mut Call, &str) -> Modelled, _) = match owner {
        "int" | "num::NonZero" => (int::method, false),
        "char" => (int::char_method, false),
        "intrinsics" => (int::intrinsic, false),
        "mem" => (mem::function, false),
        "ptr" | "ptr::NonNull" => (ptr::method, false),
        "cell::Cell" | "cell::RefCell" => (cell::method, false),
        "slice" | "array" => (slice::method, true),
        "str" => (str::method, true),
        "string::String" => (str::string_method, true),
        "vec" | "vec::Vec" | "collections::VecDeque" | "collections::BinaryHeap" => {
            (vec::method, true)
        }
        "collections::HashSet"
        | "collections::BTreeSet"
        | "collections::HashMap"
        | "collections::BTreeMap" => (collections::method, true),
        "path::Path" | "path::PathBuf" => (path::method, true),
        "iter::Extend" => (vec::extend, true),
        "iter::Iterator"
        | "iter::DoubleEndedIterator"
        | "iter::ExactSizeIterator"
        | "iter::IntoIterator"
        | "iter::Peekable"
        | "slice::Iter"
        | "str::Chars"
        | "str::CharIndices"
        | "ops::RangeInclusive" => (iter::method, true),
        "io::Read" | "io::BufRead" | "io::Write" | "io::Error" | "io::Stdin" | "io::Take" => {
            (io::method, true)
        }
        "ops::Index" | "ops::IndexMut" | "ops::Deref" | "ops::DerefMut" | "clone::Clone"
        | "cmp" | "cmp::Ord" | "cmp::PartialEq" | "convert::AsRef" | "convert::AsMut"
        | "convert::From" | "borrow::ToOwned" | "string::ToString" | "default::Default"
        | "boxed::Box" | "rc::Rc" | "sync::Arc" | "hint" => (ops::method, false),
        "fmt" | "fmt::Arguments" | "fmt::Argument" => (fmt::function, false),
        "io::Cursor" => (cursor::method, false),
        "io::Seek" => (io::seek, true),
        "io::BufReader" if name == "seek_relative" => (io::seek, true),
        "str::Utf8Error" => (str::error_method, false),
        _ => (outside::function, true),
    };
    let mut call = Call::new(run, state, (callee, std), args, result, span);
    model(&mut call, name)?;
    Some(call.finish(may_run_code))
}

/// Whether a function without a model is at least known to leave cells and raw memory alone.
pub(crate) fn runs_no_code(machine: &mut Machine, callee: FnId) -> bool {
    let function = machine.function(callee);
    let Some((std, (owner, name))) =
        function.std.as_ref().and_then(|std| Some((std, std.path.rsplit_once("::")?)))
    else {
        return false;
    };
    match owner {
        "cell::RefCell" => matches!(name, "borrow" | "try_borrow"),
        "int" | "float" | "char" | "str" | "string::String" | "num::NonZero" | "cmp::PartialEq"
        | "cmp::PartialOrd" | "string::ToString" | "convert::From" | "convert::Into"
        | "borrow::ToOwned" | "clone::Clone" | "ops::Add" | "ops::AddAssign" => {
            !name.contains("raw")
                && std.args.iter().chain(&std.self_ty).all(|&ty| machine.memory.types.is_plain(ty))
        }
        _ => false,
    }
}

/// The numbers that the models keep for a type that has no fields, and the type of what it wraps.
pub(crate) fn quantities(types: &Types, ty: TyId, weights: bool) -> (Vec<Quantity>, Option<TyId>) {
    use Quantity::*;
    let shape = types.shape(ty);
    let path = shape.ty.std().map_or("", |std| &std.path);
    if let Some(inner) = iter::wrapped(types, ty).or_else(|| ops::guarded(types, ty)) {
        return (if path == "iter::Enumerate" { vec![Count] } else { Vec::new() }, Some(inner));
    }
    let mut quantities = match (&shape.ty.kind, path) {
        (TypeKind::Array(..), _) => Vec::new(),
        (TypeKind::Slice(_) | TypeKind::Str, _) => vec![Len],
        (TypeKind::Generic, _) | (_, "iter::Peekable") => vec![Len, Ready],
        (_, "str::CharIndices") => vec![Len, Count],
        (_, "ops::RangeInclusive") => vec![Start, End],
        (_, "io::Error") => vec![Interrupted],
        (_, "ptr::NonNull") => vec![Offset],
        (_, "cell::Cell" | "cell::RefCell" | "cell::UnsafeCell") => Vec::new(),
        (_, "io::Cursor") => vec![Len, Ready, Start],
        _ if path.starts_with("io::") => vec![Len, Ready],
        _ if types.is_keyed(ty) => vec![Len, Room],
        (TypeKind::Std(_), _) => vec![Len],
        _ => Vec::new(),
    };
    if let Some(item) = types.item(ty) {
        quantities.extend(types.is_markable(item).then_some(Marks));
        quantities.extend(types.holds_tree(item).then_some(Depth));
        if weights {
            quantities.push(Foreign);
            quantities.extend(types.totals(ty));
            quantities.extend(
                [Taken, Put, Lightest, Heaviest].into_iter().filter(|_| has_weights(types, ty)),
            );
        }
    }
    (quantities, cursor::data(types, ty))
}
