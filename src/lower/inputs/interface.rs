//! The crate's interface: all that can sway one function's analysis without its asking for a body.
//!
//! That is everything but the bodies of [ordinary](ordinary_body) functions.

use rustc_hir::def::DefKind;
use rustc_hir::def_id::LOCAL_CRATE;
use rustc_hir::{Body, ExprKind, ItemLocalId, OwnerId, QPath};
use rustc_middle::ty::GenericArgs;
use rustc_span::Symbol;

use super::bodies::{attributes, meaning};
use super::hidden_types::ordinary_body;
use crate::lower::Lowering;
use crate::lower::compiler::{hash_without_spans, written_clauses};
use crate::lower::digests::Digest;
use crate::lower::source::as_written;

impl<'tcx> Lowering<'tcx> {
    /// Also covers the compiler, its flags, the target and the dependencies. `cfg` options and
    /// environment variables count through the code that they select or make.
    pub fn interface(&self) -> Digest {
        let tcx = self.tcx;
        let (mut items, mut ordinary) = (Vec::new(), Vec::new());
        for owner in tcx.hir_crate_items(()).owners() {
            let signature = ordinary_body(tcx, owner).and_then(|body| {
                let signature = self.signature_digest(owner, body)?;
                ordinary.push(as_written(body.value.span));
                Some(signature)
            });
            let digest = signature.unwrap_or_else(|| self.whole_digest(owner));
            items.push((self.def(owner.to_def_id()), digest));
        }
        let crates = tcx.crates(()).iter().map(|&it| (tcx.stable_crate_id(it), tcx.crate_hash(it)));
        let flags = tcx.sess.opts.dep_tracking_hash(true);
        Digest::of((
            (tcx.sess.cfg_version, flags, tcx.stable_crate_id(LOCAL_CRATE)),
            Vec::from_iter(crates),
            items,
            self.profile_digest(ordinary),
            self.has_position_in_constant().then(|| self.positions_digest()),
        ))
    }

    /// Taken from the types, since the signature's nodes are numbered after those of the body.
    /// `None` if a constant in it is more than a literal or a name.
    fn signature_digest(&self, owner: OwnerId, body: &Body<'tcx>) -> Option<Digest> {
        let (tcx, def) = (self.tcx, owner.to_def_id());
        let is_outside = |other: &&&Body<'_>| {
            let mut parents = tcx.hir_parent_id_iter(other.value.hir_id);
            other.id() != body.id() && !parents.any(|parent| parent == body.value.hir_id)
        };
        let constants = tcx.hir_owner_nodes(owner).bodies.values().filter(is_outside);
        let constants = constants.map(|constant| match &constant.value.kind {
            ExprKind::Lit(literal) => Some(hash_without_spans(tcx, &literal.node)),
            ExprKind::Path(QPath::Resolved(None, path))
                if path.segments.iter().all(|segment| segment.args.is_none()) =>
            {
                Some(hash_without_spans(tcx, &path.res))
            }
            _ => None,
        });
        let constants: Vec<_> = constants.collect::<Option<_>>()?;
        let bounds = written_clauses(tcx, def, GenericArgs::identity_for_item(tcx, def));
        let member = tcx.opt_associated_item(def).map(|it| (it, it.defaultness(tcx)));
        let types = (tcx.fn_sig(def).skip_binder(), tcx.generics_of(def), bounds);
        let declared = hash_without_spans(tcx, &(types, tcx.visibility(def), member));
        Some(Digest::of((
            declared,
            constants,
            attributes(tcx, owner, |it| it == ItemLocalId::ZERO),
        )))
    }

    fn whole_digest(&self, owner: OwnerId) -> Digest {
        let (tcx, source_map) = (self.tcx, self.tcx.sess.source_map());
        // Only the text tells `true` from `cfg!(debug_assertions)`.
        let bodies = tcx.hir_owner_nodes(owner).bodies.values();
        let texts =
            bodies.map(|it| source_map.span_to_snippet(self.in_own_text(it.value.span)?).ok());
        // HIR has neither the visibility of an item nor that of a field.
        let fields = match tcx.def_kind(owner) {
            DefKind::Struct | DefKind::Union => Some(tcx.adt_def(owner)),
            _ => None,
        };
        let fields: Vec<_> =
            fields.iter().flat_map(|it| it.all_fields()).map(|it| it.vis).collect();
        let has_visibility = !matches!(tcx.def_kind(owner), DefKind::GlobalAsm);
        let visibility = has_visibility.then(|| tcx.visibility(owner));
        let visibilities = hash_without_spans(tcx, &(visibility, fields));
        let hidden = self.with_hidden_types(owner).into_iter().skip(1);
        let hidden = Vec::from_iter(hidden.map(|it| self.own_digest(it)));
        Digest::of((meaning(tcx, owner), Vec::from_iter(texts), visibilities, hidden))
    }

    /// Whether a constant may be made from `Location::caller()`.
    fn has_position_in_constant(&self) -> bool {
        let tcx = self.tcx;
        let mut calls =
            self.mentions().functions.get(&Symbol::intern("caller")).into_iter().flatten();
        calls.any(|call| tcx.hir_body_const_context(call.owner).is_some())
    }
}
