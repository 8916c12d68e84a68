//! Stepping the iterators that are built on a closure or on another iterator.

use super::iter::End;
use crate::ir::BinaryOp;
use crate::witness::machine::{Adaptor, Family, Machine, Pointer, Run, Stop, Tag, Value};

/// `?` for the `Option` inside a [`Run`].
macro_rules! or_end {
    ($item:expr) => {
        match $item? {
            Some(item) => item,
            None => return Ok(None),
        }
    };
}

impl Machine<'_> {
    /// The first part is the inner iterator, and the others are the adaptor's own arguments and
    /// then its state.
    pub(super) fn step_adaptor(
        &mut self,
        at: &Pointer,
        adaptor: Adaptor,
        end: End,
    ) -> Run<Option<Value>> {
        let (inner, second) = (at.part(0), at.part(1));
        Ok(Some(match (adaptor, end) {
            (Adaptor::Repeat, _) => self.clone_at(&inner)?,
            (Adaptor::Rev, End::Front) => or_end!(self.pull(&inner, End::Back)),
            (Adaptor::Rev, End::Back) => or_end!(self.pull(&inner, End::Front)),
            (Adaptor::Map, _) => {
                let item = or_end!(self.pull(&inner, end));
                self.invoke_at(&second, &[item])?
            }
            (Adaptor::Cloned, _) => {
                let item = or_end!(self.pull(&inner, end));
                match self.flag(&second)? {
                    true => self.clone_at(item.pointer()?)?,
                    false => self.memory.read(item.pointer()?)?,
                }
            }
            (Adaptor::Filter, _) => loop {
                let item = or_end!(self.pull(&inner, end));
                if self.holds(&second, &[item.clone().frozen()])? {
                    break item;
                }
            },
            (Adaptor::FilterMap, _) => loop {
                let item = or_end!(self.pull(&inner, end));
                if let Some(mapped) = self.invoke_at(&second, &[item])?.option()? {
                    break mapped;
                }
            },
            (Adaptor::Enumerate, _) => {
                let item = or_end!(self.pull(&inner, end));
                let index = match end {
                    End::Front => self.count(&second, BinaryOp::Add)?,
                    End::Back => {
                        self.size(self.memory.get(&second)?.index()? + self.remaining(&inner)?)
                    }
                };
                Value::tuple([index, item])
            }
            (_, End::Front) => return self.step_forward(at, adaptor),
            (_, End::Back) => return Err(Stop::Unknown),
        }))
    }

    fn step_forward(&mut self, at: &Pointer, adaptor: Adaptor) -> Run<Option<Value>> {
        let (inner, second, third) = (at.part(0), at.part(1), at.part(2));
        let next = |machine: &mut Self| machine.pull(&inner, End::Front);
        Ok(match adaptor {
            Adaptor::RepeatWith => Some(self.invoke_at(&inner, &[])?),
            Adaptor::Bytes => self.read_byte(&inner)?,
            Adaptor::FromFn => self.invoke_at(&inner, &[])?.option()?,
            Adaptor::Successors => {
                let item = or_end!(self.memory.get(&inner)?.option());
                let successor = self.invoke_at(&second, &[item.clone().frozen()])?;
                self.memory.write(&inner, successor)?;
                Some(item)
            }
            Adaptor::Zip => {
                let first = or_end!(next(self));
                match self.pull(&second, End::Front)? {
                    Some(other) => Some(Value::tuple([first, other])),
                    None => self.fall_short(&inner)?,
                }
            }
            Adaptor::Chain => match next(self)? {
                None => self.pull(&second, End::Front)?,
                item => item,
            },
            Adaptor::Take if self.memory.get(&second)?.index()? == 0 => None,
            Adaptor::Take => self.count(&second, BinaryOp::Sub).and_then(|_| next(self))?,
            // `StepBy` is a `Skip` whose count is set again after each item.
            Adaptor::Skip | Adaptor::StepBy => {
                let again = if adaptor == Adaptor::Skip {
                    self.size(0)
                } else {
                    self.memory.read(&third)?
                };
                let skipped = self.memory.replace(&second, again)?.index()?;
                self.nth(&inner, skipped)?
            }
            Adaptor::MapWhile => {
                let item = or_end!(next(self));
                self.invoke_at(&second, &[item])?.option()?
            }
            Adaptor::TakeWhile if self.flag(&third)? => None,
            Adaptor::TakeWhile => {
                let item = or_end!(next(self));
                let accepted = self.holds(&second, &[item.clone().frozen()])?;
                self.memory.write(&third, (!accepted).into())?;
                accepted.then_some(item)
            }
            Adaptor::SkipWhile => loop {
                let item = or_end!(next(self));
                if self.flag(&third)? || !self.holds(&second, &[item.clone().frozen()])? {
                    self.memory.write(&third, true.into())?;
                    break Some(item);
                }
            },
            Adaptor::Fuse if self.flag(&second)? => None,
            Adaptor::Fuse => {
                let item = next(self)?;
                self.memory.write(&second, item.is_none().into())?;
                item
            }
            Adaptor::Peekable => {
                match self.memory.replace(&second, None::<Value>.into())?.option()? {
                    Some(peeked) => peeked.option()?,
                    None => next(self)?,
                }
            }
            Adaptor::Cycle => match next(self)? {
                None => {
                    let fresh = self.clone_at(&second)?;
                    self.memory.write(&inner, fresh)?;
                    next(self)?
                }
                item => item,
            },
            Adaptor::Flatten => loop {
                if let Some(item) = self.pull(&second, End::Front)? {
                    break Some(item);
                }
                self.memory.write(&second, Value::listed([]))?;
                let source = or_end!(next(self));
                let items = self.iterator(&source)?;
                self.lose(&items)?;
                self.memory.write(&second, items)?;
            },
            _ => return Err(Stop::Unknown),
        })
    }

    pub(super) fn nth(&mut self, at: &Pointer, skipped: usize) -> Run<Option<Value>> {
        for _ in 0..skipped {
            if self.pull(at, End::Front)?.is_none() {
                return self.fall_short(at);
            }
        }
        match self.pull(at, End::Front)? {
            None if skipped > 0 || is_inverted(self.memory.get(at)?) => self.fall_short(at),
            item => Ok(item),
        }
    }

    /// Where the items cannot be enough, std may not take them at all, and that must not show.
    fn fall_short(&self, at: &Pointer) -> Run<Option<Value>> {
        if is_inert(self.memory.get(at)?) { Ok(None) } else { Err(Stop::Unknown) }
    }

    /// Where a `Peekable` keeps its next item.
    pub(super) fn peek(&mut self, at: &Pointer) -> Run<Option<Pointer>> {
        let peeked = at.part(1);
        if self.memory.get(&peeked)?.option()?.is_none() {
            let item = self.pull(&at.part(0), End::Front)?;
            self.memory.write(&peeked, Some(item).into())?;
        }
        Ok(self.memory.get(&peeked.part(0))?.option()?.map(|_| peeked.part(0).part(0)))
    }

    fn flag(&self, at: &Pointer) -> Run<bool> {
        Ok(self.memory.get(at)?.index()? == 1)
    }

    /// Moves a counter by one, and gives its old value.
    fn count(&mut self, at: &Pointer, op: BinaryOp) -> Run<Value> {
        let old = self.memory.read(at)?;
        let new = self.binary(op, &old, &self.size(1))?;
        self.memory.write(at, new).map(|()| old)
    }
}

/// Whether stepping the iterator runs nobody's code and moves no iterator that is only borrowed.
fn is_inert(iterator: &Value) -> bool {
    use Adaptor::*;
    let Value::Node(tag, parts) = iterator else { return false };
    match tag {
        Tag::Adt(Family::Range | Family::RangeInclusive | Family::RangeFrom, _) => {
            !is_inverted(iterator)
        }
        Tag::Iterator(Slice | Listed | Chars | CharIndices) => true,
        Tag::Iterator(Repeat) => matches!(parts[0], Value::Int(_)),
        Tag::Iterator(Cloned) => parts[1].index() == Ok(0) && is_inert(&parts[0]),
        Tag::Iterator(Enumerate | Rev | Take | Skip | StepBy | Fuse | Peekable | Cycle) => {
            is_inert(&parts[0])
        }
        Tag::Iterator(Zip | Chain) => parts.iter().all(is_inert),
        _ => false,
    }
}

/// Whether it is a range that starts after its end. `nth` moves such a start back.
fn is_inverted(iterator: &Value) -> bool {
    matches!(iterator, Value::Node(Tag::Adt(Family::Range, _), ends)
        if matches!(&ends[..], [Value::Int(start), Value::Int(end)] if start.get() > end.get()))
}
