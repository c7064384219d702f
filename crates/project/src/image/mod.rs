//! The ideal of a projection or of the image of a map.
