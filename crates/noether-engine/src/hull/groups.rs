//! Which states to join when there are too many: a guess, so nothing here bears on soundness.
//!
//! Those go together that agree on their flags and on which places have changed, since these are
//! what a proof tells paths apart by.

mod advance;

use std::hash::{BuildHasher, Hash, Hasher};

use rustc_hash::{FxBuildHasher, FxHashSet, FxHasher};

use self::advance::{Advance, advances};
use crate::ir::TypeKind;
use crate::limits;
use crate::memory::{Memory, Root, State, Value};
use crate::std_items::Std;
use crate::symbols::Key;

#[derive(Clone, Copy)]
enum Grouping {
    FlagsAndChanges,
    /// Changes to enums are left out: they show in the flags.
    FlagsAndSteps,
    /// As before, but all the states that return an error or nothing are one group.
    SuccessAndSteps,
    FlagsAndAnyChange,
    Flags,
    /// Of the flags only success is left, so that a lexer's many kinds of token are one group.
    SuccessAndChanges,
    SuccessAndAnyChange,
    AnyChange,
    Success,
    Waiting,
}

/// A key for each state that tells whether and how it has advanced, and whether that matters to a
/// lookahead.
pub(super) fn advance_keys(
    memory: &mut Memory,
    anchor: &State,
    states: &[State],
) -> (Vec<u64>, bool) {
    let advances = advances(memory, anchor, states);
    let key =
        |it: &Advance| if *it == Advance::Stays { 0 } else { FxBuildHasher.hash_one((it, 1)) };
    (advances.each.iter().map(key).collect(), advances.has_lookahead)
}

/// Whether each state has surely advanced, if that matters to a lookahead.
pub(super) fn have_advanced(
    memory: &mut Memory,
    anchor: &State,
    states: &[State],
) -> Option<Vec<bool>> {
    let advances = advances(memory, anchor, states);
    advances
        .has_lookahead
        .then(|| advances.each.iter().map(|it| matches!(it, Advance::By(_))).collect())
}

/// A key for each state, by the finest grouping that makes at most `limit` groups, or a few more.
pub(super) fn keys(
    memory: &mut Memory,
    anchor: Option<&State>,
    states: &[State],
    limit: usize,
) -> Vec<u64> {
    use Grouping::*;
    let advances = anchor.map(|it| advance_keys(memory, it, states));
    let count = |keys: &[u64]| keys.iter().collect::<FxHashSet<_>>().len();
    let mut keys = Vec::new();
    for grouping in [
        FlagsAndChanges,
        FlagsAndSteps,
        SuccessAndSteps,
        FlagsAndAnyChange,
        Flags,
        SuccessAndChanges,
        SuccessAndAnyChange,
        AnyChange,
        Success,
        Waiting,
    ] {
        keys = states.iter().map(|state| key(memory, anchor, state, grouping)).collect();
        let fits = count(&keys) <= limit;
        if let Some((advances, has_lookahead)) = &advances {
            let is_idle = |state| returns_failure(memory, state);
            let finer = states.iter().zip(&keys).zip(advances);
            let finer: Vec<_> = finer
                .map(|((state, key), it)| if is_idle(state) { *key } else { key ^ it })
                .collect();
            match count(&finer).saturating_sub(limit) {
                0 => return finer,
                ..=limits::SPARE_GROUPS
                    if *has_lookahead && (fits || matches!(grouping, Success | Waiting)) =>
                {
                    return finer;
                }
                _ if *has_lookahead => continue,
                _ => {}
            }
        }
        if fits {
            break;
        }
    }
    keys
}

fn key(memory: &Memory, anchor: Option<&State>, state: &State, grouping: Grouping) -> u64 {
    use Grouping::{Success, SuccessAndAnyChange, SuccessAndChanges, SuccessAndSteps};
    if matches!(grouping, SuccessAndSteps | SuccessAndChanges | SuccessAndAnyChange | Success)
        && returns_failure(memory, state)
    {
        return FxBuildHasher.hash_one(state.waits.key());
    }
    let sees_enums = !matches!(grouping, Grouping::FlagsAndSteps | Grouping::SuccessAndSteps);
    let (mut flags, mut changes) = (FxHasher::default(), 0);
    for slot in state.slots.iter() {
        let is_flag = memory.types.shape(slot.ty).ty.kind == TypeKind::Bool;
        hash_flags(&slot.value, is_flag, slot.root, &mut flags);
        let before = anchor.and_then(|anchor| anchor.get(slot.root));
        if before.is_some() || slot.root.var().is_some() {
            changes ^= hash_changes(&slot.value, before, slot.root, sees_enums);
        }
    }
    let (flags, any_change) = (flags.finish(), u64::from(changes != 0));
    let (flags, changes) = match grouping {
        Grouping::FlagsAndChanges | Grouping::FlagsAndSteps | Grouping::SuccessAndSteps => {
            (flags, changes)
        }
        Grouping::FlagsAndAnyChange => (flags, any_change),
        Grouping::Flags => (flags, 0),
        Grouping::SuccessAndChanges => (0, changes),
        Grouping::SuccessAndAnyChange | Grouping::AnyChange => (0, any_change),
        Grouping::Success | Grouping::Waiting => (0, 0),
    };
    let mut key = FxHasher::default();
    (flags, changes, state.waits.key()).hash(&mut key);
    key.finish()
}

fn returns_failure(memory: &Memory, state: &State) -> bool {
    let result = state.slots.first().filter(|slot| slot.root == Root::Local(0));
    result.is_some_and(|slot| {
        let (ty, tag) = (memory.types.get(slot.ty), slot.value.get(&Key::TAG));
        [(Std::Option, 0), (Std::Result, 1)]
            .iter()
            .any(|&(id, failure)| ty.is(id) && tag == Some(&Value::int(failure)))
    })
}

fn hash_flags(value: &Value, is_flag: bool, name: impl Hash, hasher: &mut FxHasher) {
    match value {
        Value::Int(term) if is_flag && term.terms.is_empty() => (name, term.constant).hash(hasher),
        _ => {
            let is_payload = value.get(&Key::TAG).is_some() && value.listed().len() == 2;
            for (key, part) in value.listed() {
                let is_bit = is_payload
                    && matches!(part, Value::Int(term) if (0..2).contains(&term.constant));
                hash_flags(part, *key == Key::TAG || is_bit, key, hasher);
            }
        }
    }
}

/// Zero if nothing has changed. The order in which fields were written plays no part.
fn hash_changes(value: &Value, before: Option<&Value>, name: impl Hash, sees_enums: bool) -> u64 {
    if Some(value) == before || (!sees_enums && value.get(&Key::TAG).is_some()) {
        return 0;
    }
    let fields = value.listed().iter().filter(|part| matches!(part.0, Key::Field { .. }));
    let within = fields.fold(0, |all, (key, part)| {
        all ^ hash_changes(part, before.and_then(|before| before.get(key)), key, sees_enums)
    });
    FxBuildHasher.hash_one((name, within, 1))
}
