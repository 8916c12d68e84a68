//! The items that a run of tokens declares, whether rustc has compiled it or not.

use std::ops::Range;

use rustc_span::Symbol;

use super::tokens::Tokens;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Declaration {
    pub name: Symbol,
    /// The `impl` or trait of which it is a member.
    pub owner: Option<Owner>,
    /// All that its users' types can depend on. `None` if its tokens do not tell.
    pub signature: Option<Vec<String>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Owner {
    /// The words that name the trait, and those that name the type.
    pub of_trait: Vec<Symbol>,
    pub of_type: Vec<Symbol>,
    /// Whether the gate is on the whole `impl`, and not on the member.
    pub is_gated: bool,
}

impl Owner {
    /// `start` is the keyword `impl` or `trait`.
    pub fn parse(tokens: &Tokens, start: usize, is_gated: bool) -> Self {
        let end = tokens.next_of(start, &["{", "where"]);
        let split = match tokens.text(start) {
            "trait" => end,
            _ => Some(tokens.next_of(start, &["for"])).filter(|&it| it < end).unwrap_or(start),
        };
        let words = |range| tokens.words(range).collect();
        Owner { of_trait: words(start + 1..split), of_type: words(split + 1..end), is_gated }
    }
}

pub fn declarations(
    tokens: &Tokens,
    range: Range<usize>,
    owner: Option<&Owner>,
) -> Vec<Declaration> {
    let mut found = Vec::new();
    let mut at = range.start;
    while at < range.end {
        let declare = |name, signature| Declaration { name, owner: owner.cloned(), signature };
        let name = tokens.word(at + 1 + usize::from(tokens.text(at + 1) == "mut"));
        let signature_until = |ends| signature(tokens, at..tokens.next_of(at, ends));
        match (tokens.text(at), name) {
            ("use" | "crate", _)
                if tokens.text(at) == "use" || tokens.before(at, 1) == "extern" =>
            {
                let names = (at..tokens.next_of(at, &[";"])).filter_map(|it| imported(tokens, it));
                found.extend(names.map(|name| declare(name, None)));
            }
            ("impl", _) => {
                let members = tokens.inside(tokens.next_of(at, &["{"]));
                found.extend(declarations(tokens, members, Some(&Owner::parse(tokens, at, true))));
            }
            ("fn", Some(name)) => found.push(declare(name, signature_until(&["{", ";"]))),
            ("const" | "static", Some(name))
                if tokens.text(at + 2) == ":" || tokens.text(at + 1) == "mut" =>
            {
                found.push(declare(name, signature_until(&["=", ";"])));
            }
            ("type", Some(name)) if owner.is_some() => {
                found.push(declare(name, signature_until(&[";"])));
            }
            ("type" | "struct" | "enum" | "union" | "trait" | "mod", Some(name)) => {
                found.push(declare(name, None));
            }
            // The items may be inside the braces of a macro such as `cfg_if!`.
            _ => {
                at += 1;
                continue;
            }
        }
        at = tokens.after(tokens.next_of(at, &["{", ";"]));
    }
    found
}

/// The name that a `use` brings in with this token.
fn imported(tokens: &Tokens, at: usize) -> Option<Symbol> {
    match (tokens.text(at), tokens.text(at + 1)) {
        ("self", "," | "}") => tokens.word(tokens.groups(at).next()?.checked_sub(3)?),
        (_, "," | "}" | ";") => tokens.word(at),
        _ => None,
    }
}

/// The tokens without the names of parameters, which the two sides of a gate often spell apart.
fn signature(tokens: &Tokens, range: Range<usize>) -> Option<Vec<String>> {
    let is_name = |at: usize| tokens.text(at + 1) == ":" && tokens.text(at + 2) != ":";
    let mut result = range.clone().skip_while(|&at| tokens.text(at) != "-");
    let hides_type = result.any(|at| tokens.text(at) == "impl");
    (!hides_type)
        .then(|| range.filter(|&at| !is_name(at)).map(|at| tokens.text(at).into()).collect())
}
