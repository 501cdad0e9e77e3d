package stickbreak.core.internal.mixture.bygroup;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import stickbreak.core.internal.mixture.fit.FitSettings;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.mixture.summary.SummaryJson;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * The fits of all groups.
 *
 * @param groups largest first, the refused ones included
 * @param ungroupedRows those whose group is missing
 */
public record GroupedFit(
    GroupedModel model, List<GroupSummary> groups, long ungroupedRows, Settings settings) {

  /** It is refused if every group was. There must be a group. */
  public static GroupedFit of(
      String groupColumn,
      List<String> columns,
      Roles roles,
      List<GroupFit> fits,
      long ungroupedRows,
      Settings settings) {
    List<GroupSummary> groups =
        fits.stream()
            .map(GroupFit::summary)
            .sorted(
                Comparator.comparingLong(GroupSummary::rows)
                    .reversed()
                    .thenComparing(GroupSummary::group))
            .toList();
    Map<String, byte[]> files = new HashMap<>();
    fits.stream()
        .filter(fit -> fit.summary().refusal() == null)
        .forEach(fit -> files.put(fit.summary().group(), fit.model()));
    if (files.isEmpty()) {
      throw new SettingException(
          "No group of {by} could be fitted. In '%s': %s",
          groups.get(0).group(), Objects.requireNonNull(groups.get(0).refusal()));
    }
    return new GroupedFit(
        new GroupedModel(groupColumn, columns, roles, files), groups, ungroupedRows, settings);
  }

  /** The groups that have a model, largest first. */
  public List<GroupSummary> fitted() {
    return groups.stream().filter(group -> group.refusal() == null).toList();
  }

  public long rows() {
    return ungroupedRows + groups.stream().mapToLong(GroupSummary::rows).sum();
  }

  public int clusters() {
    return groups.stream().mapToInt(GroupSummary::clusters).sum();
  }

  public long outlierRows() {
    return groups.stream().mapToLong(GroupSummary::outlierRows).sum();
  }

  public double logLikelihood() {
    return groups.stream().mapToDouble(GroupSummary::logLikelihood).sum();
  }

  public boolean exact() {
    return fitted().stream().allMatch(GroupSummary::exact);
  }

  /** One for each kind of doubt, however many groups have it. */
  public List<Message> warnings() {
    List<Message> warnings = new ArrayList<>();
    if (ungroupedRows > 0) {
      warnings.add(
          Message.of(
              "Rows with nothing in '%s' are in no group, and get no cluster: %,d. Fill those cells to cluster them.",
              model.groupColumn(), ungroupedRows));
    }
    warnings.addAll(
        gathered(
            group -> Stream.ofNullable(group.refusal()).toList(),
            "There is no model, and so no cluster, for %s. %s"));
    warnings.addAll(gathered(GroupSummary::warnings, "In %s: %s"));
    return warnings;
  }

  private List<Message> gathered(Function<GroupSummary, List<Message>> messages, String template) {
    Map<String, Message> first = new LinkedHashMap<>();
    Map<String, List<String>> owners = new HashMap<>();
    for (GroupSummary group : groups) {
      for (Message message : messages.apply(group)) {
        first.putIfAbsent(message.template(), message);
        List<String> own = owners.computeIfAbsent(message.template(), kind -> new ArrayList<>());
        if (own.isEmpty() || !own.get(own.size() - 1).equals(group.group())) {
          own.add(group.group());
        }
      }
    }
    return first.values().stream()
        .map(
            message ->
                Message.of(
                    template, named(owners.getOrDefault(message.template(), List.of())), message))
        .toList();
  }

  private static Message named(List<String> groups) {
    return groups.size() == 1
        ? Message.of("group '%s'", groups.get(0))
        : Message.of("%,d groups, such as '%s'", groups.size(), groups.get(0));
  }

  /** Its part of summary.json. */
  public ObjectNode toJson() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("rows", rows()).put("by", model.groupColumn()).put("ungrouped_rows", ungroupedRows);
    json.put("clusters", clusters()).put("outlier_rows", outlierRows());
    json.put("sampler", Samplers.of(settings).label()).put("exact", exact());
    json.put("log_likelihood", logLikelihood());
    json.set("settings", SummaryJson.of(settings.valuesOf(FitSettings.ALL)));
    json.set("groups", SummaryJson.of(groups));
    return json;
  }
}
