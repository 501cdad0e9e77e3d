/** One mixture for each group of a table's rows, such as each store, kept as one model. */
package stickbreak.core.internal.mixture.bygroup;
