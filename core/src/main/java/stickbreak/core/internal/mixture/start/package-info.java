/**
 * Internal. What comes before any sampler: the encoded sample, the prior, and the search for a
 * start.
 */
package stickbreak.core.internal.mixture.start;
