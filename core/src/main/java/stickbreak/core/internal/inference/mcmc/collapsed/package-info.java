/** Collapsed Gibbs and split-merge moves over the rows of one shard. */
package stickbreak.core.internal.inference.mcmc.collapsed;
