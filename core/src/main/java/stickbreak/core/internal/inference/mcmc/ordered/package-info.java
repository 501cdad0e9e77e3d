/**
 * Internal. The ordered allocation sampler, and the priors that only it serves. Uses sampler and
 * sticks.
 */
package stickbreak.core.internal.inference.mcmc.ordered;
