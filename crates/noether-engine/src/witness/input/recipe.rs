//! The ways in which a caller can come by a value of some type.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Holder;
use crate::ir::{Adt, AdtKind, Const, FnId, IntType, Mutability, Program, StdType, TyId, TypeKind};
use crate::limits::concrete::{LONGEST_ARRAY, MAX_CONSTRUCTORS};
use crate::std_items::{Std, StdFn, f};
use crate::witness::values::{Collection, Int, Tag};

pub enum Recipe {
    Int(IntType),
    Float(u8),
    Bytes(Holder),
    /// Of this item type, or of these key and value types.
    Items(Collection, Vec<TyId>),
    Array(TyId, usize),
    Iterator(TyId),
    /// With fields of these types.
    Variant(u32, Vec<TyId>),
    Borrow(Mutability, TyId),
    Wrap(Tag, TyId),
    /// A constructor, whose result may need unwrapping.
    Call(FnId),
    Closure {
        params: Vec<TyId>,
        output: TyId,
    },
}

pub struct Recipes<'p> {
    pub program: &'p dyn Program,
    known: FxHashMap<TyId, Rc<[Recipe]>>,
}

impl<'p> Recipes<'p> {
    pub fn new(program: &'p dyn Program) -> Self {
        Recipes { program, known: FxHashMap::default() }
    }

    pub fn of(&mut self, ty: TyId) -> Rc<[Recipe]> {
        let program = self.program;
        self.known.entry(ty).or_insert_with(|| recipes(program, ty).into()).clone()
    }
}

fn recipes(program: &dyn Program, ty: TyId) -> Vec<Recipe> {
    let is_byte = |item: TyId| program.ty(item).kind == TypeKind::Int(Int::U8);
    let recipe = match &program.ty(ty).kind {
        TypeKind::Bool => Recipe::Int(Int::BOOL),
        TypeKind::Char => Recipe::Int(Int::CHAR),
        TypeKind::Int(int) => Recipe::Int(*int),
        TypeKind::Float { bits: bits @ (32 | 64) } => Recipe::Float(*bits),
        TypeKind::Str => Recipe::Bytes(Holder::Str),
        TypeKind::Slice(item) if is_byte(*item) => Recipe::Bytes(Holder::Slice),
        TypeKind::Slice(item) => Recipe::Items(Collection::Array, vec![*item]),
        TypeKind::Array(item, Const::Int(len @ 0..=LONGEST_ARRAY)) => {
            Recipe::Array(*item, *len as usize)
        }
        TypeKind::Ref(_, target) if program.ty(*target).kind == TypeKind::Str => {
            return match program.ty(ty).kind {
                TypeKind::Ref(Mutability::Shared, _) => {
                    vec![Recipe::Borrow(Mutability::Shared, *target)]
                }
                _ => Vec::new(),
            };
        }
        TypeKind::Ref(mutability, target) => Recipe::Borrow(*mutability, *target),
        TypeKind::Box(content) => return wrapped(program, ty, Tag::Box, *content),
        TypeKind::Adt(adt) => return variants(program, ty, adt),
        TypeKind::Std(std @ StdType { args, .. }) => {
            match (std.id(), std.id().and_then(Collection::named)) {
                (_, Some(Collection::String)) => Recipe::Bytes(Holder::String),
                (_, Some(Collection::Vec)) if is_byte(args[0]) => Recipe::Bytes(Holder::Vec),
                (_, Some(kind)) => {
                    let (own, extra) = args.split_at(if kind.is_map() { 2 } else { 1 });
                    let is_default = |&arg: &TyId| {
                        matches!(program.ty(arg).std_id(), Some(Std::Global | Std::RandomState))
                    };
                    if !extra.iter().all(is_default) {
                        return Vec::new();
                    }
                    Recipe::Items(kind, own.to_vec())
                }
                (Some(Std::Rc | Std::Arc), _) => return wrapped(program, ty, Tag::Rc, args[0]),
                (Some(Std::Cell), _) => return wrapped(program, ty, Tag::Cell, args[0]),
                (Some(Std::RefCell), _) => return wrapped(program, ty, Tag::RefCell, args[0]),
                _ => return Vec::new(),
            }
        }
        TypeKind::Generic => return stand_in(program, ty).into_iter().collect(),
        _ => return Vec::new(),
    };
    vec![recipe]
}

fn wrapped(program: &dyn Program, ty: TyId, tag: Tag, content: TyId) -> Vec<Recipe> {
    let mut recipes = constructors(program, ty, content);
    if !matches!(program.ty(content).kind, TypeKind::Str | TypeKind::Slice(_)) {
        recipes.push(Recipe::Wrap(tag, content));
    }
    recipes
}

fn variants(program: &dyn Program, ty: TyId, adt: &Adt) -> Vec<Recipe> {
    let is_literal = adt
        .std
        .as_ref()
        .is_none_or(|std| matches!(std.id(), Some(Std::Option | Std::Result | Std::Range)));
    if adt.kind == AdtKind::Closure || !is_literal {
        return Vec::new();
    }
    let literals = adt.variants.iter().enumerate().filter_map(|(index, variant)| {
        let types = variant.fields.iter().map(|field| field.ty).collect();
        let is_open = adt.kind == AdtKind::Tuple || variant.fields.iter().all(|field| field.public);
        is_open.then_some(Recipe::Variant(index as u32, types))
    });
    let is_own = adt.std.is_none() && adt.kind != AdtKind::Tuple;
    literals.chain(if is_own { constructors(program, ty, ty) } else { Vec::new() }).collect()
}

/// The constructors of `base` that give a `wanted`.
fn constructors(program: &dyn Program, wanted: TyId, base: TyId) -> Vec<Recipe> {
    if program.ty(base).adt().is_none() {
        return Vec::new();
    }
    let gives_it = |function: &FnId| {
        let Some(result) = program.body(*function).map(|body| body.locals[0].ty) else {
            return false;
        };
        // A clone needs the very thing that it is to make.
        let is_useful = program.entry_point(*function).is_some_and(|entry| !entry.is_unsafe)
            && program.method(base, f::Clone::clone.path()) != Some(*function);
        is_useful && (result == wanted || unwrapped(program, result) == Some(wanted))
    };
    program
        .constructors(base)
        .into_iter()
        .filter(gives_it)
        .take(MAX_CONSTRUCTORS)
        .map(Recipe::Call)
        .collect()
}

fn unwrapped(program: &dyn Program, ty: TyId) -> Option<TyId> {
    let ty = program.ty(ty);
    (ty.is(Std::Option) || ty.is(Std::Result)).then(|| ty.std())??.args.first().copied()
}

/// Something of our own for a type that the caller chooses. None of them is endless.
fn stand_in(program: &dyn Program, ty: TyId) -> Option<Recipe> {
    let has = |method: StdFn| program.method(ty, method.path()).is_some();
    // A trait of the crate's own may have one of std's as a supertrait.
    let name = program.type_name(ty);
    if name.contains("dyn ") && !name.contains("dyn std::") {
        return None;
    }
    if let Some(call) = program.method(ty, f::FnOnce::call_once.path()) {
        let tuple = program.ty(*program.function(call).std.as_ref()?.args.get(1)?);
        let params = tuple.adt()?.variants[0].fields.iter().map(|field| field.ty).collect();
        return Some(Recipe::Closure {
            params,
            output: program.associated_type(ty, f::FnOnce::Output.path())?,
        });
    }
    Some(if has(f::Write::write) || has(f::Seek::seek) {
        Recipe::Bytes(Holder::Cursor)
    } else if has(f::Read::read) {
        Recipe::Bytes(Holder::Reader)
    } else {
        Recipe::Iterator(program.associated_type(ty, f::IntoIterator::Item.path())?)
    })
}

/// Whether a type parameter shows in the type, so that rustc needs a value to infer it from.
pub fn mentions_parameter(program: &dyn Program, ty: TyId, depth: u32) -> bool {
    let inner: Vec<TyId> = match &program.ty(ty).kind {
        TypeKind::Generic => return !program.type_name(ty).contains("dyn "),
        _ if depth == 0 => return false,
        TypeKind::Ref(_, inner)
        | TypeKind::Box(inner)
        | TypeKind::Slice(inner)
        | TypeKind::Array(inner, _) => vec![*inner],
        TypeKind::Std(std) | TypeKind::Adt(Adt { std: Some(std), .. }) => std.args.clone(),
        TypeKind::Adt(adt) => adt.variants.iter().flat_map(|v| &v.fields).map(|f| f.ty).collect(),
        _ => return false,
    };
    inner.into_iter().any(|inner| mentions_parameter(program, inner, depth - 1))
}
