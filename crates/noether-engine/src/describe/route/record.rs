//! Makes a [`Route`] from the blocks of a way, or of the whole loop.

use rustc_hash::FxHashMap;

use super::{Effect, EffectId, Field, Kind, Route, Spot, lending};
use crate::describe::scene::{Scene, Way};
use crate::flow::{Code, CycleId, Flow};
use crate::interpret::Action;
use crate::ir::*;
use crate::memory::Types;
use crate::std_items::{Std, f};

struct Recorder<'a, 'p> {
    flow: &'a Flow,
    cycle: CycleId,
    code: &'a Code<'p>,
    types: &'a Types<'p>,
    effects: Vec<Effect>,
    /// For each variable, the effects that may have given it some of its value.
    written: FxHashMap<Local, Vec<EffectId>>,
    /// The variables that no longer hold anything of what they started with.
    replaced: Vec<Local>,
    /// What the borrows in each variable point to.
    borrows: FxHashMap<Local, Vec<Spot>>,
    block: BlockId,
    step: Option<usize>,
    /// Whether the block may be skipped, so that its writes hide no earlier ones.
    is_optional: bool,
}

/// What the operands of one effect read.
#[derive(Default)]
struct Reading {
    inputs: Vec<EffectId>,
    indices: Vec<EffectId>,
    borrows: Vec<Spot>,
    field: Option<Field>,
}

impl Scene<'_, '_> {
    /// The route of one way, or else of all the loop's blocks as if each might run.
    pub fn route(&self, way: Option<&Way>) -> Route {
        let (flow, cycle) = (&**self.site.flow, self.site.cycle);
        let mut recorder = Recorder {
            flow,
            cycle,
            code: self.machine.code,
            types: self.memory().types,
            effects: Vec::new(),
            written: FxHashMap::default(),
            replaced: Vec::new(),
            borrows: FxHashMap::default(),
            block: flow.cycles[cycle].head,
            step: None,
            is_optional: false,
        };
        let steps = way.map_or(&[][..], |way| &way.steps);
        if steps.is_empty() {
            recorder.cycle(cycle);
        }
        for (index, step) in steps.iter().enumerate() {
            recorder.step = Some(index);
            match (&step.action, flow.cycle_at(step.block)) {
                (Action::Assign { .. }, _) => {}
                (Action::InnerLoop, Some(inner)) => recorder.cycle(inner),
                _ => recorder.block(step.block, false),
            }
        }
        Route { effects: recorder.effects }
    }
}

impl Recorder<'_, '_> {
    fn cycle(&mut self, cycle: CycleId) {
        let mut blocks = self.flow.cycles[cycle].blocks.clone();
        blocks.sort_by_key(|&block| self.flow.position(block));
        blocks.into_iter().for_each(|block| self.block(block, true));
    }

    fn block(&mut self, id: BlockId, is_optional: bool) {
        (self.block, self.is_optional) = (id, is_optional);
        let Block { statements, terminator } = self.flow.body.block(id);
        statements.iter().for_each(|statement| self.statement(statement));
        match &terminator.kind {
            TerminatorKind::Switch { value, .. } => {
                let Some(place) = value.place() else { return };
                let mut reading = Reading::default();
                let ty = self.read(place, &mut reading);
                let is_result =
                    |id: &EffectId| self.types.get(self.effects[*id].ty).is(Std::Result);
                let mut subjects = reading.inputs.iter().flat_map(|&id| &self.effects[id].inputs);
                let is_for_error = subjects.any(|id| {
                    is_result(id) || self.effects[*id].inputs.first().is_some_and(is_result)
                }) && self.types.get(ty).kind != TypeKind::Bool;
                self.add(Kind::Test { is_for_error }, terminator.span, reading, None, ty);
            }
            TerminatorKind::Call { callee, args, result, .. } => {
                self.call(*callee, args, result, terminator.span)
            }
            _ => {}
        }
    }

    fn statement(&mut self, Statement { place, value, span }: &Statement) {
        let (mut reading, mut kind) = (Reading::default(), Kind::Copy);
        let operands = match value {
            Rvalue::Ref(_, place) | Rvalue::RawPtr(_, place) => {
                self.read(place, &mut reading);
                reading.borrows = self.spots(place).0;
                Vec::new()
            }
            Rvalue::Discriminant(place) | Rvalue::Len(place) => {
                self.read(place, &mut reading);
                Vec::new()
            }
            Rvalue::Binary(op, a, b) | Rvalue::Overflowing(op, a, b) => {
                kind = Kind::Compute(*op);
                vec![a, b]
            }
            Rvalue::Use(a) | Rvalue::Unary(_, a) | Rvalue::Cast(_, a) | Rvalue::Repeat(a) => {
                vec![a]
            }
            Rvalue::Aggregate { fields: all, .. } | Rvalue::Array(all) | Rvalue::Unknown(all) => {
                all.iter().collect()
            }
        };
        for place in operands.into_iter().filter_map(Operand::place) {
            self.read(place, &mut reading);
        }
        if matches!(value, Rvalue::Aggregate { .. }) {
            reading.borrows.iter_mut().for_each(|spot| spot.is_rough = true);
        }
        self.write(kind, *span, reading, place);
    }

    fn call(&mut self, callee: FnId, args: &[Operand], result: &Place, span: Span) {
        let function = self.types.program.function(callee);
        let is_lookup = matches!(
            function.std_id(),
            Some(f::Index::index | f::IndexMut::index_mut | f::slice::get | f::slice::get_mut)
                | Some(f::HashMap::get | f::BTreeMap::get | f::VecDeque::get)
        );
        let (mut all, mut lent) = (Reading::default(), Vec::new());
        for (position, place) in args.iter().enumerate() {
            let Some(place) = place.place() else { continue };
            let mut reading = Reading::default();
            let ty = self.read(place, &mut reading);
            for spot in &reading.borrows {
                self.read_spot(spot, &mut reading.inputs);
            }
            let is_mutable = self.types.holds_borrow(ty);
            if is_mutable
                || (!reading.borrows.is_empty() && lending::may_write_shared(self.code, callee, ty))
            {
                lent.extend(reading.borrows.iter().map(|spot| (spot.clone(), is_mutable, ty)));
            }
            match is_lookup && position > 0 {
                true => all.indices.extend(reading.inputs),
                false => all.inputs.extend(reading.inputs),
            }
            all.indices.extend(reading.indices);
            if position == 0 {
                all.borrows = reading.borrows;
                all.borrows.iter_mut().for_each(|spot| spot.is_rough = true);
            }
        }
        let ty = self.spots(result).1;
        let call = self.write(Kind::Call(callee), span, all, result);
        if lending::is_access(self.code, callee, ty) {
            return;
        }
        for (spot, is_mutable, ty) in lent {
            let reading = Reading { inputs: vec![call], ..Reading::default() };
            self.add(Kind::Lent { call, is_mutable }, span, reading, Some(spot), ty);
        }
    }

    /// Where a place may lie, its type, and the last named field on the way.
    fn spots(&self, place: &Place) -> (Vec<Spot>, TyId, Option<Field>) {
        let own = Spot { local: place.local, fields: Vec::new(), is_rough: false };
        let (mut spots, mut ty, mut named) =
            (vec![own], self.flow.body.local(place.local).ty, None);
        let mut borrows = self.borrows.get(&place.local).filter(|it| !it.is_empty());
        for projection in &place.projections {
            let shape = self.types.get(ty);
            match (*projection, &shape.kind) {
                (
                    Projection::Deref,
                    TypeKind::Ref(_, to) | TypeKind::RawPtr(_, to) | TypeKind::Box(to),
                ) => {
                    spots = borrows.take().cloned().unwrap_or(spots);
                    ty = *to;
                }
                (Projection::Field { variant, index }, TypeKind::Adt(adt)) => {
                    let fields = adt.variants.get(variant as usize).map(|it| &it.fields);
                    let Some(field) = fields.and_then(|it| it.get(index as usize)) else { break };
                    for spot in spots.iter_mut().filter(|spot| !spot.is_rough) {
                        spot.fields.push((index, field.name.clone()));
                    }
                    named = Field::named(ty, adt, variant, index).or(named);
                    ty = field.ty;
                }
                // The items of a pair are as good as one field.
                (
                    Projection::Index(_) | Projection::ConstantIndex { .. },
                    TypeKind::Array(item, Const::Int(..=2)),
                ) => ty = *item,
                (projection, _) => {
                    spots.iter_mut().for_each(|spot| spot.is_rough = true);
                    ty = match projection {
                        Projection::Subslice { ty, .. } | Projection::Unknown(ty) => ty,
                        _ => self.types.item(ty).unwrap_or(ty),
                    };
                }
            }
        }
        (spots, ty, named)
    }

    fn read(&mut self, place: &Place, reading: &mut Reading) -> TyId {
        let (spots, ty, field) = self.spots(place);
        let whole = |local| Spot { local, fields: Vec::new(), is_rough: false };
        if spots.iter().all(|spot| spot.local != place.local) {
            self.read_spot(&whole(place.local), &mut reading.inputs);
        }
        spots.iter().for_each(|spot| self.read_spot(spot, &mut reading.inputs));
        for projection in &place.projections {
            if let Projection::Index(index) = projection {
                self.read_spot(&whole(*index), &mut reading.indices);
            }
        }
        if self.can_borrow(ty) {
            let known = self.borrows.get(&place.local).filter(|it| !it.is_empty());
            let is_direct = !place.projections.contains(&Projection::Deref);
            reading.borrows.extend(known.filter(|_| is_direct).cloned().unwrap_or(spots));
        }
        reading.field = field.or(reading.field.take());
        ty
    }

    fn can_borrow(&self, ty: TyId) -> bool {
        let is_pointer =
            |ty| matches!(self.types.get(ty).kind, TypeKind::Ref(..) | TypeKind::RawPtr(..));
        is_pointer(ty)
            || self.types.holds_borrow(ty)
            || self.types.get(ty).std().is_some_and(|std| {
                matches!(std.id(), Some(Std::Ref | Std::RefMut | Std::MutexGuard))
                    || (std.module() != Some(Std::vec)
                        && std.args.first().is_some_and(|&it| is_pointer(it)))
            })
    }

    fn read_spot(&mut self, spot: &Spot, into: &mut Vec<EffectId>) {
        let earlier = self.written.get(&spot.local).into_iter().flatten();
        let overlaps =
            |id: &&EffectId| self.effects[**id].target.as_ref().is_some_and(|it| it.overlaps(spot));
        into.extend(earlier.filter(overlaps));
        let head = self.flow.cycles[self.cycle].head;
        if !self.replaced.contains(&spot.local) && self.flow.is_live(head, spot.local) {
            let (span, ty) = (Span::default(), self.flow.body.local(spot.local).ty);
            into.push(self.add(Kind::Start, span, Reading::default(), Some(spot.clone()), ty));
        }
    }

    fn write(&mut self, kind: Kind, span: Span, mut reading: Reading, place: &Place) -> EffectId {
        let (spots, ty, _) = self.spots(place);
        if place.projections.is_empty() {
            if !self.is_optional {
                self.written.remove(&place.local);
                self.replaced.push(place.local);
            }
            let mut borrows = std::mem::take(&mut reading.borrows);
            borrows.retain(|spot| spot.local != place.local && self.can_borrow(ty));
            self.borrows.insert(place.local, borrows);
        }
        self.add(kind, span, reading, spots.into_iter().next(), ty)
    }

    fn add(
        &mut self,
        kind: Kind,
        span: Span,
        reading: Reading,
        target: Option<Spot>,
        ty: TyId,
    ) -> EffectId {
        let (id, Reading { inputs, indices, field, .. }) = (self.effects.len(), reading);
        if let Some(spot) = target.as_ref().filter(|_| kind != Kind::Start) {
            self.written.entry(spot.local).or_default().push(id);
        }
        let (block, step) = (self.block, self.step);
        let around = self.flow.cycles_around(block).take_while(|&it| it != self.cycle);
        let inner = around.filter(|&it| self.flow.cycles[it].source.is_some()).last();
        self.effects.push(Effect {
            kind,
            span,
            block,
            step,
            inner,
            inputs,
            indices,
            target,
            ty,
            field,
        });
        id
    }
}
