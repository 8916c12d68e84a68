//! What a search in a string looks for: a character, a string, a list of characters or a test.

use super::first_answer;
use crate::ir::{Const, TypeKind};
use crate::limits;
use crate::logic::{Formula, Interval, Linear};
use crate::memory::Value;
use crate::models::Call;
use crate::symbols::Key;

/// The length of a match of the pattern in this argument.
pub(in crate::models) fn match_len(call: &mut Call, index: usize) -> Option<Linear> {
    let (pattern, ty) = call.arg(index)?;
    let shape = call.types().shape(ty);
    match (&shape.ty.kind, pattern) {
        (TypeKind::Char, Value::Int(c)) => Some(call.math().utf8_len(&c)),
        _ if call.types().is_text(ty) => call.len(index),
        // A closure, a function or a list of characters matches one character.
        (
            TypeKind::Adt(_) | TypeKind::Function(_) | TypeKind::Slice(_) | TypeKind::Array(..),
            _,
        ) => Some(call.within(Interval::new(1, 4), |_| Formula::TRUE)),
        _ => None,
    }
}

/// 1 if the first argument contains the second, else 0, if one is a constant string and the other
/// is a string or a character.
pub(in crate::models) fn has_pattern(call: &mut Call) -> Option<Linear> {
    let ((text, ty), (pattern, pattern_ty)) = (call.arg(0)?, call.arg(1)?);
    let is_char = call.types().get(pattern_ty).kind == TypeKind::Char;
    if let (Value::Int(wanted), true) = (&pattern, is_char)
        && let Some(members) = literal(call, &text, limits::TABLE_MEMBERS)
    {
        let is_member = Formula::any(members.chars().map(|c| wanted.equals(c as i128)));
        return Some(call.math().truth(&is_member));
    }
    let bytes = match call.memory.as_constant(&pattern) {
        Const::Bytes(bytes) if call.types().is_text(pattern_ty) => bytes.to_vec(),
        Const::Int(code) if is_char => char::from_u32(code.try_into().ok()?)?.to_string().into(),
        _ => return None,
    };
    let key = Key::Has(bytes.iter().map(|&byte| i128::from(byte).into()).collect());
    Some(call.memory.number(&text, ty, key))
}

/// The content of a constant string of at most so many bytes.
pub(in crate::models) fn literal(call: &Call, text: &Value, most: usize) -> Option<String> {
    match call.memory.as_constant(text) {
        Const::Bytes(bytes) if bytes.len() <= most => String::from_utf8(bytes.to_vec()).ok(),
        _ => None,
    }
}

/// That a string starts with this one.
pub(in crate::models) fn starts_with(
    call: &mut Call,
    text: &Value,
    len: &Linear,
    prefix: &str,
) -> Formula {
    let chars = prefix
        .char_indices()
        .map(|(at, c)| call.memory.char_at(text, (at as i128).into()).equals(c as i128));
    len.ge(prefix.len() as i128) & Formula::all(chars.collect::<Vec<_>>())
}

/// The first character of the first argument, which means nothing if that is empty.
pub(in crate::models) fn first_char(call: &mut Call) -> Option<Linear> {
    let (text, _) = call.arg(0)?;
    Some(call.memory.char_at(&text, 0.into()))
}

/// What follows if the pattern in the second argument does not match at the start of the first,
/// which is not empty, and what follows if it does. `None` for a pattern that may be empty.
pub(in crate::models) fn about_start(call: &mut Call) -> Option<[Formula; 2]> {
    let (first, (pattern, ty)) = (first_char(call)?, call.args.get(1)?);
    let exactly = |matches: Formula| Some([!&matches, matches]);
    match &call.types().shape(*ty).ty.kind {
        TypeKind::Char => exactly(first.equals(call.int(1)?)),
        TypeKind::Adt(_) | TypeKind::Function(_) => Some(first_answer(call, &Value::Int(first))),
        TypeKind::Slice(_) | TypeKind::Array(..) => {
            exactly(call.memory.number(pattern, *ty, Key::Has([first].into())).ge(1))
        }
        TypeKind::Str => {
            let prefix = literal(call, pattern, limits::SPELT_BYTES).filter(|it| !it.is_empty())?;
            let (text, len) = (call.arg(0)?.0, call.len(0)?);
            exactly(starts_with(call, &text, &len, &prefix))
        }
        _ => None,
    }
}
