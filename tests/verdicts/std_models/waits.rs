//! The outcomes that the abstract models take for waits.
//!
//! A question is really put to a value in two states. In the first nothing can change the answer
//! any more, as with a closed channel, so a loop that goes on while it gets that answer has to be
//! warned of. In the second something can, and the loop for that answer has to be `external`.

use std::fmt::Write;

use cargo_noether::report::Verdict;

use crate::driver;
use crate::std_calls::PRELUDE;

struct Question {
    ty: &'static str,
    /// An expression that asks `v`, a `&mut` to the value, and gives a number.
    code: &'static str,
    /// Expressions for the value, which no one can change any more and which someone can.
    settled: &'static str,
    open: &'static str,
}

macro_rules! questions {
    ($($ty:ty: $code:expr => $settled:expr, $open:expr;)*) => {
        &[$(Question {
            ty: stringify!($ty),
            code: stringify!($code),
            settled: stringify!($settled),
            open: stringify!($open),
        }),*]
    };
}

const QUESTIONS: &[Question] = questions! {
    Receiver<u8>: v.recv().is_ok() => channel().1, receiver(&[1]);
    Receiver<u8>: v.iter().next().is_some() => channel().1, receiver(&[1]);
    Receiver<u8>: v.try_iter().next().is_some() => channel().1, receiver(&[1]);
    Receiver<u8>: matches!(v.try_recv(), Err(TryRecvError::Disconnected)) => channel().1, receiver(&[]);
    Receiver<u8>: matches!(v.recv_timeout(Duration::ZERO), Err(RecvTimeoutError::Disconnected)) =>
        channel().1, receiver(&[]);
    Sender<u8>: v.send(1).is_ok() => channel().0, kept(channel());
    SyncSender<u8>: v.send(1).is_ok() => sync_channel(1).0, kept(sync_channel(1));
    SyncSender<u8>: matches!(v.try_send(1), Err(TrySendError::Disconnected(_))) =>
        sync_channel(0).0, kept(sync_channel(0));
    Weak<u8>: v.upgrade().is_some() => Weak::new(), Arc::downgrade(shared(Arc::new(1)));
    &OnceLock<u8>: v.get().is_some() => shared(OnceLock::from(1)), shared(OnceLock::new());
    &Once: v.is_completed() => { let v = shared(Once::new()); v.call_once(|| ()); v }, shared(Once::new());
    thread::JoinHandle<()>: v.is_finished() => finished(), thread::spawn(|| drop(receiver(&[]).recv()));
    Child: matches!(v.try_wait(), Ok(None)) =>
        exited(), Command::new("cat").stdin(std::process::Stdio::piped()).spawn().unwrap();
    Instant: Instant::now() < *v => Instant::now(), Instant::now() + Duration::from_secs(1 << 20);
    Instant: *v <= Instant::now() => Instant::now(), Instant::now() + Duration::from_secs(1 << 20);
    Stdin: matches!(v.read_line(&mut String::new()), Ok(1..)) => { stdin().lines().count(); stdin() }, stdin();
};

const HELPERS: &str = "
    /// The first end of a channel whose second stays open.
    fn kept<A, B>(ends: (A, B)) -> A { mem::forget(ends.1); ends.0 }
    fn receiver(messages: &[u8]) -> Receiver<u8> {
        let (sender, receiver) = channel();
        messages.iter().for_each(|&message| drop(sender.send(message)));
        kept((receiver, sender))
    }\n";

/// For each question, its answers in the open state and in the settled one.
fn real_answers() -> Vec<(String, String)> {
    let mut main = String::new();
    for Question { ty, code, settled, open } in QUESTIONS {
        writeln!(
            main,
            "let ask = |v: &mut {ty}| ({code}) as i128;
            print!(\"{{}} \", ask(&mut ({open})));
            let mut value = {settled};
            let v = &mut value;
            let first = ask(v);
            assert!((0..100).all(|_| ask(v) == first), \"it does not last: {{}}\", {code:?});
            println!(\"{{first}}\");"
        )
        .unwrap();
    }
    let output = driver::run(&format!("{PRELUDE}{HELPERS}fn main() {{ {main} }}"), false);
    let pairs = output.lines().map(|line| line.split_once(' ').unwrap());
    pairs.map(|(open, settled)| (open.into(), settled.into())).collect()
}

#[test]
fn an_outcome_that_lasts_is_no_wait() {
    let mut source = String::from(PRELUDE);
    let first_line = source.lines().count() + 1;
    for (number, (Question { ty, code, .. }, (open, settled))) in
        QUESTIONS.iter().zip(real_answers()).enumerate()
    {
        for (name, answer) in [("open", open), ("settled", settled)] {
            let wait = format!("while ({code}) as i128 == {answer} {{ thread::sleep(pause) }}");
            writeln!(source, "pub fn {name}_{number}(v: &mut {ty}, pause: Duration) {{ {wait} }}")
                .unwrap();
        }
    }
    let (mut loops, _) = driver::audit(&source);
    loops.retain(|found| found.span.line >= first_line);
    assert_eq!(loops.len(), 2 * QUESTIONS.len());

    let mut faults = String::new();
    for (Question { ty, code, .. }, pair) in QUESTIONS.iter().zip(loops.chunks(2)) {
        let (open, settled) = (&pair[0], &pair[1]);
        if open.verdict != Verdict::External || !settled.warned {
            let verdicts = format!("{:?} if open, {:?} if settled", open.verdict, settled.verdict);
            writeln!(faults, "{code} on {ty}: {verdicts}").unwrap();
        }
    }
    assert!(faults.is_empty(), "\n{faults}");
}
