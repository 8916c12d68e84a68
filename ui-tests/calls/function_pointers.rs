//! Calls through function pointers whose target is a constant.

pub struct Cursor<'a> {
    rest: &'a [u8],
}

fn byte(cursor: &mut Cursor) -> Option<u8> {
    let (&first, rest) = cursor.rest.split_first()?;
    cursor.rest = rest;
    Some(first)
}

fn peek(cursor: &mut Cursor) -> Option<u8> {
    cursor.rest.first().copied()
}

type Rule = fn(&mut Cursor) -> Option<u8>;

fn apply(cursor: &mut Cursor, rule: Rule) -> Option<u8> {
    rule(cursor)
}

fn passed_on(cursor: &mut Cursor, rule: Rule) -> Option<u8> {
    apply(cursor, rule)
}

fn replaced(cursor: &mut Cursor, mut rule: Rule) -> Option<u8> {
    if cursor.rest.len() == 1 {
        rule = peek;
    }
    rule(cursor)
}

fn swapped(cursor: &mut Cursor, mut rule: Rule) -> Option<u8> {
    std::mem::swap(&mut rule, &mut (peek as Rule));
    rule(cursor)
}

pub fn by_name(rest: &[u8]) {
    let cursor = &mut Cursor { rest };
    while passed_on(cursor, byte).is_some() {} // expect: proved
}

pub fn by_closure(rest: &[u8]) {
    let cursor = &mut Cursor { rest };
    while apply(cursor, |it| byte(it).map(|_| 0)).is_some() {} // expect: proved
}

pub fn by_the_wrong_name(rest: &[u8]) {
    let cursor = &mut Cursor { rest };
    while passed_on(cursor, peek).is_some() {} // expect: hangs (witness: &[0])
}

pub fn replaced_in_the_callee(rest: &[u8]) {
    let cursor = &mut Cursor { rest };
    while replaced(cursor, byte).is_some() {} // expect: hangs (witness: &[0])
}

pub fn swapped_in_the_callee(rest: &[u8]) {
    let cursor = &mut Cursor { rest };
    while swapped(cursor, byte).is_some() {} // expect: hangs (witness: &[0])
}

pub fn one_of_two(rest: &[u8], looks: bool) {
    let cursor = &mut Cursor { rest };
    let rule: Rule = if looks { peek } else { byte };
    while apply(cursor, rule).is_some() {} // expect: hangs (witness: &[0], true)
}
