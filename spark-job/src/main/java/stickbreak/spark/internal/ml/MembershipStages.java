package stickbreak.spark.internal.ml;

import java.util.Optional;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.param.Params;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.latent.api.LatentKind;
import stickbreak.core.internal.latent.api.Learner;
import stickbreak.core.internal.latent.catalog.Inputs;
import stickbreak.core.internal.latent.catalog.LatentKinds;
import stickbreak.core.internal.latent.catalog.MembershipResult;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.spark.internal.engine.InputVectors;

/** Fits and applies a model of topics or of features, as a stage's params ask. */
public final class MembershipStages {
  private MembershipStages() {}

  /** The data's schema must have passed {@link #checkInput}. */
  public static MembershipResult fit(PipelineStage stage, Dataset<?> data) {
    LatentKind kind = kind(stage);
    Learner learner = kind.learner();
    Settings settings = SettingParams.settings(stage);
    learner.validate(settings);
    FitListener listener = FitMonitor.listenerFor(stage, kind.noun());
    String name = StageParams.text(stage, InputVectors.PARAM);
    Inputs text =
        InputParam.COLUMNS.of(stage).isEmpty() && isText(data.schema(), name)
            ? Texts.inputs(data, InputVectors.column(name), name, settings)
            : null;
    InputVectors vectors = text != null ? words(data, name, text) : FrameSurvey.inputs(stage, data);

    return Training.onTable(
        data,
        vectors,
        settings,
        Training.checkpointDir(data),
        table ->
            MembershipResult.of(
                learner,
                table,
                text != null
                    ? text
                    : Texts.inputs(table.columnNames(), InputParam.VOCABULARY.of(stage), settings),
                settings,
                listener,
                null));
  }

  private static InputVectors words(Dataset<?> data, String name, Inputs text) {
    return InputVectors.named(
        Texts.counts(data.sparkSession(), InputVectors.column(name), text), text.columns());
  }

  private static LatentKind kind(Params stage) {
    return LatentKinds.named(ModelKind.of(stage.getClass()).parts());
  }

  /** Refuses an input column that a fit cannot read. */
  public static void checkInput(Params stage, StructType schema) {
    if (!InputParam.COLUMNS.of(stage).isEmpty()) {
      FrameSurvey.checkNumbers(stage, schema);
      return;
    }
    String name = StageParams.text(stage, InputVectors.PARAM);
    checkType(kind(stage), schema, name);
    if (isText(schema, name) && !InputParam.VOCABULARY.of(stage).isEmpty()) {
      throw new BadInputException(
          "vocabulary names the words of counts, and column '%s' is text: leave it out."
              .formatted(name));
    }
  }

  /**
   * Refuses an input column that the model cannot read. Text will do for one that knows its words.
   */
  public static void checkInput(Params stage, NamedModel model, StructType schema) {
    if (matched(stage, model, schema).isPresent()) {
      return;
    }
    String name = StageParams.text(stage, InputVectors.PARAM);
    checkType(model.kind(), schema, name);
    boolean fittedOnText = model.inputs().textColumn() != null;
    if (fittedOnText && !isText(schema, name)) {
      throw new BadInputException(
          "The model reads text, and column '%s' holds numbers: set featuresCol to a column of text."
              .formatted(name));
    }
    if (!fittedOnText && isText(schema, name) && model.inputs().words().isEmpty()) {
      throw new BadInputException(
          "Column '%s' is text, and the model knows no words: give counts, or fit with a vocabulary."
              .formatted(name));
    }
  }

  /** The numbers that stand for the model's; nothing if the input column holds none. */
  public static Optional<MatchedInputs> matched(Params stage, NamedModel model, StructType schema) {
    if (model.inputs().textColumn() != null) {
      return Optional.empty();
    }
    FeatureLayout layout = FeatureLayout.of(model.inputs().columns(), Roles.NONE);
    String name = StageParams.text(stage, InputVectors.PARAM);
    return MatchedInputs.columns(stage, schema, layout).isEmpty()
            && !InputVectors.holdsVectors(
                InputVectors.find(schema, name, InputVectors.PARAM).dataType())
        ? Optional.empty()
        : Optional.of(MatchedInputs.of(stage, schema, layout));
  }

  private static void checkType(LatentKind kind, StructType schema, String name) {
    DataType type = InputVectors.find(schema, name, InputVectors.PARAM).dataType();
    boolean takesText =
        switch (kind.input()) {
          case ROWS -> false;
          case DOCUMENTS -> true;
        };
    if (!takesText) {
      InputVectors.field(schema, name);
    } else if (!Texts.isText(type) && !InputVectors.holdsVectors(type)) {
      throw new BadInputException(
          "Column '%s' holds %s: give text, or word counts as CountVectorizer makes."
              .formatted(name, type.simpleString()));
    }
  }

  private static boolean isText(StructType schema, String name) {
    return Texts.isText(InputVectors.find(schema, name, InputVectors.PARAM).dataType());
  }

  /** The data with the stage's output columns. */
  public static Dataset<Row> transform(Params stage, NamedModel model, Dataset<?> data) {
    SparkSession spark = data.sparkSession();
    String name = StageParams.text(stage, InputVectors.PARAM);
    MatchedInputs numbers = matched(stage, model, data.schema()).orElse(null);
    Column values =
        numbers == null
            ? Texts.counts(spark, InputVectors.column(name), model.inputs())
            : numbers.values();
    return OutputColumn.addTo(
        data, stage, Memberships.answer(spark, model, values, name), model.numbers().parts());
  }
}
