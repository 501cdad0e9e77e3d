/** Tells whether chains have converged. */
package stickbreak.core.internal.runtime.diagnostics;
