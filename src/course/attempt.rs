//! How a student's file stands.

use crate::{Problem, Status};

/// How far a student has come in one exercise.
pub struct Attempt {
    /// One for each goal.
    pub verdicts: Vec<Verdict>,
    /// What the student's own items printed, with their errors. Those cost no marks.
    pub printed: Vec<String>,
    /// The given definitions that the student has changed. The course's own were used.
    pub changed: Vec<String>,
    /// An import from outside the folder was refused.
    pub has_strayed: bool,
    /// The clock stopped an item, so another machine may give another mark.
    pub is_timed_out: bool,
    /// The user stopped the run, so the verdicts are worth nothing.
    pub is_interrupted: bool,
}

/// How one goal stands.
#[derive(Clone)]
pub struct Verdict {
    /// Whether it is done, and if not, why.
    pub state: State,
    /// How its check ended.
    pub status: Status,
    /// The first thing that is wrong with it.
    pub problem: Option<Problem>,
}

/// See [`Verdict`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    /// It passes its assertions and its checks.
    Done,
    /// It has a hole.
    Blank,
    /// It has an error, fails a check or reaches a limit.
    Wrong,
    /// It uses another goal that has a hole or an error.
    Waiting,
}

impl State {
    /// Its name in output.
    pub fn word(self) -> &'static str {
        match self {
            State::Done => "done",
            State::Blank => "blank",
            State::Wrong => "wrong",
            State::Waiting => "waiting",
        }
    }
}

impl Verdict {
    pub(super) const DONE: Verdict = Verdict { state: State::Done, status: Status::Success, problem: None };
    pub(super) const WAITING: Verdict = Verdict { state: State::Waiting, status: Status::Failed, problem: None };

    pub(super) fn wrong(status: Status, problem: Option<Problem>) -> Verdict {
        Verdict { state: State::Wrong, status: status.max(Status::Failed), problem }
    }
}

impl Attempt {
    /// The number of goals that are done.
    pub fn done(&self) -> usize {
        self.verdicts.iter().filter(|verdict| verdict.state == State::Done).count()
    }

    /// The index of the first goal that is not done.
    pub fn next(&self) -> Option<usize> {
        self.verdicts.iter().position(|verdict| verdict.state != State::Done)
    }

    /// That of the first unfinished goal, unless the attempt was interrupted.
    pub fn status(&self) -> Status {
        if self.is_interrupted {
            return Status::Interrupted;
        }
        self.next().map_or(Status::Success, |next| self.verdicts[next].status)
    }
}
