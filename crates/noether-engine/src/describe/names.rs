//! Source expressions for symbols, terms and formulas.

use rustc_hash::FxHashMap;

use crate::interpret::Entry;
use crate::ir::{AdtKind, Body, Local, TyId, TypeKind};
use crate::logic::{Formula, Linear, Var};
use crate::memory::{Class, Memory, Root, State, Value};
use crate::symbols::{Key, Node, Op, Quantity};

/// Names symbols after the places that hold them in one state.
pub(crate) struct Names<'a, 'p> {
    memory: &'a Memory<'p>,
    /// The symbols that are in a place now.
    current: FxHashMap<Var, String>,
    /// The arguments, whose variables may have changed since.
    initial: FxHashMap<Var, String>,
}

impl<'a, 'p> Names<'a, 'p> {
    pub fn new(memory: &'a Memory<'p>, body: &Body, entry: &Entry, state: &State) -> Self {
        let mut names =
            Names { memory, current: FxHashMap::default(), initial: FxHashMap::default() };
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
        for slot in &state.slots {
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
        if let Some(var) = own {
            self.current.entry(var).or_insert(name);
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
                format!("{owner}.contains({})", key.join(", "))
            }
            Key::Of(Quantity::Len) if types.len_range(shape?.id).upper().is_some() => {
                format!("{owner}.len()")
            }
            Key::Of(quantity) => match quantity {
                Quantity::Len => format!("remaining({owner})"),
                Quantity::Tag => format!("variant({owner})"),
                Quantity::Depth => format!("depth({owner})"),
                Quantity::Marks => format!("marked({owner})"),
                Quantity::Room => format!("missing_from({owner})"),
                Quantity::Count => format!("index({owner})"),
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
            (_, Node::Part(owner, key)) => {
                let ty = if matches!(key, Key::Of(_)) {
                    symbol.ty
                } else {
                    self.memory.symbols[*owner].ty
                };
                self.part(&self.var(*owner)?, ty, key, symbol.ty)?
            }
            (_, Node::Content { cell, .. }) => format!("{}.get()", self.var(*cell)?),
            (_, Node::Generic(_, name)) => name.to_string(),
            (_, Node::SizeOf(ty)) => {
                format!("size_of::<{}>()", self.memory.types.program.type_name(*ty))
            }
            (_, Node::Op(op, operands)) => self.operation(*op, operands)?,
            (_, Node::Truth(formula)) => format!("({})", self.formula(formula)?),
        };
        let is_step = matches!(symbol.node, Node::Part(_, Key::Target | Key::Inner));
        let has_changed = self.current.iter().any(|(&other, taken)| {
            *taken == name && !is_step && self.memory.symbols[other].birth > symbol.birth
        });
        Some(if has_changed { format!("old({name})") } else { name })
    }

    fn operation(&self, op: Op, operands: &[Linear]) -> Option<String> {
        let plain = |index: usize| self.term(operands.get(index)?);
        let tight = |index| {
            plain(index).map(|text| {
                if text.contains(' ') && !is_wrapped(&text) { format!("({text})") } else { text }
            })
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
            Op::Utf8Len => Some(format!("{}.len_utf8()", tight(0)?)),
            Op::Pure(function, _) => {
                let path = self.memory.types.program.function(function).std.as_ref()?.path.clone();
                let rest: Vec<_> = (1..operands.len()).map(plain).collect::<Option<_>>()?;
                Some(format!("{}.{}({})", tight(0)?, path.rsplit("::").next()?, rest.join(", ")))
            }
        }
    }

    pub fn term(&self, term: &Linear) -> Option<String> {
        let mut summands = Vec::new();
        for &(var, k) in &term.terms {
            let name = self.var(var)?;
            summands
                .push((k < 0, if k.abs() == 1 { name } else { format!("{} * {name}", k.abs()) }));
        }
        if term.constant != 0 || summands.is_empty() {
            summands.push((term.constant < 0, term.constant.unsigned_abs().to_string()));
        }
        summands.sort_by_key(|summand| summand.0);
        let mut text = String::new();
        for (is_negative, summand) in &summands {
            text += match (text.is_empty(), is_negative) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            text += summand;
        }
        Some(if is_wrapped(&text) { text[1..text.len() - 1].into() } else { text })
    }

    pub fn formula(&self, formula: &Formula) -> Option<String> {
        let (parts, joint, relation) = match formula {
            Formula::Constant(truth) => return Some(truth.to_string()),
            Formula::Atom(term) => return self.comparison(term, ">="),
            Formula::All(parts) => (parts, " && ", "=="),
            Formula::Any(parts) => (parts, " || ", "!="),
        };
        let (mut rest, mut texts) = (parts.to_vec(), Vec::new());
        while !rest.is_empty() {
            let part = rest.remove(0);
            // `x >= 0 && x <= 0` is an equation, and `x > 0 || x < 0` its opposite.
            let gap = if relation == "==" { 0 } else { 1 };
            let opposite = match &part {
                Formula::Atom(term) => {
                    rest.iter().position(|other| *other == Formula::Atom(-term - 2 * gap))
                }
                _ => None,
            };
            texts.push(match (&part, opposite) {
                (Formula::Atom(term), Some(index)) => {
                    rest.remove(index);
                    self.comparison(&(term + gap), relation)?
                }
                _ => self
                    .formula(&part)
                    .map(|text| if text.contains(" || ") { format!("({text})") } else { text })?,
            });
        }
        Some(texts.join(joint))
    }

    /// `term >= 0`, `term == 0` or `term != 0`, with no minus sign where it can be helped.
    fn comparison(&self, term: &Linear, relation: &str) -> Option<String> {
        if let Some(text) = self.pattern(term, relation) {
            return Some(text);
        }
        let (up, down) = (
            term.filter(|var| term.coefficient(var) > 0),
            -term.filter(|var| term.coefficient(var) < 0),
        );
        let (left, relation, right) = match (relation, term.constant) {
            (">=", -1) if !down.terms.is_empty() => (down, "<", up),
            (">=", -1) => (up, ">", down),
            (">=", k) if k < 0 && !up.terms.is_empty() && !down.terms.is_empty() => {
                (down - k, "<=", up)
            }
            (">=", k) if !down.terms.is_empty() => (down, "<=", up + k),
            (_, k) if up.terms.is_empty() || (k > 0 && !down.terms.is_empty()) => {
                (down, relation, up + k)
            }
            (_, k) => (up, relation, down - k),
        };
        Some(format!("{} {relation} {}", self.term(&left)?, self.term(&right)?))
    }

    /// A comparison that leaves a flag or an enum with one value, as a test of that value.
    fn pattern(&self, term: &Linear, relation: &str) -> Option<String> {
        let [(var, _)] = term.terms[..] else { return None };
        let symbol = &self.memory.symbols[var];
        let holds = |value: i128| match (term.evaluate(|_| value), relation) {
            (value, ">=") => value >= 0,
            (value, relation) => (value == 0) == (relation == "=="),
        };
        let shape = self.memory.types.shape(symbol.ty?);
        if let Node::Part(owner, Key::TAG) = symbol.node {
            let variants =
                shape.ty.adt()?.variants.iter().filter(|variant| holds(variant.discriminant));
            let patterns: Vec<_> = variants
                .map(|v| format!("{}{}", v.name, if v.fields.is_empty() { "" } else { "(..)" }))
                .collect();
            return Some(format!("matches!({}, {})", self.var(owner)?, patterns.join(" | ")));
        }
        let is_flag =
            shape.ty.kind == TypeKind::Bool || matches!(symbol.node, Node::Part(_, Key::Has(_)));
        (is_flag && holds(0) != holds(1)).then_some(())?;
        Some(format!("{}{}", if holds(1) { "" } else { "!" }, self.var(var)?))
    }
}

/// Whether the text is one pair of parentheses and what they hold.
fn is_wrapped(text: &str) -> bool {
    let mut depth = 0;
    let closes = text.char_indices().find(|&(_, c)| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    });
    text.starts_with('(') && closes.is_some_and(|(index, _)| index + 1 == text.len())
}
