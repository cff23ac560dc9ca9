//! Lays out timed blocks down the hours of one day, side by side where they overlap.

use jiff::civil::Date;

use super::Planned;

/// The part of an occurrence that lies in one day.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Block {
    /// The whole occurrence.
    pub planned: Planned,
    /// Its top, in minutes from midnight on the clock.
    pub top: i32,
    /// Its bottom.
    pub bottom: i32,
    /// Its first column, from 0.
    pub column: usize,
    /// How many columns it covers.
    pub span: usize,
    /// How many columns the day has at that point.
    pub columns: usize,
}

/// The blocks of `day`, each in the first column that is free. `timed` is in order of start.
pub(super) fn arrange(timed: &[Planned], day: Date) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    // The blocks that overlap one another, directly or through others, by column.
    let mut group: Vec<Vec<usize>> = Vec::new();
    for planned in timed {
        let Some((top, bottom)) = planned.span.minutes_on(day) else { continue };
        let is_free =
            |column: &Vec<usize>| column.last().is_none_or(|last| blocks[*last].bottom <= top);
        let free = group.iter().position(is_free);
        let column = if group.iter().all(is_free) {
            widen(&mut blocks, &std::mem::take(&mut group));
            0
        } else {
            free.unwrap_or(group.len())
        };
        group.resize(group.len().max(column + 1), Vec::new());
        group[column].push(blocks.len());
        blocks.push(Block { planned: *planned, top, bottom, column, span: 1, columns: 1 });
    }
    widen(&mut blocks, &group);
    blocks
}

/// Lets each block of a finished group take the free columns to its right.
fn widen(blocks: &mut [Block], group: &[Vec<usize>]) {
    for &index in group.iter().flatten() {
        let block = blocks[index];
        let is_free = |column: &&Vec<usize>| {
            let next = column.partition_point(|other| blocks[*other].bottom <= block.top);
            column.get(next).is_none_or(|other| blocks[*other].top >= block.bottom)
        };
        let span = 1 + group[block.column + 1..].iter().take_while(is_free).count();
        blocks[index] = Block { span, columns: group.len(), ..block };
    }
}
