/** Internal. The driver's mathematics of moves that change many rows' labels at once. */
package stickbreak.core.internal.inference.mcmc.splitmerge;
