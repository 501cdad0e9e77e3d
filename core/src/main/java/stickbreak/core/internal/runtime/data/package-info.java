/** Internal. Rows as they are read, standardised, dealt to shards and laid out for the kernel. */
package stickbreak.core.internal.runtime.data;
