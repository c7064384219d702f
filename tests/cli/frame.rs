//! What all commands share: sources, errors, exit codes and output files.

use std::fs;
use std::process::{Command, Stdio};

use insta::assert_snapshot;

use crate::harness::{binary, eliminant, scratch};

#[test]
fn a_file_standard_input_and_an_argument_are_read_alike() {
    let file = scratch("sources").join("input.txt");
    fs::write(&file, "-(x + 1)^2\r\n").unwrap();
    let expected = "-x^2 - 2*x - 1";
    assert_eq!(eliminant(&["expand", file.to_str().unwrap()], "").answer(), expected);
    assert_eq!(eliminant(&["expand", "-"], "-(x + 1)^2").answer(), expected);
    assert_eq!(eliminant(&["expand", "-e", "-(x + 1)^2"], "").answer(), expected);
}

#[test]
fn an_error_has_a_line_a_column_and_a_mend() {
    assert_snapshot!(eliminant(&["expand", "--vars", "x,y"], "x - y\nα² + xy\n"));
}

#[test]
fn an_error_in_a_long_line_shows_only_its_neighbourhood() {
    let sum = "x + ".repeat(1000);
    assert_snapshot!(eliminant(&["expand"], format!("{sum}x/0 + {sum}1")));
}

#[test]
fn a_limit_names_the_option_that_raises_it() {
    assert_snapshot!(eliminant(&["expand", "--max-terms", "5"], "(x + y)^5"));
    assert_eq!(eliminant(&["expand", "--max-terms", "6"], "(x + y)^5").code, Some(0));
}

#[test]
fn a_failure_leaves_the_output_file_as_it_was() {
    let folder = scratch("output");
    let file = folder.join("answer.txt");
    let arguments = ["expand", "--output", file.to_str().unwrap()];
    assert_eq!(eliminant(&arguments, "x(x + 1) - x").answer(), "");
    assert_eq!(eliminant(&arguments, "x +").code, Some(2));
    assert_eq!(fs::read_to_string(&file).unwrap(), "x^2\n");
    assert_eq!(fs::read_dir(folder).unwrap().count(), 1);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut command = Command::new(binary());
    command.args(["expand", "-e", "(x + y + 1)^100"]).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
