//! The progress line. When it is drawn, and for whom, is tested beside its code.

use std::fs::{self, File};
use std::io::Read;
use std::process::Stdio;

use cargo_noether::protocol::Progress;
use rustix::pty::{self, OpenptFlags};

use crate::project::{Project, ends, hangs, run};

#[test]
fn the_driver_counts_its_loops_for_whoever_watches() {
    let project = Project::library(&(ends("count") + &hangs("halve")));
    let watched = project.root.join("watched");
    fs::create_dir(&watched).unwrap();
    // Without a terminal the launcher names no directory, so a wrapper does.
    let body = format!("{}='{}' exec \"$@\"", Progress::VAR, watched.display());
    let wrapper = project.script("wrapper", &body);
    run(project.launcher("").env("RUSTC_WRAPPER", wrapper)).passes().never_says("Analysing");
    assert!(!project.root.join("target/noether/progress").exists());

    let after = |done| Progress { name: "demo".into(), done, total: 2 };
    assert_eq!(Progress::read_all(&watched), [after(2)]);
    let file = fs::read_dir(&watched).unwrap().next().unwrap().unwrap().path();
    let steps = fs::read_to_string(file).unwrap();
    let steps = steps.lines().map(|line| serde_json::from_str::<Progress>(line).unwrap());
    assert_eq!(steps.collect::<Vec<_>>(), [after(0), after(1), after(2)]);
}

/// The side that shows what is written, and the side that a program writes to.
fn terminal() -> (File, File) {
    let screen = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    rustix::io::fcntl_setfd(&screen, rustix::io::FdFlags::CLOEXEC).unwrap();
    pty::grantpt(&screen).and_then(|()| pty::unlockpt(&screen)).unwrap();
    let name = pty::ptsname(&screen, Vec::new()).unwrap().into_string().unwrap();
    (screen.into(), File::options().write(true).open(name).unwrap())
}

#[test]
fn a_terminal_shows_it_until_there_is_news() {
    let project = Project::library(&hangs("halve"));
    // It stands for a long analysis: one that lasts until the line has been seen, or gives up.
    let slow = r#"if [ "$CARGO_CRATE_NAME" = demo ]; then
            echo '{"name": "demo", "done": 3, "total": 8}' > "$NOETHER_PROGRESS/slow"
            for _ in $(seq 1200); do [ -e seen ] || sleep 0.1; done
            rm "$NOETHER_PROGRESS/slow"
        fi
        exec "$@""#;
    let (mut screen, stderr) = terminal();
    let mut child = (project.launcher("").env("RUSTC_WRAPPER", project.script("wrapper", slow)))
        .stdin(Stdio::null())
        .stderr(stderr)
        .spawn()
        .unwrap();
    let (mut shown, mut buffer) = (String::new(), [0; 4096]);
    // Linux reports the end of a terminal as an error.
    while let Ok(length @ 1..) = screen.read(&mut buffer) {
        shown += &String::from_utf8_lossy(&buffer[..length]);
        if shown.contains(" demo (3 of 8 loops)") {
            project.write("seen", "");
        }
    }
    assert!(child.wait().unwrap().success(), "{shown}");
    let (_, later) = shown.split_once(" demo (3 of 8 loops)").expect(&shown);
    let (between, _) = later.split_once("warning").expect(&shown);
    assert!(between.contains("\r\x1b[K"), "the line was not erased: {shown:?}");
}
