//! Choosing the one file of an archive that is a graph.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use hostio::message;

use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::formats::{self, Origin, Standing};
use crate::input::{Archive, Lines, Member};
use crate::settings::MEMBER;
use crate::{Input, Options};

/// The names of files that describe a graph, and the extensions of others.
const DESCRIPTIONS: &str = "license licence copying changelog";
/// KONECT's files beside its `out.NAME`.
const KONECT_EXTRAS: [&str; 3] = ["meta.", "ent.", "rel."];
const OTHER_EXTENSIONS: &str =
    "cff md rst html htm pdf bib doc docx tex png jpg jpeg svg gif py r m sh";
/// The most names in a message.
const MOST_LISTED: usize = 12;

/// Whether the member at `path` is the one asked for, or could be a graph or belong to one.
pub(crate) fn is_wanted(path: &str, options: &Options) -> bool {
    let input = Input::from(path);
    if let Some(given) = &options.member {
        return input.stem() == Input::from(given).stem();
    }
    let name = path.rsplit('/').next().unwrap_or(path).to_lowercase();
    let is_table = matches!(&*input.extension(), "csv" | "tsv" | "txt");
    !name.starts_with('.')
        && !name.starts_with("readme")
        && !DESCRIPTIONS.split(' ').any(|word| name.split('.').next() == Some(word))
        && (is_table || !KONECT_EXTRAS.iter().any(|start| name.starts_with(start)))
        && !OTHER_EXTENSIONS.split(' ').any(|other| other == input.extension())
}

/// The folder, the stem and the extension of a path.
type Parts = (Option<PathBuf>, String, String);

fn parts(path: &str) -> Parts {
    let input = Input::from(path);
    (Path::new(path).parent().map(Path::to_owned), input.stem(), input.extension())
}

/// The members of an archive, to be found by those beside them.
pub(crate) struct Family<'a> {
    archive: &'a Archive<'a>,
    by_parts: HashMap<Parts, &'a Member>,
}

impl<'a> Family<'a> {
    pub(crate) fn of(archive: &'a Archive) -> Self {
        let members = archive.members.iter().rev();
        Self { archive, by_parts: members.map(|member| (parts(&member.path), member)).collect() }
    }

    /// The member beside `member` that has the same stem and this `extension`.
    pub(crate) fn sibling(&self, member: &Member, extension: &str) -> Option<Input<'a>> {
        let (folder, stem, _) = parts(&member.path);
        let found = self.by_parts.get(&(folder, stem, extension.to_owned()));
        found.map(|found| self.archive.input(found))
    }
}

fn standing(family: &Family, member: &Member, options: &Options) -> Result<Standing> {
    let (input, beside) = (family.archive.input(member), |end: &str| family.sibling(member, end));
    let origin = Origin::new(&input, &beside);
    match &*origin.extension {
        "v" if beside("e").is_some() => return Ok(Standing::No),
        "properties" | "offsets" => return Ok(Standing::No),
        _ if formats::describes_webgraph(&origin) => return Ok(Standing::Yes),
        _ if member.has_large_holes() => return Ok(Standing::No),
        // It may well be the graph that is meant.
        _ if !member.is_readable() => return Ok(Standing::Yes),
        _ => {}
    }
    let content = input.open(None)?;
    if content.is_stored() {
        return Ok(Standing::Yes);
    }
    Lines::new(content).map_or(Ok(Standing::No), |lines| formats::standing(lines, options, &origin))
}

pub(crate) fn choose<'a>(family: &Family<'a>, options: &Options) -> Result<&'a Member> {
    let archive = family.archive;
    let wanted = archive.members.iter().filter(|member| is_wanted(&member.path, options));
    let mut best: Vec<_> = wanted.collect();
    let mut highest = Standing::Yes;
    if let Some(given) = &options.member {
        best.retain(|member| Path::new(&member.path).ends_with(given));
        if best.iter().any(|member| member.path == *given) {
            best.retain(|member| member.path == *given);
        }
    } else if best.len() > 1 {
        let rank = |member: &&Member| {
            standing(family, member, options).map_err(|error| error.in_member(&member.path))
        };
        let standings = best.iter().map(rank).collect::<Result<Vec<_>>>()?;
        highest = standings.iter().copied().max().unwrap_or(Standing::No);
        let mut standings = standings.into_iter();
        best.retain(|_| standings.next() == Some(highest));
        // Hard links are one graph.
        let mut places = HashSet::new();
        best.retain(|member| member.place().is_empty() || places.insert(member.place()));
    }
    let (kind, fault) = match (&best[..], &options.member) {
        ([member], _) => return Ok(member),
        ([], Some(given)) => (ErrorKind::Usage, format!("has no file {}", excerpt(given))),
        ([], None) => (ErrorKind::Unsupported, "holds no graph".into()),
        _ if highest == Standing::No => (ErrorKind::Unsupported, "seems to hold no graph".into()),
        _ => (ErrorKind::Ambiguous, "holds several graphs".into()),
    };
    let listed: Vec<_> = if best.is_empty() { archive.members.iter().collect() } else { best };
    let mut names: Vec<_> =
        listed.iter().take(MOST_LISTED).map(|member| format!("`{}`", member.path)).collect();
    names.extend(
        listed.len().checked_sub(MOST_LISTED + 1).map(|more| format!("and {} more", more + 1)),
    );
    let mut message = message!["the archive {fault}"];
    if !names.is_empty() {
        message.push(message![": ", MEMBER, " chooses among ", names.join(", ")]);
    }
    Err(Error::new(kind, message))
}
