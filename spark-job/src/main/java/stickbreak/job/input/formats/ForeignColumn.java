package stickbreak.job.input.formats;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.input.listing.FileNames;
import stickbreak.job.text.MessageText;

/**
 * A Parquet column of a {@link ForeignType}, or of lists of one. Parquet's own reader follows
 * Spark's scan of the other columns, a row group at a time. Each task has its own copy.
 */
final class ForeignColumn implements UDF2<String, Long, @Nullable Object> {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final ForeignType type;
  private final SerializableConfiguration hadoop;
  private transient @Nullable Cursor cursor;

  /** A place in one row group. */
  private static final class Cursor {
    final String file;
    final RecordReader<Group> records;
    final long end;
    long row;
    @Nullable Group record;

    Cursor(String file, RecordReader<Group> records, long start, long end) {
      this.file = file;
      this.records = records;
      this.end = end;
      row = start - 1;
    }
  }

  private ForeignColumn(String name, ForeignType type, Configuration hadoop) {
    this.name = name;
    this.type = type;
    this.hadoop = new SerializableConfiguration(hadoop);
  }

  static boolean isKnownToSpark(Type field) {
    return field.isPrimitive()
        ? ForeignType.of(field).isEmpty()
        : field.asGroupType().getFields().stream().allMatch(ForeignColumn::isKnownToSpark);
  }

  /**
   * The field's cells, given each row's file and its place there. {@code named} is for messages.
   */
  static Column read(Type field, Path named, Configuration hadoop, Column file, Column row) {
    Optional<Type> element = element(field);
    Type leaf = element.orElse(field);
    if (!leaf.isPrimitive() || leaf.isRepetition(Type.Repetition.REPEATED)) {
      throw new BadInputException(
          "Column %s of %s nests a type that Spark cannot read, such as UUID or TIME. Write that as text, or save the file without the column, since the output copies even one under --exclude."
              .formatted(MessageText.quote(field.getName()), FileNames.shown(named)));
    }
    ForeignType type = ForeignType.of(leaf).orElseThrow();
    DataType cells =
        element.isPresent() ? DataTypes.createArrayType(type.inSpark()) : type.inSpark();
    return functions.udf(new ForeignColumn(field.getName(), type, hadoop), cells).apply(file, row);
  }

  /** Of a list in Parquet's standard three levels. */
  private static Optional<Type> element(Type field) {
    return Optional.of(field)
        .filter(list -> LogicalTypeAnnotation.listType().equals(list.getLogicalTypeAnnotation()))
        .map(list -> list.asGroupType().getType(0))
        .filter(entry -> !entry.isPrimitive() && entry.asGroupType().getFieldCount() == 1)
        .map(entry -> entry.asGroupType().getType(0));
  }

  @Override
  public @Nullable Object call(String file, Long row) throws IOException {
    Cursor at = cursor;
    if (at == null || row < at.row || row >= at.end || !at.file.equals(file)) {
      at = open(file, row);
      cursor = at;
    }
    for (; at.row < row; at.row++) {
      at.record = at.records.read();
    }
    return value(Objects.requireNonNull(at.record));
  }

  private @Nullable Object value(Group holder) {
    if (holder.getFieldRepetitionCount(0) == 0) {
      return null;
    }
    if (holder.getType().getType(0).isPrimitive()) {
      return type.read(holder);
    }
    Group list = holder.getGroup(0, 0);
    @Nullable Object[] elements = new Object[list.getFieldRepetitionCount(0)];
    for (int at = 0; at < elements.length; at++) {
      elements[at] = value(list.getGroup(0, at));
    }
    return elements;
  }

  /** A row group's column is read into memory whole, so the file need not stay open. */
  private Cursor open(String file, long row) throws IOException {
    try (ParquetFileReader reader = Footer.openParquet(FileNames.at(file), hadoop.value())) {
      MessageType all = reader.getFileMetaData().getSchema();
      MessageType one = new MessageType(all.getName(), List.of(all.getType(name)));
      reader.setRequestedSchema(one);
      long start = 0;
      for (BlockMetaData group : reader.getRowGroups()) {
        long end = start + group.getRowCount();
        if (row < end) {
          RecordReader<Group> records =
              new ColumnIOFactory()
                  .getColumnIO(one, all)
                  .getRecordReader(reader.readNextRowGroup(), new GroupRecordConverter(one));
          return new Cursor(file, records, start, end);
        }
        reader.skipNextRowGroup();
        start = end;
      }
    }
    throw new IOException(file + " has changed while it was read.");
  }
}
