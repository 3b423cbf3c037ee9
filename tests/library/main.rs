//! The Rust library, as a program uses it. The examples in its documentation are tests too.

mod errors;
mod handles;
mod limits;
mod manual;
mod session;

#[global_allocator]
static ALLOCATOR: staircase::library::CountingAllocator = staircase::library::CountingAllocator;
