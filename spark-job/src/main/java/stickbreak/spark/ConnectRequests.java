package stickbreak.spark;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;

/**
 * Serves a model's members to the Python package over Spark Connect, whose server calls only {@code
 * transform} and {@code toString} on a model from outside Spark. The client transforms a DataFrame
 * with a column whose metadata names a member. It gets that member's DataFrame, or one cell of
 * JSON. Only the members listed here are served, and none of them changes anything.
 */
final class ConnectRequests {
  private static final String COLUMN = "stickbreak_request";
  private static final String OF_SUMMARY = "summary.";

  /** A longer frame is left out of a whole summary, and is asked for by itself. */
  private static final int MOST_ROWS = 50_000;

  private static final ObjectMapper MAPPER =
      JsonMapper.builder().disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS).build();

  private ConnectRequests() {}

  static boolean isRequest(Dataset<?> data) {
    return Arrays.stream(data.schema().fields())
        .anyMatch(field -> field.name().equals(COLUMN) && field.metadata().contains("member"));
  }

  static Dataset<Row> answer(FittedStage<?, ?, ?> model, Dataset<?> data) {
    Metadata request = data.schema().apply(COLUMN).metadata();
    String member = request.getString("member");
    try {
      JsonNode arguments = MAPPER.readTree(request.getString("arguments"));
      Object value =
          member.startsWith(OF_SUMMARY)
              ? ofSummary(model.requireSummary(), member.substring(OF_SUMMARY.length()))
              : ofModel(model, member, arguments, data.drop(COLUMN));
      return value instanceof Dataset<?> frame
          ? frame.toDF()
          : data.sparkSession()
              .createDataFrame(
                  List.of(RowFactory.create(MAPPER.writeValueAsString(value))),
                  new StructType().add("answer", DataTypes.StringType));
    } catch (JacksonException e) {
      throw unknown(member);
    }
  }

  private static Object ofModel(
      FittedStage<?, ?, ?> model, String member, JsonNode arguments, Dataset<?> data) {
    if (member.equals("toString")) {
      return model.toString();
    }
    if (member.equals("summary")) {
      return whole(model.requireSummary());
    }
    if (model instanceof DirichletProcessMixtureModel mixture) {
      return ofMixture(mixture, member, arguments, data);
    }
    if (model instanceof HierarchicalDirichletProcessModel topics) {
      if (member.equals("describeTopics")) {
        return topics.describeTopics(arguments.path(0).asInt());
      }
      if (member.equals("terms")) {
        return topics.terms();
      }
    }
    MembershipTransformer<?> parts = (MembershipTransformer<?>) model;
    return switch (member) {
      case "getK" -> parts.getK();
      case "shares" -> parts.shares();
      case "inputWarnings" -> parts.inputWarnings(data);
      case "topicsMatrix", "effectsMatrix" -> {
        Matrix matrix = parts.profiles();
        yield List.of(matrix.numRows(), matrix.numCols(), matrix.toArray());
      }
      default -> throw unknown(member);
    };
  }

  private static Object ofMixture(
      DirichletProcessMixtureModel model, String member, JsonNode arguments, Dataset<?> data) {
    return switch (member) {
      case "getK" -> model.getK();
      case "clusterIds" -> model.clusterIds();
      case "clusterNames" -> model.clusterNames();
      case "numComponents" -> model.numComponents();
      case "numFeatures" -> model.numFeatures();
      case "weights" -> model.weights();
      case "groups" -> model.groups();
      case "gaussiansDF" -> model.gaussiansDF();
      case "cutWarnings" -> model.cutWarnings();
      case "inputWarnings" -> model.inputWarnings(data);
      case "unlikeFeatures" -> model.unlikeFeatures(data);
      case "draw" -> model.draw(arguments.path(0).asInt(), arguments.path(1).asLong());
      case "predict" -> model.predict(Vectors.dense(row(arguments)));
      case "predictProbability" ->
          model.predictProbability(Vectors.dense(row(arguments))).toArray();
      default -> throw unknown(member);
    };
  }

  /** Its numbers come as text, since JSON has no NaN. */
  private static double[] row(JsonNode arguments) {
    return MAPPER.convertValue(arguments.path(0), double[].class);
  }

  private static @Nullable Object ofSummary(Object summary, String member) {
    Supplier<@Nullable Object> value = members(summary).get(member);
    if (value == null) {
      throw unknown(member);
    }
    return value.get();
  }

  /** The client keeps it, because the server drops the summary of a model that it has left idle. */
  private static Map<String, @Nullable Object> whole(Object summary) {
    Map<String, @Nullable Object> whole = new HashMap<>();
    for (Map.Entry<String, Supplier<@Nullable Object>> member : members(summary).entrySet()) {
      try {
        Object value = member.getValue().get();
        if (value instanceof Dataset<?> frame) {
          List<Row> rows = frame.toDF().collectAsList();
          if (rows.size() <= MOST_ROWS) {
            whole.put(
                member.getKey(),
                List.of(frame.schema().json(), rows.stream().map(ConnectRequests::plain).toList()));
          }
        } else {
          whole.put(member.getKey(), value);
        }
      } catch (BadInputException notOfThisFit) {
        // The client hears why if it asks for this member.
      }
    }
    return whole;
  }

  private static @Nullable Object plain(@Nullable Object cell) {
    if (cell instanceof Row row) {
      Map<String, @Nullable Object> fields = new HashMap<>();
      for (int at = 0; at < row.size(); at++) {
        fields.put(row.schema().fields()[at].name(), plain(row.get(at)));
      }
      return fields;
    }
    return cell instanceof scala.collection.Seq<?> list
        ? IntStream.range(0, list.length()).mapToObj(at -> plain(list.apply(at))).toList()
        : cell;
  }

  private static Map<String, Supplier<@Nullable Object>> members(Object summary) {
    Map<String, Supplier<@Nullable Object>> members = new HashMap<>();
    if (summary instanceof MembershipSummary parts) {
      members.put("findings", parts::findings);
      members.put("numIter", parts::numIter);
      members.put("trace", parts::trace);
      members.put("diagnostics", parts::diagnostics);
      members.put("converged", parts::converged);
      members.put("report", parts::report);
      members.put("warnings", parts::warnings);
    } else if (summary instanceof DirichletProcessMixtureSummary fit) {
      members.put("k", fit::k);
      members.put("clearGroups", fit::clearGroups);
      members.put("stable", fit::stable);
      members.put("agreement", fit::agreement);
      members.put("coarser", fit::coarser);
      members.put("finer", fit::finer);
      members.put("representation", fit::representation);
      members.put("numIter", fit::numIter);
      members.put("clusterSizes", fit::clusterSizes);
      members.put("logLikelihood", fit::logLikelihood);
      members.put("outlierRows", fit::outlierRows);
      members.put("converged", fit::converged);
      members.put("report", fit::report);
      members.put("warnings", fit::warnings);
      members.put("groups", fit::groups);
      members.put("profiles", fit::profiles);
      members.put("centres", fit::centres);
      members.put("otherColumns", fit::otherColumns);
      members.put("trace", fit::trace);
      members.put("diagnostics", fit::diagnostics);
      members.put("changes", fit::changes);
    }
    return members;
  }

  private static BadInputException unknown(String member) {
    return new BadInputException(
        "The server's jar does not serve '%s': give the client and the server the same release of Stickbreak."
            .formatted(member));
  }
}
