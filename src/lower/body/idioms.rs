//! Undoes the ways in which MIR spells one operation as several.
//!
//! - `a + b` is a pair of a sum and a flag, and an assertion on the flag.
//! - After borrow checking, `*x.f` goes through a copy of `x.f`, and `*b` through the raw pointer
//!   inside the box. The engine takes a box to own its content, so it would lose such a write.
//! - `vec![a, b]` writes an array into an uninitialised box.

use rustc_data_structures::fx::{FxHashMap, FxHashSet};
use rustc_index::IndexVec;
use rustc_middle::mir::visit::{NonMutatingUseContext, PlaceContext, Visitor};
use rustc_middle::mir::{
    AssertKind, Body, Local, Location, Operand, Place, ProjectionElem, Rvalue, StatementKind,
    TerminatorKind,
};
use rustc_middle::ty::{self, Ty, TyCtxt};

use crate::lower::Lowering;
use crate::lower::compiler::{FIELDS_TO_BOX_POINTER, transmutation};

/// The function in which `vec![a, b]` ends.
const VEC_FROM_BOX: &str = "boxed::box_assume_init_into_vec_unsafe";

#[derive(Default)]
pub struct Idioms<'tcx> {
    /// Pairs of which only the result remains, with its type.
    sums: FxHashMap<Local, Ty<'tcx>>,
    /// Temporaries that are only ever dereferenced, with the pointer that they stand for.
    aliases: FxHashMap<Local, Place<'tcx>>,
    /// Boxes that become the array that is written into them, with its type.
    arrays: FxHashMap<Local, Ty<'tcx>>,
}

impl<'tcx> Idioms<'tcx> {
    pub fn find(lowering: &Lowering<'tcx>, body: &Body<'tcx>) -> Self {
        let mut uses = Uses(IndexVec::from_elem(Use::default(), &body.local_decls));
        uses.visit_body(body);
        let mut idioms = Idioms::default();
        if !body.source.def_id().is_local() {
            idioms.find_aliases(lowering, body, &uses);
        }
        let mut asserted = FxHashSet::default();
        for block in body.basic_blocks.iter() {
            match &block.terminator().kind {
                TerminatorKind::Assert { cond, msg, .. }
                    if matches!(**msg, AssertKind::Overflow(..)) =>
                {
                    let flag = cond.place().filter(|flag| flag.projection.len() == 1);
                    asserted.extend(flag.map(|flag| flag.local));
                }
                TerminatorKind::Call { func, args, .. } => {
                    if let Some((def, _)) = func.const_fn_def()
                        && lowering.is_std(def)
                        && &*lowering.std_path(def) == VEC_FROM_BOX
                    {
                        idioms.find_array(body, &uses, &args[0].node);
                    }
                }
                _ => {}
            }
        }
        for pair in asserted {
            let Use { writes: 1, others: 0, derefs: 0, second_fields: 1, value } = uses.0[pair]
            else {
                continue;
            };
            if let Some(Rvalue::BinaryOp(..)) = value.map(|at| rvalue_at(body, at)) {
                idioms.sums.insert(pair, body.local_decls[pair].ty.tuple_fields()[0]);
            }
        }
        idioms
    }

    fn find_aliases(&mut self, lowering: &Lowering<'tcx>, body: &Body<'tcx>, uses: &Uses) {
        let tcx = lowering.tcx;
        // The optimiser also makes copies of its own, which may outlive the original.
        let is_optimised = lowering.is_std(body.source.def_id());
        let value_of = |local: Local| uses.0[local].only_value().map(|at| rvalue_at(body, at));
        let candidates = (body.vars_and_temps_iter())
            .filter(|&local| uses.0[local].others + uses.0[local].second_fields == 0);
        for local in candidates {
            match value_of(local) {
                Some(Rvalue::Cast(transmutation!(), Operand::Copy(inner), _)) => {
                    // The optimiser may have put the box's pointer in a local first.
                    let step = inner.as_local().filter(|&step| uses.0[step].others == 1);
                    let inner = match step.and_then(value_of) {
                        Some(Rvalue::Use(Operand::Copy(inner), ..)) => inner,
                        _ => inner,
                    };
                    if let Some(boxed) = box_around(tcx, body, *inner) {
                        self.aliases.extend(step.into_iter().chain([local]).map(|it| (it, boxed)));
                    }
                }
                Some(Rvalue::Use(Operand::Copy(place), ..) | Rvalue::CopyForDeref(place)) => {
                    let ty = body.local_decls[local].ty;
                    if ty.is_box() || (!is_optimised && ty.is_ref() && ty.is_mutable_ptr()) {
                        self.aliases.insert(local, *place);
                    }
                }
                _ => {}
            }
        }
    }

    fn find_array(&mut self, body: &Body<'tcx>, uses: &Uses, boxed: &Operand<'tcx>) {
        let mut next = boxed.place().and_then(|place| place.as_local());
        while let Some(local) = next
            && let Some(uninit) = body.local_decls[local].ty.boxed_ty()
            && let ty::Adt(_, args) = uninit.kind()
            && self.arrays.insert(local, args.type_at(0)).is_none()
        {
            next = match uses.0[local].value.map(|at| rvalue_at(body, at)) {
                Some(Rvalue::Use(Operand::Move(source), ..)) => source.as_local(),
                _ => None,
            };
        }
    }

    pub fn new_type(&self, tcx: TyCtxt<'tcx>, local: Local) -> Option<Ty<'tcx>> {
        let unused = self.aliases.contains_key(&local).then_some(tcx.types.unit);
        self.sums.get(&local).or(self.arrays.get(&local)).copied().or(unused)
    }

    pub fn is_sum(&self, place: Place<'tcx>) -> bool {
        place.as_local().is_some_and(|local| self.sums.contains_key(&local))
    }

    pub fn is_alias(&self, place: Place<'tcx>) -> bool {
        place.as_local().is_some_and(|local| self.aliases.contains_key(&local))
    }

    pub fn is_array(&self, place: Place<'tcx>) -> bool {
        place.as_local().is_some_and(|local| self.arrays.contains_key(&local))
    }

    /// The place as the source would have it.
    pub fn rewrite(&self, tcx: TyCtxt<'tcx>, mut place: Place<'tcx>) -> Option<Place<'tcx>> {
        while let Some(original) = self.aliases.get(&place.local) {
            place = original.project_deeper(place.projection, tcx);
        }
        let skipped = match place.projection.len() {
            0 => return Some(place),
            _ if self.sums.contains_key(&place.local) => 1,
            // The array lies behind the box and some wrappers, and has no fields itself.
            _ if self.arrays.contains_key(&place.local) => {
                let is_field = |step: &_| matches!(step, ProjectionElem::Field(..));
                1 + place.projection.iter().skip(1).take_while(is_field).count()
            }
            _ => return Some(place),
        };
        Some(Place::from(place.local).project_deeper(place.projection.get(skipped..)?, tcx))
    }
}

/// The box of which `inner` is the pointer.
fn box_around<'tcx>(
    tcx: TyCtxt<'tcx>,
    body: &Body<'tcx>,
    inner: Place<'tcx>,
) -> Option<Place<'tcx>> {
    let length = inner.projection.len().checked_sub(FIELDS_TO_BOX_POINTER)?;
    let (rest, fields) = inner.projection.split_at(length);
    let are_fields = fields.iter().all(|step| matches!(step, ProjectionElem::Field(..)));
    let outer = Place::from(inner.local).project_deeper(rest, tcx);
    (are_fields && outer.ty(body, tcx).ty.is_box()).then_some(outer)
}

fn rvalue_at<'a, 'tcx>(body: &'a Body<'tcx>, at: Location) -> &'a Rvalue<'tcx> {
    match &body[at.block].statements[at.statement_index].kind {
        StatementKind::Assign(assignment) => &assignment.1,
        _ => unreachable!("only assignments are recorded"),
    }
}

#[derive(Clone, Copy, Default)]
struct Use {
    /// Assignments of the whole local.
    writes: u32,
    /// The last statement that is one.
    value: Option<Location>,
    derefs: u32,
    /// Reads of `.1`. Those of `.0` suit every idiom and are not counted.
    second_fields: u32,
    others: u32,
}

impl Use {
    fn only_value(self) -> Option<Location> {
        self.value.filter(|_| self.writes == 1)
    }
}

struct Uses(IndexVec<Local, Use>);

impl<'tcx> Visitor<'tcx> for Uses {
    fn visit_assign(&mut self, place: &Place<'tcx>, value: &Rvalue<'tcx>, at: Location) {
        if let Some(local) = place.as_local() {
            self.0[local].value = Some(at);
        }
        self.super_assign(place, value, at);
    }

    fn visit_place(&mut self, place: &Place<'tcx>, context: PlaceContext, _: Location) {
        use NonMutatingUseContext::{Copy, Move};
        let is_read = matches!(context, PlaceContext::NonMutatingUse(Copy | Move));
        let usage = &mut self.0[place.local];
        match place.projection.first() {
            _ if !context.is_use() => {}
            None if context.is_place_assignment() => usage.writes += 1,
            Some(ProjectionElem::Deref) => usage.derefs += 1,
            Some(ProjectionElem::Field(field, _)) if is_read && field.as_u32() <= 1 => {
                usage.second_fields += field.as_u32();
            }
            _ => usage.others += 1,
        }
    }
}
