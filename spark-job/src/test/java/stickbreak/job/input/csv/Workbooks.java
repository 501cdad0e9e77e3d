package stickbreak.job.input.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes an xlsx file part by part, since no writer lets a test set a formula's saved value. */
public final class Workbooks {
  static final int DATE = 1;
  static final int MOMENT = 2;
  static final int PERCENT = 3;
  static final int PADDED = 4;
  static final int DAYS = 5;
  static final int ELAPSED = 6;

  private static final String STYLES =
      """
      <styleSheet><numFmts>
      <numFmt numFmtId="164" formatCode="[$-407]dd\\.mm\\.yyyy hh:mm"/>
      <numFmt numFmtId="165" formatCode="00000"/>
      <numFmt numFmtId="166" formatCode="[Red]0.0 &quot;days&quot;"/>
      </numFmts><cellXfs>
      <xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="10"/>
      <xf numFmtId="165"/><xf numFmtId="166"/><xf numFmtId="46"/>
      </cellXfs></styleSheet>\
      """;
  private static final String TYPES =
      """
      <Types><Override PartName="/xl/styles.xml" ContentType="%1$sstyles+xml"/>
      <Override PartName="/xl/sharedStrings.xml" ContentType="%1$ssharedStrings+xml"/></Types>\
      """
          .formatted("application/vnd.openxmlformats-officedocument.spreadsheetml.");

  private final Map<String, String> parts = new LinkedHashMap<>();
  private final List<String> texts = new ArrayList<>();
  private final StringBuilder sheets = new StringBuilder();
  private final StringBuilder links = new StringBuilder();

  static String styled(int style, Object number) {
    return "<c s='%d'><v>%s</v></c>".formatted(style, number);
  }

  /** Cells are set off by |. One is XML if it begins with a bracket; else a number or a text. */
  public Workbooks sheet(String name, String... rows) {
    StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
    for (int row = 0; row < rows.length; row++) {
      if (!rows[row].isEmpty()) {
        xml.append("<row r='%d'>".formatted(row + 1));
        List.of(rows[row].split("\\|", -1)).forEach(cell -> xml.append(cell(cell)));
        xml.append("</row>");
      }
    }
    int id = parts.size() + 1;
    parts.put("xl/s" + id + ".xml", xml + "</sheetData></worksheet>");
    String state = name.equals("Hidden") ? "hidden" : "visible";
    sheets.append("<sheet name='%s' r:id='r%d' state='%s'/>".formatted(name, id, state));
    links.append("<Relationship Id='r%d' Target='s%d.xml'/>".formatted(id, id));
    return this;
  }

  public Path save(Path file) throws IOException {
    parts.put("[Content_Types].xml", TYPES);
    parts.put("xl/styles.xml", STYLES);
    parts.put("xl/sharedStrings.xml", "<sst>" + String.join("", texts) + "</sst>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
            + ("<sheets>" + sheets + "</sheets></workbook>"));
    return zip(file, parts);
  }

  static Path zip(Path file, Map<String, String> parts) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return file;
  }

  private String cell(String cell) {
    if (cell.isEmpty() || cell.startsWith("<")) {
      return cell.isEmpty() ? "<c/>" : cell;
    }
    if (cell.matches("-?[0-9.]+")) {
      return styled(0, cell);
    }
    texts.add("<si><t>" + cell + "</t></si>");
    return "<c t='s'><v>%d</v></c>".formatted(texts.size() - 1);
  }
}
