/** Families whose columns are independent within a component, and their product with a Gaussian. */
package stickbreak.core.internal.bayes.family.product;
