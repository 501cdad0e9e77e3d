package stickbreak.core.internal.runtime.settings;

import stickbreak.core.BadInputException;

/** Bad input whose cause or remedy is a setting. */
public final class SettingException extends BadInputException {
  private static final long serialVersionUID = 1L;

  private final Message reason;

  /** Takes what {@link Message#of} does. */
  public SettingException(String template, Object... values) {
    super(Message.of(template, values).toString());
    reason = Message.of(template, values);
  }

  public Message reason() {
    return reason;
  }
}
