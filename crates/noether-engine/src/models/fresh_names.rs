//! The search for a number or a name that a fixed collection lacks.
//!
//! ```text
//! while taken.contains(&name) { n += 1; name = format!("{stem}_{n}") }
//! ```
//!
//! A key takes up at least a word, so the memory holds far fewer keys than a word has values. Hence
//! there is a *gap*: a number that no fixed collection holds, neither bare nor as the *serial* of a name
//! of the loop's one pattern. The proof has to do for any gap, so the loop stops at the first.

use crate::ir::{IntType, TyId};
use crate::logic::{Formula, Linear};
use crate::memory::{Class, Value};
use crate::models::Call;
use crate::models::provenance::Sequel;
use crate::models::provenance::trial;
use crate::solver::Effort;
use crate::std_items::f::{Argument, BTreeMap, BTreeSet, HashMap, HashSet};
use crate::std_items::{Std, StdFn, f};
use crate::symbols::{Key, Quantity};

const SERIAL: Key = Key::Of(Quantity::Serial);

pub(super) fn follow(sequel: &mut Sequel, id: StdFn) -> Option<()> {
    let call = &mut sequel.call;
    let (first, ty) = call.arg(0)?;
    let (key, part) = match id {
        Argument::new_display | Argument::new_debug | Argument::new_lower_hex => {
            let is_whole = matches!(first, Value::Int(_)) || first.base().is_some();
            let mut is_fixed =
                is_whole && call.types().is_plain(ty) && !call.types().holds_shared(ty);
            first.each_var(|var| is_fixed &= call.memory.is_fixed(var));
            match first {
                _ if is_fixed => (Key::Inner, first),
                Value::Int(_) if is_word(call, ty) => (SERIAL, first),
                _ => return None,
            }
        }
        f::Arguments::new => (SERIAL, serial_among(call)?),
        f::fmt::format => (SERIAL, first.get(&SERIAL)?.clone()),
        f::Iterator::any => return search(sequel, &(first, ty)),
        _ => return look_up(sequel, id, &(first, ty)),
    };
    for (_, result) in sequel.outcomes.iter_mut() {
        *result = result.with(key.clone(), part.clone());
    }
    Some(())
}

fn is_word(call: &Call, ty: TyId) -> bool {
    call.types().int(ty) == Some(IntType { signed: false, bits: call.types().usize.bits })
}

/// The one argument of a `format!` that is not fixed, if the rest is the loop's pattern.
fn serial_among(call: &mut Call) -> Option<Value> {
    let (template, (list, _)) = (call.arg(0)?.0, call.arg(1)?);
    let template = call.memory.as_constant(&template);
    let (mut serial, mut others) = (None, Vec::new());
    for index in 0..call.len(1)?.as_constant()? {
        let argument = list.get(&Key::item(index))?;
        if argument.get(&SERIAL).is_some_and(|it| serial.replace(it.clone()).is_some()) {
            return None;
        }
        others.push(
            argument.get(&SERIAL).map(|_| Value::Moved).or(argument.get(&Key::Inner).cloned())?,
        );
    }
    let pattern = (call.span, template, others);
    serial.filter(|_| *call.memory.focus.pattern.get_or_insert_with(|| pattern.clone()) == pattern)
}

/// States what it says about a key that a fixed collection holds it.
fn look_up(sequel: &mut Sequel, id: StdFn, (set, ty): &(Value, TyId)) -> Option<()> {
    let (types, call) = (sequel.call.types(), &mut sequel.call);
    let is_found = match id {
        HashSet::contains | BTreeSet::contains | HashMap::contains_key | BTreeMap::contains_key => {
            1
        }
        HashSet::get | BTreeSet::get | HashMap::get | BTreeMap::get | f::slice::contains => 1,
        HashSet::insert | BTreeSet::insert => 0,
        _ => return None,
    };
    let own = types.item(*ty).or_else(|| types.shape(*ty).ty.std()?.args.first().copied())?;
    let ((key, key_ty), gap) = (call.arg(1)?, call.memory.focus.gap?);
    let mut is_fixed = set.base().is_some() && types.is_plain(own) && types.is_plain(key_ty);
    set.each_var(|var| is_fixed &= call.memory.is_fixed(var));
    let fact = match &key {
        _ if !is_fixed => return None,
        Value::Int(number) if is_word(call, key_ty) => number.differs(gap),
        _ if types.is_text(key_ty) => {
            let longest = call.memory.quantity(set, *ty, Quantity::Longest);
            let serial = call.memory.number(&key, key_ty, SERIAL);
            call.memory.len(&key, key_ty).le(longest) & serial.differs(gap)
        }
        _ => return None,
    };
    sequel.state(|call, result| {
        let answer: Linear = match result {
            Value::Int(flag) => flag.clone(),
            _ if call.types().get(call.result).is(Std::Option) => {
                call.memory.quantity(result, call.result, Quantity::Tag)
            }
            _ => return None,
        };
        let holds = call.memory.symbols.holds(&answer);
        let is_held: Formula = if is_found == 1 { holds } else { !holds };
        Some(is_held.implies(fact.clone()))
    });
    Some(())
}

/// `names.iter().any(|it| *it == name)`, which is `true` only for a name that the collection holds.
fn search(sequel: &mut Sequel, (names, ty): &(Value, TyId)) -> Option<()> {
    let call = &mut sequel.call;
    let mut is_fixed = call.types().item(*ty).is_some();
    names.get(&Key::Whole)?.each_var(|var| is_fixed &= call.memory.is_fixed(var));
    let (closure, closure_ty) = call.args.get(1).filter(|_| is_fixed)?.clone();
    let (name, name_ty) = call.memory.field(&closure, closure_ty, 0, 0)?;
    let trial = trial(call, true).filter(|_| call.types().is_text(name_ty))?;
    // The name is the item, or the first field of it that is a string.
    let (item, item_ty) = trial.item;
    let fields = call.types().fields(item_ty).into_iter().filter(|it| call.types().is_text(it.2));
    let own = match fields.map(|it| it.1).next() {
        Some(index) if call.types().class(item_ty) == Class::Record => {
            call.memory.field(&item, item_ty, 0, index)?.0
        }
        _ => call.types().is_text(item_ty).then_some(item)?,
    };
    let [a, b] = [&own, &name].map(|text| call.memory.quantity(text, name_ty, Quantity::Identity));
    let compares = trial.outcomes.iter().all(|(state, (answer, ty))| {
        let claim = call.memory.as_int(answer, *ty).le(0) | a.equals(&b);
        state.facts.entails(&call.memory.symbols, &claim, Effort::Normal)
    });
    let serial = call.memory.number(&name, name_ty, SERIAL);
    let is_taken = serial.differs(call.memory.focus.gap.filter(|_| compares)?);
    sequel.state(|call, result| {
        Some(call.memory.as_int(result, call.result).le(0) | is_taken.clone())
    });
    Some(())
}
