//! The one trait through which the engine asks about the program.

use std::rc::Rc;

use super::{Body, FnId, Span, TyId, Type};

#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    /// Shared by all instances of one definition.
    pub definition: u32,
    pub origin: Origin,
    /// Set if the code is the standard library's, or if this is an unresolved call of a method of
    /// one of its traits. Never set for an `impl` written elsewhere.
    pub std: Option<StdFunction>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The crate under analysis.
    Local,
    Dependency,
    Std,
    /// Code that the caller chooses: a method of a generic or `dyn` type, or a function pointer,
    /// which is then the first argument.
    Unresolved,
    /// `extern` functions and inline assembly.
    Foreign,
}

#[derive(Clone, Debug, PartialEq)]
pub struct StdFunction {
    /// Spelt like [`StdType::path`](super::StdType::path), from the resolved item:
    ///
    /// - a trait's method by its trait, whichever `impl` runs: `iter::Iterator::next`,
    ///   `ops::Index::index`, `io::Read::read`;
    /// - an inherent method by its type: `vec::Vec::pop`, `collections::HashSet::insert`;
    /// - a primitive's method under `int`, `float`, `bool`, `char`, `str`, `slice`, `array` or
    ///   `ptr`: `int::checked_add`, `slice::len`;
    /// - a free function by its top module: `mem::swap`, `intrinsics::ctpop`.
    pub path: String,
    /// `Self`, for a method.
    pub self_ty: Option<TyId>,
    /// The type arguments as the call gives them. For a trait's method the first is `Self`.
    pub args: Vec<TyId>,
}

/// What dropping a value of some type runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DropGlue {
    /// At most frees memory: no code outside the standard library, no write through a borrow.
    Inert,
    /// This `Drop::drop`, which takes `&mut Self`, and then only inert drops.
    Call(FnId),
    Unknown,
}

/// Who can call a function of the crate under analysis.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Callers {
    /// The bodies of this crate that call it directly, each with its own generic parameters.
    pub direct: Vec<FnId>,
    /// Whether there may be other calls: it is exported, a closure, a trait's method, `main`, or
    /// used as a value.
    pub open: bool,
}

/// The instances of a function for the implementations of a trait that are in sight.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Implementations {
    /// There is at least one.
    pub instances: Vec<Instance>,
    /// Whether they cover every call that any crate can make.
    pub are_all: bool,
    /// Whether the type can be a `dyn`, so that two of its values can differ in their implementation.
    /// In an instance they do not.
    pub may_be_mixed: bool,
}

/// A function, for one type that implements a trait.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Instance {
    pub function: FnId,
    pub ty: TyId,
    /// The header of the `impl`.
    pub header: Span,
}

impl Implementations {
    pub fn new(instances: Vec<Instance>, are_all: bool, may_be_mixed: bool) -> Self {
        Implementations { instances, are_all, may_be_mixed }
    }
}

/// A function that a test can name and call.
#[derive(Clone, Debug, PartialEq)]
pub struct EntryPoint {
    /// The path by which a test calls it, such as `search::find` or `Cursor::new`, from the
    /// crate's root.
    pub path: String,
    /// Whether another crate can call it.
    pub exported: bool,
    pub is_unsafe: bool,
}

pub trait Program {
    fn ty(&self, ty: TyId) -> Rc<Type>;

    fn function(&self, function: FnId) -> Rc<Function>;

    /// The code of a function. Of the standard library only the plain parts have any, such as the
    /// methods of `Option`.
    fn body(&self, function: FnId) -> Option<Rc<Body>>;

    /// Whether the front end notes the calls of [`Program::body`], to learn what a finding depends
    /// on. If not, the engine need not ask again for the bodies behind a summary that it has kept.
    fn watches_bodies(&self) -> bool {
        true
    }

    /// The width of `usize`.
    fn pointer_bits(&self) -> u8;

    /// Resolves a method of one of the standard library's traits, spelt as in
    /// [`StdFunction::path`], for `self_ty`. A trait's further type arguments are `Self`, except
    /// that `ops::FnMut::call_mut` and its kin take the arguments that `self_ty` accepts, as a
    /// tuple. `None` if the type does not implement the trait or the method is generic.
    fn method(&self, self_ty: TyId, path: &str) -> Option<FnId>;

    /// Whether the type's own `impl`, outside the standard library, defines this provided method.
    fn overrides(&self, self_ty: TyId, path: &str) -> bool;

    /// Whether one of the standard library's `derive` macros has written this method for the type.
    fn derives(&self, _self_ty: TyId, _path: &str) -> bool {
        false
    }

    /// Whether this is the `eq` that the standard library's `#[derive(PartialEq)]` writes.
    fn is_derived_equality(&self, _function: FnId) -> bool {
        false
    }

    /// An associated type such as `iter::Iterator::Item` or `iter::IntoIterator::IntoIter`.
    fn associated_type(&self, self_ty: TyId, path: &str) -> Option<TyId>;

    fn drop_glue(&self, ty: TyId) -> DropGlue;

    /// Whether this function of the standard library can run code from elsewhere through its trait
    /// bounds, as `map[&key]` runs the key's `Hash`, or through a `dyn` or function pointer among
    /// its declared parameters. Drops do not count: see [`Program::drop_glue`].
    fn calls_back(&self, _function: FnId) -> bool {
        true
    }

    /// The code of an `async` block or `async fn` of the crate under analysis, given the type of
    /// its future. Each `.await` in that body is still a loop round a `Yield`.
    fn coroutine(&self, _ty: TyId) -> Option<FnId> {
        None
    }

    /// How many parts the generic arguments of an instance have.
    fn instance_size(&self, _function: FnId) -> usize {
        0
    }

    /// Whether the caller picks the type of the result, as in `fn parse<T>(&self) -> Option<T>`.
    /// `Self` and the parameters of the trait or `impl` do not count.
    fn picks_result(&self, _function: FnId) -> bool {
        false
    }

    /// The types that the crate under analysis coerces to this `dyn Trait`. One of them may be a
    /// type parameter, or a `dyn` of a subtrait. Other crates may add more.
    fn made_into(&self, _ty: TyId) -> Vec<TyId> {
        Vec::new()
    }

    /// The instances of `function` in which the type that `method` is called on is chosen, if that is
    /// a parameter or a `dyn` with a trait from outside the standard library. `method` is
    /// [unresolved](Origin::Unresolved), and is called by `function` or its callees.
    fn implementations(&self, _function: FnId, _method: FnId) -> Option<Implementations> {
        None
    }

    /// Whether this [unresolved](Origin::Unresolved) method takes `&mut self`, also in a `Pin`.
    fn changes_receiver(&self, _method: FnId) -> bool {
        false
    }

    /// The callers of any instance of the function's definition.
    fn callers(&self, function: FnId) -> Callers;

    /// Whether the crate under analysis names this function of the standard library, spelt as in
    /// [`StdFunction::path`].
    fn uses(&self, path: &str) -> bool;

    /// Every body that builds this struct, or assigns or mutably borrows this field or a part of
    /// it, each with its own generic parameters. `None` if not all of them are known: the field
    /// is public or another crate's, or the crate conjures the struct from raw memory.
    fn writers(&self, ty: TyId, field: u32) -> Option<Vec<FnId>>;

    /// Every body that may name this field of a struct or enum, or build its variant. `None` if the
    /// field is public or another crate's. Unlike [`Program::writers`] it is no basis for a proof:
    /// code that makes a value from raw memory is left out.
    fn users(&self, _ty: TyId, _variant: u32, _field: u32) -> Option<Rc<[FnId]>> {
        None
    }

    /// Equal for all instances of one struct or enum.
    fn type_definition(&self, ty: TyId) -> Option<u32>;

    /// `None` for closures, constants and functions that a test cannot name.
    fn entry_point(&self, function: FnId) -> Option<EntryPoint>;

    /// The crate's safe, exported functions that return this type, bare or in an `Option`,
    /// `Result`, `Box` or `Rc`.
    fn constructors(&self, ty: TyId) -> Vec<FnId>;

    /// Instances of a generic function of this crate at simple types that meet its bounds, for
    /// trying inputs. A parameter bound by `Fn`, `Read` or the like may stay generic.
    fn sample_instances(&self, function: FnId) -> Vec<FnId>;

    /// The function's name for messages.
    fn function_name(&self, function: FnId) -> String;

    /// A name that tells the function's definition from others, and that stays when code is moved
    /// within its module.
    fn function_path(&self, function: FnId) -> String {
        self.function_name(function)
    }

    /// The type as source code would write it from the crate's root.
    fn type_name(&self, ty: TyId) -> String;

    fn source_text(&self, span: Span) -> Option<String>;
}
