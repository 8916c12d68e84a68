//! Names for the values that a run does not know.
//!
//! ```text
//! fn peek(&self) -> u8 { self.src[self.pos] }    // Part(Part(self, src), Item(Part(self, pos)))
//! ```
//!
//! A symbol stands for one value for ever: assignments make new ones. Symbols built the same way
//! are the same symbol, so a second `peek` gives what the first one did. A symbol that is computed
//! from others carries a definition, which is true on every path.

mod node;
mod range;

use std::cell::Cell;
use std::ops::Index;

pub(crate) use node::{Key, Node, Op, Quantity, Tally, Total};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{FnId, TyId};
use crate::logic::{Formula, Interval, Linear, Var};

/// More steps than any run takes.
const EXHAUSTED: u64 = 1 << 40;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Symbol {
    pub node: Node,
    /// The value's type; for a [`Key::Of`], the type of the value that it models.
    pub ty: Option<TyId>,
    pub range: Interval,
    pub definition: Option<Formula>,
    /// The youngest fresh symbol that this one depends on.
    pub birth: Var,
    /// The youngest answer of the outside world that this one depends on.
    pub outside: Option<Var>,
    /// Whether it lies behind a reference, so that its parent does not own it.
    pub borrowed: bool,
    pub source: Source,
}

/// Where a fresh symbol came from.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Source {
    #[default]
    Unknown,
    /// The result or effect of a call that could not be followed.
    Call(FnId),
    Float,
    /// A wide number that is put together from bytes or bits.
    Decoded,
    /// A reading of a clock.
    Clock,
    /// A `Cell` that no other code can reach.
    ConfinedCell,
}

impl Source {
    /// Whether what is computed from such a symbol has the same source.
    pub fn is_inherited(self) -> bool {
        matches!(self, Source::Call(_) | Source::Float | Source::Decoded)
    }
}

#[derive(Default, PartialEq)]
pub(crate) struct Symbols {
    symbols: Vec<Symbol>,
    known: FxHashMap<Node, Var>,
    /// The steps spent so far, by the solver and the interpreter.
    work: Cell<u64>,
}

impl Symbol {
    pub fn new(ty: Option<TyId>, range: Interval) -> Self {
        Symbol {
            node: Node::Fresh,
            ty,
            range,
            definition: None,
            birth: Var(0),
            outside: None,
            borrowed: false,
            source: Source::Unknown,
        }
    }
}

impl Symbols {
    /// The next symbol to be made. Everything made before it has an earlier birth.
    pub fn now(&self) -> Var {
        Var(self.symbols.len() as u32)
    }

    pub fn fresh(&mut self, symbol: Symbol) -> Var {
        let var = self.now();
        self.symbols.push(Symbol { node: Node::Fresh, birth: var, ..symbol });
        var
    }

    pub fn fresh_int(&mut self, range: Interval) -> Linear {
        self.fresh(Symbol::new(None, range)).into()
    }

    /// Marks a fresh symbol, before anything is derived from it, as an answer of the outside world.
    pub fn mark_outside(&mut self, var: Var) {
        self.set_outside(var, Some(var));
    }

    pub fn set_outside(&mut self, var: Var, answer: Option<Var>) {
        self.symbols[var.0 as usize].outside = answer;
    }

    pub fn set_source(&mut self, var: Var, source: Source) {
        self.symbols[var.0 as usize].source = source;
    }

    /// The same symbols, for reading only.
    pub fn without_index(mut self) -> Symbols {
        self.symbols.shrink_to_fit();
        Symbols { symbols: self.symbols, ..Symbols::default() }
    }

    pub fn with_index(&self) -> Symbols {
        let nodes = self.symbols.iter().map(|symbol| symbol.node.clone());
        let known = nodes.zip((0..).map(Var)).filter(|known| known.0 != Node::Fresh).collect();
        Symbols { symbols: self.symbols.clone(), known, ..Symbols::default() }
    }

    pub fn lookup(&self, node: &Node) -> Option<Var> {
        self.known.get(node).copied()
    }

    /// Adds a node that [`Symbols::lookup`] did not find.
    pub fn derive(&mut self, node: Node, mut symbol: Symbol) -> Var {
        node.each_operand(|operand| {
            let operand = &self[operand];
            symbol.birth = symbol.birth.max(operand.birth);
            symbol.outside = symbol.outside.max(operand.outside);
            if symbol.source == Source::Unknown && operand.source.is_inherited() {
                symbol.source = operand.source;
            }
        });
        let var = self.now();
        self.known.insert(node.clone(), var);
        self.symbols.push(Symbol { node, ..symbol });
        var
    }

    /// The definition must hold on every path, whatever the values of the other symbols in it.
    pub fn define(&mut self, var: Var, definition: Formula) {
        self.symbols[var.0 as usize].definition = Some(definition).filter(|d| *d != Formula::TRUE);
    }

    /// The symbol at the start of a chain of parts.
    pub fn origin(&self, mut var: Var) -> Var {
        while let Node::Part(parent, _) = self[var].node {
            var = parent;
        }
        var
    }

    pub fn is_older(&self, var: Var, time: Var) -> bool {
        self[var].birth < time
    }

    /// Adds the symbol, and all that it is computed from.
    pub fn add_with_operands(&self, var: Var, all: &mut FxHashSet<Var>) {
        if all.insert(var) {
            self[var].node.each_operand(|operand| self.add_with_operands(operand, all));
        }
    }

    /// What it means for a `bool` to be true.
    pub fn holds(&self, flag: &Linear) -> Formula {
        if let [(var, k)] = flag.terms[..]
            && let Node::Truth(formula) = &self[var].node
        {
            match (k, flag.constant) {
                (1, 0) => return formula.clone(),
                (-1, 1) => return !formula,
                _ => {}
            }
        }
        flag.ge(1)
    }

    /// `term ≥ 0`. A test of a `bool` or of a `cmp::Ordering` is a test of what that stands for.
    pub fn atom(&self, term: Linear) -> Formula {
        let meaning = |var: Var| match &self[var].node {
            Node::Truth(formula) => Some(formula),
            _ => None,
        };
        let holds_if = |k: i64| Formula::Constant(term.constant + i128::from(k) >= 0);
        match term.terms[..] {
            [(var, k)] if let Some(holds) = meaning(var) => {
                (holds_if(k) & holds.clone()) | (holds_if(0) & !holds)
            }
            [(a, j), (b, k)]
                if let (Some(above @ Formula::Atom(x)), Some(below @ Formula::Atom(y))) =
                    (meaning(a), meaning(b))
                    && (x + y).as_constant() == Some(-2) =>
            {
                match holds_if(0) == Formula::TRUE {
                    true => (holds_if(j) | !above) & (holds_if(k) | !below),
                    false => (holds_if(j) & above.clone()) | (holds_if(k) & below.clone()),
                }
            }
            _ => Formula::atom(term),
        }
    }

    /// The same formula, with each atom as [`Symbols::atom`] has it.
    pub fn spelt_out(&self, formula: &Formula) -> Formula {
        formula.map(&mut |term| self.atom(term.clone()))
    }

    /// What the term would be if none of its operations had wrapped.
    pub fn unwrapped(&self, term: &Linear) -> Linear {
        term.terms.iter().fold(term.clone(), |sum, &(var, k)| match &self[var].node {
            Node::Op(Op::Wrap(_), operands) => {
                sum.combine(1, &(&operands[0] - var), k).unwrap_or(sum)
            }
            _ => sum,
        })
    }

    pub fn work(&self) -> u64 {
        self.work.get()
    }

    /// Uses up every budget.
    pub fn exhaust(&self) {
        self.charge(|work| *work += EXHAUSTED);
    }

    pub fn is_exhausted(&self) -> bool {
        self.work() >= EXHAUSTED
    }

    pub fn charge<T>(&self, task: impl FnOnce(&mut u64) -> T) -> T {
        let mut work = 0;
        let result = task(&mut work);
        self.work.set(self.work.get() + work);
        result
    }
}

impl Index<Var> for Symbols {
    type Output = Symbol;
    fn index(&self, var: Var) -> &Symbol {
        &self.symbols[var.0 as usize]
    }
}
