//! How ids are serialised. They mean nothing outside the [`Program`](super::Program) that gave them
//! out, so each carries its kind, as in `{"Span": 7}`, and a front end can find and translate it.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{FnId, Span};

#[derive(Serialize, Deserialize)]
enum Id {
    FnId(u32),
    Span(u32),
}

macro_rules! with_kind {
    ($kind:ident) => {
        impl Serialize for $kind {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                Id::$kind(self.0).serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $kind {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                match Id::deserialize(deserializer)? {
                    Id::$kind(id) => Ok($kind(id)),
                    _ => Err(D::Error::custom(concat!("expected a ", stringify!($kind)))),
                }
            }
        }
    };
}

with_kind!(FnId);
with_kind!(Span);
