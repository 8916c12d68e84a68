//! `--message-format json`, read as an editor reads it.

use cargo_metadata::Message;

use crate::project::{Project, Run, SYSROOT, hangs, run};

/// Each line of standard output in a word or two.
fn outline(run: &Run) -> Vec<String> {
    let word = |message| match message {
        Message::CompilerMessage(it) => {
            let line = it.message.spans.iter().find(|span| span.is_primary).unwrap().line_start;
            format!("{}:{line}", it.message.code.unwrap().code)
        }
        Message::CompilerArtifact(_) => "artifact".into(),
        Message::BuildFinished(it) => format!("success={}", it.success),
        other => panic!("{other:?}"),
    };
    Message::parse_stream(run.stdout.as_bytes()).map(|message| word(message.unwrap())).collect()
}

#[test]
fn standard_output_is_cargos_stream_and_nothing_else() {
    let project = Project::library(&format!("fn unused() {{}}\n{}", hangs("old")));
    let expected = ["dead_code:1", "artifact", "noether::diverging_loop:3", "success=true"];
    for format in ["json", "json", "json-diagnostic-rendered-ansi"] {
        let run = project.noether(&format!("--message-format={format}")).passes();
        assert_eq!(outline(&run), expected);
        assert_eq!(run.stdout.contains("\\u001b["), format.ends_with("ansi"));
        run.diagnoses(&[]);
    }
    let baselined = project.noether("--message-format json --write-baseline saved.json").passes();
    assert_eq!(outline(&baselined), ["dead_code:1", "artifact", "success=true"]);
}

#[test]
fn the_documented_command_gives_clippys_warnings_beside_ours() {
    let manual = include_str!("../../docs/ci.md");
    let line = manual.lines().find(|line| line.contains("\"cargo clippy")).unwrap();
    let script: String = serde_json::from_str(line.trim()).unwrap();
    let project = Project::library(&(hangs("halve") + "pub fn one() -> u8 { return 1; }"));
    let launcher = std::path::Path::new(crate::project::LAUNCHER).parent().unwrap().display();
    let path = format!("{launcher}:{SYSROOT}/bin:{}", std::env::var("PATH").unwrap());
    let mut shell = project.command("sh", "-c");
    let words = outline(&run(shell.arg(script).env("PATH", path).env("RUSTUP_TOOLCHAIN", SYSROOT)));
    for expected in ["clippy::needless_return:6", "noether::diverging_loop:2"] {
        assert!(words.iter().any(|word| word == expected), "{words:?}");
    }
}
