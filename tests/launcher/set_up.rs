//! How `./x` gets its compiler, with stand-ins for rustup and for the long build.

use crate::project::{Project, Run, SYSROOT, run};

/// A machine without the compiler, on which `download` runs when rustup is asked for it.
fn machine(download: &str) -> Project {
    let machine = Project::empty();
    machine
        .write("rust-toolchain.toml", include_str!("../../rust-toolchain.toml"))
        .write("toolchain/provide", include_str!("../../toolchain/provide"));
    machine.script("toolchain/build-rustc-dev", "echo building; touch has-noether");
    machine.script(
        "bin/rustup",
        &format!(
            r#"case $1 in
            run) [ -e "has-$2" ] && shift 3 && '{SYSROOT}/bin/rustc' "$@" ;;
            toolchain) echo "rustup $*"; {download} ;;
            which) echo nowhere ;;
            esac"#
        ),
    );
    machine
}

fn provide(machine: &Project) -> Run {
    let path = format!("{}/bin:{}", machine.root.display(), std::env::var("PATH").unwrap());
    run(machine.command("bash", "toolchain/provide").env("PATH", path))
}

#[test]
fn the_compiler_is_downloaded_once() {
    let machine = machine("touch \"has-$3\"");
    let first = provide(&machine).passes().says("--component rustc-dev,").never_says("building");
    assert!(env!("NOETHER_BUILD_RUSTC").contains(first.stdout.trim()), "{}", first.stdout);
    assert_eq!(provide(&machine).passes().never_says("rustup").stdout, first.stdout);
}

#[test]
fn without_a_download_it_is_built_where_that_is_possible() {
    let machine = machine("false");
    let can_build = "[ $(id -u) = 0 ] && command -v apt-get";
    if machine.command("sh", "-c").arg(can_build).output().unwrap().status.success() {
        let first = provide(&machine).passes().says("15 to 30 minutes").says("building");
        assert_eq!(first.stdout, "noether\n");
        provide(&machine).passes().never_says("building").prints("noether");
    } else {
        provide(&machine).refuses("cannot download", "as root on Debian").never_says("building");
    }
}
