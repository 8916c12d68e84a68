//! What the machine remembers about the program from run to run.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Collection, Family, Float, Int, MAX_NESTINGS, Machine, Profile, Tag, Value};
use crate::ir::{AdtKind, Body, Const, DropGlue, FnId, Function, IntType, Origin, TyId, TypeKind};
use crate::witness::library::{self, Model};

pub struct Routine {
    pub definition: u32,
    pub body: Rc<Body>,
    /// For each block, the epoch in which it last ran.
    pub stamps: Vec<Cell<u32>>,
}

pub(super) struct Callee {
    pub function: Rc<Function>,
    pub model: Option<Model>,
    /// Where the last segment of the path starts.
    pub name_start: usize,
}

#[derive(Default)]
pub(super) struct Cache {
    callees: FxHashMap<FnId, Rc<Callee>>,
    routines: FxHashMap<FnId, Option<Rc<Routine>>>,
    methods: FxHashMap<(TyId, &'static str), Option<FnId>>,
    overrides: FxHashMap<(TyId, &'static str), bool>,
    scalars: FxHashMap<TyId, Option<IntType>>,
    families: FxHashMap<TyId, Option<Family>>,
    glue: FxHashMap<TyId, DropGlue>,
    /// By address, which is stable because `routines` keeps every body alive.
    constants: FxHashMap<*const Const, Value>,
}

impl Machine<'_> {
    pub(super) fn callee(&mut self, id: FnId) -> Rc<Callee> {
        let resolve = || {
            let function = self.program.function(id);
            let path = function.std.as_ref().map_or("", |std| &std.path);
            let name_start = path.rfind(':').map_or(0, |colon| colon + 1);
            let model = library::model(path[..name_start].trim_end_matches(':'));
            Rc::new(Callee { function, model, name_start })
        };
        self.cache.callees.entry(id).or_insert_with(resolve).clone()
    }

    pub fn is_std(&mut self, id: FnId) -> bool {
        self.callee(id).function.origin == Origin::Std
    }

    pub fn routine(&mut self, id: FnId) -> Option<Rc<Routine>> {
        let load = || {
            let body = self.program.body(id)?;
            let stamps = vec![Cell::new(0); body.blocks.len()];
            Some(Rc::new(Routine {
                definition: self.program.function(id).definition,
                body,
                stamps,
            }))
        };
        self.cache.routines.entry(id).or_insert_with(load).clone()
    }

    pub fn method(&mut self, ty: TyId, path: &'static str) -> Option<FnId> {
        *self.cache.methods.entry((ty, path)).or_insert_with(|| self.program.method(ty, path))
    }

    pub fn overrides(&mut self, ty: TyId, path: &'static str) -> bool {
        *self.cache.overrides.entry((ty, path)).or_insert_with(|| self.program.overrides(ty, path))
    }

    pub(super) fn glue(&mut self, ty: TyId) -> DropGlue {
        *self.cache.glue.entry(ty).or_insert_with(|| self.program.drop_glue(ty))
    }

    /// The representation of an integer type, `bool` or `char`.
    pub fn scalar(&mut self, ty: TyId) -> Option<IntType> {
        *self.cache.scalars.entry(ty).or_insert_with(|| match self.program.ty(ty).kind {
            TypeKind::Int(int) => Some(int),
            TypeKind::Bool => Some(Int::BOOL),
            TypeKind::Char => Some(Int::CHAR),
            _ => None,
        })
    }

    fn family(&mut self, id: TyId) -> Option<Family> {
        *self.cache.families.entry(id).or_insert_with(|| {
            let ty = self.program.ty(id);
            let adt = match &ty.kind {
                TypeKind::Adt(adt) => adt,
                TypeKind::Function(_) => return Some(Family::Named(id)),
                _ => return None,
            };
            Some(match adt.std.as_ref().map(|std| std.path.as_str()) {
                None if adt.kind == AdtKind::Tuple => Family::Tuple,
                Some("option::Option") => Family::Option,
                Some("result::Result") => Family::Result,
                Some("cmp::Ordering") => Family::Ordering,
                Some("ops::Range") => Family::Range,
                Some("ops::RangeInclusive") => Family::RangeInclusive,
                Some("ops::RangeFrom") => Family::RangeFrom,
                Some("ops::RangeTo") => Family::RangeTo,
                Some("ops::RangeToInclusive") => Family::RangeToInclusive,
                Some("ops::RangeFull") => Family::RangeFull,
                _ => Family::Named(id),
            })
        })
    }

    /// Builds a struct, a tuple, a closure or a variant of an enum.
    pub fn aggregate(&mut self, ty: TyId, variant: u32, fields: Vec<Value>) -> Value {
        match self.family(ty) {
            Some(family) => {
                if let Family::Named(_) = family {
                    self.note_made(ty);
                    self.nestings += u32::from(fields.iter().any(|field| field.tag().is_some()));
                    if self.nestings > MAX_NESTINGS {
                        self.fuel = 0;
                    }
                }
                Value::node(Tag::Adt(family, variant), fields)
            }
            None => self.unknown(ty),
        }
    }

    pub fn unknown(&mut self, ty: TyId) -> Value {
        self.note_made(ty);
        Value::Any
    }

    pub(super) fn constant(&mut self, constant: &Const, ty: TyId) -> Value {
        match constant {
            Const::Int(value) => self.scalar(ty).map_or(Value::Any, |t| Int::new(*value, t).into()),
            Const::Profile { in_release } => {
                self.read_profile = true;
                (*in_release == (self.profile == Profile::Release)).into()
            }
            _ => {
                self.note_made(ty);
                if let Some(value) = self.cache.constants.get(&std::ptr::from_ref(constant)) {
                    return value.clone();
                }
                // A run must go the same way whether or not it is the first to need the constant.
                let before = (self.fuel, self.nestings);
                let value = self.convert(constant, ty).unwrap_or(Value::Any);
                (self.fuel, self.nestings) = before;
                self.cache.constants.insert(constant, value.clone());
                value
            }
        }
    }

    fn convert(&mut self, constant: &Const, ty: TyId) -> Option<Value> {
        Some(match (constant, &self.program.ty(ty).kind) {
            (Const::Int(value), _) => Int::new(*value, self.scalar(ty)?).into(),
            (Const::Float(value), TypeKind::Float { bits: bits @ (32 | 64) }) => {
                Value::Float(Float::new(*value, *bits))
            }
            (Const::Ref(inner), TypeKind::Ref(_, target)) => self.convert(inner, *target)?.frozen(),
            (Const::Bytes(bytes), TypeKind::Str | TypeKind::Slice(_) | TypeKind::Array(..)) => {
                Value::bytes(Collection::Array, bytes)
            }
            (Const::Items(items), TypeKind::Slice(item) | TypeKind::Array(item, _)) => {
                let items = items.iter().map(|c| self.convert(c, *item).unwrap_or(Value::Any));
                Value::collection(Collection::Array, items.collect::<Vec<_>>())
            }
            (Const::Aggregate { variant, fields }, TypeKind::Adt(adt)) => {
                let types = adt.variants.get(*variant as usize)?.fields.iter();
                let fields = fields.iter().zip(types);
                let fields = fields.map(|(c, f)| self.convert(c, f.ty).unwrap_or(Value::Any));
                let fields = fields.collect();
                self.aggregate(ty, *variant, fields)
            }
            (_, TypeKind::Function(_)) => self.aggregate(ty, 0, Vec::new()),
            _ => return None,
        })
    }
}
