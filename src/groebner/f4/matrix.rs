//! The shape of a matrix of F4, and the sweep that reduces [`LANES`] rows by its pivots.
//!
//! A row holds no coefficients: it names an element, and a list of columns. Rows of one group
//! end in the same columns, so several are subtracted in one pass over those.

use super::panel::Panel;
use super::store::Tails;
use crate::control::{Control, Result};
use crate::groebner::simd::{Arithmetic, BATCH, LANES, Lanes};
use rustc_hash::FxHashMap;

/// A pass is sparse if it goes through fewer entries than this for each pivot.
const SPARSE: usize = 6;

#[derive(Clone, Copy)]
pub(super) struct Row {
    /// Where the columns of its tail begin, among the lists of the matrix.
    pub at: usize,
    pub element: u32,
    /// The column of the leading coefficient, which is 1.
    pub lead: u32,
    pub group: u32,
    /// How many entries come before the last lead of its batch, and so cannot wait for the batch.
    pub head: u32,
    /// The lead of the last row of its batch.
    pub batch_end: u32,
}

impl Row {
    /// The `lead` of a row that is only a tail.
    pub const NO_LEAD: u32 = u32::MAX;
    /// The `group` of a row that shares its columns with no other.
    pub const ALONE: u32 = u32::MAX;
}

pub(super) struct Matrix {
    lists: Vec<u32>,
    /// Pivot i has its lead in column i.
    pub pivots: Vec<Row>,
    /// The rows to reduce.
    pub rows: Vec<Row>,
    pub width: usize,
    groups: usize,
}

impl Matrix {
    /// The rows of each group are ordered by their leads, in `pivots` and in `rows`.
    pub fn new(
        lists: Vec<u32>,
        mut pivots: Vec<Row>,
        mut rows: Vec<Row>,
        width: usize,
        groups: usize,
    ) -> Self {
        // The groups are numbered anew, to count only those that have a batch.
        let (mut numbers, mut count) = (vec![Row::ALONE; groups], 0);
        for rows in [&mut pivots, &mut rows] {
            let mut sizes = vec![0; groups];
            let grouped = |row: &&mut Row| row.group != Row::ALONE && row.lead != Row::NO_LEAD;
            rows.iter_mut().filter(grouped).for_each(|row| sizes[row.group as usize] += 1);
            let mut open = vec![(0, 0, 0); groups];
            for row in rows.iter_mut().rev().filter(grouped) {
                let group = row.group as usize;
                let (taken, last, end) = &mut open[group];
                if *taken % BATCH == 0 {
                    (*last, *end) = (row.at, row.lead);
                }
                *taken += 1;
                (row.head, row.batch_end) = ((*last - row.at) as u32, *end);
                if sizes[group] > 1 && numbers[group] == Row::ALONE {
                    numbers[group] = count;
                    count += 1;
                }
                row.group = if sizes[group] > 1 { numbers[group] } else { Row::ALONE };
            }
        }
        Self { lists, pivots, rows, width, groups: count as usize }
    }

    /// The matrix of only these rows and the pivots that they reach. The columns without a pivot stay.
    pub fn pruned<E>(&self, useful: &[usize], tails: &Tails<E>) -> Self {
        let end = |row: &Row| row.at + tails[row.element as usize].len();
        // The rows of a group end at the same place in the lists, and this is where they begin.
        let (mut reached, mut begins) = (vec![false; self.width], FxHashMap::default());
        let mut visit = |row: &Row, reached: &mut [bool]| {
            reached[row.lead as usize] = true;
            let begin = begins.entry(end(row)).or_insert(end(row));
            self.lists[row.at.min(*begin)..*begin]
                .iter()
                .for_each(|&column| reached[column as usize] = true);
            *begin = row.at.min(*begin);
            *row
        };
        let mut rows: Vec<Row> = self
            .rows
            .iter()
            .enumerate()
            .filter(|(i, _)| useful.binary_search(i).is_ok())
            .map(|(_, row)| visit(row, &mut reached))
            .collect();
        let mut pivots = Vec::new();
        for row in &self.pivots {
            if reached[row.lead as usize] {
                pivots.push(visit(row, &mut reached));
            }
        }
        let mut column_of: Vec<u32> = (0..self.width)
            .map(|column| (column + pivots.len()).saturating_sub(self.pivots.len()) as u32)
            .collect();
        pivots.iter().zip(0..).for_each(|(row, column)| column_of[row.lead as usize] = column);
        let (mut lists, mut groups) = (Vec::new(), FxHashMap::default());
        for row in pivots.iter_mut().chain(&mut rows) {
            let (end, next) = (end(row), groups.len() as u32);
            let &mut (group, new_end) = groups.entry(end).or_insert_with(|| {
                lists.extend(
                    self.lists[begins[&end]..end].iter().map(|&column| column_of[column as usize]),
                );
                (next, lists.len())
            });
            let (length, lead) = (end - row.at, column_of[row.lead as usize]);
            *row = Row {
                at: new_end - length,
                lead,
                batch_end: lead,
                head: 0,
                group: if length == 0 { Row::ALONE } else { group },
                ..*row
            };
        }
        lists.shrink_to_fit();
        let width = self.width - self.pivots.len() + pivots.len();
        Self::new(lists, pivots, rows, width, groups.len())
    }

    /// The entries of all rows together.
    pub fn weight<E>(&self, tails: &Tails<E>) -> usize {
        self.pivots.iter().chain(&self.rows).map(|row| 1 + tails[row.element as usize].len()).sum()
    }
}

/// The rows of a group that wait for the end of their batch.
#[derive(Clone)]
struct Waiting<'a, E> {
    factors: [Lanes<E>; BATCH],
    rows: [&'a [E]; BATCH],
    count: usize,
}

/// The working space of one thread. Between two uses all sums are zero.
pub(super) struct Sweep<'a, A: Arithmetic> {
    field: A,
    matrix: &'a Matrix,
    tails: &'a Tails<A::Entry>,
    sums: Vec<Lanes<A::Sum>>,
    waiting: Vec<Waiting<'a, A::Entry>>,
    /// The columns that the present pass may have reached.
    marks: Vec<bool>,
    /// The entries that the last pass went through.
    work: usize,
    control: &'a Control,
}

impl<'a, A: Arithmetic> Sweep<'a, A> {
    pub fn new(
        field: A,
        matrix: &'a Matrix,
        tails: &'a Tails<A::Entry>,
        control: &'a Control,
    ) -> Result<Self> {
        control.reserve(
            matrix.width * size_of::<Lanes<A::Sum>>()
                + matrix.groups * size_of::<Waiting<A::Entry>>(),
        )?;
        let idle = Waiting { factors: Default::default(), rows: [&[]; BATCH], count: 0 };
        let (sums, waiting) = (vec![Lanes::default(); matrix.width], vec![idle; matrix.groups]);
        Ok(Self {
            field,
            matrix,
            tails,
            sums,
            waiting,
            marks: vec![false; matrix.width],
            work: 0,
            control,
        })
    }

    /// Reduces these rows, one to a lane, and returns the work that it took.
    pub fn reduce_rows(&mut self, rows: &[Row]) -> Result<usize> {
        // Where few columns are reached, marking those costs less than looking at all of them.
        let is_marking = self.work < SPARSE * self.matrix.pivots.len();
        self.work = self.matrix.width / 2;
        for (lane, row) in rows.iter().enumerate() {
            let (one, tail) = (self.field.entry(1), &self.tails[row.element as usize]);
            let lead = (row.lead != Row::NO_LEAD).then_some((&row.lead, &one));
            for (&column, &entry) in
                lead.into_iter().chain(self.matrix.lists[row.at..].iter().zip(tail))
            {
                self.sums[column as usize].0[lane] = A::Sum::from(entry);
                self.marks[column as usize] = true;
            }
        }
        let first = self.marks.iter().position(|&mark| mark).unwrap_or(0);
        if is_marking { self.sweep::<true>(first) } else { self.sweep::<false>(first) }
    }

    /// Reduces a random combination of all the rows in each lane.
    pub fn reduce_combinations(&mut self, random: &mut fastrand::Rng) -> Result<usize> {
        let (field, one) = (self.field, [self.field.entry(1)]);
        for row in &self.matrix.rows {
            self.control.check()?;
            let factor =
                Lanes(std::array::from_fn(|_| field.entry(random.u64(..field.modulus().get()))));
            field.subtract(&mut self.sums, &[row.lead], &[&one], &[factor]);
            self.subtract::<false>(row, Some(factor));
        }
        self.sweep::<false>(0)
    }

    fn sweep<const MARKING: bool>(&mut self, first: usize) -> Result<usize> {
        const STRETCH: usize = 64;
        let pivots = &self.matrix.pivots;
        for start in (first..pivots.len()).step_by(STRETCH) {
            let stretch = start..pivots.len().min(start + STRETCH);
            if MARKING && !self.marks[stretch.clone()].iter().fold(false, |any, mark| any | mark) {
                continue;
            }
            self.control.check()?;
            for column in stretch {
                if !MARKING || self.marks[column] {
                    let factor = self.field.take(&mut self.sums[column]);
                    self.subtract::<MARKING>(&pivots[column], factor);
                }
            }
        }
        self.marks.fill(false);
        Ok(self.work)
    }

    /// Subtracts a multiple of a row's tail, at once or with the rest of its batch.
    #[inline]
    fn subtract<const MARKING: bool>(&mut self, row: &Row, factor: Option<Lanes<A::Entry>>) {
        let ends_batch = row.batch_end == row.lead;
        if factor.is_none() && (row.group == Row::ALONE || !ends_batch) {
            return;
        }
        let tail = &self.tails[row.element as usize][..];
        let columns = &self.matrix.lists[row.at..][..tail.len()];
        if factor.is_some() {
            self.work += 1 + tail.len();
            if MARKING {
                columns
                    .iter()
                    .chain([&row.batch_end])
                    .for_each(|&column| self.marks[column as usize] = true);
            }
        }
        let Some(waiting) = self.waiting.get_mut(row.group as usize) else {
            return self.field.subtract(&mut self.sums, columns, &[tail], factor.as_slice());
        };
        let head = row.head as usize;
        if let Some(factor) = factor {
            if head > 0 {
                self.field.subtract(&mut self.sums, &columns[..head], &[tail], &[factor]);
            }
            (waiting.factors[waiting.count], waiting.rows[waiting.count]) = (factor, &tail[head..]);
            waiting.count += 1;
        }
        if ends_batch {
            let (count, batch) = (std::mem::take(&mut waiting.count), self.field.batch());
            for (rows, factors) in
                waiting.rows[..count].chunks(batch).zip(waiting.factors.chunks(batch))
            {
                self.field.subtract(&mut self.sums, columns, rows, factors);
            }
        }
    }

    /// The columns without a pivot.
    pub fn free_columns(&mut self) -> &mut [Lanes<A::Sum>] {
        &mut self.sums[self.matrix.pivots.len()..]
    }

    /// Takes out the rows in the first `count` lanes.
    pub fn take_panel(&mut self, count: usize) -> Panel<A::Entry> {
        let field = self.field;
        Panel::take(field, self.free_columns(), count.min(LANES))
    }
}
