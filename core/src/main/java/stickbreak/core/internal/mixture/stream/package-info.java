/** Learns a mixture from a stream of batches. Approximate. */
package stickbreak.core.internal.mixture.stream;
