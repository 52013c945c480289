//! What a report says, apart from its format.

mod block;
mod claim;
mod finding;
mod index;
mod model;
mod overview;
mod page;
mod sheet;
mod statement;

pub(crate) use block::{Block, Entry, Line, Values};
pub(crate) use claim::quantity;
pub(crate) use index::{INDEX_TITLE, index, job_summary};
pub(crate) use page::page;
