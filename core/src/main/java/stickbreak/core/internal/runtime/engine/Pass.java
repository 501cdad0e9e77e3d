package stickbreak.core.internal.runtime.engine;

/**
 * A pure function of each chunk or shard, with a serialisable reply. Threads share one instance.
 */
public interface Pass<I, R> extends Reducer<R> {
  R apply(I input);
}
