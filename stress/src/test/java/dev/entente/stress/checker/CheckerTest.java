package dev.entente.stress.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each bad history stands beside a good one that differs from it as little as possible. */
class CheckerTest {
  private static final int X = 0;
  private static final int Y = 1;

  @Test
  void refusesALostUpdate() {
    Attempt first = commit(1, 4, get(X, 0), set(X, 1));
    assertInvalid(first, commit(2, 3, get(X, 0), set(X, 2)));
    assertValid(first, commit(2, 3, get(X, 1), set(X, 2)));
  }

  @Test
  void refusesWriteSkew() {
    Attempt first = commit(1, 4, get(X, 0), set(Y, 1));
    assertInvalid(first, commit(2, 3, get(Y, 0), set(X, 1)));
    assertValid(first, commit(2, 3, get(Y, 1), set(X, 1)));
  }

  @Test
  void refusesAStaleReadOnlyOnceTheWriterHasReturned() {
    assertInvalid(commit(1, 2, set(X, 1)), commit(3, 4, get(X, 0)));
    assertValid(commit(1, 3, set(X, 1)), commit(2, 4, get(X, 0)));
  }

  @Test
  void refusesAReadFromTheFuture() {
    assertInvalid(commit(1, 2, get(X, 1)), commit(3, 4, set(X, 1)));
    assertValid(commit(1, 3, get(X, 1)), commit(2, 4, set(X, 1)));
  }

  @Test
  void refusesAnAbortedAttemptThatSawHalfACommit() {
    Attempt writer = commit(2, 3, set(X, 1), set(Y, 1));
    assertInvalid(writer, abort(1, 4, get(X, 0), get(Y, 1)));
    assertValid(writer, abort(1, 4, get(X, 0), get(Y, 0)));
  }

  @Test
  void refusesAReadOfAnAbortedWrite() {
    Attempt aborted = abort(1, 4, set(X, 1), get(X, 1));
    assertInvalid(aborted, commit(2, 3, get(X, 1)));
    assertValid(aborted, commit(2, 3, get(X, 0)));
  }

  @Test
  void refusesAnEffectOfAnAccessThatThrew() {
    Event threw = new Event.Caught(new Access(Verb.SET, Space.NUMBER, X, 2), "Planted");
    Attempt writer = commit(1, 2, set(X, 1), threw);
    assertInvalid(writer, commit(3, 4, get(X, 2)));
    assertValid(writer, commit(3, 4, get(X, 1)));
  }

  @Test
  void refusesHalfAnAccessToManyPlaces() {
    Event fill = seen(Verb.FILL_FROM, Space.NUMBER, 1, 5, 0);
    Event add = seen(Verb.ADD_TO_ALL, Space.NUMBER, 0, 2, 0);
    Event clear = seen(Verb.CLEAR, Space.NUMBER, 0, 0, 0);
    assertInvalid(commit(1, 2, fill, get(1, 5), get(5, 0)));
    assertValid(commit(1, 2, fill, get(0, 0), get(1, 5), get(5, 5)));
    assertInvalid(commit(1, 2, fill, add, get(1, 7), get(5, 5)));
    assertValid(commit(1, 2, fill, add, get(0, 0), get(1, 7), get(5, 7)));
    assertInvalid(commit(1, 2, fill, clear, get(1, 0), get(5, 5)));
    assertValid(commit(1, 2, fill, clear, get(1, 0), get(5, 0)));
  }

  @Test
  void refusesTwoReadersThatDisagreeOnTheOrderOfTwoCommits() {
    Attempt x = commit(1, 8, set(X, 1));
    Attempt y = commit(2, 7, set(Y, 1));
    Attempt reader = commit(3, 6, get(X, 1), get(Y, 0));
    assertInvalid(x, y, reader, abort(4, 5, get(X, 0), get(Y, 1)));
    assertValid(x, y, reader, abort(4, 5, get(X, 1), get(Y, 1)));
  }

  @Test
  void anUndoneBlockLosesItsWritesButItsReadsStillCount() {
    Event undo = new Event.Undone(1);
    assertInvalid(commit(1, 2, set(X, 1), set(X, 2), undo, get(X, 2)));
    assertValid(commit(1, 2, set(X, 1), set(X, 2), undo, get(X, 1)));
    assertInvalid(commit(1, 2, get(X, 5), undo));
  }

  @Test
  void refusesAPhantom() {
    Event sawNone = seen(Verb.SIZE, Space.MAP, 0, 0, 0);
    Attempt first = commit(1, 4, sawNone, seen(Verb.SWAP, Space.MAP, X, 7, 0));
    Event insert = seen(Verb.SWAP, Space.MAP, Y, 8, 0);
    assertInvalid(first, commit(2, 3, sawNone, insert));
    assertValid(first, commit(2, 3, seen(Verb.SIZE, Space.MAP, 0, 0, 1), insert));
  }

  @Test
  void refusesALostAddition() {
    Event add = seen(Verb.ADD, Space.NUMBER, X, 1, 0);
    assertInvalid(commit(1, 4, add), commit(2, 3, add), commit(5, 6, get(X, 1)));
    assertValid(commit(1, 4, add), commit(2, 3, add), commit(5, 6, get(X, 2)));
  }

  @Test
  void refusesAnItemThatIsTakenTwice() {
    Attempt offer = commit(1, 2, seen(Verb.OFFER, Space.QUEUE, 0, 7, 1));
    Event take = seen(Verb.POLL, Space.QUEUE, 0, 0, 7);
    assertInvalid(offer, commit(3, 6, take), commit(4, 5, take));
    assertValid(offer, commit(3, 6, take), commit(4, 5, seen(Verb.POLL, Space.QUEUE, 0, 0, 0)));
  }

  @Test
  void findsEitherOrderOfBlindWrites() {
    assertValid(commit(1, 4, set(X, 1)), commit(2, 3, set(X, 2)), commit(5, 6, get(X, 1)));
    assertValid(commit(1, 4, set(X, 1)), commit(2, 3, set(X, 2)), commit(5, 6, get(X, 2)));
  }

  @Test
  void aFaultInALongHistoryIsShownInAFewLines() {
    List<Attempt> counter = new ArrayList<>();
    LongStream.range(0, 20_000)
        .forEach(n -> counter.add(commit(4 * n, 4 * n + 1, get(X, n), set(X, n + 1))));
    List<Attempt> stale = List.of(abort(40_002, 40_003, get(X, 10_000)));

    assertThat(Checker.check(List.of(counter, stale)))
        .isInstanceOfSatisfying(
            Checker.Invalid.class,
            invalid ->
                assertThat(invalid.excerpt())
                    .hasLineCount(10)
                    .endsWith("get number[0] -> 10000 would have been 10001"));
  }

  private static void assertValid(Attempt... oneForEachThread) {
    assertThat(check(oneForEachThread)).isInstanceOf(Checker.Valid.class);
  }

  private static void assertInvalid(Attempt... oneForEachThread) {
    assertThat(check(oneForEachThread)).isInstanceOf(Checker.Invalid.class);
  }

  private static Checker.Verdict check(Attempt... oneForEachThread) {
    return Checker.check(Stream.of(oneForEachThread).map(List::of).toList());
  }

  private static Attempt commit(long start, long end, Event... events) {
    return new Attempt("call", start, end, /* committed= */ true, List.of(events));
  }

  private static Attempt abort(long start, long end, Event... events) {
    return new Attempt("call", start, end, /* committed= */ false, List.of(events));
  }

  private static Event get(int index, long result) {
    return seen(Verb.GET, Space.NUMBER, index, 0, result);
  }

  private static Event set(int index, long value) {
    return seen(Verb.SET, Space.NUMBER, index, value, 0);
  }

  private static Event seen(Verb verb, Space space, int index, long argument, long result) {
    return new Event.Seen(new Access(verb, space, index, argument), result);
  }
}
