package dev.entente.examples.exchange;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of a request.
 *
 * @param trades those that it made at once
 * @param rest the order that waits for the other shares, or null if none does
 */
record Placement(List<Trade> trades, @Nullable Order rest) {
  /** The account could not cover the request, so nothing happened. */
  static final Placement REFUSED = new Placement(List.of(), null);

  Placement {
    trades = List.copyOf(trades);
  }

  boolean isRefused() {
    return trades.isEmpty() && rest == null;
  }
}
