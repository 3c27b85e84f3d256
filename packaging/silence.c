/* Linked wherever Rust's standard library is editkit's alone. See src/sys/silence.rs. */
#if defined(__linux__) && (defined(__x86_64__) || defined(__aarch64__)) && defined(__LP64__)

extern void (*const silence_editkit_panics)(void) __attribute__((visibility("hidden")));

__attribute__((constructor)) static void silence(void) { silence_editkit_panics(); }

#else

typedef int a_file_may_not_be_empty;

#endif
