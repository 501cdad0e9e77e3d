package stickbreak.job;

import java.util.List;
import stickbreak.core.internal.settings.Setting;
import stickbreak.core.internal.settings.Settings;

/**
 * One option of a command, and one key of a {@code --config} file.
 *
 * @param label what help calls its value; empty for a switch
 * @param expert whether short help leaves it out
 */
record Flag(String name, String label, boolean expert, String help) {
  private static final String LIST = "A,B";
  private static final String REPEATED = "TEXT";

  static final Flag INPUT =
      new Flag(
          "input", "PATH", false, "A file, a folder of files, or a glob. For stream, a folder.");
  static final Flag TABLE =
      new Flag("table", "NAME", false, "A table or view in Spark's catalog, in place of --input.");
  static final Flag FORMAT =
      new Flag(
          "format",
          "NAME",
          false,
          "csv, parquet, orc, json, libsvm or ldac. Default: found from the first file.");
  static final Flag OUTPUT = new Flag("output", "DIR", false, "The folder for the result.");
  static final Flag MODEL = new Flag("model", "DIR", false, "The model folder of a fit's result.");
  static final Flag COLUMNS =
      new Flag(
          "columns",
          LIST,
          false,
          "The features. Default: numbers and vectors, less ids and constants, or in predict the model's.");
  static final Flag EXCLUDE = new Flag("exclude", LIST, false, "Columns that are not features.");
  static final Flag CATEGORICAL =
      new Flag(
          "categorical", LIST, false, "Features whose values, text or numbers, are categories.");
  static final Flag COUNTS = new Flag("counts", LIST, false, "Features that are counts.");
  static final Flag WEIGHT =
      new Flag("weight", "COL", false, "The weight of each row: never a feature.");
  static final Flag TEXT =
      new Flag(
          "text",
          "COL",
          false,
          "The column of documents. Default: the one vector of counts, else the longest text.");
  static final Flag VOCABULARY =
      new Flag(
          "vocabulary",
          "FILE",
          false,
          "For counts: their words, one on each line. Default: NAME.tokens or NAME.vocab beside NAME.ldac.");
  static final Flag WHERE =
      new Flag("where", "EXPR", false, "Keeps only the rows that meet a Spark SQL condition.");
  static final Flag TRUTH =
      new Flag("truth", "COL", false, "Known labels: never a feature. Reports ARI and NMI.");
  static final Flag OVERWRITE =
      new Flag("overwrite", "", false, "Replaces an earlier result, once the new one is whole.");
  static final Flag RESUME =
      new Flag(
          "resume",
          "",
          false,
          "Goes on from the checkpoint of a killed run, and does nothing if this job has finished.");
  static final Flag PREVIOUS =
      new Flag(
          "previous",
          "DIR",
          false,
          "The model folder of an earlier fit: starts from it, and keeps its cluster ids.");
  static final Flag FILES_PER_BATCH =
      new Flag(
          "files-per-batch", "N", false, "The most files in one batch, oldest first. Default: 1.");
  static final Flag WATCH =
      new Flag(
          "watch",
          "",
          false,
          "Keeps waiting for new files. Default: stops once the files present are done.");
  static final Flag OUTPUT_FORMAT =
      new Flag(
          "output-format",
          "NAME",
          false,
          "csv or parquet. Default: csv for CSV input, else parquet.");
  static final Flag OUTPUT_TABLE =
      new Flag("output-table", "NAME", true, "Also writes the assignments to this catalog table.");
  static final Flag SAVE_DRAWS =
      new Flag("save-draws", "", true, "Writes each row's component in each kept round.");
  static final Flag TRANSCODE =
      new Flag(
          "transcode",
          "",
          true,
          "With --save-draws: also writes each draw's stick-breaking labels and weights.");
  static final Flag MASTER =
      new Flag("master", "URL", true, "The Spark master. Default: spark-submit's, or local[*].");
  static final Flag CONFIG =
      new Flag("config", "FILE", false, "A local JSON file of options. A flag beats the file.");
  static final Flag VERBOSE = new Flag("verbose", "", false, "Shows Spark's log.");
  static final Flag KEEP_FORMULAS =
      new Flag(
          "keep-formulas",
          "",
          true,
          "In CSV output, leaves text that a spreadsheet would run as a formula as it is.");
  static final Flag DELIMITER =
      forCsv("delimiter", "CHAR", "the character between cells, or tab or space");
  static final Flag ENCODING =
      forCsv("encoding", "NAME", "the character set, such as windows-1250");
  static final Flag DECIMAL = forCsv("decimal", "NAME", "the decimal mark, point or comma");
  static final Flag HEADER = forCsv("header", "YES/NO", "whether the first line names the columns");
  static final Flag SKIP_LINES = forCsv("skip-lines", "N", "lines above the table");
  static final Flag MISSING =
      new Flag(
          "missing",
          REPEATED,
          true,
          "For CSV: one more spelling of a missing value, such as -999. May be repeated.");
  static final List<Flag> FOR_CSV =
      List.of(DELIMITER, ENCODING, DECIMAL, HEADER, SKIP_LINES, MISSING);

  private static Flag forCsv(String name, String label, String what) {
    return new Flag(name, label, true, "For CSV: " + what + ". Default: found from the file.");
  }

  static Flag of(Setting<?> setting) {
    boolean text = setting.type() == String.class;
    String word = setting.equals(Settings.MOVES) ? LIST : "NAME";
    String label = text ? word : setting.type() == Double.class ? "X" : "N";
    String help = setting.help();
    if (text) {
      help += " Must be " + setting.requirement() + ".";
    }
    if (setting.fallback() != null) {
      help += " Default: " + setting.fallback() + ".";
    }
    return new Flag(setting.name(), label, setting.expert(), help);
  }

  String flag() {
    return "--" + name;
  }

  boolean isSwitch() {
    return label.isEmpty();
  }

  boolean isList() {
    return label.equals(LIST) || label.equals(REPEATED);
  }
}
