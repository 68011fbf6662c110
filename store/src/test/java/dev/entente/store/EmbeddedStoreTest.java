package dev.entente.store;

import dev.entente.store.sqlite.SqliteStorage;
import dev.entente.store.storage.Rows;
import java.nio.file.Path;
import org.junit.jupiter.api.Nested;

/** Runs the contract of all stores on the embedded one. */
class EmbeddedStoreTest {
  static Store open(Path folder, WriteGate gate) {
    Rows rows = new Rows();
    return new OpenStore(
        gate.around(SqliteStorage.open(folder, /* mayCreate= */ true, rows)), rows);
  }

  @Nested
  class SafeReads extends SafeReadContract {
    SafeReads() {
      super(EmbeddedStoreTest::open);
    }
  }

  @Nested
  class SafeEffects extends SafeEffectContract {
    SafeEffects() {
      super(EmbeddedStoreTest::open);
    }
  }

  @Nested
  class Features extends FeatureContract {
    Features() {
      super(EmbeddedStoreTest::open);
    }
  }

  @Nested
  class Names extends NamingContract {
    Names() {
      super(EmbeddedStoreTest::open);
    }
  }

  @Nested
  class ClassChanges extends ClassChangeContract {
    ClassChanges() {
      super(EmbeddedStoreTest::open);
    }
  }

  @Nested
  class Endings extends EndingContract {
    Endings() {
      super(EmbeddedStoreTest::open);
    }
  }

  @Nested
  class Models extends ModelContract {
    Models() {
      super(EmbeddedStoreTest::open);
    }
  }
}
