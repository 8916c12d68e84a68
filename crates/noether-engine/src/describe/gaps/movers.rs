//! The functions through which another one moves its arguments.
//!
//! ```text
//! fn comma(&mut self) -> Result<()> { self.expect(b',') }    // only a wrapper
//! fn pair(&mut self) -> Result<()> { self.key()?; self.comma()?; self.value() }
//! ```

use crate::describe::scene::Scene;
use crate::flow::Flow;
use crate::ir::{
    AdtKind, FnId, Mutability, Operand, Origin, Projection, TerminatorKind, TyId, TypeKind,
};
use crate::limits::wording;
use crate::std_items::f;

/// A call that is lent something, and that does more than look at it.
struct Mover {
    callee: FnId,
    /// The types behind its borrows.
    lent: Vec<TyId>,
    has_closure: bool,
}

impl Scene<'_, '_> {
    /// The function that does the work, if this one only hands its borrows on. `None` if that is a
    /// callback, which is another at each call.
    pub(super) fn behind_wrappers(&self, mut function: FnId) -> Option<FnId> {
        for _ in 0..wording::WRAPPERS {
            let Some(flow) = self.machine.flow(function) else { break };
            let mut statements = flow.body.blocks.iter().flat_map(|block| &block.statements);
            let writes = statements.any(|it| it.place.projections.contains(&Projection::Deref));
            let [Mover { callee, has_closure: false, .. }] = self.movers(&flow)[..] else { break };
            match self.machine.program.function(callee).origin {
                _ if writes || !flow.cycles.is_empty() => break,
                _ if self.is_one_function(callee) => function = callee,
                Origin::Unresolved => return None,
                _ => break,
            }
        }
        Some(function)
    }

    /// The callees, at any depth, that get what the function is lent. Where a function hands none of
    /// that on whole, those that get one of its fields count.
    pub(super) fn movers_under(&self, function: FnId) -> Vec<FnId> {
        let types = self.memory().types;
        let mut all = vec![function];
        for index in 0..wording::MOVERS {
            let Some(&next) = all.get(index) else { return all.split_off(1) };
            let Some(flow) = self.machine.flow(next) else { continue };
            let own: Vec<_> =
                flow.body.args().filter_map(|arg| self.lent(flow.body.local(arg).ty)).collect();
            let fields =
                own.iter().flat_map(|&ty| types.fields(ty)).map(|it| types.referent(it.2).id);
            let movers = self.movers(&flow);
            let getting = |wanted: &[TyId]| -> Vec<_> {
                let gets = |mover: &&Mover| mover.lent.iter().any(|ty| wanted.contains(ty));
                let callees = movers.iter().filter(gets).map(|mover| mover.callee);
                callees
                    .filter(|&it| self.machine.program.function(it).origin != Origin::Std)
                    .collect()
            };
            let whole = Some(getting(&own)).filter(|it| !it.is_empty());
            for callee in whole.unwrap_or_else(|| getting(&fields.collect::<Vec<_>>())) {
                if !all.contains(&callee) {
                    all.push(callee);
                }
            }
        }
        // A part of them would not show that no other is to blame.
        Vec::new()
    }

    /// The closures and functions that this instance takes as arguments.
    pub(super) fn callbacks(&self, function: FnId) -> Vec<FnId> {
        let Some(flow) = self.machine.flow(function) else { return Vec::new() };
        let callback = |ty| match &self.memory().types.referent(ty).ty.kind {
            TypeKind::Function(function) => Some(*function),
            TypeKind::Adt(adt) if adt.kind == AdtKind::Closure => {
                self.machine.program.method(ty, f::FnOnce::call_once.path())
            }
            _ => None,
        };
        flow.body.args().filter_map(|arg| callback(flow.body.local(arg).ty)).collect()
    }

    fn movers(&self, flow: &Flow) -> Vec<Mover> {
        let types = self.memory().types;
        let mover = |block| {
            let TerminatorKind::Call { callee, args, result, .. } =
                &flow.body.block(block).terminator.kind
            else {
                return None;
            };
            let gives = flow.body.local(result.local).ty;
            let locals =
                args.iter().filter_map(Operand::place).filter(|it| it.projections.is_empty());
            let given: Vec<_> = locals.map(|place| flow.body.local(place.local).ty).collect();
            let is_question = |ty| types.is_behind_shared(ty) && types.is_scalar(gives);
            // A call of a closure has its arguments in a tuple.
            let is_tuple =
                |ty: TyId| types.get(ty).adt().is_some_and(|it| it.kind == AdtKind::Tuple);
            let spread = given.iter().flat_map(|&ty| match is_tuple(ty) {
                true => types.fields(ty).into_iter().map(|field| field.2).collect(),
                false => vec![ty],
            });
            let lent: Vec<_> =
                spread.filter(|&ty| !is_question(ty)).filter_map(|ty| self.lent(ty)).collect();
            let is_closure =
                |&ty: &TyId| types.get(ty).adt().is_some_and(|it| it.kind == AdtKind::Closure);
            (!lent.is_empty() && !matches!(types.get(gives).kind, TypeKind::Ref(..)))
                .then(|| Mover { callee: *callee, lent, has_closure: given.iter().any(is_closure) })
        };
        flow.blocks_ending(|_| true).filter(|&it| flow.continues(it)).filter_map(mover).collect()
    }

    /// What an argument of this type lets the callee change.
    fn lent(&self, ty: TyId) -> Option<TyId> {
        let types = self.memory().types;
        let TypeKind::Ref(mutability, _) = types.get(ty).kind else { return None };
        (mutability == Mutability::Mutable || types.holds_cell(ty)).then(|| types.referent(ty).id)
    }
}
