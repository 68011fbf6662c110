package dev.entente.store.json;

import org.jspecify.annotations.Nullable;

/** Why a value cannot be written or read, where in the value, and what to do about it. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_PATH = 200;

  static final String UPGRADE = "Give the codec an upgrade function (Codec.upgrading) that ";
  static final String OWN_CODEC = "store the value with Codec.text or Codec.bytes";

  private final String problem;
  private final String cure;
  private String path = "";

  Refusal(String problem, String cure) {
    this(problem, cure, null);
  }

  Refusal(String problem, String cure, @Nullable Throwable cause) {
    super(problem, cause, false, false);
    this.problem = problem;
    this.cure = cure;
  }

  /** Refuses stored data that does not fit the class as it is now. */
  static Refusal misfit(String problem) {
    return new Refusal(problem, UPGRADE + "converts it, or change the class back");
  }

  /**
   * Records that the problem lies within a field, such as ".name", or an element, such as "[2]".
   */
  Refusal within(String step) {
    if (path.length() < LONGEST_PATH) {
      path = step + path;
    } else if (!path.startsWith("...")) {
      path = "..." + path;
    }
    return this;
  }

  @Override
  public String getMessage() {
    return (path.isEmpty() ? "" : "at $" + path + ", ") + problem + ". " + cure + ".";
  }
}
