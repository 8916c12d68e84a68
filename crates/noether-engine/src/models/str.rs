//! `str`, by its length in bytes.

pub(super) mod string;

pub(super) use string::method as string_method;

use super::predicate::pattern::{about_start, first_char, has_pattern, match_len};
use super::slice::{Part, give_inner_run, give_pair};
use super::{Call, Modelled, iter, slice};
use crate::logic::{Formula, Interval, Linear};
use crate::std_items::{StdFn, f};

pub(super) fn method(call: &mut Call, id: StdFn) -> Modelled {
    match id {
        f::str::from_utf8 | f::str::from_utf8_unchecked => {
            let (bytes, _) = call.args.first()?.clone();
            if id == f::str::from_utf8_unchecked {
                return call.gives(bytes);
            }
            call.maybe(|call| call.ok(|call| call.gives(bytes)))?;
            return call.maybe(|call| call.err(Call::gives_any));
        }
        f::str::as_bytes => return call.gives(call.args.first()?.0.clone()),
        f::str::chars | f::str::char_indices | f::str::bytes => return iter::over_items(call),
        f::str::len => return slice::method(call, f::slice::len),
        f::str::is_empty => return slice::method(call, f::slice::is_empty),
        f::str::get => return slice::method(call, f::slice::get),
        f::str::get_unchecked => return slice::method(call, f::slice::get_unchecked),
        f::str::split_at => return slice::method(call, f::slice::split_at),
        f::str::split_at_checked => return slice::method(call, f::slice::split_at_checked),
        f::str::as_ptr => return slice::method(call, f::slice::as_ptr),
        f::str::repeat => return slice::method(call, f::slice::repeat),
        f::str::lines | f::str::split_whitespace | f::str::split_ascii_whitespace => {
            return iter::split(call, 1.into(), None);
        }
        f::str::split | f::str::rsplit | f::str::split_inclusive => return split(call, None),
        f::str::matches | f::str::rmatches => return split(call, None),
        f::str::match_indices | f::str::rmatch_indices => return split(call, None),
        f::str::splitn | f::str::rsplitn => {
            return call.int(1).and_then(|limit| split(call, Some(limit)));
        }
        _ => {}
    }
    let len = call.len(0)?;
    match id {
        f::str::is_char_boundary => {
            let at = call.int(1)?;
            let flag = call.within(Interval::BOOL, |flag| {
                (at.le(0) | at.equals(&len)).implies(flag.ge(1)) & at.gt(&len).implies(flag.le(0))
            });
            call.gives_int(flag)
        }
        f::str::floor_char_boundary => {
            let at = call.int(1)?;
            let most = call.math().min(&at, &len);
            let floor = call.such_that(|floor| floor.between(&most - 3, most));
            call.gives_int(floor)
        }
        f::str::ceil_char_boundary => {
            let at = call.int(1)?;
            let least = call.math().min(&at, &len);
            let ceiling = call.such_that(|it| it.between(&least, &least + 3) & it.le(len));
            call.gives_int(ceiling)
        }
        f::str::to_ascii_lowercase | f::str::to_ascii_uppercase => call.gives_len(len),
        f::str::trim
        | f::str::trim_start
        | f::str::trim_end
        | f::str::trim_left
        | f::str::trim_right
        | f::str::trim_matches
        | f::str::trim_start_matches
        | f::str::trim_end_matches
        | f::str::trim_ascii
        | f::str::trim_ascii_start
        | f::str::trim_ascii_end => {
            let first_stays = match id {
                f::str::trim_matches | f::str::trim_start_matches => {
                    let [fails, _] = about_start(call).unwrap_or([Formula::TRUE, Formula::TRUE]);
                    fails
                }
                f::str::trim | f::str::trim_start | f::str::trim_left => {
                    let first = first_char(call)?;
                    call.math().is_whitespace(&first).le(0)
                }
                f::str::trim_ascii | f::str::trim_ascii_start => {
                    let first = first_char(call)?;
                    Formula::all(b" \t\n\r\x0C".map(|space| first.differs(i128::from(space))))
                }
                _ => Formula::TRUE,
            };
            let cut = call
                .within(Interval::BOOL, |cut| cut.le(&len) & (cut.ge(1) | len.le(0) | first_stays));
            give_inner_run(call, &len, cut)
        }
        f::str::starts_with if let Some([fails, passes]) = about_start(call) => {
            let matched = match_len(call, 1)?;
            if fails == !&passes {
                return call.gives_bool(matched.le(len) & passes);
            }
            let flag = call.within(Interval::BOOL, |flag| {
                (flag.ge(1) & matched.le(&len) & passes) | (flag.le(0) & (len.le(0) | fails))
            });
            call.gives_int(flag)
        }
        f::str::contains if let Some(has) = has_pattern(call) => {
            let fits = match_len(call, 1)?.le(len);
            call.given(has.ge(1).implies(fits));
            call.gives_int(has)
        }
        f::str::replace | f::str::replacen => {
            let (has, matched, put) = (has_pattern(call)?, match_len(call, 1)?, call.len(2)?);
            let times = if id == f::str::replacen { call.int(3)? } else { 1.into() };
            let lens = call.types().len_range(call.result);
            let new = call.within(lens, |new| {
                put.le(&matched).implies(new.le(&len))
                    & (put.lt(&matched) & has.ge(1) & times.ge(1)).implies(new.lt(&len))
            });
            call.gives_len(new)
        }
        f::str::starts_with | f::str::ends_with | f::str::contains => {
            let fits = match_len(call, 1)?.le(len);
            call.gives_true_only_if(fits)
        }
        f::str::find
        | f::str::rfind
        | f::str::split_once
        | f::str::rsplit_once
        | f::str::strip_prefix
        | f::str::strip_suffix => {
            let matched = match_len(call, 1)?;
            let is_forwards =
                matches!(id, f::str::find | f::str::split_once | f::str::strip_prefix);
            let first = is_forwards.then(|| about_start(call)).flatten();
            let [fails, passes] = first.unwrap_or([Formula::TRUE, Formula::TRUE]);
            call.when(matched.ge(1) & (len.le(0) | fails.clone()), Call::none)?;
            call.when(matched.le(&len), |call| {
                let at = call.such_that(|at| {
                    (at + &matched).le(&len) & (at.ge(1) | passes) & (at.le(0) | fails)
                });
                call.some(|call| found(call, id, &len, &matched, at))
            })
        }
        _ => None,
    }
}

fn split(call: &mut Call, limit: Option<Linear>) -> Modelled {
    let pattern = call.args.len() - 1;
    let width = match_len(call, pattern)?;
    iter::split(call, width, limit)
}

fn found(call: &mut Call, id: StdFn, len: &Linear, matched: &Linear, at: Linear) -> Modelled {
    match id {
        f::str::strip_prefix => {
            call.given(at.le(0));
            return Part::Run(matched.clone(), len - matched).give(call);
        }
        f::str::strip_suffix => return Part::Run(0.into(), len - matched).give(call),
        _ => {}
    }

    if matches!(id, f::str::find | f::str::rfind) {
        return call.gives_int(at);
    }
    let after = &at + matched;
    give_pair(call, Part::Run(0.into(), at), Part::Run(after.clone(), len - after))
}

pub(super) fn error_method(call: &mut Call, id: StdFn) -> Modelled {
    if id == f::Utf8Error::valid_up_to {
        let lens = Interval::new(0, Interval::of(call.types().usize).hi / 2);
        let len = call.within(lens, |_| Formula::TRUE);
        return call.gives_int(len);
    }
    call.maybe(Call::none)?;
    let len = call.within(Interval::new(1, 3), |_| Formula::TRUE);
    call.some(|call| call.gives_int(len))
}
