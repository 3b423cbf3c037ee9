//! Joining and splitting strings.

use super::sorts::*;
use super::table::functions;
use engine::control::{Error, limits};
use values::render::plain;
use values::value::{List, Value};

functions!(
    /// The plain text of the items, with the separator between them.
    #[example = "join([x, y^2, 3], \", \")"]
    fn join(call: Call, list: LIST, separator: Optional<TEXT>) {
        let mut joined = String::new();
        for (i, item) in list.iter().enumerate() {
            let separator = separator.as_deref().filter(|_| i > 0).unwrap_or("");
            let text = plain::to_string(item, &call.control)?;
            if joined.len() + separator.len() + text.len() > limits::FILE_BYTES {
                return Err(Error::too_large("the string", "1 GiB").into());
            }
            call.control.reserve(separator.len() + text.len())?;
            joined.extend([separator, &text]);
        }
        Ok(joined.into())
    }

    /// The parts between the separators. With no separator they are the words, and with `""` the
    /// characters.
    #[example = "split(\"a,b,c\", \",\")"]
    fn split(call: Call, string: TEXT, separator: Optional<TEXT>) {
        let parts: &mut dyn Iterator<Item = &str> = match separator.as_deref() {
            None => &mut string.split_whitespace(),
            Some("") => &mut string.split_inclusive(|_| true),
            Some(separator) => &mut string.split(separator),
        };
        let mut list = List::default();
        for part in parts {
            call.control.check()?;
            list.push(part.to_owned().into())?;
        }
        Ok(Value::List(list.into()))
    }
);
