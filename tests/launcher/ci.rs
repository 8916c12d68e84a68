//! `--deny-warnings`, SARIF, GitHub's annotations and the documented workflow.

use cargo_metadata::MetadataCommand;
use serde_json::{Value, json};

use crate::project::{Project, ends, hangs};

#[test]
fn deny_warnings_fails_on_our_warnings_alone() {
    let project = Project::library(&format!("fn unused() {{}}\n{}", ends("count")));
    project.noether("--deny-warnings").passes().diagnoses(&["warning src/lib.rs:1"]);
    project.append("src/lib.rs", &hangs("halve"));
    project.noether("--deny-warnings").exits(1).says("refuses 1 warning");
}

/// Checks a log against the standard's own schema, which `serde-sarif` ships.
fn validate(log: &Value) -> Result<(), String> {
    let packages = MetadataCommand::new().exec().unwrap().packages;
    let package = packages.iter().find(|package| package.name == "serde-sarif").unwrap();
    let path = package.manifest_path.with_file_name("src/schema.json");
    let (mut compiler, mut schemas) = (boon::Compiler::new(), boon::Schemas::new());
    compiler.enable_format_assertions();
    let schema = compiler.compile(path.as_str(), &mut schemas).unwrap();
    schemas.validate(log, schema).map_err(|error| format!("{error:#}"))
}

#[test]
fn sarif_follows_the_schema() {
    let accepted = "#[cfg_attr(noether, allow(noether::diverging_loop, reason = \"known\"))]\n";
    let project = Project::library(&(hangs("old") + accepted + &hangs("accepted")));
    project.noether("--write-baseline saved.json").passes();
    project.append("src/lib.rs", "#[path = \"né w.rs\"] pub mod new;");
    project.write("src/né w.rs", &hangs("halve"));
    project.noether("--baseline saved.json --deny-warnings --sarif out.sarif").exits(1);

    let mut log: Value = serde_json::from_str(&project.read("out.sarif")).unwrap();
    assert_eq!(validate(&log), Ok(()));
    let run = &log["runs"][0];
    let [old, accepted, new] = &run["results"].as_array().unwrap()[..] else { panic!("{run}") };
    assert_eq!(old["suppressions"][0]["kind"], "external");
    assert_eq!(accepted["suppressions"], json!([{ "kind": "inSource", "justification": "known" }]));
    assert_eq!(new["suppressions"], json!([]));
    let fingerprint = old["partialFingerprints"]["noether/v1"].as_str().unwrap();
    assert!(project.read("saved.json").contains(fingerprint));

    let rule = &run["tool"]["driver"]["rules"][new["ruleIndex"].as_u64().unwrap() as usize];
    assert_eq!(rule["id"], "noether::diverging_loop");
    assert!(rule["help"]["text"].as_str().unwrap().contains("cargo noether witness"));
    let place = &new["locations"][0]["physicalLocation"];
    assert_eq!(place["artifactLocation"]["uri"], "src/n%C3%A9%20w.rs");
    assert_eq!(place["region"]["startLine"], 2);
    let steps = new["codeFlows"][0]["threadFlows"][0]["locations"].as_array().unwrap();
    assert!(
        steps.iter().any(|step| step["location"]["physicalLocation"]["region"]["startLine"] == 3)
    );

    log["runs"][0]["results"][0]["level"] = "loud".into();
    assert!(validate(&log).is_err());
}

#[test]
fn annotations_name_files_from_the_root_of_the_repository() {
    let project = Project::library(&hangs("halve"));
    project.write("../.git/HEAD", "");
    let run =
        project.noether("--message-format github").passes().diagnoses(&["warning src/lib.rs:2"]);
    assert_eq!(run.stdout.lines().count(), 1);
    run.prints("::warning file=mon café/src/lib.rs,line=2,endLine=2,col=5,")
        .prints("title=noether%3A%3Adiverging_loop::")
        .prints("%0A`halve(");
}

#[test]
fn the_documented_workflow_fails_on_a_new_loop_alone() {
    let workflow = include_str!("../../docs/noether.yml");
    let command = workflow.split("cargo noether").nth(1).unwrap().split("- name:").next().unwrap();
    let project = Project::library(&hangs("old"));
    project.noether("--write-baseline noether-baseline.json").passes();
    assert_eq!(project.noether(command).passes().stdout, "");

    project.append("src/lib.rs", &hangs("new"));
    let run = project.noether(command).exits(1).prints("::error file=src/lib.rs,line=7,");
    assert_eq!(run.stdout.lines().count(), 1);
    assert!(project.read("noether.sarif").contains("\"new\""));
}
