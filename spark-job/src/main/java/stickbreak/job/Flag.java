package stickbreak.job;

import stickbreak.core.internal.settings.Setting;

/**
 * One option of a command, and one key of a {@code --config} file.
 *
 * @param label what help calls its value; empty for a switch
 * @param expert whether short help leaves it out
 */
record Flag(String name, String label, boolean expert, String help) {
  private static final String LIST = "A,B";

  static final Flag INPUT =
      new Flag("input", "PATH", false, "A CSV or Parquet file, a folder of them, or a glob.");
  static final Flag OUTPUT = new Flag("output", "DIR", false, "The folder for the result.");
  static final Flag MODEL = new Flag("model", "DIR", false, "The model folder of a fit's result.");
  static final Flag COLUMNS =
      new Flag(
          "columns",
          LIST,
          false,
          "The features. Default: the numeric columns, or in predict those named like the model's.");
  static final Flag EXCLUDE = new Flag("exclude", LIST, false, "Columns that are not features.");
  static final Flag WHERE =
      new Flag("where", "EXPR", false, "Keeps only the rows that meet a Spark SQL condition.");
  static final Flag TRUTH =
      new Flag("truth", "COL", false, "Known labels: never a feature. Reports ARI and NMI.");
  static final Flag OVERWRITE =
      new Flag("overwrite", "", false, "Replaces an earlier result, once the new one is whole.");
  static final Flag OUTPUT_FORMAT =
      new Flag("output-format", "NAME", false, "csv or parquet. Default: that of the input.");
  static final Flag SAVE_DRAWS =
      new Flag("save-draws", "", true, "Writes each row's component in each kept round.");
  static final Flag MASTER =
      new Flag("master", "URL", true, "The Spark master. Default: spark-submit's, or local[*].");
  static final Flag CONFIG =
      new Flag("config", "FILE", false, "A local JSON file of options. A flag beats the file.");
  static final Flag VERBOSE = new Flag("verbose", "", false, "Shows Spark's log.");

  static Flag of(Setting<?> setting) {
    boolean text = setting.type() == String.class;
    String label = text ? "NAME" : setting.type() == Double.class ? "X" : "N";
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
    return label.equals(LIST);
  }
}
