//! The language in this process, where a test sees the function table and every form of a display.

mod cells;
mod loops;
mod saving;
mod support;
mod table;
