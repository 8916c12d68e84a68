//! The host's values as the machine's.

use std::cmp::Ordering;
use std::rc::Rc;

use super::int_set::Integers;
use super::{Family, Int, Pointer, Tag, Value};

impl From<Int> for Value {
    fn from(int: Int) -> Self {
        Value::Int(int)
    }
}

impl From<Integers> for Value {
    fn from(integers: Integers) -> Self {
        match integers {
            Integers::One(int) => Value::Int(int),
            Integers::Many(set) => Value::Ints(Rc::new(set)),
            Integers::Any => Value::Any,
        }
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Int::new(truth.into(), Int::BOOL).into()
    }
}

impl From<u8> for Value {
    fn from(byte: u8) -> Self {
        Int::new(byte.into(), Int::U8).into()
    }
}

impl From<char> for Value {
    fn from(char: char) -> Self {
        Int::new(u32::from(char).into(), Int::CHAR).into()
    }
}

impl From<Pointer> for Value {
    fn from(pointer: Pointer) -> Self {
        Value::Pointer(Rc::new(pointer))
    }
}

impl From<Ordering> for Value {
    fn from(ordering: Ordering) -> Self {
        Value::node(Tag::Adt(Family::Ordering, (ordering as i32 + 1) as u32), [])
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(option: Option<T>) -> Self {
        match option {
            None => Value::node(Tag::Adt(Family::Option, 0), []),
            Some(value) => Value::node(Tag::Adt(Family::Option, 1), [value.into()]),
        }
    }
}

impl From<Result<Value, Value>> for Value {
    fn from(result: Result<Value, Value>) -> Self {
        match result {
            Ok(value) => Value::node(Tag::Adt(Family::Result, 0), [value]),
            Err(error) => Value::node(Tag::Adt(Family::Result, 1), [error]),
        }
    }
}
