//! The search on all threads. A walk gives branches away while a thread is idle, and the parts of the result
//! are put back in the order of the tree, so that the answer doesn't depend on who walked what.
//!
//! The calling thread is one of the team. Between its turns it also finishes what the others have found, since the
//! values of a script can be made only there, and making them can take as long as finding them.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use super::walk::{Branches, Event, Table, Tree, Walk};
use crate::algebra::budget::Task;
use crate::algebra::{Budget, Stop};

/// The work between two looks at the other threads: a fraction of a millisecond.
const TURN: u64 = 1 << 16;

/// A search that ends within this many turns doesn't start the thread pool.
const TURNS_ALONE: u32 = 4;

/// What is kept of the tables that one walk finds.
pub(super) trait Harvest: Default + Send {
    fn take(&mut self, table: &dyn Table);

    /// Whether it is worth handing over before the walk has ended.
    fn is_large(&self) -> bool;
}

/// The place of a harvest in the order of the tree: that of its walk, and its number there.
type Place = (Vec<u32>, usize);

/// What `finish` makes of the harvests of consecutive parts of the tree. It is called in no fixed order.
pub(super) fn harvest<H: Harvest, T>(
    tree: &Arc<Tree>,
    task: &Task,
    budget: &Budget,
    mut finish: impl FnMut(H) -> Result<T, Stop>,
) -> Result<Vec<T>, Stop> {
    let board = Board { offers: Vec::new(), walking: 1, harvests: Vec::new(), failure: None };
    let mut team = Team { tree, budget, task, size: 1, board: Mutex::new(board), news: Condvar::new() };
    let mut first = Job { place: Place::default(), walk: Walk::new(tree.clone()), harvest: H::default() };
    for _ in 0..TURNS_ALONE {
        if team.walk_on(&mut first)? == Event::Done {
            return Ok(vec![finish(first.harvest)?]);
        }
    }
    team.size = rayon::current_num_threads();
    let mut parts = Vec::new();
    rayon::in_place_scope(|scope| {
        (1..team.size).for_each(|_| scope.spawn(|_| team.work(None, None)));
        team.work(
            Some(first),
            Some(&mut |place, harvest| finish(harvest).map(|part| parts.push((place, part)))),
        );
    });
    if let Some(stop) = team.board().failure.take() {
        return Err(stop);
    }
    parts.sort_by(|(left, _), (right, _)| left.cmp(right));
    Ok(parts.into_iter().map(|(_, part)| part).collect())
}

struct Job<H> {
    place: Place,
    walk: Walk,
    harvest: H,
}

/// What the threads tell each other.
struct Board<H> {
    offers: Vec<Branches>,
    /// How many threads have a job.
    walking: usize,
    harvests: Vec<(Place, H)>,
    failure: Option<Stop>,
}

struct Team<'a, H> {
    tree: &'a Arc<Tree>,
    budget: &'a Budget,
    task: &'a Task<'a>,
    size: usize,
    board: Mutex<Board<H>>,
    news: Condvar,
}

type Finisher<'a, H> = &'a mut dyn FnMut(Place, H) -> Result<(), Stop>;

/// Keeps the others from waiting for a thread that has panicked.
struct Alarm<'a, 'b, H: Harvest>(&'a Team<'b, H>);

impl<H: Harvest> Drop for Alarm<'_, '_, H> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.fail(Stop::Interrupted);
        }
    }
}

impl<H: Harvest> Team<'_, H> {
    fn board(&self) -> MutexGuard<'_, Board<H>> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn fail(&self, stop: Stop) {
        self.board().failure.get_or_insert(stop);
        self.news.notify_all();
    }

    fn work(&self, job: Option<Job<H>>, finisher: Option<Finisher<H>>) {
        let _alarm = Alarm(self);
        if let Err(stop) = self.work_to_end(job, finisher) {
            self.fail(stop);
        }
    }

    fn work_to_end(&self, mut job: Option<Job<H>>, mut finisher: Option<Finisher<H>>) -> Result<(), Stop> {
        loop {
            let mut board = self.board();
            if board.failure.is_some() {
                return Ok(());
            } else if let Some(finish) = &mut finisher
                && let Some((place, harvest)) = board.harvests.pop()
            {
                drop(board);
                finish(place, harvest)?;
            } else if let Some(current) = job {
                drop(board);
                job = self.take_turn(current)?;
            } else if let Some(branches) = board.offers.pop() {
                board.walking += 1;
                drop(board);
                let place = (branches.key(), 0);
                let walk = Walk::through(self.tree.clone(), branches, self.budget)?;
                job = Some(Job { place, walk, harvest: H::default() });
            } else if board.walking == 0 {
                return Ok(());
            } else {
                drop(self.news.wait(board));
            }
        }
    }

    fn walk_on(&self, job: &mut Job<H>) -> Result<Event, Stop> {
        let (limit, mut found) = (job.walk.work() + TURN, 0);
        loop {
            match job.walk.advance(limit, self.budget)? {
                Event::Found => job.harvest.take(job.walk.table()),
                end => {
                    self.task.add(&[found]);
                    return Ok(end);
                }
            }
            found += 1;
        }
    }

    /// Returns the job unless it is done.
    fn take_turn(&self, mut job: Job<H>) -> Result<Option<Job<H>>, Stop> {
        let is_done = self.walk_on(&mut job)? == Event::Done;
        let mut board = self.board();
        let mut has_news = is_done || job.harvest.is_large();
        if has_news {
            board.harvests.push((job.place.clone(), std::mem::take(&mut job.harvest)));
            job.place.1 += 1;
        }
        board.walking -= usize::from(is_done);
        // Keeps a job in reserve for each other thread, so that none has to wait for the end of a turn.
        while board.walking + board.offers.len() < 2 * self.size - 1
            && let Some(branches) = job.walk.split()
        {
            board.offers.push(branches);
            has_news = true;
        }
        if has_news {
            self.news.notify_all();
        }
        Ok((!is_done).then_some(job))
    }
}
