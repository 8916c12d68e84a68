//! Making iterators, and stepping the ones that have no other iterator inside.

use super::{Call, byte_values, consumers, keyed, panic_unless};
use crate::ir::BinaryOp;
use crate::witness::machine::{
    Adaptor, Family, Int, IntSet, Machine, Pointer, Run, Stop, Tag, Value,
};

/// The methods that std's adaptors call in place of `next`.
const SHORTCUTS: [&str; 8] = [
    "iter::Iterator::nth",
    "iter::Iterator::fold",
    "iter::Iterator::count",
    "iter::Iterator::last",
    "iter::Iterator::find",
    "iter::Iterator::for_each",
    "iter::Iterator::try_fold",
    "iter::DoubleEndedIterator::try_rfold",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    Front,
    Back,
}

impl Value {
    /// An iterator whose items are all known beforehand.
    pub fn listed(items: impl IntoIterator<Item = Value>) -> Value {
        Value::node(Tag::Iterator(Adaptor::Listed), items.into_iter().collect::<Vec<_>>())
    }
}

fn make(adaptor: Adaptor, parts: impl Into<Vec<Value>>) -> Value {
    Value::node(Tag::Iterator(adaptor), parts)
}

pub fn range(machine: &mut Machine, call: &Call) -> Run<Value> {
    if let ("new", [start, end]) = (call.name, call.args) {
        let fields = [start.clone(), end.clone(), false.into()];
        return Ok(Value::node(Tag::Adt(Family::RangeInclusive, 0), fields));
    }
    let at = call.args[0].pointer().map_err(|_| Stop::NoModel)?;
    let range = machine.memory.read(at)?;
    let (start, end, below) = match range.parts()? {
        [start, end] => (start, end, BinaryOp::Lt),
        [start, end, exhausted] if exhausted.index()? == 0 => (start, end, BinaryOp::Le),
        _ => return Err(Stop::NoModel),
    };
    Ok(match (call.name, &call.args[1..], start) {
        ("start", [], _) => at.part(0).into(),
        ("end", [], _) => at.part(1).into(),
        ("is_empty", [], Value::Int(_)) => (!machine.test(start, below, end)?).into(),
        ("contains", [item], Value::Int(_) | Value::Float(_)) => {
            let item = machine.content(item)?;
            (machine.test(start, BinaryOp::Le, &item)? && machine.test(&item, below, end)?).into()
        }
        _ => return Err(Stop::NoModel),
    })
}

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    let none = || Value::from(None::<Value>);
    match (call.name, call.args) {
        ("next", [at]) => return Ok(machine.step(at.pointer()?, End::Front)?.into()),
        ("next_back", [at]) => return Ok(machine.step(at.pointer()?, End::Back)?.into()),
        ("into_iter", [source]) => return machine.iterator(source),
        ("by_ref", [at]) => return Ok(at.clone()),
        _ => machine.lose_all(call.args)?,
    }
    let args: Vec<_> = call.args.to_vec();
    let with = |more: &[Value]| [call.args, more].concat();
    Ok(match (call.name, call.args) {
        ("empty", []) => Value::listed([]),
        ("once", [_]) => Value::listed(args),
        ("repeat", [_]) => make(Adaptor::Repeat, args),
        ("repeat_with", [_]) => make(Adaptor::RepeatWith, args),
        ("from_fn", [_]) => make(Adaptor::FromFn, args),
        ("successors", [_, _]) => make(Adaptor::Successors, args),
        ("map", [_, _]) => make(Adaptor::Map, args),
        ("filter", [_, _]) => make(Adaptor::Filter, args),
        ("filter_map", [_, _]) => make(Adaptor::FilterMap, args),
        ("map_while", [_, _]) => make(Adaptor::MapWhile, args),
        ("take", [_, _]) => make(Adaptor::Take, args),
        ("skip", [_, _]) => make(Adaptor::Skip, args),
        ("rev", [_]) => make(Adaptor::Rev, args),
        ("cloned" | "copied", [_]) => {
            make(Adaptor::Cloned, with(&[(call.name == "cloned").into()]))
        }
        ("enumerate", [_]) => make(Adaptor::Enumerate, with(&[machine.size(0)])),
        ("peekable", [_]) => make(Adaptor::Peekable, with(&[none()])),
        ("fuse", [_]) => make(Adaptor::Fuse, with(&[false.into()])),
        ("take_while", [_, _]) => make(Adaptor::TakeWhile, with(&[false.into()])),
        ("skip_while", [_, _]) => make(Adaptor::SkipWhile, with(&[false.into()])),
        ("step_by", [inner, step]) => {
            panic_unless(step.index()? > 0)?;
            make(Adaptor::StepBy, [inner.clone(), machine.size(0), machine.size(step.index()? - 1)])
        }
        ("cycle", [inner]) => {
            let original = machine.clone_at(&Pointer::to_constant(inner.clone()))?;
            make(Adaptor::Cycle, with(&[original]))
        }
        ("zip", [a, b]) => make(Adaptor::Zip, [machine.iterator(a)?, machine.iterator(b)?]),
        ("chain", [a, b]) => {
            let first = make(Adaptor::Fuse, [machine.iterator(a)?, false.into()]);
            make(Adaptor::Chain, [first, machine.iterator(b)?])
        }
        ("flatten" | "flat_map", _) => {
            let outer =
                if let [outer] = call.args { outer.clone() } else { make(Adaptor::Map, args) };
            make(Adaptor::Flatten, [make(Adaptor::Fuse, [outer, false.into()]), Value::listed([])])
        }
        ("as_str" | "as_slice", [at]) => machine.memory.read(&at.pointer()?.part(0))?,
        ("offset", [at]) => machine.memory.read(&at.pointer()?.part(1))?,
        ("len", [at]) => machine.size(machine.remaining(&machine.target(at)?)?),
        ("size_hint", [at]) => {
            let len = machine.remaining(&machine.target(at)?)?;
            // `Listed` also stands for iterators that cannot tell their length.
            let is_exact =
                machine.method(call.type_arg(0)?, "iter::ExactSizeIterator::len").is_some();
            let len = is_exact.then(|| machine.size(len)).ok_or(Stop::Unknown)?;
            Value::tuple([len.clone(), Some(len).into()])
        }
        ("peek" | "peek_mut", [at]) => machine.peek(at.pointer()?)?.into(),
        ("next_if" | "next_if_eq", [at, test]) => {
            let accepted = match machine.peek(at.pointer()?)? {
                Some(item) if call.name == "next_if" => machine.invoke(test, &[item.into()])?,
                Some(item) => machine.equal(&item.into(), test)?.into(),
                None => false.into(),
            };
            match machine.truth(&accepted)? {
                true => machine.step(at.pointer()?, End::Front)?.into(),
                false => none(),
            }
        }
        _ => return consumers::method(machine, call),
    })
}

impl Machine<'_> {
    /// `IntoIterator::into_iter`.
    pub(super) fn iterator(&mut self, source: &Value) -> Run<Value> {
        let by_reference = matches!(source, Value::Pointer(_));
        let at = self.target(source)?;
        let target = self.memory.get(&at)?.clone();
        let present = |variant, family| variant == u32::from(family == Family::Option);
        Ok(match target.tag().ok_or(Stop::Unknown)? {
            Tag::Items(kind) => {
                let (slice, len) = self.span(source)?;
                match kind {
                    _ if kind.is_unordered() && len > 1 => return Err(Stop::Unknown),
                    _ if !by_reference => Value::listed(self.list(source)?),
                    _ if kind.is_sequence() => make(Adaptor::Slice, [slice.into()]),
                    _ => Value::listed((0..len).map(|index| keyed::borrowed(kind, &at, index))),
                }
            }
            Tag::Adt(family @ (Family::Option | Family::Result), variant) => {
                if !present(variant, family) {
                    return self.lose(source).map(|()| Value::listed([]));
                }
                Value::listed([if by_reference {
                    at.part(0).into()
                } else {
                    target.part(0)?.clone()
                }])
            }
            Tag::Adt(Family::Named(ty), _) if self.method(ty, "iter::Iterator::next").is_none() => {
                // We do not know the type of a reference, so we cannot find its `impl`.
                if source.tag() != target.tag() {
                    return Err(Stop::Unknown);
                }
                self.call_impl(ty, "iter::IntoIterator::into_iter", &[target])?
            }
            _ => source.clone(),
        })
    }

    /// Takes an item on behalf of an adaptor or consumer, which may then drop it.
    pub(super) fn pull(&mut self, at: &Pointer, end: End) -> Run<Option<Value>> {
        if let Some(Tag::Adt(Family::Named(ty), _)) =
            self.memory.get(&self.target(&at.clone().into())?)?.tag()
        {
            self.refuse_overrides(ty, &SHORTCUTS)?;
        }
        let item = self.step(at, end)?;
        self.lose_all(item.as_slice())?;
        Ok(item)
    }

    /// `next` or `next_back`.
    fn step(&mut self, at: &Pointer, end: End) -> Run<Option<Value>> {
        self.nested(|machine| match machine.memory.get(at)? {
            Value::Pointer(inner) => machine.step(&inner.clone(), end),
            Value::Node(Tag::Box, _) => machine.step(&at.part(0), end),
            &Value::Node(Tag::Adt(Family::Named(ty), _), _) => {
                let path = match end {
                    End::Front => "iter::Iterator::next",
                    End::Back => "iter::DoubleEndedIterator::next_back",
                };
                machine.call_impl(ty, path, &[at.clone().into()])?.option()
            }
            &Value::Node(Tag::Adt(family, _), _) => machine.step_range(at, family, end),
            Value::Node(Tag::Iterator(Adaptor::Listed), _) => {
                let Value::Node(_, items) = machine.memory.get_mut(at)? else { return Ok(None) };
                let items = std::rc::Rc::make_mut(items);
                let (len, at_front) = (items.len(), end == End::Front && !items.is_empty());
                let item = if at_front { Some(items.remove(0)) } else { items.pop() };
                machine.burn(len / 32).map(|()| item)
            }
            &Value::Node(
                Tag::Iterator(adaptor @ (Adaptor::Slice | Adaptor::Chars | Adaptor::CharIndices)),
                _,
            ) => machine.step_slice(at, adaptor, end),
            &Value::Node(Tag::Iterator(adaptor), _) => machine.step_adaptor(at, adaptor, end),
            _ => Err(Stop::Unknown),
        })
    }

    fn step_range(&mut self, at: &Pointer, family: Family, end: End) -> Run<Option<Value>> {
        let range = self.memory.read(at)?;
        let start = range.part(0)?;
        let ty = start.int().map(|int| int.ty).ok().or(IntSet::of(start).map(|set| set.ty));
        let one = Value::Int(Int::new(1, ty.ok_or(Stop::Unknown)?));
        // A range of characters jumps over the surrogates.
        if ty == Some(Int::CHAR)
            && range.parts()?.iter().any(|c| !matches!(c.index(), Ok(..0xD7FF)))
        {
            return Err(Stop::Unknown);
        }
        let (side, op) = if end == End::Front { (0, BinaryOp::Add) } else { (1, BinaryOp::Sub) };
        let item = range.part(side)?.clone();
        if family == Family::RangeFrom {
            let next = self.binary(op, &item, &one)?;
            return self.memory.write(&at.part(0), next).map(|()| Some(item));
        }
        if family == Family::RangeInclusive && range.part(2)?.index()? == 1 {
            return Ok(None);
        }
        if self.test(start, BinaryOp::Lt, range.part(1)?)? {
            let next = self.wrapping(op, &item, &one)?.0;
            self.memory.write(&at.part(side), next.clone())?;
            return Ok(Some(if (family, end) == (Family::Range, End::Back) { next } else { item }));
        }
        if family == Family::Range || !self.test(start, BinaryOp::Eq, range.part(1)?)? {
            return Ok(None);
        }
        self.memory.write(&at.part(2), true.into()).map(|()| Some(item))
    }

    /// These hold what is left of their slice, and `CharIndices` also where that starts.
    fn step_slice(&mut self, at: &Pointer, adaptor: Adaptor, end: End) -> Run<Option<Value>> {
        let rest = self.memory.get(&at.part(0))?.pointer()?.clone();
        let items = self.memory.items(&rest)?;
        let len = items.len();
        if len == 0 {
            return Ok(None);
        }
        let (item, width) = match (adaptor, end) {
            (Adaptor::Slice, End::Front) => (rest.part(0).into(), 1),
            (Adaptor::Slice, End::Back) => (rest.part(len - 1).into(), 1),
            _ => {
                let near =
                    if end == End::Front { 0..len.min(4) } else { len.saturating_sub(4)..len };
                let bytes = byte_values(&items[near])?;
                let mut chars = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
                let c = if end == End::Front { chars.next() } else { chars.last() };
                c.map(|c| (Value::from(c), c.len_utf8())).ok_or(Stop::Unknown)?
            }
        };
        let left = if end == End::Front { width..len } else { 0..len - width };
        self.memory.write(&at.part(0), rest.slice(left.clone()).into())?;
        if adaptor != Adaptor::CharIndices {
            return Ok(Some(item));
        }
        let offset = self.memory.get(&at.part(1))?.index()?;
        self.memory.write(&at.part(1), self.size(offset + left.start))?;
        let index = if end == End::Front { offset } else { offset + left.end };
        Ok(Some(Value::tuple([self.size(index), item])))
    }

    /// `ExactSizeIterator::len`.
    pub(super) fn remaining(&self, at: &Pointer) -> Run<usize> {
        match self.memory.get(at)? {
            Value::Node(Tag::Iterator(Adaptor::Listed), items) => Ok(items.len()),
            Value::Node(Tag::Iterator(Adaptor::Slice), parts) => Ok(self.span(&parts[0])?.1),
            Value::Node(Tag::Iterator(Adaptor::Map | Adaptor::Cloned | Adaptor::Rev), _) => {
                self.remaining(&at.part(0))
            }
            Value::Node(Tag::Adt(Family::Range, _), ends) => {
                Ok((ends[1].int()?.get().saturating_sub(ends[0].int()?.get())).max(0) as usize)
            }
            _ => Err(Stop::Unknown),
        }
    }
}
