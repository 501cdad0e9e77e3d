import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.xbean.asm9.ClassReader;
import org.apache.xbean.asm9.Handle;
import org.apache.xbean.asm9.tree.AbstractInsnNode;
import org.apache.xbean.asm9.tree.ClassNode;
import org.apache.xbean.asm9.tree.InvokeDynamicInsnNode;
import org.apache.xbean.asm9.tree.MethodInsnNode;
import org.apache.xbean.asm9.tree.MethodNode;

/**
 * Lists the methods that a jar calls and the class path lacks. The jar is compiled against the
 * newest Spark, and on an older one such a call fails only when it is reached.
 */
final class Linkage {
  /** Only Spark 4 calls these of ours, so they may use what it has. */
  private static final Set<String> SPARK_4_HOOKS = Set.of("loadFromLocal", "saveToLocal");

  private static final Set<String> missing = new TreeSet<>();

  private Linkage() {}

  public static void main(String[] args) throws IOException {
    try (ZipFile jar = new ZipFile(args[0])) {
      jar.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.matches("stickbreak/(job|spark)/.*\\.class"))
          .forEach(name -> check(read(name.replace(".class", ""), 0)));
    }
    missing.forEach(System.err::println);
    System.exit(missing.isEmpty() ? 0 : 1);
  }

  private static void check(ClassNode caller) {
    for (MethodNode method : caller.methods) {
      if (SPARK_4_HOOKS.contains(method.name)) {
        continue;
      }
      for (AbstractInsnNode step : method.instructions) {
        if (step instanceof MethodInsnNode call) {
          require(caller, call.owner, call.name + call.desc);
        } else if (step instanceof InvokeDynamicInsnNode lambda) {
          for (Object argument : lambda.bsmArgs) {
            if (argument instanceof Handle target && target.getDesc().startsWith("(")) {
              require(caller, target.getOwner(), target.getName() + target.getDesc());
            }
          }
        }
      }
    }
  }

  private static void require(ClassNode caller, String owner, String method) {
    if (!owner.startsWith("java/") && !owner.startsWith("[") && !has(owner, method)) {
      missing.add(caller.name + " calls " + owner + "." + method);
    }
  }

  private static boolean has(String owner, String method) {
    ClassNode type = owner == null ? null : read(owner, ClassReader.SKIP_CODE);
    return type != null
        && (type.methods.stream().anyMatch(own -> method.equals(own.name + own.desc))
            || Stream.concat(Stream.of(type.superName), type.interfaces.stream())
                .anyMatch(parent -> has(parent, method)));
  }

  /** Null if there is no such class. */
  private static ClassNode read(String name, int flags) {
    try (InputStream in = ClassLoader.getSystemResourceAsStream(name + ".class")) {
      if (in == null) {
        return null;
      }
      ClassNode type = new ClassNode();
      new ClassReader(in).accept(type, flags);
      return type;
    } catch (IOException e) {
      throw new IllegalStateException(name, e);
    }
  }
}
