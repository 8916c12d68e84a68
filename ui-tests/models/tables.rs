//! What is known about the items of a constant table.

const WIDTHS: [u8; 4] = [1, 2, 3, 4];
const WIDTHS_OR_NONE: [u8; 4] = [0, 1, 2, 3];

pub fn widths(code: &[u8]) {
    let mut at = 0;
    while at < code.len() { // expect: proved
        at += usize::from(WIDTHS[usize::from(code[at] & 3)]);
    }
}

pub fn one_width_is_zero(code: &[u8]) {
    let mut at = 0;
    while at < code.len() { // expect: hangs (witness: &[0])
        at += usize::from(WIDTHS_OR_NONE[usize::from(code[at] & 3)]);
    }
}

pub fn changed_copy(code: &[u8], which: usize) {
    let (mut at, mut widths) = (0, WIDTHS);
    widths[which] = 0;
    while at < code.len() { // expect: hangs (witness: &[0], 0)
        at += usize::from(widths[usize::from(code[at] & 3)]);
    }
}

pub fn numerals(mut n: u32, out: &mut String) {
    for (value, digit) in [(10, "X"), (5, "V"), (1, "I")] {
        while n >= value { // expect: proved
            n -= value;
            out.push_str(digit);
        }
    }
}

pub fn one_table_after_another(mut n: u8, other: &'static [u8]) {
    let mut values = WIDTHS.iter();
    while let Some(&value) = values.next() {
        while n >= value { // expect: hangs (witness: 0, &[0])
            n -= value;
        }
        if values.len() == 2 {
            values = other.iter();
        }
    }
}

pub fn operators(mut text: &str) {
    while let Some(found) = ["==", "+"].iter().find(|it| text.starts_with(**it)) { // expect: proved
        text = &text[found.len()..];
    }
}

pub fn an_empty_operator(mut text: &str) {
    while let Some(found) = ["==", ""].iter().find(|it| text.starts_with(**it)) { // expect: hangs (witness: "")
        text = &text[found.len()..];
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    Word,
    Semicolon,
    End,
}

fn is_at(tokens: &[Token], wanted: &[Token]) -> bool {
    wanted.contains(tokens.first().unwrap_or(&Token::End))
}

pub fn recover(mut tokens: &[Token]) {
    while !is_at(tokens, &[Token::Semicolon, Token::End]) { // expect: proved
        tokens = tokens.get(1..).unwrap_or(tokens);
    }
}

pub fn recover_without_the_end(mut tokens: &[Token]) {
    while !is_at(tokens, &[Token::Semicolon]) { // expect: hangs (witness: &[])
        tokens = tokens.get(1..).unwrap_or(tokens);
    }
}

#[derive(Clone, Copy)]
pub enum Unequal {
    Word,
    End,
}

impl PartialEq for Unequal {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

pub fn equal_to_nothing(mut tokens: &[Unequal]) {
    while ![Unequal::End].contains(tokens.first().unwrap_or(&Unequal::End)) { // expect: hangs (witness: &[])
        tokens = tokens.get(1..).unwrap_or(tokens);
    }
}

pub fn squeezed(mut text: String) {
    while text.contains("--") { // expect: proved
        text = text.replace("--", "-");
    }
}

pub fn replaces_something_else(mut text: String) {
    while text.contains("--") { // expect: hangs (witness: "--".into())
        text = text.replace("---", "-");
    }
}
