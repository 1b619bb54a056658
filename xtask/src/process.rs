//! Running other programs.

use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::{Context, Result, ensure};

fn describe(command: &Command) -> String {
    let program = Path::new(command.get_program()).file_name().unwrap_or_default();
    let words = [program].into_iter().chain(command.get_args());
    words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ")
}

pub(crate) fn run(command: &mut Command) -> Result<()> {
    eprintln!("$ {}", describe(command));
    output(command.stdout(Stdio::inherit())).map(drop)
}

/// What `command` prints. It is an error if it fails.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let output = finish(command.stderr(Stdio::inherit()))?;
    ensure!(output.status.success(), "`{}` failed: {}", describe(command), output.status);
    Ok(String::from_utf8(output.stdout)?)
}

/// What `command` prints, and how it ends. It is an error only if it does not start.
pub(crate) fn finish(command: &mut Command) -> Result<Output> {
    command.output().with_context(|| format!("cannot start `{}`", describe(command)))
}

/// The result of `work` for each of `jobs`, which start in their order.
pub(crate) fn two_at_a_time<J: Sync, R: Send + Sync>(
    jobs: &[J],
    work: impl Fn(&J) -> R + Sync,
) -> Vec<R> {
    let results: Vec<_> = jobs.iter().map(|_| OnceLock::new()).collect();
    let next = AtomicUsize::new(0);
    let worker = || {
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(job) = jobs.get(index) else { break };
            results[index].get_or_init(|| work(job));
        }
    };
    std::thread::scope(|scope| {
        scope.spawn(worker);
        worker();
    });
    results.into_iter().map(|result| result.into_inner().expect("every job has run")).collect()
}
