package stickbreak.job.input.formats;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
import stickbreak.core.BadInputException;
import stickbreak.job.input.listing.FileNames;
import stickbreak.job.input.listing.InputFiles;

/**
 * What the end of a Parquet or ORC file says of it.
 *
 * @param schema a hash that is equal where the columns and their types are
 * @param blank the columns known to hold only nulls, whose type is then a writer's guess
 * @param index the columns in which pandas has saved a frame's index
 */
record Footer(String schema, long rows, Set<String> blank, List<String> index)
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
          new ArrayList<>());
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
      return new Footer(
          DigestUtils.sha256Hex(metadata.getSchema().getFields().toString()),
          reader.getRecordCount(),
          blank,
          pandasIndex(metadata.getKeyValueMetaData().getOrDefault("pandas", "{}")));
    }
  }

  private static void requireCodec(Path file, CompressionCodecName codec, Configuration hadoop) {
    if ((codec == CompressionCodecName.BROTLI || codec == CompressionCodecName.LZO)
        && hadoop.getClassByNameOrNull(codec.getHadoopCompressionCodecClassName()) == null) {
      throw new BadInputException(
          "%s is compressed with %s, which Spark cannot unpack here. Write it with Snappy or Zstandard."
              .formatted(FileNames.shown(file), codec));
    }
  }

  /** An entry that is no name describes a range, which takes no column. */
  private static List<String> pandasIndex(String json) {
    List<String> names = new ArrayList<>();
    try {
      for (JsonNode entry : new ObjectMapper().readTree(json).path("index_columns")) {
        if (entry.isTextual()) {
          names.add(entry.asText());
        }
      }
    } catch (JsonProcessingException notPandas) {
      return names;
    }
    return names;
  }
}
