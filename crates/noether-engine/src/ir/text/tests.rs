use super::{TextProgram, parse, print};
use crate::ir::*;

/// Uses every form of the syntax.
const SAMPLE: &str = r#"
struct Cursor { pub text: &[u8], pos: usize }
struct Guard(u8);
enum Shape { Dot, Line(u8), Boxed { inner: Box<Shape> } = 7 }
type I: iter::Iterator + clone::Clone;
opaque Handle;
impl ops::Drop::drop for Guard = release;
impl iter::Iterator::Item for I = u8;
extern fn abort() -> !;
fn choose(limit: u8) -> bool;
fn release(guard: &mut Guard) {}
fn bump(cursor: &mut Cursor) { cursor.pos += 1; }
pub fn new(text: &[u8]) -> Cursor { return Cursor(text, 0); }

pub fn structured(cursor: &mut Cursor, items: I, shape: Shape, len: u8) -> u8 {
    for item: u8 in items {
        let len = item >> 1_u32; // shadows the argument
        if choose(len) { continue; } else if shape is Line { len = (shape as Line).0; } else { break; }
        while len != 0 { len -= 1; bump(&mut *cursor); }
    }
    let stack: Vec<u8> = vec::Vec::new();
    vec::Vec::push(&mut stack, len);
    let size: usize = slice::len(cursor.text);
    mem::swap(&mut size, &mut cursor.pos);
    loop { drop stack; return len; }
}

fn values(s: &[i32], i: usize, handle: Handle, pair: &(u8, (u8,))) {
    let a = s[i] <=> s[^1];
    let b = overflowing(s[0] * -2);
    let c = &s[1..^2: [i32]];
    let p = &raw mut handle.<u8>;
    p = p offset i;
    let at = p as usize by pointer;
    let f = at as f64;
    f = f + const<f64>(-1.5e-9);
    let n = - 1_i8;
    let t = !true;
    let d: u8 = discriminant(a);
    let one: (u8,) = ((*pair).1.0);
    let two: (u8, (u8,)) = (d, move one);
    let shape: Shape = Dot;
    let array: [u8; 2] = [d, 3];
    let many: [u8; generic(0, N)] = [0; _];
    i = len(many);
    handle = unknown(p, const<&str>(&"a\n\xff\"}"), const<bool>(profile(true)), const<char>(?));
    let table = const<[Option<u8>; 2]>([#0(), #1(4)]);
}

fn labelled(n: u32, unit: ()) {
    while at head;
        measure "n" at measured by ACYCLIC';
        invariant "true" at held;
    goto head;
head:
    switch n { 0 => done, 1 => fail, _ => step }
step:
    yield unit;
    n = n - 1;
    goto head;
fail:
    abort() -> !;
    unreachable;
measured:
    hint(n);
held:
    hint(true);
done:
    panic;
}
"#;

fn without_spans(program: &TextProgram, name: &str) -> Body {
    let mut body = Body::clone(&program.body(program.find(name).unwrap()).unwrap());
    for block in &mut body.blocks {
        let statements = block.statements.iter_mut().map(|statement| &mut statement.span);
        statements.chain([&mut block.terminator.span]).for_each(|span| *span = Span::default());
    }
    for Loop { span, hints, .. } in &mut body.loops {
        let hints = hints.iter_mut().map(|hint| &mut hint.span);
        hints.chain([span]).for_each(|span| *span = Span::default());
    }
    body
}

#[test]
fn a_printed_body_parses_to_the_same_body() {
    let program = parse(SAMPLE).unwrap();
    for name in ["release", "bump", "new", "structured", "values", "labelled"] {
        let printed = print(&program, program.find(name).unwrap());
        let both = format!("{SAMPLE}{}", printed.replacen(name, "again", 1));
        let both = parse(&both).unwrap_or_else(|error| panic!("{error} in\n{printed}"));
        assert_eq!(without_spans(&both, name), without_spans(&both, "again"), "{printed}");
    }
}

#[test]
fn a_while_loop_becomes_blocks() {
    let program = parse("fn f(n: &mut u8) { while *n > 0 { *n -= 1; } }").unwrap();
    let f = program.find("f").unwrap();
    let expected = "\
fn f(n: &mut u8) -> () {
    let _2: bool;
    while at bb1;
bb0:
    goto bb1;
bb1:
    _2 = *n > 0_u8;
    switch move _2 { 0 => bb3, _ => bb2 }
bb2:
    *n = *n - 1_u8;
    goto bb1;
bb3:
    return;
}
";
    assert_eq!(print(&program, f), expected);
    let header = program.body(f).unwrap().loops[0].span;
    assert_eq!(program.source_text(header).unwrap(), "while *n > 0");
}

#[test]
fn std_calls_get_their_type_arguments() {
    let program = parse(SAMPLE).unwrap();
    let printed = print(&program, program.find("structured").unwrap());
    for callee in [
        "iter::Iterator::next::<Self = I, I>(",
        "vec::Vec::new::<Self = Vec<u8>, u8>(",
        "vec::Vec::push::<Self = Vec<u8>, u8>(",
        "slice::len::<Self = [u8], u8>(",
        "mem::swap::<usize>(",
    ] {
        assert!(printed.contains(callee), "{callee} is not in\n{printed}");
    }
}

#[test]
fn the_program_answers_from_its_declarations() {
    let program = parse(SAMPLE).unwrap();
    let function = |name| program.find(name).unwrap();
    let ty = |name| (0..).map(TyId).find(|&ty| program.type_name(ty) == name).unwrap();

    let callers = Callers { direct: vec![function("structured")], open: false };
    assert_eq!(program.callers(function("bump")), callers);
    assert!(program.callers(function("release")).open);
    assert_eq!(program.writers(ty("Cursor"), 0), None);
    let writers = ["bump", "new", "structured"].map(function);
    assert_eq!(program.writers(ty("Cursor"), 1).unwrap(), writers);
    assert_eq!(program.constructors(ty("Cursor")), [function("new")]);
    assert_eq!(program.drop_glue(ty("Shape")), DropGlue::Inert);
    assert_eq!(program.drop_glue(ty("Guard")), DropGlue::Call(function("release")));
    assert_eq!(program.drop_glue(ty("I")), DropGlue::Unknown);
    let clone = program.method(ty("I"), "clone::Clone::clone").unwrap();
    assert_eq!(program.function(clone).origin, Origin::Unresolved);
    assert_eq!(program.method(ty("I"), "io::Read::read"), None);
    assert_eq!(program.function(function("abort")).origin, Origin::Foreign);
}

#[test]
fn errors_say_where_and_why() {
    for (text, error) in [
        ("fn f() {\n  n = 1; }", "2:3: no variable is called `n`"),
        ("fn f(n: Foo) {}", "1:9: no type is called `Foo`"),
        ("fn f() { g(); }", "1:10: no function is called `g`"),
        ("fn f() { goto end; }", "1:15: no block is labelled `end`"),
        ("fn f() { a: a: }", "1:13: two blocks are labelled `a`"),
        ("fn f() {} fn f() {}", "1:14: `f` is declared twice"),
        ("fn f() { loop {", "1:15: this `{` is never closed"),
        ("fn f() { break; }", "1:10: `break` is outside any loop"),
        ("fn f(n: u8) { n = n }", "1:21: expected `;`, found `}`"),
        ("fn f(n: u8, m: u16) { n += m; }", "1:28: expected `u8`, found `u16`"),
        ("fn f(n: u8) { f(); }", "1:15: expected `(u8,)`, found `()`"),
        ("fn f(n: u8) { *n = 1; }", "1:15: `u8` cannot be dereferenced"),
        ("fn f(n: (u8,)) { n.1 = 1; }", "1:20: `(u8,)` has no field `1`"),
        ("fn f() { let n = 1; }", "1:18: `1` needs a type, as in `1_u8`"),
        ("struct A(B); struct B(A);", "1:8: `A` holds itself; use a `Box`"),
    ] {
        assert_eq!(parse(text).unwrap_err().to_string(), error, "{text}");
    }
}

#[test]
fn a_damaged_text_gets_an_error_and_no_panic() {
    let damaged =
        (0..SAMPLE.len()).step_by(3).map(|at| [&SAMPLE[..at], &SAMPLE[at + 1..]].concat());
    let errors: Vec<_> = damaged.filter_map(|text| parse(&text).err()).collect();
    assert!(errors.len() > SAMPLE.len() / 8);
    assert!(errors.iter().all(|error| error.line <= SAMPLE.lines().count()));
}
