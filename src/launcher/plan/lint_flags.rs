//! The flags after `--`.

use cargo_noether::report::Lint;

use crate::error::{Error, Result};

const SHORT: [&str; 4] = ["-A", "-W", "-D", "-F"];
const LONG: [&str; 6] = ["--allow", "--warn", "--deny", "--forbid", "--force-warn", "--cap-lints"];

/// Checks the flags, since rustc would only warn about a misspelt lint and then let it pass.
pub fn parse(words: &[String]) -> Result<Vec<String>> {
    let mut flags = Vec::new();
    let mut words = words.iter().map(String::as_str);
    while let Some(word) = words.next() {
        let (flag, attached) = split(word).ok_or_else(|| {
            Error::new(
                format!("`{word}` is not a lint flag"),
                "only `-A`, `-W`, `-D` and `-F` with a lint go after `--`; options go before it",
            )
        })?;
        let lint = attached.or_else(|| words.next()).ok_or_else(|| {
            let cure = format!("name one, as in `{flag} {}`", Lint::DivergingLoop);
            Error::new(format!("`{flag}` lacks its lint"), cure)
        })?;
        check_name(&lint.replace('-', "_"))?;
        flags.extend([flag.to_owned(), lint.to_owned()]);
    }
    Ok(flags)
}

/// The flag in `word`, and its value if that is attached.
fn split(word: &str) -> Option<(&str, Option<&str>)> {
    if let Some((flag, value)) = word.split_at_checked(2).filter(|(flag, _)| SHORT.contains(flag)) {
        return Some((flag, Some(value).filter(|value| !value.is_empty())));
    }
    let (flag, value) =
        word.split_once('=').map_or((word, None), |(flag, value)| (flag, Some(value)));
    LONG.contains(&flag).then_some((flag, value))
}

fn check_name(lint: &str) -> Result<()> {
    let cure = match lint.strip_prefix("noether::") {
        Some(name) if name != "all" && Lint::named(name).is_none() => {
            format!("the lints of `noether::` are {}", lint_names())
        }
        None if Lint::named(lint).is_some() => format!("write `noether::{lint}`"),
        _ => return Ok(()),
    };
    Err(Error::new(format!("unknown lint `{lint}`"), cure))
}

pub fn lint_names() -> String {
    Lint::ALL.map(|lint| format!("`{}`", lint.name())).join(", ")
}
