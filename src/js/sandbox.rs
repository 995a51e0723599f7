//! Runs a project's JavaScript within limits. The context holds the language alone: no files, network or timers.

use std::cell::{Cell, OnceCell};
use std::ptr;
use std::rc::Rc;
use std::time::Duration;

use rquickjs::allocator::{Allocator, RustAllocator};
use rquickjs::{CaughtError, Coerced, Context, Ctx, Runtime};

use super::deadline::Deadline;

const MEMORY_LIMIT_MB: usize = 128;

/// A context is short-lived, and only cycles wait for the collector. Most runs end before they use this much.
const FIRST_COLLECTION: usize = 32 << 20;

/// Only blocks this large are refused, which leaves the engine room to build its error and unwind.
const LARGE_BLOCK: usize = 16 << 10;
const STOPPED: &str = "the script was stopped";

#[derive(Clone, Copy)]
pub struct Limits {
    /// Of the CPU.
    pub time: Duration,
    /// In bytes, which the calling thread must have to spare.
    pub stack: usize,
}

impl Limits {
    /// With half the stack of an ordinary thread.
    pub const fn of_millis(time: u64) -> Self {
        Self { time: Duration::from_millis(time), stack: 1 << 20 }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScriptError {
    pub message: String,
    pub stack: String,
}

impl ScriptError {
    /// Whether the script was stopped for its time or memory.
    pub fn is_limit(&self) -> bool {
        self.message.starts_with(STOPPED)
    }
}

/// Calls `run` with a fresh context. What it throws, or the limit that it broke, becomes the error.
pub fn limited<T>(run: impl for<'js> FnOnce(Ctx<'js>) -> rquickjs::Result<T>) -> Result<T, ScriptError> {
    limited_to(Limits::of_millis(800), run)
}

/// As [`limited`], with other limits.
pub fn limited_to<T>(
    Limits { time, stack }: Limits,
    run: impl for<'js> FnOnce(Ctx<'js>) -> rquickjs::Result<T>,
) -> Result<T, ScriptError> {
    let budget = Rc::new(Budget::default());
    let engine_error =
        |error: rquickjs::Error| ScriptError { message: error.to_string(), stack: String::new() };
    let runtime = Runtime::new_with_alloc(Metered(budget.clone())).map_err(engine_error)?;
    runtime.set_max_stack_size(stack);
    runtime.set_gc_threshold(FIRST_COLLECTION);
    let context = Context::full(&runtime).map_err(engine_error)?;
    let watched = budget.clone();
    runtime.set_interrupt_handler(Some(Box::new(move || watched.is_spent(0))));
    budget.deadline.get_or_init(|| Deadline::of_thread(time));

    let result = context.with(|ctx| run(ctx.clone()).map_err(|error| describe(&ctx, error)));
    let message = match budget.broken.get() {
        None => return result,
        Some(Limit::Time) => {
            format!("{STOPPED} after {} ms; look for a loop that never ends", time.as_millis())
        }
        Some(Limit::Memory) => format!(
            "{STOPPED} at {MEMORY_LIMIT_MB} MB of memory; look for a list or text that grows without end"
        ),
    };
    Err(ScriptError { message, stack: result.err().map(|error| error.stack).unwrap_or_default() })
}

/// QuickJS ignores `sourceURL` comments, and stack traces need each module's name.
pub fn evaluate_named(context: Ctx<'_>, code: String, name: String) -> rquickjs::Result<rquickjs::Value<'_>> {
    let mut options = rquickjs::context::EvalOptions::default();
    options.strict = false;
    options.filename = Some(name);
    context.eval_with_options(code, options)
}

fn describe(ctx: &Ctx<'_>, error: rquickjs::Error) -> ScriptError {
    let (message, stack) = match CaughtError::from_error(ctx, error) {
        CaughtError::Exception(exception) => {
            let text = exception.as_value().get::<Coerced<String>>().map(|text| text.0);
            (text.ok().or_else(|| exception.message()), exception.stack())
        }
        CaughtError::Value(value) => (value.get::<Coerced<String>>().ok().map(|text| text.0), None),
        CaughtError::Error(error) => (Some(error.to_string()), None),
    };
    ScriptError {
        message: message.unwrap_or_else(|| "the script threw a value that has no text".into()),
        stack: stack.unwrap_or_default(),
    }
}

#[derive(Clone, Copy)]
enum Limit {
    Time,
    Memory,
}

#[derive(Default)]
struct Budget {
    deadline: OnceCell<Deadline>,
    bytes: Cell<usize>,
    /// Stays set, so that a script cannot catch the failure and carry on.
    broken: Cell<Option<Limit>>,
}

impl Budget {
    fn is_spent(&self, wanted: usize) -> bool {
        if self.broken.get().is_none() {
            if self.bytes.get().saturating_add(wanted) > MEMORY_LIMIT_MB << 20 {
                self.broken.set(Some(Limit::Memory));
            } else if self.deadline.get().is_some_and(Deadline::has_passed) {
                self.broken.set(Some(Limit::Time));
            }
        }
        self.broken.get().is_some()
    }
}

/// QuickJS asks its interrupt handler only every 10,000 steps, which takes minutes when each step builds a huge
/// string. Such steps allocate, so the allocator watches the clock as well as the memory.
struct Metered(Rc<Budget>);

impl Metered {
    fn grant(&self, size: usize, freed: usize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
        let far_over = self.0.bytes.get() > (2 * MEMORY_LIMIT_MB) << 20;
        if (size >= LARGE_BLOCK || far_over) && size > freed && self.0.is_spent(size - freed) {
            return ptr::null_mut();
        }
        let block = allocate();
        if !block.is_null() {
            // SAFETY: `allocate` has just had this block from `RustAllocator`.
            self.0.bytes.set(self.0.bytes.get() - freed + unsafe { RustAllocator::usable_size(block) });
        }
        block
    }
}

// SAFETY: every block comes from `RustAllocator` and returns to it; this type only counts and refuses.
unsafe impl Allocator for Metered {
    fn alloc(&mut self, size: usize) -> *mut u8 {
        self.grant(size, 0, || RustAllocator.alloc(size))
    }

    fn calloc(&mut self, count: usize, size: usize) -> *mut u8 {
        self.grant(count.saturating_mul(size), 0, || RustAllocator.calloc(count, size))
    }

    unsafe fn dealloc(&mut self, block: *mut u8) {
        // SAFETY: the caller passes a live block of this allocator.
        unsafe {
            self.0.bytes.set(self.0.bytes.get() - RustAllocator::usable_size(block));
            RustAllocator.dealloc(block);
        }
    }

    unsafe fn realloc(&mut self, block: *mut u8, size: usize) -> *mut u8 {
        // SAFETY: the caller passes a live block of this allocator.
        unsafe { self.grant(size, RustAllocator::usable_size(block), || RustAllocator.realloc(block, size)) }
    }

    unsafe fn usable_size(block: *mut u8) -> usize {
        // SAFETY: the caller passes a live block of this allocator.
        unsafe { RustAllocator::usable_size(block) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn failure(millis: u64, source: &str) -> ScriptError {
        limited_to(Limits::of_millis(millis), |ctx| ctx.eval::<(), _>(source)).unwrap_err()
    }

    #[test]
    fn a_script_sees_the_language_alone() {
        let source = "[typeof require, typeof fetch, typeof std, typeof os, typeof JSON].join()";
        let kinds = limited(|ctx| ctx.eval::<String, _>(source)).unwrap();
        assert_eq!(kinds, "undefined,undefined,undefined,undefined,object");
    }

    #[test]
    fn what_is_thrown_becomes_the_error() {
        let error = failure(60_000, "function inner() { throw new TypeError('no') }\ninner()");
        assert_eq!(error.message, "TypeError: no");
        assert!(error.stack.contains("inner"), "{error:?}");
        assert_eq!(failure(60_000, "throw 'plain'").message, "plain");
        assert!(failure(60_000, "(function again() { again() })()").message.contains("stack"));
    }

    #[test]
    fn endless_work_is_stopped_even_when_caught() {
        for source in [
            "for (;;) {}",
            "for (;;) try { for (;;) {} } catch {}",
            "for (;;) try { 'xy'.repeat(1e7) } catch {}",
            "/^(a+)+$/.test('a'.repeat(80) + 'b')",
        ] {
            assert!(failure(30, source).message.contains("never ends"), "{source}");
        }
    }

    #[test]
    fn endless_allocation_is_stopped_even_when_caught() {
        for source in [
            "const all = []; for (;;) try { all.push(new Uint8Array(1e7)) } catch {}",
            "let list = null; for (;;) list = { list, bytes: new Uint8Array(8000) }",
        ] {
            assert!(failure(60_000, source).message.contains("of memory"), "{source}");
        }
    }
}
