//! Loops that one thing holds up get one warning, and stay apart for every other purpose.

use serde_json::Value;

use crate::project::{Project, hangs};

const STEPS: &str = "extern \"C\" { fn onward(at: &mut usize); fn ahead(at: &mut usize); }
pub fn skip(at: &mut usize) { unsafe { onward(at) } }
pub fn jump(at: &mut usize) { unsafe { ahead(at) } }
";

/// One line, with a loop that relies on `step`.
fn walk(name: &str, step: &str) -> String {
    format!("pub fn {name}(mut at: usize, end: usize) {{ while at < end {{ {step}(&mut at) }} }}\n")
}

fn at_level(level: &str, function: &str) -> String {
    format!("#[cfg_attr(noether, {level}(noether::unproved_loop))] {function}")
}

/// The loops are on lines 4 to 7, and all but the second have one cause.
fn project() -> Project {
    let loops = [walk("a", "skip"), walk("b", "jump"), walk("c", "skip"), walk("d", "skip")];
    Project::library(&(STEPS.to_owned() + &loops.concat()))
}

fn causes(project: &Project) -> Vec<(String, Option<String>)> {
    let loops = project.report("").loops.into_iter();
    let mut causes: Vec<_> = loops.map(|entry| (entry.function, entry.cause)).collect();
    causes.sort();
    causes
}

#[test]
fn one_warning_lists_the_loops_of_a_cause() {
    let run = project().noether("").passes();
    let run = run.diagnoses(&["warning src/lib.rs:4", "warning src/lib.rs:5"]);
    let run = run.says("3 loops have this one cause, the progress of `onward`");
    run.says("src/lib.rs:6:39 in `c`").says("in `d`").never_says("in `b`").says("4 unproved");
}

#[test]
fn tools_get_one_finding_for_each_loop() {
    let project = project();
    let json = project.noether("--message-format json").passes().stdout;
    let is_ours = |line: &&str| line.contains(r#""code":"noether::unproved_loop""#);
    assert_eq!(json.lines().filter(is_ours).count(), 4);
    let short = project.noether("--message-format short").passes().stderr;
    assert_eq!(short.matches("cannot prove").count(), 4);
    let run = project.noether("--message-format github --sarif log.json --write-baseline b.json");
    run.passes().says("Saved 4 findings");
    let annotations = project.noether("--message-format github --sarif log.json").passes().stdout;
    assert_eq!(annotations.matches("::warning ").count(), 4);
    let log: Value = serde_json::from_str(&project.read("log.json")).unwrap();
    assert_eq!(log["runs"][0]["results"].as_array().unwrap().len(), 4);
    project.noether("--deny-warnings").exits(1).says("refuses 4 warnings");
}

#[test]
fn ids_outlast_moved_lines_and_another_order() {
    let project = project();
    project.append("src/lib.rs", &(hangs("e") + &hangs("f")));
    let before = causes(&project);
    let ids: Vec<_> = before.iter().map(|it| it.1.as_ref().expect("it is warned")).collect();
    assert!(ids[0] == ids[2] && ids[0] == ids[3] && ids[0] != ids[1] && ids[4] != ids[5]);
    let loops = [hangs("f"), walk("d", "skip"), walk("c", "skip"), hangs("e"), walk("b", "jump")];
    project.write("src/lib.rs", &format!("\n{}\n{STEPS}{}", loops.concat(), walk("a", "skip")));
    assert_eq!(causes(&project), before);
}

#[test]
fn a_callee_takes_the_blame_only_if_it_fails_a_loop_of_its_own() {
    let causes = |more: &str| -> Vec<_> {
        let source = format!(
            "pub struct Text {{ pub at: usize, pub end: usize, pub width: usize }}
            impl Text {{
                fn bump(&mut self) {{ self.at += self.width / 2 }}
                fn pair(&mut self) {{ self.bump(); self.bump() }}
                pub async fn pairs(&mut self) {{ while self.is_open() {{ self.pair() }} }}
                fn is_open(&self) -> bool {{ unsafe {{ is_open(self.at) }} }}
                {more}
            }}
            extern \"C\" {{ fn is_open(at: usize) -> bool; }}"
        );
        let loops = Project::library(&source).report("").loops;
        loops.into_iter().map(|entry| entry.cause_text.unwrap()).collect()
    };
    assert_eq!(causes(""), ["the progress of `Text::pair`"]);
    let singles = "pub async fn singles(&mut self) { while self.is_open() { self.bump() } }";
    assert_eq!(causes(singles), ["the progress of `Text::bump`"; 2]);
}

#[test]
fn functions_of_one_name_are_different_causes() {
    let module = |name| format!("pub mod {name} {{ {STEPS}{} }}\n", walk("a", "skip"));
    let ids = causes(&Project::library(&(module("m") + &module("n"))));
    assert_ne!(ids[0].1, ids[1].1);
}

#[test]
fn each_loop_keeps_its_own_level() {
    let levels = ["allow", "warn", "expect", "deny", "warn", "deny"].into_iter().zip('a'..);
    let loops = levels.map(|(level, name)| at_level(level, &walk(&name.to_string(), "skip")));
    let project = Project::library(&(STEPS.to_owned() + &loops.collect::<String>()));
    let run = project.noether("").exits(101);
    let run = run.diagnoses(&["warning src/lib.rs:5", "error src/lib.rs:7"]);
    assert_eq!(run.stderr.matches("2 loops have this one cause").count(), 2);
    run.says("in `e`").says("in `f`").never_says("in `a`").never_says("in `c`");
}

#[test]
fn a_baseline_covers_loops_and_not_their_cause() {
    let project = project();
    project.noether("--write-baseline saved.json").passes();
    project.append("src/lib.rs", &walk("new", "skip"));
    let run = project.noether("--baseline saved.json --deny-warnings").exits(1);
    run.diagnoses(&["warning src/lib.rs:8"]).never_says("one cause").says("4 in the baseline");
}

#[test]
fn a_baseline_still_covers_a_loop_that_goes_from_stalled_to_unproved() {
    let walk = walk("a", "skip").replace("pub fn", "pub async fn");
    let project = Project::library(&format!("fn skip(_: &mut usize) {{}}\n{walk}"));
    project.noether("--write-baseline saved.json").passes();
    assert!(project.read("saved.json").contains("stalled_loop"));
    project.write("src/lib.rs", &(STEPS.to_owned() + &walk));
    project.noether("").passes().says("cannot prove");
    for flags in ["--deny-warnings", "-- -D noether::unproved_loop"] {
        let run = project.noether(&format!("--baseline saved.json {flags}")).passes();
        run.says("1 in the baseline").never_says("gone");
    }
}
