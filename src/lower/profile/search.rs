//! Finds the uses of what varies, and so lets it spread: to a `use` of such a name, to an alias, a
//! field or a signature with such a type, and to a constant with such a value.

use rustc_hir::def::{DefKind, Res};
use rustc_hir::def_id::{DefId, LocalDefId};
use rustc_hir::intravisit::{self, Visitor};
use rustc_hir::{self as hir, AmbigArg, ExprKind, HirId, Node, PatKind, QPath};
use rustc_middle::ty::{self, Ty, TypeckResults};
use rustc_span::{BytePos, Span, Symbol};

use crate::lower::Lowering;
use crate::lower::compiler::{alias_item, imports};
use crate::lower::gates::Varying;

impl<'tcx> Lowering<'tcx> {
    pub(super) fn varying(&self) -> &Varying {
        self.profile.varying.get_or_init(|| {
            let mut varying = self.seeds();
            let mut size = None;
            while size.replace(varying.size()) != Some(varying.size()) {
                for item in self.tcx.hir_crate_items(()).definitions() {
                    self.spread_to(item, &mut varying);
                }
            }
            varying
        })
    }

    /// Where the item's signature or body uses something that varies.
    pub(super) fn varying_uses(&self, item: LocalDefId) -> Vec<BytePos> {
        Search::new(self, self.varying(), item, true).item()
    }

    fn spread_to(&self, item: LocalDefId, varying: &mut Varying) {
        let (tcx, def) = (self.tcx, item.to_def_id());
        let varies = match tcx.def_kind(item) {
            DefKind::Use => return self.spread_to_use(item, varying),
            DefKind::Struct | DefKind::Enum | DefKind::Union => {
                return self.spread_to_fields(item, varying);
            }
            DefKind::Mod | DefKind::Macro(_) => false,
            _ if varying.definitions.contains(&def) => return,
            _ => {
                let shows_body = self.shows_body(item);
                let owner = tcx.opt_parent(def).filter(|_| tcx.def_kind(item).is_assoc());
                owner.is_some_and(|it| varying.definitions.contains(&it))
                    || !Search::new(self, varying, item, shows_body).item().is_empty()
                    || (self.returns_hidden_type(item) && self.shapes_values(item, varying))
            }
        };
        if varies {
            varying.definitions.insert(def);
        }
    }

    /// Whether a value or type that its users see comes from its body.
    fn shows_body(&self, item: LocalDefId) -> bool {
        !self.tcx.def_kind(item).is_fn_like()
            || self.tcx.is_const_fn(item.to_def_id())
            || self.returns_hidden_type(item)
    }

    fn returns_hidden_type(&self, item: LocalDefId) -> bool {
        let tcx = self.tcx;
        tcx.def_kind(item).is_fn_like() && !tcx.asyncness(item).is_async() && {
            let mut parts = tcx.fn_sig(item).skip_binder().skip_binder().output().walk();
            let is_opaque = |alias| tcx.def_kind(alias) == DefKind::OpaqueTy;
            parts.any(|part| part.as_type().and_then(alias_item).is_some_and(is_opaque))
        }
    }

    fn spread_to_fields(&self, adt: LocalDefId, varying: &mut Varying) {
        let tcx = self.tcx;
        for variant in tcx.adt_def(adt).variants() {
            for field in &variant.fields {
                let Node::Field(written) = tcx.hir_node_by_def_id(field.did.expect_local()) else {
                    continue;
                };
                let mut search = Search::new(self, varying, adt, false);
                search.visit_field_def(written);
                if !search.found.is_empty() {
                    varying.definitions.insert(field.did);
                }
            }
            if varying.definitions.contains(&adt.to_def_id()) {
                varying.definitions.insert(variant.def_id);
            }
            // A constructor sets every field without naming it.
            let mut parts = variant.fields.iter().map(|it| it.did).chain([variant.def_id]);
            if parts.any(|it| varying.definitions.contains(&it)) {
                varying.definitions.extend(variant.ctor_def_id());
            }
        }
    }

    fn spread_to_use(&self, item: LocalDefId, varying: &mut Varying) {
        let tcx = self.tcx;
        let Node::Item(written) = tcx.hir_node_by_def_id(item) else { return };
        let scope = tcx.local_parent(item);
        let is_gated = self.regions().gated.iter().any(|it| it.contains(written.span.lo()));
        for (path, name, target) in imports(written) {
            let varies = is_gated || varying.on_path(tcx, &path, scope);
            let names = match (name, target) {
                (Some(name), _) if varies => vec![name],
                (None, Some(module)) => {
                    let children = match module.as_local() {
                        Some(local) => tcx.module_children_local(local),
                        None if varies => tcx.module_children(module),
                        None => &[],
                    };
                    let names = children.iter().map(|child| child.ident.name);
                    names.filter(|&it| varies || varying.varies_in(it, module.as_local())).collect()
                }
                _ => Vec::new(),
            };
            names.into_iter().for_each(|name| varying.add_name(name, Some(scope)));
        }
    }
}

struct Search<'a, 'tcx> {
    lowering: &'a Lowering<'tcx>,
    varying: &'a Varying,
    item: LocalDefId,
    enters_bodies: bool,
    /// Whether this is a constant in a type, such as an array's length.
    is_in_type: bool,
    types: Option<&'tcx TypeckResults<'tcx>>,
    found: Vec<BytePos>,
}

impl<'a, 'tcx> Search<'a, 'tcx> {
    fn new(
        lowering: &'a Lowering<'tcx>,
        varying: &'a Varying,
        item: LocalDefId,
        enters_bodies: bool,
    ) -> Self {
        let found = Vec::new();
        Search { lowering, varying, item, enters_bodies, is_in_type: false, types: None, found }
    }

    fn item(mut self) -> Vec<BytePos> {
        match self.lowering.tcx.hir_node_by_def_id(self.item) {
            Node::Item(item) => self.visit_item(item),
            Node::ImplItem(item) => self.visit_impl_item(item),
            Node::TraitItem(item) => self.visit_trait_item(item),
            Node::ForeignItem(item) => self.visit_foreign_item(item),
            _ => {}
        }
        self.found
    }

    fn note(&mut self, span: Span, varies: bool) {
        self.found.extend(varies.then(|| span.source_callsite().lo()));
    }

    fn definition_varies(&self, def: DefId) -> bool {
        let is_value = || !self.lowering.tcx.def_kind(def).is_fn_like();
        self.varying.definitions.contains(&def)
            || (self.is_in_type && is_value() && self.lowering.is_profile_value(def))
    }

    /// A method or associated constant, which is found by way of the type `of`.
    fn member_varies(&self, node: HirId, name: Symbol, of: Option<Ty<'tcx>>) -> bool {
        let tcx = self.lowering.tcx;
        let mut adts =
            of.into_iter().flat_map(Ty::walk).filter_map(|it| it.as_type()?.ty_adt_def());
        let found = self.types.and_then(|types| types.type_dependent_def_id(node));
        found.is_some_and(|def| self.definition_varies(def))
            || adts.any(|adt| self.varying.members.contains(&(name, tcx.item_name(adt.did()))))
    }

    /// Whether the field of this name varies, or with `None` any field.
    fn field_varies(&self, of: Ty<'tcx>, name: Option<Symbol>) -> bool {
        let fields = of.ty_adt_def().into_iter().flat_map(ty::AdtDef::all_fields);
        let mut named = fields.filter(|field| name.is_none_or(|name| name == field.name));
        named.any(|field| self.varying.definitions.contains(&field.did))
    }
}

impl<'tcx> Visitor<'tcx> for Search<'_, 'tcx> {
    fn visit_nested_body(&mut self, body: hir::BodyId) {
        let tcx = self.lowering.tcx;
        if self.enters_bodies || self.is_in_type {
            let outer = self.types.replace(tcx.typeck_body(body));
            self.visit_body(tcx.hir_body(body));
            self.types = outer;
        }
    }

    fn visit_const_arg(&mut self, constant: &'tcx hir::ConstArg<'tcx, AmbigArg>) {
        let outer = std::mem::replace(&mut self.is_in_type, true);
        intravisit::walk_const_arg(self, constant);
        self.is_in_type = outer;
    }

    fn visit_path(&mut self, path: &hir::Path<'tcx>, _: HirId) {
        let by_name = || self.varying.on_path(self.lowering.tcx, path.segments, self.item);
        let varies = match path.res {
            Res::Local(_) | Res::Def(DefKind::TyParam | DefKind::ConstParam, _) => false,
            Res::Def(_, def) | Res::SelfTyAlias { alias_to: def, .. } => {
                self.definition_varies(def) || by_name()
            }
            _ => by_name(),
        };
        self.note(path.span, varies);
        intravisit::walk_path(self, path);
    }

    fn visit_qpath(&mut self, path: &'tcx QPath<'tcx>, node: HirId, span: Span) {
        if let QPath::TypeRelative(of, member) = path {
            let of = self.types.and_then(|types| types.node_type_opt(of.hir_id));
            self.note(span, self.member_varies(node, member.ident.name, of));
        }
        intravisit::walk_qpath(self, path, node);
    }

    fn visit_expr(&mut self, expr: &'tcx hir::Expr<'tcx>) {
        let varies = self.types.is_some_and(|types| match expr.kind {
            ExprKind::MethodCall(method, receiver, ..) => {
                self.member_varies(expr.hir_id, method.ident.name, types.expr_ty_opt(receiver))
            }
            ExprKind::Field(base, field) => {
                self.field_varies(types.expr_ty_adjusted(base), Some(field.name))
            }
            ExprKind::Struct(_, fields, _) => {
                fields.iter().any(|it| self.field_varies(types.expr_ty(expr), Some(it.ident.name)))
            }
            ExprKind::Cast(value, _) => types.expr_ty(value).ty_adt_def().is_some_and(|adt| {
                adt.variants().iter().any(|it| self.varying.definitions.contains(&it.def_id))
            }),
            _ => false,
        });
        self.note(expr.span, varies);
        intravisit::walk_expr(self, expr);
    }

    fn visit_pat(&mut self, pattern: &'tcx hir::Pat<'tcx>) {
        let ty = self.types.and_then(|types| types.node_type_opt(pattern.hir_id));
        let varies = ty.is_some_and(|ty| match pattern.kind {
            PatKind::Struct(_, fields, _) => {
                fields.iter().any(|it| self.field_varies(ty, Some(it.ident.name)))
            }
            // A variant's pattern is a path to its constructor, but `Self(..)` is not.
            PatKind::TupleStruct(..) => !ty.is_enum() && self.field_varies(ty, None),
            _ => false,
        });
        self.note(pattern.span, varies);
        intravisit::walk_pat(self, pattern);
    }
}
