//! One random function: as the tool sees it, and with a watch on each loop.

use fastrand::Rng;

use super::grammar::{Grammar, pick};

/// What a file of programs starts with.
pub const HEADER: &str = concat!(
    "#![allow(warnings, arithmetic_overflow, unconditional_panic)]\n",
    include_str!("prelude.rs")
);

/// A variable that the grammar may mention. `INT` stands for the program's integer type.
struct Variable {
    name: &'static str,
    ty: &'static str,
    /// Its value as an argument, drawn from a `watch::Input`. Empty if it is never one.
    input: &'static str,
    /// Its values as a local, which may mention the variables above it.
    initial: &'static [&'static str],
    /// Integers that together determine all of it that can change. The vector is watched apart.
    state: &'static [&'static str],
}

const fn variable(
    name: &'static str,
    ty: &'static str,
    input: &'static str,
    initial: &'static [&'static str],
    state: &'static [&'static str],
) -> Variable {
    Variable { name, ty, input, initial, state }
}

const PHASES: &str = "[Phase::Start, Phase::Work, Phase::Done][input.below(3)]";
const CURSOR: &str = "&mut Cursor { pos: input.below(2), left: input.INT() }";

/// No two names lead to the same memory, except that `d` may be `c`.
const VARIABLES: [Variable; 19] = [
    variable("n", "INT", "input.INT()", &["10", "INT::MAX"], &[]),
    variable("k", "INT", "input.INT()", &["1", "2", "3"], &[]),
    variable("t", "&'a [u8]", "input.bytes()", &[], &[]),
    variable("a", "INT", "input.INT()", &["0", "1", "n"], &["a"]),
    variable("b", "INT", "input.INT()", &["0", "7", "n"], &["b"]),
    variable("i", "usize", "input.below(3)", &["0"], &["i"]),
    variable("j", "usize", "input.below(4)", &["t.len()"], &["j"]),
    variable("flag", "bool", "input.below(2) == 1", &["true", "false"], &["flag"]),
    variable("phase", "Phase", PHASES, &["Phase::Start"], &["phase"]),
    variable(
        "o",
        "Option<INT>",
        "[None, Some(input.INT())][input.below(2)]",
        &["Some(n)"],
        &["o.is_some()", "o.unwrap_or(0)"],
    ),
    variable("s", "&'a [u8]", "input.bytes()", &["t"], &["s.as_ptr()", "s.len()"]),
    variable("v", "Vec<u8>", "input.bytes().to_vec()", &["t.to_vec()", "vec![3]"], &[]),
    variable(
        "p",
        "&mut Cursor<INT>",
        CURSOR,
        &["&mut Cursor { pos: 0, left: n }"],
        &["p.pos", "p.left"],
    ),
    variable("r", "&mut INT", "&mut input.INT()", &[], &["*r"]),
    variable("c", "&Cell<INT>", "&shared", &["&Cell::new(n)"], &["c.get()"]),
    variable(
        "d",
        "&Cell<INT>",
        "[&Cell::new(input.INT()), &shared][input.below(2)]",
        &["c"],
        &["d.get()"],
    ),
    variable(
        "it",
        "std::slice::Iter<u8>",
        "",
        &["t.iter()"],
        &["it.as_slice().as_ptr()", "it.len()"],
    ),
    variable(
        "peek",
        "std::iter::Peekable<std::slice::Iter<u8>>",
        "",
        &["t.iter().peekable()"],
        &["peek.len()"],
    ),
    variable(
        "seen",
        "std::collections::BTreeSet<u8>",
        "",
        &["Default::default()"],
        &["watch::mask(&seen)"],
    ),
];

pub struct Program {
    pub name: String,
    /// One statement on each line, the signature first.
    lines: Vec<String>,
    /// A call with arguments from `input`.
    call: String,
    /// The arguments of `watch::Loop::visit`.
    state: String,
}

/// Whether the code has this word, other than as a field or method.
fn mentions(code: &str, name: &str) -> bool {
    let code = code.replace("..", " ").replace('.', " _");
    code.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').any(|word| word == name)
}

/// Breaks the line after each statement and brace. The grammar puts spaces round its braces.
fn layout(code: &str) -> Vec<String> {
    let (mut lines, mut line, mut depth) = (Vec::new(), String::new(), 1);
    let mut words = code.split_whitespace().peekable();
    while let Some(word) = words.next() {
        if word.starts_with('}') {
            lines.extend((!line.is_empty()).then(|| std::mem::take(&mut line)));
            depth -= 1;
        }
        line += &if line.is_empty() { "    ".repeat(depth) } else { " ".into() };
        line += word;
        depth += usize::from(word == "{");
        if word == "{" || word.ends_with([';', '}']) && words.peek() != Some(&"else") {
            lines.push(std::mem::take(&mut line));
        }
    }
    lines
}

fn is_loop(line: &str) -> bool {
    matches!(line.split_whitespace().next(), Some("for" | "while" | "loop"))
}

impl Program {
    /// Depends on nothing but the seed and the index.
    pub fn generate(grammar: &Grammar, seed: u32, index: u32) -> Self {
        let rng = &mut Rng::with_seed(u64::from(seed) << 32 | u64::from(index));
        let int = pick(rng, &["u8", "u8", "i8"]);
        let body = grammar.body(rng, int);
        Self::around(&body, int, index, &mut |values| (rng.u8(..3) == 0).then(|| pick(rng, values)))
    }

    /// Declares the variables that the body mentions: as locals where `initialise` picks one of
    /// the initial values, and otherwise as parameters.
    pub fn around(
        body: &str,
        int: &str,
        index: u32,
        initialise: &mut dyn FnMut(&[&'static str]) -> Option<&'static str>,
    ) -> Self {
        let (mut parameters, mut inputs, mut state) = (Vec::new(), Vec::new(), Vec::new());
        let (mut lines, mut code) = (layout(body), body.to_owned());
        for Variable { name, ty, input, initial, state: parts } in VARIABLES.iter().rev() {
            if !mentions(&code, name) {
                continue;
            }
            let mutable = if parts.is_empty() && *name != "v" { "" } else { "mut " };
            let binding = format!("{mutable}{name}: {ty}");
            let value = match initial {
                [] => None,
                [only] if input.is_empty() => Some(*only),
                _ => initialise(initial),
            };
            if let Some(value) = value {
                code += &format!(" {value}");
                lines.insert(0, format!("    let {binding} = {value};"));
            } else {
                parameters.insert(0, binding);
                inputs.insert(0, *input);
            }
            state.extend(parts.iter().map(|part| format!("{part} as i64")));
        }

        let name = format!("program_{index}");
        lines.insert(0, format!("pub fn {name}<'a>({}) {{", parameters.join(", ")));
        lines.push("}".into());
        let mut call = format!("{name}({})", inputs.join(", "));
        if mentions(&call, "shared") {
            call = format!("let shared = Cell::new(input.INT()); {call}");
        }
        let vector = if mentions(&code, "v") { "&v" } else { "&[]" };
        Program {
            name,
            lines: lines.iter().map(|line| line.replace("INT", int)).collect(),
            call: call.replace("INT", int),
            state: format!("&[{}], {vector}", state.join(", ")),
        }
    }

    pub fn source(&self) -> String {
        self.lines.join("\n") + "\n"
    }

    /// The line of each loop, counting from 0.
    pub fn loops(&self) -> impl Iterator<Item = usize> {
        (0..self.lines.len()).filter(|&line| is_loop(&self.lines[line]))
    }

    /// A closure that calls the function on one input.
    pub fn runner(&self) -> String {
        format!("|input| {{ {} }}", self.call)
    }

    /// The source with a `watch::Loop` at the head of each loop.
    pub fn watched(&self) -> String {
        let visit = format!("head.visit({});", self.state);
        let mut count = 0;
        let mut watch = |line: &str| {
            count += 1;
            let own = format!("let mut own = watch::Loop::enter({});", count - 1);
            let counted = format!(".inspect({{ {own} move |_| own.count() }})");
            let line = line.replace("/*endless*/", &counted);
            let header = line.trim().trim_end_matches('{');
            let header = match (header.split_once(" = "), header.strip_prefix("while ")) {
                (Some((pattern, value)), Some(_)) => {
                    format!("{pattern} = {{ {visit} {value} }} {{")
                }
                (None, Some(condition)) => format!("while {{ {visit} {condition} }} {{"),
                // The iterator is out of sight, so equal variables do not make an equal state.
                _ if header.starts_with("for ") => format!("{header} {{ head.count();"),
                _ => format!("loop {{ {visit}"),
            };
            format!("let mut head = watch::Loop::enter({}); {header}\n", count - 1)
        };
        self.lines
            .iter()
            .map(|line| if is_loop(line) { watch(line) } else { format!("{line}\n") })
            .collect()
    }
}
