package cases;

import dev.entente.*;
import java.util.*;

class HelperCallers {
  void call(TVar<List<String>> variable) {
    StringBuilder captured = new StringBuilder();
    Stm.atomically(tx -> {
      StringBuilder own = new StringBuilder();
      Helpers.ownElsewhere(tx, own);
      Helpers.capturedElsewhere(tx, captured);
      Helpers.valueElsewhere(tx, variable.get(tx));
    });
  }
}
