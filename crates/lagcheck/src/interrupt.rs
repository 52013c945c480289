//! Ctrl-C and the signal of a time-out. While claims are checked they raise a flag, so that the finished
//! verdicts are still printed; at any other time they end the program as usual.

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};

struct Flags {
    is_raised: Arc<AtomicBool>,
    is_idle: Arc<AtomicBool>,
}

static FLAGS: LazyLock<Flags> = LazyLock::new(|| {
    let flags = Flags {
        is_raised: Arc::default(),
        is_idle: Arc::new(true.into()),
    };
    for signal in [SIGINT, SIGTERM] {
        // Where no handler can be set, the signal keeps its usual effect.
        let _ = flag::register_conditional_default(signal, Arc::clone(&flags.is_idle))
            .and_then(|_| flag::register(signal, Arc::clone(&flags.is_raised)));
    }
    flags
});

/// Signals are caught for as long as this lives. A second one is caught too, since `timeout` sends two.
pub(crate) struct Watch(());

impl Watch {
    pub(crate) fn start() -> Self {
        FLAGS.is_raised.store(false, SeqCst);
        FLAGS.is_idle.store(false, SeqCst);
        Self(())
    }

    pub(crate) fn flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&FLAGS.is_raised)
    }

    pub(crate) fn is_raised(&self) -> bool {
        FLAGS.is_raised.load(SeqCst)
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        FLAGS.is_idle.store(true, SeqCst);
    }
}
