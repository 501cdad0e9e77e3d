/** Proposes the splits, merges, births and deaths that reach across shards. */
package stickbreak.core.internal.inference.mcmc.splitmerge;
