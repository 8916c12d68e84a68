//! The models against the real standard library.
//!
//! Each entry of [`std_calls`](crate::std_calls) is run here on random values. It is also written
//! out as a function that enters an endless loop exactly if it sees what was seen here:
//!
//! ```text
//! pub fn case_7() -> ! { let t = &[1, 2]; if t.len() as i128 == 2 { loop {} } panic!() }
//! ```
//!
//! Should the prover call that loop `proved`, a model has ruled out something that really happens.
//! In every other case the entry is a callee, so that its model is applied to unknown values first.

use std::fmt::Write;
use std::panic::catch_unwind;

use cargo_noether::protocol::Settings;
use cargo_noether::report::{Loop, Verdict};
use fastrand::Rng;

use crate::driver;
use crate::std_calls::{CALLS, Call};

const SAMPLES: usize = 16;

const PRELUDE: &str = "#![allow(warnings, unconditional_panic, arithmetic_overflow)]
    use std::{cell::*, collections::*, io::*, mem, num::NonZero, path::*, rc::Rc};\n";
const NAMES: &str = "a, b, m, n, x, y, i, j, c, t, u, s, p";
const TYPES: &str = "i8, i8, u8, u8, i64, u64, usize, usize, char, &[u8], &[u8], &str, &str";

/// The values that an entry can use, in the order of [`NAMES`].
#[derive(Clone, Copy, Debug)]
pub struct Values(
    pub (i8, i8, u8, u8, i64, u64),
    pub (usize, usize, char),
    pub (&'static [u8], &'static [u8], &'static str, &'static str),
);

impl Values {
    fn random(rng: &mut Rng) -> Values {
        const BYTES: [&[u8]; 7] =
            [&[], &[0], &[1], &[0, 1], &[1, 1, 1], &[0, 1, 2, 255], &[1, 0, 10, 0, 1, 32]];
        const TEXTS: [&str; 9] = ["", "a", "é", "/", "aa", "aé€", " a ", "a/é/..", "😀a😀"];
        let [a, b, m, n, x, y] = [8, 8, 8, 8, 64, 64].map(|bits| {
            let edge = rng.choice([0, 0, 0, 1_i128 << (bits - 1), 1 << (bits / 2)]).unwrap();
            edge + rng.i128(-3..=4)
        });
        let [i, j] = [(); 2].map(|()| rng.choice([0, 0, 1, 1, 2, 3, 4, 6]).unwrap());
        let c = rng.choice(['\0', ' ', 'a', 'a', '7', 'é', '€', '😀']).unwrap();
        let [t, u] = [7, 4].map(|count| BYTES[rng.usize(..count)]);
        let [s, p] = [9, 4].map(|count| TEXTS[rng.usize(..count)]);
        Values((a as _, b as _, m as _, n as _, x as _, y as _), (i, j, c), (t, u, s, p))
    }

    fn source(self) -> String {
        let Values((a, b, m, n, x, y), (i, j, c), (t, u, s, p)) = self;
        format!("{a}, {b}, {m}, {n}, {x}, {y}, {i}, {j}, {c:?}, &{t:?}, &{u:?}, {s:?}, {p:?}")
    }
}

/// A library in the making, with one loop for each case.
struct Cases {
    source: String,
    /// For each loop, its call, its values and whether it waits for the true results.
    loops: Vec<(&'static Call, Values, bool)>,
}

impl Cases {
    fn add_callee(&mut self, number: usize, call: &Call) {
        let parameters = NAMES.split(", ").zip(TYPES.split(", "));
        let parameters: String = parameters.map(|(name, ty)| format!("{name}: {ty}, ")).collect();
        let results = "i128, ".repeat(call.results);
        let code = call.code;
        writeln!(self.source, "fn call_{number}({parameters}) -> ({results}) {{ {code} }}")
            .unwrap();
    }

    fn add(&mut self, number: usize, values: Values, results: &[i128], is_true: bool) {
        let (case, call, arguments) = (self.loops.len(), &CALLS[number], values.source());
        let seen = match case % 2 {
            0 => format!("call_{number}({arguments})"),
            _ => format!("{{ let ({NAMES}): ({TYPES}) = ({arguments}); {} }}", call.code),
        };
        let tests = results.iter().enumerate().map(|(i, result)| format!("seen.{i} == {result}"));
        let tests = tests.collect::<Vec<_>>().join(" && ");
        // In a function that never returns, a loop that is reached costs no search for a witness.
        let body = format!("let seen = {seen}; if {tests} {{ loop {{}} }} panic!()");
        writeln!(self.source, "pub fn case_{case}() -> ! {{ {body} }}").unwrap();
        self.loops.push((call, values, is_true));
    }
}

#[test]
fn no_model_rules_out_what_the_real_function_does() {
    let mut rng = Rng::with_seed(1);
    let mut cases = Cases { source: PRELUDE.into(), loops: Vec::new() };
    for (number, call) in CALLS.iter().enumerate() {
        cases.add_callee(number, call);
        let values = std::iter::repeat_with(|| Values::random(&mut rng)).take(100 * SAMPLES);
        let runs = values.filter_map(|it| Some((it, catch_unwind(|| (call.run)(it)).ok()?)));
        let runs: Vec<_> = runs.take(SAMPLES).collect();
        assert_eq!(runs.len(), SAMPLES, "this nearly always panics: {}", call.code);
        runs.iter().for_each(|(values, results)| cases.add(number, *values, results, true));
        let (values, results) = &runs[0];
        cases.add(number, *values, &results.iter().map(|it| it + 9).collect::<Vec<_>>(), false);
    }
    let scratch = tempfile::tempdir().unwrap();
    let file = scratch.path().join("cases.rs");
    std::fs::write(&file, &cases.source).unwrap();
    let loops = driver::analyse(&file, Settings::default());
    assert_eq!(loops.len(), cases.loops.len());

    let (mut faults, mut refused) = (String::new(), 0);
    for (Loop { verdict, detail, .. }, (call, values, is_true)) in loops.iter().zip(cases.loops) {
        match (verdict, is_true) {
            (Verdict::External, _) => {}
            (Verdict::Proved, false) => refused += 1,
            _ => writeln!(faults, "{verdict:?} {detail:?}: {} on {values:?}", call.code).unwrap(),
        }
    }
    assert!(faults.is_empty(), "\n{faults}");
    // Otherwise the prover might pass by knowing nothing.
    assert!(refused * 10 >= CALLS.len() * 9, "only {refused} of {} wrong results", CALLS.len());
}
