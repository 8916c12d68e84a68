//! Operations, their ranges, their definitions and their rewrites against concrete arithmetic.

use fastrand::Rng;

use crate::ir::IntType;
use crate::logic::{Interval, Linear, Var};
use crate::solver::{Arithmetic, Facts};
use crate::symbols::{Node, Op, Symbols};

const fn int(signed: bool, bits: u8) -> IntType {
    IntType { signed, bits }
}

const TYPES: [IntType; 6] =
    [int(false, 8), int(true, 8), int(false, 16), int(true, 32), int(false, 64), int(true, 64)];

/// What an operation means. `None` where no program carries it out.
fn concrete(op: Op, operands: &[i128]) -> Option<i128> {
    let (a, b) = (operands[0], operands.get(1).copied().unwrap_or_default());
    let bits = |count: i128| u32::try_from(count).ok().filter(|&count| count < 64);
    match op {
        Op::Wrap(IntType { signed: true, bits }) => Some(a << (128 - bits) >> (128 - bits)),
        Op::Wrap(IntType { signed: false, bits }) => Some(a & ((1 << bits) - 1)),
        Op::Floor(k) => Some(a.div_euclid(k.into())),
        Op::Modulo(k) => Some(a.rem_euclid(k.into())),
        Op::Quotient => a.checked_div(b),
        Op::Remainder => a.checked_rem(b),
        Op::Product => a.checked_mul(b).filter(|product| product.abs() < Interval::HUGE),
        Op::And => Some(a & b),
        Op::Or => Some(a | b),
        Op::Xor => Some(a ^ b),
        Op::PowerOfTwo => Some(1 << bits(a)?),
        Op::ShiftRight => Some(a >> bits(b)?),
        Op::Min => Some(a.min(b)),
        Op::Max => Some(a.max(b)),
        Op::TrailingZeros(ty) => Interval::of(ty)
            .contains(Interval::new(a, a))
            .then(|| a.trailing_zeros().min(ty.bits.into()).into()),
        Op::Utf8Len => Some(char::from_u32(a.try_into().ok()?)?.len_utf8() as i128),
        Op::IsWhitespace => Some(char::from_u32(a.try_into().ok()?)?.is_whitespace().into()),
        Op::Pure(..) => None,
    }
}

/// Some symbols, each with a value, and facts that those values meet.
struct World {
    rng: Rng,
    symbols: Symbols,
    facts: Facts,
    inputs: Vec<i128>,
}

impl World {
    fn new(seed: u64) -> (World, Vec<Linear>) {
        let (rng, inputs) = (Rng::with_seed(seed), Vec::new());
        let mut world = World { rng, symbols: Symbols::default(), facts: Facts::default(), inputs };
        let terms = (0..2).map(|_| world.input()).collect();
        (world, terms)
    }

    fn number(&mut self) -> i128 {
        let near = self.rng.choice([0, 0, 0, 7, 8, 15, 16, 31, 32, 63, 64]).unwrap();
        self.rng.choice([1, 1, -1]).unwrap() * (1 << near) + self.rng.i128(-3..=3)
    }

    fn input(&mut self) -> Linear {
        let ty = self.rng.choice(TYPES).unwrap();
        let value = concrete(Op::Wrap(ty), &[self.number()]).unwrap();
        let term = self.symbols.fresh_int(Interval::of(ty));
        let mut slack = || self.rng.choice([0, 2, 300, 1 << 70]).unwrap();
        self.facts.add(&self.symbols, &term.between(value - slack(), value + slack()));
        self.inputs.push(value);
        term
    }

    fn op(&mut self) -> (Op, usize) {
        let ty = self.rng.choice(TYPES).unwrap();
        let k = self.rng.choice([1, 2, 3, 10, 256]).unwrap();
        let unary = [Op::Wrap(ty), Op::Floor(k), Op::Modulo(k), Op::PowerOfTwo];
        let rare = [Op::TrailingZeros(ty), Op::Utf8Len, Op::IsWhitespace];
        let binary = [Op::Quotient, Op::Remainder, Op::Product, Op::ShiftRight, Op::Min, Op::Max];
        let bitwise = [Op::And, Op::And, Op::Or, Op::Xor];
        let unary = unary.into_iter().chain(rare).map(|op| (op, 1));
        let all: Vec<_> =
            unary.chain(binary.into_iter().chain(bitwise).map(|op| (op, 2))).collect();
        self.rng.choice(all).unwrap()
    }

    /// A constant, or a recent term in one of the forms that the rewrites look for.
    fn operand(&mut self, terms: &[Linear]) -> Linear {
        let term = self.rng.choice(terms).unwrap();
        match self.rng.u8(..10) {
            0 => self.number().into(),
            1 => self.rng.choice([1, 3, 7, 12, 255, -1, -8]).unwrap().into(),
            2 => -term,
            3 => term - 1,
            4 => term + self.rng.choice(terms).unwrap(),
            _ => term.clone(),
        }
    }

    fn value(&self, term: &Linear) -> i128 {
        term.evaluate(|var| self.value_of(var))
    }

    fn value_of(&self, var: Var) -> i128 {
        match &self.symbols[var].node {
            Node::Op(op, operands) => {
                let operands: Vec<_> = operands.iter().map(|term| self.value(term)).collect();
                concrete(*op, &operands).expect("a rewrite stays where the operation is defined")
            }
            Node::Truth(formula) => formula.holds(&|var| self.value_of(var)).into(),
            _ => self.inputs[var.0 as usize],
        }
    }

    /// Carries out the operation and checks the result, unless it is undefined here.
    fn apply(&mut self, op: Op, operands: &[Linear]) -> Option<Linear> {
        let values: Vec<_> = operands.iter().map(|term| self.value(term)).collect();
        let expected = concrete(op, &values)?;
        let first = self.symbols.now();
        let result =
            Arithmetic { symbols: &mut self.symbols, facts: &self.facts }.apply(op, operands);
        assert_eq!(self.value(&result), expected, "{op:?} of {values:?}, as {operands:?}");
        for var in (first.0..self.symbols.now().0).map(Var) {
            let (symbol, value) = (&self.symbols[var], self.value_of(var));
            assert!(symbol.range.contains(Interval::new(value, value)), "{symbol:?} is {value}");
            let is_true = symbol.definition.iter().all(|it| it.holds(&|var| self.value_of(var)));
            assert!(is_true, "{symbol:?} is {value}, from {op:?} of {values:?}");
        }
        Some(result)
    }
}

#[test]
fn operations_give_and_define_their_true_results() {
    let mut applied = 0;
    for seed in 0..6000 {
        let (mut world, mut terms) = World::new(seed);
        for _ in 0..4 {
            let (op, arity) = world.op();
            let operands: Vec<_> = (0..arity).map(|_| world.operand(&terms)).collect();
            terms.extend(world.apply(op, &operands).inspect(|_| applied += 1));
        }
    }
    assert!(applied > 18_000, "{applied}");
}

#[test]
fn idioms_around_the_lowest_bit_keep_their_meaning() {
    for seed in 0..3000 {
        let (mut world, terms) = World::new(seed);
        let (a, ty) = (&terms[0], world.rng.choice(TYPES).unwrap());
        let negated = world.apply(Op::Wrap(ty), &[-a]).unwrap();
        let lowest = world.apply(Op::And, &[a.clone(), negated]).unwrap();
        world.apply(Op::And, &[a.clone(), -&lowest + Interval::of(ty).hi]);
        world.apply(Op::Xor, &[a.clone(), lowest]);
        if let Some(zeros) = world.apply(Op::TrailingZeros(ty), std::slice::from_ref(a)) {
            world.apply(Op::PowerOfTwo, &[zeros]);
        }
    }
}

#[test]
fn steps_and_shifts_keep_their_low_bits() {
    for seed in 0..6000 {
        let (mut world, terms) = World::new(seed);
        let (a, ty) = (&terms[0], world.rng.choice(TYPES).unwrap());
        let lowest = a - world.apply(Op::And, &[a.clone(), a - 1]).unwrap();
        let half = world.apply(Op::Floor(2), std::slice::from_ref(&lowest)).unwrap();
        let (factor, both) = (1 << world.rng.u8(1..9), world.apply(Op::And, &terms).unwrap());
        let shifted = [a, &both].map(|it| it.scale(factor).unwrap());
        let steps = [a + &half, a - &half, a - lowest + half, a + &terms[1]];
        for exact in steps.into_iter().chain(shifted) {
            let next = world.apply(Op::Wrap(ty), &[exact]).unwrap();
            world.apply(Op::And, &[next.clone(), &next - 1]);
            world.apply(Op::TrailingZeros(ty), &[next]);
        }
        let round = 1_i128 << world.rng.choice([3, 8, 32, 64]).unwrap();
        let negated = world.apply(Op::Wrap(ty), &[-a + round]).unwrap();
        world.apply(Op::And, &[a.clone(), negated]);
        world.apply(Op::And, &[a.clone(), (1_i128 << 63).into()]);
    }
}

#[test]
fn a_truth_value_is_one_exactly_where_its_formula_holds() {
    for seed in 0..2000 {
        let (mut world, terms) = World::new(seed);
        let (a, b) = (world.operand(&terms), world.operand(&terms));
        let formula = world.rng.choice([a.lt(&b), a.equals(&b), a.ge(0) | b.ge(0)]).unwrap();
        let flag = Arithmetic { symbols: &mut world.symbols, facts: &world.facts }.truth(&formula);
        let at = |var| world.value_of(var);
        assert_eq!(world.value(&flag), formula.holds(&at).into());
        assert_eq!(world.symbols.holds(&flag).holds(&at), formula.holds(&at));
        assert!(flag.vars().flat_map(|var| &world.symbols[var].definition).all(|it| it.holds(&at)));
    }
}
