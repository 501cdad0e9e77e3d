package stickbreak.core.internal.runtime.engine;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.List;

/** A folder of files that the driver and every shard can reach. Nothing on it is ever renamed. */
public interface FileStore extends Serializable {
  OutputStream create(String name) throws IOException;

  /** Throws {@link java.io.FileNotFoundException} if there is no such file. */
  InputStream open(String name) throws IOException;

  List<String> names() throws IOException;

  void delete(String name) throws IOException;

  /** How messages call the folder. */
  String place();
}
