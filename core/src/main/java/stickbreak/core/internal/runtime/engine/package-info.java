/** Holds the shards and runs passes over them. It knows no statistics. */
package stickbreak.core.internal.runtime.engine;
