package stickbreak.job.output.files;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes passwords and tokens out of the URLs in a text. */
public final class Credentials {
  private static final String HIDDEN = "HIDDEN";
  private static final Pattern URL = Pattern.compile("://\\S+");

  /** A secret key may hold slashes, so only digits after the colon make it a host and port. */
  private static final Pattern PASSWORD = Pattern.compile("://[^/:\\[]*:(?!\\d*/)[^?]*@");

  /** Other schemes name a container or a user there, as abfs and sftp do. */
  private static final Pattern TOKEN = Pattern.compile("(?i)(https?://)[^/\\s]*@");

  private static final Pattern PARAMETER = Pattern.compile("([?&;][\\w.-]+=)[^&;]*");

  private Credentials() {}

  public static String hide(String text) {
    return URL.matcher(TOKEN.matcher(text).replaceAll("$1" + HIDDEN + "@"))
        .replaceAll(url -> Matcher.quoteReplacement(hideIn(url.group())));
  }

  private static String hideIn(String url) {
    String plain = PASSWORD.matcher(url).replaceAll("://" + HIDDEN + "@");
    return PARAMETER.matcher(plain).replaceAll("$1" + HIDDEN);
  }
}
