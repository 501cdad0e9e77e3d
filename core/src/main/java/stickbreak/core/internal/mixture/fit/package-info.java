/**
 * Internal. One fit from table to model: prepare, search, sample, summarise. May use all of core.
 */
package stickbreak.core.internal.mixture.fit;
