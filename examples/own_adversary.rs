//! A lower bound of your own, checked against all replies: `cargo run --example own_adversary`.

use outplay::{Adversary, Board, Error, Job, Move, Num, Options, Rules};

/// With g = 2: lengths 1 and 2, and if those share a machine, 2 again.
struct OneTwoTwo;

impl Adversary for OneTwoTwo {
    fn rules(&self) -> Rules {
        Rules::interval(2).one_sided()
    }

    fn next(&mut self, board: &Board) -> Move {
        match (board.jobs().len(), board.machines().len()) {
            (0, _) => Move::Release(Job::rigid(0, 1)),
            (_, 1) => Move::Release(Job::rigid(0, 2)),
            _ => Move::Pass,
        }
    }

    fn guarantee(&self) -> Option<Num> {
        Some(Num::fraction(4, 3))
    }
}

fn main() -> Result<(), Error> {
    let found = outplay::exhaust(&|| Ok(Box::new(OneTwoTwo)), &Options::default(), 1000)?;
    println!(
        "least ratio {} over {} lines; the guarantee holds: {}",
        found.value,
        found.lines,
        found.holds()
    );
    Ok(())
}
