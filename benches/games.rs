//! How long the largest games take, and how their cost grows: `cargo bench --bench games`.
//!
//! Each game is a run of the executable, so that time and peak memory are those that a user sees.

use std::process::{Command, Stdio};

struct Cost {
    seconds: f64,
    megabytes: f64,
}

/// The least processor time of three runs, which other load on the machine disturbs least.
fn measure(arguments: &str) -> Cost {
    let runs = (0..3).map(|_| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_outplay"));
        let child = command
            .arg("play")
            .args(arguments.split(' '))
            .stdout(Stdio::null())
            .spawn()
            .map(|child| child.id());
        let (pid, mut status) = (child.expect("outplay starts") as libc::pid_t, 0);
        // SAFETY: `rusage` is plain data, and `wait4` writes only through the two pointers.
        let usage = unsafe {
            let mut usage: libc::rusage = std::mem::zeroed();
            libc::wait4(pid, &mut status, 0, &mut usage);
            usage
        };
        assert_eq!(status, 0, "outplay play {arguments}");
        let seconds = [usage.ru_utime, usage.ru_stime]
            .iter()
            .map(|time| time.tv_sec as f64 + time.tv_usec as f64 / 1e6)
            .sum();
        Cost {
            seconds,
            megabytes: usage.ru_maxrss as f64 / if cfg!(target_os = "macos") { 1e6 } else { 1e3 },
        }
    });
    let cost = runs.min_by(|a, b| a.seconds.total_cmp(&b.seconds)).expect("three runs");
    println!("{:7.3} s {:6.0} MB  {arguments}", cost.seconds, cost.megabytes);
    cost
}

fn main() {
    measure("x-root --vs first-fit -p g=1024");
    measure("golden --vs doubler -p steps=1000");
    measure("two-types --vs greedy -p m=1000");
    measure("harmonic-bursts --vs edf:factor=2.7 -p step=200 -p bits=1024");
    let nested = [6, 7, 8].map(|g| {
        measure(&format!(
            "nested --vs bucket-first-fit -p g={g} -p k=10 --max-jobs 20000000 --max-events 20000000"
        ))
    });
    for pair in nested.windows(2) {
        let (time, memory) = (pair[1].seconds / pair[0].seconds, pair[1].megabytes / pair[0].megabytes);
        println!("ten times the jobs: {time:.1} times the time, {memory:.1} times the memory");
    }
}
