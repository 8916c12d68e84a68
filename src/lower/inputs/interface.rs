//! The crate's interface: all that can sway one function's analysis without its asking for a body.
//!
//! That is everything but the bodies of [ordinary](ordinary_body) functions.

use rustc_hir::def::DefKind;
use rustc_hir::def_id::{CrateNum, DefId, LOCAL_CRATE};
use rustc_hir::{Body, ExprKind, ItemLocalId, OwnerId, QPath};
use rustc_middle::middle::codegen_fn_attrs::CodegenFnAttrFlags;
use rustc_middle::ty::GenericArgs;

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
            let reach = tcx.effective_visibilities(()).public_at_level(owner.def_id);
            items.push((self.def(owner.to_def_id()), reach.map(|level| level as u8), digest));
        }
        let crates = tcx.crates(()).iter().map(|&it| self.dependency_digest(it));
        let flags = tcx.sess.opts.dep_tracking_hash(true);
        Digest::of((
            (tcx.sess.cfg_version, flags, tcx.stable_crate_id(LOCAL_CRATE)),
            Vec::from_iter(crates),
            items,
            self.profile_digest(ordinary),
            self.has_position_in_constant().then(|| self.positions_digest()),
        ))
    }

    /// A crate's own hash misses an edit that compiles to the same, such as one to a `cfg!`.
    fn dependency_digest(&self, dependency: CrateNum) -> Digest {
        let tcx = self.tcx;
        let files = tcx.crate_extern_paths(dependency).iter();
        let times = Vec::from_iter(files.map(|it| it.metadata().ok()?.modified().ok()));
        Digest::of((tcx.stable_crate_id(dependency), tcx.crate_hash(dependency), times))
    }

    /// The types do not show an alias, which may vary with the profile, or the bounds of an
    /// `impl Trait`. A signature that a macro has made is known by the whole call.
    fn signature_text(&self, owner: OwnerId, body: &Body<'tcx>) -> Option<String> {
        let (whole, body) = (self.tcx.source_span(owner.def_id), as_written(body.value.span));
        let is_plain = !whole.from_expansion() && !body.from_expansion() && whole.contains(body);
        let span = if is_plain { whole.until(body) } else { whole.source_callsite() };
        self.tcx.sess.source_map().span_to_snippet(span).ok()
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
            self.signature_text(owner, body),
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

    /// Whether a constant may be made from `Location::caller()`, also in a dependency's function.
    fn has_position_in_constant(&self) -> bool {
        let tcx = self.tcx;
        let is_told = |function: DefId| {
            !function.is_local() && tcx.def_kind(function).is_fn_like()
                && tcx.codegen_fn_attrs(function).flags.contains(CodegenFnAttrFlags::TRACK_CALLER)
                // The rest of std only panics with it.
                && (!self.is_std(function) || tcx.item_name(function).as_str() == "caller")
        };
        let mentions = self.mentions().functions.values().flatten();
        let mut in_constants = mentions.filter(|it| tcx.hir_body_const_context(it.owner).is_some());
        in_constants.any(|mention| self.named_function(mention).is_some_and(is_told))
    }
}
