/** Carries an earlier model's components and cluster ids over to a new fit. */
package stickbreak.core.internal.mixture.refit;
