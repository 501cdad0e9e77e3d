package stickbreak.job.csv;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;

/**
 * The lines of a file that begin in a range of its bytes: one task's share.
 *
 * @param index its place among all the input's pieces
 * @param end {@link #TO_END} for a file's last piece
 */
record Piece(int index, String file, long start, long end) implements Serializable {
  static final long TO_END = Long.MAX_VALUE;

  /** Cuts files into pieces of about {@code bytes}. A compressed file stays whole. */
  static List<Piece> cut(List<FileStatus> files, long bytes, Configuration hadoop) {
    CompressionCodecFactory codecs = new CompressionCodecFactory(hadoop);
    List<Piece> pieces = new ArrayList<>();
    for (FileStatus file : files) {
      String path = file.getPath().toString();
      long start = 0;
      if (codecs.getCodec(file.getPath()) == null) {
        for (; file.getLen() - start > bytes; start += bytes) {
          pieces.add(new Piece(pieces.size(), path, start, start + bytes));
        }
      }
      pieces.add(new Piece(pieces.size(), path, start, TO_END));
    }
    return pieces;
  }

  /** The file as a message names it. */
  String shown() {
    return file.replaceFirst("^file:", "");
  }

  boolean isCompressed(Configuration hadoop) {
    return new CompressionCodecFactory(hadoop).getCodec(new Path(file)) != null;
  }

  @SuppressWarnings("deprecation") // The builder that replaces the constructor is not in Spark 3.5.
  InputStream open(Configuration hadoop) throws IOException {
    Path path = new Path(file);
    CompressionCodec codec = new CompressionCodecFactory(hadoop).getCodec(path);
    FSDataInputStream in = path.getFileSystem(hadoop).open(path);
    if (codec != null) {
      return codec.createInputStream(in);
    }
    long last = end == TO_END ? TO_END : lineStart(in, end);
    long first = start == 0 ? 0 : lineStart(in, start);
    if (first == last) {
      in.close();
      return InputStream.nullInputStream();
    }
    in.seek(first);
    return new BoundedInputStream(in, last - first);
  }

  /** Where the first line at or after {@code offset} begins. */
  private static long lineStart(FSDataInputStream in, long offset) throws IOException {
    long position = offset - 1;
    in.seek(position);
    InputStream buffered = new BufferedInputStream(in);
    for (int next = buffered.read(); next >= 0; next = buffered.read()) {
      position++;
      if (next == '\n') {
        break;
      }
    }
    return position;
  }
}
