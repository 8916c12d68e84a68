//! Types.

use noether_engine::ir::{self, AdtKind, Program, TyId, TypeKind};
use rustc_abi::Size;
use rustc_hir::def_id::DefId;
use rustc_middle::mir;
use rustc_middle::ty::{self, AdtDef, GenericArgsRef, Ty, TypingEnv};

use super::Lowering;
use super::compiler::{declared, function_item, normalize};
use super::keys::{Scoped, TypeKey, behind, env_of};

pub fn mutability(mutability: ty::Mutability) -> ir::Mutability {
    match mutability {
        ty::Mutability::Not => ir::Mutability::Shared,
        ty::Mutability::Mut => ir::Mutability::Mutable,
    }
}

impl<'tcx> Lowering<'tcx> {
    /// `ty` has to be normalised.
    pub(super) fn type_id(&self, ty: Ty<'tcx>, env: TypingEnv<'tcx>) -> TyId {
        let ty = Scoped { value: ty, env: env_of(ty, env) };
        TyId(self.type_ids.id(TypeKey { ty, from_inside: false }))
    }

    pub(super) fn captures_id(&self, coroutine: Ty<'tcx>, env: TypingEnv<'tcx>) -> TyId {
        let ty = Scoped { value: coroutine, env: env_of(coroutine, env) };
        TyId(self.type_ids.id(TypeKey { ty, from_inside: true }))
    }

    pub(super) fn rustc_type(&self, ty: TyId) -> Scoped<'tcx, Ty<'tcx>> {
        self.type_ids.key(ty.0).ty
    }

    /// Whether the type becomes a [`TypeKind::Adt`].
    pub(super) fn has_fields(&self, ty: Ty<'tcx>) -> bool {
        match ty.kind() {
            ty::Tuple(_) | ty::Closure(..) => true,
            ty::Adt(adt, _) => !adt.is_union() && (!self.is_std(adt.did()) || self.is_plain(*adt)),
            _ => false,
        }
    }

    /// The number behind a bit pattern of an integer, `bool` or `char`.
    pub(super) fn integer(&self, bits: u128, ty: Ty<'tcx>) -> i128 {
        match ty.kind() {
            ty::Int(int) => Size::from_bits(self.bits(int.bit_width())).sign_extend(bits),
            _ => bits as i128,
        }
    }

    fn bits(&self, width: Option<u64>) -> u8 {
        width.map_or(self.pointer_bits(), |bits| bits as u8)
    }

    pub(super) fn lower_type(&self, id: TyId) -> ir::Type {
        let TypeKey { ty: Scoped { value: ty, env }, from_inside } = self.type_ids.key(id.0);
        let ty = behind(ty, env);
        let kind = match *ty.kind() {
            ty::Coroutine(def, args) if from_inside => {
                self.captures(def, args.as_coroutine().upvar_tys(), env)
            }
            _ => self.type_kind(ty, env),
        };
        let layout = match kind {
            TypeKind::Generic => None,
            _ => self.tcx.layout_of(env.as_query_input(ty)).ok(),
        };
        ir::Type { kind, size: layout.filter(|it| it.is_sized()).map(|it| it.size.bytes()) }
    }

    fn type_kind(&self, ty: Ty<'tcx>, env: TypingEnv<'tcx>) -> TypeKind {
        let id = |ty| self.type_id(ty, env);
        let int = |signed, width| TypeKind::Int(ir::IntType { signed, bits: self.bits(width) });
        match *ty.kind() {
            ty::Bool => TypeKind::Bool,
            ty::Char => TypeKind::Char,
            ty::Int(width) => int(true, width.bit_width()),
            ty::Uint(width) => int(false, width.bit_width()),
            ty::Float(width) => TypeKind::Float { bits: width.bit_width() as u8 },
            ty::Never => TypeKind::Never,
            ty::Str => TypeKind::Str,
            ty::Slice(item) => TypeKind::Slice(id(item)),
            ty::Array(item, length) => {
                let length = mir::Const::Ty(self.tcx.types.usize, length);
                TypeKind::Array(id(item), self.constant(length, env))
            }
            ty::Ref(_, pointee, access) => TypeKind::Ref(mutability(access), id(pointee)),
            ty::RawPtr(pointee, access) => TypeKind::RawPtr(mutability(access), id(pointee)),
            ty::Adt(adt, args) if adt.is_box() => TypeKind::Box(id(args.type_at(0))),
            ty::Adt(adt, args) if self.has_fields(ty) => {
                self.adt(adt, args, env).map_or(TypeKind::Opaque, TypeKind::Adt)
            }
            ty::Adt(adt, args) => {
                self.std_type(adt.did(), args, env).map_or(TypeKind::Opaque, TypeKind::Std)
            }
            ty::Tuple(parts) => {
                let field = |(index, ty): (usize, _)| ir::Field {
                    name: index.to_string(),
                    ty: id(ty),
                    public: true,
                };
                record(AdtKind::Tuple, "", parts.iter().enumerate().map(field).collect())
            }
            ty::Closure(def, args) => self.captures(def, args.as_closure().upvar_tys(), env),
            _ if let Some((def, args)) = function_item(ty) => {
                TypeKind::Function(self.resolve(def, args, env))
            }
            ty::Param(_) | ty::Alias(..) | ty::Dynamic(..) => TypeKind::Generic,
            _ => TypeKind::Opaque,
        }
    }

    fn std_type(
        &self,
        def: DefId,
        args: GenericArgsRef<'tcx>,
        env: TypingEnv<'tcx>,
    ) -> Option<ir::StdType> {
        self.is_std(def).then(|| ir::StdType {
            path: self.std_path(def).to_string(),
            args: args.types().map(|ty| self.type_id(ty, env)).collect(),
        })
    }

    fn adt(
        &self,
        adt: AdtDef<'tcx>,
        args: GenericArgsRef<'tcx>,
        env: TypingEnv<'tcx>,
    ) -> Option<ir::Adt> {
        let tcx = self.tcx;
        let discriminants: Vec<i128> = if adt.is_enum() {
            adt.discriminants(tcx).map(|(_, it)| self.integer(it.val, it.ty)).collect()
        } else {
            vec![0]
        };
        let field = |field: &ty::FieldDef| {
            let ty = normalize(tcx, env, declared(field.ty(tcx, args)))?;
            let public = field.vis.is_public();
            Some(ir::Field {
                name: field.name.to_ident_string(),
                ty: self.type_id(ty, env),
                public,
            })
        };
        let variants = adt.variants().iter().zip(discriminants).map(|(variant, discriminant)| {
            let fields = variant.fields.iter().map(field).collect::<Option<_>>()?;
            Some(ir::Variant { name: variant.name.to_string(), discriminant, fields })
        });
        Some(ir::Adt {
            kind: if adt.is_enum() { AdtKind::Enum } else { AdtKind::Struct },
            name: tcx.item_name(adt.did()).to_string(),
            std: self.std_type(adt.did(), args, env),
            variants: variants.collect::<Option<_>>()?,
        })
    }

    fn captures(&self, def: DefId, types: &[Ty<'tcx>], env: TypingEnv<'tcx>) -> TypeKind {
        // rustc spells a capture of `self.pos` by reference `_ref__self__pos`.
        let names = self.tcx.closure_saved_names_of_captured_variables(def);
        let field = |(index, &ty): (usize, _)| ir::Field {
            name: names.raw.get(index).map_or(index.to_string(), |name| {
                name.as_str().trim_start_matches("_ref__").replace("__", ".")
            }),
            ty: self.type_id(ty, env),
            public: false,
        };
        record(AdtKind::Closure, "closure", types.iter().enumerate().map(field).collect())
    }
}

fn record(kind: AdtKind, name: &str, fields: Vec<ir::Field>) -> TypeKind {
    let variants = vec![ir::Variant { name: name.into(), discriminant: 0, fields }];
    TypeKind::Adt(ir::Adt { kind, name: name.into(), std: None, variants })
}
