package stickbreak.job.cli;

import java.util.List;
import java.util.Set;
import stickbreak.core.internal.inference.mcmc.collapsed.Moves;
import stickbreak.core.internal.runtime.settings.Setting;

/**
 * One option of a command, and one key of a {@code --config} file.
 *
 * @param label what help calls its value; empty for a switch
 */
public record Flag(String name, String label, Group group, String help) {
  /** The headings of the full help, in their order. */
  enum Group {
    INPUT("Input"),
    COLUMNS("Columns"),
    OUTPUT("Output"),
    MODEL("Model"),
    SAMPLING("Sampling"),
    RUNNING("Running"),
    CSV("CSV and xlsx input");

    final String heading;

    Group(String heading) {
      this.heading = heading;
    }
  }

  /** The settings that say how a model is fitted. Most others say what the model is. */
  private static final Set<String> OF_SAMPLING =
      Set.of(
          "seed",
          "partitions",
          "engine",
          "sampler",
          "init",
          "chains",
          "rounds",
          "burn-in",
          "moves",
          "split-merge-rate",
          "local-sweeps",
          "anchors",
          "merge-threshold");

  private static final Set<String> OF_OUTPUT = Set.of("outliers", "row-values");

  private static final String LIST = "A,B";
  private static final String REPEATED = "TEXT";

  public static final Flag INPUT =
      new Flag("input", "PATH", Group.INPUT, "A file, a folder of files, or a glob. ");
  public static final Flag TABLE =
      new Flag(
          "table", "NAME", Group.INPUT, "A table or view in Spark's catalog, in place of --input.");
  public static final Flag FORMAT =
      new Flag(
          "format",
          "NAME",
          Group.INPUT,
          "csv, xlsx, parquet, orc, json, libsvm or ldac. Default: found from the first file.");
  public static final Flag OUTPUT =
      new Flag("output", "DIR", Group.OUTPUT, "The folder for the result.");
  public static final Flag MODEL =
      new Flag("model", "DIR", Group.INPUT, "The folder model/ of an earlier result.");
  public static final Flag COLUMNS =
      new Flag(
          "columns",
          LIST,
          Group.COLUMNS,
          "The columns to learn from. Default: numbers and vectors, less ids, dates and"
              + " constants.");
  public static final Flag EXCLUDE =
      new Flag("exclude", LIST, Group.COLUMNS, "Columns to leave out, such as ids or dates.");
  public static final Flag ALL_COLUMNS =
      new Flag(
          "all-columns",
          "",
          Group.COLUMNS,
          "Also learns from dates, and from text with few values.");
  public static final Flag ADD_COLUMNS =
      new Flag(
          "add-columns",
          LIST,
          Group.OUTPUT,
          "More columns for the assignments: some of outlier, reason, probabilities, name and map.");
  public static final Flag CATEGORICAL =
      new Flag(
          "categorical",
          LIST,
          Group.COLUMNS,
          "Columns whose values, text or numbers, are categories.");
  public static final Flag COUNTS =
      new Flag("counts", LIST, Group.COLUMNS, "Columns that are counts.");
  public static final Flag WEIGHT =
      new Flag("weight", "COL", Group.COLUMNS, "The weight of each row: never a feature.");
  public static final Flag BY =
      new Flag(
          "by",
          "COL",
          Group.COLUMNS,
          "Fits one model for each value of this column, such as each store.");
  public static final Flag TEXT =
      new Flag(
          "text",
          "COL",
          Group.COLUMNS,
          "The column of documents. Default: the one vector of counts, else the longest text.");
  public static final Flag VOCABULARY =
      new Flag(
          "vocabulary",
          "FILE",
          Group.INPUT,
          "For counts: their words, one on each line. Default: NAME.tokens or NAME.vocab beside"
              + " NAME.ldac.");
  public static final Flag WHERE =
      new Flag(
          "where", "EXPR", Group.INPUT, "Keeps only the rows that meet a Spark SQL condition.");
  public static final Flag TRUTH =
      new Flag(
          "truth",
          "COL",
          Group.COLUMNS,
          "True labels, to score the result against. Never a feature. Reports ARI and NMI.");
  public static final Flag KNOWN =
      new Flag(
          "known",
          "COL",
          Group.COLUMNS,
          "Labels for some rows, empty for the others, which guide and name the clusters. Never a feature.");
  public static final Flag OVERWRITE =
      new Flag(
          "overwrite", "", Group.OUTPUT, "Replaces an earlier result, once the new one is whole.");
  public static final Flag RESUME =
      new Flag(
          "resume",
          "",
          Group.RUNNING,
          "Goes on from the checkpoint of a killed run, and does nothing if this job has"
              + " finished.");
  public static final Flag PREVIOUS =
      new Flag(
          "previous",
          "DIR",
          Group.MODEL,
          "The model folder of an earlier fit: starts from it, and keeps its cluster ids.");
  public static final Flag FILES_PER_BATCH =
      new Flag(
          "files-per-batch",
          "N",
          Group.RUNNING,
          "The most files in one batch, oldest first. Default: 1.");
  public static final Flag WATCH =
      new Flag(
          "watch",
          "",
          Group.RUNNING,
          "Keeps waiting for new files. Default: stops once the files present are done.");
  public static final Flag OUTPUT_FORMAT =
      new Flag(
          "output-format",
          "NAME",
          Group.OUTPUT,
          "csv or parquet. Default: csv for CSV input, else parquet.");
  public static final Flag OUTPUT_TABLE =
      new Flag(
          "output-table",
          "NAME",
          Group.OUTPUT,
          "Also writes the assignments to this catalog table.");
  public static final Flag SAVE_DRAWS =
      new Flag("save-draws", "", Group.OUTPUT, "Writes each row's component in each kept round.");
  public static final Flag TRANSCODE =
      new Flag(
          "transcode",
          "",
          Group.OUTPUT,
          "With --save-draws: also writes each draw's stick-breaking labels and weights.");
  public static final Flag MASTER =
      new Flag(
          "master",
          "URL",
          Group.RUNNING,
          "The Spark master. Default: spark-submit's, or local[*].");
  public static final Flag CONFIG =
      new Flag(
          "config", "FILE", Group.RUNNING, "A local JSON file of options. A flag beats the file.");
  public static final Flag VERBOSE = new Flag("verbose", "", Group.RUNNING, "Shows Spark's log.");
  public static final Flag KEEP_FORMULAS =
      new Flag(
          "keep-formulas",
          "",
          Group.OUTPUT,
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
          Group.CSV,
          "For CSV: one more spelling of a missing value, such as -999. May be repeated.");
  static final Flag SHEET =
      new Flag(
          "sheet",
          "NAME",
          Group.CSV,
          "For xlsx: the sheet's name, or its number from 1. Default: the first.");
  public static final List<Flag> FOR_CSV =
      List.of(DELIMITER, ENCODING, DECIMAL, HEADER, SKIP_LINES, MISSING, SHEET);

  private static Flag forCsv(String name, String label, String what) {
    return new Flag(name, label, Group.CSV, "For CSV: " + what + ". Default: found from the file.");
  }

  public static Flag of(Setting<?> setting) {
    boolean text = setting.type() == String.class;
    String word = setting.equals(Moves.MOVES) ? LIST : "NAME";
    String label = text ? word : setting.type() == Double.class ? "X" : "N";
    String help = setting.help();
    if (text) {
      help += " Must be " + setting.requirement() + ".";
    }
    if (setting.fallback() != null) {
      help += " Default: " + setting.fallback() + ".";
    }
    Group group =
        OF_SAMPLING.contains(setting.name())
            ? Group.SAMPLING
            : OF_OUTPUT.contains(setting.name()) ? Group.OUTPUT : Group.MODEL;
    return new Flag(setting.name(), label, group, help);
  }

  /** The same option in one command's words. */
  Flag worded(String words) {
    return new Flag(name, label, group, words);
  }

  /** The flag with its value's label. */
  String usage() {
    return (flag() + " " + label).strip();
  }

  public String flag() {
    return "--" + name;
  }

  boolean isSwitch() {
    return label.isEmpty();
  }

  boolean isList() {
    return label.equals(LIST) || label.equals(REPEATED);
  }
}
