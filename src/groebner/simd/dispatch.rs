//! The choice between a loop in vector instructions and the same loop in plain Rust.

/// Calls a portable loop, or its namesake in the best instruction set that the machine has.
macro_rules! dispatch {
    ($field:ident, $portable:ident :: $name:ident $arguments:tt) => {{
        #[cfg(target_arch = "x86_64")]
        if let Some(extension) = $field.extension {
            return extension.$name $arguments;
        }
        $portable::$name $arguments
    }};
}
pub(super) use dispatch;
