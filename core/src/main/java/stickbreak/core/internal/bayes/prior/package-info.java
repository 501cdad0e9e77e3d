/** Internal. Priors on partitions, and the update of their concentration. Uses math. */
package stickbreak.core.internal.bayes.prior;
