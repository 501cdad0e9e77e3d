/**
 * Approximate consensus Monte Carlo, which merges the draws of shards by the rows that they all
 * hold. The paper and the {@code --anchors} flag call these shared rows anchors.
 */
package stickbreak.core.internal.inference.mcmc.consensus;
