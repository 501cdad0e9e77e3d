package stickbreak.spark.internal.ml;

import java.util.List;
import org.apache.spark.ml.param.Params;
import stickbreak.spark.internal.engine.InputVectors;

/**
 * A param that is neither a setting nor an output column.
 *
 * @param list whether it holds several texts, and by default none
 */
public record InputParam(String name, boolean list, String doc) {
  static final InputParam VECTORS =
      text(InputVectors.PARAM, "The input column of vectors or arrays of numbers.");
  static final InputParam COLUMNS =
      texts(
          "inputCols",
          "The input columns, in place of featuresCol: numbers, vectors, dates, and text, whose values are categories.");
  static final InputParam NUMBER_COLUMNS =
      texts(COLUMNS.name, "The input columns of numbers or vectors, in place of featuresCol.");
  static final InputParam DOCUMENTS =
      text(InputVectors.PARAM, "The input column of text, or of vectors or arrays of word counts.");
  static final InputParam WEIGHT =
      text("weightCol", "The column of row weights. Unset or empty, all rows weigh the same.");
  static final InputParam GROUP =
      text(
          "groupCol",
          "The column whose every value, such as a store, has a model of its own. Unset or empty, all rows share one.");
  static final InputParam KNOWN =
      text(
          "knownCol",
          "The column of labels that are known for some rows, and null or empty for the others. They guide and name the clusters.");
  static final InputParam CATEGORICAL =
      texts("categoricalFeatures", "The names of features that are categories.");
  static final InputParam COUNTS = texts("countFeatures", "The names of features that are counts.");
  static final InputParam DATES =
      texts(
          "dateFeatures",
          "The names of features that are seconds since 1970, which are shown as dates.");
  static final InputParam DESCRIBED =
      texts(
          "describeCols",
          "Columns that are no features, by which the clusters are also described and named.");
  static final InputParam ADDED =
      texts(
          "addColumns",
          "More columns for the assignments: some of outlier, reason, probabilities and name.");
  static final InputParam PREVIOUS =
      text(
          "previousModel",
          "The folder of a saved model to start from, whose cluster ids are kept. Unset or empty,"
              + " the fit starts afresh.");
  static final InputParam VOCABULARY =
      texts("vocabulary", "For counts: the word that each element counts.");
  static final InputParam OUTPUT =
      text("outputPath", "The folder for the assignments, events, bad rows, model and checkpoint.");

  private static InputParam text(String name, String doc) {
    return new InputParam(name, false, doc);
  }

  private static InputParam texts(String name, String doc) {
    return new InputParam(name, true, doc);
  }

  /** The value of a list. It is empty for a stage that lacks the param. */
  List<String> of(Params stage) {
    return stage.hasParam(name)
        ? List.of((String[]) stage.getOrDefault(stage.getParam(name)))
        : List.of();
  }
}
