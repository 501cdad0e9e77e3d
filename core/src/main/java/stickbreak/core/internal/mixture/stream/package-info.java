/** Learns a mixture approximately from a stream of batches. */
package stickbreak.core.internal.mixture.stream;
