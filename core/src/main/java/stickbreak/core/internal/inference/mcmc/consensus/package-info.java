/** Internal. Consensus Monte Carlo through shared anchor rows. It is approximate. */
package stickbreak.core.internal.inference.mcmc.consensus;
