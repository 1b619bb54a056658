// Written by `cargo xtask api --record`.

const _: () = { use graphfile::{Columns as _, Compression as _, Encoding as _, Error as _, ErrorKind as _, Format as _, Graph as _, GraphError as _, GraphFile as _, Input as _, Label as _, Options as _, Phase as _, Progress as _, Report as _, Separator as _, Warning as _, import as _, limits as _, limits::MAX_LINE_BYTES as _, limits::MAX_NAME_BYTES as _, limits::MAX_UNLISTED_VERTICES as _, limits::MAX_VERTICES as _, open as _}; };
fn fields_1(x: graphfile::Compression) { match x { graphfile::Compression::Gzip {  } => { } graphfile::Compression::Xz {  } => { } graphfile::Compression::Zstd {  } => { } _ => {} } }
fn fields_2(x: graphfile::Encoding) { match x { graphfile::Encoding::Utf8 {  } => { } graphfile::Encoding::Utf16Le {  } => { } graphfile::Encoding::Utf16Be {  } => { } graphfile::Encoding::Windows1252 {  } => { } _ => {} } }
fn kind_1(this: &graphfile::Error) -> graphfile::ErrorKind { <graphfile::Error>::kind(this) }
fn line_1(this: &graphfile::Error) -> Option<u64> { <graphfile::Error>::line(this) }
fn fields_3(x: graphfile::ErrorKind) { match x { graphfile::ErrorKind::Io { 0: _0_ } => { let _: std::io::ErrorKind = _0_; } graphfile::ErrorKind::Malformed {  } => { } graphfile::ErrorKind::Ambiguous {  } => { } graphfile::ErrorKind::Corrupt {  } => { } graphfile::ErrorKind::Unsupported {  } => { } graphfile::ErrorKind::Limit {  } => { } graphfile::ErrorKind::Usage {  } => { } _ => {} } }
const _: &[graphfile::Format] = <graphfile::Format>::ALL;
const fn name_1(this: graphfile::Format) -> &'static str { <graphfile::Format>::name(this) }
fn fields_4(x: graphfile::Format) { match x { graphfile::Format::EdgeList {  } => { } graphfile::Format::Konect {  } => { } graphfile::Format::MatrixMarket {  } => { } graphfile::Format::Dimacs {  } => { } graphfile::Format::Pace {  } => { } graphfile::Format::Metis {  } => { } graphfile::Format::Ldbc {  } => { } graphfile::Format::WebGraph {  } => { } graphfile::Format::Bwg {  } => { } _ => {} } }
fn edge_count_1(this: &graphfile::GraphFile) -> u64 { <graphfile::GraphFile>::edge_count(this) }
fn is_directed_1(this: &graphfile::GraphFile) -> bool { <graphfile::GraphFile>::is_directed(this) }
fn sides_1(this: &graphfile::GraphFile) -> Option<(usize, usize)> { <graphfile::GraphFile>::sides(this) }
fn stored_bytes_1(this: &graphfile::GraphFile) -> u64 { <graphfile::GraphFile>::stored_bytes(this) }
fn report_1<'this>(this: &'this graphfile::GraphFile) -> &'this graphfile::Report { <graphfile::GraphFile>::report(this) }
fn label_1<'this>(this: &'this graphfile::GraphFile, vertex: usize) -> Result<graphfile::Label<'this>, graphfile::Error> { <graphfile::GraphFile>::label(this, vertex) }
fn vertex_1(this: &graphfile::GraphFile, label: &str) -> Result<Option<usize>, graphfile::Error> { <graphfile::GraphFile>::vertex(this, label) }
fn verify_1(this: &graphfile::GraphFile, progress: impl FnMut(graphfile::Progress)) -> Result<(), graphfile::Error> { <graphfile::GraphFile>::verify(this, progress) }
fn stdin_1<'a>() -> graphfile::Input<'a> { <graphfile::Input<'a>>::stdin() }
fn reader_1<'a>(name: &str, reader: impl std::io::Read + 'a) -> graphfile::Input<'a> { <graphfile::Input<'a>>::reader(name, reader) }
fn fields_5<'a>(x: graphfile::Label<'a>) { match x { graphfile::Label::Number { 0: _0_ } => { let _: u64 = _0_; } graphfile::Label::Name { 0: _0_ } => { let _: &'a str = _0_; } graphfile::Label::Left { 0: _0_ } => { let _: u64 = _0_; } graphfile::Label::Right { 0: _0_ } => { let _: u64 = _0_; } _ => {} } }
fn fields_6(x: graphfile::Options) { match x { graphfile::Options { directed: _directed_, format: _format_, columns: _columns_, header: _header_, ram: _ram_, temp_dir: _temp_dir_, .. } => { let _: Option<bool> = _directed_; let _: Option<graphfile::Format> = _format_; let _: Option<graphfile::Columns> = _columns_; let _: Option<bool> = _header_; let _: Option<u64> = _ram_; let _: Option<std::path::PathBuf> = _temp_dir_; } } }
const fn counts_bytes_1(this: graphfile::Phase) -> bool { <graphfile::Phase>::counts_bytes(this) }
fn fields_7(x: graphfile::Phase) { match x { graphfile::Phase::Reading {  } => { } graphfile::Phase::Numbering {  } => { } graphfile::Phase::Sorting {  } => { } graphfile::Phase::Writing {  } => { } graphfile::Phase::Verifying {  } => { } _ => {} } }
fn fields_8(x: graphfile::Progress) { match x { graphfile::Progress { phase: _phase_, done: _done_, total: _total_, .. } => { let _: graphfile::Phase = _phase_; let _: u64 = _done_; let _: Option<u64> = _total_; } } }
fn fields_9(x: graphfile::Report) { match x { graphfile::Report { format: _format_, compression: _compression_, encoding: _encoding_, separator: _separator_, header: _header_, title_lines: _title_lines_, assumed_undirected: _assumed_undirected_, self_loops: _self_loops_, repeats: _repeats_, warnings: _warnings_, temporary_file: _temporary_file_, .. } => { let _: graphfile::Format = _format_; let _: Option<graphfile::Compression> = _compression_; let _: Option<graphfile::Encoding> = _encoding_; let _: Option<graphfile::Separator> = _separator_; let _: Option<[String; 2]> = _header_; let _: u64 = _title_lines_; let _: bool = _assumed_undirected_; let _: u64 = _self_loops_; let _: u64 = _repeats_; let _: Vec<graphfile::Warning> = _warnings_; let _: bool = _temporary_file_; } } }
fn fields_10(x: graphfile::Separator) { match x { graphfile::Separator::Blanks {  } => { } graphfile::Separator::Tab {  } => { } graphfile::Separator::Comma {  } => { } graphfile::Separator::Semicolon {  } => { } _ => {} } }
fn line_2(this: &graphfile::Warning) -> Option<u64> { <graphfile::Warning>::line(this) }
fn import_1<'a>(input: impl Into<graphfile::Input<'a>>, target: impl AsRef<std::path::Path>, options: &graphfile::Options, progress: impl FnMut(graphfile::Progress)) -> Result<graphfile::GraphFile, graphfile::Error> { graphfile::import(input, target, options, progress) }
const _: usize = graphfile::limits::MAX_LINE_BYTES;
const _: usize = graphfile::limits::MAX_NAME_BYTES;
const _: u64 = graphfile::limits::MAX_UNLISTED_VERTICES;
const _: u64 = graphfile::limits::MAX_VERTICES;
fn open_1<'a>(input: impl Into<graphfile::Input<'a>>, options: &graphfile::Options, progress: impl FnMut(graphfile::Progress)) -> Result<graphfile::GraphFile, graphfile::Error> { graphfile::open(input, options, progress) }
fn traits_1(x: graphfile::Columns) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + std::str::FromStr<Err = graphfile::Error> { x }
fn traits_2(x: graphfile::Compression) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::fmt::Display { x }
fn traits_3(x: graphfile::Encoding) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::fmt::Display { x }
fn traits_4(x: graphfile::Error) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::fmt::Display + std::error::Error { x }
fn traits_5(x: graphfile::ErrorKind) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq { x }
fn traits_6(x: graphfile::Format) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::fmt::Display + std::str::FromStr<Err = graphfile::Error> { x }
fn traits_7(x: graphfile::GraphFile) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + graphalgos::Graph + std::fmt::Debug { x }
fn traits_8(x: graphfile::Options) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default + PartialEq + Eq { x }
fn traits_9(x: graphfile::Phase) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::fmt::Display { x }
fn traits_10(x: graphfile::Progress) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq { x }
fn traits_11(x: graphfile::Report) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq { x }
fn traits_12(x: graphfile::Separator) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::fmt::Display { x }
fn traits_13(x: graphfile::Warning) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + std::fmt::Display { x }
fn traits_14<'a>(x: graphfile::Input<'a>) -> impl std::marker::Unpin { x }
fn traits_15<'a>(x: graphfile::Label<'a>) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + PartialOrd + Ord + std::hash::Hash { x }
fn traits_16<'x, P: AsRef<std::path::Path>>(x: graphfile::Input<'x>) -> impl From<P> { x }
fn traits_17<'x>(x: graphfile::Input<'x>) -> impl std::fmt::Debug { x }
fn traits_18<'x>(x: graphfile::Label<'x>) -> impl std::fmt::Display { x }
