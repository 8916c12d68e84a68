use super::*;
use crate::{Assumption, Loop, Witness};

fn cases(program: &Program, reported: Option<Loop>) -> Vec<Case> {
    program
        .loops()
        .map(|line| Case { line, reported: reported.clone(), ..Case::default() })
        .collect()
}

fn claim(verdict: &str, witness: Option<&str>) -> Option<Loop> {
    let witness = witness.map(|code| Witness { code: code.into() });
    Some(Loop { verdict: verdict.into(), witness, ..Loop::default() })
}

#[test]
fn false_verdicts_are_caught_and_true_ones_pass() {
    const FAULT: &str = "Fault";
    const SUSPECT: &str = "Suspect";
    const FINE: &str = "Consistent";
    let proved = || claim("proved", None);
    let hangs_on = |call| claim("diverges", Some(call));
    let given = |text: &str| {
        let assumptions = vec![Assumption { kind: "precondition".into(), text: text.into() }];
        claim("conditional", None).map(|claim| Loop { assumptions, ..claim })
    };
    let table = [
        ("while a > 0 { a -= 1; }", proved(), FINE),
        ("while a > 0 { a -= 2; }", proved(), FAULT),
        ("while a <= n { a += 1; }", proved(), FAULT),
        ("while a > 0 { debug_assert!(false); }", proved(), FAULT),
        ("while a > 0 { assert!(false); }", proved(), FINE),
        ("while let Some(_) = v.pop() { }", proved(), FINE),
        ("for _ in 0..n { }", proved(), FINE),
        ("while c.get() > 0 { c.set(c.get() - 1); d.set(1); }", proved(), FAULT),
        ("loop { v.push(1); }", proved(), SUSPECT),
        ("while *r > 0 { *r -= 2; }", hangs_on("crate::program_9(&mut 77);"), FINE),
        ("while *r > 0 { *r -= 2; }", hangs_on("crate::program_10(&mut 78);"), FAULT),
        ("loop { }", claim("external", None), FAULT),
        ("loop { }", None, FAULT),
        ("for _ in (0u8..)/*endless*/.filter(|_| n > 1) { break; }", proved(), SUSPECT),
        ("while a > k { a -= k; }", given("k > 0"), FINE),
        ("while a < n { a += k; }", given("k > 0"), FAULT),
    ];
    let programs: Vec<_> = (0..)
        .zip(&table)
        .map(|(index, row)| Program::around(row.0, "u8", index, &mut |_| None))
        .collect();
    let mut cases: Vec<_> =
        programs.iter().zip(&table).map(|(p, row)| cases(p, row.1.clone())).collect();
    Runner::new().unwrap().run(&programs, &mut cases).unwrap();
    for (cases, (body, _, expected)) in cases.iter().zip(table) {
        let judgement = format!("{:?}", cases[0].judge());
        assert!(judgement.starts_with(expected), "{body}: {judgement}");
    }
}

#[test]
fn the_programs_compile_and_some_but_not_most_of_their_loops_hang() {
    let grammar = Grammar::new();
    let programs: Vec<_> = (0..200).map(|index| Program::generate(&grammar, 7, index)).collect();
    assert_eq!(programs[5].source(), Program::generate(&grammar, 7, 5).source());
    let mut cases: Vec<_> = programs.iter().map(|program| cases(program, None)).collect();
    Runner::new().unwrap().run(&programs, &mut cases).unwrap();
    let (hanging, others): (Vec<_>, Vec<_>) =
        cases.iter().flatten().partition(|case| case.truth.repeats.is_some());
    assert!(hanging.len() > 20 && hanging.len() < others.len(), "{} hang", hanging.len());
}
