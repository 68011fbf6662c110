package dev.entente.store;

/** How to open a {@link Store}. It is immutable. */
public final class StoreOptions {
  private static final StoreOptions DEFAULTS = new StoreOptions(/* mayCreate= */ true);

  private final boolean mayCreate;

  private StoreOptions(boolean mayCreate) {
    this.mayCreate = mayCreate;
  }

  /** Returns the options that {@link Store#open(java.nio.file.Path)} uses. */
  public static StoreOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Returns options that refuse to make a new store, so that a wrong path cannot pass for no data.
   */
  public StoreOptions mustExist() {
    return new StoreOptions(/* mayCreate= */ false);
  }

  boolean mayCreate() {
    return mayCreate;
  }
}
