package stickbreak.job.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.apache.commons.text.StringSubstitutor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import stickbreak.job.Jobs;
import stickbreak.job.Main;
import stickbreak.job.commands.Commands;
import stickbreak.job.commands.FitJob;

/** Follows values from job.properties through the coordinator and the workflow to the parser. */
class OozieArgumentsTest {
  private static final Path FOLDER = Jobs.ROOT.resolve("conf/oozie");
  private static final String WORKFLOW = "workflow.xml";
  private static final String COORDINATOR = "coordinator.xml";
  private static final LocalDate DAY = LocalDate.of(2027, 3, 1);
  private static final String NAME_NODE = "hdfs://localhost:8020";
  private static final String WITHOUT_PREVIOUS =
      "//case[contains(., \"empty wf:conf('previous')\")]";
  private static final String WITH_PREVIOUS = "//default";

  @ParameterizedTest
  @ValueSource(strings = {WITHOUT_PREVIOUS, WITH_PREVIOUS})
  void everyDayIsAResumableFitIntoItsOwnFolder(String branch) throws Exception {
    Options options = parse(branch);
    assertThat(options.command()).isEqualTo(FitJob.COMMAND);
    assertThat(options.isOn(Flag.RESUME)).isTrue();
    assertThat(options.find(Flag.INPUT)).isEqualTo(NAME_NODE + "/data/customers/2027-03-01");
    assertThat(options.find(Flag.OUTPUT)).isEqualTo(NAME_NODE + "/results/segments/2027-03-01");
    assertThat(options.find(Flag.OUTPUT_FORMAT)).as("from options.json").isEqualTo("parquet");
    assertThat(one(WORKFLOW, spark(branch) + "/class")).isEqualTo(Main.class.getName());
  }

  @Test
  void firstDayHasNoPreviousModel() throws Exception {
    assertThat(parse(WITHOUT_PREVIOUS).find(Flag.PREVIOUS)).isNull();
  }

  @Test
  void laterDayStartsFromTheModelOfTheDayBefore() throws Exception {
    assertThat(parse(WITH_PREVIOUS).find(Flag.PREVIOUS))
        .isEqualTo(NAME_NODE + "/results/segments/2027-02-28/model");
  }

  private static Options parse(String branch) throws Exception {
    Map<String, String> properties = workflowProperties();
    // Oozie puts this file into the driver's working folder.
    String shipped = one(WORKFLOW, spark(branch) + "/file");
    String[] args =
        all(WORKFLOW, spark(branch) + "/arg").stream()
            .map(arg -> fill(arg, properties).replace("=" + shipped, "=" + FOLDER.resolve(shipped)))
            .toArray(String[]::new);
    return Parser.parse(Commands.ALL, args, new PrintWriter(new StringWriter())).orElseThrow();
  }

  private static String spark(String branch) {
    return "//action[@name=" + branch + "/@to]/spark";
  }

  private static Map<String, String> workflowProperties() throws Exception {
    Properties job = new Properties();
    try (Reader reader = Files.newBufferedReader(FOLDER.resolve("job.properties"))) {
      job.load(reader);
    }
    Map<String, String> values = new HashMap<>();
    job.stringPropertyNames().forEach(name -> values.put(name, job.getProperty(name)));
    for (String name : all(COORDINATOR, "//data-in/@name")) {
      values.put("coord:dataIn('" + name + "')", uri("//data-in[@name='" + name + "']"));
    }
    for (String name : all(COORDINATOR, "//data-out/@name")) {
      values.put("coord:dataOut('" + name + "')", uri("//data-out[@name='" + name + "']"));
    }
    for (String name : all(COORDINATOR, "//property/name")) {
      values.put(name, one(COORDINATOR, "//property[name='" + name + "']/value"));
    }
    return values;
  }

  private static String uri(String event) throws Exception {
    String offset =
        one(COORDINATOR, event + "/instance").replaceAll("^.*current\\((.*)\\)}$", "$1");
    String[] date = DAY.plusDays(Integer.parseInt(offset)).toString().split("-", -1);
    return StringSubstitutor.replace(
        one(COORDINATOR, "//dataset[@name=" + event + "/@dataset]/uri-template"),
        Map.of("YEAR", date[0], "MONTH", date[1], "DAY", date[2]));
  }

  private static String fill(String text, Map<String, String> values) {
    return new StringSubstitutor(values).setEnableUndefinedVariableException(true).replace(text);
  }

  private static String one(String file, String path) throws Exception {
    List<String> found = all(file, path);
    assertThat(found).as("%s in %s", path, file).hasSize(1);
    return found.get(0);
  }

  private static List<String> all(String file, String path) throws Exception {
    Document document =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(FOLDER.resolve(file).toFile());
    NodeList nodes =
        (NodeList)
            XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate(path, document, XPathConstants.NODESET);
    return IntStream.range(0, nodes.getLength())
        .mapToObj(i -> nodes.item(i).getTextContent())
        .toList();
  }
}
