//! How `./x` gets its compiler, with stand-ins for rustup and for the long build.

use crate::project::{Project, Run, SYSROOT, run};

const NEWEST: &str = "1.100.0";
const OLDEST: &str = "1.96.0";

/// A machine without a compiler, on which rustup can download only the releases in `offered`.
fn machine(offered: &[&str]) -> Project {
    let machine = Project::empty();
    machine
        .write("rust-toolchain.toml", include_str!("../../rust-toolchain.toml"))
        .write("toolchain/provide", include_str!("../../toolchain/provide"))
        .write("offered", &offered.join("\n"));
    machine.script(
        "toolchain/build-rustc-dev",
        &format!("echo building; echo {OLDEST} > has-noether"),
    );
    machine.script(
        "bin/rustup",
        &format!(
            r#"case "$1 $4" in
            "run --version") [ -e "has-$2" ] && echo "rustc $(cat "has-$2") (stand-in)" ;;
            "run --print") echo '{SYSROOT}' ;;
            toolchain*) echo "rustup $*"; grep -qx "$3" offered && echo "$3" > "has-$3" ;;
            which*) echo nowhere ;;
            esac"#
        ),
    );
    machine
}

fn provide(machine: &Project, chosen: &str) -> Run {
    let path = format!("{}/bin:{}", machine.root.display(), std::env::var("PATH").unwrap());
    run(machine.command("bash", "toolchain/provide").env("PATH", path).env("NOETHER_RUST", chosen))
}

#[test]
fn the_newest_compiler_is_downloaded_once() {
    let machine = machine(&[NEWEST, OLDEST]);
    provide(&machine, "").passes().prints(NEWEST).says("--component rustc-dev,").never_says(OLDEST);
    provide(&machine, "").passes().prints(NEWEST).never_says("rustup");
}

#[test]
fn a_refused_download_is_tried_again_only_on_request() {
    let machine = machine(&[OLDEST]);
    provide(&machine, "").passes().prints(OLDEST).says("install 1.100.0").never_says("building");
    provide(&machine, "").passes().prints(OLDEST).never_says("rustup");
    provide(&machine, NEWEST).refuses("cannot download", "unset NOETHER_RUST");

    machine.write("offered", NEWEST);
    provide(&machine, NEWEST).passes().prints(NEWEST);
    provide(&machine, "").passes().prints(NEWEST);
}

#[test]
fn the_compiler_can_be_chosen() {
    let machine = machine(&[NEWEST, OLDEST]);
    provide(&machine, OLDEST).passes().prints(OLDEST).never_says(NEWEST);
    provide(&machine, "1.50.0").refuses("NOETHER_RUST is '1.50.0'", NEWEST).never_says("rustup");
}

#[test]
fn without_a_download_it_is_built_where_that_is_possible() {
    let machine = machine(&[]);
    let can_build = "[ $(id -u) = 0 ] && command -v apt-get";
    if machine.command("sh", "-c").arg(can_build).output().unwrap().status.success() {
        let first = provide(&machine, "").passes().says("15 to 30 minutes").says("building");
        assert_eq!(first.stdout, "noether\n");
        provide(&machine, "")
            .passes()
            .never_says("building")
            .never_says("rustup")
            .prints("noether");
    } else {
        provide(&machine, "")
            .refuses("cannot download", "as root on Debian")
            .never_says("building");
    }
}
