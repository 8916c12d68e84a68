//! After an edit, the stale cache gives what a cold one does.

use super::Outcome;
use crate::project::{Project, ends, hangs, manifest};

/// A project whose cache is up to date.
struct Edited {
    project: Project,
    last: Outcome,
}

impl Edited {
    /// Adds `bystander`, which has nothing to do with the rest.
    fn library(source: &str) -> Self {
        Self::new(Project::library(&format!("{source}\n{}", hangs("bystander"))))
    }

    /// A library that depends on another, `base`.
    fn with_base(source: &str, base: &str) -> Self {
        let project = Project::library(source);
        project
            .write("Cargo.toml", &manifest("demo", "[dependencies]\nbase.path = \"base\""))
            .write("base/Cargo.toml", &manifest("base", ""))
            .write("base/src/lib.rs", base);
        Self::new(project)
    }

    fn new(project: Project) -> Self {
        let last = Outcome::of(&project);
        Outcome::of(&project).says_the_same_as(&last).analyses(&[]);
        Edited { project, last }
    }

    /// Makes an edit that changes the report, and gives the functions that were analysed after it.
    #[track_caller]
    fn edit_in(&mut self, file: &str, old: &str, new: &str) -> Vec<String> {
        let text = self.project.read(file);
        assert!(text.contains(old), "no {old:?} in {file}");
        self.project.write(file, &text.replacen(old, new, 1));
        let stale = Outcome::of(&self.project);
        let cold = Outcome::cold(&self.project);
        assert_ne!(cold.report, self.last.report, "the edit makes no difference");
        let analysed = stale.says_the_same_as(&cold).analysed;
        self.last = cold;
        analysed
    }

    #[track_caller]
    fn edit(&mut self, old: &str, new: &str) -> Vec<String> {
        self.edit_in("src/lib.rs", old, new)
    }

    /// The same, for an edit on one line that turns the verdict of `function`.
    #[track_caller]
    fn turn(&mut self, function: &str, old: &str, new: &str) -> Vec<String> {
        let before = self.verdict(function);
        let analysed = self.edit(old, new);
        assert_ne!(self.verdict(function), before);
        analysed
    }

    fn verdict(&self, function: &str) -> String {
        let loops = self.project.last_report().loops;
        loops.iter().find(|entry| entry.function == function).unwrap().verdict.to_string()
    }
}

/// A function whose loop ends if `step` is not zero.
fn steps_by(name: &str, step: &str) -> String {
    format!("pub fn {name}(mut n: u8) {{ while n > 9 {{ n -= {step}; }} }}\n")
}

#[test]
fn an_edit_to_a_body_costs_the_functions_that_read_it() {
    let callees = "fn step() -> u8 { deeper() }\nfn deeper() -> u8 { (|| 1)() }\n";
    let mut edited = Edited::library(&(steps_by("count", "step()") + callees + &ends("own")));
    assert_eq!(edited.turn("own", "i += 1", "i += 0"), ["own"]);
    assert_eq!(edited.turn("count", "|| 1", "|| 0"), ["count"]);
    // A message quotes the source, so even a comment counts.
    assert_eq!(edited.edit("n -= step()", "n -= /* one */ step()"), ["count"]);
}

/// The second function of each pair is given what the engine has worked out for the first.
#[test]
fn a_summary_counts_for_all_its_users() {
    let mut source = String::from(
        "fn less(n: u8) -> u8 { minus(n) }
         fn minus(n: u8) -> u8 { n - 1 }
         fn even(at: &mut usize, depth: u8) { if depth > 0 { odd(at, depth - 1) } else { bump(at) } }
         fn odd(at: &mut usize, depth: u8) { even(at, depth) }
         fn bump(at: &mut usize) { *at = at.checked_add(1).unwrap() }
         pub struct Down(u8);
         impl Iterator for Down {
             type Item = u8;
             fn next(&mut self) -> Option<u8> { self.0 = lower(self.0)?; Some(self.0) }
         }
         fn lower(n: u8) -> Option<u8> { n.checked_sub(2) }
         fn spend(n: &mut std::cell::RefMut<u8>) { **n -= 1 }
         pub fn elsewhere(cell: &std::cell::RefCell<u8>) { let _ = cell.borrow(); }\n",
    );
    for number in [1, 2] {
        source += &format!(
            "pub fn brief{number}(mut n: u8) {{ while n > 9 {{ n = less(n) }} }}
             pub fn deep{number}(mut at: usize, d: u8) {{ while at < 9 {{ even(&mut at, d) }} }}
             pub fn items{number}(down: Down) {{ for _ in down {{}} }}
             pub fn guard{number}(mut n: std::cell::RefMut<u8>) {{ while *n > 9 {{ spend(&mut n) }} }}\n"
        );
    }
    let mut edited = Edited::library(&source);
    assert_eq!(edited.turn("brief2", "n - 1", "n - 0"), ["brief1", "brief2"]);
    assert_eq!(edited.turn("deep2", "checked_add(1)", "checked_add(0)"), ["deep1", "deep2"]);
    assert_eq!(edited.turn("items2", "checked_sub(2)", "checked_sub(0)"), ["items1", "items2"]);
    edited.turn("guard2", "cell.borrow()", "cell.as_ptr()");
}

#[test]
fn callers_count_even_if_they_are_new() {
    let mut edited = Edited::library(
        "fn count(mut n: u8, step: u8) { while n > 9 { n -= step; } }
         pub fn first(n: u8) { count(n, 1) }
         pub fn second(n: u8) { drop(n) }",
    );
    assert_eq!(edited.verdict("count"), "proved");
    assert_eq!(edited.turn("count", "count(n, 1)", "count(n, 0)"), ["count"]);
    assert_eq!(edited.turn("count", "count(n, 0)", "count(n, 2)"), ["count"]);
    assert_eq!(edited.turn("count", "drop(n)", "count(n, 0)"), ["count"]);
}

#[test]
fn so_do_the_writers_of_a_field() {
    let mut edited = Edited::library(
        "pub struct Stride { step: u8 }
         impl Stride {
             pub fn new() -> Self { Stride { step: 1 } }
             pub fn reset(&mut self) { drop(0) }
             pub fn count(&self, mut n: u8) { while n > 9 { n = n.saturating_sub(self.step); } }
         }",
    );
    assert_eq!(edited.verdict("Stride::count"), "proved");
    assert_eq!(edited.turn("Stride::count", "drop(0)", "self.step = 0"), ["Stride::count"]);
}

#[test]
fn so_do_the_users_of_a_link() {
    let mut edited = Edited::library(
        "pub struct Chain { next: Vec<Option<usize>>, first: Option<usize> }
         impl Chain {
             pub fn grow(&mut self) { self.next.push(self.first.take()); self.first = Some(self.next.len() - 1) }
             pub fn cut(&mut self, at: usize) { self.next[0] = None }
             pub fn tie(&mut self, to: usize) { drop(to) }
             pub fn walk(&self, mut at: usize) { while let Some(next) = self.next[at] { at = next } }
         }",
    );
    assert_eq!(edited.verdict("Chain::walk"), "conditional");
    assert_eq!(edited.turn("Chain::walk", "drop(to)", "self.next[0] = Some(to)"), ["Chain::walk"]);
}

#[test]
fn so_does_the_use_of_a_function_of_std_anywhere() {
    let mut edited = Edited::library(
        "use std::cell::{RefCell, RefMut};
         pub fn count(mut n: RefMut<u8>) { while *n > 9 { *n -= 1; } }
         pub fn elsewhere(cell: &RefCell<u8>) { let _ = cell.borrow(); }",
    );
    edited.turn("count", "cell.borrow()", "cell.as_ptr()");
}

#[test]
fn types_constants_and_macros_are_part_of_the_key() {
    let source = [
        "type Small = u16;\npub fn by_type() { let mut i: Small = 0; while u32::from(i) < 300 { i += 1; } }",
        "const STEP: u8 = 1;",
        &steps_by("by_constant", "STEP"),
        "const fn made() -> u8 { 2 }\nstatic MADE: u8 = made();",
        &steps_by("by_const_fn", "MADE"),
        "macro_rules! step { () => { 3 }; }",
        &steps_by("by_macro", "step!()"),
        "fn items() -> impl Iterator<Item = u8> { 0..5 }\npub fn by_hidden_type() { for _ in items() {} }",
        "fn block() -> Option<[u8; 7]> { None }",
        &steps_by("by_signature", "size_of_result(block)"),
        "fn size_of_result<T>(_: fn() -> Option<T>) -> u8 { const { size_of::<T>() as u8 } }",
        "pub(crate) fn hidden(mut n: u8, step: u8) { while n > 9 { n -= step; } }",
        "pub fn shown(n: u8) { hidden(n, 1) }",
    ];
    let mut edited = Edited::library(&source.join("\n"));
    edited.turn("by_type", "Small = u16", "Small = u8");
    edited.turn("by_constant", "u8 = 1", "u8 = 0");
    edited.turn("by_const_fn", "{ 2 }", "{ 0 }");
    edited.turn("by_macro", "{ 3 }", "{ 0 }");
    edited.turn("by_hidden_type", "0..5", "std::iter::repeat(0)");
    edited.turn("by_signature", "[u8; 7]", "[u8; 0]");
    edited.turn("hidden", "pub(crate)", "pub");
}

/// No body of these futures is read: only their sizes count.
#[test]
fn a_hidden_type_counts_for_those_who_can_see_it() {
    let future = |name: &str, size: u8| {
        format!(
            "async fn {name}() {{ let a = [0; {size}]; async {{}}.await; drop::<[u8; _]>(a) }}\n"
        )
    };
    let source = [
        "pub const fn size<T>(_: &impl Fn() -> T) -> u8 { const { (size_of::<T>() / 64) as u8 } }",
        &future("inner", 101),
        "async fn outer() { inner().await }",
        &steps_by("by_future", "size(&outer)"),
        &future("measured", 102),
        "const SIZE: u8 = size(&measured);",
        &steps_by("by_constant", "SIZE"),
        &format!("trait Own {{ async fn own(); }}\nimpl Own for u8 {{ {} }}", future("own", 103)),
        "fn size_of_own<T: Own>() -> u8 { size(&T::own) }",
        &steps_by("by_trait", "size_of_own::<u8>()"),
        &format!("pub struct Mine;\nimpl base::Task for Mine {{ {} }}", future("task", 104)),
        &steps_by("by_dependency", "base::size_of_task::<Mine>()"),
        "pub async fn waits(mut n: u8) { while n > 9 { n -= 5 } }",
    ];
    let base = "#![allow(async_fn_in_trait)]
        pub trait Task { async fn task(); }
        fn size<T>(_: &impl Fn() -> T) -> u8 { const { (size_of::<T>() / 64) as u8 } }
        pub fn size_of_task<T: Task>() -> u8 { size(&T::task) }";
    let mut edited = Edited::with_base(&source.join("\n"), base);
    assert_eq!(edited.turn("waits", "n -= 5", "n -= 0"), ["waits"]);
    assert_eq!(edited.turn("by_future", "101", "1"), ["by_future"]);
    assert_eq!(edited.turn("by_trait", "103", "1"), ["by_trait"]);
    edited.turn("by_constant", "102", "1");
    edited.turn("by_dependency", "104", "1");
}

#[test]
fn what_a_gate_leaves_out_is_part_of_the_key() {
    let mut edited = Edited::library(
        "fn count(mut n: u8, step: u8) { while n > 9 { n -= step; } }
         pub fn first(n: u8) { count(n, 1) }
         #[cfg(not(debug_assertions))] pub fn second(n: u8) { other(n, 0) }
         const ON: bool = cfg!(all());
         pub fn by_flag(mut n: u8) { while n > 9 { if ON { n -= 1 } } }
         pub fn plain(mut n: u8) { while n > 9 { n -= 3 } }",
    );
    assert_eq!(edited.turn("plain", "n -= 3", "n -= 0"), ["plain"]);
    edited.turn("count", "other(n, 0)", "count(n, 0)");
    edited.turn("by_flag", "all()", "debug_assertions");
}

#[test]
fn so_are_the_dependencies() {
    let mut edited =
        Edited::with_base(&steps_by("count", "base::step()"), "pub fn step() -> u8 { 1 }");
    assert_eq!(edited.edit_in("base/src/lib.rs", "{ 1 }", "{ 0 }"), ["count"]);
    assert_eq!(edited.verdict("count"), "diverges");
    let base = "pub const STEP: u8 = cfg!(any(unix,windows)) as u8;";
    let mut edited = Edited::with_base(&steps_by("count", "base::STEP"), base);
    edited.edit_in("base/src/lib.rs", "any(unix,windows)", "debug_assertions ");
}

#[test]
fn so_is_what_the_types_of_a_signature_do_not_show() {
    let source = "mod private {
                      pub struct S;
                      impl S { pub fn count(&self, mut n: u8, by: u8) { while n > 9 { n -= by; } } }
                  }
                  pub fn first(n: u8) { private::S.count(n, 1) }
                  pub async fn make() -> u8 { 0 }";
    Edited::library(source).edit("u8 { 0 }", "private::S { private::S }");
    let project = Project::library(
        "pub mod word;
         fn sink(_: u16) {}
         pub fn count() { let mut i = 0; while (i as u32) < 300 { i += 1; } sink(i) }",
    );
    project.write(
        "src/word.rs",
        "#[cfg(debug_assertions)] pub type Word = u16;
         #[cfg(not(debug_assertions))] pub type Word = u8;",
    );
    Edited::new(project).turn("count", "_: u16", "_: word::Word");
}

#[test]
fn findings_move_with_their_lines() {
    let mut edited = Edited::library(
        r#"macro_rules! halve {
               ($lo:ident, $hi:ident) => { while $lo < $hi { $lo += ($hi - $lo) / 2; } };
           }
           pub fn idle() {}
           pub fn in_macro(mut lo: u8, hi: u8) { halve!(lo, hi); }
           pub fn through_callee(text: &[u8], mut at: usize) {
               while at < text.len() { assert!(at < 99, "far"); at = skip(text, at); }
           }
           pub fn between() {}
           fn skip(text: &[u8], at: usize) -> usize { if text[at] == 0 { at } else { at + 1 } }
           pub fn drain(items: impl Iterator<Item = u8>) { for _ in items {} }
           pub fn feed() { drain(std::iter::repeat(0)) }"#,
    );
    assert!(edited.last.warnings.contains("in this macro invocation"));
    assert!(edited.last.warnings.contains("this call breaks an assumption"));
    let nothing: [&str; 0] = [];
    assert_eq!(edited.edit("macro_rules", "// é\n\nmacro_rules"), nothing);
    assert_eq!(edited.edit("idle() {}", "idle() {\n    println!();\n}"), nothing);
    assert_eq!(edited.edit("pub fn between", "/// Documented.\npub fn between"), nothing);
    assert_eq!(edited.edit("while $lo", "\nwhile $lo"), nothing);
    assert_eq!(edited.edit("$lo +=", "\n$lo +="), ["in_macro"]);
}

#[test]
fn a_value_or_a_name_that_holds_a_position_is_not_moved() {
    let by_line = steps_by("by_line", "line!() as u8 % 2");
    assert_eq!(Edited::library(&by_line).turn("by_line", "pub", "\npub"), ["by_line"]);
    let constant = "const LINE: u32 = std::panic::Location::caller().line();\n";
    let by_location = constant.to_owned() + &steps_by("by_location", "LINE as u8 % 2");
    Edited::library(&by_location).turn("by_location", "const", "\nconst");
    let by_base = "const LINE: u32 = base::line();\n".to_owned() + &steps_by("f", "LINE as u8 % 2");
    let base =
        "#[track_caller] pub const fn line() -> u32 { std::panic::Location::caller().line() }";
    Edited::with_base(&by_base, base).turn("f", "const", "\nconst");
    let mut edited = Edited::library(
        "pub fn drain(items: &mut dyn Iterator<Item = u8>) { for _ in items {} }
         pub fn feed() { drain(&mut std::iter::repeat_with(|| 0)) }",
    );
    edited.edit("pub fn feed", "\npub fn feed");
}
