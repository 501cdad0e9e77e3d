package stickbreak.core.internal.mixture.stream;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.encoding.EncodingSettings;
import stickbreak.core.internal.encoding.UniformSample;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.json.StoredJson;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * Learns a mixture from a stream of batches, after the ScStream of Dinari and Freifeld (2022,
 * Algorithm 1). It is approximate. For one thread.
 */
public final class StreamLearner {
  public static final Setting<Double> HALF_LIFE =
      Setting.number(
              "half-life",
              rows -> rows >= 1,
              "a number of rows from 1",
              "The rows after which a row counts half. Default: at least 5,000 and two batches, and"
                  + " centres follow their rows.")
          .common();
  public static final Setting<String> FAMILY =
      Setting.choice(
          "family",
          List.of("gaussian", "multinomial"),
          "The components. Default: gaussian, or multinomial for wide sparse counts.");

  /** Those that the fit of the first rows takes. */
  static final List<Setting<?>> OF_COLUMNS =
      Stream.<Setting<?>>concat(Stream.of(FAMILY), EncodingSettings.ALL.stream()).toList();

  public static final List<Setting<?>> SETTINGS =
      Stream.<Setting<?>>concat(Stream.of(HALF_LIFE, Settings.SEED), OF_COLUMNS.stream()).toList();

  /** Smaller batches wait until they make this many rows. */
  private static final int STEP_ROWS = 200;

  private static final double USUAL_HALF_LIFE = 5_000;

  /** The default half-life holds at least this many rows for each column of each component. */
  private static final double ROWS_FOR_A_COLUMN = 25;

  private static final int MOST_FIRST_ROWS = 20_000;

  private final Settings settings;
  private @Nullable StreamInitialisation state;
  private @Nullable Model model;
  private List<String> columns = List.of();
  private List<InputRow> waiting = List.of();
  private BatchUpdate.Carry carry = BatchUpdate.Carry.NONE;
  private long batches;
  private long rows;
  private long steps;

  private StreamLearner(Settings settings) {
    settings.find(FAMILY).ifPresent(FAMILY::checked);
    EncodingSettings.check(settings, Families.given(settings).orElse(Families.GAUSSIAN));
    this.settings = settings;
  }

  public static StreamLearner fresh(Settings settings) {
    return new StreamLearner(settings);
  }

  /** Goes on from a batch model, with its scales and its clusters' ids. */
  public static StreamLearner from(Model model, Settings settings) {
    for (Setting<?> setting : EncodingSettings.ALL) {
      if (settings.departs(setting)) {
        throw new SettingException(
            "The starting model says how the columns are read: drop %s, or give it to that model's fit.",
            setting);
      }
    }
    Model start = model.inColumns();
    StreamLearner learner = new StreamLearner(settings);
    double fitted = start.mixture().statistics().stream().mapToDouble(Statistics::count).sum();
    // It weighs no more than a long stream's past would.
    double memory = learner.halfLife(0, start.components(), start.encoding()) / Logs.log(2);
    StreamInitialisation opening = StreamInitialisation.of(start, 0, Math.min(1, memory / fitted));
    String family = opening.registry().streamFamily().isGaussian() ? "gaussian" : "multinomial";
    if (!settings.find(FAMILY).orElse(family).equals(family)) {
      throw new SettingException(
          "The starting model is of the %s family: drop {family}, or give another model.", family);
    }
    learner.state = opening;
    learner.columns = start.encoding().names();
    return learner;
  }

  /** Goes on from what {@link #write} saved, which must have had the same settings. */
  public static StreamLearner read(StoredJson file, Settings settings) {
    if (!file.hasFormatOf(StateFormat1.ENVELOPE)) {
      throw new BadInputException(
          "'" + file.name() + "' is not the state of a stream: give a stream's own checkpoint.");
    }
    StreamLearner learner = new StreamLearner(settings);
    Map<String, String> saved =
        file.parse(
            StateFormat1.ENVELOPE,
            "a stream",
            (mapper, json) -> learner.restore(mapper.readValue(json, StateFormat1.class)));
    describe(settings)
        .forEach(
            (name, value) -> {
              // Settings that came after the file was saved had their defaults.
              String then = saved.getOrDefault(name, describe(Settings.defaults()).get(name));
              if (!value.equals(then)) {
                throw new SettingException(
                    "'%s' was saved with %s %s, not %s: give the same, or start with a new"
                        + " checkpoint.",
                    file.name(), Message.of("{" + name + "}"), String.valueOf(then), value);
              }
            });
    return learner;
  }

  private Map<String, String> restore(StateFormat1 saved) throws IOException {
    state = saved.opening();
    columns = List.copyOf(saved.columns());
    batches = saved.batches();
    rows = saved.rows();
    steps = saved.steps();
    waiting =
        saved.waiting().stream()
            .map(row -> InputRow.sparse(columns.size(), row.columns(), row.values()))
            .toList();
    carry =
        new BatchUpdate.Carry(
            saved.rivals().stream().map(StateFormat1.Pair::restore).toList(),
            List.copyOf(saved.strays()));
    return Map.copyOf(saved.settings());
  }

  /** The caller closes the stream. */
  public void write(OutputStream out) throws IOException {
    Model current = model();
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    if (current != null) {
      ModelFile.write(current, packed);
    }
    StateFormat1.ENVELOPE.pack(
        new StateFormat1(
            describe(settings),
            batches,
            rows,
            steps,
            columns,
            current == null ? null : packed.toByteArray(),
            state == null ? 0 : state.registry().nextSerial(),
            state == null
                ? List.of()
                : state.registry().components().stream().map(StateFormat1.Part::of).toList(),
            carry.candidates().stream().map(StateFormat1.Pair::of).toList(),
            waiting.stream().map(StateFormat1.Row::of).toList(),
            carry.outliers()),
        out);
  }

  private static Map<String, String> describe(Settings settings) {
    Map<String, String> described = new TreeMap<>();
    SETTINGS.forEach(
        setting ->
            described.put(
                setting.name(), settings.find(setting).map(Object::toString).orElse("unset")));
    return described;
  }

  /** The clusters as they stand; null until 200 rows that are not all the same have come. */
  public @Nullable Model model() {
    if (model == null && state != null) {
      model = StreamModel.of(state.registry(), state.encoding());
    }
    return model;
  }

  /** How many were given, the empty ones too. */
  public long batches() {
    return batches;
  }

  public long rows() {
    return rows;
  }

  public RowCheck check() {
    return state == null
        ? new RowCheck(settings.find(FAMILY).equals(Optional.of("multinomial")), null)
        : new RowCheck(!state.registry().streamFamily().isGaussian(), state.encoding());
  }

  /** Learns from rows that pass {@link #check}. The first clusters come with no events. */
  public List<StreamEvent> learn(Table batch) {
    long size = batch.rows();
    if (size > 0) {
      admit(batch);
      if (waiting.size() + size < STEP_ROWS) {
        waiting = waitingAnd(batch);
      } else if (state == null) {
        open(batch);
      } else {
        step(state, batch);
      }
    }
    rows += size;
    batches++;
    return state == null ? List.of() : state.registry().takeEvents(batches - 1);
  }

  private void admit(Table batch) {
    if (batch.roles().size() > 0) {
      throw new BadInputException(
          "A stream takes no categorical or count columns: leave those out or undeclared.");
    }
    if (columns.isEmpty()) {
      columns = List.copyOf(batch.columnNames());
    } else if (columns.size() != batch.columnNames().size()) {
      throw new BadInputException(
          "A batch has %s feature columns, but the stream has %s: give the same columns."
              .formatted(batch.columnNames().size(), columns.size()));
    }
  }

  /** The waiting rows, and then the batch's or a uniform sample of them. */
  private List<InputRow> waitingAnd(Table batch) {
    return Stream.concat(
            waiting.stream(),
            UniformSample.draw(
                    batch,
                    batch.rows(),
                    Math.min(200, columns.size()),
                    settings.get(Settings.SEED),
                    (row, id) -> row.toSparse())
                .stream()
                .limit(MOST_FIRST_ROWS)
                .sorted(Comparator.comparingLong(UniformSample.Picked::id))
                .map(UniformSample.Picked::row))
        .toList();
  }

  private void open(Table batch) {
    List<InputRow> first = waitingAnd(batch);
    state =
        StreamInitialisation.fit(
            EncodedBatch.table(columns, first),
            (double) (waiting.size() + batch.rows()) / first.size(),
            settings);
    waiting = List.of();
  }

  private void step(StreamInitialisation current, Table batch) {
    double size = (double) (waiting.size() + batch.rows());
    long key = Keys.child(Keys.of(settings.get(Settings.SEED), Keys.Purpose.DRIVER), steps);
    double halfLife = halfLife(size, current.registry().components().size(), current.encoding());
    double decay = StrictMath.pow(2, -Math.min(40, size / halfLife));
    carry =
        new BatchUpdate(current.registry(), decay, settings.find(HALF_LIFE).isEmpty(), ~key)
            .run(
                new EncodedBatch(batch, waiting, carry.outliers(), current.encoding(), key),
                size,
                carry);
    waiting = List.of();
    model = null;
    steps++;
  }

  private double halfLife(double batchRows, int components, Encoding encoding) {
    return settings
        .find(HALF_LIFE)
        .orElse(
            Math.max(
                Math.max(USUAL_HALF_LIFE, 2 * batchRows),
                ROWS_FOR_A_COLUMN * components * Math.max(4, encoding.columns())));
  }
}
