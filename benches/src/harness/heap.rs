//! Keeping the heap warm for timing, and counting its use.

use std::alloc::System;

use anyhow::Result;
use peakmem_alloc::{PeakMemAlloc, PeakMemAllocTrait};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

/// Restarts the program with glibc told to keep freed memory. Otherwise large blocks go back to the
/// kernel between calls, and whoever allocates them pays for page faults on each one.
pub fn keep_warm() -> Result<()> {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        use std::{env, os::unix::process::CommandExt, process::Command};

        let settings = [("MALLOC_TRIM_THRESHOLD_", "4000000000"), ("MALLOC_MMAP_MAX_", "0")];
        if settings.iter().any(|(name, _)| env::var_os(name).is_none()) {
            let mut command = Command::new(env::current_exe()?);
            return Err(command.args(env::args_os().skip(1)).envs(settings).exec().into());
        }
    }
    Ok(())
}

/// The global allocator of a program that measures memory.
pub type Counting = PeakMemAlloc<&'static StatsAlloc<System>>;

pub const fn counting() -> Counting {
    PeakMemAlloc::new(&INSTRUMENTED_SYSTEM)
}

pub struct Usage {
    /// The most bytes held at once, beyond those held at the start.
    pub peak: usize,
    pub allocations: usize,
    pub resizes: usize,
    pub frees: usize,
}

pub fn usage(allocator: &Counting, work: impl FnOnce()) -> Usage {
    allocator.reset_peak_memory();
    let region = Region::new(&INSTRUMENTED_SYSTEM);
    work();
    let change = region.change();
    Usage {
        peak: allocator.get_peak_memory(),
        allocations: change.allocations,
        resizes: change.reallocations,
        frees: change.deallocations,
    }
}
