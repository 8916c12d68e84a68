//! Records which compiler builds the driver, since it can only run beside that one.

use std::process::Command;

fn ask_rustc(question: &str) -> String {
    let rustc = std::env::var_os("RUSTC").expect("cargo sets RUSTC");
    let answer = Command::new(rustc).arg(question).output().expect("rustc runs");
    String::from_utf8_lossy(&answer.stdout).trim().to_owned()
}

fn main() {
    let sysroot = ask_rustc("--print=sysroot");
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-env=NOETHER_BUILD_SYSROOT={sysroot}");
    println!("cargo::rustc-env=NOETHER_BUILD_RUSTC={}", ask_rustc("--version"));
    println!("cargo::rustc-link-arg-bin=noether-driver=-Wl,-rpath,{sysroot}/lib");
}
