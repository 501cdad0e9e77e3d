package stickbreak.job.commands;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.runtime.engine.FileStore;
import stickbreak.job.cli.Flag;
import stickbreak.job.input.listing.Locations;
import stickbreak.job.output.files.ResultFolder;
import stickbreak.spark.internal.ml.ModelFolder;

/** Loads {@code --previous}, which may lie in the very result that the run will replace. */
final class PreviousModel {

  private final FileStore fileStore;
  private final @Nullable Model model;
  private final boolean needsCopy;

  PreviousModel(Run run, FileStore fileStore) throws IOException {
    this.fileStore = fileStore;
    String given = run.options.find(Flag.PREVIOUS);
    boolean inside =
        given != null
            && run.folder.contains(
                Locations.qualify(
                    given, Flag.PREVIOUS.flag(), run.spark.sparkContext().hadoopConfiguration()));
    if (inside
        && run.folder.isHalfPublished()
        && fileStore.names().contains(ResultFolder.PREVIOUS_MODEL)) {
      try (InputStream in = fileStore.open(ResultFolder.PREVIOUS_MODEL)) {
        model = ModelFile.read(in, fileStore.place() + "/" + ResultFolder.PREVIOUS_MODEL);
      }
      needsCopy = false;
    } else {
      model = given == null ? null : ModelFolder.load(run.spark, given);
      needsCopy = inside;
    }
  }

  @Nullable Model model() {
    return model;
  }

  /** Keeps a copy for the run that follows, should this one be killed while it publishes. */
  void safeguard() throws IOException {
    if (needsCopy && model != null) {
      try (OutputStream out = fileStore.create(ResultFolder.PREVIOUS_MODEL)) {
        ModelFile.write(model, out);
      }
    }
  }
}
