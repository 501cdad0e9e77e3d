package stickbreak.job.input.columns;

import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/**
 * Tells row numbers, ids and codes from measurements. Being sorted or distinct is never enough: it
 * takes a name that only an id has, values that only a counter has, or a hint of both.
 */
final class Identifiers {
  private static final String ROW_NUMBER = "looks like a row number";
  private static final String ID = "looks like an id";

  /** Fewer rows count up by chance, or as a small example does. */
  private static final int FEW_ROWS = 10;

  private static final int MANY_ROWS = 300;
  private static final double COUNTING_SHARE = 0.8;
  private static final int SHORTEST_SERIAL = 10_000;

  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\p{N}#]+|(?<=\\p{Ll})(?=\\p{Lu})|(?=#)");
  private static final Pattern ID_NAME =
      Pattern.compile(
          "id .*|(.* )?(id|uid|uuid|guid|pk|sku|zip|zipcode|postcode|code)|.* key|unnamed 0("
              + " \\d+)?|index level \\d+"
              + "|(user|customer|cust|client|account|order|product|item|store|row|record|object"
              + "|session|patient|member|employee|invoice|transaction)(id|key)");

  /** Measurements have these too, as in "heat index" and "cell number". */
  private static final Pattern COUNTER_NAME =
      Pattern.compile("(.* )?(index|idx|key|number|num|no|nr|row|rownum|serial|seq|#)");

  private static final Pattern BARE_COUNTER_NAME = Pattern.compile("index|idx|key|row|no|nr|#");

  private Identifiers() {}

  /** Why a column is no measurement. {@code distinct} takes a pass, so it is seldom asked. */
  static Optional<String> judge(
      String name, NumberFacts values, boolean zeroPadded, BooleanSupplier distinct) {
    if (!values.whole) {
      return Optional.empty();
    }
    String words = words(name);
    boolean hinted = COUNTER_NAME.matcher(words).matches();
    boolean counts = values.unitSteps >= COUNTING_SHARE * (values.filled - 1);
    boolean enough = values.filled >= FEW_ROWS;
    boolean fromStart = values.least == 0 || values.least == 1;
    if (ID_NAME.matcher(words).matches()) {
      return Optional.of(ID);
    }
    if (counts
        && (hinted || (values.rising && (fromStart ? enough : values.filled >= MANY_ROWS)))) {
      return Optional.of(ROW_NUMBER);
    }
    if (zeroPadded) {
      return Optional.of("looks like a code");
    }
    boolean gapless = values.most - values.least + 1 == values.filled;
    if (gapless && fromStart && values.filled >= 2 * FEW_ROWS && distinct.getAsBoolean()) {
      return Optional.of(ROW_NUMBER);
    }
    boolean serial =
        values.least >= SHORTEST_SERIAL
            && Math.floor(Math.log10(values.least)) == Math.floor(Math.log10(values.most));
    boolean named =
        BARE_COUNTER_NAME.matcher(words).matches()
            || (hinted && serial && !words.endsWith("index"));
    return named && enough && distinct.getAsBoolean() ? Optional.of(ID) : Optional.empty();
  }

  static boolean isNamedAsId(String name) {
    return ID_NAME.matcher(words(name)).matches()
        || BARE_COUNTER_NAME.matcher(words(name)).matches();
  }

  /** In lower case, with one space between words: "customer id" for customerId or CUSTOMER_ID. */
  static String words(String name) {
    return WORD_BREAK.matcher(name).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
  }
}
