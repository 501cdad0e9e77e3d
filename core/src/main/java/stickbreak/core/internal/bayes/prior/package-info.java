/** Priors on partitions, and the update of their concentration. */
package stickbreak.core.internal.bayes.prior;
