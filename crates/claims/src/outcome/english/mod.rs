//! The sentences of an outcome. Nothing reads them back.

mod evidence;
mod numbers;
mod reasons;

pub(crate) use numbers::show_number;
