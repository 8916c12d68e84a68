// TEMP
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::time::{Duration, Instant};
thread_local!(static T: RefCell<BTreeMap<String,(u64,Duration)>> = RefCell::default());
pub fn on() -> bool {
    static ON: std::sync::LazyLock<bool> =
        std::sync::LazyLock::new(|| std::env::var("NOETHER_PROFILE").is_ok());
    *ON
}
pub struct G(Option<(String, Instant)>);
pub fn t(name: &str) -> G {
    G(on().then(|| (name.to_string(), Instant::now())))
}
#[track_caller]
pub fn here() -> G {
    let l = std::panic::Location::caller();
    G(on().then(|| {
        (format!("@{}:{}", l.file().rsplit('/').next().unwrap(), l.line()), Instant::now())
    }))
}
impl Drop for G {
    fn drop(&mut self) {
        if let Some((n, s)) = self.0.take() {
            T.with_borrow_mut(|m| {
                let e = m.entry(n).or_default();
                e.0 += 1;
                e.1 += s.elapsed();
            })
        }
    }
}
impl Drop for crate::Analyzer<'_> {
    fn drop(&mut self) {
        T.with_borrow(|m| {
            for (n, (c, d)) in m {
                if d.as_millis() > 1 {
                    eprintln!("PROF {:6} {c:7} {n}", d.as_millis());
                }
            }
        })
    }
}
