package stickbreak.core.internal.latent.api;

import java.util.Map;
import stickbreak.core.internal.runtime.settings.Setting;

/**
 * All that the product knows of one kind of model in which a row holds several parts. Its command,
 * its estimator's params, its output and its report follow from this.
 *
 * @param learner has the settings, makes the fit and reads the model file
 * @param noun what one part is called
 * @param estimator the name of its Spark ML estimator, which a saved model carries
 * @param purpose a sentence for the list of commands
 * @param help the command's, for shared settings whose own does not fit
 * @param assigned the column of what a row is assigned
 * @param vector the column of all its memberships
 */
public record LatentKind(
    Learner learner,
    String noun,
    String estimator,
    String purpose,
    Map<Setting<?>, String> help,
    InputShape input,
    MembershipShape memberships,
    ProfileShape profile,
    Output assigned,
    Output vector,
    ShareWords shares) {
  /** What a row is. */
  public enum InputShape {
    ROWS("row", "column", "usable value"),
    /** Text, or counts of words. */
    DOCUMENTS("document", "distinct word", "known word");

    public final String row;
    public final String column;

    /** What a row that gets no answer has none of. */
    public final String value;

    InputShape(String row, String column, String value) {
      this.row = row;
      this.column = column;
      this.value = value;
    }
  }

  /** What {@link MembershipModel#memberships} gives, and so what a row is assigned. */
  public enum MembershipShape {
    /** They add up to 1. A row is assigned the largest, which known labels can be compared with. */
    SHARES,
    /** Each is a probability of its own. A row is assigned all that are above a half. */
    INDICATORS
  }

  /** What {@link MembershipModel#profile} gives, and so how a part is shown. */
  public enum ProfileShape {
    WORDS,
    EFFECTS
  }

  /**
   * A column of the output.
   *
   * @param field its name in the job's files
   * @param param the estimator's param that names it, with {@code fallback} as its default
   * @param holds words that follow "The output column of"
   */
  public record Output(String field, String param, String fallback, String holds) {}

  /**
   * How the report speaks of {@link MembershipModel#share}. Its lead, for one part or for several,
   * is a template that takes the largest share and the smallest.
   *
   * @param whole what it is a share of, in the plural
   */
  public record ShareWords(String whole, String leadForOne, String leadForSeveral) {}

  /** The command, and what the parts are called. */
  public String name() {
    return learner.name();
  }
}
