package dev.entente.check;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.ERROR;
import static com.google.errorprone.matchers.Matchers.anyOf;
import static com.google.errorprone.matchers.Matchers.instanceMethod;
import static com.google.errorprone.util.ASTHelpers.getReceiverType;
import static dev.entente.check.Methods.ALL;
import static dev.entente.check.Methods.methods;
import static dev.entente.check.Symbols.isAnyOf;
import static dev.entente.check.Symbols.isInJdk;
import static dev.entente.check.Symbols.isStatic;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import java.util.List;

/** Finds input and output in a body that may run again. */
@BugPattern(
    summary =
        "This does I/O in a transaction body, which may run more than once or be undone."
            + " Move it before the transaction or into tx.afterCommit(() -> ...). If it must"
            + " succeed for the commit to happen, use the finalizer of Stm.atomicallyWith, or"
            + " Stm.irrevocably.",
    severity = ERROR,
    linkType = NONE)
public final class TxnIo extends CallCheck {
  private static final Matcher<ExpressionTree> IO =
      anyOf(
          methods(
              ALL,
              "java.nio.file.Files",
              "java.nio.channels.Channel",
              "java.nio.channels.Selector",
              "java.io.Console",
              "java.lang.IO",
              "java.sql.Connection",
              "java.sql.Statement",
              "java.sql.ResultSet",
              "java.sql.DriverManager",
              "javax.sql.DataSource"),
          methods(
              "exists|is(File|Directory|Hidden)|can[A-Z].*|length|lastModified|list.*|"
                  + "create.*|delete.*|mkdirs?|renameTo|set.*",
              "java.io.File"),
          methods("toRealPath|register", "java.nio.file.Path"),
          methods(
              "connect|bind|accept|send.*|receive|close|shutdown.*|get(In|Out)putStream",
              "java.net.Socket",
              "java.net.ServerSocket",
              "java.net.DatagramSocket"),
          methods(
              "connect|get((In|Out)put|Error)Stream|get(Content|Response|Header).*",
              "java.net.URLConnection"),
          methods("openStream|openConnection|getContent", "java.net.URL"),
          methods("get(All)?ByName|getLocalHost|isReachable", "java.net.InetAddress"),
          methods("send.*", "java.net.http.HttpClient", "java.net.http.WebSocket"),
          methods("start.*", "java.lang.ProcessBuilder"),
          methods("exec|exit|halt", "java.lang.Runtime", "java.lang.System"),
          instanceMethod()
              .onDescendantOf("java.lang.Throwable")
              .named("printStackTrace")
              .withNoParameters());

  private static final Matcher<ExpressionTree> OF_STREAM =
      methods(ALL, Streams.ALL.toArray(String[]::new));

  private static final List<String> ALWAYS_OPEN =
      List.of(
          "java.io.FileInputStream",
          "java.io.FileOutputStream",
          "java.io.FileReader",
          "java.io.FileWriter",
          "java.io.RandomAccessFile",
          "java.util.zip.ZipFile",
          "java.net.Socket",
          "java.net.ServerSocket",
          "java.net.DatagramSocket");
  private static final List<String> OPEN_BY_NAME =
      List.of("java.io.PrintStream", "java.io.PrintWriter", "java.util.Formatter");
  private static final List<String> FILES = List.of("java.io.File", "java.nio.file.Path");

  /** Error Prone calls this. */
  public TxnIo() {}

  @Override
  Description matchCall(Call call, VisitorState state) {
    return reportIfRerun(
        call.is(IO, state)
            || opens(call, state)
            || usesStream(call, state)
            || passesStream(call, state),
        state);
  }

  private static boolean opens(Call call, VisitorState state) {
    if (!call.isConstructor()) {
      return false;
    }
    Type made = call.method().owner.type;
    List<VarSymbol> parameters = call.method().getParameters();
    Type source = parameters.isEmpty() ? null : parameters.get(0).type;
    return isAnyOf(made, ALWAYS_OPEN, state)
        || (isAnyOf(made, Streams.ALL, state) && isAnyOf(source, FILES, state))
        || (isAnyOf(made, OPEN_BY_NAME, state)
            && isAnyOf(source, List.of("java.lang.String"), state));
  }

  /** A stream that the body made is judged where it was made. */
  private static boolean usesStream(Call call, VisitorState state) {
    if (isStatic(call.method())
        || !call.is(OF_STREAM, state)
        || isAnyOf(getReceiverType(call.tree()), Streams.IN_MEMORY, state)) {
      return false;
    }
    TreePath receiver = call.receiver();
    Call previous = receiver == null ? null : Call.at(receiver);
    if (previous != null && previous.is(OF_STREAM, state)) {
      return false; // A chain is judged by its first call.
    }
    Body body = Body.of(call.path(), state);
    return body != null && new Origins(body, state).ofReceiver(call) != Origin.FRESH;
  }

  /** As in {@code new Scanner(System.in)} or {@code properties.store(out, "")}. */
  private static boolean passesStream(Call call, VisitorState state) {
    if (!isInJdk(call.method())) {
      return false;
    }
    List<TreePath> streams =
        call.arguments().stream()
            .filter(argument -> isAnyOf(call.parameterFor(argument), Streams.ALL, state))
            .toList();
    Body body = streams.isEmpty() ? null : Body.of(call.path(), state);
    return body != null
        && streams.stream().map(new Origins(body, state)::of).anyMatch(Origin::outlivesBody);
  }
}
