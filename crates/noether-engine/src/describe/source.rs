//! Quotations from the source.

use crate::ir::{Program, Span};
use crate::limits::wording;

/// The code at a span on one line, if it is short enough to quote.
pub(super) fn code(program: &dyn Program, span: Span) -> Option<String> {
    let text = program.source_text(span)?;
    let join = |all: String, line: &str| match line.trim() {
        line if all.is_empty() || line.starts_with(['.', ')']) || all.ends_with('(') => all + line,
        line => format!("{all} {line}"),
    };
    let text = text.lines().fold(String::new(), join);
    // In a macro, a span can start in its definition and end anywhere.
    let is_whole = !text.contains(['`', '$']) && !text.contains("//");
    // A drop has the span of the `;` or `}` that ends its scope.
    let is_code = !matches!(text.as_str(), ";" | "}");
    (is_whole && is_code && (1..=wording::QUOTED_CODE).contains(&text.len())).then_some(text)
}

/// Whether the text of a test is a pattern, which reads badly as a condition.
pub(super) fn is_pattern(text: &str) -> bool {
    let has_operator =
        ["=", "<", ">"].iter().any(|operator| text.replace("..=", "").contains(operator));
    let is_literal = text.starts_with(|c: char| c.is_ascii_digit() || "-'\"[(&.".contains(c))
        || text.starts_with("b'")
        || text.starts_with("b\"");
    (is_literal && !has_operator) || text.starts_with("match ") || text.starts_with("let ")
}

/// The opposite of a condition that has no `&&` or `||` outside brackets.
pub(super) fn negated(text: &str) -> String {
    const OPPOSITES: [(&str, &str); 6] = [
        (" == ", " != "),
        (" != ", " == "),
        (" < ", " >= "),
        (" >= ", " < "),
        (" > ", " <= "),
        (" <= ", " > "),
    ];
    let mut depth = 0;
    let mut is_simple = true;
    for (index, c) in text.char_indices() {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        if depth == 0 && c == ' ' {
            is_simple = false;
            if let Some((is, not)) = OPPOSITES.iter().find(|pair| text[index..].starts_with(pair.0))
            {
                return format!("{}{not}{}", &text[..index], &text[index + is.len()..]);
            }
        }
    }
    if is_simple { format!("!{text}") } else { format!("!({text})") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn negates_the_outermost_comparison() {
        assert_eq!(negated("f(a < b) == c"), "f(a < b) != c");
        assert_eq!(negated("x >> 1 > y"), "x >> 1 <= y");
        assert_eq!(negated("v.any(|x| x > 0)"), "!v.any(|x| x > 0)");
        assert_eq!(negated("a & b"), "!(a & b)");
    }

    #[test]
    fn tells_patterns_from_conditions() {
        assert!(["0xC0..", "b'a'..=b'z'", "[len, ..]"].into_iter().all(is_pattern));
        assert!(!["0 < n", "(a + b) == c", "done"].into_iter().any(is_pattern));
    }
}
