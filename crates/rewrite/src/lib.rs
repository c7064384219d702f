//! Systems with angles, roots and inequalities, as polynomial systems.
