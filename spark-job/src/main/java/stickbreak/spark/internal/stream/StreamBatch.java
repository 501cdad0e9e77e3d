package stickbreak.spark.internal.stream;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * What a stream's sink is given at one time.
 *
 * @param names of the inputs, given how many there are
 * @param width how many there are, or 0 if only the rows can tell
 * @param unreadable the reason for each file that could not be read at all
 */
public record StreamBatch(
    List<StreamPart> parts,
    IntFunction<List<String>> names,
    int width,
    Map<String, String> unreadable) {}
