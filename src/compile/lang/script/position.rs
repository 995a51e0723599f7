//! swc's positions as byte offsets.

use swc_core::common::BytePos;

/// swc keeps position 0 for nodes that have no source.
pub const FIRST: u32 = 1;

pub fn offset(position: BytePos) -> usize {
    position.0.saturating_sub(FIRST) as usize
}
