//! An index of the names that each body uses. It is made from syntax alone, so that a question
//! about one function or field needs the types and MIR of only a few bodies.

use rustc_data_structures::fx::{FxHashMap, FxIndexSet};
use rustc_hir::def::{CtorOf, DefKind, Res};
use rustc_hir::def_id::LocalDefId;
use rustc_hir::intravisit::{self, Visitor};
use rustc_hir::{Expr, ExprKind, HirId, Pat, PatKind, QPath, TyKind};
use rustc_middle::ty::TyCtxt;
use rustc_span::Symbol;

/// The functions that make a value of any type from raw memory.
const CONJURERS: &[&str] =
    &["cast", "transmute", "transmute_copy", "zeroed", "new_zeroed", "write_bytes"];

#[derive(Default)]
pub struct Mentions {
    /// The paths and method calls that may be a function of this name.
    pub functions: FxHashMap<Symbol, Vec<Mention>>,
    /// The bodies that name a field.
    pub fields: FxHashMap<Symbol, FxIndexSet<LocalDefId>>,
    /// The bodies that build a struct, or take it apart, without naming every field.
    pub unnamed_fields: FxIndexSet<LocalDefId>,
    /// The paths that may be the constructor of a tuple struct, where it is not called.
    pub constructor_values: Vec<Mention>,
    /// The pointer casts and the calls of [`CONJURERS`].
    pub conjurings: Vec<Mention>,
}

#[derive(Clone, Copy)]
pub struct Mention {
    pub owner: LocalDefId,
    pub expr: HirId,
    pub is_call: bool,
}

impl Mentions {
    pub fn collect(tcx: TyCtxt<'_>) -> Self {
        let mut mentions = Mentions::default();
        for owner in tcx.hir_body_owners() {
            let mut indexer = Indexer { tcx, owner, callee: None, mentions: &mut mentions };
            indexer.visit_body(tcx.hir_body_owned_by(owner));
        }
        mentions
    }
}

struct Indexer<'a, 'tcx> {
    tcx: TyCtxt<'tcx>,
    owner: LocalDefId,
    /// The callee of the call that was entered last.
    callee: Option<HirId>,
    mentions: &'a mut Mentions,
}

impl Indexer<'_, '_> {
    fn function(&mut self, name: Symbol, mention: Mention) {
        self.mentions.functions.entry(name).or_default().push(mention);
        if CONJURERS.contains(&name.as_str()) {
            self.mentions.conjurings.push(mention);
        }
    }

    fn field(&mut self, name: Symbol) {
        self.mentions.fields.entry(name).or_default().insert(self.owner);
    }

    fn path(&mut self, path: &QPath<'_>, mention: Mention) {
        match path {
            QPath::TypeRelative(_, segment) => self.function(segment.ident.name, mention),
            QPath::Resolved(_, path) => match path.res {
                Res::Def(DefKind::Fn | DefKind::AssocFn, function) => {
                    self.function(self.tcx.item_name(function), mention);
                }
                Res::Def(DefKind::Ctor(CtorOf::Struct, _), _) | Res::SelfCtor(_) => {
                    self.mentions.unnamed_fields.insert(self.owner);
                    if !mention.is_call {
                        self.mentions.constructor_values.push(mention);
                    }
                }
                _ => {}
            },
        }
    }
}

impl<'tcx> Visitor<'tcx> for Indexer<'_, 'tcx> {
    fn visit_expr(&mut self, expr: &'tcx Expr<'tcx>) {
        let is_call = self.callee == Some(expr.hir_id);
        let mention = Mention { owner: self.owner, expr: expr.hir_id, is_call };
        match expr.kind {
            ExprKind::Call(callee, _) => self.callee = Some(callee.hir_id),
            ExprKind::MethodCall(method, ..) => {
                self.function(method.ident.name, Mention { is_call: true, ..mention });
            }
            ExprKind::Path(ref path) => self.path(path, mention),
            ExprKind::Field(_, name) => self.field(name.name),
            ExprKind::Struct(_, fields, rest) => {
                fields.iter().for_each(|field| self.field(field.ident.name));
                if !matches!(rest, rustc_hir::StructTailExpr::None) {
                    self.mentions.unnamed_fields.insert(self.owner);
                }
            }
            // The target may be an alias or left to inference.
            ExprKind::Cast(_, target) => {
                let is_number = matches!(target.kind, TyKind::Path(QPath::Resolved(_, path))
                    if matches!(path.res, Res::PrimTy(_)));
                if !is_number {
                    self.mentions.conjurings.push(mention);
                }
            }
            _ => {}
        }
        intravisit::walk_expr(self, expr);
    }

    fn visit_pat(&mut self, pattern: &'tcx Pat<'tcx>) {
        match pattern.kind {
            PatKind::Struct(_, fields, _) => fields.iter().for_each(|it| self.field(it.ident.name)),
            PatKind::TupleStruct(QPath::Resolved(_, path), ..)
                if !matches!(path.res, Res::Def(DefKind::Ctor(CtorOf::Variant, _), _)) =>
            {
                self.mentions.unnamed_fields.insert(self.owner);
            }
            _ => {}
        }
        intravisit::walk_pat(self, pattern);
    }
}
