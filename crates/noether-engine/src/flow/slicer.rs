//! Makes a [`Slice`]: from the goal, back through whatever writes what it reads or decides what runs.

use std::rc::Rc;

use super::control::Control;
use super::graph::index;
use super::writers::{How, Spot, Step, Writer, overlap, writers};
use super::{Code, Flow, Goal, Slice};
use crate::ir::*;
use crate::limits;
use crate::memory::Stakes;

impl Code<'_> {
    pub fn slice(&self, flow: &Flow, goal: Goal) -> Rc<Slice> {
        let Some(function) = flow.function else { return Rc::new(Slice::new(self, flow, &goal)) };
        let key = (function, goal);
        self.slices.get(&self.reads, &key).unwrap_or_else(|| {
            let (slice, sources) = self.reads.record(|| Rc::new(Slice::new(self, flow, &key.1)));
            self.slices.insert(key, slice.clone(), &sources);
            slice
        })
    }
}

impl Slice {
    fn new(code: &Code, flow: &Flow, goal: &Goal) -> Slice {
        let (blocks, locals) = (vec![false; flow.body.blocks.len()], flow.body.locals.len());
        let Control { meeting, deciders } = Control::new(flow);
        let mut slicer = Slicer {
            code,
            flow,
            goal,
            deciders,
            writers: writers(&code.types, flow),
            spots: vec![Vec::new(); locals],
            pending: Vec::new(),
            slice: Slice {
                kept: blocks.clone(),
                outputs: vec![Stakes::NONE; blocks.len()],
                arguments: Vec::new(),
                busy: blocks,
                decisive: vec![false; locals],
                needed: Vec::new(),
                meeting,
                reads_cells: false,
            },
        };
        slicer.start();
        slicer.close();
        slicer.note_needed();
        let arguments = slicer.spots.drain(1..=flow.body.args().count()).collect();
        Slice { arguments, ..slicer.slice }
    }
}

struct Slicer<'a, 'p> {
    code: &'a Code<'p>,
    flow: &'a Flow,
    goal: &'a Goal,
    deciders: Vec<Vec<BlockId>>,
    writers: Vec<Vec<Writer>>,
    /// For each variable, the parts of it that bear on the goal.
    spots: Vec<Vec<Spot>>,
    pending: Vec<(Step, How)>,
    slice: Slice,
}

impl Slicer<'_, '_> {
    fn is_strict(&self) -> bool {
        !matches!(self.goal, Goal::Exits(_) | Goal::Calls(_) | Goal::Outputs)
    }

    fn start(&mut self) {
        let flow = self.flow;
        let blocks: Vec<_> = match self.goal {
            Goal::Exits(cycles) => cycles.iter().flat_map(|&cycle| flow.exits(cycle)).collect(),
            Goal::Leaving(cycle) => flow.exits(*cycle).collect(),
            Goal::Panicking(cycle) => flow.assertions(*cycle).collect(),
            Goal::Calls(blocks) => blocks.clone(),
            Goal::Outputs | Goal::Result(_) | Goal::Writes(_) => Vec::new(),
        };
        blocks.into_iter().for_each(|block| self.want_terminator(block));
        if let Goal::Exits(cycles) = self.goal {
            // A branch that goes back to the head puts off an exit that every path comes to.
            cycles.iter().for_each(|&cycle| self.want_block(flow.cycles[cycle].head));
        }
        if matches!(self.goal, Goal::Outputs | Goal::Result(_)) {
            self.read(&Local(0).into());
        }
        if matches!(self.goal, Goal::Outputs | Goal::Writes(_)) {
            let field = if let Goal::Writes(field) = *self.goal { field } else { None };
            let (types, body) = (&self.code.types, &flow.body);
            let lent = body.args().filter(|&arg| types.holds_borrow(body.local(arg).ty));
            lent.for_each(|local| self.want(Spot { local, fields: field.into_iter().collect() }));
        }
        if !self.is_strict() {
            let assertions: Vec<_> =
                flow.blocks_ending(|_| true).filter(|&it| self.asserts(it)).collect();
            assertions.into_iter().for_each(|block| self.want_terminator(block));
        }
        if *self.goal == Goal::Outputs {
            self.want_cells();
        }
    }

    /// Whether the branch is the first half of a test such as `assert!(a > 0 || b > 0)`.
    fn asserts(&self, branch: BlockId) -> bool {
        let (flow, meeting) = (self.flow, self.slice.meeting[index(branch)]);
        let only_checks = |arm: BlockId| {
            let next = flow.successors(arm);
            next.iter().any(|&to| !flow.continues(to)) && next.iter().any(|&to| Some(to) == meeting)
        };
        let arms = flow.successors(branch);
        arms.len() > 1 && arms.into_iter().any(only_checks)
    }

    fn want_block(&mut self, block: BlockId) {
        self.slice.busy[index(block)] = true;
        let mut deciders = std::mem::take(&mut self.deciders[index(block)]);
        // The head of a loop that never returns counts as one, even if it is no branch.
        deciders.retain(|&it| !self.is_strict() || self.flow.successors(it).len() > 1);
        deciders.into_iter().for_each(|branch| self.want_terminator(branch));
    }

    fn want_terminator(&mut self, block: BlockId) {
        self.pending.push(((block, self.flow.body.block(block).statements.len()), How::Assigns));
    }

    /// Any call that can reach a cell may write to the one that is read.
    fn want_cells(&mut self) {
        let calls = self.flow.blocks_ending(|kind| self.reaches_cell(kind));
        for block in calls.collect::<Vec<_>>() {
            self.slice.reads_cells = true;
            self.want_terminator(block);
        }
    }

    fn reaches_cell(&self, kind: &TerminatorKind) -> bool {
        let holds_cell =
            |place: &Place| self.code.types.holds_cell(self.flow.body.local(place.local).ty);
        match kind {
            TerminatorKind::Call { args, .. } => {
                args.iter().filter_map(Operand::place).any(holds_cell)
            }
            TerminatorKind::Drop { place, .. } => holds_cell(place),
            _ => false,
        }
    }

    fn close(&mut self) {
        let flow = self.flow;
        while let Some(((id, number), how)) = self.pending.pop() {
            if matches!(*self.goal, Goal::Leaving(cycle) | Goal::Panicking(cycle) if !flow.contains(cycle, id))
            {
                continue;
            }
            self.want_block(id);
            match flow.body.block(id).statements.get(number) {
                Some(statement) => {
                    statement.value.reads().into_iter().for_each(|place| self.read(place));
                    self.read_indices(&statement.place);
                }
                None => self.terminator(id, how),
            }
        }
    }

    fn terminator(&mut self, id: BlockId, how: How) {
        let (body, slice) = (&self.flow.body, &mut self.slice);
        let was_kept = std::mem::replace(&mut slice.kept[index(id)], true);
        let outputs = &mut slice.outputs[index(id)];
        if how == How::Assigns && !outputs.meets(Stakes::RESULT) {
            *outputs = *outputs | Stakes::RESULT;
        } else if was_kept {
            return;
        }
        let kind = &body.block(id).terminator.kind;
        match kind {
            TerminatorKind::Switch { value, .. } => {
                value.place().into_iter().for_each(|it| self.read(it))
            }
            TerminatorKind::Call { callee, args, .. } => {
                for (number, arg) in args.iter().enumerate() {
                    let Some(arg) = arg.place() else { continue };
                    // A method that moves one field seldom goes by all the others.
                    let is_lent = self.code.types.holds_borrow(body.local(arg.local).ty);
                    if is_lent && self.is_strict() && how != How::Assigns {
                        continue;
                    }
                    match self.consulted(*callee, number, arg) {
                        Some(spots) => spots.into_iter().for_each(|spot| self.want(spot)),
                        None => self.read(arg),
                    }
                }
            }
            _ => {}
        }
        if !self.is_strict() && !self.slice.reads_cells && self.reaches_cell(kind) {
            self.want_cells();
        }
    }

    /// The fields that the result of a small callee goes by, if the argument borrows a struct.
    fn consulted(&self, callee: FnId, number: usize, arg: &Place) -> Option<Vec<Spot>> {
        let depth = if let Goal::Result(depth) = *self.goal { depth } else { limits::WAIT_DEPTH };
        (self.is_strict() && depth > 0 && arg.projections.is_empty()).then_some(())?;
        let (body, types) = (&self.flow.body, &self.code.types);
        let mut assignments = self.writers[arg.local.0 as usize]
            .iter()
            .filter(|it| it.how == How::Assigns && it.fields.is_empty());
        let place = match (assignments.next(), assignments.next()) {
            (None, _) => arg,
            (Some(Writer { step: (block, at), .. }), None) => {
                match &body.block(*block).statements.get(*at)?.value {
                    Rvalue::Ref(_, place) => place,
                    _ => return None,
                }
            }
            _ => return None,
        };
        let is_field = |it: &Projection| matches!(it, Projection::Deref | Projection::Field { .. });
        let is_struct = types.fields(types.referent(body.local(arg.local).ty).id).len() > 1;
        let is_own = self.code.program.function(callee).origin == Origin::Local;
        (is_struct && is_own && place.projections.iter().all(is_field)).then_some(())?;
        let flow =
            self.code.flow(callee).filter(|it| it.body.blocks.len() <= limits::BRIEF_BLOCKS)?;
        let inner = self.code.slice(&flow, Goal::Result(depth - 1));
        let within = |part: &Spot| {
            let mut spot = Spot::of(place);
            spot.fields.extend_from_slice(&part.fields);
            spot
        };
        Some(inner.arguments.get(number)?.iter().map(within).collect())
    }

    fn read_indices(&mut self, place: &Place) {
        for projection in &place.projections {
            if let Projection::Index(local) = *projection {
                self.read(&local.into());
            }
        }
    }

    fn read(&mut self, place: &Place) {
        self.read_indices(place);
        self.want(Spot::of(place));
    }

    fn want(&mut self, spot: Spot) {
        let local = spot.local.0 as usize;
        if self.spots[local].iter().any(|known| spot.fields.starts_with(&known.fields)) {
            return;
        }
        self.slice.decisive[local] = true;
        for writer in self.writers[local].iter().filter(|it| overlap(&it.fields, &spot.fields)) {
            let writes = match (writer.how, spot.fields.get(writer.fields.len()..)) {
                (How::Passes(callee, argument), Some(rest @ [field, ..])) => {
                    let changes = self.code.changed(callee, argument);
                    if !changes.iter().any(|change| overlap(change.0.iter().map(|it| &it.0), rest))
                    {
                        continue;
                    }
                    Stakes::writes_to(*field)
                }
                (How::Assigns, _) => Stakes::NONE,
                _ => Stakes::WRITES,
            };
            let outputs = &mut self.slice.outputs[index(writer.step.0)];
            *outputs = *outputs | writes;
            self.pending.push((writer.step, writer.how));
        }
        self.spots[local].push(spot);
    }

    /// A bounds check, or a call that may panic, can tell something about any number that it gets.
    fn note_needed(&mut self) {
        let (body, types) = (&self.flow.body, &self.code.types);
        let is_scalar = |place: &Place| types.is_scalar(body.local(place.local).ty);
        // For each variable, those that it is computed from. The last entry is for no variable.
        let mut sources = vec![Vec::new(); body.locals.len() + 1];
        let mut flows = |to: Option<&Place>, from: &Place| {
            let to =
                to.filter(|to| is_scalar(to)).map_or(body.locals.len(), |to| to.local.0 as usize);
            sources[to].push(from.local.0 as usize);
            for projection in &from.projections {
                if let Projection::Index(local) = projection {
                    sources[to].push(local.0 as usize);
                }
            }
        };
        for (block, id) in body.blocks.iter().zip((0..).map(BlockId)) {
            for Statement { place, value, .. } in &block.statements {
                value.reads().into_iter().chain([place]).for_each(|from| flows(Some(place), from));
            }
            match &block.terminator.kind {
                TerminatorKind::Switch { value, .. }
                    if self.slice.end_of_detour(id).is_none() || self.flow.is_check(id) =>
                {
                    value.place().into_iter().for_each(|from| flows(None, from))
                }
                TerminatorKind::Call { callee, args, result, .. } => {
                    let is_std = self.code.program.function(*callee).origin == Origin::Std;
                    let args = || args.iter().filter_map(Operand::place);
                    let to = (is_std && args().all(is_scalar)).then_some(result);
                    args().for_each(|from| flows(to, from));
                }
                _ => {}
            }
        }
        let mut needed = vec![false; sources.len()];
        let decisive = (0..body.locals.len()).filter(|&local| self.slice.decisive[local]);
        let mut pending: Vec<_> = decisive.chain([body.locals.len()]).collect();
        while let Some(local) = pending.pop() {
            if !std::mem::replace(&mut needed[local], true) {
                pending.append(&mut sources[local]);
            }
        }
        self.slice.needed = needed;
    }
}
