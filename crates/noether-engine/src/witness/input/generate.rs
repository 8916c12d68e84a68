//! Drawing inputs: small ones, extreme ones, and ones made of the constants in the code.

use std::rc::Rc;

use super::recipe::{Recipe, mentions_parameter};
use super::{Action, Closure, Form, Holder, Input, Recipes};
use crate::ir::{
    Adt, AdtKind, Block, Const, FnId, IntType, Mutability, Operand, TerminatorKind, TyId, TypeKind,
};
use crate::limits::concrete::{
    MAX_CONSTANTS, MAX_INPUT_DEPTH, MAX_INPUT_NODES, REPETITIONS, SIMPLE_DEPTH,
};
use crate::std_items::{Std, f};
use crate::witness::dice::Dice;
use crate::witness::machine::operands;
use crate::witness::values::{Collection, Float, Int};

pub struct Generator<'r, 'p> {
    pub dice: Dice,
    pub(super) recipes: &'r mut Recipes<'p>,
    /// The nodes tried for the current input.
    pub effort: u32,
    /// Whether the current input keeps to small numbers, as indices have to.
    modest: bool,
    /// How many of the next inputs must do so.
    pub modest_inputs: u32,
    integers: Vec<i128>,
    floats: Vec<f64>,
    tokens: Vec<Rc<[u8]>>,
}

fn remember<T: PartialEq>(constants: &mut Vec<T>, constant: T) {
    if constants.len() < MAX_CONSTANTS && !constants.contains(&constant) {
        constants.push(constant);
    }
}

impl<'r, 'p> Generator<'r, 'p> {
    pub fn new(recipes: &'r mut Recipes<'p>, seeds: &[i128]) -> Self {
        let mut integers = vec![0, 1];
        seeds.iter().for_each(|&seed| remember(&mut integers, seed));
        let (floats, tokens) = (vec![1.0], vec![Rc::from(*b"a")]);
        Generator {
            dice: Dice::default(),
            recipes,
            effort: 0,
            modest: true,
            modest_inputs: 0,
            integers,
            floats,
            tokens,
        }
    }

    /// Takes note of the constants in a block that has run.
    pub fn learn(&mut self, block: &Block) {
        let mut used: Vec<_> = block.statements.iter().flat_map(|s| operands(&s.value)).collect();
        match &block.terminator.kind {
            TerminatorKind::Call { args, .. } => used.extend(args),
            TerminatorKind::Switch { cases, .. } => {
                cases.iter().for_each(|case| remember(&mut self.integers, case.0));
            }
            _ => {}
        }
        for operand in used {
            if let Operand::Const(constant, _) = operand {
                self.learn_constant(constant);
            }
        }
    }

    fn learn_constant(&mut self, constant: &Const) {
        match constant {
            Const::Int(value) => remember(&mut self.integers, *value),
            Const::Float(value) => remember(&mut self.floats, *value),
            Const::Bytes(bytes) if bytes.len() <= 16 => remember(&mut self.tokens, bytes.clone()),
            Const::Ref(inner) => self.learn_constant(inner),
            Const::Items(parts) | Const::Aggregate { fields: parts, .. } => {
                parts.iter().take(8).for_each(|part| self.learn_constant(part));
            }
            _ => {}
        }
    }

    pub(super) fn begin(&mut self) {
        (self.effort, self.modest) = (0, self.modest_inputs > 0 || self.dice.one_in(4));
        self.modest_inputs = self.modest_inputs.saturating_sub(1);
    }

    pub fn fresh(&mut self, entry: FnId) -> Option<Input> {
        self.begin();
        let call = self.call(entry, 0)?;
        // An iterator or a parser shows little of itself in one call.
        let is_stateful = call.parts.first().is_some_and(|receiver| {
            receiver.form == Form::Borrow(Mutability::Mutable)
                && matches!(receiver.parts[0].form, Form::Call(_) | Form::Unwrap)
        });
        if !is_stateful || self.dice.one_in(2) {
            return Some(call);
        }
        Some(Input { ty: call.ty, form: Form::Repeated(REPETITIONS), parts: vec![call] })
    }

    fn call(&mut self, function: FnId, depth: u32) -> Option<Input> {
        let body = self.recipes.program.body(function)?;
        let parts = self.values(body.args().map(|arg| body.local(arg).ty), depth)?;
        Some(Input { ty: body.locals[0].ty, form: Form::Call(function), parts })
    }

    fn values(&mut self, types: impl IntoIterator<Item = TyId>, depth: u32) -> Option<Vec<Input>> {
        types.into_iter().map(|ty| self.value(ty, depth + 1)).collect()
    }

    pub(super) fn value(&mut self, ty: TyId, depth: u32) -> Option<Input> {
        self.effort += 1;
        let recipes = self.recipes.of(ty);
        if recipes.is_empty() || depth > MAX_INPUT_DEPTH || self.effort > MAX_INPUT_NODES {
            return None;
        }
        let first = if depth > SIMPLE_DEPTH { 0 } else { self.dice.below(recipes.len()) };
        let in_turn = recipes[first..].iter().chain(&recipes[..first]);
        in_turn.into_iter().find_map(|recipe| {
            let input = self.follow(recipe, ty, depth)?;
            self.is_inferable(&input).then_some(input)
        })
    }

    /// `None` and `vec![]` do not say which type stands for a parameter inside them.
    pub(super) fn is_inferable(&self, input: &Input) -> bool {
        !matches!(input.form, Form::Items(_) | Form::Variant(_) | Form::Iterator)
            || input.nodes()[1..].iter().any(|node| node.is_stand_in())
            || !mentions_parameter(self.recipes.program, self.item_type(input), 3)
    }

    fn item_type(&self, input: &Input) -> TyId {
        let item = || self.recipes.program.associated_type(input.ty, f::IntoIterator::Item.path());
        (input.form == Form::Iterator).then(item).flatten().unwrap_or(input.ty)
    }

    fn follow(&mut self, recipe: &Recipe, ty: TyId, depth: u32) -> Option<Input> {
        let (form, parts) = match recipe {
            Recipe::Int(int) => (Form::Int(self.integer(*int)), Vec::new()),
            Recipe::Float(bits) => (Form::Float(Float::new(self.float(*bits), *bits)), Vec::new()),
            Recipe::Bytes(holder) => (Form::Bytes(*holder, self.bytes(*holder)), Vec::new()),
            Recipe::Items(Collection::Array, item)
                if self.is_unit(item[0]) && self.dice.one_in(2) =>
            {
                (Form::Units, Vec::new())
            }
            Recipe::Items(kind, types) => (Form::Items(*kind), self.items(ty, types, depth)),
            Recipe::Iterator(item) => (Form::Iterator, self.items(ty, &[*item], depth)),
            Recipe::Array(item, len) if *len > 8 => {
                (Form::Items(Collection::Array), vec![self.value(*item, SIMPLE_DEPTH)?; *len])
            }
            Recipe::Array(item, len) => {
                (Form::Items(Collection::Array), self.values(vec![*item; *len], depth)?)
            }
            Recipe::Variant(index, fields) => {
                (Form::Variant(*index), self.values(fields.iter().copied(), depth)?)
            }
            Recipe::Borrow(mutability, target) => {
                (Form::Borrow(*mutability), vec![self.value(*target, depth)?])
            }
            Recipe::Wrap(tag, content) => (Form::Wrap(*tag), self.values([*content], depth)?),
            Recipe::Call(constructor) => match self.call(*constructor, depth + 1)? {
                call if call.ty == ty => return Some(call),
                call => (Form::Unwrap, vec![call]),
            },
            Recipe::Closure { params, output } => self.closure(params, *output, depth)?,
        };
        Some(Input { ty, form, parts })
    }

    fn is_unit(&self, ty: TyId) -> bool {
        let is_unit = |adt: &Adt| adt.kind == AdtKind::Tuple && adt.variants[0].fields.is_empty();
        self.recipes.program.ty(ty).adt().is_some_and(is_unit)
    }

    fn items(&mut self, ty: TyId, types: &[TyId], depth: u32) -> Vec<Input> {
        let len =
            if depth > SIMPLE_DEPTH { 0 } else { *self.dice.pick(&[0, 1, 1, 1, 2, 2, 2, 3, 4]) };
        let mut items: Vec<_> = (0..len).map_while(|_| self.item(ty, types, depth + 1)).collect();
        if let [Input { form: Form::Int(_), .. }] = items[..]
            && self.dice.one_in(8)
        {
            items = vec![items[0].clone(); self.long_length()];
        }
        items
    }

    pub(super) fn item(&mut self, ty: TyId, types: &[TyId], depth: u32) -> Option<Input> {
        let mut parts = self.values(types.iter().copied(), depth)?;
        if parts.len() == 1 { parts.pop() } else { Some(Input { ty, form: Form::Pair, parts }) }
    }

    /// Long enough to wrap a `u8` index, or to pass a check of the length.
    pub(super) fn long_length(&mut self) -> usize {
        match *self.dice.pick(&self.integers) {
            len @ 3..=300 if !self.dice.one_in(3) => len as usize + self.dice.below(2),
            _ => *self.dice.pick(&[8, 32, 256, 256]),
        }
    }

    fn closure(&mut self, params: &[TyId], output: TyId, depth: u32) -> Option<(Form, Vec<Input>)> {
        let program = self.recipes.program;
        let form = |action| Form::Closure(Closure { arity: params.len(), action });
        let mut parts = vec![self.value(output, depth + 2)?];
        let first = params.first().map(|&param| program.ty(param));
        let (action, stored) = match first.as_ref().map(|param| &param.kind) {
            _ if self.dice.one_in(2) => (Action::Constant, None),
            Some(&TypeKind::Ref(Mutability::Mutable, target)) => (Action::Assign, Some(target)),
            Some(&TypeKind::Ref(_, target)) => match program.ty(target).std() {
                Some(cell) if cell.id() == Some(Std::Cell) => (Action::Set, Some(cell.args[0])),
                _ => (Action::Constant, None),
            },
            Some(TypeKind::Int(_)) if params[0] == output => {
                return Some((form(Action::Echo), vec![]));
            }
            _ => (Action::Constant, None),
        };
        let is_sized = |ty: &TyId| program.ty(*ty).size.is_some();
        parts.extend(stored.filter(is_sized).and_then(|ty| self.value(ty, depth + 2)));
        let action = if parts.len() == 2 { action } else { Action::Constant };
        parts.iter().all(Input::is_plain).then(|| (form(action), parts))
    }

    pub(super) fn integer(&mut self, ty: IntType) -> Int {
        if ty == Int::CHAR {
            return Int::new(u32::from(self.char()).into(), ty);
        }
        let (min, max) = (Int::min(ty).get(), Int::max(ty).get());
        let nudge = *self.dice.pick(&[0, 0, 0, 1, -1]);
        let value = match self.dice.below(if self.modest { 5 } else { 13 }) {
            0..=3 => *self.dice.pick(&[0, 0, 0, 1, 1, 1, 2, 3]),
            4 => self.dice.below(10) as i128,
            5 | 6 => self.dice.pick(&self.integers).wrapping_add(nudge),
            7 | 8 => max,
            9 if ty.signed => *self.dice.pick(&[min, -1, -1, -2, -3]),
            9 => max - 1,
            10 => *self.dice.pick(&[min, -1, max / 2 + 1, max / 2 + 2]),
            11 => (1i128 << self.dice.below(ty.bits.into())).wrapping_add(nudge),
            _ => (self.dice.bits() >> self.dice.below(64)).into(),
        };
        Int::new(value, ty)
    }

    fn float(&mut self, bits: u8) -> f64 {
        let (tiny, huge) = match bits {
            32 => (f32::MIN_POSITIVE.into(), f32::MAX.into()),
            _ => (f64::MIN_POSITIVE, f64::MAX),
        };
        let size = match self.dice.below(if self.modest { 2 } else { 5 }) {
            0 => *self.dice.pick(&[0.0, 0.0, 1.0, 2.0, 0.1, 0.5, 10.0]),
            1 => *self.dice.pick(&self.floats),
            _ => *self.dice.pick(&[f64::INFINITY, f64::NAN, 1e20, 1e-20, tiny, huge]),
        };
        if self.dice.one_in(4) { -size } else { size }
    }

    fn char(&mut self) -> char {
        let known = u32::try_from(*self.dice.pick(&self.integers)).ok().and_then(char::from_u32);
        match known.filter(|c| *c >= '\t') {
            Some(c) if !self.dice.one_in(4) => c,
            _ => *self.dice.pick(&['a', 'a', 'a', '0', '1', ' ', '\n', '-', 'A', 'é', '\0']),
        }
    }

    /// A few bytes that belong together.
    pub(super) fn token(&mut self, holder: Holder) -> Vec<u8> {
        let token = self.dice.pick(&self.tokens).to_vec();
        if self.dice.one_in(3) && (!holder.is_text() || str::from_utf8(&token).is_ok()) {
            token
        } else if holder.is_text() || self.dice.one_in(4) {
            self.char().to_string().into_bytes()
        } else if self.dice.one_in(8) {
            let word = *self.dice.pick(&self.integers) as u32;
            if self.dice.one_in(2) { word.to_be_bytes() } else { word.to_le_bytes() }.to_vec()
        } else {
            vec![self.integer(Int::U8).get() as u8]
        }
    }

    fn bytes(&mut self, holder: Holder) -> Vec<u8> {
        if self.dice.one_in(16) {
            let (token, len) = (self.token(holder), self.long_length());
            return token.repeat(len.div_ceil(token.len().max(1)));
        }
        let tokens = *self.dice.pick(&[0, 0, 1, 1, 1, 2, 2, 2, 3, 4, 8]);
        (0..tokens).flat_map(|_| self.token(holder)).collect()
    }
}
