package stickbreak.core.internal.mixture.model;

import java.io.Serializable;
import stickbreak.core.internal.encoding.Encoding;

/**
 * A mixture whose encoding has a density and an inverse, so that it can describe the input's rows.
 */
public record ColumnMixture(Encoding encoding, Components mixture) implements Serializable {}
