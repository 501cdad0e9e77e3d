/** Internal. A fitted model: what it holds, how it scores a row, and its file. */
package stickbreak.core.internal.mixture.model;
