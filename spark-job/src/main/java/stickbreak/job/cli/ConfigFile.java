package stickbreak.job.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import stickbreak.core.BadInputException;
import stickbreak.job.text.MessageText;

/** A JSON object, with comments allowed, whose keys are flags without their dashes in front. */
final class ConfigFile {
  private ConfigFile() {}

  /** Passes over the keys of another command, so that one file can serve several. */
  static Map<String, List<String>> read(String file, Command command, List<Command> all) {
    Set<String> known =
        all.stream()
            .flatMap(each -> each.flags().stream())
            .map(Flag::name)
            .filter(name -> !name.equals(Flag.CONFIG.name()))
            .collect(Collectors.toSet());
    Map<String, Flag> own =
        command.flags().stream().collect(Collectors.toMap(Flag::name, flag -> flag));
    Map<String, List<String>> values = new HashMap<>();
    for (Map.Entry<String, JsonNode> entry : parse(file).properties()) {
      if (!known.contains(entry.getKey())) {
        throw refusal(
            file,
            "has the unknown key %s. Keys are the flags of stickbreak %s --help-all, without --."
                .formatted(MessageText.quote(entry.getKey()), command.name()));
      }
      Flag flag = own.get(entry.getKey());
      if (flag != null && !entry.getValue().isNull()) {
        values.put(flag.name(), texts(file, flag, entry.getValue()));
      }
    }
    return values;
  }

  private static List<String> texts(String file, Flag flag, JsonNode value) {
    List<String> texts = new ArrayList<>();
    for (JsonNode item : flag.isList() && value.isArray() ? value : List.of(value)) {
      if (flag.isSwitch() != item.isBoolean() || !item.isValueNode()) {
        throw refusal(
            file,
            "gives %s the value %s. Give %s."
                .formatted(
                    flag.name(),
                    MessageText.quote(item.toString()),
                    flag.isSwitch() ? "true or false" : "a number or a string"));
      }
      texts.add(item.asText());
    }
    return texts;
  }

  private static JsonNode parse(String file) {
    JsonMapper json =
        JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    String remedy = "Write one JSON object, such as {\"seed\": 7}.";
    try {
      JsonNode root = json.readTree(new File(file));
      if (!root.isObject()) {
        throw refusal(file, "holds no options. " + remedy);
      }
      return root;
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNr();
      throw refusal(
          file,
          "is not valid%s (%s). %s"
              .formatted(line, MessageText.shorten(e.getOriginalMessage(), 80), remedy));
    } catch (IOException e) {
      throw refusal(file, "cannot be read: " + MessageText.firstLine(e) + ". Give a local file.");
    }
  }

  private static BadInputException refusal(String file, String words) {
    return new BadInputException("--config " + file + " " + words);
  }
}
