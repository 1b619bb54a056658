// Written by `cargo xtask api --record`.

const _: () = { use reservoir::{OutOfOrder as _, Pool as _, PoolCursor as _, SortedStack as _}; };
fn fields_1(x: reservoir::OutOfOrder) { match x { reservoir::OutOfOrder { element: _element_, top: _top_, .. } => { let _: usize = _element_; let _: usize = _top_; } } }
const fn new_1(n: usize) -> reservoir::Pool { <reservoir::Pool>::new(n) }
const fn max_bytes_1(n: usize, len: usize) -> usize { <reservoir::Pool>::max_bytes(n, len) }
const fn universe_1(this: &reservoir::Pool) -> usize { <reservoir::Pool>::universe(this) }
const fn len_1(this: &reservoir::Pool) -> usize { <reservoir::Pool>::len(this) }
const fn is_empty_1(this: &reservoir::Pool) -> bool { <reservoir::Pool>::is_empty(this) }
fn insert_1(this: &mut reservoir::Pool, i: usize) { <reservoir::Pool>::insert(this, i) }
fn pop_1(this: &mut reservoir::Pool) -> Option<usize> { <reservoir::Pool>::pop(this) }
fn choice_1(this: &reservoir::Pool) -> Option<usize> { <reservoir::Pool>::choice(this) }
fn clear_1(this: &mut reservoir::Pool) { <reservoir::Pool>::clear(this) }
fn cursor_1(this: &mut reservoir::Pool) -> reservoir::PoolCursor { <reservoir::Pool>::cursor(this) }
fn advance_1(this: &mut reservoir::Pool, cursor: &mut reservoir::PoolCursor) -> Option<usize> { <reservoir::Pool>::advance(this, cursor) }
fn iter_1<'this>(this: &'this reservoir::Pool) -> impl Iterator<Item = usize> + 'this { <reservoir::Pool>::iter(this) }
fn bytes_1(this: &reservoir::Pool) -> usize { <reservoir::Pool>::bytes(this) }
const fn new_2(n: usize) -> reservoir::SortedStack { <reservoir::SortedStack>::new(n) }
const fn universe_2(this: &reservoir::SortedStack) -> usize { <reservoir::SortedStack>::universe(this) }
const fn len_2(this: &reservoir::SortedStack) -> usize { <reservoir::SortedStack>::len(this) }
const fn is_empty_2(this: &reservoir::SortedStack) -> bool { <reservoir::SortedStack>::is_empty(this) }
fn peek_1(this: &reservoir::SortedStack) -> Option<usize> { <reservoir::SortedStack>::peek(this) }
fn push_1(this: &mut reservoir::SortedStack, i: usize) -> Result<(), reservoir::OutOfOrder> { <reservoir::SortedStack>::push(this, i) }
fn pop_2(this: &mut reservoir::SortedStack) -> Option<usize> { <reservoir::SortedStack>::pop(this) }
fn clear_2(this: &mut reservoir::SortedStack) { <reservoir::SortedStack>::clear(this) }
fn iter_2<'this>(this: &'this reservoir::SortedStack) -> impl ExactSizeIterator<Item = usize> + 'this { <reservoir::SortedStack>::iter(this) }
fn bytes_2(this: &reservoir::SortedStack) -> usize { <reservoir::SortedStack>::bytes(this) }
fn traits_1(x: reservoir::OutOfOrder) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::fmt::Display + std::error::Error { x }
fn traits_2(x: reservoir::Pool) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Extend<usize> + std::fmt::Debug + PartialEq + Eq { x }
fn traits_3(x: reservoir::PoolCursor) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug { x }
fn traits_4(x: reservoir::SortedStack) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq { x }
