//! Guesses a condition on the arguments under which a loop ends, and checks it at the calls.

use std::rc::Rc;

use super::{Outcome, Prover};
use crate::describe::Names;
use crate::flow::{CycleId, Flow};
use crate::interpret::{Entry, Iteration, Query};
use crate::logic::{Formula, Linear, Var};
use crate::orders::{Failure, Search};
use crate::solver::Effort;
use crate::symbols::{Key, Node, Op, Symbols};
use crate::verdict::{Assumption, AssumptionKind, BrokenCall, Proof};

const MAX_INPUTS: usize = 3;
const MAX_GUESSES: usize = 8;

impl Prover<'_> {
    /// The inputs that the failing paths use, those that go into a step first.
    fn inputs(
        &mut self,
        entry: &Entry,
        iteration: &mut Iteration,
        failure: &mut Failure,
    ) -> Vec<Var> {
        let memory = &mut self.machine.memory;
        let mut inputs = Vec::new();
        for gauge in &iteration.head.gauges {
            let tested =
                failure.paths.iter().any(|path| !path.facts.is_free(&memory.symbols, gauge.var));
            for path in failure.paths.iter_mut().filter(|_| tested) {
                let terms = [
                    path.next(memory, &gauge.term()),
                    iteration.entries[0].term(memory, &gauge.term()),
                ];
                terms
                    .iter()
                    .flat_map(Linear::vars)
                    .for_each(|var| add_inputs(&memory.symbols, var, entry.since, &mut inputs));
            }
        }
        for path in &failure.paths {
            let conditions = Formula::all(path.conditions(memory, &iteration.head));
            conditions.each_var(|var| add_inputs(&memory.symbols, var, entry.since, &mut inputs));
        }
        inputs.truncate(MAX_INPUTS);
        inputs
    }

    pub fn positive_inputs(
        &mut self,
        entry: &Entry,
        iteration: &mut Iteration,
        failure: &mut Failure,
    ) -> Vec<Formula> {
        self.inputs(entry, iteration, failure)
            .into_iter()
            .take(2)
            .map(|input| Linear::from(input).ge(1))
            .collect()
    }

    /// Conditions on the inputs that the failing paths use, weakest first.
    pub fn guesses(
        &mut self,
        entry: &Entry,
        iteration: &mut Iteration,
        failure: &mut Failure,
    ) -> Vec<Formula> {
        let inputs = self.inputs(entry, iteration, failure);
        let memory = &mut self.machine.memory;
        let mut initial = Vec::new();
        for gauge in &iteration.head.gauges {
            let value = iteration.entries[0].term(memory, &gauge.term());
            value
                .vars()
                .for_each(|var| add_inputs(&memory.symbols, var, entry.since, &mut initial));
        }
        let mut modulus = None;
        for path in &mut failure.paths {
            for gauge in &iteration.head.gauges {
                let next = path.next(memory, &gauge.term()).as_var();
                if let Some(Node::Op(Op::Modulo(k), _)) = next.map(|var| &memory.symbols[var].node)
                {
                    modulus = Some(i128::from(*k));
                }
            }
        }
        let each = |guess: &dyn Fn(Linear, i128) -> Formula| -> Vec<_> {
            inputs.iter().map(|&var| guess(var.into(), memory.symbols[var].range.hi)).collect()
        };
        let positive = each(&|x, _| x.ge(1));
        let all = (inputs.len() > 1).then(|| Formula::all(positive[..2].to_vec()));
        let pairs = inputs.iter().flat_map(|&a| {
            inputs.iter().filter(move |&&b| a != b).map(move |&b| Linear::from(a).le(b))
        });
        let singles =
            [positive, each(&|x, most| x.lt(modulus.unwrap_or(most))), each(&|x, _| x.ge(2))];
        let mut guesses: Vec<_> = singles.into_iter().flatten().chain(all).chain(pairs).collect();

        // A guess about values that the loop leaves alone can be tried on the paths at hand.
        let all_move = failure.all_move(&mut self.machine.memory, &iteration.head);
        guesses.retain(|guess| {
            let symbols = &self.machine.memory.symbols;
            let mut paths = failure.paths.clone();
            paths.iter_mut().for_each(|path| path.facts.add(symbols, guess));
            (all_move && !guess.all_vars(|var| !initial.contains(&var)))
                || Search::new(&mut self.machine, iteration, None)
                    .with_haste(true)
                    .rank(paths)
                    .is_ok()
        });
        guesses.truncate(MAX_GUESSES);
        guesses
    }

    /// A proof for the calls that meet the condition. It must not just keep the loop from running.
    pub fn under(
        &mut self,
        flow: &Rc<Flow>,
        entry: &Entry,
        cycle: CycleId,
        query: &Query,
        condition: &Formula,
    ) -> Option<Proof> {
        let mut entry = entry.clone();
        entry.state.facts.add(&self.machine.memory.symbols, condition);
        let mut tried = self.attempt(flow, &entry, &Query { cycles: vec![cycle], ..query.clone() });
        match tried.outcomes.remove(0) {
            Outcome::Ends(proof) if tried.repeats => Some(proof),
            _ => None,
        }
    }

    pub fn precondition(
        &self,
        flow: &Flow,
        entry: &Entry,
        condition: &Formula,
    ) -> Option<Assumption> {
        let text =
            Names::new(&self.machine.memory, &flow.body, entry, &entry.state).formula(condition)?;
        Some(Assumption { kind: AssumptionKind::Precondition, text })
    }

    /// The calls in this crate that certainly break the condition.
    pub fn broken_calls(
        &mut self,
        entry: &Entry,
        condition: &Formula,
        assumption: &Assumption,
    ) -> Vec<BrokenCall> {
        let mut broken: Vec<BrokenCall> = Vec::new();
        for caller in self.machine.program.callers(entry.function).direct.into_iter().take(16) {
            let Some(flow) = self.machine.flow(caller) else { continue };
            let context = self.machine.any_entry(caller, &flow);
            for call in self.calls(&context, entry.function).unwrap_or_default() {
                let memory = &mut self.machine.memory;
                let condition =
                    entry.binding(call.state.clone(), &call.args).formula(memory, condition);
                if let Some(span) =
                    call.span.filter(|span| broken.iter().all(|known| known.call != *span))
                    && call.state.facts.refutes(&memory.symbols, &condition, Effort::Normal)
                {
                    broken.push(BrokenCall { caller, call: span, assumption: assumption.clone() });
                }
            }
        }
        broken
    }
}

/// Adds the integers and lengths among the arguments that a symbol is computed from.
fn add_inputs(symbols: &Symbols, var: Var, since: Var, inputs: &mut Vec<Var>) {
    let symbol = &symbols[var];
    match symbol.node {
        Node::Op(..) | Node::Truth(_) => {
            symbol.node.each_operand(|operand| add_inputs(symbols, operand, since, inputs))
        }
        Node::Fresh
        | Node::Generic(..)
        | Node::Part(_, Key::Field { .. } | Key::Target | Key::LEN)
            if symbols.is_older(var, since)
                && symbol.range.upper().is_some_and(|most| most > 1)
                && !inputs.contains(&var)
                && !lies_in_item(symbols, var) =>
        {
            inputs.push(var);
        }
        _ => {}
    }
}

/// A condition on one item of a sequence would be an accident of the first iteration.
fn lies_in_item(symbols: &Symbols, var: Var) -> bool {
    matches!(&symbols[var].node, Node::Part(owner, key) if !key.terms().is_empty() || lies_in_item(symbols, *owner))
}
