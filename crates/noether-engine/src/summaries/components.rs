//! Makes summaries in the order of the call graph: each component after all that it calls.
//!
//! ```text
//! fn value(&mut self) { self.bump(); if self.open() { self.value() } }
//! ```
//!
//! The functions of a recursion are first assumed never to return, which makes every claim about
//! them true. Each is then run, and its summary weakened to cover that run, until none changes. By
//! induction on the depth of calls, every call that returns keeps them. A summary can be weakened
//! only a few times, so this takes time linear in the call graph.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::store::{Made, Summaries};
use super::{progress, relations};
use crate::flow::{Code, Flow};
use crate::interpret::{Callees, Machine, Missing, Summary, deep_calls};
use crate::ir::FnId;
use crate::limits;
use crate::memory::Mode;

#[derive(Clone, Copy)]
pub(crate) struct Summariser<'a> {
    pub code: &'a Code<'a>,
    pub summaries: &'a Summaries,
    pub budget: u64,
}

impl Callees for Summariser<'_> {
    fn summary(&self, callee: FnId, mode: Mode) -> Result<Rc<Summary>, Missing> {
        self.cheapest(callee, mode, &mut |mode| self.deep(callee, mode))
    }
}

impl Summariser<'_> {
    /// The summary in the cheapest mode that gives the same as `wanted`.
    fn cheapest(
        &self,
        function: FnId,
        wanted: Mode,
        deep: &mut dyn FnMut(Mode) -> Made,
    ) -> Result<Rc<Summary>, Missing> {
        let (code, mut mode) = (self.code, Mode::default());
        let flow = code.flow(function).ok_or(Missing::NoBody)?;
        loop {
            let summarise =
                || relations::brief(Machine::new(code, self, self.budget), function, &flow, mode);
            let made = match mode.deep {
                true => deep(mode),
                false => self
                    .summaries
                    .brief(&code.reads, (function, mode), || code.enter(function, summarise)?),
            };
            let lacking = Mode { deep: true, shared: true, ..Mode::default() };
            let next = mode | (made.as_ref().map_or(lacking, |it| it.notes.matters) & wanted);
            if next == mode {
                return made.ok_or(Missing::TooLarge);
            }
            mode = next;
        }
    }

    fn deep(&self, function: FnId, mode: Mode) -> Made {
        let (reads, done) = (&self.code.reads, &self.summaries.done);
        done.get(reads, &(function, mode)).unwrap_or_else(|| {
            let (nodes, stack, made) = Default::default();
            let mut search = Search { summariser: *self, mode, nodes, stack, made };
            let (_, sources) = reads.record(|| search.visit(function));
            for (&function, made) in &search.made {
                done.insert((function, mode), made.clone(), &sources);
            }
            search.made[&function].clone()
        })
    }
}

struct Node {
    flow: Rc<Flow>,
    /// When the search came to it.
    number: usize,
    /// The callees that it follows however large they are.
    callees: Vec<FnId>,
    /// Those of them that had no summary yet.
    open: Vec<FnId>,
}

/// Tarjan's search for the components of the call graph, in one mode.
struct Search<'a> {
    summariser: Summariser<'a>,
    mode: Mode,
    nodes: FxHashMap<FnId, Node>,
    stack: Vec<FnId>,
    /// The summaries of the finished components, and those assumed for the one at hand.
    made: FxHashMap<FnId, Made>,
}

impl Search<'_> {
    /// Returns the number of the earliest unfinished function that this one leads back to.
    fn visit(&mut self, function: FnId) -> usize {
        let (summariser, number) = (self.summariser, self.nodes.len());
        let flow = summariser.code.flow(function).expect("only functions with a body are followed");
        let callees = deep_calls(summariser.code, &flow, self.mode);
        let open: Vec<_> = callees.iter().copied().filter(|&callee| self.is_open(callee)).collect();
        self.nodes.insert(function, Node { flow, number, callees, open: open.clone() });
        let (start, mut earliest) = (self.stack.len(), number);
        self.stack.push(function);
        for callee in open {
            let reached = match self.nodes.get(&callee) {
                _ if self.made.contains_key(&callee) => None,
                Some(node) => Some(node.number),
                None => summariser.code.enter(callee, || self.visit(callee)),
            };
            earliest = earliest.min(reached.unwrap_or(number));
        }
        if earliest == number {
            let members = self.stack.split_off(start);
            self.settle(&members);
        }
        earliest
    }

    /// Whether a callee needs a summary in this very mode, and has none yet.
    fn is_open(&self, callee: FnId) -> bool {
        let (summariser, mut is_open) = (&self.summariser, false);
        _ = summariser.cheapest(callee, self.mode, &mut |mode| {
            if mode != self.mode {
                return summariser.deep(callee, mode);
            }
            is_open =
                summariser.summaries.done.get(&summariser.code.reads, &(callee, mode)).is_none();
            None
        });
        is_open
    }

    fn settle(&mut self, members: &[FnId]) {
        let (first, node) = (members[0], &self.nodes[&members[0]]);
        if members.len() == 1 && !node.open.contains(&first) {
            let member = Member { search: self, node };
            let made = progress::summarise(member.machine(), first, &node.flow, self.mode);
            self.made.insert(first, made.map(Rc::new));
            return;
        }
        let members = self.in_order(members);
        let mut callers: FxHashMap<FnId, Vec<usize>> = FxHashMap::default();
        for (index, &function) in members.iter().enumerate() {
            let node = &self.nodes[&function];
            node.open.iter().for_each(|&callee| callers.entry(callee).or_default().push(index));
            let never =
                progress::never(Member { search: self, node }.machine(), function, &node.flow);
            self.made.insert(function, Some(Rc::new(never)));
        }
        let (mut is_stale, mut changes) = (vec![true; members.len()], vec![0; members.len()]);
        while is_stale.contains(&true) {
            for (index, &function) in members.iter().enumerate() {
                if std::mem::take(&mut is_stale[index]) && self.weaken(function, changes[index]) {
                    changes[index] += 1;
                    callers[&function].iter().for_each(|&caller| is_stale[caller] = true);
                }
            }
        }
    }

    /// Makes a function's summary cover another run of it, and says whether that changed it.
    fn weaken(&mut self, function: FnId, changes: usize) -> bool {
        let Some(earlier) = self.made[&function].clone() else { return false };
        let member = Member { search: self, node: &self.nodes[&function] };
        let later =
            progress::weaken(member.machine(), function, &member.node.flow, self.mode, &earlier);
        if later.as_ref() == Some(&earlier) {
            return false;
        }
        self.made.insert(function, later.filter(|_| changes < limits::WEAKENINGS).map(Rc::new));
        true
    }

    /// The members of a component, callees first as far as that goes. The walk starts from the
    /// least name, so the order does not depend on where the component was entered.
    fn in_order(&self, members: &[FnId]) -> Vec<FnId> {
        fn walk(
            search: &Search,
            function: FnId,
            left: &mut FxHashSet<FnId>,
            order: &mut Vec<FnId>,
        ) {
            if left.remove(&function) {
                search.nodes[&function]
                    .open
                    .iter()
                    .for_each(|&callee| walk(search, callee, left, order));
                order.push(function);
            }
        }
        let program = self.summariser.code.program;
        let name = |&function: &FnId| {
            let locals = &self.nodes[&function].flow.body.locals
                [..=self.nodes[&function].flow.body.arg_count];
            (
                program.function_name(function),
                locals.iter().map(|it| program.type_name(it.ty)).collect::<Vec<_>>(),
            )
        };
        let mut order = Vec::new();
        if let Some(first) = members.iter().copied().min_by_key(name) {
            walk(self, first, &mut members.iter().copied().collect(), &mut order);
        }
        order
    }
}

/// The summaries that the run of one function sees.
struct Member<'a> {
    search: &'a Search<'a>,
    node: &'a Node,
}

impl Member<'_> {
    fn machine(&self) -> Machine<'_> {
        Machine::new(self.search.summariser.code, self, self.search.summariser.budget)
    }
}

impl Callees for Member<'_> {
    fn summary(&self, callee: FnId, wanted: Mode) -> Result<Rc<Summary>, Missing> {
        let Search { summariser, made, .. } = self.search;
        let deep = wanted.deep && self.node.callees.contains(&callee);
        let wanted = Mode { deep, shared: deep && wanted.shared, ..wanted };
        summariser.cheapest(callee, wanted, &mut |mode| match mode == self.search.mode
            && self.node.open.contains(&callee)
        {
            true => made.get(&callee).cloned().flatten(),
            false => summariser.deep(callee, mode),
        })
    }
}
