//! Shows the test of the models what the machine computes. See [`crate::audit`].

use super::exhaustive::all_calls;
use super::input;
use super::library::LIBRARY;
use super::machine::{Machine, Profile, Watch};
use super::values::{Stop, Value};
use crate::audit::say;
use crate::ir::{FnId, Program};
use crate::limits::concrete::LONG_RUN;
use crate::std_items::StdFn;

/// For each input in each profile, says what the function returns and which models answered.
pub fn run_every_call(program: &dyn Program, function: FnId) {
    let mut machine = Machine::new(program, LIBRARY, Watch::default());
    for profile in [Profile::Debug, Profile::Release] {
        for call in all_calls(program, function).into_iter().flatten() {
            machine.reset(profile, LONG_RUN.steps);
            machine.answered = Some(Vec::new());
            let outcome = match input::run(&mut machine, &call) {
                Ok(value) => numbers(&value),
                Err(Stop::Panic) => "panic".into(),
                Err(_) => "unknown".into(),
            };
            let models: Vec<_> =
                machine.answered.iter().flatten().copied().map(StdFn::path).collect();
            say(format_args!("run {outcome} | {}", models.join(" ")));
        }
    }
}

fn numbers(value: &Value) -> String {
    match value {
        Value::Int(int) => int.to_string(),
        Value::Node(_, parts) => parts.iter().map(numbers).collect::<Vec<_>>().join(" "),
        _ => "?".into(),
    }
}
