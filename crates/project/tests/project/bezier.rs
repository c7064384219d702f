//! Bézier nets and their two layouts.

use eliminant_control::{ErrorKind, Options, Result};
use eliminant_poly::Ring;
use eliminant_project::{BezierNet, BezierShape, read_bezier_nets};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const SADDLE: &str = "1\n1 1\n0 0 0\n1 0 0\n0 1 0\n1 1 0.5\n";
const INDEXED: &str = "1\n4,2,3,1\n4\n1,1,5e-1\n0,1,0\n1,0,0\n0,0,0\n";

fn read(text: &str, weighted: bool) -> Result<Vec<BezierNet>> {
    read_bezier_nets(text, &Ring::new([""; 0]).unwrap(), weighted, &Options::new())
}

fn equation(text: &str, weighted: bool) -> String {
    read(text, weighted).unwrap()[0].implicitize(&Options::new()).unwrap().polynomial().to_string()
}

#[test]
fn each_shape_gives_its_conic_or_quadric() {
    assert_eq!(equation(SADDLE, false), "x*y - 2*z");
    assert_eq!(equation("1\n2\n0 0\n1/2 0\n1 1", false), "x^2 - y");
    assert_eq!(equation("1\n2\n1 0 1\n1 1 1\n0 1 2", true), "x^2 + y^2 - 1");
    let cylinder = "1\n1 2\n1 0 0 1\n1 0 1 1\n1 1 0 1\n1 1 1 1\n0 1 0 2\n0 1 1 2";
    assert_eq!(equation(cylinder, false), "x^2 + y^2 - 1");
    // The first index runs fastest.
    let trough = "1\n1 2\n0 0 0\n1 0 0\n0 1//2 0\n1 .5 0 // the middle\n0 1 1\n1 1 1";
    assert_eq!(equation(trough, false), "y^2 - z");
    let bowl = "1\n2\n0 0 0\n0 .5 0\n0 1 1\n.5 0 0\n.5 .5 0\n1 0 1";
    assert_eq!(equation(bowl, false), "x^2 + y^2 - z");
}

#[test]
fn control_points_may_hold_parameters() {
    let ring = Ring::new(["h"]).unwrap();
    let points =
        [["-1", "0"], ["0", "2h"], ["1", "0"]].map(|p| p.map(|c| ring.parse(c).unwrap()).to_vec());
    let arch = BezierNet::new(BezierShape::Curve(2), &points)
        .unwrap()
        .implicitize(&Options::new())
        .unwrap();
    assert_eq!(arch.polynomial().to_string(), "h*x^2 - h + y");
}

#[test]
fn layouts_and_spellings_agree() {
    for text in [
        INDEXED.to_owned(),
        INDEXED.replace("4,2,3,1", "3,1,2,0"),
        INDEXED.replace("4,2,3,1", "4.0,2.0E+00,3,1"),
        INDEXED.replace(',', "; ").replace('\n', ";;\r"),
        format!(
            "\u{feff}# a saddle\n\n{}",
            SADDLE.replace(' ', "\t\u{a0}").replace('\n', " // end\r\n")
        ),
    ] {
        assert_eq!(read(&text, false), read(SADDLE, false), "{text}");
    }
}

#[test]
fn errors_point_at_their_cause() {
    for (text, cause, place) in [
        (SADDLE.replace("0.5", "0,5"), "not one number", "1 1 0"),
        (SADDLE.replace("0.5", "nan"), "expected a number", "nan"),
        (SADDLE.replace("0.5", "0.5 2"), "needs 3 numbers", "1 1 0.5 2"),
        (SADDLE.to_owned() + "7 7 7", "goes on", "7 7 7"),
        (SADDLE.replacen('1', "4000000000", 1), "ends before", ""),
        (INDEXED.replace("4,2", "5,2"), "no point 5", "5"),
        (INDEXED.replace("4,2", "4,4,2"), "square number", "4,4,2,3,1"),
        ("1\n1\n0 0 1\n1 1 2".to_owned(), "needs 2 numbers", "0 0 1"),
        ("1\n0 0\n1 1 1 0".to_owned(), "weight", "0 0"),
    ] {
        let error = read(&text, false).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
        assert_eq!(&text[error.span().unwrap()], place);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(3), failure_persistence: None, cases: 2000, ..Default::default()
    })]

    #[test]
    fn a_damaged_file_is_read_or_refused_with_a_place(
        sample in prop::sample::select(vec![SADDLE, INDEXED]),
        start in 0usize..24,
        length in 0usize..4,
        noise in "[0-9,;. \n\r/e#\"−é-]{0,6}",
    ) {
        let mut text = sample.to_owned();
        text.replace_range(start..start + length, &noise);
        if let Err(error) = read(&text, false) {
            prop_assert!(matches!(error.kind(), ErrorKind::Input | ErrorKind::Limit(_)));
            prop_assert!(text.get(error.span().unwrap()).is_some());
        }
    }
}
