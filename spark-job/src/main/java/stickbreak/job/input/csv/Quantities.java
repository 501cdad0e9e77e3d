package stickbreak.job.input.csv;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stickbreak.job.input.csv.ParsedCell.Dress;

/**
 * Numbers with a unit, an accountant's minus or full-width digits. Units are listed, since digits
 * before any other letters are as likely a code: 12A, 3rd, 5G.
 */
final class Quantities {
  private static final int LONGEST = 40;

  private static final Pattern QUANTITY =
      Pattern.compile(
          "(?U)(?<open>\\()?\\s*(?<sign>[-+−–])?\\s*"
              + "(?<before>[A-Z]{0,3}\\p{Sc}|%|\\p{L}{2,3}\\.?(?=\\s))?\\s*"
              + "(?<innerOpen>\\()?(?<innerSign>[-+−–])?"
              + "(?<numeral>[.,]?[0-9](?:[0-9.,'’\\p{Zs}]*[0-9])?(?:[eE][-+]?[0-9]+)?|-)"
              + "(?<innerClose>\\))?(?<minus>-)?(?<space>\\s*)"
              + "(?<after>[^0-9\\s().,-][^\\s()]*)?\\s*(?<close>\\))?");
  private static final Pattern SYMBOL = Pattern.compile("[A-Z]{0,3}\\p{Sc}");

  private static final Set<String> CURRENCIES =
      Set.of(
          ("USD EUR GBP CHF JPY CNY CAD AUD NZD SEK NOK DKK PLN CZK HUF RON INR BRL MXN ZAR KRW RUB"
                  + " SGD HKD AED KR KR. ZŁ KČ RS RS. FR. LEI РУБ РУБ. 円 元 원")
              .split(" "));

  /** By spelling. Those of one unit are joined by = here. */
  private static final Map<String, String> MEASURES =
      spellings(
          "% ‰ ppm ppb µg=μg mg g kg=Kg=KG=kgs t oz lb=lbs nm µm=μm mm cm m km ft yd mi=mile=miles"
              + " in=inch=inches cm²=cm2 m²=m2=sqm km²=km2 ft²=sqft ha cm³=cm3 m³=m3 ml=mL cl dl"
              + " l=L gal ns µs=μs ms s=sec=second=seconds min=mins=minute=minutes"
              + " h=hr=hrs=hour=hours day=days week=weeks month=months year=years=yr=yrs km/h=kph"
              + " mph m/s rpm bpm mpg ° °C=℃ °F=℉ Hz kHz MHz GHz mW W kW MW Wh kWh MWh mV V kV mA"
              + " mAh kJ cal kcal hp Nm Pa hPa kPa MPa bar mbar psi mmHg dB dBm kB=KB MB GB TB KiB"
              + " MiB GiB kbps Mbps Gbps px pcs mg/l=mg/L mg/dl=mg/dL g/l=g/L mmol/l=mmol/L"
              + " µg/m³=μg/m³ г кг мм см м км л");

  private Quantities() {}

  /** Null unless the trimmed text is one. */
  static @Nullable ParsedCell parse(String text, Dress dress) {
    if (text.length() > LONGEST || text.chars().noneMatch(Quantities::mayBeInNumeral)) {
      return null;
    }
    Matcher parts = QUANTITY.matcher(narrow(text));
    if (!parts.matches()) {
      return null;
    }
    String numeral = parts.group("numeral");
    String unit = unit(parts);
    long brackets = count(parts, "open", "innerOpen");
    boolean trailingMinus = parts.group("minus") != null;
    if (unit == null
        || brackets != count(parts, "close", "innerClose")
        || brackets + count(parts, "sign", "innerSign", "minus") > 1
        // A grade may be 3-.
        || (unit.isEmpty() && trailingMinus && !hasMark(numeral))) {
      return null;
    }
    if (numeral.equals("-")) {
      // A spreadsheet's accounting format writes zero as $ -.
      return SYMBOL.matcher(unit).matches()
          ? new ParsedCell(CellKind.WHOLE, "0", unit, dress)
          : null;
    }
    boolean negative =
        brackets > 0
            || trailingMinus
            || Stream.of(parts.group("sign"), parts.group("innerSign"))
                .anyMatch(sign -> sign != null && !sign.equals("+"));
    ParsedCell number =
        new ParsedCell(Numerals.kind(numeral), negative ? "-" + numeral : numeral, unit, dress);
    return number.isNumber() ? number : null;
  }

  /** Without invisible marks, and with ASCII for East Asia's full-width forms of it. */
  private static String narrow(String text) {
    StringBuilder narrow = new StringBuilder();
    text.chars()
        .filter(next -> Character.getType(next) != Character.FORMAT)
        .forEach(
            next -> narrow.append((char) (next >= '！' && next <= '～' ? next - '！' + '!' : next)));
    return narrow.toString();
  }

  /** Empty if there is none, and null if it is not known. */
  private static @Nullable String unit(Matcher parts) {
    String before = parts.group("before");
    String after = parts.group("after");
    if (after == null) {
      return before == null ? "" : before.equals("%") ? before : currency(before);
    }
    if (before != null) {
      return null;
    }
    // One letter right after a whole number is a flat's or a decade's: 12g, 1990s.
    boolean code =
        after.length() == 1
            && after.charAt(0) <= 'z'
            && Character.isLetter(after.charAt(0))
            && parts.group("space").isEmpty()
            && !hasMark(parts.group("numeral"));
    return code ? null : MEASURES.containsKey(after) ? MEASURES.get(after) : currency(after);
  }

  private static @Nullable String currency(String text) {
    String upper = text.toUpperCase(Locale.ROOT);
    return SYMBOL.matcher(text).matches() || CURRENCIES.contains(upper) ? upper : null;
  }

  private static long count(Matcher parts, String... groups) {
    return Stream.of(groups).map(parts::group).filter(Objects::nonNull).count();
  }

  private static boolean hasMark(String numeral) {
    return numeral.contains(".") || numeral.contains(",");
  }

  private static boolean mayBeInNumeral(int next) {
    return next == '-' || Character.isDigit(next);
  }

  private static Map<String, String> spellings(String units) {
    Map<String, String> bySpelling = new HashMap<>();
    for (String unit : units.split(" ", -1)) {
      String[] spellings = unit.split("=", -1);
      Stream.of(spellings).forEach(spelling -> bySpelling.put(spelling, spellings[0]));
    }
    return bySpelling;
  }
}
