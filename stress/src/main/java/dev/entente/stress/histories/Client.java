package dev.entente.stress.histories;

import dev.entente.InvariantException;
import dev.entente.Txn;
import dev.entente.TxnInterruptedException;
import dev.entente.TxnTimeoutException;
import dev.entente.stress.checker.Access;
import dev.entente.stress.checker.Attempt;
import dev.entente.stress.checker.Event;
import dev.entente.stress.checker.Space;
import dev.entente.stress.support.Planted;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;

/** Makes one thread's calls, and records every attempt with ticks of a shared counter. */
final class Client {
  private final Memory memory;
  private final AtomicLong ticks;
  private final List<Attempt> attempts = new ArrayList<>();

  Client(Memory memory, AtomicLong ticks) {
    this.memory = memory;
    this.ticks = ticks;
  }

  Memory memory() {
    return memory;
  }

  List<Attempt> attempts() {
    return attempts;
  }

  void peek(Space space, int index) {
    long start = ticks.incrementAndGet();
    Event seen = new Event.Seen(Access.get(space, index), memory.peek(space, index));
    attempts.add(new Attempt("peek", start, ticks.incrementAndGet(), true, List.of(seen)));
  }

  void call(Entry entry, Step body) {
    Call call = new Call(entry.name().toLowerCase(Locale.ROOT), body);
    try {
      entry.run(call::attempt);
      call.record(ticks.incrementAndGet(), /* committed= */ true);
    } catch (Exception e) {
      if (!isForeseen(e)) {
        throw e;
      }
      call.record(call.bodyEnd, /* committed= */ false);
    }
  }

  static boolean isForeseen(Throwable thrown) {
    return Planted.is(thrown)
        || thrown instanceof CancellationException
        || thrown instanceof RejectedExecutionException
        || thrown instanceof InvariantException
        || thrown instanceof TxnTimeoutException
        || thrown instanceof TxnInterruptedException;
  }

  /**
   * An attempt takes its view before its body starts, so its interval opens when the previous body
   * ended. That of an aborted one closes with its body, and that of the commit with the call.
   */
  private final class Call {
    private final String label;
    private final Step body;
    private List<Event> events = new ArrayList<>();
    private long start = ticks.incrementAndGet();
    private long bodyEnd = start;

    Call(String label, Step body) {
      this.label = label;
      this.body = body;
    }

    boolean attempt(Txn tx) {
      record(bodyEnd, /* committed= */ false);
      try {
        body.run(tx, memory, events);
        return true;
      } finally {
        bodyEnd = ticks.incrementAndGet();
      }
    }

    void record(long end, boolean committed) {
      if (!events.isEmpty()) {
        // An attempt that never commits may go on with half an operation.
        List<Event> binding =
            events.stream()
                .takeWhile(event -> committed || !(event instanceof Event.Caught))
                .toList();
        attempts.add(new Attempt(label, start, end, committed, binding));
        events = new ArrayList<>();
      }
      start = end;
    }
  }
}
