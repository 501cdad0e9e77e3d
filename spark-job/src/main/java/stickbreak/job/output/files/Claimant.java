package stickbreak.job.output.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The name of a {@link FolderClaim}'s file. It says which process wrote it, so that a run on the
 * same machine need not wait for the lease of one that is dead.
 */
final class Claimant {
  /** With a dot, so that readers of the folder pass over it. The 1 is the format's version. */
  private static final String PREFIX = ".running-1_";

  private static final Pattern NAME =
      Pattern.compile(Pattern.quote(PREFIX) + "(?<machine>[^_]+)_(?<pid>\\d{1,18})_.+");

  /** Tells this class from its copy in another class loader, whose claims it cannot know. */
  private static final String LOADER = UUID.randomUUID().toString();

  private static final String MACHINE = machine();
  private static final String OURS =
      PREFIX + MACHINE + "_" + ProcessHandle.current().pid() + "_" + LOADER + "_";
  private static final Set<String> LIVE = ConcurrentHashMap.newKeySet();

  private Claimant() {}

  /** A name that is live until {@link #end}. */
  static String newName() {
    String name = OURS + UUID.randomUUID();
    LIVE.add(name);
    return name;
  }

  static void end(String name) {
    LIVE.remove(name);
  }

  static boolean isName(String name) {
    return name.startsWith(PREFIX);
  }

  /** False if there is no telling. */
  static boolean hasEnded(String name) {
    if (name.startsWith(OURS)) {
      return !LIVE.contains(name);
    }
    Matcher parts = NAME.matcher(name);
    return parts.matches()
        && parts.group("machine").equals(MACHINE)
        && ProcessHandle.of(Long.parseLong(parts.group("pid"))).isEmpty();
  }

  /** The same for processes that see each other: one boot, one container and one user, on Linux. */
  private static String machine() {
    try {
      String place =
          Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
              + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"))
              + System.getProperty("user.name");
      return UUID.nameUUIDFromBytes(place.getBytes(StandardCharsets.UTF_8)).toString();
    } catch (IOException notLinux) {
      return LOADER;
    }
  }
}
