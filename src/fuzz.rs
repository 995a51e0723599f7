//! Fuzz targets are tests named `fuzz_…`, beside their parsers. `npm run fuzz` hands one to libFuzzer;
//! in an ordinary run each only tries its own words.

/// `words` are pieces of the language, separated by `¦`. `target` panics on a failure.
pub fn bytes(words: &str, target: fn(&[u8])) {
    for word in words.split('¦') {
        target(word.as_bytes());
    }
    #[cfg(feature = "fuzz")]
    libfuzzer::run(words, Box::new(target));
}

/// For a parser that only ever gets sound UTF-8.
pub fn text(words: &str, target: fn(&str)) {
    for word in words.split('¦') {
        target(word);
    }
    #[cfg(feature = "fuzz")]
    libfuzzer::run(words, Box::new(move |bytes| target(&String::from_utf8_lossy(bytes))));
}

#[cfg(feature = "fuzz")]
mod libfuzzer {
    use std::ffi::{CString, c_char, c_int};
    use std::sync::OnceLock;
    use std::{env, fs};

    type Target = Box<dyn Fn(&[u8]) + Send + Sync>;

    static TARGET: OnceLock<Target> = OnceLock::new();

    unsafe extern "C" {
        fn LLVMFuzzerRunDriver(
            count: *mut c_int,
            arguments: *mut *mut *const c_char,
            test: unsafe extern "C" fn(*const u8, usize) -> c_int,
        ) -> c_int;
    }

    /// libfuzzer-sys calls this by its name, and turns a panic into the abort that libFuzzer looks for.
    #[unsafe(no_mangle)]
    fn rust_fuzzer_test_input(bytes: &[u8]) -> c_int {
        TARGET.get().expect("`run` has set the target")(bytes);
        0
    }

    unsafe extern "C" fn try_input(data: *const u8, size: usize) -> c_int {
        // SAFETY: libFuzzer passes `size` readable bytes.
        unsafe { libfuzzer_sys::test_input_wrap(data, size) }
    }

    /// Ends the process. Its files go into the current folder.
    pub fn run(words: &str, target: Target) {
        assert!(TARGET.set(target).is_ok(), "one process fuzzes one target");
        let escaped = |word: &str| word.bytes().map(|byte| format!("\\x{byte:02x}")).collect::<String>();
        let words = words.split('¦').filter(|word| !word.is_empty());
        let entries: Vec<_> = words.map(|word| format!("\"{}\"", escaped(word))).collect();
        fs::write("words.dict", entries.join("\n")).unwrap();
        fs::create_dir_all("corpus").unwrap();

        let flags =
            format!("fuzz corpus -dict=words.dict {}", env::var("WIZ_FUZZ_FLAGS").unwrap_or_default());
        let flags: Vec<_> = flags.split_whitespace().map(|flag| CString::new(flag).unwrap()).collect();
        let mut pointers: Vec<_> = flags.iter().map(|flag| flag.as_ptr()).collect();
        let (mut count, mut arguments) = (pointers.len() as c_int, pointers.as_mut_ptr());
        // SAFETY: `arguments` points to `count` C strings, which outlive the call.
        unsafe { LLVMFuzzerRunDriver(&mut count, &mut arguments, try_input) };
    }
}
