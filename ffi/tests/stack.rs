//! Uses nearly all the stack that `stack_bounds` reports. It has its own `main`, so as to run on the main thread.

use std::hint::black_box;

/// Goes down to `lowest`, and says how many bytes that was.
fn descend(from: usize, lowest: usize) -> usize {
    let frame = black_box([0_u8; 1024]);
    let here = frame.as_ptr().addr();
    if here < lowest { from - here } else { black_box(descend(from, lowest)) }
}

fn usable_bytes() -> usize {
    let (start, size) = resultant_ffi::stack_bounds().expect("this system tells the bounds");
    let here = (&raw const start).addr();
    assert!((start..start + size).contains(&here));
    descend(here, start + (64 << 10))
}

fn main() {
    let main = usable_bytes();
    let other = std::thread::Builder::new().stack_size(3 << 20).spawn(usable_bytes).unwrap().join().unwrap();
    println!("usable stack: {} KiB on the main thread, {} KiB on a thread of 3 MiB", main >> 10, other >> 10);
    assert!(main > 800 << 10 && (5 << 19..7 << 19).contains(&other));
}
