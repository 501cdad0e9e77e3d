package stickbreak.job.input.formats;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import stickbreak.core.BadInputException;
import stickbreak.job.input.listing.FileNames;
import stickbreak.job.input.listing.InputFiles;

/**
 * What the end of a Parquet or ORC file says of it.
 *
 * @param schema a hash that is equal where the columns, their types and their units are
 * @param blank the columns known to hold only nulls, whose type is then a writer's guess
 * @param index the columns in which pandas has saved a frame's index
 */
record Footer(String schema, long rows, Set<String> blank, List<String> index, ArrowTypes types)
    implements Serializable {

  static Footer read(Format format, Path file, Configuration hadoop) throws IOException {
    return format == Format.ORC ? orc(file, hadoop) : parquet(file, hadoop);
  }

  static ParquetFileReader openParquet(Path file, Configuration hadoop) throws IOException {
    return ParquetFileReader.open(
        HadoopInputFile.fromPath(file, InputFiles.configured(hadoop, List.of(file))));
  }

  private static Footer orc(Path file, Configuration hadoop) throws IOException {
    try (Reader reader =
        OrcFile.createReader(
            file, OrcFile.readerOptions(InputFiles.configured(hadoop, List.of(file))))) {
      return new Footer(
          DigestUtils.sha256Hex(reader.getSchema().toString()),
          reader.getNumberOfRows(),
          new HashSet<>(),
          new ArrayList<>(),
          ArrowTypes.none());
    }
  }

  private static Footer parquet(Path file, Configuration hadoop) throws IOException {
    try (ParquetFileReader reader = openParquet(file, hadoop)) {
      FileMetaData metadata = reader.getFileMetaData();
      Set<String> blank = new HashSet<>();
      metadata.getSchema().getFields().forEach(field -> blank.add(field.getName()));
      for (BlockMetaData group : reader.getRowGroups()) {
        for (ColumnChunkMetaData chunk : group.getColumns()) {
          requireCodec(file, chunk.getCodec(), hadoop);
          if (chunk.getPath().size() > 1
              || chunk.getStatistics().getNumNulls() != group.getRowCount()) {
            blank.remove(chunk.getPath().toArray()[0]);
          }
        }
      }
      Map<String, String> notes = metadata.getKeyValueMetaData();
      JsonNode pandas = pandas(notes.getOrDefault("pandas", "{}"));
      ArrowTypes types = ArrowTypes.of(notes.get("ARROW:schema"), pandas);
      types.durations().keySet().retainAll(bareLongs(metadata.getSchema()));
      types.durations().keySet().removeIf(blank::contains);
      return new Footer(
          DigestUtils.sha256Hex(metadata.getSchema().getFields().toString() + types),
          reader.getRecordCount(),
          blank,
          pandasIndex(pandas),
          types);
    }
  }

  /** Some writers keep a duration as a time of day instead. */
  private static Set<String> bareLongs(MessageType schema) {
    return schema.getColumns().stream()
        .filter(
            column -> column.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.INT64)
        .filter(
            column -> {
              LogicalTypeAnnotation logical = column.getPrimitiveType().getLogicalTypeAnnotation();
              return logical == null
                  || logical.equals(LogicalTypeAnnotation.intType(Long.SIZE, true));
            })
        .map(column -> column.getPath()[0])
        .collect(Collectors.toSet());
  }

  private static void requireCodec(Path file, CompressionCodecName codec, Configuration hadoop) {
    if ((codec == CompressionCodecName.BROTLI || codec == CompressionCodecName.LZO)
        && hadoop.getClassByNameOrNull(codec.getHadoopCompressionCodecClassName()) == null) {
      throw new BadInputException(
          "%s is compressed with %s, which Spark cannot unpack here. Write it with Snappy or Zstandard."
              .formatted(FileNames.shown(file), codec));
    }
  }

  private static JsonNode pandas(String json) {
    try {
      return new ObjectMapper().readTree(json);
    } catch (JsonProcessingException notPandas) {
      return MissingNode.getInstance();
    }
  }

  /** An entry that is no name describes a range, which takes no column. */
  private static List<String> pandasIndex(JsonNode pandas) {
    List<String> names = new ArrayList<>();
    for (JsonNode entry : pandas.path("index_columns")) {
      if (entry.isTextual()) {
        names.add(entry.asText());
      }
    }
    return names;
  }
}
