//! Encodings, and the files of other solvers.

use eliminant_poly::{Dialect, Reader, decode};

use crate::{input, joined, read};

#[test]
fn every_encoding_gives_the_same_text() {
    let text = "# équation\nx² - 2·y\n";
    for ending in ["\n", "\r\n", "\r"] {
        let saved = text.replace('\n', ending);
        let marked = format!("\u{feff}{saved}");
        let mut files = vec![saved.chars().map(|c| c as u8).collect::<Vec<u8>>()];
        for saved in [&saved, &marked] {
            files.push(saved.clone().into_bytes());
            files.push(saved.encode_utf16().flat_map(u16::to_le_bytes).collect());
            files.push(saved.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        files.iter().for_each(|bytes| assert_eq!(decode(bytes).unwrap(), text));
    }
}

#[test]
fn a_stray_byte_leaves_the_rest_as_it_was() {
    assert_eq!(decode(b"# \xe9\nx\xc2\xb2").unwrap(), "# é\nx²");
}

#[test]
fn bytes_that_are_no_text_are_refused() {
    assert!(decode(b"\xff\xfex\0y").is_err() && decode(b"x\0\0\0y\0\0\0").is_err());
}

#[test]
fn msolve_gives_the_unknowns_and_the_field() {
    let system = input(&Reader::new(), "y, x\n7\n-x^2+y\n+8,\n2*x-1\n").unwrap();
    assert_eq!((system.unknowns(), system.ring().characteristic()), (vec!["y", "x"], 7));
    assert_eq!(joined(&system.polynomials().unwrap()), "y + 6*x^2 + 1; 2*x + 6");
    assert_eq!(read("x,y\n0\nx^2\n-y\n").unwrap(), "x^2 - y");
    assert!(read("x,y\n0\nx + z").is_err());
    assert!(input(&Reader::new().with_modulus(5), "x,y\n7\nx + y").is_err());
}

#[test]
fn msolve_with_one_unknown_must_be_named() {
    let text = "x\n0\nx^2 - 2\n";
    let as_dialect = |dialect| {
        joined(&input(&Reader::new().with_dialect(dialect), text).unwrap().polynomials().unwrap())
    };
    assert!(read(text).is_err());
    assert_eq!([Dialect::Msolve, Dialect::Plain].map(as_dialect), ["x^2 - 2", "x; 0; x^2 - 2"]);
}

#[test]
fn phcpack_ends_at_its_last_semicolon() {
    let system =
        input(&Reader::new(), " 2 2\n -y**2 + 1.5E+00*x;\n x\n - 1;\n\nTITLE : it's a test; (\n")
            .unwrap();
    assert_eq!(system.unknowns(), ["y", "x"]);
    assert_eq!(joined(&system.polynomials().unwrap()), "-y^2 + 3/2*x; x - 1");
    assert!(read("1\nx - (1 + 2*i);").is_err());
    assert_eq!(read("2\nx - 1\n").unwrap(), "2; x - 1");
}
