//! A search starts with the first item, and an adaptor that is run takes it.

pub fn spaces(mut text: &str) {
    while text.starts_with(' ') { // expect: proved
        text = &text[text.find(|c| c != ' ').unwrap_or(text.len())..];
    }
}

pub fn search_for_what_is_there(mut text: &str) {
    while text.starts_with(' ') { // expect: hangs (witness: " ")
        text = &text[text.find(' ').unwrap_or(text.len())..];
    }
}

pub fn words(mut text: &str) {
    while text.starts_with(char::is_alphabetic) { // expect: proved
        text = text.trim_start_matches(char::is_alphabetic);
    }
}

pub fn another_test(mut text: &str) {
    while text.starts_with(char::is_alphanumeric) { // expect: hangs (witness: "1")
        text = text.trim_start_matches(char::is_alphabetic);
    }
}

pub fn trimmed(mut text: &str) {
    while text.starts_with('\n') { // expect: proved
        text = text.trim_start();
    }
}

pub fn trimmed_at_the_other_end(mut text: &str) {
    while text.starts_with('\n') { // expect: hangs (witness: "\na")
        text = text.trim_end();
    }
}

pub fn runs(mut data: &[u8]) {
    while let Some(&first) = data.first() { // expect: proved
        data = &data[data.iter().take_while(|&&byte| byte == first).count()..];
    }
}

pub fn runs_by_position(mut data: &[u8]) {
    while let Some(&first) = data.first() { // expect: proved
        data = &data[data.iter().position(|&byte| byte != first).unwrap_or(data.len())..];
    }
}

pub fn runs_from_the_back(mut data: &[u8]) {
    while let Some(&first) = data.first() { // expect: hangs (witness: &[0, 1])
        data = &data[data.iter().rev().take_while(|&&byte| byte == first).count()..];
    }
}

pub fn test_changes_before_it_runs(mut data: &[u8], wanted: &std::cell::Cell<u8>) {
    while let Some(&first) = data.first() { // expect: hangs (witness: &[0], &std::cell::Cell::new(0))
        wanted.set(first);
        let run = data.iter().take_while(|&&byte| byte == wanted.get());
        wanted.set(!first);
        data = &data[run.count()..];
    }
}

pub fn fields(text: &str) {
    let mut chars = text.chars().peekable();
    while chars.peek().is_some() { // expect: proved
        let _: String = chars.by_ref().take_while(|&c| c != ',').collect();
    }
}

pub fn adaptor_never_run(text: &str) {
    let mut chars = text.chars().peekable();
    while chars.peek().is_some() { // expect: hangs (witness: "a")
        let _ = chars.by_ref().take_while(|&c| c != ',').map(Some);
    }
}

pub fn groups_of_none(text: &str, size: u8) {
    let mut chars = text.chars().peekable();
    while chars.peek().is_some() { // expect: hangs (witness: "a", 0)
        let _: Vec<char> = chars.by_ref().take(size.into()).collect();
    }
}
