//! The gates in a file, and the tokens that each one lets in or leaves out.

use std::cell::LazyCell;
use std::ops::Range;
use std::sync::Arc;

use rustc_span::{BytePos, SourceFile, Span, Symbol};

use super::tokens::Tokens;

/// The options that are set in a debug build and not in a release build.
const DEBUG_OPTIONS: [&str; 2] = ["debug_assertions", "overflow_checks"];

pub fn is_debug_option(name: Symbol) -> bool {
    DEBUG_OPTIONS.contains(&name.as_str())
}

pub struct File {
    pub source: Arc<SourceFile>,
    pub tokens: LazyCell<Tokens, Box<dyn FnOnce() -> Tokens>>,
    pub gates: Vec<Gate>,
    /// Whether one of the [`DEBUG_OPTIONS`] is among its tokens.
    pub names_profile: bool,
}

pub struct Gate {
    /// The `#` of the attribute, or the name of a macro such as `cfg_select!`.
    pub start: usize,
    pub governed: Range<usize>,
}

impl File {
    pub fn new(source: Arc<SourceFile>) -> Self {
        // Most files need no tokens: an identifier that is not in the text is not among them.
        let may_name_profile =
            with_text(&source, |text| DEBUG_OPTIONS.iter().any(|it| text.contains(it)));
        let lexed = source.clone();
        let tokens: LazyCell<Tokens, Box<dyn FnOnce() -> Tokens>> =
            LazyCell::new(Box::new(move || with_text(&lexed, Tokens::new)));
        let range = if may_name_profile { tokens.all() } else { 0..0 };
        let options: Vec<_> =
            range.filter(|&at| tokens.word(at).is_some_and(is_debug_option)).collect();
        let gates = options.iter().filter_map(|&at| Gate::round(&tokens, at)).collect();
        File { source, tokens, gates, names_profile: !options.is_empty() }
    }

    pub fn position(&self, token: usize) -> BytePos {
        self.source.start_pos + BytePos(self.tokens.offset(token) as u32)
    }

    pub fn tokens_in(&self, span: Span) -> Range<usize> {
        let token = |at: BytePos| self.tokens.at_offset((at - self.source.start_pos).0 as usize);
        token(span.lo())..token(span.hi())
    }

    pub fn gates_in(&self, span: Span) -> impl Iterator<Item = &Gate> {
        let bytes = span.lo()..span.hi();
        self.gates.iter().filter(move |gate| bytes.contains(&self.position(gate.start)))
    }
}

fn with_text<T>(file: &SourceFile, read: impl FnOnce(&str) -> T) -> T {
    let external = file.external_src.read();
    match file.src.as_deref().map(String::as_str).or(external.get_source()) {
        Some(text) => read(text),
        None => read(&edited_in_place(file).unwrap_or_default()),
    }
}

/// After an edit that moves nothing and compiles to the same, rustc keeps a crate's metadata, with
/// the old hash of the file. It then refuses the text, although every position in it still holds.
fn edited_in_place(file: &SourceFile) -> Option<String> {
    let text = std::fs::read_to_string(file.name.clone().into_local_path()?).ok()?;
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    (text.len() == (file.end_position() - file.start_pos).0 as usize).then_some(text)
}

impl Gate {
    /// The gate in whose condition `option` stands, if it is in one.
    fn round(tokens: &Tokens, option: usize) -> Option<Gate> {
        for group in tokens.groups(option) {
            let pound = group.checked_sub(1 + usize::from(tokens.before(group, 1) == "!"))?;
            if tokens.attribute(pound) == Some(group) {
                return Gate::of_attribute(tokens, pound, group);
            }
            // `cfg!` keeps both sides. Any other macro may put the option in a `#[cfg]`.
            if let Some((name, governed)) = tokens.macro_call(pound) {
                return (name.as_str() != "cfg").then_some(Gate { start: pound, governed });
            }
        }
        None
    }

    fn of_attribute(tokens: &Tokens, start: usize, bracket: usize) -> Option<Gate> {
        let selects_code = |at| matches!(tokens.text(at), "cfg" | "path");
        // `cfg_attr(debug_assertions, track_caller)` and its like change no code.
        let is_gate = match tokens.text(bracket + 1) {
            "cfg_attr" => tokens.inside(bracket).any(selects_code),
            name => name == "cfg",
        };
        let mut first = tokens.after(bracket);
        while let Some(bracket) = tokens.attribute(first) {
            first = tokens.after(bracket);
        }
        let is_inner = tokens.text(start + 1) == "!";
        let end = if is_inner { tokens.next_of(first, &[]) } else { tokens.end_of_item(first) };
        is_gate.then_some(Gate { start, governed: first..end })
    }

    /// Whether it governs only a statement that is run for its effect. Such a one cannot change
    /// what a name means, or which type a value has.
    pub fn is_mere_statement(&self, tokens: &Tokens) -> bool {
        let Range { start, end } = self.governed;
        let declares = matches!(
            tokens.text(start),
            "let" | "use" | "fn" | "const" | "static" | "type" | "struct" | "enum" | "macro_rules"
        );
        let gives_value = match (tokens.before(end, 2), tokens.before(end, 1)) {
            (_, ";") | (";", "}") => false,
            (_, "}") => matches!(tokens.text(end), "}" | "#"),
            _ => true,
        };
        tokens.text(self.start) == "#" && !declares && !gives_value
    }
}
