//! Takes values apart and puts them together.

use std::rc::Rc;
use std::time::Duration;

use super::{Class, Memory, Value};
use crate::ir::{Const, TyId, TypeKind};
use crate::logic::{Formula, Interval, Linear, Var};
use crate::solver::Facts;
use crate::std_items::Std;
use crate::symbols::{Key, Node, Quantity, Symbol};

impl Memory<'_> {
    /// Any value of the type.
    pub fn fresh(&mut self, ty: TyId) -> Value {
        let var = self.fresh_var(ty);
        self.named(var, ty)
    }

    pub fn fresh_var(&mut self, ty: TyId) -> Var {
        self.symbols.fresh(self.symbol_of(ty))
    }

    pub(super) fn symbol_of(&self, ty: TyId) -> Symbol {
        let shape = self.types.shape(ty);
        let range = if let Class::Int(range) = shape.class { range } else { Interval::ALL };
        Symbol { borrowed: shape.borrowed, ..Symbol::new(Some(ty), range) }
    }

    /// The value that a symbol of this type names.
    pub fn named(&self, var: Var, ty: TyId) -> Value {
        match self.types.class(ty) {
            Class::Int(_) => Value::int(var),
            _ => Value::Unknown(var),
        }
    }

    pub fn as_int(&mut self, value: &Value, ty: TyId) -> Linear {
        match value {
            Value::Int(term) => term.clone(),
            _ => self.fresh_var(ty).into(),
        }
    }

    /// A constant that depends on a generic parameter.
    pub fn generic(&mut self, id: u32, name: &Rc<str>, symbol: Symbol) -> Var {
        let node = Node::Generic(id, name.clone());
        self.symbols.lookup(&node).unwrap_or_else(|| self.symbols.derive(node, symbol))
    }

    pub fn size_of(&mut self, ty: TyId) -> Linear {
        if let Some(size) = self.types.get(ty).size {
            return i128::from(size).into();
        }
        let range = Interval::new(
            self.types.is_never_empty(ty).into(),
            Interval::of(self.types.usize).hi / 2,
        );
        let known = self.symbols.lookup(&Node::SizeOf(ty));
        known
            .unwrap_or_else(|| self.symbols.derive(Node::SizeOf(ty), Symbol::new(None, range)))
            .into()
    }

    /// The part of a value that has type `ty`.
    pub fn part(&mut self, value: &Value, key: Key, ty: TyId) -> Value {
        if let Some(part) = value.get(&key) {
            return part.clone();
        }
        if let Key::Item(index) = &key {
            // Two indices may be equal, and then two names for one `&mut` would drift apart.
            if self.types.holds_borrow(ty) {
                return self.fresh(ty);
            }
            if let Some(whole) = value.get(&Key::Whole)
                && let Some(Value::Int(offset)) = value.get(&Key::Of(Quantity::Offset))
            {
                return self.part(whole, Key::item(offset + &**index), ty);
            }
        }
        let Some(base) = value.base() else { return self.fresh(ty) };
        let borrowed = matches!(key, Key::Target | Key::Inner);
        let node = Node::Part(base, key.clone());
        let var = self.symbols.lookup(&node).unwrap_or_else(|| {
            let (mut symbol, choices) = (self.symbol_of(ty), self.choices_of_part(base, &key));
            symbol.borrowed |= borrowed;
            symbol.range = choices
                .as_ref()
                .and_then(|it| self.range_among(it, ty, None))
                .unwrap_or(symbol.range);
            let var = self.symbols.derive(node, symbol);
            self.tables.extend(choices.map(|choices| (var, choices)));
            var
        });
        self.named(var, ty)
    }

    /// The character that starts at this byte of a string.
    pub fn char_at(&mut self, text: &Value, index: Linear) -> Linear {
        if let (Some(whole), Some(Value::Int(offset))) =
            (text.get(&Key::Whole), text.get(&Key::Of(Quantity::Offset)))
        {
            return self.char_at(whole, index + offset);
        }
        if let (Some(index), Const::Bytes(bytes)) = (index.as_constant(), self.as_constant(text))
            && let Some(rest) = usize::try_from(index).ok().and_then(|index| bytes.get(index..))
            && let Some(c) = rest.utf8_chunks().next().and_then(|it| it.valid().chars().next())
        {
            return (c as i128).into();
        }
        let symbol = Symbol::new(None, Interval::new(0, char::MAX as i128));
        let Some(base) = text.base() else { return self.symbols.fresh(symbol).into() };
        let node = Node::Part(base, Key::Char(Rc::new(index)));
        self.symbols.lookup(&node).unwrap_or_else(|| self.symbols.derive(node, symbol)).into()
    }

    pub fn field(
        &mut self,
        value: &Value,
        ty: TyId,
        variant: usize,
        index: usize,
    ) -> Option<(Value, TyId)> {
        let field = self.types.field(ty, variant, index)?;
        Some((self.part(value, Key::field(variant, index), field), field))
    }

    pub fn len(&mut self, value: &Value, ty: TyId) -> Linear {
        self.quantity(value, ty, Quantity::Len)
    }

    /// A number that models a value of type `ty`.
    pub fn quantity(&mut self, value: &Value, ty: TyId, quantity: Quantity) -> Linear {
        self.number(value, ty, Key::Of(quantity))
    }

    /// A part that is a number and has no type of its own.
    pub fn number(&mut self, value: &Value, ty: TyId, key: Key) -> Linear {
        use Quantity::{Depth, Foreign, Heaviest, Identity, Len, Lightest};
        if let Some(Value::Int(term)) = value.get(&key) {
            return term.clone();
        }
        match (&key, &self.types.shape(ty).ty.kind) {
            (Key::Of(Len), TypeKind::Array(_, Const::Int(len))) => return (*len).into(),
            (Key::Of(Len), TypeKind::Array(_, Const::Generic { id, name })) => {
                return self
                    .generic(*id, name, Symbol::new(None, Interval::of(self.types.usize)))
                    .into();
            }
            (Key::Has(wanted), _) if let Some(is_member) = self.is_member(value, ty, wanted) => {
                return self.arithmetic(&Facts::default()).truth(&is_member);
            }
            (&Key::Of(Quantity::Total(total)), _) => self.notice(ty, total),
            (Key::Of(Foreign), _) if self.focus.since.is_some() => return self.foreign(value, ty),
            // These are bounds, which a part of a sequence shares with the whole.
            (Key::Of(Depth | Lightest | Heaviest), _) => {
                if let Some(whole) = value.get(&Key::Whole) {
                    return self.number(whole, ty, key);
                }
            }
            _ => {}
        }
        let base = match (&key, value) {
            (Key::Of(Depth | Foreign), Value::Parts(_)) => None,
            // A change to a field or to the content of a wrapper keeps the base.
            (Key::Of(Identity), Value::Parts(parts))
                if parts.parts.iter().any(|it| matches!(it.0, Key::Field { .. } | Key::Inner)) =>
            {
                None
            }
            (Key::Of(Foreign), Value::Int(term)) => term.as_var(),
            _ => value.base(),
        };
        let base = base.unwrap_or_else(|| self.fresh_var(ty));
        let node = Node::Part(base, key.clone());
        if let Some(var) = self.symbols.lookup(&node) {
            return var.into();
        }
        let range = self.tables.get(&base).and_then(|it| self.range_among(it, ty, Some(&key)));
        let range = range.unwrap_or_else(|| self.range_of(&key, ty));
        let var = self.symbols.derive(node, Symbol::new(Some(ty), range));
        if key == Key::Of(Depth) {
            let definition = self.depth_below_owner(base, &var.into());
            self.symbols.define(var, definition);
        }
        var.into()
    }

    fn range_of(&self, key: &Key, ty: TyId) -> Interval {
        use Quantity::*;
        match key {
            Key::Of(Tag) => self.types.tag_range(ty),
            Key::Of(Len) => self.types.len_range(ty),
            Key::Of(Count | Offset | Longest | Serial | Capacity) => Interval::of(self.types.usize),
            Key::Of(Depth | Marks | Room | Total(_) | Identity) => Interval::NATURAL,
            Key::Of(Nanos) => Interval::new(0, Duration::MAX.as_nanos() as i128),
            Key::Of(Ready | Interrupted | Foreign) | Key::Has(_) => Interval::BOOL,
            _ => Interval::ALL,
        }
    }

    /// An owned part is shallower than its owner. References are left out: through a static they
    /// can form a cycle, which `Box`, `Vec` and an `Rc` without cells cannot.
    fn depth_below_owner(&mut self, part: Var, depth: &Linear) -> Formula {
        let symbol = &self.symbols[part];
        let is_view = symbol.ty.is_some_and(|ty| self.types.get(ty).is(Std::SliceIter));
        match (&symbol.node, symbol.borrowed || is_view) {
            (&Node::Part(owner, Key::Field { .. } | Key::Item(_)), false) => {
                let Some(ty) = self.symbols[owner].ty else { return Formula::TRUE };
                depth.lt(self.quantity(&Value::Unknown(owner), ty, Quantity::Depth))
            }
            _ => Formula::TRUE,
        }
    }

    pub fn is_variant(&mut self, value: &Value, ty: TyId, variant: usize) -> Formula {
        let shape = self.types.shape(ty);
        match shape.ty.adt() {
            Some(adt) if shape.class == Class::Enum => {
                self.quantity(value, ty, Quantity::Tag).equals(adt.variants[variant].discriminant)
            }
            _ => Formula::TRUE,
        }
    }

    /// A struct, tuple or enum of type `ty`.
    pub fn variant(
        &self,
        ty: TyId,
        variant: usize,
        fields: impl IntoIterator<Item = Value>,
    ) -> Value {
        let shape = self.types.shape(ty);
        let tag = shape.ty.adt().filter(|_| shape.class == Class::Enum);
        let tag = tag.map(|adt| (Key::TAG, Value::int(adt.variants[variant].discriminant)));
        let fields =
            fields.into_iter().enumerate().map(|(i, field)| (Key::field(variant, i), field));
        Value::of(None, tag.into_iter().chain(fields))
    }

    /// A collection or iterator of which only the length is known.
    pub fn sequence(&mut self, ty: TyId, len: impl Into<Linear>) -> Value {
        Value::of(Some(self.fresh_var(ty)), [(Key::LEN, Value::int(len))])
    }

    /// The `len` items of a sequence from `start` on.
    pub fn slice(
        &mut self,
        whole: &Value,
        ty: TyId,
        start: &Linear,
        len: impl Into<Linear>,
    ) -> Value {
        let (whole, start) = match (whole.get(&Key::Whole), whole.get(&Key::Of(Quantity::Offset))) {
            (Some(outer), Some(Value::Int(offset))) => (outer, offset + start),
            _ => (whole, start.clone()),
        };
        let parts = [
            (Key::LEN, Value::int(len)),
            (Key::Whole, whole.clone()),
            (Key::Of(Quantity::Offset), Value::Int(start)),
        ];
        Value::of(Some(self.fresh_var(ty)), parts)
    }

    /// 1 if the item counts towards [`Quantity::Marks`], else 0; `None` if no item of the type does.
    pub fn mark(&mut self, item: &Value, ty: TyId) -> Option<Linear> {
        self.types.is_markable(ty).then(|| match self.types.class(ty) {
            Class::Enum => self.quantity(item, ty, Quantity::Tag),
            _ => self.as_int(item, ty),
        })
    }
}
