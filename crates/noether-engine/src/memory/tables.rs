//! Values that come from a constant table.
//!
//! ```text
//! const WIDTHS: [u8; 4] = [1, 2, 4, 8];
//! pos += usize::from(WIDTHS[kind]);       // whichever item it is, it lies in 1..=8
//! ```
//!
//! A symbol may be known to be one of some constants. Its parts are then one of theirs.

use super::{Choices, Class, Memory, Value};
use crate::ir::{Const, TyId};
use crate::limits;
use crate::logic::{Formula, Interval, Linear, Var};
use crate::symbols::{Key, Quantity};

impl Memory<'_> {
    /// What is known of a value that is an integer, a table or a record of those.
    pub fn as_constant(&self, value: &Value) -> Const {
        let table = value.base().and_then(|base| self.tables.get(&base));
        match (value, table) {
            (Value::Int(term), _) => term.as_constant().map_or(Const::Unknown, Const::Int),
            (_, Some(Choices { constants, is_excerpt: false }))
                if matches!(constants[..], [Const::Items(_) | Const::Bytes(_)]) =>
            {
                constants[0].clone()
            }
            (Value::Parts(parts), _) if parts.base.is_none() && value.get(&Key::TAG).is_none() => {
                let fields = (0..parts.parts.len()).map(|index| value.get(&Key::field(0, index)));
                let fields =
                    fields.map(|field| field.map_or(Const::Unknown, |it| self.as_constant(it)));
                Const::Aggregate { variant: 0, fields: fields.collect() }
            }
            _ => Const::Unknown,
        }
    }

    /// What the part of a symbol can be.
    pub(super) fn choices_of_part(&self, owner: Var, key: &Key) -> Option<Choices> {
        self.tables.get(&owner)?.part(key)
    }

    /// The range of a quantity of the choices, or with `None` that of the choices themselves.
    pub(super) fn range_among(
        &self,
        choices: &Choices,
        ty: TyId,
        quantity: Option<&Key>,
    ) -> Option<Interval> {
        let ranges = self.numbers_among(choices, ty, quantity)?.into_iter();
        ranges.map(|number| Interval::new(number, number)).reduce(Interval::join)
    }

    fn numbers_among(
        &self,
        choices: &Choices,
        ty: TyId,
        quantity: Option<&Key>,
    ) -> Option<Vec<i128>> {
        let shape = self.types.shape(ty);
        // The constants of the widest types are bit patterns.
        let is_exact = self.types.int(ty).is_none_or(|int| int.bits <= 64);
        let number = |constant: &Const| match (constant, quantity) {
            (Const::Int(number), None) if is_exact => Some(*number),
            (Const::Items(items), Some(&Key::LEN)) => Some(items.len() as i128),
            (Const::Bytes(bytes), Some(&Key::LEN)) => Some(bytes.len() as i128),
            (Const::Aggregate { variant, .. }, Some(&Key::TAG)) => {
                Some(shape.ty.adt()?.variants.get(*variant as usize)?.discriminant)
            }
            _ => None,
        };
        (!choices.is_excerpt).then(|| choices.each().map(number).collect())?
    }

    /// The table that a sequence, or an iterator over one, has all its items from.
    pub fn excerpted(&self, value: &Value) -> Option<Choices> {
        let choices = self.tables.get(&value.get(&Key::Whole).unwrap_or(value).base()?)?;
        let is_table = choices.each().all(|it| matches!(it, Const::Items(_) | Const::Bytes(_)));
        is_table.then(|| Choices { is_excerpt: true, ..choices.clone() })
    }

    /// Whether a sequence holds this number, or some item of the variant with this tag. For an enum
    /// with fields a key of one term stands for a whole value, so there the tag is given twice.
    pub fn has_number(&mut self, sequence: &Value, ty: TyId, number: &Linear) -> Formula {
        let has_fields = self.types.item(ty).is_some_and(|it| !self.types.fields(it).is_empty());
        let key = vec![number.clone(); 1 + usize::from(has_fields)];
        self.number(sequence, ty, Key::Has(key.into())).ge(1)
    }

    /// Whether a sequence of integers or of plain enums holds this one, if all its items are known.
    pub(super) fn is_member(
        &mut self,
        sequence: &Value,
        ty: TyId,
        key: &[Linear],
    ) -> Option<Formula> {
        let (item, wanted) = (self.types.item(ty)?, key.first()?);
        let asks_for_variant = self.types.class(item) == Class::Enum && key.len() == 2;
        (asks_for_variant || self.types.fields(item).is_empty()).then_some(())?;
        let tag = self.types.shape(item).ty.adt().map(|_| Key::TAG);
        let table = self
            .tables
            .get(&sequence.base()?)
            .filter(|it| !it.is_excerpt && it.constants.len() == 1);
        let members: Vec<Linear> = match table.and_then(|table| table.part(&Key::item(0))) {
            Some(items) => self
                .numbers_among(&items, item, tag.as_ref())?
                .into_iter()
                .map(Linear::from)
                .collect(),
            None => {
                let Value::Int(len) = sequence.get(&Key::LEN)? else { return None };
                let items = (0..len.as_constant()?).map(|index| sequence.get(&Key::item(index)));
                let mut number = |value: &Value| match tag {
                    Some(_) => self.quantity(value, item, Quantity::Tag),
                    None => self.as_int(value, item),
                };
                items.map(|item| item.map(&mut number)).collect::<Option<_>>()?
            }
        };
        (members.len() <= limits::TABLE_MEMBERS)
            .then(|| Formula::any(members.iter().map(|it| wanted.equals(it))))
    }
}
