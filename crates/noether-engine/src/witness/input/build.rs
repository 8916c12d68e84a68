//! Evaluating an input on the machine.

use super::{Action, Form, Holder, Input};
use crate::witness::machine::{Collection, Machine, Run, Stop, Tag, Value};

impl Machine<'_> {
    /// Makes the outermost call of an input.
    pub fn run(&mut self, input: &Input) -> Run<Value> {
        let (call, times) = match input.form {
            Form::Repeated(times) => (&input.parts[0], times),
            _ => (input, 1),
        };
        let Form::Call(entry) = call.form else { return Err(Stop::Unknown) };
        self.watch.in_last_call = false;
        let mut args = self.build_parts(call)?;
        for _ in 1..times {
            let result = self.call_body(entry, &args)?;
            self.with_temporary(result, Machine::drop_at)?;
            for (arg, part) in args.iter_mut().zip(&call.parts).skip(1) {
                *arg = self.build(part)?;
            }
        }
        self.watch.in_last_call = true;
        self.call_body(entry, &args)
    }

    fn build_parts(&mut self, input: &Input) -> Run<Vec<Value>> {
        input.parts.iter().map(|part| self.build(part)).collect()
    }

    pub fn build(&mut self, input: &Input) -> Run<Value> {
        self.burn(1)?;
        let mut parts = self.build_parts(input)?;
        Ok(match &input.form {
            Form::Int(int) => Value::Int(*int),
            Form::Float(float) => Value::Float(*float),
            Form::Bytes(holder, bytes) => {
                self.afford(bytes.len())?;
                match holder {
                    Holder::Str | Holder::Slice => Value::bytes(Collection::Array, bytes),
                    Holder::String => Value::bytes(Collection::String, bytes),
                    Holder::Vec => Value::bytes(Collection::Vec, bytes),
                    Holder::Reader | Holder::Cursor => {
                        Value::cursor(Value::bytes(Collection::Array, bytes))
                    }
                }
            }
            Form::Items(kind) => self.gathered(*kind, parts)?,
            Form::Units => {
                Value::node(Tag::Pile(Collection::Array), [self.size(usize::MAX), Value::unit()])
            }
            Form::Pair => Value::tuple(parts),
            Form::Iterator => Value::listed(parts),
            Form::Variant(index) => self.aggregate(input.ty, *index, parts),
            Form::Borrow(_) => self.memory.allocate(parts.remove(0)).into(),
            Form::Wrap(Tag::Box) => Value::node(Tag::Box, parts),
            Form::Wrap(Tag::Rc) => self.share(parts.remove(0)),
            Form::Wrap(tag) => Value::cell(*tag, parts.remove(0)),
            Form::Call(constructor) => self.call_body(*constructor, &parts)?,
            Form::Repeated(_) => return Err(Stop::Unknown),
            Form::Unwrap => parts[0].success()?.ok_or(Stop::Panic)?,
            Form::Closure(closure) if closure.action == Action::Echo => {
                Value::node(Tag::StandIn, [Value::Vacant])
            }
            Form::Closure(closure) => {
                if closure.action == Action::Set {
                    parts[1] = Value::cell(Tag::Cell, parts[1].clone());
                }
                Value::node(Tag::StandIn, parts)
            }
        })
    }
}
