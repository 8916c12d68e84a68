//! `str`.

use std::ops::Range;

use super::callbacks::{holds, unobserved};
use super::items::{self, byte_list, list, text_range};
use crate::ir::TypeKind;
use crate::std_items::f;
use crate::witness::machine::{Call, Machine};
use crate::witness::values::{Adaptor, Collection, Int, Run, Stop, Tag, Value};

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    let [this, rest @ ..] = call.args else { return Err(Stop::NoModel) };
    let (slice, len) = machine.memory.span(this)?;
    let iterator = |adaptor, parts: &[Value]| Ok(Value::node(Tag::Iterator(adaptor), parts));
    match call.id {
        f::str::len => return Ok(machine.size(len)),
        f::str::is_empty => return Ok((len == 0).into()),
        f::str::as_bytes | f::str::from_utf8_unchecked => return Ok(slice.into()),
        f::str::bytes => return Ok(Value::listed(list(machine, this)?)),
        f::str::chars => return iterator(Adaptor::Chars, &[slice.into()]),
        f::str::char_indices => {
            return iterator(Adaptor::CharIndices, &[slice.into(), machine.size(0)]);
        }
        f::str::from_utf8 => {
            let valid = String::from_utf8(byte_list(machine, this)?).is_ok();
            return Ok(valid.then(|| slice.into()).ok_or(Value::Any).into());
        }
        _ => {}
    }
    let text = items::text(machine, this)?;
    let piece = |range: Range<usize>| Value::from(slice.slice(range));
    let within = |part: &str| {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        piece(start..start + part.len())
    };
    let owned = |text: String| Value::bytes(Collection::String, text.as_bytes());
    Ok(match (call.id, rest) {
        (f::str::get, [range]) => text_range(machine, this, range)?.map(piece).into(),
        (f::str::is_char_boundary, [at]) => text.is_char_boundary(at.index()?).into(),
        (f::str::is_ascii, []) => text.is_ascii().into(),
        (f::str::split_at, [at]) => {
            let (head, tail) = text.split_at_checked(at.index()?).ok_or(Stop::Panic)?;
            Value::tuple([within(head), within(tail)])
        }
        (f::str::trim, []) => within(text.trim()),
        (f::str::trim_start | f::str::trim_left, []) => within(text.trim_start()),
        (f::str::trim_end | f::str::trim_right, []) => within(text.trim_end()),
        (f::str::lines, []) => Value::listed(text.lines().map(within)),
        (f::str::split_whitespace, []) => Value::listed(text.split_whitespace().map(within)),
        (f::str::to_lowercase, []) => owned(text.to_lowercase()),
        (f::str::to_uppercase, []) => owned(text.to_uppercase()),
        (f::str::to_ascii_lowercase, []) => owned(text.to_ascii_lowercase()),
        (f::str::to_ascii_uppercase, []) => owned(text.to_ascii_uppercase()),
        (f::str::eq_ignore_ascii_case, [other]) => {
            text.eq_ignore_ascii_case(&items::text(machine, other)?).into()
        }
        (f::str::parse, []) => {
            let target = call.std.args.last().map(|&ty| machine.code.program.ty(ty));
            let Some(TypeKind::Int(ty)) = target.as_ref().map(|ty| &ty.kind) else {
                return Err(Stop::NoModel);
            };
            if ty.bits > 64 {
                return Err(Stop::Unknown);
            }
            let number = text.parse().ok().filter(|_| ty.signed || !text.starts_with('-'));
            let fitting = number.filter(|&number| Int::new(number, *ty).get() == number);
            fitting.map(|number| Int::new(number, *ty).into()).ok_or(Value::Any).into()
        }
        // The others take a pattern first.
        (name, [pattern, more @ ..]) => {
            let all = occurrences(machine, &text, pattern, is_text(machine, call))?;
            let (first, last) = (all.first().cloned(), all.last().cloned());
            let prefix = first.clone().filter(|found| found.start == 0);
            let suffix = last.clone().filter(|found| found.end == len);
            let around =
                |found: Range<usize>| Value::tuple([piece(0..found.start), piece(found.end..len)]);
            match (name, more) {
                (f::str::contains, []) => first.is_some().into(),
                (f::str::find, []) => first.map(|found| machine.size(found.start)).into(),
                (f::str::rfind, []) => last.map(|found| machine.size(found.start)).into(),
                (f::str::starts_with, []) => prefix.is_some().into(),
                (f::str::ends_with, []) => suffix.is_some().into(),
                (f::str::strip_prefix, []) => prefix.map(|found| piece(found.end..len)).into(),
                (f::str::strip_suffix, []) => suffix.map(|found| piece(0..found.start)).into(),
                (f::str::split_once, []) => first.map(around).into(),
                (f::str::rsplit_once, []) => last.map(around).into(),
                (f::str::trim_start_matches, []) => {
                    piece(all.iter().fold(0, |at, m| if m.start == at { m.end } else { at })..len)
                }
                (f::str::trim_end_matches, []) => {
                    piece(0..all.iter().rfold(len, |at, m| if m.end == at { m.start } else { at }))
                }
                (f::str::split, []) => {
                    Value::listed(gaps(&all, len, usize::MAX).into_iter().map(piece))
                }
                (f::str::replace | f::str::replacen, [new, limit @ ..]) => {
                    let limit = limit.first().map_or(Ok(usize::MAX), Value::index)?;
                    let kept: Vec<_> =
                        gaps(&all, len, limit).into_iter().map(|g| &text[g]).collect();
                    let new = items::text(machine, new)?;
                    machine.afford(kept.len() * new.len())?;
                    owned(kept.join(&new))
                }
                _ => return Err(Stop::Unknown),
            }
        }
        _ => return Err(Stop::NoModel),
    })
}

/// What lies between the first `limit` occurrences that do not overlap.
fn gaps(occurrences: &[Range<usize>], len: usize, limit: usize) -> Vec<Range<usize>> {
    let (mut gaps, mut start) = (Vec::new(), 0);
    for found in occurrences {
        if found.start >= start && gaps.len() < limit {
            gaps.push(start..found.start);
            start = found.end;
        }
    }
    gaps.push(start..len);
    gaps
}

/// Every place where the pattern matches, overlapping ones too.
fn occurrences(
    machine: &mut Machine,
    text: &str,
    pattern: &Value,
    is_text: bool,
) -> Run<Vec<Range<usize>>> {
    let chars = text.char_indices().map(|(at, c)| (at..at + c.len_utf8(), Value::from(c)));
    let wanted = match machine.memory.content(pattern)? {
        char @ Value::Int(_) => vec![char],
        Value::Node(Tag::Items(_), chars) if !is_text => chars.to_vec(),
        Value::Node(Tag::Items(_), _) => {
            let needle = items::text(machine, pattern)?;
            let starts = text.char_indices().map(|(at, _)| at).chain([text.len()]);
            let found = starts.filter(|&at| text[at..].starts_with(&needle));
            return Ok(found.map(|at| at..at + needle.len()).collect());
        }
        // Std does not say which characters it asks the closure about.
        _ => {
            machine.discard(pattern)?;
            return machine.with_temporary(pattern.clone(), |machine, predicate| {
                let mut found = Vec::new();
                for (range, c) in chars {
                    found.extend(
                        unobserved(machine, |machine| holds(machine, predicate, &[c]))?
                            .then_some(range),
                    );
                }
                Ok(found)
            });
        }
    };
    wanted.iter().try_for_each(|c| c.int().map(drop))?;
    Ok(chars.filter(|(_, c)| wanted.contains(c)).map(|(range, _)| range).collect())
}

/// Whether the pattern is a string. Its value cannot tell, since a list of characters may be empty.
fn is_text(machine: &Machine, call: &Call) -> bool {
    let mut pattern = call.std.args.last().map(|&ty| machine.code.program.ty(ty));
    while let Some(&TypeKind::Ref(_, target)) = pattern.as_ref().map(|ty| &ty.kind) {
        pattern = Some(machine.code.program.ty(target));
    }
    pattern.is_some_and(|ty| !matches!(ty.kind, TypeKind::Slice(_) | TypeKind::Array(..)))
}
