//! Names for findings that survive moved lines, reformatting and edits elsewhere.

use std::collections::HashMap;

use super::Lint;

/// Two of a thousand causes then get the same id in one workspace out of two million.
const CAUSE_DIGITS: usize = 10;

/// Gives out the fingerprints of one target.
#[derive(Debug, Default)]
pub struct Fingerprints {
    /// How often each text was seen, to tell apart equal loops in one function.
    seen: HashMap<String, u32>,
}

impl Fingerprints {
    /// `source` is the text of the whole loop, or of the call or hint at fault.
    pub fn next(&mut self, file: &str, function: &str, lint: Lint, source: &str) -> String {
        self.numbered(file, function, lint.name(), source)
    }

    /// The id of a cause that lies in the loop itself, whatever its lint.
    pub fn own_cause(&mut self, package: &str, file: &str, function: &str, source: &str) -> String {
        Self::shared_cause(package, &self.numbered(file, function, "cause", source))
    }

    /// The id of the cause that the engine knows by `key`.
    pub fn shared_cause(package: &str, key: &str) -> String {
        // The last bytes of the text reach only the low bits of its hash.
        stable_hash(&format!("{package}\0{}", key))[16 - CAUSE_DIGITS..].into()
    }

    fn numbered(&mut self, file: &str, function: &str, kind: &str, source: &str) -> String {
        let (function, source) = (without_numbering(function), essence(source));
        let text = format!("{file}\0{function}\0{kind}\0{source}");
        let count = self.seen.entry(text.clone()).or_default();
        *count += 1;
        stable_hash(&format!("{text}\0{count}"))
    }
}

/// FNV-1a. Baselines store the result, so it may never depend on a library's version.
pub fn stable_hash(text: &str) -> String {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    format!("{:016x}", text.bytes().fold(0xcbf2_9ce4_8422_2325, step))
}

/// Drops the number of `{closure#2}`, which changes when a closure is added before it.
fn without_numbering(function: &str) -> String {
    function.split('#').map(|part| part.trim_start_matches(|c: char| c.is_ascii_digit())).collect()
}

/// The source without comments, and without the space and punctuation that a formatter may change.
fn essence(source: &str) -> String {
    let mut kept = String::new();
    let mut rest = source;
    while let Some(first) = rest.chars().next() {
        let length = if rest.starts_with("//") {
            rest.find('\n').unwrap_or(rest.len())
        } else if rest.starts_with("/*") {
            rest.find("*/").map_or(rest.len(), |end| end + 2)
        } else {
            let length = literal_length(rest).unwrap_or(first.len_utf8());
            let matters = |c: &char| !c.is_whitespace() && !"{}(),;".contains(*c);
            kept.extend(rest[..length].chars().filter(matters));
            length
        };
        rest = &rest[length..];
    }
    kept
}

/// The length of the string or quote character at the start of `text`: no comment starts in those.
fn literal_length(text: &str) -> Option<usize> {
    if let Some(quote) = ["'\"'", "'\\\"'"].into_iter().find(|quote| text.starts_with(quote)) {
        return Some(quote.len());
    }
    let mut escaped = false;
    let end = text.strip_prefix('"')?.find(|c| {
        let closes = c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        closes
    })?;
    Some(end + 2)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(function: &str, source: &str) -> String {
        Fingerprints::default().next("src/lib.rs", function, Lint::StalledLoop, source)
    }

    #[test]
    fn layout_and_comments_do_not_count() {
        let tight = r#"loop { match f("a//b", '"') { 0 => break, _ => g() } }"#;
        let loose = "loop { // why\r\n match f(\n\"a//b\",\n'\"',\n) /* so */ {\n\
                     0 => { break; } // \"\n _ => g(),\n }\n}";
        assert_eq!(of("f::{closure#0}", tight), of("f::{closure#12}", loose));
    }

    #[test]
    fn code_and_place_count() {
        assert_ne!(of("f", "while i < n {}"), of("f", "while i <= n {}"));
        assert_ne!(of("f1", "loop {}"), of("f2", "loop {}"));
    }

    #[test]
    fn equal_loops_of_one_function_differ() {
        let mut fingerprints = Fingerprints::default();
        let mut next = || fingerprints.next("src/lib.rs", "f", Lint::StalledLoop, "loop {}");
        assert_ne!(next(), next());
    }

    #[test]
    fn the_hash_is_fnv_1a() {
        assert_eq!(stable_hash("a"), "af63dc4c8601ec8c");
    }
}
