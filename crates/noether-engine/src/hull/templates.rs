//! The linear terms worth bounding: guesses, so nothing here bears on soundness.

use super::stocks::stocks;
use super::template::Template;
use super::{Gauge, Hull};
use crate::limits;
use crate::logic::{Formula, Linear, Var};
use crate::memory::{Memory, Substitution};
use crate::symbols::{Key, Node, Op, Quantity};

pub(super) struct Templates {
    /// The gauges about which every state knows something.
    pub gauges: Vec<Gauge>,
    pub all: Vec<Template>,
    /// The symbols that all the states share are older than this.
    shared: Var,
}

impl Templates {
    /// Starts with the range of each gauge.
    pub fn new<'a>(
        memory: &mut Memory,
        hull: &Hull,
        readings: impl Iterator<Item = &'a mut Substitution>,
        shared: Var,
    ) -> Self {
        let mut gauges = hull.gauges.clone();
        for reading in readings {
            gauges.retain(|gauge| {
                reading.formula(memory, &gauge.guard) == Formula::FALSE
                    || !reading.term(memory, &gauge.term()).as_var().is_some_and(|var| {
                        let symbols = &memory.symbols;
                        var != gauge.var
                            && !symbols.is_older(var, shared)
                            && reading.state.facts.is_free(symbols, var)
                            && symbols[var].range.contains(symbols[gauge.var].range)
                            && !hull.gauges.iter().any(|other| other.var == var)
                    })
            });
        }
        // The payload of an enum is more often a copy of a number that matters than the number itself.
        gauges.sort_by_key(|gauge| gauge.guard != Formula::TRUE);
        gauges.truncate(limits::RELATED_GAUGES);
        let mut templates = Templates { gauges, all: Vec::new(), shared };
        for gauge in templates.gauges.clone() {
            templates.add_both(memory, gauge.term());
        }
        templates
    }

    /// Keeps the term if it is about some gauges and otherwise about shared symbols.
    pub fn add(&mut self, memory: &Memory, term: Linear) {
        let mut guards = Vec::new();
        for var in term.vars().filter(|&var| !memory.symbols.is_older(var, self.shared)) {
            match self.gauges.iter().find(|gauge| gauge.var == var) {
                Some(gauge) if guards.contains(&gauge.guard) => {}
                Some(gauge) => guards.push(gauge.guard.clone()),
                None => return,
            }
        }
        if !guards.is_empty()
            && term.terms.len() <= limits::TEMPLATE_TERMS
            && self.all.len() < limits::TEMPLATES + 2 * self.gauges.len()
        {
            let term = term.without_constant().tighten();
            if self.all.iter().all(|known| known.term != term) {
                self.all.push(Template::new(Formula::all(guards), term));
            }
        }
    }

    pub fn add_both(&mut self, memory: &Memory, term: Linear) {
        self.add(memory, -&term);
        self.add(memory, term);
    }

    /// How far each gauge is from its value in another state.
    pub fn add_distances(&mut self, memory: &mut Memory, origin: &mut Substitution) {
        for stock in stocks(memory, &self.gauges) {
            let value = origin.term(memory, &stock);
            if value.vars().all(|var| memory.symbols.is_older(var, self.shared)) {
                self.add(memory, value - stock);
            }
        }
        for gauge in self.gauges.clone() {
            let value = origin.term(memory, &gauge.term());
            if value.vars().all(|var| memory.symbols.is_older(var, self.shared)) {
                self.add_both(memory, gauge.term() - value);
            }
        }
    }

    /// The comparisons that a state has made, in terms of the gauges.
    pub fn add_comparisons(
        &mut self,
        memory: &mut Memory,
        reading: &mut Substitution,
        facts: &[Formula],
    ) {
        // Each symbol that a gauge holds, and how to get it back from the gauge.
        let mut inverses: Vec<(Var, Linear)> = Vec::new();
        for gauge in self.gauges.clone() {
            let value = reading.term(memory, &gauge.term());
            let units = value.terms.iter().rev().filter(|term| term.1.abs() == 1);
            let Some(&(var, k)) =
                units.into_iter().find(|term| inverses.iter().all(|i| i.0 != term.0))
            else {
                continue;
            };
            let rest = gauge.term() - value.filter(|other| other != var);
            inverses.push((var, if k == 1 { rest } else { -rest }));
        }
        let rewrite = |term: &Linear| {
            let mut known = inverses.iter().filter(|(var, _)| term.coefficient(*var) != 0);
            known.try_fold(term.clone(), |sum, (var, inverse)| {
                sum.combine(1, &(inverse - *var), term.coefficient(*var))
            })
        };
        let mut atoms = Vec::new();
        for fact in facts.iter().filter(|fact| fact.size() <= limits::TEMPLATE_FACT_ATOMS) {
            fact.each_atom(&mut |term| atoms.extend((term.terms.len() > 1).then(|| term.clone())));
        }
        let exact = atoms.iter().map(|atom| memory.symbols.unwrapped(atom));
        let exact: Vec<_> = exact.filter(|atom| !atoms.contains(atom)).collect();
        let known = self.all.len();
        for atom in atoms.iter().rev().chain(&exact) {
            self.add(memory, atom.clone());
            if let Some(term) = rewrite(atom) {
                self.add(memory, term);
            }
        }
        self.all[known..].iter_mut().for_each(|template| template.is_tested = true);
        // A gauge that is computed from another, such as `end = start + n`.
        for gauge in self.gauges.clone() {
            if let Some(value) = rewrite(&reading.term(memory, &gauge.term())) {
                self.add_both(memory, gauge.term() - value);
            }
        }
        // The depth of a tree, against that of each tree that it is a part of.
        for gauge in self.gauges.clone() {
            let mut var = reading.term(memory, &gauge.term()).as_var();
            while let Some(part) = var.filter(|&var| {
                matches!(memory.symbols[var].node, Node::Part(_, Key::Of(Quantity::Depth)))
            }) {
                var = None;
                memory.symbols[part].definition.iter().for_each(|d| {
                    d.each_var(|owner| var = var.or((owner != part).then_some(owner)))
                });
                if var.is_none() {
                    self.add(memory, Linear::from(part) - gauge.term());
                }
            }
        }
        // A gauge that holds the result of an operation, such as `min(n, len)`.
        for (var, inverse) in &inverses {
            if let Node::Op(Op::Remainder, operands) = &memory.symbols[*var].node {
                self.add(memory, &operands[1] - inverse);
            }
            let bounds = memory.symbols[*var]
                .definition
                .clone()
                .filter(|d| d.size() <= limits::TEMPLATE_FACT_ATOMS);
            for part in bounds.iter().flat_map(Formula::conjuncts) {
                if let Formula::Atom(term) = part
                    && let Some(term) = term.combine(1, &(inverse - *var), term.coefficient(*var))
                {
                    self.add(memory, term);
                }
            }
        }
    }

    /// Sums and differences of two gauges that no step seems to lower, measured from their values
    /// in another state.
    pub fn add_pairs(
        &mut self,
        memory: &mut Memory,
        origin: &mut Substitution,
        mut is_steady: impl FnMut(&mut Memory, &Linear) -> bool,
    ) {
        let mut moving = Vec::new();
        let is_amount = |gauge: &&Gauge| {
            use Quantity::*;
            let is_bound = matches!(
                memory.symbols[gauge.var].node,
                Node::Part(_, Key::Of(Foreign | Taken | Put | Lightest | Heaviest | Ready))
            );
            gauge.guard == Formula::TRUE && !is_bound
        };
        for gauge in
            self.gauges.iter().filter(is_amount).take(limits::PAIRED_AMOUNTS).collect::<Vec<_>>()
        {
            moving.push((gauge.term(), origin.term(memory, &gauge.term())));
        }
        for (i, (a, a0)) in moving.iter().enumerate() {
            for (b, b0) in &moving[..i] {
                let pairs =
                    [(a - b, a0 - b0), (b - a, b0 - a0), (a + b, a0 + b0), (-a - b, -a0 - b0)];
                for (term, start) in pairs {
                    // If each of the two is steady on its own, their sum says nothing new.
                    let halves = [a, b].map(|half| term.filter(|var| half.coefficient(var) != 0));
                    if is_steady(memory, &term)
                        && !halves.iter().all(|half| is_steady(memory, half))
                    {
                        self.add(memory, term - start);
                    }
                }
            }
        }
    }
}
