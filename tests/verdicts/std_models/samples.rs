//! The entries of [`std_calls`](crate::std_calls), their inputs, and what the real std makes of them.

use std::fmt::Write;
use std::sync::LazyLock;

use fastrand::Rng;

use crate::driver;
use crate::std_calls::{CALLS, Call, PRELUDE, pipelines, scripts};

const PIPELINES: usize = 60;
const SCRIPTS: usize = 60;
const RANDOM_SAMPLES: usize = 38;

pub const NAMES: &str = "(a, b, m, n, x, y, i, j, g, h, c, t, u, s, p)";
const TYPES: &str = "type Values = (i8, i8, u8, u8, i64, u64, usize, usize, f64, f64, char,
    &'static [u8], &'static [u8], &'static str, &'static str);";
/// The first input, in which everything is zero or empty.
const NOTHING: &str = r#"(0, 0, 0, 0, 0, 0, 0, 0, 0.0, 0.0, '\0', &[], &[], "", "")"#;

/// The numbers that a call gives, or `None` if it panics.
pub type Outcome = Option<Vec<i128>>;

pub struct Samples {
    /// For each entry, an expression that gives a tuple of `i128`, and the length of that.
    pub entries: Vec<(String, usize)>,
    /// Expressions of type `Values`.
    pub inputs: Vec<String>,
}

/// `NOETHER_SEED` chooses other inputs and other random entries than the usual ones.
pub fn rng() -> Rng {
    Rng::with_seed(std::env::var("NOETHER_SEED").map_or(1, |seed| seed.parse().unwrap()))
}

pub static SAMPLES: LazyLock<Samples> = LazyLock::new(|| {
    let mut rng = rng();
    let entry = |call: &Call| {
        let results: String = call.results.iter().map(|it| format!("({it}) as i128, ")).collect();
        let code = format!("{{ {} let seen = ({results}); seen }}", call.statements);
        (code.replace('\n', " "), call.results.len())
    };
    let mut entries: Vec<_> = CALLS.iter().copied().flatten().map(entry).collect();
    entries.extend((0..PIPELINES).map(|_| entry(&pipelines::random(&mut rng))));
    entries.extend((0..SCRIPTS).map(|_| entry(&scripts::random(&mut rng))));
    // Each pair of the least, -1, 0, 1 and the greatest comes before the random ones.
    let edges = (0..25).map(|pair| Some([pair / 5, pair % 5]));
    let inputs = edges.chain([None; RANDOM_SAMPLES]).map(|edges| input(&mut rng, edges));
    Samples { entries, inputs: [NOTHING.into()].into_iter().chain(inputs).collect() }
});

/// By entry and then by input, in a release build.
pub static REAL: LazyLock<Vec<Vec<Outcome>>> = LazyLock::new(|| SAMPLES.real(false));

fn input(rng: &mut Rng, edges: Option<[usize; 2]>) -> String {
    const BYTES: [&[u8]; 9] = [
        &[],
        &[0],
        &[1],
        &[0, 1],
        &[1, 1, 1],
        &[0, 1, 2, 255],
        &[1, 0, 10, 0, 1, 32],
        &[3, 2, 1, 0],
        &[32, 2, 4, 6, 13, 10],
    ];
    const TEXTS: [&str; 14] = [
        "",
        "a",
        "é",
        "/",
        "aa",
        "aaa",
        "aé€",
        " a ",
        "a/é/..",
        "😀a😀",
        "+7",
        "-0",
        "128",
        "A\r\nß\n\n",
    ];
    const FLOATS: [&str; 12] = [
        "0.0",
        "-0.0",
        "1.0",
        "-1.0",
        "2.5",
        "-0.5",
        "0.1",
        "1e300",
        "5e-324",
        "f64::INFINITY",
        "f64::NEG_INFINITY",
        "f64::NAN",
    ];
    let [a, b, m, n, x, y] =
        [(8, 0), (8, 1), (8, 0), (8, 1), (64, 0), (64, 1)].map(|(bits, side)| {
            let half = 1_i128 << (bits - 1);
            match edges {
                Some(edges) => [half, -1, 0, 1, half - 1][edges[side]],
                None => rng.choice([0, 0, 0, half, 1 << (bits / 2)]).unwrap() + rng.i128(-3..=4),
            }
        });
    let (a, b, m, n, x, y) = (a as i8, b as i8, m as u8, n as u8, x as i64, y as u64);
    let [i, j] = [(); 2].map(|()| rng.choice([0, 0, 1, 1, 2, 3, 4, 6]).unwrap());
    let [g, h] = [(); 2].map(|()| rng.choice(FLOATS).unwrap());
    let c = rng.choice(['\0', ' ', 'a', 'a', 'F', '7', '/', 'é', '€', '😀']).unwrap();
    let [t, u] = [BYTES.len(), 4].map(|count| BYTES[rng.usize(..count)]);
    let [s, p] = [TEXTS.len(), 5].map(|count| TEXTS[rng.usize(..count)]);
    format!(
        "({a}, {b}, {m}, {n}, {x}, {y}, {i}, {j}, {g}, {h}, {c:?}, &{t:?}, &{u:?}, {s:?}, {p:?})"
    )
}

impl Samples {
    /// A library of these entries, in which `call_7(values)` is entry 7.
    pub fn calls(&self, numbers: impl IntoIterator<Item = usize>) -> String {
        let mut source = format!("{PRELUDE}{TYPES}\n");
        for number in numbers {
            let (code, results) = &self.entries[number];
            let results = "i128, ".repeat(*results);
            writeln!(source, "fn call_{number}({NAMES}: Values) -> ({results}) {code}").unwrap();
        }
        source
    }

    /// All entries, and `observe(input, entry)`, which gives the numbers of any entry for any input.
    pub fn observer(&self) -> String {
        let mut source = self.calls(0..self.entries.len());
        for (number, (_, results)) in self.entries.iter().enumerate() {
            let results: String = (0..*results).map(|index| format!("seen.{index}, ")).collect();
            let body = format!("let seen = call_{number}(values); vec![{results}]");
            writeln!(source, "fn seen_{number}(values: Values) -> Vec<i128> {{ {body} }}").unwrap();
        }
        let list = |count: usize, item: &dyn Fn(usize) -> String| {
            (0..count).map(item).collect::<Vec<_>>().join(",\n")
        };
        for (name, count) in [("Input", self.inputs.len()), ("Entry", self.entries.len())] {
            let variants = list(count, &|number| format!("N{number}"));
            writeln!(source, "#[derive(Clone, Copy)] pub enum {name} {{ {variants} }}").unwrap();
            let all = list(count, &|number| format!("{name}::N{number}"));
            writeln!(source, "impl {name} {{ const ALL: &[{name}] = &[{all}]; }}").unwrap();
        }
        let inputs = list(self.inputs.len(), &|it| format!("Input::N{it} => {}", self.inputs[it]));
        let entries = list(self.entries.len(), &|it| format!("Entry::N{it} => seen_{it}(values)"));
        source
            + &format!(
                "fn values(input: Input) -> Values {{ match input {{ {inputs} }} }}
            fn observe(input: Input, entry: Entry) -> Vec<i128> {{
                let values = values(input);
                match entry {{ {entries} }}
            }}\n"
            )
    }

    /// What the compiled entries give, by entry and then by input.
    pub fn real(&self, is_debug: bool) -> Vec<Vec<Outcome>> {
        const MAIN: &str = r#"fn main() {
            std::panic::set_hook(Box::new(|_| {}));
            for (&entry, &input) in Entry::ALL.iter().flat_map(|it| iter::repeat(it).zip(Input::ALL)) {
                match std::panic::catch_unwind(|| observe(input, entry)) {
                    Ok(seen) => println!("{}", seen.iter().map(|it| format!("{it} ")).collect::<String>()),
                    Err(_) => println!("panic"),
                }
            }
        }"#;
        let output = driver::run(&(self.observer() + MAIN), is_debug);
        let outcome = |line: &str| line.split_whitespace().map(|it| it.parse().ok()).collect();
        let outcomes: Vec<Outcome> = output.lines().map(outcome).collect();
        assert_eq!(outcomes.len(), self.entries.len() * self.inputs.len());
        outcomes.chunks(self.inputs.len()).map(<[_]>::to_vec).collect()
    }
}
