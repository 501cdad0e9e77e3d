/**
 * Internal. Markov chains over partitions: what the driver sends, what a shard does with it, and
 * how the replies combine. Uses engine, family and prior.
 */
package stickbreak.core.internal.inference.mcmc;
