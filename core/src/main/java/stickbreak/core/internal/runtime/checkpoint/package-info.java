/** Internal. Stores a running fit's state, so that a later run can go on from it. */
package stickbreak.core.internal.runtime.checkpoint;
