package stickbreak.core.internal.mixture.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What sets a group of components apart from all other rows.
 *
 * @param components rising
 * @param traits a few words each, the strongest first, of which a name is made
 */
public record Description(List<Integer> components, List<String> traits, @Nullable Rule rule)
    implements Serializable {}
