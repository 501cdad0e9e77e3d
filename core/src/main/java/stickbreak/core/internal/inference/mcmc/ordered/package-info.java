/** The ordered allocation sampler, and the priors that only it serves. */
package stickbreak.core.internal.inference.mcmc.ordered;
