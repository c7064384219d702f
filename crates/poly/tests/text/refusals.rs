//! What is refused, and where the error points.

use eliminant_control::{ErrorKind, Limit, Options};
use eliminant_poly::Reader;

use crate::{input, read};

/// Each case is a text with the fault between `«` and `»`, and a word of the message.
#[track_caller]
fn refuses(reader: &Reader, kind: ErrorKind, cases: &[(&str, &str)]) {
    for (marked, word) in cases {
        let span = marked.find('«').unwrap()..marked.find('»').unwrap() - '«'.len_utf8();
        let text = marked.replace(['«', '»'], "");
        let error = input(reader, &text).and_then(|input| input.polynomials()).expect_err(marked);
        assert_eq!((error.kind(), error.span()), (kind, Some(span)), "{marked}: {error}");
        assert!(error.message().contains(word), "{marked}: {error}");
    }
}

#[test]
fn malformed_text() {
    let cases = [
        ("x + «(»y - 1\nx - y", "never closed"),
        ("x + y«)»", "closes nothing"),
        ("(x + y«]»", "stands where"),
        ("x «+»", "ends"),
        ("x,«,»y", "expected"),
        ("x\n«*» y", "expected"),
        ("x = y «=» z", "one `=`"),
        ("x + («y = 1»)", "equation"),
        ("2*«(x, y)»", "list"),
        ("x + «()»", "empty"),
        ("«1.2.»3", "malformed"),
        ("«x < 1»", "inequality"),
        ("0 < x «>» 1", "chain"),
        ("x«ⁿ»", "no meaning"),
        ("x^«(1/2)»", "integer"),
        ("x^«n»", "rational"),
        ("x/«0»", "zero"),
        ("x/«(y - y)»", "zero"),
        ("1/(1/«0»)", "zero"),
        ("«0^-1»", "zero"),
        ("1/«(x + 1)»", "denominator"),
        ("«x^-1»", "negative power"),
        ("x - «sqrt(2)»", "square root"),
        ("«sqrt(x)»", "square root"),
        ("«sqrt(-1)»", "square root"),
    ];
    refuses(&Reader::new(), ErrorKind::Input, &cases);
    assert!(read("# nothing\n").is_err() && read("[]").is_err());
}

#[test]
fn ambiguous_text() {
    let cases = [
        ("x + y + «xy»", "product"),
        ("x + y + «x2y»", "product"),
        ("«f»(x) + x", "call"),
        ("x + «x»(1)", "indexed"),
        ("«sin x»", "function"),
        ("«sin x» y", "argument"),
        ("«cos^-1»(x)", "inverse"),
        ("«Log»[x]", "not algebraic"),
        ("«a[»x]", "index"),
        ("x/2«y»", "above or below"),
        ("x^2«^»3", "power of a power"),
        ("x^«2e1»", "exponent"),
        ("(x + 1)«2»", "operator"),
        ("1 «000»", "operator"),
        ("x - 1«,»000", "comma"),
        ("x - 0«,»5", "comma"),
        ("e + «2e-1»", "variable `e`"),
        ("x + y,\nx - y\n«x» + 1", "new item"),
        ("[x + y\n «x» - y]", "new item"),
        ("x + y\n   «-» 1", "new item"),
        ("x + y\n«+» 1", "new item"),
        ("x + y «-»- a line", "comment"),
        ("ab«\\»\nc", "no meaning"),
        ("g := «f»^2; f := x + 1;", "label"),
        ("f := x + 1; «f»(2)", "value"),
        ("«det»([[x]]) + det", "both"),
        ("«matrix» m = x;", "declaration"),
    ];
    refuses(&Reader::new(), ErrorKind::Input, &cases);
    let cases = [
        ("«X» + y", "`x` occurs nowhere"),
        ("«ax»^2 + y", "`x` occurs nowhere"),
        ("«xy» + 1", "product"),
    ];
    refuses(&Reader::new().with_unknowns(&["x", "y"]), ErrorKind::Input, &cases);
}

#[test]
fn a_name_that_only_looks_like_a_product_is_read() {
    assert!(input(&Reader::new().with_unknowns(&["x", "y", "xy"]), "x + y + xy").is_ok());
    let input = input(&Reader::new().with_unknowns(&["x"]), "(x - x1)^2 + a + ax").unwrap();
    assert_eq!(input.notes(), ["`ax` is read as one name, not as `a*x`"]);
}

#[test]
fn denominators_that_vanish_in_the_field() {
    let cases = [("x/«14»", "modulo 7"), ("x/«(3 + 4)»", "modulo 7")];
    refuses(&Reader::new().with_modulus(7), ErrorKind::Input, &cases);
    refuses(&Reader::new().with_modulus(5), ErrorKind::Input, &[("x + «0.1»", "modulo 5")]);
}

#[test]
fn limits_are_foreseen() {
    let reader = Reader::new();
    let cases = [
        ("«x^99999999999999999999999»", "power"),
        ("«1e999999999»", "power of 10"),
        ("«(10^1000000)^1000»", "coefficient"),
        ("x^1000000*«x»", "product"),
    ];
    refuses(&reader, ErrorKind::Limit(Limit::Exponent), &cases);
    let product: String = (0..40).map(|i| format!("(a{i} + b{i})")).collect();
    let cases = [("«(x + y + z + w + 1)^100000»", "power"), (&format!("«{product}»"), "product")];
    refuses(&reader, ErrorKind::Limit(Limit::Terms), &cases);
    let names: String = (0..5000).map(|i| format!("a{i} + ")).collect();
    refuses(&reader, ErrorKind::Limit(Limit::Names), &[(&format!("{names}«b» + c"), "names")]);
    let deep = format!("{}«(»{}", "(".repeat(200), "(".repeat(100_000));
    refuses(&reader, ErrorKind::Limit(Limit::Nesting), &[(&deep, "nest")]);
}

#[test]
fn an_error_in_a_later_text_is_counted_from_the_first() {
    let error = Reader::new().read_together(&["x + y", "x ?"], &Options::new()).unwrap_err();
    assert_eq!(error.span(), Some(8..9));
}
