//! A lookahead gives a constant past the end of its input, and the loop compares with that.

use std::cell::Cell;

#[derive(Clone, PartialEq)]
pub enum Token {
    Word(String),
    Number(f64),
    Comma,
    Sign(char),
    Pair(Box<Token>, Box<Token>),
    Text(String, bool),
    Colon,
    End,
}

static END: Token = Token::End;

fn peek(tokens: &[Token], at: usize) -> &Token {
    tokens.iter().skip(at).next().unwrap_or(&END)
}

fn is_at(tokens: &[Token], at: usize, wanted: &Token) -> bool {
    peek(tokens, at) == wanted
}

fn is_at_any(tokens: &[Token], at: usize, wanted: &[Token]) -> bool {
    wanted.iter().any(|it| it == peek(tokens, at))
}

fn is_none_of(token: &Token, refused: &[Token]) -> bool {
    refused.iter().all(|it| it != token)
}

pub fn to_the_end(tokens: &[Token]) {
    let mut at = 0;
    while !is_at(tokens, at, &Token::End) { at += 1 } // expect: proved
}

pub fn to_a_comma(tokens: &[Token]) {
    let mut at = 0;
    while !is_at(tokens, at, &Token::Comma) { at += 1 } // expect: hangs (witness: &[])
}

pub fn signs(tokens: &[Token]) {
    let mut at = 0;
    while (peek(tokens, at), true) == (&Token::Sign('+'), true) { at += 1 } // expect: proved
}

pub fn to_either(tokens: &[Token]) {
    let mut at = 0;
    while !is_at_any(tokens, at, &[Token::Comma, Token::End]) { at += 1 } // expect: proved
}

pub fn to_either_sign(tokens: &[Token]) {
    let mut at = 0;
    while !is_at_any(tokens, at, &[Token::Comma, Token::Sign('+')]) { at += 1 } // expect: hangs (witness: &[])
}

pub fn over_either(tokens: &[Token]) {
    let mut at = 0;
    while is_at_any(tokens, at, &[Token::Comma, Token::Colon]) { at += 1 } // expect: proved
}

pub fn over_the_end(tokens: &[Token]) {
    let mut at = 0;
    while is_at_any(tokens, at, &[Token::Comma, Token::End]) { at += 1 } // expect: hangs (witness: &[])
}

pub fn none_of(tokens: &[Token]) {
    let mut at = 0;
    while is_none_of(peek(tokens, at), &[Token::Colon, Token::End]) { at += 1 } // expect: proved
}

pub fn none_of_the_first(tokens: &[Token]) {
    let mut at = 0;
    while [Token::Colon, Token::End].iter().take(1).all(|it| it != peek(tokens, at)) { at += 1 } // expect: hangs (witness: &[])
}

pub fn listed(tokens: &[Token]) {
    let mut at = 0;
    while ![Token::Colon, Token::End].contains(peek(tokens, at)) { at += 1 } // expect: proved
}

pub fn not_a_number(tokens: &[Token]) {
    let (mut at, end) = (0, Token::Number(f64::NAN));
    while ![Token::Number(f64::NAN)].contains(tokens.get(at).unwrap_or(&end)) { at += 1 } // expect: hangs (witness: &[])
}

pub enum Odd {
    Some(u8),
    End,
}

#[automatically_derived]
impl PartialEq for Odd {
    fn eq(&self, _: &Odd) -> bool {
        false
    }
}

pub fn written_by_hand(tokens: &[Odd]) {
    let mut at = 0;
    while ![Odd::End].contains(tokens.get(at).unwrap_or(&Odd::End)) { at += 1 } // expect: hangs (witness: &[])
}

pub struct Resets<'a>(&'a Cell<u8>);

impl PartialEq for Resets<'_> {
    fn eq(&self, _: &Self) -> bool {
        self.0.replace(0) < 9
    }
}

#[derive(PartialEq)]
pub struct Wide<'a>(u8, u8, u8, u8, u8, u8, Resets<'a>);

pub fn a_field_runs_code(count: &Cell<u8>) {
    let wide = Wide(0, 0, 0, 0, 0, 0, Resets(count));
    while count.get() < 5 { // expect: hangs (witness: &Cell::new(0))
        count.set(count.get() + 1);
        _ = wide == wide;
    }
}

pub fn a_word(words: &[&str]) {
    let mut at = 0;
    while words.get(at).copied().unwrap_or("<eof>") != "<eof>" { at += 1 } // expect: proved
}

pub fn another_word(words: &[&str]) {
    let mut at = 0;
    while words.get(at).copied().unwrap_or("<eof>") != "<EOF>" { at += 1 } // expect: hangs (witness: &[])
}

pub fn some_words(words: &[&str]) {
    let mut at = 0;
    while ![")", ""].contains(&words.get(at).copied().unwrap_or("")) { at += 1 } // expect: proved
}

pub fn operators(text: &[char]) {
    let mut at = 0;
    while "+-*".contains(text.get(at).copied().unwrap_or('\0')) { at += 1 } // expect: proved
}

pub fn letters(text: &[char]) {
    let mut at = 0;
    while ('a'..='z').contains(&text.get(at).copied().unwrap_or('$')) { at += 1 } // expect: proved
}

pub fn padded_with_a_letter(text: &[char]) {
    let mut at = 0;
    while ('a'..='z').contains(&text.get(at).copied().unwrap_or('z')) { at += 1 } // expect: hangs (witness: &[])
}

pub fn plain_text(mut text: &str) {
    while !text.is_empty() && !text.starts_with('{') && !text.starts_with('$') { // expect: proved
        text = &text[text.find(['{', '$']).unwrap_or(text.len())..];
    }
}

pub fn a_stray_brace(mut text: &str) {
    while !text.is_empty() && !text.starts_with('{') { // expect: hangs (witness: "}")
        text = &text[text.find(['{', '}']).unwrap_or(text.len())..];
    }
}

pub fn spaces(mut text: &str) {
    while text.starts_with(char::is_whitespace) { text = text.trim_start() } // expect: proved
}

pub fn wide_spaces(mut text: &str) {
    while text.starts_with(char::is_whitespace) { text = text.trim_ascii_start() } // expect: hangs (witness: "\u{A0}")
}
