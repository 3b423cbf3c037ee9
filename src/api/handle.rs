//! What all handles have in common.

/// Gives a type its texts, its certainty and its conversion, all from the value that it stands for.
macro_rules! handle {
    ($type:ident $(<$item:ident>)?, |$handle:ident| $value:expr) => {
        impl$(<$item>)? $type$(<$item>)? {
            pub(super) fn value(&self) -> crate::api::Value {
                let $handle = self;
                $value
            }

            /// How sure it is.
            pub fn certainty(&self) -> crate::api::Certainty {
                self.value().certainty()
            }

            /// Prints the value so that `evcxr_jupyter` typesets it. That kernel calls this itself.
            pub fn evcxr_display(&self) {
                self.value().evcxr_display();
            }
        }

        impl$(<$item>)? From<$type$(<$item>)?> for crate::api::Value {
            fn from(handle: $type$(<$item>)?) -> Self {
                handle.value()
            }
        }

        /// The plain text, as `print` writes it in a cell.
        impl$(<$item>)? std::fmt::Display for $type$(<$item>)? {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(&self.value(), out)
            }
        }

        impl$(<$item>)? std::fmt::Debug for $type$(<$item>)? {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, out)
            }
        }
    };
}

/// Converts a value that fits the pattern into a handle. For any other, the error says what was
/// expected.
macro_rules! from_value {
    ($type:ty, $expected:literal, |$value:ident| { $kind:pat $(if $guard:expr)? => $handle:expr }) => {
        impl TryFrom<crate::api::Value> for $type {
            type Error = crate::api::Error;

            fn try_from($value: crate::api::Value) -> crate::api::Result<Self> {
                if let $kind = $value.raw() $(&& $guard)? {
                    return $handle;
                }
                Err($value.is_not($expected))
            }
        }
    };
}

pub(super) use {from_value, handle};
