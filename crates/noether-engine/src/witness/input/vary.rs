//! Inputs that differ from a given one in one place: at random, or by being simpler.

use super::recipe::Recipe;
use super::{Action, Closure, Form, Generator, Holder, Input};
use crate::ir::TypeKind;
use crate::limits::concrete::LONGEST_STRING;
use crate::std_items::Std;
use crate::witness::values::{Float, Int};

impl Generator<'_, '_> {
    /// Favours the later inputs, which got further than those before them.
    pub fn mutated_one_of(&mut self, inputs: &[Input]) -> Option<Input> {
        self.begin();
        let index = self.dice.below(inputs.len()).max(self.dice.below(inputs.len()));
        let mut input = inputs[index].clone();
        let is_repeated = matches!(input.form, Form::Repeated(_));
        self.mutate_part(if is_repeated { &mut input.parts[0] } else { &mut input }, 0)?;
        Some(input)
    }

    fn mutate_part(&mut self, input: &mut Input, depth: u32) -> Option<()> {
        let index = self.dice.below(input.parts.len().max(1));
        self.mutate(input.parts.get_mut(index)?, depth + 1)
    }

    fn mutate(&mut self, input: &mut Input, depth: u32) -> Option<()> {
        match &mut input.form {
            Form::Bytes(holder, bytes) => self.mutate_bytes(*holder, bytes)?,
            Form::Borrow(_) | Form::Unwrap | Form::Pair => self.mutate_part(input, depth)?,
            Form::Items(_) if self.dice.one_in(3) => {
                if let [Recipe::Items(_, types)] = &*self.recipes.of(input.ty) {
                    let item = self.item(input.ty, types, depth)?;
                    input.parts.insert(self.dice.below(input.parts.len() + 1), item);
                }
            }
            Form::Items(_) | Form::Variant(_) | Form::Wrap(_) | Form::Call(_)
                if !input.parts.is_empty() && !self.dice.one_in(5) =>
            {
                self.mutate_part(input, depth)?;
            }
            // The `Option` that a constructor returns is not ours to replace.
            Form::Call(_) if self.recipes.program.ty(input.ty).std().is_some() => return None,
            _ => *input = self.value(input.ty, depth)?,
        }
        self.is_inferable(input).then_some(())
    }

    fn mutate_bytes(&mut self, holder: Holder, bytes: &mut Vec<u8>) -> Option<()> {
        for _ in 0..*self.dice.pick(&[1, 1, 2, 3]) {
            let (len, mut token) = (bytes.len(), self.token(holder));
            let at = self.dice.below(len + 1);
            let replaced = match self.dice.below(8) {
                0..=2 => len..len,
                3 => at..at,
                4 | 5 => at..len.min(at + token.len()),
                6 => {
                    token = token.repeat(self.long_length().min(4 + len));
                    at..at
                }
                _ => {
                    token.clear();
                    at..if self.dice.one_in(2) { len } else { len.min(at + 1) }
                }
            };
            bytes.splice(replaced, token);
        }
        (bytes.len() <= LONGEST_STRING && is_valid(holder, bytes)).then_some(())
    }

    /// The likeliest to help come first.
    fn simpler(&self, input: &Input) -> Vec<Input> {
        let with_form = |form| Input { form, ..input.clone() };
        let is_array = matches!(self.recipes.program.ty(input.ty).kind, TypeKind::Array(..));
        let mut simpler: Vec<Input> = match &input.form {
            Form::Int(int) if int.ty != Int::CHAR => {
                let value = int.get();
                let top = 1 << value.max(1).ilog2();
                let mut smaller =
                    vec![0, 1, 2, -1, top, top + 1, value / 256, value / 2, value - value.signum()];
                smaller.retain(|other| other.unsigned_abs() < value.unsigned_abs());
                smaller.retain(|&other| int.with(other).is_negative() == (other < 0));
                smaller.into_iter().map(|other| with_form(Form::Int(int.with(other)))).collect()
            }
            Form::Float(float) => {
                let plain = [0.0, 1.0].map(|value| Float::new(value, float.bits));
                let earlier = plain.into_iter().take_while(|other| other != float);
                earlier.map(|other| with_form(Form::Float(other))).collect()
            }
            Form::Bytes(holder, bytes) => {
                let continues = |_: &u8, next: &u8| holder.is_text() && next & 0xC0 == 0x80;
                let characters: Vec<_> = bytes.chunk_by(continues).collect();
                shorter(&characters)
                    .iter()
                    .map(|it| with_form(Form::Bytes(*holder, it.concat())))
                    .collect()
            }
            Form::Items(_) | Form::Iterator if !is_array => {
                let with_parts =
                    |parts| Input { parts, ..Input::leaf(input.ty, input.form.clone()) };
                shorter(&input.parts).into_iter().map(with_parts).collect()
            }
            &Form::Closure(closure) if input.parts.len() == 2 => {
                let form = Form::Closure(Closure { action: Action::Constant, ..closure });
                vec![Input { ty: input.ty, form, parts: input.parts[..1].to_vec() }]
            }
            Form::Variant(1) if self.recipes.program.ty(input.ty).is(Std::Option) => {
                vec![Input::leaf(input.ty, Form::Variant(0))]
            }
            _ => Vec::new(),
        };
        if let Form::Variant(_) | Form::Call(_) | Form::Unwrap = input.form {
            let inner = input.nodes().into_iter().skip(1);
            simpler.extend(
                inner.filter(|node| node.ty == input.ty && node.form != Form::Pair).cloned(),
            );
        }
        simpler.retain(|other| self.is_inferable(other));
        simpler.extend(self.with_a_simpler_part(input));
        simpler
    }

    /// The same for a whole input, which has to stay a call of the same function.
    pub fn simpler_calls(&self, input: &Input) -> Vec<Input> {
        let Form::Repeated(times) = input.form else { return self.with_a_simpler_part(input) };
        let repeated =
            |times, call| Input { ty: input.ty, form: Form::Repeated(times), parts: vec![call] };
        let call = &input.parts[0];
        let fewer = (2..times).map(|times| repeated(times, call.clone()));
        let simpler = self.with_a_simpler_part(call).into_iter().map(|call| repeated(times, call));
        [call.clone()].into_iter().chain(fewer).chain(simpler).collect()
    }

    fn with_a_simpler_part(&self, input: &Input) -> Vec<Input> {
        let mut simpler = Vec::new();
        // A long run of one item reads better than the same with one exception.
        for (index, part) in input.parts.iter().enumerate().filter(|_| input.parts.len() <= 8) {
            for other in self.simpler(part) {
                let mut whole = input.clone();
                whole.parts[index] = other;
                simpler.push(whole);
            }
        }
        simpler
    }
}

fn is_valid(holder: Holder, bytes: &[u8]) -> bool {
    !holder.is_text() || str::from_utf8(bytes).is_ok()
}

/// The list with a stretch cut out: all of it, then a half, and so on down to single items.
fn shorter<T: Clone>(items: &[T]) -> Vec<Vec<T>> {
    let len = items.len();
    let sizes =
        std::iter::successors(Some(len), |size| Some(size / 2)).take_while(|&size| size > 0);
    let cuts = sizes.flat_map(|size| (0..=len - size).step_by(size).map(move |at| at..at + size));
    cuts.take(48).map(|cut| [&items[..cut.start], &items[cut.end..]].concat()).collect()
}
