//! The iterators that the prover takes to run out, from their types alone.
//!
//! Random chains of adaptors over finite and endless sources are really run. A `for` over a chain
//! that keeps drawing from its sources has to be without a proof.

use std::fmt::Write;

use cargo_noether::report::Verdict;

use super::samples::rng;
use crate::driver;

const CHAINS: usize = 150;

/// What an iterator needs in order to take an adaptor, or keeps afterwards.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Ends {
    Front,
    Both,
    /// Both, and it knows its length.
    Counted,
}

use Ends::*;

/// Each gives `u8`s and can be cloned. Every item goes through `draw`.
const SOURCES: &[(&str, Ends)] = &[
    ("(0..5).map(draw)", Counted),
    ("(250..=255).map(draw)", Counted),
    ("[1, 0, 3].into_iter().map(draw)", Counted),
    ("\"abc\".bytes().map(draw)", Counted),
    ("iter::once(1).map(draw)", Counted),
    ("iter::empty().map(draw)", Counted),
    ("iter::repeat_n(1, 3).map(draw)", Counted),
    ("iter::repeat(1).map(draw)", Both),
    ("iter::repeat_with(|| draw(1))", Front),
    ("iter::from_fn(|| Some(draw(1)))", Front),
    ("iter::successors(Some(1), |&it| Some(draw(it)))", Front),
    ("(0_u64..).map(|it| draw(it as u8))", Front),
];

/// Each with the least that it needs and the most that it keeps. `OTHER` is a second source.
const ADAPTORS: &[(&str, Ends, Ends)] = &[
    ("map(|it| it ^ 1)", Front, Counted),
    ("inspect(|_| ())", Front, Counted),
    ("enumerate().map(|it| it.1)", Counted, Counted),
    ("enumerate().map(|it| it.1)", Front, Front),
    ("peekable()", Front, Counted),
    ("fuse()", Front, Counted),
    ("rev()", Both, Counted),
    ("cycle()", Front, Front),
    ("take(3)", Front, Front),
    ("take(3).rev()", Counted, Counted),
    ("skip(2)", Front, Front),
    ("skip(2).rev()", Counted, Counted),
    ("step_by(2)", Front, Front),
    ("step_by(2).rev()", Counted, Counted),
    ("filter(|_| black_box(false))", Front, Both),
    ("filter_map(|_| black_box(None::<u8>))", Front, Both),
    ("skip_while(|_| black_box(true))", Front, Front),
    ("take_while(|_| black_box(true))", Front, Front),
    ("map_while(|it| black_box(Some(it)))", Front, Front),
    ("scan((), |_, it| black_box(Some(it)))", Front, Front),
    ("flat_map(|_| black_box(None::<u8>))", Front, Both),
    ("flat_map(|_| OTHER)", Front, Both),
    ("map(|_| OTHER).flatten()", Front, Both),
    ("chain(OTHER)", Front, Both),
    ("zip(OTHER).map(|it| it.1)", Front, Front),
    ("zip(OTHER.filter(|_| black_box(false))).map(|it| it.1)", Front, Front),
];

const IMPORTS: &str = "use std::{hint::black_box, iter};\n";

/// No chain that ends comes near this many items.
const COUNTING: &str = "
    thread_local!(static DRAWN: std::cell::Cell<u32> = 0.into());
    fn draw(item: u8) -> u8 {
        assert!(DRAWN.replace(DRAWN.get() + 1) < 10_000);
        item
    }
    fn report(case: fn()) {
        DRAWN.set(0);
        println!(\"{}\", std::panic::catch_unwind(case).is_ok());
    }";

fn chain(rng: &mut fastrand::Rng) -> String {
    let (source, mut ends) = *rng.choice(SOURCES).unwrap();
    let mut chain = source.to_string();
    for _ in 0..rng.usize(1..=3) {
        let fitting: Vec<_> = ADAPTORS.iter().filter(|it| it.1 <= ends).collect();
        let &(adaptor, _, kept) = rng.choice(fitting).unwrap();
        let &(other, other_ends) = rng.choice(SOURCES).unwrap();
        ends = ends.min(kept).min(if adaptor.contains("OTHER") { other_ends } else { ends });
        write!(chain, ".{}", adaptor.replace("OTHER", other)).unwrap();
    }
    chain
}

#[test]
fn no_endless_iterator_is_proved() {
    let rng = &mut rng();
    let chains: Vec<_> = (0..CHAINS).map(|_| chain(rng)).collect();
    let (mut cases, mut calls) = (String::from(IMPORTS), String::new());
    for (number, chain) in chains.iter().enumerate() {
        writeln!(cases, "pub fn case_{number}() {{ for _ in {chain} {{}} }}").unwrap();
        writeln!(calls, "report(case_{number});").unwrap();
    }
    let main = format!("fn main() {{ std::panic::set_hook(Box::new(|_| {{}})); {calls} }}");
    let real = driver::run(&format!("{cases}{COUNTING}{main}"), false);
    let (loops, _) = driver::audit(&(cases + "fn draw(item: u8) -> u8 { item }"));
    assert_eq!((loops.len(), real.lines().count()), (CHAINS, CHAINS));

    let (mut proved, mut endless) = (0, 0);
    for ((chain, found), has_ended) in chains.iter().zip(loops).zip(real.lines()) {
        let (is_proved, has_ended) = (found.verdict == Verdict::Proved, has_ended == "true");
        assert!(has_ended || !is_proved, "this never ends, and is proved: {chain}");
        proved += usize::from(is_proved);
        endless += usize::from(!has_ended);
    }
    assert!(proved.min(endless) >= CHAINS / 5, "only {proved} proved and {endless} endless");
}
