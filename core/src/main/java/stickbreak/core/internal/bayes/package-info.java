/** Likelihoods and priors, with no method of inference. */
package stickbreak.core.internal.bayes;
