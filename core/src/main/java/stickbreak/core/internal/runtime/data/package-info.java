/** Holds rows as they are read, and as shards lay them out for the kernel. */
package stickbreak.core.internal.runtime.data;
