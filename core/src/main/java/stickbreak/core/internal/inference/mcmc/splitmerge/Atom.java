package stickbreak.core.internal.inference.mcmc.splitmerge;

import stickbreak.core.internal.bayes.family.Density;

/** A component with its parameter, and a weight on the scale of the rows. It may hold no row. */
public record Atom(double weight, Density density) {}
