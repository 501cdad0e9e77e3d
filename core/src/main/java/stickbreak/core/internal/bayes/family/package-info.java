/** Internal. Likelihoods with their conjugate priors. Uses data, kernel and math. */
package stickbreak.core.internal.bayes.family;
