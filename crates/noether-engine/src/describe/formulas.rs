//! Terms and formulas as Rust would write them.

use super::Names;
use crate::ir::{IntType, TypeKind, Variant};
use crate::logic::{Formula, Interval, Linear, Var};
use crate::symbols::{Key, Node, Op};

impl Names<'_, '_> {
    pub fn term(&self, term: &Linear) -> Option<String> {
        let mut summands = Vec::new();
        let mut term = term.clone();
        let is_within = |sum: &Linear| {
            sum.terms.iter().all(|part| term.terms.contains(part))
                && match sum.terms[..] {
                    [] => false,
                    [(var, _)] if self.is_held(var) => false,
                    [(var, _)] => sum.constant == term.constant || self.var(var).is_none(),
                    _ => true,
                }
        };
        if let Some((sum, name)) = self.sums.iter().find(|sum| is_within(&sum.0)) {
            summands.push((false, name.clone()));
            term = term - sum;
        }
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
            (">=", 0) if up.terms.is_empty() && self.is_natural(&down) => (down, "==", up),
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
        let is_old =
            |side: &Linear| side.vars().all(|var| self.memory.symbols.is_older(var, self.since));
        let (left, mut relation, right) = match relation {
            _ if !is_old(&left) || is_old(&right) => (left, relation, right),
            "<" => (right, ">", left),
            "<=" => (right, ">=", left),
            ">=" => (right, "<=", left),
            _ => (right, relation, left),
        };
        let literal = left.as_var().zip(right.as_constant());
        if let Some((var, value)) = literal {
            let range = self.memory.symbols[var].range;
            if [(">=", range.hi), ("<=", range.lo)].contains(&(relation, value)) {
                relation = "==";
            }
            if let ("==" | "!=", Some(byte)) = (relation, self.byte(var, value)) {
                return Some(format!("{} {relation} {byte}", self.var(var)?));
            }
        }
        let right = literal.and_then(|(var, value)| self.literal(var, value)).or(self.term(&right));
        Some(format!("{} {relation} {}", self.term(&left)?, right?))
    }

    /// The enum that the symbol is the tag of, and the variant that has this tag.
    pub(super) fn variant(&self, tag: Var, value: &Linear) -> Option<(String, String)> {
        let symbol = &self.memory.symbols[tag];
        let Node::Part(owner, Key::TAG) = symbol.node else { return None };
        let shape = self.memory.types.shape(symbol.ty?);
        let variant = shape
            .ty
            .adt()?
            .variants
            .iter()
            .find(|it| Some(it.discriminant) == value.as_constant())?;
        Some((self.var(owner)?, pattern_of(variant)))
    }

    /// An item of a byte string as the printable character that it is compared with.
    fn byte(&self, var: Var, value: i128) -> Option<String> {
        let symbol = &self.memory.symbols[var];
        let is_byte = symbol.range == Interval::new(0, 255)
            && matches!(symbol.node, Node::Part(_, Key::Item(_)));
        let byte = u8::try_from(value)
            .ok()
            .filter(|byte| is_byte && (byte.is_ascii_graphic() || byte.is_ascii_whitespace()))?;
        Some(format!("b{:?}", char::from(byte)))
    }

    fn is_natural(&self, term: &Linear) -> bool {
        Interval::of_term(term, |var| self.memory.symbols[var].range).lo >= 0
    }

    /// A constant of the symbol's type, where digits would not be the usual way to write it.
    pub(super) fn literal(&self, var: Var, value: i128) -> Option<String> {
        let (symbol, types) = (&self.memory.symbols[var], &self.memory.types);
        let ty = match symbol.node {
            Node::Part(_, Key::LEN) => return extreme(types.usize, "usize".into(), value),
            Node::Op(Op::Wrap(int), _) => return extreme(int, int_name(int), value),
            Node::Part(_, Key::Of(_) | Key::Has(_)) => return None,
            _ => types.shape(symbol.ty?),
        };
        match ty.ty.kind {
            TypeKind::Bool => Some((value != 0).to_string()),
            TypeKind::Char => Some(format!("{:?}", char::from_u32(value.try_into().ok()?)?)),
            TypeKind::Int(int) => extreme(int, types.program.type_name(ty.id), value),
            _ => None,
        }
    }

    /// A comparison that leaves a flag or an enum with one value, as a test of that value.
    fn pattern(&self, term: &Linear, relation: &str) -> Option<String> {
        let [(var, _)] = term.terms[..] else { return None };
        let symbol = &self.memory.symbols[var];
        let holds = |value: i128| match (term.evaluate(|_| value), relation) {
            (value, ">=") => value >= 0,
            (value, relation) => (value == 0) == (relation == "=="),
        };
        if symbol.ty.is_none() && symbol.node == Node::Fresh && symbol.range == Interval::BOOL {
            return Some(format!("{}{}", if holds(1) { "" } else { "!" }, self.var(var)?));
        }
        let shape = self.memory.types.shape(symbol.ty?);
        if let Node::Part(owner, Key::TAG) = symbol.node {
            let variants =
                shape.ty.adt()?.variants.iter().filter(|variant| holds(variant.discriminant));
            let patterns: Vec<_> = variants.map(pattern_of).collect();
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

fn extreme(int: IntType, name: String, value: i128) -> Option<String> {
    let range = Interval::of(int);
    match (range.hi.saturating_sub(value), value.saturating_sub(range.lo)) {
        (0, _) => Some(format!("{name}::MAX")),
        (gap @ 1..=16, _) if int.bits > 8 => Some(format!("{name}::MAX - {gap}")),
        (_, 0) if int.signed => Some(format!("{name}::MIN")),
        _ => None,
    }
}

fn int_name(int: IntType) -> String {
    format!("{}{}", if int.signed { 'i' } else { 'u' }, int.bits)
}

fn pattern_of(variant: &Variant) -> String {
    format!("{}{}", variant.name, if variant.fields.is_empty() { "" } else { "(..)" })
}
