//! Runs the driver on each file of `ui-tests`, and then the compiled witness of each hang in them.
//!
//! Every lint is denied, so a loop without a `//~ lint_name` marker has to be proved. The `.stderr`
//! files hold the messages; `cargo test --test ui -- --bless` rewrites them.

#[path = "../hangs/mod.rs"]
#[allow(dead_code, reason = "only labels need a loop's function")]
mod hangs;
mod tools;
mod witnesses;

use std::path::Path;

use cargo_noether::protocol::Settings;
use ui_test::color_eyre::eyre::Result;
use ui_test::spanned::Spanned;
use ui_test::status_emitter::Text;
use ui_test::{Args, Config};

use crate::tools::{DRIVER, ROOT, build_hints, driver_env, hints_flag, rustc, scratch};

fn main() -> Result<()> {
    let mut args = Args::test()?;
    // Without `--check` or `--bless`, `ui_test` would overwrite a snapshot that differs.
    args.check = !args.bless;
    let config = config(&args)?;
    ui_test::run_tests_generic(
        vec![config.clone()],
        |file, config| Some(ui_test::default_file_filter(file, config)? && !is_labelled(file)),
        ui_test::default_per_file_config,
        Text::quiet(),
    )?;
    if args.list { Ok(()) } else { witnesses::confirm(&config) }
}

/// Whether the file is one for `tests/verdicts`, which needs no snapshots.
fn is_labelled(file: &Path) -> bool {
    std::fs::read_to_string(file).is_ok_and(|source| source.contains("// expect: "))
}

fn config(args: &Args) -> Result<Config> {
    let mut config = Config::rustc(ROOT);
    config.out_dir = scratch();
    config.bless_command = Some("cargo test --test ui -- --bless".into());
    // The driver answers `--version` for itself, so the host is asked of the real compiler.
    config.program.program = rustc();
    config.fill_host_and_target()?;
    config.program.program = DRIVER.into();
    config.program.envs = driver_env(&Settings::default())?
        .map(|(name, value)| (name.into(), Some(value.into())))
        .into();
    build_hints()?;
    let flags = ["--emit=metadata", "-Zui-testing", "-Dwarnings", "-Aunused"];
    let allowed_by_default = ["-Dnoether::open_ended_loop", "-Dnoether::external_loop"];
    config.program.args.extend(flags.into_iter().chain(allowed_by_default).map(Into::into));
    config.program.args.push(hints_flag().into());

    let defaults = config.comment_defaults.base();
    defaults.diagnostic_code_prefix = Spanned::dummy("noether::".to_owned()).into();
    defaults.custom.remove("rustfix");
    config.stderr_filter(
        r"(?m)^ *= (note: `-D .*|note: requested on the command .*|help: to override `-D .*)\n",
        "",
    );
    // One release of rustc shows the first lines of the macro that a loop is in, the other its name.
    config.stderr_filter(r"(?m)^LL \| macro_rules! .*\nLL \| .* => \{\n", "");
    config.stderr_filter(r"(?m)^ *= note: this error originates in the macro .*\n", "");
    config.with_args(args);
    Ok(config)
}
