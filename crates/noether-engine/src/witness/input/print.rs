//! Inputs as Rust source.

use super::{Action, Closure, Form, Holder, Input};
use crate::ir::{Adt, AdtKind, Mutability, Program, StdType, TyId, TypeKind};
use crate::std_items::{Std, f};
use crate::witness::values::{Collection, Float, Int, Tag};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// For a message: no modules and no types.
    Short,
    /// For the compiler: full paths, and enough types to pick the instance that we ran.
    Code,
}

pub fn print(program: &dyn Program, input: &Input, style: Style) -> String {
    let printer = Printer { program, style };
    match (&input.form, style) {
        (Form::Repeated(_), _) | (_, Style::Short) => printer.expression(input),
        (_, Style::Code) => format!("let _ = {};", printer.expression(input)),
    }
}

struct Printer<'p> {
    program: &'p dyn Program,
    style: Style,
}

impl Printer<'_> {
    fn expression(&self, input: &Input) -> String {
        let parts: Vec<_> = input.parts.iter().map(|part| self.expression(part)).collect();
        let list = parts.join(", ");
        match &input.form {
            Form::Int(int) => self.integer(*int, input.ty),
            Form::Float(float) => self.float(*float),
            Form::Bytes(holder, bytes) => self.bytes(*holder, bytes),
            Form::Items(kind) => self.items(*kind, input, &parts),
            Form::Units => "[(); usize::MAX]".into(),
            Form::Pair => format!("({list})"),
            Form::Iterator => {
                let item = self.program.associated_type(input.ty, f::IntoIterator::Item.path());
                match item.filter(|_| parts.is_empty() && self.style == Style::Code) {
                    Some(item) => format!("Vec::<{}>::new().into_iter()", self.type_name(item)),
                    None => format!("vec![{list}].into_iter()"),
                }
            }
            Form::Variant(index) => match self.program.ty(input.ty).adt() {
                Some(adt) => self.variant(input.ty, adt, *index as usize, &parts),
                None => unreachable!("only an ADT has variants"),
            },
            Form::Borrow(mutability) => self.borrow(*mutability, &input.parts[0], &list),
            Form::Wrap(Tag::Box) => format!("Box::new({list})"),
            Form::Wrap(_) => format!("{}::new({list})", self.std_path(input.ty)),
            Form::Call(_) => self.call(input, &list),
            Form::Repeated(times) => self.repeated(&input.parts[0], *times),
            // `Result::unwrap` would need the error to be `Debug`.
            Form::Unwrap if self.style == Style::Code => {
                format!("{list}.into_iter().next().unwrap()")
            }
            Form::Unwrap => format!("{list}.unwrap()"),
            Form::Closure(closure) => closure_text(*closure, &parts),
        }
    }

    fn call(&self, call: &Input, args: &str) -> String {
        let Form::Call(function) = call.form else { unreachable!("only a call has arguments") };
        let path = self.program.entry_point(function).map(|entry| entry.path);
        format!("{}({args})", self.path(&path.unwrap_or_default()))
    }

    fn repeated(&self, call: &Input, times: usize) -> String {
        let mut args: Vec<_> = call.parts.iter().map(|part| self.expression(part)).collect();
        let name = if self.style == Style::Code { "&mut *it" } else { "it" };
        let receiver = std::mem::replace(&mut args[0], name.into());
        let call = self.call(call, &args.join(", "));
        match self.style {
            Style::Short => format!("let it = {receiver}; for _ in 0..{times} {{ {call}; }}"),
            // Unlike a `let`, this keeps alive the temporaries that the receiver borrows.
            Style::Code => format!(
                "(0..{times}).fold({receiver}, |it, _| {{\n    let _ = {call};\n    it\n}});"
            ),
        }
    }

    fn path(&self, path: &str) -> String {
        if self.style == Style::Code {
            return path.into();
        }
        // Modules are the segments in lower case that another follows.
        let mut short = String::new();
        let mut pieces = path.split_inclusive("::").peekable();
        while let Some(piece) = pieces.next() {
            let start = piece
                .trim_end_matches("::")
                .rfind(|c: char| !c.is_alphanumeric() && !"_#".contains(c));
            let (before, segment) = piece.split_at(start.map_or(0, |at| at + 1));
            let is_module = segment.ends_with("::")
                && segment.starts_with(char::is_lowercase)
                && pieces.peek().is_some_and(|next| !next.starts_with('<'));
            short += if is_module { before } else { piece };
        }
        short
    }

    fn type_name(&self, ty: TyId) -> String {
        self.path(&self.program.type_name(ty))
    }

    fn std_path(&self, ty: TyId) -> String {
        self.path(&format!("std::{}", self.program.ty(ty).std().map_or("", |std| &std.path)))
    }

    /// The type as the start of an expression, such as `Vec::<u8>`.
    fn type_path(&self, input: &Input) -> String {
        let name = self.type_name(input.ty);
        let spell_out = self.style == Style::Code && !input.nodes().iter().any(|n| n.is_stand_in());
        match name.split_once('<') {
            Some((path, args)) if spell_out => format!("{path}::<{args}"),
            Some((path, _)) => path.into(),
            None => name,
        }
    }

    fn integer(&self, int: Int, ty: TyId) -> String {
        let name = self.program.type_name(ty);
        match self.style {
            _ if int.ty == Int::BOOL || int.ty == Int::CHAR => int.to_string(),
            _ if int == Int::max(int.ty) && int.ty.bits > 8 => format!("{name}::MAX"),
            _ if int == Int::min(int.ty) && int.ty.signed => format!("{name}::MIN"),
            Style::Short => int.to_string(),
            Style::Code => format!("{int}{name}"),
        }
    }

    fn float(&self, float: Float) -> String {
        let (value, name) = (float.get(), format!("f{}", float.bits));
        let suffix = if self.style == Style::Code { name.as_str() } else { "" };
        match value {
            f64::INFINITY => format!("{name}::INFINITY"),
            f64::NEG_INFINITY => format!("{name}::NEG_INFINITY"),
            _ if value.is_nan() => format!("{name}::NAN"),
            _ if float.bits == 32 => format!("{:?}{suffix}", value as f32),
            _ => format!("{value:?}{suffix}"),
        }
    }

    fn numbers(&self, bytes: &[u8]) -> String {
        let suffix = if self.style == Style::Code { "u8" } else { "" };
        let numbers: Vec<_> = bytes.iter().map(|byte| format!("{byte}{suffix}")).collect();
        format!("[{}]", repetition(&numbers, true))
    }

    fn bytes(&self, holder: Holder, bytes: &[u8]) -> String {
        let array = match bytes {
            [] if self.style == Style::Code || holder == Holder::Cursor => "[0u8; 0]".into(),
            [_, ..] if is_legible(bytes) => format!("*b\"{}\"", bytes.escape_ascii()),
            _ => self.numbers(bytes),
        };
        match holder {
            Holder::Str => format!("{:?}", String::from_utf8_lossy(bytes)),
            Holder::String => format!("String::from({:?})", String::from_utf8_lossy(bytes)),
            Holder::Slice => array,
            Holder::Vec if array.starts_with('*') => format!("{}.to_vec()", &array[1..]),
            Holder::Vec => format!("vec!{array}"),
            Holder::Reader if bytes.is_empty() => "std::io::empty()".into(),
            Holder::Reader | Holder::Cursor => format!("std::io::Cursor::new({array})"),
        }
    }

    fn borrow(&self, mutability: Mutability, target: &Input, text: &str) -> String {
        let is_slice = matches!(self.program.ty(target.ty).kind, TypeKind::Slice(_));
        let is_range = self.program.ty(target.ty).is(Std::Range);
        let text: String = match (&target.form, mutability) {
            (Form::Bytes(Holder::Str, _), _) => return text.into(),
            (_, Mutability::Shared) if text.starts_with('*') => {
                let is_code = self.style == Style::Code;
                format!("{}{}", if is_code { "&" } else { "" }, &text[1..])
            }
            // The literal itself cannot be written to.
            (Form::Bytes(_, bytes), _) if text.starts_with('*') => {
                format!("&mut {}", self.numbers(bytes))
            }
            (_, Mutability::Shared) if is_range => format!("&({text})"),
            (_, Mutability::Mutable) if is_range => format!("&mut ({text})"),
            (_, Mutability::Shared) => format!("&{text}"),
            (_, Mutability::Mutable) => format!("&mut {text}"),
        };
        if is_slice && self.style == Style::Code { text + "[..]" } else { text }
    }

    fn items(&self, kind: Collection, input: &Input, parts: &[String]) -> String {
        let is_copy = input.parts.iter().all(|part| matches!(part.form, Form::Int(_)));
        let list = repetition(parts, is_copy);
        let typed = parts.is_empty() && self.style == Style::Code;
        match (kind, &self.program.ty(input.ty).kind) {
            (_, TypeKind::Slice(item) | TypeKind::Array(item, _)) if typed => {
                format!("<[{}; 0]>::default()", self.type_name(*item))
            }
            (Collection::Array, _) => format!("[{list}]"),
            (Collection::Vec, _) if !typed => format!("vec![{list}]"),
            _ if parts.is_empty() => format!("{}::new()", self.type_path(input)),
            _ => format!("{}::from([{list}])", self.std_path(input.ty)),
        }
    }

    fn variant(&self, ty: TyId, adt: &Adt, index: usize, parts: &[String]) -> String {
        let variant = &adt.variants[index];
        let list = parts.join(", ");
        let owner = || self.type_path(&Input::leaf(ty, Form::Variant(0)));
        let is_generic = super::recipe::mentions_parameter(self.program, ty, 3);
        let owner = || match is_generic {
            true => owner().split("::<").next().unwrap_or_default().to_owned(),
            false => owner(),
        };
        let name = match (adt.kind, adt.std.as_ref().map(StdType::id)) {
            (AdtKind::Tuple, _) if parts.len() == 1 => return format!("({list},)"),
            (AdtKind::Tuple, _) => return format!("({list})"),
            (_, Some(Some(Std::Range))) => return parts.join(".."),
            (_, Some(Some(Std::Option))) if index == 1 => variant.name.clone(),
            (_, Some(_)) if self.style == Style::Short => variant.name.clone(),
            (AdtKind::Enum, _) => format!("{}::{}", owner(), variant.name),
            _ => owner(),
        };
        match variant.fields.first() {
            // Braces suit a variant without fields however it was declared.
            None if self.style == Style::Code => format!("{name} {{}}"),
            None => name,
            Some(field) if field.name == "0" => format!("{name}({list})"),
            Some(_) => {
                let fields = variant.fields.iter().zip(parts);
                let fields: Vec<_> =
                    fields.map(|(field, value)| format!("{}: {value}", field.name)).collect();
                format!("{name} {{ {} }}", fields.join(", "))
            }
        }
    }
}

fn is_legible(bytes: &[u8]) -> bool {
    let is_text = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    bytes.iter().all(is_text) && (bytes.len() <= 4 || bytes.iter().any(|byte| *byte != bytes[0]))
}

/// What goes between the brackets of an array.
fn repetition(items: &[String], is_copy: bool) -> String {
    match items {
        [first, ..] if is_copy && items.len() > 4 && items.iter().all(|item| item == first) => {
            format!("{first}; {}", items.len())
        }
        _ => items.join(", "),
    }
}

fn closure_text(Closure { arity, action }: Closure, parts: &[String]) -> String {
    let mut params = vec!["_"; arity];
    if action != Action::Constant {
        params[0] = "x";
    }
    let body = match (action, parts) {
        (Action::Assign, [result, stored]) if result == "()" => format!("*x = {stored}"),
        (Action::Assign, [result, stored]) => format!("{{ *x = {stored}; {result} }}"),
        (Action::Set, [result, stored]) if result == "()" => format!("x.set({stored})"),
        (Action::Set, [result, stored]) => format!("{{ x.set({stored}); {result} }}"),
        (_, [result]) => result.clone(),
        _ => "x".into(),
    };
    format!("|{}| {body}", params.join(", "))
}
