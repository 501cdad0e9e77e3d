/** Internal. The stick-breaking labels and weights of a draw. Uses math and prior. */
package stickbreak.core.internal.bayes.prior.sticks;
