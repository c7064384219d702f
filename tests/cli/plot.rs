//! `--plot`. The book's pictures are the snapshots: `INSTA_UPDATE=always` draws them again.

use std::path::Path;
use std::{env, fs};

use crate::harness::{eliminant, scratch};

/// The picture that a command draws, or its exit code if it leaves no file.
fn draw(name: &str, command: &str, input: &str) -> Result<String, Option<i32>> {
    let file = scratch(&format!("plot-{name}")).join("picture.svg");
    let arguments: Vec<&str> =
        command.split(' ').chain(["--plot", file.to_str().unwrap()]).collect();
    let outcome = eliminant(&arguments, input);
    assert_eq!(file.exists(), outcome.code == Some(0), "{outcome}");
    fs::read_to_string(&file).map_err(|_| outcome.code)
}

#[test]
fn the_pictures_in_the_book_are_current() {
    let vault = eliminant(&["implicitize", "--bezier", "docs/examples/vault.bpt"], "");
    for (name, command, input) in [
        ("loop", "implicitize --bezier docs/examples/loop.bpt", ""),
        ("section", "eliminate --vars x --window -1,3,-1,3", &format!("{}, x = 1", vault.answer())),
        ("meeting", "solve", "(x^2 + y^2)^2 = 4(x^2 - y^2), 4y = x^3 - 2x"),
        ("macaulay", "matrix --kind macaulay --vars x,y", "x^2 + y^2 - 1, x y - t, x^2 - y + t"),
        (
            "polygons",
            "resultant --sparse --vars x,y",
            "1 + x y + x^2 y + x, y + x^2 y^2 + x^2 y + x, 1 + y + x y + x",
        ),
    ] {
        let picture = draw(name, command, input).unwrap();
        let path =
            Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../docs/src/pictures/{name}.svg"));
        if env::var("INSTA_UPDATE").is_ok_and(|value| value == "always") {
            fs::write(&path, &picture).unwrap();
        }
        assert!(fs::read_to_string(path).unwrap() == picture, "{name}.svg differs");
    }
}

/// In floating point, the expanded equation of this circle is noise.
#[test]
fn a_small_remote_circle_is_found_and_is_round() {
    let input = "x = 10^9 + (1 - t^2)/(1 + t^2), y = 2t/(1 + t^2) - 10^9";
    let picture = draw("circle", "implicitize --vars t", input).unwrap();
    let mut curves = picture.lines().filter(|line| line.ends_with("stroke-width=\"2\"/>"));
    let list = curves.next().unwrap().split('"').nth(1).unwrap();
    assert_eq!(curves.next(), None);
    let numbers: Vec<f64> = list.split([' ', ',']).map(|number| number.parse().unwrap()).collect();
    let middle = |k: usize| {
        let ends =
            [f64::min, f64::max].map(|end| numbers.chunks(2).map(|p| p[k]).reduce(end).unwrap());
        (ends[0] + ends[1]) / 2.0
    };
    let radii = numbers.chunks(2).map(|p| (p[0] - middle(0)).hypot(p[1] - middle(1)));
    assert!(numbers.len() > 100 && radii.into_iter().all(|r| (r - 600.0 / 2.8).abs() < 1.0));
}

#[test]
fn what_cannot_be_drawn_is_refused_and_leaves_no_file() {
    for (command, input) in [
        ("implicitize --vars s,t", "x = s, y = t, z = s t"),
        ("implicitize --vars t", "x = a t, y = t^2"),
        ("implicitize --vars t --mod 7", "x = t, y = t^2"),
        ("implicitize --vars t", "x = t, y = t^201"),
        ("implicitize --vars t --window 1,0,0,1", "x = t, y = t^2"),
        ("implicitize --vars t --window 0,1e-300,0,1", "x = t, y = t^2"),
        ("eliminate --vars x", "x - a, x - 1"),
        ("solve", "x - 1, y - 1, z - 1"),
        ("resultant --sparse --vars x", "x - a, x - 1"),
    ] {
        assert_eq!(draw("refused", command, input), Err(Some(2)), "{command}");
    }
}
