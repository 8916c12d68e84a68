//! A twin is worth something only if it does hang. So each `hangs` label gives a call, which is
//! compiled with a release build's checks and has to [hang in that loop](crate::hangs).
//!
//! | after `hangs` | meaning |
//! |---|---|
//! | `(witness: ARGUMENTS)` | a call of the enclosing function, which may be private, `unsafe` or `async` |
//! | `(call: EXPRESSION)` | any other code, such as a block with a set-up; it may use `.await` |
//! | `(stdin: directory)` | every read of standard input fails; otherwise it is empty |
//! | `(rounds: 1000)` | how many rounds are enough, if each is slow; a `sleep` takes no time |

use proc_macro2::TokenStream;
use syn::parse::{ParseStream, Parser};
use syn::{Ident, LitInt, Token};

use crate::hangs::{self, Call, Loop};
use crate::labels::{labelled_files, labels};

/// The call that the text after `hangs` gives for the first loop of a line.
fn call(loops: &[Loop], line: usize, text: &str) -> Result<Call, String> {
    let target = loops.iter().position(|found| found.keyword.line == line);
    let target = target.ok_or("no loop starts on this line, outside a macro")?;
    let mut call = Call::new(target, String::new());
    let parts = |input: ParseStream| {
        while !input.is_empty() {
            let part;
            syn::parenthesized!(part in input);
            let (key, _): (Ident, Token![:]) = (part.parse()?, part.parse()?);
            match (&*key.to_string(), &loops[target].function) {
                ("call", _) => call.code = part.parse::<TokenStream>()?.to_string(),
                ("witness", Some((name, is_async))) => {
                    let wait = if *is_async { ".await" } else { "" };
                    call.code =
                        format!("unsafe {{ {name}({}){wait} }}", part.parse::<TokenStream>()?);
                }
                ("witness", None) => return Err(part.error("only a free function has a `witness`")),
                ("rounds", _) => call.rounds = part.parse::<LitInt>()?.base10_parse()?,
                ("stdin", _) if part.parse::<Ident>()? == "directory" => {
                    call.stdin_is_directory = true
                }
                _ => return Err(part.error(format!("this `{key}` is not a part of a label"))),
            }
        }
        Ok(())
    };
    parts.parse_str(text).map_err(|error| format!("the label is malformed: {error}"))?;
    if call.code.is_empty() {
        return Err("the label has no `witness` or `call`".into());
    }
    Ok(Call { code: format!("::twin::block_on(async {{ {}; }});", call.code), ..call })
}

/// The line of each `hangs` label, and what happened if its loop did not hang.
fn outcomes(source: &str) -> Vec<(usize, Result<(), String>)> {
    let loops = hangs::find(source).unwrap();
    let (mut outcomes, mut lines, mut calls) = (Vec::new(), Vec::new(), Vec::new());
    for (line, label) in labels(source) {
        match label.strip_prefix("hangs").map(|text| call(&loops, line, text)) {
            Some(Ok(call)) => {
                lines.push(line);
                calls.push(call);
            }
            Some(Err(fault)) => outcomes.push((line, Err(fault))),
            None => {}
        }
    }
    let flags = ["--edition=2021", "-Cdebug-assertions=off"];
    outcomes.extend(lines.into_iter().zip(hangs::run(source, &loops, &calls, &flags)));
    outcomes.sort();
    outcomes
}

#[test]
fn twins_hang_when_compiled() {
    let mut faults = String::new();
    for (file, source) in labelled_files() {
        let mut outcomes = outcomes(&source);
        // An error of the compiler is the same for all.
        outcomes.dedup_by(|a, b| a.1 == b.1 && a.1.as_ref().is_err_and(|it| it.contains('\n')));
        for (line, fault) in outcomes.into_iter().filter_map(|it| Some((it.0, it.1.err()?))) {
            faults += &format!("{}:{line}: {fault}\n", file.display());
        }
    }
    assert!(faults.is_empty(), "\n{faults}");
}

/// In the fixture, the line before a label that has to fail says how.
#[test]
fn only_a_hang_in_the_labelled_loop_passes() {
    let source = include_str!("fixtures/twins.rs");
    let outcomes = outcomes(source);
    assert_eq!(outcomes.len(), labels(source).count());
    for (line, outcome) in outcomes {
        let fault = source.lines().nth(line - 2).unwrap().trim().strip_prefix("// fails: ");
        match (fault, &outcome) {
            (None, Ok(())) => {}
            (Some(wanted), Err(found)) if found.starts_with(wanted) => {}
            _ => panic!("line {line}: {outcome:?}"),
        }
    }
}
