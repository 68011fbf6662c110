package cases;

import dev.entente.*;
import java.util.*;

class Logging {
  java.util.logging.Logger jul;
  System.Logger platform;
  org.slf4j.Logger slf4j;

  void log(Txn tx) {
    jul.info("x"); // TxnLogging
    platform.log(System.Logger.Level.INFO, "x"); // TxnLogging
    slf4j.debug("x"); // TxnLogging
    slf4j.atWarn().log("x"); // TxnLogging
    List.of("x").forEach(slf4j::error); // TxnLogging
    if (slf4j.isDebugEnabled()) {
      tx.afterCommit(() -> slf4j.debug("x"));
    }
    Math.log(2);
  }

  void outsideABody() {
    jul.info("x");
  }
}
