//! The rules on small made-up crates, which show that each can fail.

use std::fs;

use crate::rules;
use crate::tree::Tree;

/// What the rule says of a crate with these files, of which the first is the root.
fn judge(files: &[(&str, &str)], rule: impl Fn(&Tree) -> Vec<String>) -> Vec<String> {
    let scratch = tempfile::tempdir().unwrap();
    for (name, source) in files {
        let file = scratch.path().join(name);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, source).unwrap();
    }
    let faults = rule(&Tree::read(&scratch.path().join(files[0].0)));
    faults.iter().map(|it| it.replace(&format!("{}/", scratch.path().display()), "")).collect()
}

/// The names round each circle.
fn circles(source: &str) -> Vec<String> {
    let names = |fault: &String| Some(fault.lines().next()?.split_once(": ")?.1.to_string());
    judge(&[("lib.rs", source)], rules::circles).iter().map(|it| names(it).unwrap()).collect()
}

/// `a` imports from `b`, and `b` has this code too.
fn with_b(code: &str) -> Vec<String> {
    let a = "use crate::b::B; pub struct A(B); pub fn make() {} pub const MAX: u8 = 1; made!();";
    circles(&format!("pub use a::A as Passed; mod a {{ {a} }} mod b {{ pub struct B; {code} }}"))
}

#[test]
fn each_way_to_name_an_item_closes_a_circle() {
    for code in [
        "use crate::a::A;",
        "use super::{a::{A as Other}};",
        "pub use crate::a::A;",
        "use crate::Passed;",
        "use crate::a::MadeByMacro;",
        "use crate::a::{self}; fn f() { a::make() }",
        "use crate::a as other; fn a() { other::make() }",
        "use crate::a; fn a() { a::make() }",
        "use crate::a::*; fn f() { make() }",
        "use crate::a::*; fn f(n: u8) { let MAX = n else { return }; }",
        "use super::*; fn f(_: Passed) {}",
        "fn f() { use crate::a::make; }",
        "fn f(_: Vec<super::a::A>) {}",
        "fn f() { assert!(0 < [crate::a::MAX][0]) }",
        "use crate::a::*; fn f() { assert!((0..MAX).contains(&0)) }",
        "macro_rules! m { () => { $crate::a::make() } }",
        "#[arg(default_value_t = crate::a::MAX)] struct Flags;",
        "mod inner { impl super::super::a::A {} }",
    ] {
        assert_eq!(with_b(code), ["a -> b -> a"], "{code}");
    }
}

#[test]
fn what_only_looks_like_an_import_closes_none() {
    for code in [
        "",
        "#[cfg(test)] mod tests { use crate::a::A; }",
        "#[cfg(test)] use crate::a::A;",
        "impl B { #[cfg(test)] fn f(_: crate::a::A) {} }",
        "/// See [`crate::a::A`].\nconst TEXT: &str = \"crate::a::A\";",
        "macro_rules! m { () => { mod inner { use super::a::A; } } }",
        "use other_crate::a; fn f() { a::make() }",
        "use crate::a::*; use other_crate::A; fn f(_: A) {}",
        "use crate::a::*; fn f(make: u8) -> u8 { make }",
        "use crate::a::*; fn f(b: B) { assert!(b.make()) }",
    ] {
        assert_eq!(with_b(code), [""; 0], "{code}");
    }
}

#[test]
fn a_parent_is_one_more_sibling() {
    let with = |code| {
        circles(&format!("mod p {{ struct P; mod c {{ use super::P; pub fn f() {{}} }} {code} }}"))
    };
    assert_eq!(with("pub use c::f;"), [""; 0]);
    for code in ["use c::f;", "fn g() { c::f() }", "pub use c::f; fn g() { f() }"] {
        assert_eq!(with(code), ["c -> self -> c"], "{code}");
    }
}

#[test]
fn a_re_export_leads_to_the_definition() {
    let with = |name| {
        circles(&format!(
            "pub use a::*; pub use b::B; pub use c::call; mod call {{}}
             mod a {{ pub struct A; use super::{name}; }}
             mod b {{ pub struct B; }}
             mod c {{ pub fn call(_: super::A) {{}} }}"
        ))
    };
    assert_eq!(with("B"), [""; 0]);
    assert_eq!(with("call"), ["a -> c -> a"]);
}

#[test]
fn a_glob_passes_on_no_private_use() {
    let source = "pub use a::*; pub use b::*;
                  mod a { use super::B; pub struct A; }
                  mod b { use super::A; pub struct B; }";
    assert_eq!(circles(source), ["a -> b -> a"]);
}

#[test]
fn directories_form_a_circle_even_if_their_files_do_not() {
    let source = "mod a { mod x { use crate::b::x::X; } pub mod y { pub struct Y; } }
                  mod b { pub mod x { pub struct X; } mod y { use crate::a::y::Y; } }";
    assert_eq!(circles(source), ["a -> b -> a"]);
}

#[test]
fn a_message_names_each_import_of_its_circle() {
    let files = [
        ("src/lib.rs", "#[path = \"../far/mod.rs\"] mod p;"),
        (
            "far/mod.rs",
            "mod a; mod b; #[cfg_attr(x, path = \"x.rs\")] #[cfg_attr(y, path = \"y.rs\")] mod c;",
        ),
        ("far/a.rs", "mod inner; pub struct A;"),
        ("far/a/inner.rs", "use crate::p::b::B;"),
        ("far/b/mod.rs", "pub struct B;\nuse super::c::C;"),
        ("far/x.rs", "pub struct C;"),
        ("far/y.rs", "pub struct C(super::a::A);"),
    ];
    let message = "\
a circle in `crate::p` of src/lib.rs: a -> b -> c -> a
  a -> b
    src/../far/a/inner.rs:1: crate::p::b::B
  b -> c
    src/../far/b/mod.rs:2: super::c::C
  c -> a
    src/../far/y.rs:1: super::a::A
";
    assert_eq!(judge(&files, rules::circles), [message]);
}

#[test]
fn layers_refuse_an_upward_import_and_an_unlisted_module() {
    let source = "mod a { pub struct A; } mod b { use crate::a::A; } #[cfg(test)] mod tests {}";
    let with = |layers: &[&[&str]]| {
        judge(&[("lib.rs", source)], |tree| rules::against_layers(tree, layers))
    };
    assert_eq!(with(&[&["a"], &["b"]]), [""; 0]);
    assert_eq!(with(&[&["a", "b"]]), [""; 0]);
    let upwards = "`b` imports `a`, which is above it\n    lib.rs:1: crate::a::A\n";
    assert_eq!(with(&[&["b"], &["a"]]), [upwards]);
    assert_eq!(with(&[&["a"]]), ["`b` is in no layer\n"]);
}

#[test]
fn the_root_is_above_every_layer() {
    let files = [("lib.rs", "struct Root; mod a { use super::Root; }")];
    let upwards = "`a` imports `crate`, which is above it\n    lib.rs:1: super::Root\n";
    assert_eq!(judge(&files, |tree| rules::against_layers(tree, &[&["a"]])), [upwards]);
}
