//! The tests that use barrec from outside: as a command, and as a crate.

mod command;
mod course;
mod interface;
mod paper;
mod pictures;
mod reduction;
mod support;
