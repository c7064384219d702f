//! What the operating system tells about this process, where it does so through `/proc`.

use std::fs;

/// The first word after `label`, on the line of a file that starts so.
fn field(file: &str, label: &str) -> Option<String> {
    let text = fs::read_to_string(file).ok()?;
    text.lines()
        .find_map(|line| line.strip_prefix(label))?
        .split_whitespace()
        .next()
        .map(str::to_owned)
}

fn kibibytes(file: &str, label: &str) -> Option<u64> {
    Some(field(file, label)?.parse::<u64>().ok()? << 10)
}

/// The memory in use.
pub(crate) fn resident_bytes() -> Option<u64> {
    kibibytes("/proc/self/status", "VmRSS:")
}

/// The largest allocation that the system would grant now.
#[cfg(unix)]
pub(crate) fn grantable_bytes() -> Option<u64> {
    let memory = |label| kibibytes("/proc/meminfo", label);
    let machine = match field("/proc/sys/vm/overcommit_memory", "").as_deref() {
        Some("2") => memory("CommitLimit:")?.saturating_sub(memory("Committed_AS:")?),
        _ => memory("MemTotal:")? + memory("SwapTotal:")?,
    };
    let left = |(limit, used)| {
        let limit: u64 = field("/proc/self/limits", limit)?.parse().ok()?;
        Some(limit.saturating_sub(kibibytes("/proc/self/status", used)?))
    };
    let limits = [("Max address space", "VmSize:"), ("Max data size", "VmData:")];
    Some(limits.into_iter().filter_map(left).fold(machine, u64::min))
}

/// Whether a signal is ignored, as the parent process may have asked.
#[cfg(unix)]
pub(crate) fn ignores(signal: i32) -> Option<bool> {
    let mask = u128::from_str_radix(&field("/proc/self/status", "SigIgn:")?, 16).ok()?;
    Some(mask >> (signal - 1) & 1 == 1)
}
