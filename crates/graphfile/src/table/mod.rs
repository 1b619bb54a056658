//! Text in rows and columns: finding its separator, its header and the two ends of its edges.

mod cells;
mod columns;
mod counts;
mod delimiter;
mod doubts;
mod edge_reader;
mod ends;
mod header_row;
pub(crate) mod number_rows;
mod oddities;
mod plain_rows;
mod preamble;
mod row;
mod sample;
mod separator;
mod values;

pub(crate) use cells::{cell_value, is_digits, is_time, is_tuple, looks_numeric};
pub(crate) use columns::names_columns;
pub(crate) use delimiter::Delimiter;
pub(crate) use doubts::looks_like_edges;
pub(crate) use edge_reader::EdgeReader;
pub(crate) use row::Row;
pub(crate) use sample::Table;
