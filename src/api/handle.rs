//! What all handles have in common.

/// Gives a type its texts, its certainty and its conversion, all from its method `value`.
macro_rules! handle {
    ($type:ident $(<$item:ident>)?) => {
        impl$(<$item>)? $type$(<$item>)? {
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

pub(super) use handle;
