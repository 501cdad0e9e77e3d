package stickbreak.core.internal.latent.topics;

/** One document's count of each topic, with a list of those that it uses. For one thread. */
final class DocumentTopics {
  private final int[] counts;
  private final int[] used;
  private int size;

  DocumentTopics(int topics) {
    counts = new int[topics];
    used = new int[topics];
  }

  int size() {
    return size;
  }

  int topic(int at) {
    return used[at];
  }

  int count(int topic) {
    return counts[topic];
  }

  void add(int topic) {
    if (counts[topic]++ == 0) {
      used[size++] = topic;
    }
  }

  void remove(int topic) {
    if (--counts[topic] == 0) {
      int at = 0;
      while (used[at] != topic) {
        at++;
      }
      used[at] = used[--size];
    }
  }

  void clear() {
    while (size > 0) {
      counts[used[--size]] = 0;
    }
  }
}
