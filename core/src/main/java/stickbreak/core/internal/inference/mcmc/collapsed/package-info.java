/** Internal. A serial, fully collapsed chain over the rows of one shard. */
package stickbreak.core.internal.inference.mcmc.collapsed;
