/** The stick-breaking labels and weights of a draw. */
package stickbreak.core.internal.bayes.prior.sticks;
