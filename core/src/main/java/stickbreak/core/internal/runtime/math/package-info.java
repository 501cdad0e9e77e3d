/** Internal. Random numbers, matrices and small numerical tools. Uses nothing else of core. */
package stickbreak.core.internal.runtime.math;
