package stickbreak.job.commands;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import stickbreak.core.BadInputException;
import stickbreak.job.cli.Flag;
import stickbreak.job.input.listing.Locations;
import stickbreak.job.text.MessageText;

/** The words that columns of counts stand for, one on each line. */
final class VocabularyFile {
  private static final String LDAC = "\\.ldac(\\.\\w+)?$";

  private VocabularyFile() {}

  /** From the flag's file, or from the one beside an LDA-C file; empty if there is neither. */
  static List<String> read(Run run) throws IOException {
    Configuration hadoop = run.spark.sparkContext().hadoopConfiguration();
    String given = run.options.find(Flag.VOCABULARY);
    if (given != null) {
      return read(Locations.qualify(given, Flag.VOCABULARY.flag(), hadoop), hadoop);
    }
    for (String extension :
        run.files().size() == 1 ? List.of(".tokens", ".vocab") : List.<String>of()) {
      Path input = run.files().get(0).getPath();
      Path beside = new Path(input.toString().replaceFirst(LDAC, extension));
      if (!beside.getName().equals(input.getName())
          && beside.getFileSystem(hadoop).exists(beside)) {
        return read(beside, hadoop);
      }
    }
    return List.of();
  }

  private static List<String> read(Path file, Configuration hadoop) throws IOException {
    try (InputStream in = file.getFileSystem(hadoop).open(file)) {
      String text =
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(in.readAllBytes())).toString();
      if (text.isBlank() || text.indexOf(0) >= 0) {
        throw notWords(file);
      }
      List<String> words =
          text.replaceFirst("^\\x{FEFF}", "").stripTrailing().lines().map(String::strip).toList();
      if (words.contains("")) {
        throw new BadInputException(
            "Line %d of the vocabulary %s is blank, which may shift the words after it. Remove it, or fill it in."
                .formatted(words.indexOf("") + 1, file));
      }
      return words;
    } catch (CharacterCodingException e) {
      throw notWords(file);
    } catch (FileNotFoundException | AccessControlException e) {
      throw new BadInputException(
          "--vocabulary cannot be opened (%s). Give a file of words."
              .formatted(MessageText.firstLine(e)));
    }
  }

  private static BadInputException notWords(Path file) {
    return new BadInputException(
        "The vocabulary %s is empty or not UTF-8. Save it as UTF-8, with one word on each line."
            .formatted(file));
  }
}
