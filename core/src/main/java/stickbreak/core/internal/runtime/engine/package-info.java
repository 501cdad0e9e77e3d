/** Internal. Where shards live and how a pass runs over them. Knows no statistics; uses data. */
package stickbreak.core.internal.runtime.engine;
