//! Shows with the real compiler that a call hangs in one particular loop.
//!
//! ```text
//! while n != 0 { .. }    becomes    { let mut rounds = 0; while n != 0 { twin::round(&mut rounds); .. } }
//! ```
//!
//! The call counts as hanging once a single activation of that loop has gone round [`ROUNDS`] times.
//! A `for` can also hang without going round, inside `next`: there the functions that one `next`
//! calls are counted. Nothing is decided by the clock. `runtime.rs` is the other half.

mod loops;

use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

pub use loops::{Loop, find};

/// More than a 16-bit counter needs to go round twice.
const ROUNDS: u64 = 150_000;
/// After this many rounds, a loop that no call is meant for is taken to hang as well.
const OTHER_ROUNDS: u64 = 50 * ROUNDS;
/// A call that blocks where nothing is counted fails after this long.
const PATIENCE: Duration = Duration::from_secs(30);

pub struct Call {
    /// The loop that it has to hang in, as an index into what [`find`] gives.
    pub target: usize,
    /// Statements, which are put in the module of the loop.
    pub code: String,
    pub rounds: u64,
    /// Every read of standard input fails then. Otherwise it is empty.
    pub stdin_is_directory: bool,
}

impl Call {
    pub fn new(target: usize, code: String) -> Call {
        Call { target, code, rounds: ROUNDS, stdin_is_directory: false }
    }
}

/// Compiles the source with the flags and makes each call. An error says what happened instead of
/// a hang in its loop.
pub fn run(
    source: &str,
    loops: &[Loop],
    calls: &[Call],
    flags: &[impl AsRef<OsStr>],
) -> Vec<Result<(), String>> {
    if calls.is_empty() {
        return Vec::new();
    }
    let scratch = tempfile::tempdir().unwrap();
    let (file, program) = (scratch.path().join("main.rs"), scratch.path().join("main"));
    fs::write(&file, with_counters(source, loops, calls)).unwrap();
    let mut compiler = rustc();
    compiler.args(flags).args(["--cap-lints=allow", "-Zinstrument-mcount", "-Zshare-generics=no"]);
    compiler.arg(format!("--extern=twin={}", RUNTIME.display())).arg("-o").args([&program, &file]);
    if let Err(errors) = compile(&mut compiler) {
        return calls.iter().map(|_| Err(format!("it does not compile:\n{errors}"))).collect();
    }
    let make = |(index, call): (usize, &Call)| {
        let outcome = outcome(&program, index, call);
        let wanted = format!("the call hangs at {}", position(&loops[call.target]));
        if outcome == wanted { Ok(()) } else { Err(outcome) }
    };
    calls.iter().enumerate().map(make).collect()
}

fn position(found: &Loop) -> String {
    format!("{}:{}", found.keyword.line, found.keyword.column + 1)
}

/// Adds no line break before the end of the source, so errors keep their line numbers.
fn with_counters(source: &str, loops: &[Loop], calls: &[Call]) -> String {
    // Of two insertions at one offset, the one with the lower rank comes first.
    let mut insertions: Vec<(usize, u8, String)> = Vec::new();
    for (index, found) in loops.iter().enumerate() {
        let own = calls.iter().filter(|call| call.target == index).map(|call| call.rounds).max();
        let (limit, position) = (own.unwrap_or(OTHER_ROUNDS), position(found));
        let round = format!("::twin::round(&mut __rounds, {limit}, \"goes round: {position}\");");
        insertions.push((found.whole.0, 3, "{ let mut __rounds = 0; ".into()));
        insertions.push((found.body, 2, round));
        insertions.push((found.whole.1, 0, "}".into()));
        if let (Some((start, end)), Some(_)) = (found.items, own) {
            insertions.push((start, 2, format!(" ::twin::items({position:?}, ")));
            insertions.push((end, 1, ")".into()));
        }
    }
    // An exported name reaches a function in a private module.
    let (mut declarations, mut table) = (String::new(), String::new());
    for (index, Call { target, code, .. }) in calls.iter().enumerate() {
        let (found, name) = (&loops[*target], format!("__call_{index}"));
        let code = code.parse::<proc_macro2::TokenStream>().unwrap();
        let function = format!("#[unsafe(export_name = {name:?})] fn _{name}() {{ {code} }}");
        insertions.push((found.after_item, 1, function));
        declarations += &format!("fn {name}();");
        table += &format!("({:?}, {name}),", position(found));
    }
    insertions.sort_by_key(|insertion| (insertion.0, insertion.1));
    let mut source = source.to_string();
    for (offset, _, text) in insertions.iter().rev() {
        source.insert_str(*offset, text);
    }
    format!(
        "{source}\nextern crate twin;\nunsafe extern \"Rust\" {{ {declarations} }}\n\
         fn main() {{ twin::main(&[{table}]) }}\n"
    )
}

/// The last line of the program's standard error.
fn outcome(program: &Path, index: usize, call: &Call) -> String {
    let (directory, log) = (program.parent().unwrap(), program.with_extension("log"));
    let stdin = match call.stdin_is_directory {
        true => File::open(directory).unwrap().into(),
        false => Stdio::null(),
    };
    let mut command = Command::new(program);
    command.arg(index.to_string()).current_dir(directory).stdin(stdin).stdout(Stdio::null());
    let mut child = command.stderr(File::create(&log).unwrap()).spawn().unwrap();
    let start = Instant::now();
    while child.try_wait().unwrap().is_none() && start.elapsed() < PATIENCE {
        std::thread::sleep(Duration::from_millis(2));
    }
    let is_blocked = child.try_wait().unwrap().is_none();
    child.kill().unwrap();
    let status = child.wait().unwrap();
    match String::from_utf8_lossy(&fs::read(log).unwrap()).lines().last() {
        _ if is_blocked => "the call is slow, or blocks where nothing is counted".into(),
        Some(line) => line.into(),
        None => format!("the program stops with {status}"),
    }
}

static RUNTIME: LazyLock<PathBuf> = LazyLock::new(|| {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join(env!("CARGO_CRATE_NAME"));
    let mut compiler = rustc();
    compiler.args(["tests/hangs/runtime.rs", "--crate-name=twin", "--crate-type=rlib", "-O"]);
    compiler.args(["--edition=2024", "--out-dir"]).arg(&directory);
    compile(&mut compiler).unwrap_or_else(|errors| panic!("{errors}"));
    directory.join("libtwin.rlib")
});

fn rustc() -> Command {
    let mut command = Command::new(Path::new(env!("NOETHER_BUILD_SYSROOT")).join("bin/rustc"));
    command.env("RUSTC_BOOTSTRAP", "1");
    command
}

fn compile(compiler: &mut Command) -> Result<(), String> {
    let output = compiler.output().unwrap();
    let errors = || String::from_utf8_lossy(&output.stderr).into_owned();
    output.status.success().then_some(()).ok_or_else(errors)
}
