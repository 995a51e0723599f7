//! The worker process: one thread compiles, and the other ends the process when a job goes past a limit.

use std::io::{self, stdin, stdout};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;
use std::{process, thread};

use super::engine;
use super::protocol::{self, FromWorker, Job, Outcome};
use crate::js::Deadline;

const MAX_SECONDS: u64 = 3;
const MAX_MEGABYTES: usize = 256;
const CHECK_EVERY: Duration = Duration::from_millis(10);
/// Only reserved. Being well above the memory limit, endless recursion meets that first.
const STACK_BYTES: usize = (4 * MAX_MEGABYTES) << 20;

pub fn serve() -> ! {
    let (edges, watched) = mpsc::channel();
    if thread::Builder::new().stack_size(STACK_BYTES).spawn(move || compile_jobs(&edges)).is_ok()
        && let Some(reason) = watch(&watched)
    {
        // Holding the lock to the end keeps a job that finishes just now from answering too.
        let mut output = stdout().lock();
        protocol::send(&mut output, &FromWorker::Done(Outcome::Stopped(reason))).ok();
        process::exit(1);
    }
    process::exit(0)
}

/// Signals on `edges` when a job begins and when it ends.
fn compile_jobs(edges: &Sender<()>) -> io::Result<()> {
    let load = |request: &str, importer: &str| {
        let question = FromWorker::Load { request: request.to_owned(), importer: importer.to_owned() };
        protocol::send(stdout(), &question).and_then(|()| protocol::receive(stdin().lock())).ok()?
    };
    loop {
        let job: Job = protocol::receive(stdin().lock())?;
        edges.send(()).map_err(io::Error::other)?;
        let result = engine::compile(&job, &load);
        edges.send(()).map_err(io::Error::other)?;
        protocol::send(stdout(), &FromWorker::Done(Outcome::Finished(result)))?;
    }
}

/// Gives the limit that was passed, or `None` when there will be no more jobs.
fn watch(edges: &Receiver<()>) -> Option<String> {
    loop {
        edges.recv().ok()?;
        let deadline = Deadline::of_process(Duration::from_secs(MAX_SECONDS));
        while edges.recv_timeout(CHECK_EVERY) == Err(RecvTimeoutError::Timeout) {
            if memory_stats::memory_stats().is_some_and(|memory| memory.physical_mem > MAX_MEGABYTES << 20) {
                return Some(format!("took more than {MAX_MEGABYTES} MB"));
            }
            if deadline.has_passed() {
                return Some(format!("ran for more than {MAX_SECONDS} seconds"));
            }
        }
    }
}
