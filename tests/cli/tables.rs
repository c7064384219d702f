//! `solve --at` on tables as people and spreadsheets save them.

use std::fmt::Write;
use std::fs;

use crate::harness::{Outcome, eliminant, scratch};

fn solved(name: &str, table: impl AsRef<[u8]>, system: &str) -> Outcome {
    let path = scratch(&format!("table-{name}")).join("values.csv");
    fs::write(&path, table).unwrap();
    eliminant(&["solve", "--vars", "x", "--json", "--at", path.to_str().unwrap()], system)
}

/// The value of x in each row, or its error.
fn values(outcome: &Outcome) -> Vec<String> {
    let value = |row: &serde_json::Value| {
        row["solutions"][0]["point"][0][0].as_str().or(row["error"].as_str()).unwrap().to_owned()
    };
    outcome.json()["rows"].as_array().unwrap().iter().map(value).collect()
}

#[test]
fn one_table_saved_in_many_ways() {
    let tables = [
        "a,b\n1.5,2\n1300.25,-4\n",
        "Measurements, spring series\n\nb is in mm\na,b\n1.5,2\n1300.25,-4",
        "a,7,b,9\nunit,a,b\nm,1.5,2\nm,1300.25,-4\n",
        "```csv\nA,B\n1.5,2\n1300.25,-4\n```\n",
        "\"note; units\",\"two\nlines\",a,b\nx,y,1.5,2\nx, \"p, q\" ,1300.25,-4\n",
        "a,b\r1.5,2\r\"1,300.25\",-4\r",
        "sep=;\nb;a\n2;1,5\n−4;1.300,25\n",
        "a\tb\n１．５\t2\n1\u{a0}300.25\t-4\n",
        "a|b\n3/2|2\n1'300.25|-4e0\n",
    ];
    for table in tables {
        assert_eq!(values(&solved("ways", table, "x = 2a + b")), ["5", "2596.5"], "{table}");
    }
}

#[test]
fn a_mark_in_doubt_is_flagged_unless_another_value_shows_its_use() {
    let doubt = "the value of a, `1,250`, may have a thousands separator";
    for (table, first) in [
        ("a\n\"1,250\"\n800\n", doubt),
        ("a\n1,250\n800\n", doubt),
        ("a\n1,250\n0.5\n", doubt),
        ("a\n1,250\n0,5\n", "1.25"),
        ("a\n1,250\n1,300.25\n", "1250"),
        ("a\n1,250\n12,34,567\n", "1250"),
        ("a\n1,250\n0,5\n1,300.25\n", doubt),
        ("a;b\n1,250;1\n", "1.25"),
        ("a\n1.250\n", "1.25"),
        ("a\n10.12.2024\n", "the value of a, `10.12.2024`, is not a number"),
        ("a\n1 100/200\n", "the value of a, `1 100/200`, is not a number"),
    ] {
        assert_eq!(values(&solved("marks", table, "x = a"))[0], first, "{table}");
    }
}

#[test]
fn letter_case_is_ignored_only_where_one_name_fits() {
    assert_eq!(values(&solved("case", "R,r\n5,2\n", "x = R - r")), ["3"]);
    assert!(
        solved("case", "R\n5\n", "x = R - r").stderr.contains("no column for the parameter `r`")
    );
    assert!(solved("case", "AB,Ab\n5,1\n", "x = ab").stderr.contains("two columns"));
}

#[test]
fn faults_are_named() {
    assert!(
        solved("faults", "name,a\nfir\0st,1\nsecond,2\n", "x = a")
            .stderr
            .contains("line 2 holds a zero byte")
    );
    assert!(
        solved("faults", "name,a\np,1\nq,2\nTotal,3\n", "x = a")
            .stderr
            .contains("line 4 of the table is labelled `Total`")
    );
}

#[test]
fn a_parameter_does_not_take_the_name_of_another_column() {
    let found = eliminant(
        &["solve", "--vars", "x", "--at", "count=2, count_value=1"],
        "x = count + count_value",
    );
    let header = "row,count_value_value,count_value,status,count,x_re,x_im,real,multiplicity,residual,message";
    assert_eq!(found.answer(), format!("{header}\n1,2,1,float,1,3,0,true,1,0,"));
}

#[test]
fn values_on_the_command_line() {
    let at = |values| eliminant(&["solve", "--vars", "x", "--json", "--at", values], "x = 2a + b");
    for typed in ["a=1.5,b=2", "b = 2; a = 3/2", "a=1,5,b=2", "a=1.5 b=2"] {
        assert_eq!(values(&at(typed)), ["5"], "{typed}");
    }
    for (typed, cause) in [
        ("a=1", "no value to the parameter `b`"),
        ("a=1,b=2,c=3", "`c`, which is no parameter"),
        ("a=1,b=2,a=3", "two values"),
        ("a=1,b=", "the value of b is missing"),
        ("a=1,250,b=2", "thousands separator"),
        ("a=1,b=2,x=3", "`x` is an unknown"),
    ] {
        let outcome = at(typed);
        assert!(outcome.code == Some(2) && outcome.stderr.contains(cause), "{typed}: {outcome}");
    }
}

#[test]
fn a_long_table_keeps_its_rows_and_their_lines_across_pieces() {
    let (mut table, note) = ("note;a\r\n".to_owned(), "é".repeat(700));
    (0..4000).for_each(|k| write!(table, "\"{note}\r\n;\";{k},5\r\n").unwrap());
    let utf_16: Vec<u8> =
        "\u{feff}".encode_utf16().chain(table.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    for bytes in [table.into_bytes(), utf_16] {
        let outcome = solved("long", bytes, "x = 2a");
        assert_eq!(
            values(&outcome),
            (0..4000).map(|k| (2 * k + 1).to_string()).collect::<Vec<_>>()
        );
        assert_eq!(outcome.json()["rows"][3999]["line"], 8000);
    }
}
