//! The queue of messages for one page. It never blocks the engine, and it is bounded in bytes.

use std::sync::Arc;

use tokio::sync::{OwnedSemaphorePermit, Semaphore, mpsc, oneshot};

/// A page that falls this far behind is cut off. It reconnects, and catches up with one message.
const MAX_QUEUED_BYTES: usize = 1 << 20;

/// What the queue itself spends on a message.
const SMALLEST_MESSAGE_BYTES: usize = 128;

pub struct Outbox {
    messages: mpsc::UnboundedSender<(String, OwnedSemaphorePermit)>,
    room: Arc<Semaphore>,
    _alive: oneshot::Sender<()>,
}

pub struct Inbox {
    pub messages: mpsc::UnboundedReceiver<(String, OwnedSemaphorePermit)>,
    /// Ends a write that the page is not reading.
    pub dropped: oneshot::Receiver<()>,
}

pub fn outbox() -> (Outbox, Inbox) {
    let (sender, messages) = mpsc::unbounded_channel();
    let (alive, dropped) = oneshot::channel();
    (
        Outbox { messages: sender, room: Arc::new(Semaphore::new(MAX_QUEUED_BYTES)), _alive: alive },
        Inbox { messages, dropped },
    )
}

impl Outbox {
    /// False if the page is gone or too far behind. One message may be of any size.
    pub fn send(&self, text: String) -> bool {
        let size = text.len().clamp(SMALLEST_MESSAGE_BYTES, MAX_QUEUED_BYTES / 16) as u32;
        self.room
            .clone()
            .try_acquire_many_owned(size)
            .is_ok_and(|room| self.messages.send((text, room)).is_ok())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_page_that_reads_keeps_up_and_one_that_stalls_is_refused() {
        let (outbox, mut inbox) = outbox();
        let message = "x".repeat(10_000);
        for _ in 0..1000 {
            assert!(outbox.send(message.clone()));
            inbox.messages.try_recv().map(drop).unwrap();
        }
        let queued = (0..1000).take_while(|_| outbox.send(message.clone())).count();
        assert_eq!(queued, MAX_QUEUED_BYTES / message.len());
    }
}
