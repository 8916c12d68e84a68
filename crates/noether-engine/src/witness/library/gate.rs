//! Which calls a model may answer.
//!
//! `set.insert(key)` runs the key's `Hash`, and std does not say how often. A model that knows
//! nothing of that would miss what the code does. So a call that can run code from outside std
//! gets no model, unless it is listed here. The run then follows std's own MIR, or gives up.

use crate::ir::{AdtKind, FnId, Mutability, Program, StdFunction, TyId, TypeKind};
use crate::limits::concrete::MAX_TYPE_PARTS;
use crate::std_items::{Std, StdFn, f};

/// What a model does about the user's code.
enum Callbacks {
    /// It calls closures, `next`, `read` and `write` just when std says that it does. Anything
    /// else it treats as the next kind does.
    Documented,
    /// It runs whatever std might, and goes on only if nobody could tell whether std does.
    Unobservable,
    Unknown,
}

pub fn admit(program: &dyn Program, function: FnId) -> Option<StdFn> {
    let described = program.function(function);
    let std = described.std.as_ref()?;
    let id = std.id().filter(|id| id.has_concrete_model())?;
    let is_exact = !program.calls_back(function)
        || match callbacks(program, id, std) {
            Callbacks::Documented => !std.args.iter().any(|&ty| has_two_impls(program, ty)),
            // The real code needs no such proviso.
            Callbacks::Unobservable => program.body(function).is_none(),
            Callbacks::Unknown => false,
        };
    is_exact.then_some(id)
}

fn callbacks(program: &dyn Program, id: StdFn, std: &StdFunction) -> Callbacks {
    use Callbacks::*;
    let is_tree = || std.self_ty.is_some_and(|ty| program.ty(ty).is(Std::BTreeMap));
    match id.owner {
        Std::Fn | Std::FnMut | Std::FnOnce | Std::Entry => Documented,
        Std::iter | Std::Iterator | Std::DoubleEndedIterator | Std::ExactSizeIterator => Documented,
        Std::IntoIterator | Std::FromIterator | Std::Extend | Std::Peekable => Documented,
        Std::Read | Std::BufRead | Std::Write | Std::Seek | Std::BufReader => Documented,
        Std::PartialEq | Std::PartialOrd | Std::Clone | Std::ToOwned => Unobservable,
        Std::BTreeMap | Std::BTreeSet | Std::BinaryHeap | Std::slice => Unobservable,
        Std::Index if is_tree() => Unobservable,
        // The patterns. What `parse` runs is not among them.
        Std::str if id != f::str::parse => Unobservable,
        _ => match id {
            f::Vec::retain | f::VecDeque::retain | f::Cell::take | f::RefCell::take => Documented,
            f::Ord::cmp | f::VecDeque::contains | f::vec::from_elem => Unobservable,
            f::Vec::resize | f::VecDeque::resize | f::Vec::extend_from_slice => Unobservable,
            _ => Unknown,
        },
    }
}

/// Whether the type has a `&T` in it that iterates, reads or writes in a way of its own, beside
/// that of `T`. A model goes by the value that a reference leads to, and would run the wrong one.
fn has_two_impls(program: &dyn Program, ty: TyId) -> bool {
    let has = |ty, method: StdFn| program.method(ty, method.path()).is_some();
    let pairs = [
        (f::IntoIterator::into_iter, f::Iterator::next),
        (f::Read::read, f::Read::read),
        (f::Write::write, f::Write::write),
    ];
    any_part(program, ty, |part| match program.ty(part).kind {
        TypeKind::Ref(Mutability::Shared, target) if is_foreign(program, target) => {
            pairs.iter().any(|&(outer, inner)| has(target, inner) && has(part, outer))
        }
        _ => false,
    })
}

/// Whether the type is built from std's own alone, so that all its `impl`s are std's.
pub fn is_std_only(program: &dyn Program, ty: TyId) -> bool {
    !any_part(program, ty, |part| is_foreign(program, part))
}

fn is_foreign(program: &dyn Program, ty: TyId) -> bool {
    match &program.ty(ty).kind {
        TypeKind::Adt(adt) => adt.std.is_none() && adt.kind != AdtKind::Tuple,
        kind => matches!(kind, TypeKind::Generic | TypeKind::Opaque | TypeKind::Function(_)),
    }
}

/// Looks at the type and at those that std's types in it are made of.
fn any_part(program: &dyn Program, ty: TyId, is_wanted: impl Fn(TyId) -> bool) -> bool {
    let (mut pending, mut seen) = (vec![ty], 0);
    while let Some(part) = pending.pop() {
        seen += 1;
        if seen > MAX_TYPE_PARTS || is_wanted(part) {
            return true;
        }
        let part = program.ty(part);
        match &part.kind {
            TypeKind::Ref(_, inner)
            | TypeKind::Box(inner)
            | TypeKind::Slice(inner)
            | TypeKind::Array(inner, _) => pending.push(*inner),
            TypeKind::Adt(adt) if adt.kind == AdtKind::Tuple => {
                pending.extend(adt.variants[0].fields.iter().map(|field| field.ty))
            }
            _ => pending.extend(part.std().into_iter().flat_map(|std| &std.args)),
        }
    }
    false
}
