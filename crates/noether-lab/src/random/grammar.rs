//! Expands the rules of `grammar.txt` at random.
//!
//! A rule is a name with its alternatives indented below it. In an alternative, `$rule` stands for
//! one alternative of that rule, and `$rule[a, b]` passes texts that it knows as `$0` and `$1`. An
//! argument is expanded anew wherever it is used. These names are built in:
//!
//! | name | stands for |
//! |---|---|
//! | `$T` | the program's integer type |
//! | `$x`, `$y` | the two counters in play |
//! | `$put[e]` | a statement that stores `e` in `$x`; if that is a cell, `$cell` names it |
//! | `$other[..]`, `$fresh[..]` | the text with the counters exchanged, or with two new ones |
//! | `$inner` | a nested loop, unless that would be too deep |
//! | `$nothing` | nothing |

use std::collections::HashMap;

use fastrand::Rng;

/// How often a rule that has slips makes one, in percent.
const SLIPS: u8 = 14;
const DEEPEST_NESTING: usize = 2;
const COUNTERS: [&str; 9] = ["a", "a", "a", "b", "b", "p.left", "(*r)", "c.get()", "d.get()"];

#[derive(Default)]
struct Rule {
    usual: Vec<&'static str>,
    slips: Vec<&'static str>,
}

pub struct Grammar {
    rules: HashMap<&'static str, Rule>,
}

#[derive(Clone, Copy)]
struct Context {
    int: &'static str,
    x: &'static str,
    y: &'static str,
    depth: usize,
}

impl Context {
    fn with_fresh_counters(self, rng: &mut Rng) -> Self {
        let x = pick(rng, &COUNTERS);
        let others: Vec<_> = COUNTERS.into_iter().filter(|&other| other != x).collect();
        Context { x, y: pick(rng, &others), ..self }
    }
}

pub fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.u32(..items.len() as u32) as usize]
}

/// Splits `[a, b] rest` at the commas that no bracket encloses.
fn arguments(text: &str) -> (Vec<&str>, &str) {
    if !text.starts_with('[') {
        return (Vec::new(), text);
    }
    let (mut args, mut start, mut depth) = (Vec::new(), 1, 0);
    for (at, c) in text.char_indices() {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        if depth == 0 || (depth == 1 && c == ',') {
            args.push(text[start..at].trim());
            start = at + 1;
        }
        if depth == 0 {
            return (args, &text[start..]);
        }
    }
    panic!("the grammar never closes `{text}`")
}

impl Grammar {
    pub fn new() -> Self {
        let mut rules = HashMap::<_, Rule>::new();
        let mut name = "";
        for line in include_str!("grammar.txt").lines() {
            if let Some(usual) = line.strip_prefix("  ") {
                rules.entry(name).or_default().usual.push(usual);
            } else if let Some(slip) = line.strip_prefix("? ") {
                rules.entry(name).or_default().slips.push(slip);
            } else if !line.is_empty() && !line.starts_with('#') {
                name = line;
            }
        }
        Grammar { rules }
    }

    /// The statements of a function, on one line.
    pub fn body(&self, rng: &mut Rng, int: &'static str) -> String {
        self.expand(rng, Context { int, x: "", y: "", depth: 0 }, "$fresh[$body]")
    }

    fn expand(&self, rng: &mut Rng, context: Context, mut text: &str) -> String {
        let mut expanded = String::new();
        while let Some((before, after)) = text.split_once('$') {
            let end = after.find(|c: char| !c.is_ascii_alphabetic() && c != '_');
            let (name, after) = after.split_at(end.unwrap_or(after.len()));
            let (args, rest) = arguments(after);
            expanded += before;
            expanded += &self.call(rng, context, name, &args);
            text = rest;
        }
        expanded + text
    }

    fn call(&self, rng: &mut Rng, context: Context, name: &str, args: &[&str]) -> String {
        let cell = context.x.strip_suffix(".get()");
        match name {
            "T" => context.int.into(),
            "x" => context.x.into(),
            "y" => context.y.into(),
            "cell" => cell.expect("only `put_cell` names the cell").into(),
            "put" if cell.is_some() => self.call(rng, context, "put_cell", args),
            "put" => self.call(rng, context, "put_place", args),
            "other" => self.expand(rng, Context { x: context.y, y: context.x, ..context }, args[0]),
            "fresh" => {
                let context = context.with_fresh_counters(rng);
                self.expand(rng, context, args[0])
            }
            // The braces keep the helpers of two loops apart.
            "looping" => format!("{{ {} }}", self.alternative(rng, context, name, args)),
            "inner" if context.depth < DEEPEST_NESTING => self.expand(
                rng,
                Context { depth: context.depth + 1, ..context },
                "$fresh[$looping]",
            ),
            "inner" | "nothing" => String::new(),
            _ => self.alternative(rng, context, name, args),
        }
    }

    fn alternative(&self, rng: &mut Rng, context: Context, name: &str, args: &[&str]) -> String {
        let rule = self.rules.get(name).unwrap_or_else(|| panic!("the grammar has no `{name}`"));
        let slips = !rule.slips.is_empty() && rng.u8(..100) < SLIPS;
        let mut text = pick(rng, if slips { &rule.slips } else { &rule.usual }).to_owned();
        for (index, arg) in args.iter().enumerate() {
            text = text.replace(&format!("${index}"), arg);
        }
        self.expand(rng, context, &text)
    }
}
