//! Bare Argon2id with Portero's parameters, on every core that the process may use: the ceiling for sign-ins.
//!
//! Takes the seconds to run for, and prints hashes a second.

use std::error::Error;
use std::hint::black_box;
use std::thread;
use std::time::{Duration, Instant};

use argon2::{Algorithm, Argon2, Block, Params, Version};

fn main() -> Result<(), Box<dyn Error>> {
    // `cargo bench` adds flags of its own.
    let seconds = std::env::args().skip(1).find_map(|argument| argument.parse().ok()).unwrap_or(1);
    let workers: Vec<_> = (0..thread::available_parallelism()?.get())
        .map(|_| thread::spawn(move || hashes_a_second(Duration::from_secs(seconds))))
        .collect();
    let mut rate = 0.0;
    for worker in workers {
        rate += worker.join().map_err(|_| "a thread panicked")?.map_err(|error| error.to_string())?;
    }
    println!("{rate:.2}");
    Ok(())
}

/// Keeps the working memory between hashes, as the server does, so that page faults do not lower the bar.
fn hashes_a_second(duration: Duration) -> Result<f64, argon2::Error> {
    let params = Params::new(19 * 1024, 2, 1, None)?;
    let mut memory = vec![Block::default(); params.block_count()];
    let argon2 = Argon2::new(Algorithm::Argon2id, Version::V0x13, params);
    let mut hash = || {
        let mut output = [0; 32];
        argon2
            .hash_password_into_with_memory(black_box(b"a password"), &[7; 16], &mut output, &mut memory[..])
            .map(|()| black_box(output))
    };
    hash()?;

    let (start, mut count) = (Instant::now(), 0_u32);
    while start.elapsed() < duration {
        hash()?;
        count += 1;
    }
    Ok(f64::from(count) / start.elapsed().as_secs_f64())
}
