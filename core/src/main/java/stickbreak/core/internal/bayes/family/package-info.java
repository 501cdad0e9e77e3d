/** Likelihoods with their priors, sufficient statistics and posteriors. */
package stickbreak.core.internal.bayes.family;
