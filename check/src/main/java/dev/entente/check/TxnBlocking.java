package dev.entente.check;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.ERROR;
import static com.google.errorprone.matchers.Matchers.anyOf;
import static dev.entente.check.Methods.methods;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker.MethodTreeMatcher;
import com.google.errorprone.bugpatterns.BugChecker.SynchronizedTreeMatcher;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.SynchronizedTree;
import javax.lang.model.element.Modifier;

/** Finds sleeping, locking, waiting and signalling in a body that may run again. */
@BugPattern(
    summary =
        "This sleeps, locks, waits or signals in a transaction body. A rerun repeats it,"
            + " and the commits that the body holds back wait too, which can deadlock. Wait with"
            + " tx.check, tx.retry or tx.retryFor, use a TSemaphore or a TPromise, or move it out"
            + " of the body.",
    severity = ERROR,
    linkType = NONE)
public final class TxnBlocking extends CallCheck
    implements SynchronizedTreeMatcher, MethodTreeMatcher {
  private static final String CONCURRENT = "java.util.concurrent.";

  private static final Matcher<ExpressionTree> BLOCKS =
      anyOf(
          methods("sleep|join", "java.lang.Thread"),
          methods("sleep|timedWait|timedJoin", CONCURRENT + "TimeUnit"),
          methods("wait|notify|notifyAll", "java.lang.Object"),
          methods("lock.*|tryLock", CONCURRENT + "locks.Lock"),
          methods("(read|write|tryRead|tryWrite)Lock.*", CONCURRENT + "locks.StampedLock"),
          methods("await.*|signal.*", CONCURRENT + "locks.Condition"),
          methods("park.*|unpark", CONCURRENT + "locks.LockSupport"),
          methods("acquire.*|tryAcquire|release|drainPermits", CONCURRENT + "Semaphore"),
          methods(
              "await.*|countDown|arrive.*|exchange",
              CONCURRENT + "CountDownLatch",
              CONCURRENT + "CyclicBarrier",
              CONCURRENT + "Phaser",
              CONCURRENT + "Exchanger"),
          methods("get|join", CONCURRENT + "Future"),
          methods("awaitTermination", CONCURRENT + "ExecutorService"),
          methods("waitFor", "java.lang.Process"));

  /** Error Prone calls this. */
  public TxnBlocking() {}

  @Override
  Description matchCall(Call call, VisitorState state) {
    return reportIfRerun(call.is(BLOCKS, state), state);
  }

  @Override
  public Description matchSynchronized(SynchronizedTree tree, VisitorState state) {
    return reportIfRerun(true, state);
  }

  @Override
  public Description matchMethod(MethodTree tree, VisitorState state) {
    return reportIfRerun(tree.getModifiers().getFlags().contains(Modifier.SYNCHRONIZED), state);
  }
}
