//! `str` and `String`.

use std::ops::Range;

use super::slice::{self, bounds};
use super::{Call, panic_unless, vec};
use crate::ir::{BinaryOp, TypeKind};
use crate::witness::machine::{Adaptor, Collection, Int, Machine, Run, Stop, Tag, Value};

pub fn str(machine: &mut Machine, call: &Call) -> Run<Value> {
    let [this, rest @ ..] = call.args else { return Err(Stop::NoModel) };
    let (slice, len) = machine.span(this)?;
    let iterator = |adaptor, parts: &[Value]| Ok(Value::node(Tag::Iterator(adaptor), parts));
    match call.name {
        "len" | "is_empty" => return slice::method(machine, call),
        "as_bytes" | "as_str" | "from_utf8_unchecked" => return Ok(slice.into()),
        "bytes" => return Ok(Value::listed(machine.list(this)?)),
        "chars" => return iterator(Adaptor::Chars, &[slice.into()]),
        "char_indices" => return iterator(Adaptor::CharIndices, &[slice.into(), machine.size(0)]),
        "from_utf8" => {
            let valid = String::from_utf8(machine.byte_list(this)?).is_ok();
            return Ok(valid.then(|| slice.into()).ok_or(Value::Any).into());
        }
        _ => {}
    }
    let text = machine.text(this)?;
    let piece = |range: Range<usize>| Value::from(slice.slice(range));
    let within = |part: &str| {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        piece(start..start + part.len())
    };
    let owned = |text: String| Value::bytes(Collection::String, text.as_bytes());
    Ok(match (call.name, rest) {
        ("get", [range]) => machine.text_range(this, range)?.map(piece).into(),
        ("is_char_boundary", [at]) => text.is_char_boundary(at.index()?).into(),
        ("is_ascii", []) => text.is_ascii().into(),
        ("split_at", [at]) => {
            let (head, tail) = text.split_at_checked(at.index()?).ok_or(Stop::Panic)?;
            Value::tuple([within(head), within(tail)])
        }
        ("trim", []) => within(text.trim()),
        ("trim_start" | "trim_left", []) => within(text.trim_start()),
        ("trim_end" | "trim_right", []) => within(text.trim_end()),
        ("lines", []) => Value::listed(text.lines().map(within)),
        ("split_whitespace", []) => Value::listed(text.split_whitespace().map(within)),
        ("to_lowercase", []) => owned(text.to_lowercase()),
        ("to_uppercase", []) => owned(text.to_uppercase()),
        ("to_ascii_lowercase", []) => owned(text.to_ascii_lowercase()),
        ("to_ascii_uppercase", []) => owned(text.to_ascii_uppercase()),
        ("eq_ignore_ascii_case", [other]) => {
            text.eq_ignore_ascii_case(&machine.text(other)?).into()
        }
        ("parse", []) => {
            let target = call.std.args.last().map(|&ty| machine.program.ty(ty));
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
        (name, [pattern, more @ ..]) if SEARCHES.contains(&name) => {
            let all = machine.occurrences(&text, pattern, is_text(machine, call))?;
            let (first, last) = (all.first().cloned(), all.last().cloned());
            let prefix = first.clone().filter(|found| found.start == 0);
            let suffix = last.clone().filter(|found| found.end == len);
            let around =
                |found: Range<usize>| Value::tuple([piece(0..found.start), piece(found.end..len)]);
            match (name, more) {
                ("contains", []) => first.is_some().into(),
                ("find", []) => first.map(|found| machine.size(found.start)).into(),
                ("rfind", []) => last.map(|found| machine.size(found.start)).into(),
                ("starts_with", []) => prefix.is_some().into(),
                ("ends_with", []) => suffix.is_some().into(),
                ("strip_prefix", []) => prefix.map(|found| piece(found.end..len)).into(),
                ("strip_suffix", []) => suffix.map(|found| piece(0..found.start)).into(),
                ("split_once", []) => first.map(around).into(),
                ("rsplit_once", []) => last.map(around).into(),
                ("trim_start_matches", []) => {
                    piece(all.iter().fold(0, |at, m| if m.start == at { m.end } else { at })..len)
                }
                ("trim_end_matches", []) => {
                    piece(0..all.iter().rfold(len, |at, m| if m.end == at { m.start } else { at }))
                }
                ("split", []) => Value::listed(gaps(&all, len, usize::MAX).into_iter().map(piece)),
                ("replace" | "replacen", [new, limit @ ..]) => {
                    let limit = limit.first().map_or(Ok(usize::MAX), Value::index)?;
                    let kept: Vec<_> =
                        gaps(&all, len, limit).into_iter().map(|g| &text[g]).collect();
                    let new = machine.text(new)?;
                    machine.afford(kept.len() * new.len())?;
                    owned(kept.join(&new))
                }
                _ => return Err(Stop::Unknown),
            }
        }
        _ => return Err(Stop::NoModel),
    })
}

/// The methods that take a pattern first.
const SEARCHES: &[&str] = &[
    "contains",
    "find",
    "rfind",
    "starts_with",
    "ends_with",
    "strip_prefix",
    "strip_suffix",
    "split_once",
    "rsplit_once",
    "trim_start_matches",
    "trim_end_matches",
    "split",
    "replace",
    "replacen",
];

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

pub fn string(machine: &mut Machine, call: &Call) -> Run<Value> {
    let encoded = |c: &Value| c.char().map(String::from);
    let at = match (call.name, call.args) {
        ("into_bytes", [text]) => {
            return Ok(Value::collection(Collection::Vec, machine.list(text)?));
        }
        ("into_boxed_str", _) => {
            return vec::method(machine, &Call { name: "into_boxed_slice", ..*call });
        }
        ("from_utf8", [bytes]) => {
            let text = String::from_utf8(machine.byte_list(bytes)?);
            let text = text.map(|text| Value::bytes(Collection::String, text.as_bytes()));
            return Ok(text.map_err(|_| Value::Any).into());
        }
        ("new" | "with_capacity" | "len" | "clear" | "reserve", _) => {
            return vec::method(machine, call);
        }
        ("is_empty", [at]) => {
            return machine.binary(BinaryOp::Eq, &machine.length(at.pointer()?)?, &machine.size(0));
        }
        ("as_str" | "as_bytes", _) => return str(machine, call),
        ("push" | "push_str", [at, more]) => {
            let more = if call.name == "push" { encoded(more)? } else { machine.text(more)? };
            machine.append(at.pointer()?, more.bytes().map(Value::from).collect())?;
            return Ok(Value::unit());
        }
        (_, [Value::Pointer(at), ..]) => at,
        _ => return Err(Stop::NoModel),
    };
    let mut text = machine.text(&call.args[0])?;
    let mut result = Value::unit();
    match (call.name, &call.args[1..]) {
        ("pop", []) => result = text.pop().into(),
        ("truncate", [len]) => {
            let len = len.index()?.min(text.len());
            panic_unless(text.is_char_boundary(len))?;
            text.truncate(len);
        }
        ("remove", [index]) => {
            panic_unless(text.get(index.index()?..).is_some_and(|rest| !rest.is_empty()))?;
            result = text.remove(index.index()?).into();
        }
        ("insert" | "insert_str", [index, new]) => {
            panic_unless(text.is_char_boundary(index.index()?))?;
            let new = if call.name == "insert" { encoded(new)? } else { machine.text(new)? };
            text.insert_str(index.index()?, &new);
        }
        ("replace_range", [range, new]) => {
            let range = machine.text_range(&call.args[0], range)?.ok_or(Stop::Panic)?;
            text.replace_range(range, &machine.text(new)?);
        }
        ("drain", [range]) => {
            let range = machine.text_range(&call.args[0], range)?.ok_or(Stop::Panic)?;
            result = Value::listed(text.drain(range).map(Value::from));
        }
        _ => return Err(Stop::NoModel),
    }
    machine.memory.write(at, Value::bytes(Collection::String, text.as_bytes()))?;
    Ok(result)
}

impl Machine<'_> {
    /// `None` if the range is out of bounds or splits a character.
    pub(super) fn text_range(&mut self, text: &Value, range: &Value) -> Run<Option<Range<usize>>> {
        let text = self.text(text)?;
        Ok(bounds(range, text.len())?.filter(|range| text.get(range.clone()).is_some()))
    }

    /// Every place where the pattern matches, overlapping ones too.
    fn occurrences(
        &mut self,
        text: &str,
        pattern: &Value,
        is_text: bool,
    ) -> Run<Vec<Range<usize>>> {
        let chars = text.char_indices().map(|(at, c)| (at..at + c.len_utf8(), Value::from(c)));
        let wanted = match self.content(pattern)? {
            char @ Value::Int(_) => vec![char],
            Value::Node(Tag::Items(_), chars) if !is_text => chars.to_vec(),
            Value::Node(Tag::Items(_), _) => {
                let needle = self.text(pattern)?;
                let starts = text.char_indices().map(|(at, _)| at).chain([text.len()]);
                let found = starts.filter(|&at| text[at..].starts_with(&needle));
                return Ok(found.map(|at| at..at + needle.len()).collect());
            }
            // We ask about every character, and std does not, so the closure must change nothing.
            _ => {
                self.lose(pattern)?;
                return self.with_temporary(pattern.clone(), |machine, predicate| {
                    let (before, mut found) = (machine.memory.clone(), Vec::new());
                    for (range, c) in chars {
                        match machine.holds(predicate, &[c]) {
                            Ok(holds) if machine.memory == before => {
                                found.extend(holds.then_some(range))
                            }
                            _ => return Err(Stop::Unknown),
                        }
                    }
                    Ok(found)
                });
            }
        };
        wanted.iter().try_for_each(|c| c.int().map(drop))?;
        Ok(chars.filter(|(_, c)| wanted.contains(c)).map(|(range, _)| range).collect())
    }
}

/// Whether the pattern is a string. Its value cannot tell, since a list of characters may be empty.
fn is_text(machine: &Machine, call: &Call) -> bool {
    let mut pattern = call.std.args.last().map(|&ty| machine.program.ty(ty));
    while let Some(&TypeKind::Ref(_, target)) = pattern.as_ref().map(|ty| &ty.kind) {
        pattern = Some(machine.program.ty(target));
    }
    pattern.is_some_and(|ty| !matches!(ty.kind, TypeKind::Slice(_) | TypeKind::Array(..)))
}
