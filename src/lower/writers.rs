//! Who can change a private field.

use noether_engine::ir::{FnId, Program};
use rustc_abi::FieldIdx;
use rustc_data_structures::fx::FxIndexSet;
use rustc_hir::def_id::LocalDefId;
use rustc_middle::mir::visit::{NonMutatingUseContext, PlaceContext, Visitor};
use rustc_middle::mir::{self, AggregateKind, Location, ProjectionElem};
use rustc_middle::ty::{self, AdtDef, Ty, TyCtxt};
use rustc_span::Symbol;

use super::Lowering;
use super::mentions::Mention;
use super::mir_store::with_mir;

impl<'tcx> Lowering<'tcx> {
    pub(super) fn find_writers(&self, adt: AdtDef<'tcx>, index: FieldIdx) -> Option<Vec<FnId>> {
        let tcx = self.tcx;
        let mut writers = Vec::new();
        for owner in self.possible_writers(adt, index)? {
            let writes = with_mir(tcx, owner.into(), |body| {
                let mut search = Search { tcx, body, adt, index, found: false, hidden: false };
                search.visit_body(body);
                (!search.hidden).then_some(search.found)
            });
            if writes?? {
                let writer = self.subject(owner);
                if self.is_profile_dependent(owner.into()) || self.body(writer).is_none() {
                    return None;
                }
                writers.push(writer);
            }
        }
        Some(writers)
    }

    /// The bodies whose MIR has to be searched. `None` if the field can be set from elsewhere.
    pub(super) fn possible_writers(
        &self,
        adt: AdtDef<'tcx>,
        index: FieldIdx,
    ) -> Option<Vec<LocalDefId>> {
        let tcx = self.tcx;
        let definition = adt.did().as_local().filter(|_| adt.is_struct())?;
        let field = &adt.non_enum_variant().fields[index];
        let is_public =
            field.vis.is_public() && tcx.effective_visibilities(()).is_reachable(definition);
        let names = [field.name, tcx.item_name(adt.did())];
        let is_gated = names.into_iter().any(|name| self.is_named_under_gate(name));
        if is_public || is_gated || self.is_conjured(adt) {
            return None;
        }
        Some(self.naming_field(adt, field.name))
    }

    /// The bodies that may name a struct's field, or build the struct.
    pub(super) fn naming_field(&self, adt: AdtDef<'tcx>, name: Symbol) -> Vec<LocalDefId> {
        let (tcx, mentions) = (self.tcx, self.mentions());
        let named = mentions.fields.get(&name).into_iter().flatten();
        // A closure that writes the field has it borrowed by the bodies around it.
        let with_parents = |&owner: &LocalDefId| {
            std::iter::successors(Some(owner), move |&inner| {
                tcx.is_typeck_child(inner.into()).then(|| tcx.local_parent(inner))
            })
        };
        let candidates: FxIndexSet<_> =
            named.chain(&mentions.unnamed_fields).flat_map(with_parents).collect();
        candidates.into_iter().filter(|&it| self.may_handle(it, adt)).collect()
    }

    /// Whether the body has a value of the struct. Types are far cheaper to come by than MIR.
    pub(super) fn may_handle(&self, owner: LocalDefId, adt: AdtDef<'tcx>) -> bool {
        let types = self.tcx.typeck(owner);
        let is_it = |ty: Ty<'tcx>| ty.peel_refs().ty_adt_def() == Some(adt);
        types.node_types().items().any(|(_, &ty)| is_it(ty))
            || types.adjustments().items().any(|(_, steps)| steps.iter().any(|it| is_it(it.target)))
            || types
                .pat_adjustments()
                .items()
                .any(|(_, steps)| steps.iter().any(|it| is_it(it.source)))
    }

    /// Whether a value may come about other than by a struct expression or a direct call of the
    /// constructor.
    fn is_conjured(&self, adt: AdtDef<'tcx>) -> bool {
        let tcx = self.tcx;
        let mentions = self.mentions();
        let type_of = |mention: &Mention| tcx.typeck(mention.owner).node_type(mention.expr);
        let is_constructor = |mention: &Mention| matches!(*type_of(mention).kind(), ty::FnDef(def, _) if tcx.parent(def) == adt.did());
        let makes_it = |mention: &Mention| {
            let arguments = tcx.typeck(mention.owner).node_args(mention.expr).iter();
            let mut parts = arguments.chain([type_of(mention).into()]).flat_map(|it| it.walk());
            parts.any(|it| it.as_type().and_then(Ty::ty_adt_def) == Some(adt))
        };
        // A promised layout is there so that other code can fill in the bytes.
        adt.repr().c()
            || adt.repr().transparent()
            || mentions.constructor_values.iter().any(is_constructor)
            || mentions.conjurings.iter().any(makes_it)
    }
}

struct Search<'a, 'tcx> {
    tcx: TyCtxt<'tcx>,
    body: &'a mir::Body<'tcx>,
    adt: AdtDef<'tcx>,
    index: FieldIdx,
    found: bool,
    /// Whether a struct expression became a constant, which the IR shows only as a value.
    hidden: bool,
}

impl<'tcx> Visitor<'tcx> for Search<'_, 'tcx> {
    fn visit_rvalue(&mut self, value: &mir::Rvalue<'tcx>, at: Location) {
        if let mir::Rvalue::Aggregate(kind, _) = value {
            self.found |= matches!(**kind, AggregateKind::Adt(def, ..) if def == self.adt.did());
        }
        self.super_rvalue(value, at);
    }

    fn visit_const_operand(&mut self, operand: &mir::ConstOperand<'tcx>, _: Location) {
        if let mir::Const::Unevaluated(constant, _) = operand.const_
            && let Some(promoted) = constant.promoted
        {
            let body = &self.tcx.promoted_mir(constant.def)[promoted];
            let mut inner = Search { body, found: false, ..*self };
            inner.visit_body(body);
            self.hidden |= inner.found;
        }
    }

    fn visit_place(&mut self, place: &mir::Place<'tcx>, context: PlaceContext, _: Location) {
        let may_write = match context {
            PlaceContext::MutatingUse(_) => true,
            _ => context == PlaceContext::NonMutatingUse(NonMutatingUseContext::RawBorrow),
        };
        self.found |= may_write
            && place.iter_projections().any(|(base, step)| {
                matches!(step, ProjectionElem::Field(index, _) if index == self.index)
                    && base.ty(self.body, self.tcx).ty.ty_adt_def() == Some(self.adt)
            });
    }
}
