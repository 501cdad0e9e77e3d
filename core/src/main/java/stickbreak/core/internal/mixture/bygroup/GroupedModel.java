package stickbreak.core.internal.mixture.bygroup;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import stickbreak.core.internal.mixture.grouping.Detail;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.json.StoredJson;
import stickbreak.core.internal.runtime.settings.Settings;

/** A mixture for each group. Each stays compressed until it is asked for, as groups may be many. */
public final class GroupedModel implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String groupColumn;
  private final List<String> columns;
  private final Roles roles;
  private final TreeMap<String, byte[]> files;

  /** Version 1 of the file, field for field. Each group's is a whole model file, in base 64. */
  private record GroupsFormat1(
      String groupColumn,
      List<String> columns,
      List<Integer> categorical,
      List<Integer> counts,
      List<Integer> dates,
      Map<Integer, List<String>> labels,
      Map<String, byte[]> groups) {}

  /** The roles are the whole table's, so a category has the same number in every group. */
  GroupedModel(String groupColumn, List<String> columns, Roles roles, Map<String, byte[]> files) {
    this.groupColumn = groupColumn;
    this.columns = List.copyOf(columns);
    this.roles = roles;
    this.files = new TreeMap<>(files);
  }

  public static boolean isIn(StoredJson file) {
    return file.hasFormatOf(ModelFile.GROUPS);
  }

  public static GroupedModel read(StoredJson file) {
    GroupsFormat1 stored =
        file.parse(
            ModelFile.GROUPS,
            "groups",
            (mapper, json) -> mapper.readValue(json, GroupsFormat1.class));
    // All have one version, so a newer one is refused here and not in a task.
    stored.groups.values().stream().limit(1).forEach(packed -> unpack(packed, file.name()));
    return new GroupedModel(
        stored.groupColumn,
        stored.columns,
        new Roles(
            Set.copyOf(stored.categorical),
            Set.copyOf(stored.counts),
            stored.labels,
            Set.copyOf(stored.dates)),
        stored.groups);
  }

  public void write(OutputStream out) throws IOException {
    ModelFile.GROUPS.pack(
        new GroupsFormat1(
            groupColumn,
            columns,
            roles.categorical().stream().sorted().toList(),
            roles.counts().stream().sorted().toList(),
            roles.dates().stream().sorted().toList(),
            new TreeMap<>(roles.labels()),
            files),
        out);
  }

  public String groupColumn() {
    return groupColumn;
  }

  public List<String> columns() {
    return columns;
  }

  public Roles roles() {
    return roles;
  }

  /** Those that have a model, sorted as text. */
  public List<String> groups() {
    return List.copyOf(files.keySet());
  }

  public boolean has(String group) {
    return files.containsKey(group);
  }

  /** It unpacks the model at every call. */
  public Optional<Model> open(String group) {
    return Optional.ofNullable(files.get(group)).map(packed -> unpack(packed, group));
  }

  /** With each group's tree cut within the bounds, or as near to them as it can be. */
  public GroupedModel cut(Settings bounds) {
    if (!Detail.isGiven(bounds)) {
      return this;
    }
    List<String> groups = groups();
    List<byte[]> cut =
        Parallel.map(
            groups.size(), at -> pack(Detail.apply(open(groups.get(at)).orElseThrow(), bounds)));
    Map<String, byte[]> changed = new HashMap<>();
    IntStream.range(0, groups.size()).forEach(at -> changed.put(groups.get(at), cut.get(at)));
    return new GroupedModel(groupColumn, columns, roles, changed);
  }

  static byte[] pack(Model model) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try {
      ModelFile.write(model, packed);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  private static Model unpack(byte[] packed, String name) {
    try {
      return ModelFile.read(new ByteArrayInputStream(packed), name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
