package stickbreak.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.params.provider.Arguments;
import stickbreak.job.Jobs;
import stickbreak.spark.Sparks;

/** What a release wrote for .ci/compatibility/write_fixtures.py, unpacked and mounted as it was. */
record StoredFiles(Path root) {
  private static final Path ARCHIVES = Path.of("src/test/resources/releases");
  private static final String MOUNT = "viewfs://stored/data/";

  static List<String> releases() throws IOException {
    return Jobs.names(ARCHIVES).stream().map(name -> name.replace(".zip", "")).toList();
  }

  /** Each release, with each of its folders in {@code parent}. */
  static Stream<Arguments> cases(String parent) throws IOException {
    return releases().stream()
        .flatMap(
            release -> {
              try (ZipFile archive = open(release)) {
                return archive.stream()
                    .filter(entry -> entry.getName().startsWith(parent + "/"))
                    .map(entry -> parent + "/" + entry.getName().split("/", -1)[1])
                    .distinct()
                    .map(folder -> Arguments.of(release, folder))
                    .toList()
                    .stream();
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  static StoredFiles unpack(String release, Path root) throws IOException {
    try (ZipFile archive = open(release)) {
      for (ZipEntry entry : archive.stream().toList()) {
        Path file = root.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(archive.getInputStream(entry), file);
        Files.setLastModifiedTime(
            file, FileTime.from(entry.getTimeLocal().toInstant(ZoneOffset.UTC)));
      }
    }
    Configuration hadoop = Sparks.session().sparkContext().hadoopConfiguration();
    hadoop.set("fs.viewfs.mounttable.stored.link./data", root.toUri().toString());
    // A cached file system would keep an earlier test's mount.
    hadoop.setBoolean("fs.viewfs.impl.disable.cache", true);
    return new StoredFiles(root);
  }

  private static ZipFile open(String release) throws IOException {
    return new ZipFile(ARCHIVES.resolve(release + ".zip").toFile());
  }

  static String url(String name) {
    return MOUNT + name;
  }

  Path file(String name) {
    return root.resolve(name);
  }

  /** The arguments with which the release wrote a folder, less the output. */
  String command(String folder) throws IOException {
    JsonNode command = new ObjectMapper().readTree(file("commands.json").toFile()).at("/" + folder);
    assertThat(command.isTextual()).as("%s has a command", folder).isTrue();
    return command.asText();
  }
}
