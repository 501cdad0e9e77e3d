/** Runs Markov chains over partitions, in rounds between the driver and the shards. */
package stickbreak.core.internal.inference.mcmc;
