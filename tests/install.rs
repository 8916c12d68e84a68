//! Each way of installing gives a `cargo noether` that works once its sources are gone.
//!
//! This builds the project three times, so only `./x test` and `cargo test --test install` run it.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

const SYSROOT: &str = env!("NOETHER_BUILD_SYSROOT");
const RUSTC: &str = env!("NOETHER_BUILD_RUSTC");
const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Runs a shell script in `directory`, and returns all that it printed.
#[track_caller]
fn shell(directory: &Path, variables: &[(&str, &str)], script: &str) -> String {
    let mut shell = Command::new("bash");
    shell.args(["-euo", "pipefail", "-c", &format!("exec 2>&1; {script}")]).current_dir(directory);
    for name in ["RUSTC_BOOTSTRAP", "RUSTUP_TOOLCHAIN", "LD_LIBRARY_PATH", "CARGO_TARGET_DIR"] {
        shell.env_remove(name);
    }
    let output = shell.envs(variables.iter().copied()).output().unwrap();
    let text = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(output.status.success(), "{script}\n{text}");
    text
}

/// Runs `script` in a copy of the checkout, deletes the copy, and tries what was installed.
fn check_installation(script: &str) {
    let home = TempDir::new().unwrap();
    let (checkout, root) = (home.path().join("checkout"), home.path().join("installed"));
    fs::create_dir(&checkout).unwrap();
    let copy = "tar -C \"$SOURCES\" --exclude=target --exclude=.git -c . | tar -xm";
    shell(&checkout, &[("SOURCES", env!("CARGO_MANIFEST_DIR"))], copy);
    // The three builds share their dependencies, and skip what only makes them slow.
    let variables = [
        ("CARGO_INSTALL_ROOT", root.to_str().unwrap()),
        ("CARGO_TARGET_DIR", concat!(env!("CARGO_TARGET_TMPDIR"), "/install")),
        ("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0"),
        ("CARGO_PROFILE_RELEASE_LTO", "off"),
        ("RUSTUP_TOOLCHAIN", SYSROOT),
        ("NOETHER_RUST", RUSTC.split(' ').nth(1).unwrap()),
        ("VERSION", VERSION),
    ];
    shell(&checkout, &variables, script);
    fs::remove_dir_all(&checkout).unwrap();

    let path = format!("{}/bin:{}", root.display(), std::env::var("PATH").unwrap());
    let session = "cargo new --quiet --lib --vcs none user; cd user
        echo 'pub fn f(n: u8) { while n > 0 {} }' > src/lib.rs
        command -v cargo-noether; cargo-noether --version; cargo-noether";
    let printed = shell(home.path(), &[("PATH", &path)], session);
    for expected in ["installed/bin/cargo-noether", "(rustc 1.", "src/lib.rs:1:19", "1 loop:"] {
        assert!(printed.contains(expected), "no {expected} in:\n{printed}");
    }
}

/// One test, because the builds would overwrite each other's programs if they ran side by side.
#[test]
fn from_a_checkout_from_git_and_from_a_package() {
    check_installation("./x install");
    check_installation(
        r#"git init --quiet; git add .
        git -c user.name=test -c user.email=test@example.invalid commit --quiet --message=sources
        url=file://$PWD; cd ..
        RUSTC_BOOTSTRAP=1 cargo install --locked --git "$url" cargo-noether"#,
    );
    check_installation(
        r#"cargo package --no-verify -p noether-engine -p cargo-noether
        mkdir ../unpacked; cd ../unpacked
        for name in noether-engine cargo-noether; do
            tar -xmf "$CARGO_TARGET_DIR/package/$name-$VERSION.crate"
        done
        RUSTC_BOOTSTRAP=1 cargo install --path "cargo-noether-$VERSION" \
            --config "patch.crates-io.noether-engine.path='$PWD/noether-engine-$VERSION'"
        rm -r "$PWD""#,
    );
}
