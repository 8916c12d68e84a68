//! Every operation on sets covers the same operation on their members.

use super::*;
use crate::ir::BinaryOp::*;
use crate::witness::dice::Dice;
use crate::witness::values::Value;

/// A random set, and a member that it has after `round` rounds.
fn sample(dice: &mut Dice, ty: IntType, round: u64) -> (IntSet, Int) {
    let (base, tied) = (dice.below(256) as u64, dice.one_in(2));
    let step = *dice.pick(&[0, 0, 1, 1, 2, 4, 6, 8, 64, 128, 254, 255]);
    let t = if tied { round } else { dice.below(256) as u64 };
    let member = Int::new((base + step * t).into(), ty);
    let (lo, hi) = (member.get() - dice.below(90) as i128, member.get() + dice.below(90) as i128);
    let set = IntSet { base, step, tied, ..IntSet::full(ty) }.within(lo, hi);
    (Value::from(set.value()).int_set().unwrap(), member)
}

fn covers(value: Integers, member: Int, round: u64) -> bool {
    let set = Value::from(value).int_set().unwrap();
    let due = member.with(set.base.wrapping_add(set.step.wrapping_mul(round)).into());
    set.may_be(member.get()) && (!set.tied || due == member)
}

#[test]
fn operations_cover_their_members() {
    let mut dice = Dice::default();
    let mut decided = 0;
    for _ in 0..30_000 {
        let ty = IntType { signed: dice.one_in(2), bits: 8 };
        let round = dice.below(1000) as u64;
        let ((a, x), (b, y)) = (sample(&mut dice, ty, round), sample(&mut dice, ty, round));
        for op in [Add, Sub, Mul, Div, Rem, BitAnd, BitOr, BitXor, Shl, Shr] {
            let Some((result, wrapped)) = x.apply(op, y) else { continue };
            let (results, may_wrap) = a.apply(op, b);
            assert!(covers(results, result, round), "{a:?} {op:?} {b:?} misses {result}");
            assert!(may_wrap || !wrapped || op == Div, "{a:?} {op:?} {b:?} wraps");
        }
        for op in [Eq, Ne, Lt, Le, Gt, Ge] {
            if let Some(outcome) = a.decide(op, b) {
                assert_eq!(accepts(op, x.compare(y)), Some(outcome), "{a:?} {op:?} {b:?}");
                decided += 1;
            }
        }
        let target = IntType { signed: dice.one_in(2), bits: *dice.pick(&[8, 16, 64]) };
        assert!(covers(a.cast(target), Int::new(x.get(), target), round), "{a:?} as {target:?}");
    }
    assert!(decided > 10_000);
}
