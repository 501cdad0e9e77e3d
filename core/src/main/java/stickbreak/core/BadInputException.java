package stickbreak.core;

/** Settings, data or a stored file that cannot be used. The one-line message names the remedy. */
public class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }
}
