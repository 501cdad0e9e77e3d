package stickbreak.job.input.csv;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.compress.CompressionCodecFactory;

/** One small table, and the ways in which people save it. */
public final class Forms {
  public static final int ROWS = 40;
  static final List<String> NAMES = List.of("name", "spend", "size", "member", "note");

  private static final String MISSING = "";
  private static final String BOM = "\ufeff";

  /** A file that holds the table. */
  public record Form(String name, String file, byte[] bytes) {
    public Path save(Path folder) throws IOException {
      return Files.write(Files.createDirectories(folder).resolve(file), bytes);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private Forms() {}

  public static Form named(String name) throws IOException {
    return all().stream().filter(form -> form.name.equals(name)).findFirst().orElseThrow();
  }

  /** Two groups, with a missing spend in the fourth row. */
  static List<List<String>> rows() {
    Random random = new Random(1);
    List<List<String>> rows = new ArrayList<>();
    for (int row = 0; row < ROWS; row++) {
      double spend = (row % 2 == 0 ? 1500 : -9000) + 100 * random.nextGaussian();
      int size = (row % 2 == 0 ? 2000 : 70_000) + random.nextInt(900);
      rows.add(
          List.of(
              "Zoë " + (char) ('a' + row % 26),
              row == 3 ? MISSING : String.format(Locale.ROOT, "%.2f", spend),
              String.valueOf(size),
              String.valueOf(random.nextBoolean()),
              row % 3 == 0 ? "café, \"hot\"; tea" : "plain"));
    }
    return rows;
  }

  static List<Form> all() throws IOException {
    String clean = table(",", cell -> cell);
    String body = clean.substring(clean.indexOf('\n') + 1);
    String tabs = table("\t", cell -> cell);
    String semicolons = table(";", cell -> cell);
    List<Form> forms = new ArrayList<>();
    forms.add(text("clean", clean));
    forms.add(text("byte-order mark", BOM + clean));
    forms.add(encoded("UTF-16LE with a mark", BOM + clean, UTF_16LE));
    forms.add(encoded("UTF-16BE with a mark", BOM + clean, UTF_16BE));
    forms.add(encoded("UTF-16LE without a mark", clean, UTF_16LE));
    forms.add(encoded("UTF-16BE without a mark", clean, UTF_16BE));
    forms.add(encoded("UTF-32", BOM + clean, Charset.forName("UTF-32LE")));
    forms.add(encoded("Excel's Unicode text", BOM + tabs.replace("\n", "\r\n"), UTF_16LE));
    forms.add(encoded("windows-1252", clean, Charset.forName("windows-1252")));
    forms.add(text("semicolons", semicolons));
    forms.add(text("tabs", tabs));
    forms.add(text("pipes", table("|", cell -> cell)));
    forms.add(text("sep line", "sep=^\r\n" + table("^", cell -> cell)));
    forms.add(text("decimal commas", table(";", numbers("", ','))));
    forms.add(text("quoted decimal commas", table(",", numbers("", ','))));
    forms.add(text("thousands commas", table(",", numbers(",", '.'))));
    forms.add(text("thousands points", table(";", numbers(".", ','))));
    forms.add(text("thousands spaces", table(";", numbers(" ", ','))));
    forms.add(text("thousands no-break spaces", table("\t", numbers("\u00a0", ','))));
    forms.add(text("thousands apostrophes", table(";", numbers("'", '.'))));
    forms.add(text("CRLF", clean.replace("\n", "\r\n")));
    forms.add(text("CR", clean.replace("\n", "\r")));
    forms.add(text("mixed line endings", clean.replace("plain\n", "plain\r\n")));
    forms.add(text("no last line ending", clean.strip()));
    forms.add(text("quoted line breaks", clean.replace("plain", "\"\r\nplain\n\"")));
    forms.add(text("needless quotes", clean.replaceAll("(?m)^([^,]*),([^,]*)", "\"$1\",\"$2\"")));
    forms.add(text("blank rows", "\n" + clean.replace("plain\n", "plain\n\n  \n") + "\n"));
    forms.add(text("rows of delimiters", ",,,,\n" + clean.replace("plain\n", "plain\n,,,,\n")));
    forms.add(text("title", "Members\n" + clean));
    forms.add(text("padded title", "Members,,,,\n,,,,\n" + clean));
    forms.add(text("long title", "\"Best\" members, 2024\nRows;40\nBy;Zoë\n\n" + semicolons));
    forms.add(text("padded details", "Rows,40,,,\nSource,till,,,\n" + clean));
    forms.add(text("group names", ",money,,,words\n" + clean));
    forms.add(text("no header", body));
    forms.add(text("comment and no header", "# members\n" + body));
    forms.add(text("repeated names", "name,x,X,x,name\n" + body));
    forms.add(text("awkward names", "NAME, a.b ,Size (`cm`),\"is\nmember\",no te\n" + body));
    forms.add(text("trailing delimiters", clean.replace("\n", ",\n")));
    forms.add(text("trailing delimiters in rows", clean.replace(body, body.replace("\n", ",,\n"))));
    forms.add(text("trailing delimiter in the header", clean.replaceFirst("\n", ",\n")));
    forms.add(text("spaces around cells", table(" , ", cell -> cell)));
    forms.add(text("spaces around tabs", table(" \t ", cell -> cell)));
    forms.add(text("capital truth values", clean.replace("true", "TRUE").replace("fal", "Fal")));
    for (String word : List.of("NA", "n/a", "#N/A", "NaN", "NULL", "None", "\\N", "?", "-", ".")) {
      forms.add(text("missing as " + word, table(",", cell -> cell.isEmpty() ? word : cell)));
    }
    for (String suffix : List.of("gz", "bz2", "deflate", "snappy", "lz4")) {
      forms.add(packedByHadoop(suffix, tabs));
    }
    for (String name : List.of("gz", "xz", "zstd")) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (OutputStream out =
          new CompressorStreamFactory().createCompressorOutputStream(name, bytes)) {
        out.write(clean.getBytes(UTF_8));
      }
      forms.add(new Form(name + " under any name", "in.csv", bytes.toByteArray()));
    }
    return forms;
  }

  static String line(List<String> cells, String delimiter) {
    String mark = delimiter.replace(" ", "");
    return cells.stream()
        .map(
            cell ->
                cell.contains(mark) || cell.contains("\"") || cell.contains("\n")
                    ? '"' + cell.replace("\"", "\"\"") + '"'
                    : cell)
        .collect(Collectors.joining(delimiter));
  }

  /** Rewrites plain numbers with this separator of thousands and this decimal mark. */
  static UnaryOperator<String> numbers(String thousands, char mark) {
    return cell -> {
      if (!cell.matches("-?[\\d.]+")) {
        return cell;
      }
      String[] parts = cell.split("\\.", -1);
      String whole = parts[0].replaceAll("(?<=\\d)(?=(\\d{3})+$)", thousands);
      return parts.length == 1 ? whole : whole + mark + parts[1];
    };
  }

  private static String table(String delimiter, UnaryOperator<String> spelling) {
    StringBuilder text = new StringBuilder(line(NAMES, delimiter)).append('\n');
    for (List<String> row : rows()) {
      text.append(line(row.stream().map(spelling).toList(), delimiter)).append('\n');
    }
    return text.toString();
  }

  private static Form text(String name, String text) {
    return encoded(name, text, UTF_8);
  }

  private static Form encoded(String name, String text, Charset charset) {
    return new Form(name, "in.csv", text.getBytes(charset));
  }

  private static Form packedByHadoop(String suffix, String text) throws IOException {
    String file = "in.tsv." + suffix;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressionCodecFactory(new Configuration())
            .getCodec(new org.apache.hadoop.fs.Path(file))
            .createOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return new Form(suffix, file, bytes.toByteArray());
  }
}
