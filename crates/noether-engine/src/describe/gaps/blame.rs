//! From a call in the loop to the function that is to blame for what is not known about it.

use std::cell::OnceCell;

use super::gap::Gap;
use super::inquiry::Inquiry;
use crate::describe::route::{EffectId, Kind};
use crate::describe::scene::Scene;
use crate::interpret::{Action, Step};
use crate::ir::{FnId, Origin};
use crate::logic::Var;
use crate::symbols::Source;
use crate::verdict::{Cause, Limit};

impl Scene<'_, '_> {
    /// The functions, at any depth of a call, that were not followed closely and that made what the
    /// call writes, what it returns, and what cells hold after it.
    pub fn unfollowed(&mut self, step: &Step) -> [Vec<FnId>; 3] {
        let mut vars: [Vec<Var>; 3] = [Vec::new(), Vec::new(), vec![step.state.epoch]];
        if let Action::Call { value, .. } = &step.action {
            for target in step.targets.iter().skip(1) {
                self.machine.memory.read(&step.state, target).each_var(|var| vars[0].push(var));
            }
            value.each_var(|var| vars[1].push(var));
        }
        step.condition().each_var(|var| vars[1].push(var));
        let symbols = &self.memory().symbols;
        let maker = |var: Var| match symbols[var].source {
            Source::Call(callee) if !symbols.is_older(var, step.since) => Some(callee),
            _ => None,
        };
        vars.map(|vars| vars.into_iter().filter_map(maker).collect())
    }

    /// Whether the effect is a call's, and holds something that the analysis could not work out.
    pub(super) fn is_unfollowed(&mut self, inquiry: &Inquiry, id: EffectId) -> bool {
        let Some((_, callee)) = inquiry.route.call_of(id) else { return false };
        let Some(step) = inquiry.step(id) else {
            return self.machine.program.function(callee).origin != Origin::Std;
        };
        !self.makers(step, inquiry.route[id].kind).is_empty()
    }

    fn makers(&mut self, step: &Step, kind: Kind) -> Vec<FnId> {
        let [writes, result, mut cells] = self.unfollowed(step);
        match kind {
            Kind::Lent { is_mutable: true, .. } => writes,
            Kind::Lent { .. } => {
                // Any code that is not followed counts as a write to every cell.
                let types = self.memory().types;
                let gets_cell = |function| {
                    self.machine.flow(function).is_some_and(|flow| {
                        flow.body.args().any(|arg| types.holds_cell(flow.body.local(arg).ty))
                    })
                };
                if let (Action::Call { callee, .. }, Some(&last)) = (&step.action, cells.first())
                    && !gets_cell(last)
                {
                    cells = vec![*callee];
                }
                cells
            }
            _ => result,
        }
    }

    /// Adds the cause of a gap that lies in this effect of a call.
    pub(super) fn with_cause(&mut self, mut gap: Gap, inquiry: &Inquiry, id: EffectId) -> Gap {
        let Some((_, callee)) = inquiry.route.call_of(id) else { return gap };
        let makers = inquiry.step(id).map(|step| self.makers(step, inquiry.route[id].kind));
        if self.is_unfollowed(inquiry, id) {
            gap.limit = Limit::OpaqueCall;
        }
        let is_write = matches!(inquiry.route[id].kind, Kind::Lent { .. });
        // A maker may have written some other part, or be a detail of another crate.
        let under = OnceCell::new();
        let has_a_part = |maker: &FnId| {
            *maker != callee
                && self.machine.program.function(*maker).origin != Origin::Dependency
                && (!is_write || under.get_or_init(|| self.movers_under(callee)).contains(maker))
        };
        let mut suspects = makers.into_iter().flatten().filter(has_a_part).chain([callee]);
        let Some(culprit) = suspects.find(|&it| self.is_one_function(it)) else { return gap };
        let Some(culprit) = (if is_write { self.behind_wrappers(culprit) } else { Some(culprit) })
        else {
            return gap;
        };
        let program = self.machine.program;
        let name = program.function_name(culprit);
        let why = match program.function(culprit).origin {
            Origin::Unresolved => Some("can be any implementation of its trait"),
            Origin::Foreign => Some("is foreign code"),
            Origin::Dependency if self.machine.flow(culprit).is_none() => {
                Some("is in another crate, which does not export its code")
            }
            _ => None,
        };
        let is_deeper = program.function(culprit).definition != program.function(callee).definition;
        gap.lead.notes.extend(match (is_deeper, why) {
            (true, Some(why)) => Some(format!("that depends on `{name}`, which {why}")),
            (true, None) => Some(format!("that depends on `{name}`, of which too little is known")),
            (false, why) => why.map(|why| format!("`{name}` {why}")),
        });
        let rests_on = self.movers_under(culprit).into_iter().map(|it| self.progress_key(it));
        Gap {
            cause: Some(Cause { rests_on: rests_on.collect(), ..self.progress_of(culprit) }),
            ..gap
        }
    }

    /// False for what stands for different code at each call: a function pointer, or a method of
    /// one of std's traits. The rest of std is nothing that the user could repair.
    pub(super) fn is_one_function(&self, function: FnId) -> bool {
        let program = self.machine.program;
        program.function(function).std.is_none()
            && program.function(function).origin != Origin::Std
            && !program.function_name(function).contains(['(', '!'])
    }

    pub(super) fn progress_of(&self, function: FnId) -> Cause {
        let name = self.machine.program.function_name(function);
        Cause::new(self.progress_key(function), format!("the progress of `{name}`"))
    }

    /// With another callback it is another function.
    pub(super) fn progress_key(&self, function: FnId) -> String {
        let program = self.machine.program;
        let functions = [function].into_iter().chain(self.callbacks(function));
        let paths: Vec<_> = functions.map(|it| program.function_path(it)).collect();
        format!("progress of {}", paths.join(" with "))
    }
}
