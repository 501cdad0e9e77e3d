package stickbreak.job.input.csv;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import stickbreak.job.input.listing.InputFiles;
import stickbreak.job.text.MessageText;

/** One input file, which may be compressed. */
record TextFile(String path, long length) implements Serializable {
  /** Those whose first bytes no table begins with. Hadoop knows the others by the file's name. */
  private static final Set<String> SIGNED =
      Set.of(
          CompressorStreamFactory.GZIP,
          CompressorStreamFactory.BZIP2,
          CompressorStreamFactory.XZ,
          CompressorStreamFactory.ZSTANDARD,
          CompressorStreamFactory.LZ4_FRAMED,
          CompressorStreamFactory.SNAPPY_FRAMED);

  /** The file as a message names it. */
  String shown() {
    return MessageText.oneLine(path.replaceFirst("^file:", ""));
  }

  FSDataInputStream openRaw(Configuration hadoop) throws IOException {
    return InputFiles.open(new Path(path), hadoop);
  }

  boolean isPacked(Configuration hadoop) throws IOException {
    try (InputStream in = new BufferedInputStream(openRaw(hadoop))) {
      return signature(in).isPresent() || codec(hadoop).isPresent();
    }
  }

  /** The whole file, unpacked. */
  InputStream open(Configuration hadoop) throws IOException {
    InputStream in = new BufferedInputStream(openRaw(hadoop));
    try {
      Optional<String> signature = signature(in);
      if (signature.isPresent()) {
        return new CompressorStreamFactory(true).createCompressorInputStream(signature.get(), in);
      }
      Optional<CompressionCodec> codec = codec(hadoop);
      return codec.isPresent() ? codec.get().createInputStream(in) : in;
    } catch (CompressorException | RuntimeException e) {
      in.close();
      throw damaged(1, e);
    }
  }

  static PieceFault damaged(long line, Exception cause) {
    return new PieceFault(
        line,
        "cannot be unpacked (%s). Check that the file is whole, and packed as its name says."
            .formatted(MessageText.firstLine(cause)));
  }

  private Optional<CompressionCodec> codec(Configuration hadoop) {
    return Optional.ofNullable(new CompressionCodecFactory(hadoop).getCodec(new Path(path)));
  }

  private static Optional<String> signature(InputStream in) {
    try {
      return Optional.of(CompressorStreamFactory.detect(in)).filter(SIGNED::contains);
    } catch (CompressorException e) {
      return Optional.empty();
    }
  }
}
