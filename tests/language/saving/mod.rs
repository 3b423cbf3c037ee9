//! Tests of `save` and `load`. They run in this process, to see every form of a display.

mod certainty;
mod damage;
mod names;
mod negative_degrees;
mod replacing;
mod round_trips;
