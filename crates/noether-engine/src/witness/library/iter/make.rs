//! Making iterators, and the methods that do not run them to their end.

use super::consumers;
use super::sources::iterator;
use super::step::{Step, peek, step};
use super::structure::remaining;
use crate::ir::BinaryOp;
use crate::std_items::f::{self, Iterator as It};
use crate::witness::library::callbacks::invoke;
use crate::witness::library::compare::equal;
use crate::witness::library::copy::clone_at;
use crate::witness::library::items::panic_unless;
use crate::witness::machine::{Call, Machine};
use crate::witness::values::{Adaptor, Family, Pointer, Run, Stop, Tag, Value};

fn make(adaptor: Adaptor, parts: impl Into<Vec<Value>>) -> Value {
    Value::node(Tag::Iterator(adaptor), parts)
}

pub fn range(machine: &mut Machine, call: &Call) -> Run<Value> {
    if let (f::RangeInclusive::new, [start, end]) = (call.id, call.args) {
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
    Ok(match (call.id, &call.args[1..], start) {
        (f::RangeInclusive::start, [], _) => at.part(0).into(),
        (f::RangeInclusive::end, [], _) => at.part(1).into(),
        (f::Range::is_empty | f::RangeInclusive::is_empty, [], Value::Int(_)) => {
            (!machine.test(start, below, end)?).into()
        }
        (
            f::Range::contains | f::RangeInclusive::contains,
            [item],
            Value::Int(_) | Value::Float(_),
        ) => {
            let item = machine.memory.content(item)?;
            (machine.test(start, BinaryOp::Le, &item)? && machine.test(&item, below, end)?).into()
        }
        _ => return Err(Stop::NoModel),
    })
}

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    let none = || Value::from(None::<Value>);
    match (call.id, call.args) {
        (It::next, [at]) => return Ok(step(machine, at.pointer()?, Step::FRONT)?.into()),
        (f::DoubleEndedIterator::next_back, [at]) => {
            return Ok(step(machine, at.pointer()?, Step::BACK)?.into());
        }
        (f::IntoIterator::into_iter, [source]) => return iterator(machine, source),
        (It::by_ref, [at]) => return Ok(at.clone()),
        _ => machine.discard_all(call.args)?,
    }
    let args: Vec<_> = call.args.to_vec();
    let second = |machine: &mut Machine, source| {
        let second = iterator(machine, source)?;
        machine.discard(&second).map(|()| second)
    };
    let with = |more: &[Value]| [call.args, more].concat();
    Ok(match (call.id, call.args) {
        (f::iter::empty, []) => Value::listed([]),
        (f::iter::once, [_]) => Value::listed(args),
        (f::iter::repeat, [_]) => make(Adaptor::Repeat, args),
        (f::iter::repeat_with, [_]) => make(Adaptor::RepeatWith, args),

        (It::map, [_, _]) => make(Adaptor::Map, args),
        (It::filter, [_, _]) => make(Adaptor::Filter, args),
        (It::filter_map, [_, _]) => make(Adaptor::FilterMap, args),
        (It::map_while, [_, _]) => make(Adaptor::MapWhile, args),
        (It::take, [_, _]) => make(Adaptor::Take, args),
        (It::skip, [_, _]) => make(Adaptor::Skip, args),
        (It::rev, [_]) => make(Adaptor::Rev, args),
        (It::cloned | It::copied, [_]) => {
            make(Adaptor::Cloned, with(&[(call.id == It::cloned).into()]))
        }
        (It::enumerate, [_]) => make(Adaptor::Enumerate, with(&[machine.size(0)])),
        (It::peekable, [_]) => make(Adaptor::Peekable, with(&[none()])),
        (It::fuse, [_]) => make(Adaptor::Fuse, with(&[false.into()])),
        (It::take_while, [_, _]) => make(Adaptor::TakeWhile, with(&[false.into()])),
        (It::skip_while, [_, _]) => make(Adaptor::SkipWhile, with(&[false.into()])),
        (It::step_by, [inner, stride]) => {
            panic_unless(stride.index()? > 0)?;
            make(
                Adaptor::StepBy,
                [inner.clone(), machine.size(0), machine.size(stride.index()? - 1)],
            )
        }
        (It::cycle, [inner]) => {
            let original = clone_at(machine, &Pointer::to_constant(inner.clone()))?;
            make(Adaptor::Cycle, with(&[original]))
        }
        (It::zip, [a, b]) => make(Adaptor::Zip, [a.clone(), second(machine, b)?]),
        (It::chain, [a, b]) => make(Adaptor::Chain, [a.clone(), second(machine, b)?, false.into()]),
        (It::flatten | It::flat_map, _) => {
            let outer =
                if let [outer] = call.args { outer.clone() } else { make(Adaptor::Map, args) };
            make(Adaptor::Flatten, [make(Adaptor::Fuse, [outer, false.into()]), Value::listed([])])
        }
        (f::Chars::as_str | f::CharIndices::as_str | f::SliceIter::as_slice, [at]) => {
            machine.memory.read(&at.pointer()?.part(0))?
        }
        (f::CharIndices::offset, [at]) => machine.memory.read(&at.pointer()?.part(1))?,
        (f::ExactSizeIterator::len, [at]) => {
            machine.size(remaining(machine, &machine.memory.target(at)?)?)
        }
        (It::size_hint, [at]) => {
            let len = remaining(machine, &machine.memory.target(at)?)?;
            // `Listed` also stands for iterators that cannot tell their length.
            let is_exact =
                machine.code.method(call.type_arg(0)?, f::ExactSizeIterator::len).is_some();
            let len = is_exact.then(|| machine.size(len)).ok_or(Stop::Unknown)?;
            Value::tuple([len.clone(), Some(len).into()])
        }
        (f::Peekable::peek | f::Peekable::peek_mut, [at]) => peek(machine, at.pointer()?)?.into(),
        (f::Peekable::next_if | f::Peekable::next_if_eq, [at, test]) => {
            let accepted = match peek(machine, at.pointer()?)? {
                Some(item) if call.id == f::Peekable::next_if => {
                    invoke(machine, test, &[item.into()])?
                }
                Some(item) => equal(machine, &item.into(), test)?.into(),
                None => false.into(),
            };
            match machine.truth(&accepted)? {
                true => step(machine, at.pointer()?, Step::FRONT)?.into(),
                false => none(),
            }
        }
        _ => return consumers::method(machine, call),
    })
}
