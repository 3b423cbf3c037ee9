//! How an algorithm reports its steps.

/// Receives the steps of an algorithm. A step is built only if it is wanted.
pub trait Observer<Step> {
    fn observe(&mut self, step: impl FnOnce() -> Step);
}

/// The absent observer, which compiles to nothing.
pub struct Silent;

impl<Step> Observer<Step> for Silent {
    fn observe(&mut self, _: impl FnOnce() -> Step) {}
}

/// Keeps the first steps and counts the rest, so that a long run needs bounded memory.
#[derive(Clone, Debug)]
pub struct Log<Step> {
    pub steps: Vec<Step>,
    pub omitted: usize,
}

const LOG_CAPACITY: usize = 200;

impl<Step> Default for Log<Step> {
    fn default() -> Self {
        Self { steps: Vec::new(), omitted: 0 }
    }
}

impl<Step> Observer<Step> for Log<Step> {
    fn observe(&mut self, step: impl FnOnce() -> Step) {
        if self.steps.len() < LOG_CAPACITY {
            self.steps.push(step());
        } else {
            self.omitted += 1;
        }
    }
}

/// An observer that is present or absent by a choice made at run time.
impl<Step, O: Observer<Step>> Observer<Step> for Option<O> {
    fn observe(&mut self, step: impl FnOnce() -> Step) {
        if let Some(observer) = self {
            observer.observe(step);
        }
    }
}

/// Keeps every step.
impl<Step> Observer<Step> for Vec<Step> {
    fn observe(&mut self, step: impl FnOnce() -> Step) {
        self.push(step());
    }
}

impl<Step, O: Observer<Step>> Observer<Step> for &mut O {
    fn observe(&mut self, step: impl FnOnce() -> Step) {
        (**self).observe(step);
    }
}
