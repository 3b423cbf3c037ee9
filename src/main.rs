//! The `staircase` command.

#[global_allocator]
static ALLOCATOR: staircase::internal::CountingAllocator = staircase::internal::CountingAllocator;

fn main() -> std::process::ExitCode {
    staircase::internal::main()
}
