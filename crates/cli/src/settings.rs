//! The options that every command takes: how to print, how to run, and the limits.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};
use eliminant::{Kernel, Limit, Options};
use eliminant_commands::Format;

#[derive(Args)]
pub(crate) struct Settings {
    /// Print one JSON object
    #[arg(long, global = true, help_heading = "Output", conflicts_with = "format")]
    json: bool,
    /// Print for another program [default: text]
    #[arg(long, global = true, help_heading = "Output")]
    format: Option<Format>,
    /// Write the answer to this file, whole or not at all
    #[arg(short, long, global = true, help_heading = "Output", value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Give the polynomials of the answer as products of irreducible factors
    #[arg(long, global = true, help_heading = "Output")]
    pub(crate) factor: bool,
    /// Tell on standard error which method runs and why
    #[arg(long, global = true, help_heading = "Output")]
    pub(crate) explain: bool,

    /// The number of threads [default: one for each processor]
    #[arg(long, global = true, help_heading = "Running", value_name = "N")]
    threads: Option<usize>,
    /// The seed of random choices; the answer does not depend on it
    #[arg(long, global = true, help_heading = "Running", value_name = "N")]
    seed: Option<u64>,
    /// The widest vector instructions to use [default: the processor's widest]
    #[arg(long, global = true, help_heading = "Running")]
    kernel: Option<KernelName>,

    /// The depth of brackets [default: 200]
    #[arg(long, global = true, help_heading = "Limits", value_name = "N")]
    max_nesting: Option<u64>,
    /// The exponent of one variable [default: 1000000]
    #[arg(long, global = true, help_heading = "Limits", value_name = "N")]
    max_exponent: Option<u64>,
    /// The terms of one polynomial [default: 20000000]
    #[arg(long, global = true, help_heading = "Limits", value_name = "N")]
    max_terms: Option<u64>,
    /// The rows or columns of one matrix [default: 20000]
    #[arg(long, global = true, help_heading = "Limits", value_name = "N")]
    max_matrix: Option<u64>,
    /// The different names in the input [default: 5000]
    #[arg(long, global = true, help_heading = "Limits", value_name = "N")]
    max_names: Option<u64>,
    /// Memory, such as 500M or 16G [default: 4G]
    #[arg(long, global = true, help_heading = "Limits", value_name = "SIZE", value_parser = bytes)]
    max_memory: Option<u64>,
    /// Stop after this many seconds [default: never]
    #[arg(long, global = true, help_heading = "Limits", value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<Duration>,
}

#[derive(Clone, Copy, ValueEnum)]
enum KernelName {
    Portable,
    Avx2,
    Avx512,
    Neon,
}

impl Settings {
    pub(crate) fn format(&self) -> Format {
        if self.json { Format::Json } else { self.format.unwrap_or(Format::Text) }
    }

    pub(crate) fn options(&self) -> Options {
        let kernel = match self.kernel {
            Some(KernelName::Portable) => Kernel::Portable,
            Some(KernelName::Avx2) => Kernel::Avx2,
            Some(KernelName::Neon) => Kernel::Neon,
            Some(KernelName::Avx512) | None => Kernel::Avx512Ifma,
        };
        let options = Options::new()
            .with_threads(self.threads.unwrap_or(0))
            .with_seed(self.seed.unwrap_or(0))
            .with_kernel(kernel);
        let limits = [
            (Limit::Nesting, self.max_nesting),
            (Limit::Exponent, self.max_exponent),
            (Limit::Terms, self.max_terms),
            (Limit::MatrixSize, self.max_matrix),
            (Limit::Names, self.max_names),
            (Limit::Memory, self.max_memory),
        ];
        limits.into_iter().fold(options, |options, (limit, value)| {
            options.with_limit(limit, value.unwrap_or(limit.default_value()))
        })
    }
}

/// The option that raises a limit.
pub(crate) fn option_for(limit: Limit) -> Option<&'static str> {
    match limit {
        Limit::Nesting => Some("--max-nesting"),
        Limit::Exponent => Some("--max-exponent"),
        Limit::Terms => Some("--max-terms"),
        Limit::MatrixSize => Some("--max-matrix"),
        Limit::Names => Some("--max-names"),
        Limit::Memory => Some("--max-memory"),
        _ => None,
    }
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    let advice = "give a number and a unit, such as 500M or 16G";
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = text[number.len()..].to_ascii_uppercase();
    let units =
        [["B"; 3], ["K", "KB", "KIB"], ["M", "MB", "MIB"], ["G", "GB", "GIB"], ["T", "TB", "TIB"]];
    let power = units.iter().position(|names| names.contains(&unit.as_str())).ok_or(advice)?;
    match number.trim().parse::<f64>() {
        Ok(amount) if amount > 0.0 => Ok((amount * 1024f64.powi(power as i32)) as u64),
        _ => Err(advice),
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|amount| Duration::try_from_secs_f64(amount).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("give a positive number of seconds")
}
