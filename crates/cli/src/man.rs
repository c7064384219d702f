//! `eliminant man`.

use std::io::{self, Write};

use eliminant::{Error, Result};
use eliminant_commands::Answer;

/// Print the manual page, in roff
#[derive(clap::Args)]
#[command(after_help = "Example:\n  eliminant man")]
pub(crate) struct Man {}

impl Man {
    pub(crate) fn answer(&self, program: &clap::Command) -> Result<Answer> {
        let page = page(program).map_err(|error| Error::internal(error.to_string()))?;
        Ok(Answer::verbatim("page", &page))
    }
}

/// One page for all commands, with the options that they share given once.
fn page(program: &clap::Command) -> io::Result<String> {
    let manual = clap_mangen::Man::new(program.clone());
    let mut page = Vec::new();
    manual.render_title(&mut page)?;
    manual.render_name_section(&mut page)?;
    writeln!(
        page,
        ".SH SYNOPSIS\n\\fBeliminant\\fR \\fICOMMAND\\fR [\\fIOPTIONS\\fR] [\\fIFILE\\fR]"
    )?;
    manual.render_description_section(&mut page)?;
    verbatim(&mut page, program)?;
    manual.render_options_section(&mut page)?;
    writeln!(page, ".SH COMMANDS")?;
    for command in program.get_subcommands() {
        writeln!(page, ".SS eliminant {}", command.get_name())?;
        let manual = clap_mangen::Man::new(command.clone().disable_help_flag(true));
        let mut sections = Vec::new();
        manual.render_description_section(&mut sections)?;
        manual.render_options_section(&mut sections)?;
        for line in String::from_utf8_lossy(&sections).lines() {
            if !line.starts_with(".SH") {
                writeln!(page, "{line}")?;
            }
        }
        verbatim(&mut page, command)?;
    }
    Ok(String::from_utf8_lossy(&page).into_owned())
}

/// The example that ends a command's help, with its lines and quotes kept.
fn verbatim(page: &mut Vec<u8>, command: &clap::Command) -> io::Result<()> {
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let escapes = [("\\", "\\e"), ("-", "\\-"), ("'", "\\(aq"), ("^", "\\(ha")];
    let text = escapes.iter().fold(text, |text, (plain, escaped)| text.replace(plain, escaped));
    writeln!(page, ".PP\n.nf\n{text}\n.fi")
}
