//! One visit of one loop, traced, with the questions that every description asks of it.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Names, source};
use crate::flow::{CycleId, Flow};
use crate::hull::Hull;
use crate::interpret::{Action, End, Entry, Iteration, Machine, Step, Trace};
use crate::ir::{Local, Loop, Span, StdFunction, TypeKind};
use crate::limits::wording;
use crate::logic::{Formula, Linear, Var};
use crate::memory::{Address, Memory, Mode, Root, State, Substitution, Value};
use crate::solver::{Effort, Facts};
use crate::symbols::{Key, Node, Op};

/// A loop of a function that was entered in some way.
#[derive(Clone, Copy)]
pub(crate) struct Site<'a> {
    pub flow: &'a Rc<Flow>,
    pub entry: &'a Entry,
    pub cycle: CycleId,
    pub mode: Mode,
}

pub(super) struct Scene<'a, 'p> {
    pub machine: &'a mut Machine<'p>,
    pub site: Site<'a>,
    /// Its facts include the invariants.
    pub head: Hull,
    pub rounds: Vec<Rc<Way>>,
    pub exits: Vec<Rc<Way>>,
    /// Whether the traces are all there are. If not, `rounds` also has the paths of the proof,
    /// which cover the rest but have no steps.
    pub is_complete: bool,
    /// Symbols born at this time or later stand for what an iteration computes.
    start: Var,
}

/// A way round the loop or out of it.
pub(super) struct Way {
    pub steps: Vec<Rc<Step>>,
    pub state: State,
    pub end: End,
    reading: RefCell<Substitution>,
}

impl Way {
    pub fn facts(&self) -> &Facts {
        &self.state.facts
    }

    /// The index of the step at which the other goes another way.
    pub fn fork(&self, other: &Way) -> Option<usize> {
        self.steps.iter().zip(&other.steps).position(|(a, b)| !Rc::ptr_eq(a, b))
    }
}

impl<'a, 'p> Scene<'a, 'p> {
    /// Traces up to `most` ways round the loop.
    pub fn new(
        machine: &'a mut Machine<'p>,
        site: Site<'a>,
        iteration: &Iteration,
        most: usize,
    ) -> Self {
        let symbols = &machine.memory.symbols;
        let mut head = iteration.head.clone();
        // Only the entries were told the invariants of the loops around this one.
        let entries = iteration.entries.iter().map(|entry| entry.state.facts.clone());
        let common = entries.reduce(|a, b| a.common(&b)).unwrap_or_default();
        let known = common.beyond(symbols, &head.state.facts).into_iter();
        head.state.facts.add(symbols, &Formula::all(known.chain(iteration.invariants.clone())));

        let mut last = head.since.max(head.state.epoch);
        for slot in head.state.slots.iter() {
            slot.value.each_var(|var| last = last.max(symbols[var].birth));
        }
        let (mut traces, is_complete) =
            machine.traces(site.flow, site.entry, (site.cycle, site.mode), &head, most);
        for path in iteration.paths.iter().filter(|_| !is_complete) {
            traces.push((End::Back, Trace { steps: Vec::new(), state: path.state.clone() }));
        }
        let way = |(end, Trace { steps, state })| {
            let reading = RefCell::new(head.reading(&mut machine.memory, &state));
            Rc::new(Way { steps, state, end, reading })
        };
        let (mut rounds, mut exits): (Vec<_>, Vec<_>) =
            traces.into_iter().map(way).partition(|way| way.end == End::Back);
        for ways in [&mut rounds, &mut exits] {
            let blocks =
                |way: &Rc<Way>| way.steps.iter().map(|step| step.block).collect::<Vec<_>>();
            ways.sort_by_cached_key(|way| (way.steps.is_empty(), blocks(way)));
        }
        Scene { machine, site, head, rounds, exits, is_complete, start: Var(last.0 + 1) }
    }

    pub fn memory(&self) -> &Memory<'p> {
        &self.machine.memory
    }

    pub fn node(&self, var: Var) -> &Node {
        &self.memory().symbols[var].node
    }

    pub fn code(&self, span: Span) -> Option<String> {
        source::code(self.machine.program, span)
    }

    /// The names at the head, and those that the steps add.
    pub fn names(&self, steps: &[Rc<Step>]) -> Names<'_, 'p> {
        let Site { flow, entry, .. } = self.site;
        let roots = self.head.state.slots.iter().filter_map(|slot| match slot.root {
            Root::Local(root) => root.checked_sub(entry.base).map(Local),
            _ => None,
        });
        let outer: Vec<_> = roots.collect();
        let mut names = Names::new(self.memory(), &flow.body, entry, &self.head.state);
        names.since = self.head.since;
        names.along(&flow.body, steps, &outer)
    }

    /// The value that a term about the head has at the end of the way.
    pub fn next(&mut self, way: &Way, term: &Linear) -> Linear {
        way.reading.borrow_mut().term(&mut self.machine.memory, term)
    }

    pub fn next_formula(&mut self, way: &Way, formula: &Formula) -> Formula {
        way.reading.borrow_mut().formula(&mut self.machine.memory, formula)
    }

    pub fn next_value(&mut self, way: &Way, var: Var) -> Value {
        way.reading.borrow_mut().symbol(&mut self.machine.memory, var)
    }

    pub fn fall(&mut self, way: &Way, term: &Linear) -> Linear {
        term - self.next(way, term)
    }

    /// The steps that change a term about the head: each one's index, and the value before and
    /// after it.
    pub fn moves(&mut self, way: &Way, term: &Linear) -> Vec<(usize, Linear, Linear)> {
        let places = self.places_of(term);
        let memory = &mut self.machine.memory;
        let mut values: Vec<_> =
            places.iter().map(|at| memory.read(&self.head.state, at)).collect();
        let (mut before, mut moves) = (term.clone(), Vec::new());
        for (index, step) in way.steps.iter().enumerate() {
            let now: Vec<_> = places.iter().map(|at| memory.read(&step.state, at)).collect();
            let is_gone = now.contains(&Value::Moved);
            if is_gone || (now == values && !places.is_empty()) {
                continue;
            }
            let after = self.head.reading(memory, &step.state).term(memory, term);
            if after != before {
                moves.push((index, before, after.clone()));
            }
            (values, before) = (now, after);
        }
        moves
    }

    /// The changing places that a term about the head is read from.
    pub fn places_of(&self, term: &Linear) -> Vec<Address> {
        let support = self.support(term);
        let origins: Vec<_> =
            support.iter().map(|&var| self.memory().symbols.origin(var)).collect();
        let places = self.head.places.iter().filter(|place| origins.contains(&place.1));
        places.map(|place| place.0.address.clone()).collect()
    }

    /// The last step that could have written to what the term is read from.
    pub fn last_touch(&self, way: &Way, term: &Linear) -> Option<usize> {
        let places = self.places_of(term);
        let overlaps = |a: &Address| places.iter().any(|b| a.covers(b) || b.covers(a));
        way.steps.iter().rposition(|step| step.targets.iter().any(overlaps))
    }

    /// Whether the loop leaves the symbol alone.
    pub fn is_fixed(&self, var: Var) -> bool {
        self.memory().symbols.is_older(var, self.head.since)
    }

    /// Whether the symbol stands for something that an iteration finds out.
    pub fn is_young(&self, var: Var) -> bool {
        !self.memory().symbols.is_older(var, self.start)
    }

    /// Whether the symbol has a value at the head that may be another the next time.
    pub fn is_changing(&self, var: Var) -> bool {
        !self.is_fixed(var) && !self.is_young(var)
    }

    /// Whether it counts what a reader, writer or iterator has left.
    pub fn is_stream(&self, var: Var) -> bool {
        matches!(self.node(var), Node::Part(_, Key::LEN))
            && self.memory().symbols[var].range.upper().is_none()
    }

    /// Whether it is a `bool` or the variant of an enum.
    pub fn is_flag(&self, var: Var) -> bool {
        let symbol = &self.memory().symbols[var];
        matches!(symbol.node, Node::Part(_, Key::TAG | Key::Has(_)) | Node::Truth(_))
            || symbol.ty.is_some_and(|ty| self.memory().types.shape(ty).ty.kind == TypeKind::Bool)
    }

    /// The numbers of a term and those that they are computed from, outermost first.
    pub fn support(&self, term: &Linear) -> Vec<Var> {
        let mut vars: Vec<_> = term.vars().collect();
        let mut index = 0;
        while index < vars.len().min(wording::SUPPORT) {
            let mut operands = Vec::new();
            let mut part = vars[index];
            while let Node::Part(owner, key) = self.node(part) {
                operands.extend(key.terms().iter().flat_map(Linear::vars));
                part = *owner;
            }
            if let node @ (Node::Op(..) | Node::Truth(_)) = self.node(part) {
                node.each_operand(|operand| operands.push(operand));
            }
            for operand in operands {
                if !vars.contains(&operand) {
                    vars.push(operand);
                }
            }
            index += 1;
        }
        vars
    }

    /// That no operation of this iteration wraps on its way to the term, of those that have more
    /// than `bits` bits.
    pub fn exactness(&self, term: &Linear, bits: u8) -> Formula {
        Formula::all(self.support(term).into_iter().filter_map(|var| match self.node(var) {
            Node::Op(Op::Wrap(int), operands) if int.bits > bits && !self.is_fixed(var) => {
                Some(operands[0].equals(var))
            }
            _ if bits == 0 => Some(self.lap(var)?.equals(var)),
            _ => None,
        }))
    }

    /// The `i + 1` of `(i + 1) % n`, which is a counter that wraps at a size of its own.
    pub fn lap(&self, var: Var) -> Option<&Linear> {
        let Node::Op(Op::Remainder | Op::Modulo(_), operands) = self.node(var) else { return None };
        let sum = self.unwrapped(&operands[0]);
        let is_step = sum.constant > 0
            && sum.without_constant().as_var().is_some_and(|it| self.is_changing(it));
        is_step.then_some(&operands[0])
    }

    /// The source's loop that the scene shows.
    pub fn source(&self) -> &Loop {
        let index = self.site.flow.cycles[self.site.cycle].source;
        &self.site.flow.body.loops[index.expect("only source loops are described")]
    }

    /// The term as it would be if its outermost operations did not wrap.
    pub fn unwrapped(&self, term: &Linear) -> Linear {
        term.terms.iter().fold(term.clone(), |sum, &(var, k)| match self.node(var) {
            Node::Op(Op::Wrap(_), operands) => {
                sum.combine(1, &(self.unwrapped(&operands[0]) - var), k).unwrap_or(sum)
            }
            _ => sum,
        })
    }

    pub fn assuming(&self, facts: &Facts, formula: &Formula) -> Facts {
        facts.with(&self.memory().symbols, formula)
    }

    pub fn entails(&self, facts: &Facts, claim: &Formula) -> bool {
        facts.entails(&self.memory().symbols, claim, Effort::Normal)
    }

    pub fn allows(&self, facts: &Facts, formula: &Formula) -> bool {
        !facts.refutes(&self.memory().symbols, formula, Effort::Thorough)
    }

    /// Whether the step is a branch with an arm that leaves the loop.
    pub fn is_exit_test(&self, step: &Step) -> bool {
        let Site { flow, cycle, .. } = self.site;
        let leaves = |to| !flow.contains(cycle, to) && flow.continues(to);
        matches!(step.action, Action::Branch { .. })
            && flow.body.block(step.block).terminator.kind.successors().into_iter().any(leaves)
    }

    /// The standard library's function that the step calls.
    pub fn std_function(&self, step: &Step) -> Option<StdFunction> {
        let Action::Call { callee, .. } = step.action else { return None };
        self.machine.program.function(callee).std.clone()
    }
}
