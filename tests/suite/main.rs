//! The commands, end to end. One binary, since each would be linked anew.

mod common;
