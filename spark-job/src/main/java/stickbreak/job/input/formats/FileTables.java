package stickbreak.job.input.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.input.Source;
import stickbreak.job.input.Where;
import stickbreak.job.input.csv.CsvOptions;
import stickbreak.job.input.csv.CsvSource;
import stickbreak.job.input.listing.FileNames;
import stickbreak.job.input.listing.InputFiles;
import stickbreak.job.input.listing.LakeTable;
import stickbreak.job.input.listing.PartitionFilter;
import stickbreak.job.input.listing.PartitionFolders;

/** A listing's files and tables, in whatever formats, as one table. */
public final class FileTables {
  private final SparkSession spark;
  private final InputFiles input;
  private final Map<Path, Format> formats;
  private final CsvOptions csv;
  private final @Nullable Where where;

  /** The units of the durations in the files that were opened. */
  private final Map<String, String> units = new HashMap<>();

  /** With no {@code format}, the files show theirs. Nothing more is read until {@link #open}. */
  public FileTables(
      SparkSession spark,
      InputFiles listed,
      @Nullable Format format,
      CsvOptions csv,
      @Nullable Where where)
      throws IOException {
    this.spark = spark;
    this.csv = csv;
    this.where = where;
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    if (format == null) {
      formats = Format.of(listed.paths(), hadoop);
    } else {
      formats = new HashMap<>();
      listed.paths().forEach(file -> formats.put(file, format));
    }
    input = where == null ? listed : narrowed(listed, where, hadoop);
  }

  /** Without the files in folders that the condition rules out. */
  private InputFiles narrowed(InputFiles listed, Where condition, Configuration hadoop)
      throws IOException {
    PartitionFilter filter = PartitionFilter.of(spark, listed, condition);
    List<FileStatus> kept = new ArrayList<>();
    for (FileStatus file : listed.files()) {
      Path path = file.getPath();
      // In delimited text, the file's own column takes the place of the folder's.
      if (!filter.excluded().contains(path.getParent())
          || (formats.get(path) == Format.CSV && Format.mayName(path, filter.names(), hadoop))) {
        kept.add(file);
      }
    }
    return listed.with(kept);
  }

  public Set<Format> formats() {
    return formats.isEmpty() ? Set.of(Format.PARQUET) : EnumSet.copyOf(formats.values());
  }

  /** {@code model} holds the features of the model that will score the rows; in a fit, nothing. */
  public Source open(List<String> model) throws IOException {
    return open(model, false);
  }

  /** As {@link #open}, but a bad line is a {@link Source#malformed} row. */
  public Source tolerant(List<String> model) throws IOException {
    return open(model, true);
  }

  /** The options under which later files are read as this source, opened here, was. */
  public CsvOptions settled(Source opened) {
    if (opened instanceof CsvSource text) {
      return text.settled();
    }
    return units.isEmpty() ? csv : csv.withUnits(units);
  }

  private Source open(List<String> model, boolean tolerant) throws IOException {
    if (input.isEmpty() && where != null) {
      throw where.keepsNoRow();
    }
    refuseCopies();
    List<Format> used = input.paths().stream().map(formats::get).distinct().toList();
    if (used.equals(List.of(Format.CSV)) && input.tables().isEmpty()) {
      return tolerant
          ? CsvSource.tolerant(spark, input, csv)
          : new CsvSource(spark, input, where, csv);
    }
    InputName origin =
        new InputName(
            "--input " + input.given(),
            used.size() == 1 ? used.get(0).title() + " table" : "table",
            input.files().size() == 1 && input.tables().isEmpty());
    return new TableSource(origin, origin.read(() -> table(origin, used, model, tolerant)), where);
  }

  private OpenedTable table(
      InputName origin, List<Format> used, List<String> model, boolean tolerant)
      throws IOException {
    PartitionFolders partitions = input.partitions();
    List<TablePart> plain = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (Format format : used) {
      InputFiles files =
          input.with(
              input.files().stream()
                  .filter(file -> formats.get(file.getPath()) == format)
                  .toList());
      if (format == Format.PARQUET || format == Format.ORC) {
        ColumnarFiles columnar =
            ColumnarFiles.open(
                spark, format, files.paths(), Objects.requireNonNullElse(csv.units(), Map.of()));
        units.putAll(columnar.durations().units());
        plain.addAll(columnar.parts());
        warnings.addAll(columnar.warnings());
      } else {
        OpenedTable table = text(origin, format, files, model, tolerant);
        plain.add(new TablePart(files.paths(), table, Set.of()));
      }
    }
    List<TablePart> parts = new ArrayList<>();
    if (!plain.isEmpty()) {
      OpenedTable table = PartitionColumns.added(TableUnion.of(plain, partitions::has), partitions);
      parts.add(new TablePart(input.paths(), table, Set.of()));
    }
    for (LakeTable lake : input.tables()) {
      for (TablePart part :
          lake.kind() == LakeTable.Kind.DELTA
              ? DeltaScan.open(spark, lake)
              : List.of(Connectors.open(spark, lake, "needs"))) {
        OpenedTable table = PartitionColumns.added(part.table(), partitions, lake.folder());
        parts.add(new TablePart(part.files(), table, part.blank()));
      }
    }
    if (parts.isEmpty()) {
      throw origin.hasNoRows();
    }
    return TableUnion.of(parts, partitions::has).warning(warnings);
  }

  private OpenedTable text(
      InputName origin, Format format, InputFiles files, List<String> model, boolean tolerant)
      throws IOException {
    return switch (format) {
      case JSON -> JsonLines.open(TextLines.of(spark, origin, files.paths()), tolerant);
      case LIBSVM -> Libsvm.open(TextLines.of(spark, origin, files.paths()), model, tolerant);
      case LDAC -> Ldac.open(TextLines.of(spark, origin, files.paths()), model);
      case CSV -> typed(new CsvSource(spark, files, null, csv));
      case PARQUET, ORC -> throw new IllegalArgumentException(format + " is no text.");
    };
  }

  /** Delimited text beside typed files takes types too. */
  private static OpenedTable typed(CsvSource text) {
    List<String> names = text.header().names();
    Column[] cells =
        IntStream.range(0, names.size())
            .mapToObj(at -> text.typed(at).as(names.get(at)))
            .toArray(Column[]::new);
    Map<Integer, Source.Kind> kinds = new HashMap<>();
    for (int position = 0; position < names.size(); position++) {
      if (text.kind(position) == Source.Kind.NUMBER || text.kind(position) == Source.Kind.EMPTY) {
        kinds.put(position, text.kind(position));
      }
    }
    return OpenedTable.typed(text.rows().select(cells)).ofKinds(kinds).warning(text.warnings());
  }

  /** One table exported twice, as a.csv and a.parquet or a.csv.gz, would give each row twice. */
  private void refuseCopies() throws IOException {
    Map<String, List<FileStatus>> byName = new LinkedHashMap<>();
    for (FileStatus file : input.files()) {
      Path path = file.getPath();
      byName
          .computeIfAbsent(
              path.getParent() + "/" + FileNames.tableName(path), name -> new ArrayList<>())
          .add(file);
    }
    byName.values().removeIf(namesakes -> namesakes.size() == 1);
    for (List<FileStatus> namesakes : byName.values()) {
      Map<Long, FileStatus> byRows = new HashMap<>();
      for (FileStatus file : namesakes) {
        long rows = rows(file);
        FileStatus twin = byRows.putIfAbsent(rows, file);
        if (twin != null && rows > 0) {
          throw new BadInputException(
              "%s and %s have one name and as many rows, and may be one table saved twice. Give --input a glob for one, or rename one."
                  .formatted(FileNames.shown(twin.getPath()), FileNames.shown(file.getPath())));
        }
      }
    }
  }

  /** None in a file that cannot be read, whose fault the reading of all files reports. */
  private long rows(FileStatus file) throws IOException {
    InputFiles alone = new InputFiles(FileNames.shown(file.getPath()), List.of(file));
    try (Source source =
        new FileTables(spark, alone, formats.get(file.getPath()), csv, null).tolerant(List.of())) {
      return source.countRows(List.of());
    } catch (BadInputException unreadable) {
      return 0;
    }
  }
}
