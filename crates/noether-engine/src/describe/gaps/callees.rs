//! What a warning can say about one call: its name, its outcome, and whether it does any work.

use super::inquiry::Inquiry;
use crate::describe::route::{EffectId, Kind};
use crate::describe::scene::Scene;
use crate::interpret::Action;
use crate::ir::{Origin, TyId, TypeKind};
use crate::logic::Formula;
use crate::memory::Value;
use crate::std_items::{Std, f};

impl Scene<'_, '_> {
    pub(super) fn call_name(&self, inquiry: &Inquiry, id: EffectId) -> String {
        let Some((_, callee)) = inquiry.route.call_of(id) else { return String::new() };
        let name = self.callee_name(callee);
        let is_value = self.machine.program.function_name(callee).contains(['(', '{'])
            || self.is_callback(inquiry, id);
        let text = self.machine.program.source_text(inquiry.route[id].span).filter(|_| is_value);
        let written = text.and_then(|text| Some(text.split_once('(')?.0.trim().to_owned()));
        written.filter(|it| !it.is_empty()).unwrap_or(if is_value {
            "the callback".into()
        } else {
            name
        })
    }

    /// The call, nearest first, that leaves the value of an effect in doubt.
    pub(super) fn giver(&mut self, inquiry: &Inquiry, effect: EffectId) -> Option<EffectId> {
        let route = &inquiry.route;
        let own = route.call_of(effect).filter(|it| it.0 != effect).map(|it| it.0);
        let mut sources = route.sources(&[effect]);
        sources.retain(|&id| {
            route.call_of(id).is_some_and(|it| Some(it.0) != own) && !self.is_plumbing(inquiry, id)
        });
        let unfollowed = sources.iter().copied().find(|&id| self.is_unfollowed(inquiry, id));
        let is_in_doubt = |&id: &EffectId| match route[id].kind {
            Kind::Lent { is_mutable, .. } => is_mutable && self.std_call(route, id).is_none(),
            _ => self.is_loosely_known(inquiry, id),
        };
        Some(route.call_of(unfollowed.or_else(|| sources.into_iter().find(is_in_doubt))?)?.0)
    }

    /// Whether a callee outside std was followed, but its summary gives no exact result.
    fn is_loosely_known(&self, inquiry: &Inquiry, call: EffectId) -> bool {
        let Some(step) = inquiry.step(call).filter(|step| self.std_function(step).is_none()) else {
            return false;
        };
        let (symbols, mut is_loose) = (&self.memory().symbols, false);
        if let Action::Call { value, .. } = &step.action {
            value.each_var(|var| is_loose |= !symbols.is_older(var, step.since));
        }
        is_loose
    }

    /// Whether the call only looks up, unwraps, converts or compares what it is given.
    pub(super) fn is_plumbing(&self, inquiry: &Inquiry, id: EffectId) -> bool {
        let Some((_, callee)) = inquiry.route.call_of(id) else { return false };
        let Some(std) = &self.machine.program.function(callee).std else {
            return inquiry.route[id].kind == Kind::Call(callee)
                && self.machine.program.function(callee).origin != Origin::Unresolved
                && self.is_item(inquiry.route[id].ty);
        };
        let is_work = matches!(
            std.owner(),
            Some(Std::Fn | Std::FnMut | Std::FnOnce | Std::Iterator | Std::Future)
        ) || matches!(std.module(), Some(Std::io | Std::sync));
        !is_work
    }

    /// Whether the call is one of a closure, or of whatever else the caller has passed as one.
    pub(super) fn is_callback(&self, inquiry: &Inquiry, id: EffectId) -> bool {
        let callee = self.std_call(&inquiry.route, id);
        matches!(callee, Some(f::Fn::call | f::FnMut::call_mut | f::FnOnce::call_once))
    }

    /// The variant or truth that the call returned on the way, as `Ok` or `false`.
    pub(super) fn outcome(&mut self, inquiry: &Inquiry, call: EffectId) -> Option<String> {
        let (way, step) = (inquiry.way.as_ref()?, inquiry.step(call)?);
        let Action::Call { value, ty, .. } = &step.action else { return None };
        let cases = self.outcomes(value, *ty);
        cases.into_iter().find(|case| self.entails(way.facts(), &case.1)).map(|case| case.0)
    }

    fn outcomes(&mut self, value: &Value, ty: TyId) -> Vec<(String, Formula)> {
        let memory = &mut self.machine.memory;
        let shape = memory.types.get(ty);
        if *value == Value::Moved {
            return Vec::new();
        }
        if shape.kind == TypeKind::Bool {
            let flag = memory.as_int(value, ty);
            let holds = memory.symbols.holds(&flag);
            return vec![("false".into(), !&holds), ("true".into(), holds)];
        }
        let variants = shape.adt().map(|adt| &adt.variants).filter(|it| it.len() > 1);
        let variants = variants.into_iter().flatten().enumerate();
        variants.map(|(index, it)| (it.name.clone(), memory.is_variant(value, ty, index))).collect()
    }
}
