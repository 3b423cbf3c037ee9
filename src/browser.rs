//! The kernel as a WebAssembly module. `packaging/browser/kernel/engine.js` is its other half.
//!
//! The host hands in one request at a time. Messages, the reply included, go back as JSON while
//! the request runs. Between two requests the whole state lies in the module's memory, so a copy
//! of that memory is a checkpoint.
#![allow(unsafe_code)]

use crate::protocol::{Audience, Client, Publisher, Shell};
use engine::control::clock::{self, Instant};
use engine::control::memory::CountingAllocator;
use engine::control::{Control, Error, Settings, host};
use serde_json::{Value as Json, json};
use std::cell::{Cell, RefCell};
use std::panic::PanicHookInfo;
use std::sync::{Arc, LazyLock};
use std::time::Duration;

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

// SAFETY: `engine.js` supplies functions of these types, and `is_interrupted` touches no memory.
#[link(wasm_import_module = "host")]
unsafe extern "C" {
    fn read_request(buffer: *mut u8);
    fn send(message: *const u8, length: usize);
    safe fn is_interrupted() -> u32;
}

/// How often printed text and progress go out.
const TICK: Duration = Duration::from_millis(50);

static PUBLISHER: LazyLock<Arc<Publisher>> =
    LazyLock::new(|| Arc::new(Publisher::new(Client::FrontEnd)));

thread_local! {
    static SHELL: RefCell<Shell> = RefCell::new(start());
    static LAST_TICK: Cell<Instant> = const { Cell::new(Instant::ZERO) };
}

fn start() -> Shell {
    std::panic::set_hook(Box::new(report_panic));
    host::watch_with(watch);
    Shell::new(Settings::default(), PUBLISHER.clone())
}

/// The page that shows the notebook.
struct Page;

impl Audience for Page {
    fn publish(&self, kind: &str, content: Json) {
        let message = Json::Array(vec![kind.into(), content]).to_string();
        // SAFETY: the host only reads the bytes of the message.
        unsafe { send(message.as_ptr(), message.len()) };
    }

    fn display_id(&self) -> String {
        format!("{:032x}", Control::default().random().u128(..))
    }
}

fn watch() {
    if is_interrupted() != 0 {
        PUBLISHER.interrupt();
    }
    if clock::since(LAST_TICK.get()) >= TICK {
        LAST_TICK.set(clock::now());
        PUBLISHER.tick();
    }
}

/// A panic ends the module. The host shows these words, and goes back to a checkpoint.
fn report_panic(panic: &PanicHookInfo) {
    let words = match panic.payload().downcast_ref::<Error>() {
        Some(error) => error.to_string(),
        None => format!("internal error: {}", panic.to_string().replace('\n', " ")),
    };
    Page.publish("panic", json!(words));
}

/// Answers the request that the host holds: so many bytes of JSON, with its kind and its content.
// SAFETY: nothing else in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn answer(length: usize) {
    let mut request = vec![0; length];
    // SAFETY: the host writes as many bytes as it has announced.
    unsafe { read_request(request.as_mut_ptr()) };
    let page: Arc<dyn Audience> = Arc::new(Page);
    let reply = SHELL.with_borrow_mut(|shell| {
        let (kind, content): (String, Json) =
            serde_json::from_slice(&request).expect("the host sends JSON");
        shell.answer(&kind, &content, &page)
    });
    if let Some(reply) = reply {
        page.publish("reply", reply);
    }
}
