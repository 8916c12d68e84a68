//! The pieces into which std cuts a string or a slice.

pub fn labels(mut host: &str) {
    while !host.is_empty() { // expect: proved
        let mut parts = host.splitn(2, '.');
        parts.next();
        host = parts.next().unwrap_or("");
    }
}

pub fn keeps_the_last(mut host: &str) {
    while !host.is_empty() { // expect: hangs (witness: "a")
        let mut parts = host.splitn(2, '.');
        parts.next();
        host = parts.next().unwrap_or(host);
    }
}

pub fn after_a_comma(mut list: &str) {
    while let Some(rest) = list.splitn(2, ", ").nth(1) { list = rest } // expect: proved
}

pub fn after_any_separator(mut list: &str, separator: &str) {
    while let Some(rest) = list.splitn(2, separator).nth(1) { list = rest } // expect: hangs (witness: "a", "")
}

pub fn the_first_part(mut list: &str) {
    while let Some(first) = list.rsplitn(2, ',').nth(0) { list = first } // expect: hangs (witness: "a")
}

pub fn collected(mut list: &str) {
    loop { // expect: proved
        let parts: Vec<_> = list.splitn(2, ',').collect();
        list = parts[1];
    }
}

pub fn the_last_collected(mut list: &str) {
    loop { // expect: hangs (witness: "a")
        let parts: Vec<_> = list.splitn(2, ',').collect();
        list = parts[parts.len() - 1];
    }
}

pub fn whole_lines(mut text: &str) {
    while let Some(line) = text.split_inclusive('\n').next() { text = &text[line.len()..] } // expect: proved
}

pub fn bare_lines(mut text: &str) {
    while let Some(line) = text.lines().next() { text = &text[line.len()..] } // expect: hangs (witness: "\n")
}

pub fn empty_pattern(mut text: &str) {
    while let Some(part) = text.split_inclusive("").next() { text = &text[part.len()..] } // expect: hangs (witness: "a")
}

pub fn words(mut text: &str) {
    while let Some(word) = text.split_whitespace().next() { text = &text.trim_start()[word.len()..] } // expect: proved
}

pub fn past_matches(mut text: &str) {
    while let Some((at, found)) = text.match_indices("ab").next() { text = &text[at + found.len()..] } // expect: proved
}

pub fn up_to_matches(mut text: &str) {
    while let Some((at, _)) = text.match_indices("ab").next() { text = &text[at..] } // expect: hangs (witness: "ab")
}

pub fn runs(mut data: &[u8]) {
    while let Some(run) = data.chunk_by(|a, b| a == b).next() { data = &data[run.len()..] } // expect: proved
}

pub fn fields(mut data: &[u8]) {
    while let Some(field) = data.split(|&byte| byte == 0).next() { data = &data[field.len()..] } // expect: hangs (witness: &[0])
}

pub fn pages(mut data: &[u8], size: usize) {
    while !data.is_empty() { data = &data[data.chunks(size).next().unwrap_or_default().len()..] } // expect: proved
}

pub fn whole_pages(mut data: &[u8], size: usize) {
    while !data.is_empty() { data = &data[data.chunks_exact(size).next().unwrap_or_default().len()..] } // expect: hangs (witness: &[0], 2)
}

pub fn headers(mut data: &[u8]) {
    while let Some(at) = data.windows(2).position(|it| it == b"\r\n") { data = &data[at + 2..] } // expect: proved
}

pub fn words_off(mut data: &[u8]) {
    while data.split_off(..4).is_some() {} // expect: proved
}

pub fn tails_off(mut data: &[u8]) {
    while data.split_off(4..).is_some() {} // expect: hangs (witness: &[0; 4])
}
