//! Turns the assumptions of a `conditional` verdict into code that tests them on entry.

use crate::Assumption;

const COMPARISONS: [&str; 6] = ["<", "<=", ">", ">=", "==", "!="];
const QUANTITIES: [&str; 16] = [
    "a",
    "b",
    "n",
    "k",
    "i",
    "j",
    "*r",
    "p.left",
    "p.pos",
    "s.len()",
    "t.len()",
    "v.len()",
    "u8::MAX",
    "i8::MAX",
    "i8::MIN",
    "usize::MAX",
];

/// A Rust condition on the arguments, unless some assumption cannot be tested there.
pub fn condition(assumptions: &[Assumption]) -> Option<String> {
    let each = |assumption: &Assumption| match &*assumption.kind {
        // These programs take no iterator or reader, so there is nothing for it to be about.
        "finite" => Some("true".into()),
        "precondition" => formula(&assumption.text),
        _ => None,
    };
    Some(assumptions.iter().map(each).collect::<Option<Vec<_>>>()?.join(" && "))
}

/// The tool's formulas are mathematics, so they may compare integers of different types.
fn formula(text: &str) -> Option<String> {
    let word = |word: &str| {
        if QUANTITIES.contains(&word) || word.parse::<i128>().is_ok() {
            Some(format!("({word} as i128)"))
        } else {
            (COMPARISONS.contains(&word) || ["&&", "+", "-"].contains(&word)).then(|| word.into())
        }
    };
    Some(text.split_whitespace().map(word).collect::<Option<Vec<_>>>()?.join(" "))
}
