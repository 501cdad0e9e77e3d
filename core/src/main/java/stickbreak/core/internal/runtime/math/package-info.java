/** Random numbers, matrices and small numerical tools. */
package stickbreak.core.internal.runtime.math;
