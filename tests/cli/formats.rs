//! `--format`, the completions and the manual page.

use insta::assert_snapshot;

use crate::harness::eliminant;

#[test]
fn each_program_gets_a_script() {
    for format in ["latex", "python", "macaulay2", "singular", "mathematica", "maple"] {
        let run = |more: &[&str], input| {
            eliminant(&[&["expand", "--format", format], more].concat(), input)
        };
        let list = run(&[], "-λ^2/2 + x[1,2] mass + R, 3");
        let matrix = run(&["--mod", "7"], "[[f, 0], [8, M^2]]");
        assert_snapshot!(format, format!("{list}\n{matrix}"));
    }
}

#[test]
fn the_completions_and_the_manual_know_the_commands_and_their_options() {
    for arguments in [&["completions", "bash"][..], &["completions", "zsh"], &["man"]] {
        let text = eliminant(arguments, "").answer().replace("\\-", "-");
        for word in ["discriminant", "--degrees", "--max-terms"] {
            assert!(text.contains(word), "{arguments:?} lacks {word}");
        }
    }
}
