//! The choice among the instances of a loop.

/// Calls a portable loop, or its namesake in the best instruction set that the machine has.
macro_rules! dispatch {
    ($field:ident, $portable:ident :: $name:ident $arguments:tt) => {{
        if let Some(extension) = $field.extension {
            return extension.$name $arguments;
        }
        $portable::$name $arguments
    }};
}
pub(super) use dispatch;

/// Calls the instance of a loop that is unrolled for this many rows.
macro_rules! unrolled {
    ($name:ident, $count:expr, $arguments:tt) => {
        match $count {
            1 => $name::<1> $arguments,
            2 => $name::<2> $arguments,
            3 => $name::<3> $arguments,
            4 => $name::<4> $arguments,
            5 => $name::<5> $arguments,
            6 => $name::<6> $arguments,
            7 => $name::<7> $arguments,
            _ => $name::<8> $arguments,
        }
    };
}
pub(super) use unrolled;
