//! Source expressions for symbols.

use std::cmp::Ordering;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::source::code;
use crate::interpret::{Action, Entry, Step};
use crate::ir::{AdtKind, Body, Local, TyId};
use crate::limits::wording;
use crate::logic::{Linear, Var};
use crate::memory::{Class, Memory, Root, State, Value};
use crate::std_items::Std;
use crate::symbols::{Key, Node, Op, Quantity, Tally};

/// Names symbols after the places that hold them in one state.
pub(crate) struct Names<'a, 'p> {
    pub(super) memory: &'a Memory<'p>,
    /// The symbols that are in a place now.
    current: FxHashMap<Var, String>,
    /// The arguments, whose variables may have changed since.
    initial: FxHashMap<Var, String>,
    /// The places that hold a number other than one symbol.
    pub(super) sums: Vec<(Linear, String)>,
    /// Younger symbols are what a comparison is about, and go on its left.
    pub(super) since: Var,
    epoch: Var,
}

impl<'a, 'p> Names<'a, 'p> {
    pub fn new(memory: &'a Memory<'p>, body: &Body, entry: &Entry, state: &State) -> Self {
        let (current, initial) = Default::default();
        let mut names =
            Names { memory, current, initial, sums: Vec::new(), since: Var(0), epoch: state.epoch };
        let name_of = |local: Local| {
            let decl = body.locals.get(local.0 as usize)?;
            let is_closure = memory
                .types
                .referent(decl.ty)
                .ty
                .adt()
                .is_some_and(|adt| adt.kind == AdtKind::Closure);
            decl.name.clone().or_else(|| (is_closure && local.0 == 1).then(String::new))
        };
        for (arg, value) in body.args().zip(&entry.args) {
            if let Some(name) = name_of(arg) {
                names.learn(value, body.local(arg).ty, name);
            }
        }
        names.initial = std::mem::take(&mut names.current);
        names.sums.clear();
        for slot in state.slots.iter() {
            let name = match slot.root {
                Root::Local(root) => {
                    root.checked_sub(entry.base).and_then(|local| name_of(Local(local)))
                }
                Root::Heap(pointer) => {
                    names.var(pointer).map(|pointer| names.target(pointer, slot.ty))
                }
                Root::Cell(cell) => names.var(cell).map(|cell| format!("{cell}.get()")),
            };
            if let Some(name) = name {
                names.learn(&slot.value, slot.ty, name);
            }
        }
        names
    }

    /// Also names what the steps compute: after the variable of the loop's body that first holds
    /// it, or else after the call that gave it.
    pub(super) fn along(mut self, body: &Body, steps: &[Rc<Step>], outer: &[Local]) -> Self {
        let mut seen = outer.to_vec();
        for step in steps {
            if let Action::Assign { local: Some(local), value, ty }
            | Action::Call { local: Some(local), value, ty, .. } = &step.action
                && let Some(name) = body.local(*local).name.clone()
                && !seen.contains(local)
            {
                seen.push(*local);
                // A variable that hides another would make both names ambiguous.
                if !self.is_taken(&name) {
                    self.learn(value, *ty, name);
                }
            }
        }
        for step in steps {
            if let Action::Call { value, ty, .. } = &step.action
                && let Some(call) = code(self.memory.types.program, step.span)
                && call.ends_with(')')
            {
                self.learn_result(value, *ty, call);
            }
        }
        self
    }

    /// Names only what has no name yet, since a call often hands on what it was given.
    fn learn_result(&mut self, value: &Value, ty: TyId, call: String) {
        let (before, sums) = (self.current.clone(), self.sums.len());
        self.learn(value, ty, call);
        self.sums.truncate(sums);
        let mut learnt = std::mem::replace(&mut self.current, before);
        learnt.retain(|&var, _| self.var(var).is_none());
        self.current.extend(learnt);
    }

    pub(super) fn rename(&mut self, var: Var, name: String) {
        self.current.insert(var, name);
    }

    pub(super) fn is_held(&self, var: Var) -> bool {
        self.current.contains_key(&var)
    }

    pub(super) fn is_taken(&self, name: &str) -> bool {
        self.current.values().chain(self.sums.iter().map(|sum| &sum.1)).any(|taken| taken == name)
    }

    /// What a length or another quantity is a quantity of.
    pub(super) fn owner(&self, var: Var) -> Option<String> {
        let name = || Some(self.var(var)?.strip_suffix(".len()")?.to_string());
        match self.memory.symbols[var].node {
            Node::Part(owner, _) => name().or_else(|| self.var(owner)),
            _ => name(),
        }
    }

    fn learn(&mut self, value: &Value, ty: TyId, name: String) {
        for (key, part) in value.listed() {
            let part_ty = match *key {
                Key::Field { variant, index } => {
                    self.memory.types.field(ty, variant as usize, index as usize)
                }
                Key::Of(Quantity::Offset) | Key::Whole => None,
                _ => Some(ty),
            };
            if let (Some(part_ty), Some(name)) = (part_ty, self.part(&name, Some(ty), key, None)) {
                self.learn(part, part_ty, name);
            }
        }
        let own = match value {
            Value::Int(term) => term.as_var(),
            _ => value.base(),
        };
        match (own, value) {
            (Some(var), _) => _ = self.current.entry(var).or_insert(name),
            (_, Value::Int(sum)) => self.sums.push((sum.clone(), name)),
            _ => {}
        }
    }

    fn target(&self, pointer: String, ty: TyId) -> String {
        let is_number = matches!(self.memory.types.class(ty), Class::Int(_));
        if is_number && !pointer.contains('.') { format!("*{pointer}") } else { pointer }
    }

    fn part(
        &self,
        owner: &str,
        ty: Option<TyId>,
        key: &Key,
        part_ty: Option<TyId>,
    ) -> Option<String> {
        let types = &self.memory.types;
        let shape = ty.map(|ty| types.referent(ty));
        Some(match key {
            Key::Field { variant, index } => {
                let adt = shape.as_ref()?.ty.adt()?;
                let variant = adt.variants.get(*variant as usize)?;
                let field = &variant.fields.get(*index as usize)?.name;
                match adt.kind {
                    _ if owner.is_empty() => field.clone(),
                    AdtKind::Enum
                        if adt.std.is_some() && matches!(&*variant.name, "Some" | "Ok") =>
                    {
                        format!("{owner}.unwrap()")
                    }
                    AdtKind::Enum => format!("({owner} as {}).{field}", variant.name),
                    _ => format!("{owner}.{field}"),
                }
            }
            Key::Target => self.target(owner.into(), part_ty?),
            Key::Inner => owner.into(),
            Key::Item(index) => format!("{owner}[{}]", self.term(index)?),
            Key::Char(index) => format!("char_at({owner}, {})", self.term(index)?),
            Key::Has(key) => {
                let key: Vec<_> = key.iter().map(|term| self.term(term)).collect::<Option<_>>()?;
                match &key[..] {
                    [key] => format!("{owner}.contains({key})"),
                    parts => format!("{owner}.contains(({}))", parts.join(", ")),
                }
            }
            Key::Of(Quantity::Len) if shape.as_ref()?.ty.std_module() == Some(Std::paths) => {
                format!("{owner}.components().count()")
            }
            Key::Of(Quantity::Len) if types.len_range(shape.as_ref()?.id).upper().is_some() => {
                format!("{owner}.len()")
            }
            Key::Of(quantity) => match quantity {
                Quantity::Len => format!("remaining({owner})"),
                Quantity::Tag => format!("variant({owner})"),
                Quantity::Depth => format!("depth({owner})"),
                Quantity::Marks => format!("marked({owner})"),
                Quantity::Total(total) => {
                    let item = types.innermost(shape.as_ref()?.id).map(|item| types.shape(item));
                    let field = total.field.and_then(|index| {
                        Some(
                            item?.ty.adt()?.variants[0]
                                .fields
                                .get(usize::from(index))?
                                .name
                                .clone(),
                        )
                    });
                    let name = match total.kind {
                        Tally::Sum => "sum",
                        Tally::Slack => "headroom",
                        Tally::Blanks(_) => "unfilled",
                        Tally::Disorder { .. } => "inversions",
                        Tally::Steps => "steps_down",
                        Tally::Zeros => "zeros_reached",
                    };
                    format!(
                        "{name}({owner}{})",
                        field.map_or(String::new(), |it| format!("[_].{it}"))
                    )
                }
                Quantity::Longest => format!("longest_in({owner})"),
                Quantity::Room => format!("missing_from({owner})"),
                Quantity::Count => format!("index({owner})"),
                Quantity::Capacity => format!("{owner}.capacity()"),
                Quantity::Nanos => owner.into(),
                Quantity::Start => format!("{owner}.start"),
                Quantity::End => format!("{owner}.end"),
                Quantity::Lightest => format!("smallest_in({owner})"),
                Quantity::Heaviest => format!("largest_in({owner})"),
                _ => return None,
            },
            Key::Whole => return None,
        })
    }

    pub fn var(&self, var: Var) -> Option<String> {
        if let Some(name) = self.current.get(&var) {
            return Some(name.clone());
        }
        let symbol = &self.memory.symbols[var];
        let name = match (self.initial.get(&var), &symbol.node) {
            (Some(name), _) => name.clone(),
            (_, Node::Fresh) => return None,
            (_, Node::Part(_, Key::Of(Quantity::Gap))) => "the first free number".into(),
            (_, Node::Part(owner, key)) => {
                let ty = if matches!(key, Key::Of(_)) {
                    symbol.ty
                } else {
                    self.memory.symbols[*owner].ty
                };
                self.part(&self.var(*owner)?, ty, key, symbol.ty)?
            }
            (_, Node::Content { cell, epoch }) => match epoch.cmp(&self.epoch) {
                Ordering::Less => return Some(format!("old({}.get())", self.var(*cell)?)),
                Ordering::Equal => format!("{}.get()", self.var(*cell)?),
                Ordering::Greater => return None,
            },
            (_, Node::Generic(_, name)) => name.to_string(),
            (_, Node::SizeOf(ty)) => {
                format!("size_of::<{}>()", self.memory.types.program.type_name(*ty))
            }
            (_, Node::Op(op, operands)) => self.operation(*op, operands)?,
            (_, Node::Truth(formula)) => format!("({})", self.formula(formula)?),
        };
        // Symbols share their operands, so written out they can double in length at each step.
        (name.len() <= wording::NAME_LENGTH).then_some(())?;

        let has_changed = self.current.iter().any(|(&other, taken)| {
            *taken == name && self.memory.symbols[other].birth > symbol.birth
        });
        let has_changed = has_changed || self.sums.iter().any(|sum| sum.1 == name);
        Some(if has_changed { format!("old({name})") } else { name })
    }

    fn operation(&self, op: Op, operands: &[Linear]) -> Option<String> {
        let plain = |index: usize| self.term(operands.get(index)?);
        let tight = |index| {
            plain(index).map(|text| if has_operator(&text) { format!("({text})") } else { text })
        };
        let infix = |symbol: &str| Some(format!("({} {symbol} {})", tight(0)?, tight(1)?));
        match op {
            Op::Wrap(_) => tight(0),
            Op::Floor(k) => Some(format!("({} / {k})", tight(0)?)),
            Op::Modulo(k) => Some(format!("({} % {k})", tight(0)?)),
            Op::Quotient => infix("/"),
            Op::Remainder => infix("%"),
            Op::Product => infix("*"),
            Op::And => infix("&"),
            Op::Or => infix("|"),
            Op::Xor => infix("^"),
            Op::ShiftRight => infix(">>"),
            Op::PowerOfTwo => Some(format!("(1 << {})", tight(0)?)),
            Op::Max if operands[0] == -&operands[1] => Some(format!("{}.abs()", tight(0)?)),
            Op::Min => Some(format!("min({}, {})", plain(0)?, plain(1)?)),
            Op::Max => Some(format!("max({}, {})", plain(0)?, plain(1)?)),
            Op::TrailingZeros(_) => Some(format!("{}.trailing_zeros()", tight(0)?)),
            Op::IsWhitespace => Some(format!("{}.is_whitespace()", tight(0)?)),
            Op::Utf8Len => Some(format!("{}.len_utf8()", tight(0)?)),
            Op::Pure(function, _) => {
                let name = self.memory.types.program.function(function).std_id()?.name();
                let rest: Vec<_> = (1..operands.len()).map(plain).collect::<Option<_>>()?;
                Some(format!("{}.{name}({})", tight(0)?, rest.join(", ")))
            }
        }
    }
}

/// Whether the text has a space outside all brackets, and so needs some to be an operand.
fn has_operator(text: &str) -> bool {
    let mut depth = 0;
    text.chars().any(|c| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        depth == 0 && c == ' '
    })
}
