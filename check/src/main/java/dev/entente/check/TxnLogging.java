package dev.entente.check;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;
import static dev.entente.check.Methods.methods;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ExpressionTree;

/** Finds logging in a body that may run again. */
@BugPattern(
    summary =
        "This logs in a transaction body, so it also logs the attempts that never commit."
            + " Log in tx.afterCommit(() -> ...), or after the transaction.",
    severity = WARNING,
    linkType = NONE)
public final class TxnLogging extends CallCheck {
  private static final Matcher<ExpressionTree> LOGS =
      methods(
          "log(p|rb|f|v|Varargs)?|(trace|debug|info|warn|error|fatal)[fv]?|severe|warning|"
              + "config|fine(r|st)?|entering|exiting|throwing|catching",
          "java.util.logging.Logger",
          "java.lang.System$Logger",
          "org.slf4j.Logger",
          "org.slf4j.spi.LoggingEventBuilder",
          "org.apache.logging.log4j.Logger",
          "org.apache.logging.log4j.LogBuilder",
          "org.apache.log4j.Category",
          "org.apache.commons.logging.Log",
          "org.jboss.logging.BasicLogger",
          "com.google.common.flogger.LoggingApi");

  /** Error Prone calls this. */
  public TxnLogging() {}

  @Override
  Description matchCall(Call call, VisitorState state) {
    return reportIfRerun(call.is(LOGS, state), state);
  }
}
