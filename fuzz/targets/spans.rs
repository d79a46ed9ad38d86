//! The spec parser needs `proc-macro2` to know where each token is.

#[cfg(fuzzing)]
compile_error!("pass `--no-cfg-fuzzing`: under that cfg, `proc-macro2` gives tokens no places");

/// Frees the text of earlier runs, which is otherwise kept for their spans.
pub fn forget() {
    proc_macro2::extra::invalidate_current_thread_spans();
}
