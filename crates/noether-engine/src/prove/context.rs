//! Proves a loop for the calls that its function really gets.
//!
//! ```text
//! fn blocks(data: &[u8], size: usize) { while i < data.len() { i += size } }
//! pub fn sectors(data: &[u8]) { blocks(data, 512) }       // the only call
//! ```

use std::rc::Rc;

use super::iterators::{by_type, course_of};
use super::{Outcome, Prover};
use crate::flow::Flow;
use crate::interpret::{Entry, Query};
use crate::ir::{FnId, Span, TerminatorKind, TypeKind};
use crate::models::Usage;
use crate::verdict::{Assumption, AssumptionKind, BrokenCall, Proof};

/// How many callers up the search for a context goes.
const MAX_DEPTH: usize = 2;
const MAX_ENTRIES: usize = 16;
const MAX_INSTANCES: usize = 4;
/// The most generic functions between a loop and the callers that choose its types.
const MAX_BETWEEN: usize = 80;

impl Prover<'_> {
    /// A proof of loop `index` for each choice of types with which its function is ever called.
    pub fn for_instances(&mut self, function: FnId, index: usize, query: &Query) -> Option<Proof> {
        let instances =
            self.all_instances(function).filter(|instances| !instances.contains(&function))?;
        let mut proofs = instances.into_iter().map(|instance| {
            let flow = self.machine.flow(instance)?;
            let entry = self.machine.any_entry(instance, &flow);
            self.instance(&entry, index, query)
        });
        proofs.try_fold(Proof::without_iterations(), |all, proof| Some(all.and(proof?)))
    }

    /// Instances that cover every call of a function: those that are reached from the nearest
    /// functions up the call graph that are not generic or that anyone can call.
    fn all_instances(&mut self, function: FnId) -> Option<Vec<FnId>> {
        let program = self.machine.program;
        let definition = |function| program.function(function).definition;
        let (mut between, mut reached, mut next) = (vec![function], Vec::new(), 0);
        while let Some(&current) = between.get(next).filter(|_| between.len() <= MAX_BETWEEN) {
            next += 1;
            let callers = program.callers(current);
            if callers.open
                || callers.direct.is_empty()
                || program.sample_instances(current) == [current]
            {
                reached.push(current);
            } else {
                between.extend(
                    callers
                        .direct
                        .into_iter()
                        .filter(|caller| !between.contains(caller))
                        .collect::<Vec<_>>(),
                );
            }
        }
        (between.len() <= MAX_BETWEEN).then_some(())?;
        let between: Vec<_> = between.into_iter().map(definition).collect();
        next = 0;
        while let Some(&current) = reached.get(next) {
            next += 1;
            for block in &program.body(current).filter(|_| reached.len() <= 2 * MAX_BETWEEN)?.blocks
            {
                if let TerminatorKind::Call { callee, .. } = block.terminator.kind
                    && between.contains(&definition(callee))
                    && !reached.contains(&callee)
                {
                    reached.push(callee);
                }
            }
        }
        reached.retain(|&instance| definition(instance) == definition(function));
        Some(reached).filter(|reached| (1..=MAX_INSTANCES).contains(&reached.len()))
    }

    /// A proof of loop `index` that covers every call, if all calls are known.
    pub fn in_context(&mut self, function: FnId, index: usize, query: &Query) -> Option<Proof> {
        let mut known = 0;
        for depth in 1..=MAX_DEPTH {
            let (entries, levels) = self.entries(function, depth)?;
            if levels == known {
                break;
            }
            known = levels;
            let mut proofs = entries.iter().map(|entry| self.instance(entry, index, query));
            if let Some(proof) =
                proofs.try_fold(Proof::without_iterations(), |all, proof| Some(all.and(proof?)))
            {
                return Some(proof);
            }
        }
        None
    }

    fn instance(&mut self, entry: &Entry, index: usize, query: &Query) -> Option<Proof> {
        let flow = self.machine.flow(entry.function)?;
        by_type(&mut self.machine, &flow.body, flow.body.loops.get(index)?).or_else(|| {
            let cycle = flow.cycle_at(flow.body.loops[index].head)?;
            let mut outcome = self.attempt_one(&flow, entry, cycle, query);
            if let Outcome::Fails(failed) = &mut outcome
                && let Some(deeper) =
                    self.deeper(&failed.0, &mut failed.1).filter(|_| !query.mode.deep)
            {
                outcome = self.attempt_one(
                    &flow,
                    entry,
                    cycle,
                    &Query { mode: query.mode | deeper, ..query.clone() },
                );
            }
            outcome.proof()
        })
    }

    /// Entries that cover every call of a function, from up to `depth` callers away, and how many
    /// functions were run to find them.
    fn entries(&mut self, function: FnId, depth: usize) -> Option<(Vec<Entry>, usize)> {
        let callers = self.machine.program.callers(function);
        if callers.open
            || callers.direct.is_empty()
            || callers.direct.len() > MAX_ENTRIES
            || depth == 0
        {
            return None;
        }
        let (mut entries, mut runs) = (Vec::new(), 0);
        for caller in callers.direct {
            let (contexts, more) = self.entries(caller, depth - 1).or_else(|| {
                let flow = self.machine.flow(caller)?;
                Some((vec![self.machine.any_entry(caller, &flow)], 0))
            })?;
            runs += more + 1;
            for context in contexts {
                entries.extend(self.calls(&context, function)?);
                if entries.len() > MAX_ENTRIES || self.machine.work() > self.machine.deadline {
                    return None;
                }
            }
        }
        Some((entries, runs))
    }

    /// The calls of `function` that a caller makes.
    pub(super) fn calls(&mut self, caller: &Entry, function: FnId) -> Option<Vec<Entry>> {
        let calls_of = Some(self.machine.function(function).definition);
        let flow = self.machine.flow(caller.function)?;
        Some(
            self.machine.explore(&flow, caller, Query { calls_of, ..Query::default() }).ok()?.calls,
        )
    }

    /// Each call of the function's definition in this crate: the caller, the instance and where.
    fn instances(&mut self, function: FnId) -> Option<Vec<(FnId, FnId, Span)>> {
        let definition = self.machine.function(function).definition;
        let mut instances = Vec::new();
        for caller in self.machine.program.callers(function).direct {
            for block in &self.machine.program.body(caller)?.blocks {
                if let TerminatorKind::Call { callee, .. } = block.terminator.kind
                    && self.machine.function(callee).definition == definition
                {
                    instances.push((caller, callee, block.terminator.span));
                }
            }
        }
        Some(instances)
    }

    /// Checks a proof's `finite` assumptions against the types that the callers choose. Returns the
    /// calls that pass something endless, and a proof without assumptions if all calls earn one.
    pub fn check_finite(
        &mut self,
        function: FnId,
        flow: &Rc<Flow>,
        index: usize,
        proof: &Proof,
    ) -> (Vec<BrokenCall>, Option<Proof>) {
        let finite: Vec<&Assumption> =
            proof.assumptions.iter().filter(|a| a.kind == AssumptionKind::Finite).collect();
        let Some(instances) = finite.first().and_then(|_| self.instances(function)) else {
            return (Vec::new(), None);
        };
        let mut is_met = !instances.is_empty() && !self.machine.program.callers(function).open;
        let (mut broken, mut seen) = (Vec::new(), Vec::new());
        for (caller, instance, call) in instances {
            let Some(own) = self.machine.flow(instance).filter(|_| instance != function) else {
                is_met = false;
                continue;
            };
            let is_for = course_of(&mut self.machine, &own.body, &own.body.loops[index]);
            if let Some(assumption) = self
                .endless(flow, &own, &finite)
                .filter(|_| is_for.as_ref().is_none_or(|c| c.ends.is_none()))
            {
                broken.push(BrokenCall { caller, call, assumption });
                is_met = false;
            }
            if is_met && !seen.contains(&instance) {
                seen.push(instance);
                let entry = self.machine.any_entry(instance, &own);
                is_met = seen.len() <= MAX_ENTRIES
                    && self
                        .instance(&entry, index, &Query::default())
                        .is_some_and(|proof| proof.assumptions.is_empty());
            }
        }
        (broken, is_met.then(|| Proof { assumptions: Vec::new(), ..proof.clone() }))
    }

    /// An assumption about a variable's type that the instance's own type for it does not meet.
    fn endless(
        &mut self,
        generic: &Flow,
        instance: &Flow,
        finite: &[&Assumption],
    ) -> Option<Assumption> {
        let locals = generic.body.locals.iter().zip(&instance.body.locals);
        locals.filter(|(a, b)| a.ty != b.ty).find_map(|(a, b)| {
            let is_generic = self.machine.memory.types.referent(a.ty).ty.kind == TypeKind::Generic;
            (is_generic && self.machine.is_endless(b.ty)).then_some(())?;
            let assumed = self.machine.course(a.ty, Usage::FOR).ends?;
            let is_broken = self.machine.course(b.ty, Usage::FOR).ends.is_none();
            assumed.into_iter().find(|assumption| is_broken && finite.contains(&assumption))
        })
    }
}
