//! Ctrl-C, and the other signals that ask a program to end.

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::{iterator::Signals, low_level::emulate_default_handler};
use std::sync::{Arc, atomic::AtomicBool};

/// Has each remove the half-written files, and then end the process as it would have.
pub fn tidy_up_on_exit() {
    // At the limit on a file's size, the write then fails as it does on a full disk.
    let _ = signal_hook::flag::register(SIGXFSZ, Arc::new(AtomicBool::new(false)));
    let wanted = [SIGHUP, SIGINT, SIGTERM].into_iter();
    let Ok(mut signals) = Signals::new(wanted.filter(|&it| !is_ignored(it))) else {
        return;
    };
    let _ = std::thread::Builder::new().spawn(move || {
        for signal in signals.forever() {
            crate::remove_unfinished_files();
            let _ = emulate_default_handler(signal);
        }
    });
}

/// `nohup`, and a shell that starts a job in the background, ask for some to be ignored.
fn is_ignored(signal: i32) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and with no new action the call only reads.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action);
        action.sa_sigaction == libc::SIG_IGN
    }
}
