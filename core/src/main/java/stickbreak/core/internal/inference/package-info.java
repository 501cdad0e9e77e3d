/** Methods that fit a mixture, whatever its family. */
package stickbreak.core.internal.inference;
