//! Records which compiler builds the driver, since it can only run beside that one.

use std::env;
use std::path::Path;
use std::process::Command;

/// The releases whose API `src/lower/compiler` knows, newest first.
const RELEASES: [&str; 2] = ["1.100", "1.96"];

fn ask_rustc(question: &str) -> String {
    let rustc = env::var_os("RUSTC").expect("cargo sets RUSTC");
    let answer = Command::new(rustc).arg(question).output().expect("rustc runs");
    String::from_utf8_lossy(&answer.stdout).trim().to_owned()
}

/// Whether the compiler comes with this crate.
fn has_crate(sysroot: &str, name: &str) -> bool {
    let host = env::var("HOST").expect("cargo sets HOST");
    let libraries = Path::new(sysroot).join(format!("lib/rustlib/{host}/lib")).read_dir();
    let mut names = libraries.into_iter().flatten().flatten().map(|file| file.file_name());
    names.any(|file| file.to_string_lossy().starts_with(&format!("lib{name}-")))
}

fn main() {
    let sysroot = ask_rustc("--print=sysroot");
    let rustc = ask_rustc("--version");
    let release = RELEASES.into_iter().find(|it| rustc.starts_with(&format!("rustc {it}.")));
    if release.is_none() || !has_crate(&sysroot, "rustc_middle") {
        println!(
            "cargo::error=this needs Rust {}.0 with the components rustc-dev and llvm-tools; \
             `./x install` gets them",
            RELEASES.join(".0 or ")
        );
    } else if env::var_os("RUSTC_BOOTSTRAP").is_none() {
        println!("cargo::error=this uses rustc's own API: set RUSTC_BOOTSTRAP=1 to build it");
    }
    println!("cargo::rustc-check-cfg=cfg(rustc, values(\"{}\"))", RELEASES.join("\", \""));
    if let Some(release) = release {
        println!("cargo::rustc-cfg=rustc=\"{release}\"");
    }
    println!("cargo::rustc-check-cfg=cfg(jemalloc)");
    if has_crate(&sysroot, "tikv_jemalloc_sys") {
        println!("cargo::rustc-cfg=jemalloc");
    }
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-env=NOETHER_BUILD_SYSROOT={sysroot}");
    println!("cargo::rustc-env=NOETHER_BUILD_RUSTC={rustc}");
    println!("cargo::rustc-link-arg-bin=noether-driver=-Wl,-rpath,{sysroot}/lib");
}
