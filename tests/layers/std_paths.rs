//! Only the engine's table spells the path of an item of the standard library.

use std::fs;

use proc_macro2::{TokenStream, TokenTree};

/// Whether the text reads like `vec::Vec::pop` or `io::`. The front end's paths name no crate, so
/// `std::mem::swap` can only be source code that is printed for the user.
fn is_path(text: &str) -> bool {
    text.split_once("::").is_some_and(|(module, _)| !matches!(module, "" | "std"))
        && text.chars().all(|c| c.is_alphanumeric() || c == '_' || c == ':')
}

/// The strings that are paths, each with its line.
fn paths(tokens: TokenStream) -> Vec<(usize, String)> {
    let within = |token| match token {
        TokenTree::Group(group) => paths(group.stream()),
        TokenTree::Literal(literal) => match syn::Lit::new(literal) {
            syn::Lit::Str(text) if is_path(&text.value()) => {
                vec![(text.span().start().line, text.value())]
            }
            _ => Vec::new(),
        },
        _ => Vec::new(),
    };
    tokens.into_iter().flat_map(within).collect()
}

#[test]
fn the_engine_names_std_only_in_its_table() {
    let (mut faults, mut in_table) = (Vec::new(), 0);
    for file in glob::glob("crates/noether-engine/src/**/*.rs").unwrap().map(Result::unwrap) {
        let is_in = |name: &str| file.with_extension("").iter().any(|part| part == name);
        let source = fs::read_to_string(&file).unwrap();
        let code = source.split("\n#[cfg(test)]\nmod tests {").next().unwrap();
        let found = paths(code.parse().unwrap());
        if is_in("std_items") {
            in_table += found.len();
        } else if !is_in("tests") && !is_in("testing") {
            let place = |(line, path)| format!("{}:{line}: {path}", file.display());
            faults.extend(found.into_iter().map(place));
        }
    }
    assert!(in_table > 0, "the scan finds no path even in the table");
    assert!(faults.is_empty(), "list these in `std_items/table.rs`:\n{}", faults.join("\n"));
}
