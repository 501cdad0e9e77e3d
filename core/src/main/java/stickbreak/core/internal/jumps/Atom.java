package stickbreak.core.internal.jumps;

import stickbreak.core.internal.family.Density;

/** A component with its parameter, and a weight on the scale of the rows. It may hold no row. */
public record Atom(double weight, Density density) {}
