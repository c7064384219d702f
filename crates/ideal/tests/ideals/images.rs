//! The ideal of an image, from its points and by F4.

use eliminant_ideal::{Graph, elimination_ideal, image_ideal};

use super::{options, parse, ring};

/// The 3 × 3 symmetric matrices of rank 1, and a mixture of two binomial distributions.
#[test]
fn relations_at_points_agree_with_elimination() {
    let veronese = "u - a^2, v - 2*a*b, w - a*c, x - b^2, y - b*c, z - 3*c^2";
    let mixture = "u - a*b - (1 - a)*c, v - a*b^2 - (1 - a)*c^2, w - a*b^3 - (1 - a)*c^3, \
                   x - a*b^4 - (1 - a)*c^4, y - a*b^5 - (1 - a)*c^5, z - 1";
    for (map, p) in [(veronese, 0), (veronese, 32003), (mixture, 0)] {
        let (whole, target) = (ring("a b c u v w x y z", p), ring("u v w x y z", p));
        let (equations, options) = (parse(&whole, map), options());
        let expected = elimination_ideal(&equations, &[], &target, &options).unwrap();
        let graph = Graph::of(&whole, &equations).unwrap();
        let eager = options.with_threshold("ideal.first_budget", 0.0);
        assert_eq!(image_ideal(&graph, &target, &eager).unwrap(), expected);
    }
}
