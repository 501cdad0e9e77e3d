package stickbreak.job.input.formats;

import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.Path;

/**
 * Those of an input's rows that have one schema.
 *
 * @param files where they lie
 * @param blank the columns known to hold only nulls
 */
record TablePart(List<Path> files, OpenedTable table, Set<String> blank) {}
