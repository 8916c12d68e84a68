//! Reads terms about one state as terms about another.
//!
//! A callee's summary speaks of its arguments, and a loop's invariant of the values at its head.
//! Binding those symbols to the values of some state gives what they say there.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Address, Frozen, Memory, Root, State, Value};
use crate::logic::{Formula, Linear, Var};
use crate::symbols::{Key, Node, Source, Symbol};

#[derive(Clone)]
pub(crate) struct Substitution {
    /// The state in which pointers are followed and operations simplified.
    pub state: State,
    /// Older symbols stay as they are. Younger ones that are not bound get a fresh copy.
    since: Var,
    /// The epoch that stands for the state's own.
    epoch: Option<Var>,
    values: FxHashMap<Var, Value>,
    /// The symbols of the terms to be read, if they are those of another run.
    source: Option<Rc<Frozen>>,
    /// Whether what was an answer of the outside world there is one here too.
    pub keeps_answers: bool,
    /// The answer that the results of the calls which were not followed there stem from.
    pub passes_on: Option<Var>,
}

impl Substitution {
    pub fn new(state: State, since: Var, epoch: Option<Var>) -> Self {
        let values = FxHashMap::default();
        Substitution {
            state,
            since,
            epoch,
            values,
            source: None,
            keeps_answers: true,
            passes_on: None,
        }
    }

    /// Reads the terms of a finished run, which began in this epoch.
    pub fn importing(state: State, source: Rc<Frozen>, epoch: Var) -> Self {
        Substitution { source: Some(source), ..Substitution::new(state, Var(0), Some(epoch)) }
    }

    fn original<'a>(&'a self, memory: &'a Memory, var: Var) -> &'a Symbol {
        &self.source.as_ref().map_or(&memory.symbols, |source| &source.symbols)[var]
    }

    pub fn bind(&mut self, var: Var, value: Value) {
        self.values.insert(var, value);
    }

    pub fn formula(&mut self, memory: &mut Memory, formula: &Formula) -> Formula {
        formula.map(&mut |term| {
            let term = self.term(memory, term);
            memory.symbols.atom(term)
        })
    }

    pub fn term(&mut self, memory: &mut Memory, term: &Linear) -> Linear {
        let mut sum = Linear::from(term.constant);
        for &(var, k) in &term.terms {
            // Most variables stay, and then come in their order.
            if self.source.is_none()
                && k.unsigned_abs() == 1
                && memory.symbols.is_older(var, self.since)
                && sum.terms.last().is_none_or(|last| last.0 < var)
            {
                sum.terms.push((var, k));
                continue;
            }
            let value = match self.symbol(memory, var) {
                Value::Int(value) => value,
                _ => memory.symbols.fresh_int(self.original(memory, var).range),
            };
            sum = match k {
                1 => sum + value,
                -1 => sum - value,
                _ => {
                    sum + memory
                        .arithmetic(&self.state.facts)
                        .product(&value, &i128::from(k).into())
                }
            };
        }
        sum
    }

    pub fn value(&mut self, memory: &mut Memory, value: &Value) -> Value {
        match value {
            Value::Moved => Value::Moved,
            Value::Int(term) => Value::Int(self.term(memory, term)),
            Value::Unknown(var) => self.symbol(memory, *var),
            Value::Pointer(address) => self.address(memory, address).into_value(),
            Value::Parts(parts) => {
                let base = parts.base.map_or(Value::Moved, |base| self.symbol(memory, base));
                let mut listed = base.listed().to_vec();
                for (key, part) in &parts.parts {
                    let key = self.key(memory, key);
                    listed.retain(|old| old.0 != key);
                    listed.push((key, self.value(memory, part)));
                }
                Value::of(base.base(), listed)
            }
        }
    }

    pub fn address(&mut self, memory: &mut Memory, address: &Address) -> Address {
        let mut result = match address.root {
            Root::Local(_) => Address::new(address.root, address.root_ty),
            Root::Heap(pointer) => {
                let pointer = self.symbol(memory, pointer);
                memory.target(&pointer, address.root_ty)
            }
            Root::Cell(cell) => Address::new(Root::Cell(self.cell(memory, cell)), address.root_ty),
        };
        for (key, ty) in &address.path {
            result.path.push((self.key(memory, key), *ty));
        }
        result
    }

    fn cell(&mut self, memory: &mut Memory, cell: Var) -> Var {
        self.symbol(memory, cell).base().unwrap_or_else(|| memory.new_epoch())
    }

    fn key(&mut self, memory: &mut Memory, key: &Key) -> Key {
        match key {
            Key::Item(index) => Key::item(self.term(memory, index)),
            Key::Char(index) => Key::Char(Rc::new(self.term(memory, index))),
            Key::Has(terms) => Key::Has(terms.iter().map(|term| self.term(memory, term)).collect()),
            _ => key.clone(),
        }
    }

    pub fn symbol(&mut self, memory: &mut Memory, var: Var) -> Value {
        if self.source.is_none() && memory.symbols.is_older(var, self.since) {
            return Self::itself(memory, var);
        }
        if let Some(value) = self.values.get(&var) {
            return value.clone();
        }
        let value = self.rebuild(memory, var);
        self.values.insert(var, value.clone());
        value
    }

    fn itself(memory: &Memory, var: Var) -> Value {
        let symbol = &memory.symbols[var];
        match (&symbol.node, symbol.ty) {
            (Node::Part(_, Key::Of(_) | Key::Has(_)), _) | (_, None) => Value::int(var),
            (_, Some(ty)) => memory.named(var, ty),
        }
    }

    fn rebuild(&mut self, memory: &mut Memory, var: Var) -> Value {
        memory.symbols.charge(|work| *work += 1);
        let symbol = self.original(memory, var);
        match (symbol.node.clone(), symbol.ty) {
            (Node::Generic(id, name), _) => {
                Value::int(memory.generic(id, &name, Symbol::new(None, symbol.range)))
            }
            (Node::SizeOf(ty), _) => Value::Int(memory.size_of(ty)),
            (Node::Part(text, Key::Char(index)), _) => {
                let (text, index) = (self.symbol(memory, text), self.term(memory, &index));
                Value::Int(memory.char_at(&text, index))
            }
            (Node::Part(parent, key), Some(ty)) => {
                let (parent, key) = (self.symbol(memory, parent), self.key(memory, &key));
                match key {
                    Key::Target => {
                        let address = memory.target(&parent, ty);
                        memory.read(&self.state, &address)
                    }
                    Key::Of(_) | Key::Has(_) => Value::Int(memory.number(&parent, ty, key)),
                    _ => memory.part(&parent, key, ty),
                }
            }
            (Node::Content { cell, epoch }, Some(ty)) => {
                let cell = self.cell(memory, cell);
                if Some(epoch) == self.epoch {
                    return memory.read_root(&self.state, Root::Cell(cell), ty);
                }
                let Value::Int(epoch) = self.symbol(memory, epoch) else { return memory.fresh(ty) };
                epoch.as_var().map_or(Value::Moved, |epoch| memory.content(cell, epoch, ty))
            }
            (Node::Op(op, operands), _) => {
                let operands: Vec<_> =
                    operands.iter().map(|term| self.term(memory, term)).collect();
                Value::Int(memory.arithmetic(&self.state.facts).apply(op, &operands))
            }
            (Node::Truth(formula), _) => {
                let formula = self.formula(memory, &formula);
                Value::Int(memory.arithmetic(&self.state.facts).truth(&formula))
            }
            _ => {
                let is_outside = symbol.outside.is_some() && self.keeps_answers;
                let outside = self.passes_on.filter(|_| matches!(symbol.source, Source::Call(_)));
                let copy = Symbol { definition: None, outside, ..symbol.clone() };
                let copy = memory.symbols.fresh(copy);
                let tables = self.source.as_ref().map_or(&memory.tables, |source| &source.tables);
                if let Some(choices) = tables.get(&var) {
                    memory.tables.insert(copy, choices.clone());
                }
                if is_outside {
                    memory.symbols.mark_outside(copy);
                }
                Self::itself(memory, copy)
            }
        }
    }
}
