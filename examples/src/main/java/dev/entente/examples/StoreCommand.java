package dev.entente.examples;

import dev.entente.store.sqlite.Folder;
import dev.entente.store.sqlite.Format;
import dev.entente.store.tools.Backup;
import dev.entente.store.tools.Export;
import dev.entente.store.tools.Import;
import dev.entente.store.tools.Inventory;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "store",
    synopsisSubcommandLabel = "COMMAND",
    description =
        "Inspect, check, copy, export or import a store. No command needs the application's"
            + " classes, and all but import work while another process has the store open.",
    footer = {"", "The exit code is 0 for success, 1 for a failure and 2 for bad arguments."})
final class StoreCommand {
  private static final String FOLDER = "The store's folder.";
  private static final String NEW_FOLDER = "A folder with no store in it, made if need be.";
  private static final Path STANDARD_STREAM = Path.of("-");

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec command;

  @Command(name = "info", description = "List a store's collections, with their kinds and sizes.")
  void info(@Parameters(paramLabel = "FOLDER", description = FOLDER) Path folder) {
    Inventory inventory;
    try (var progress = ProgressBar.countingRows("reading")) {
      inventory = Inventory.of(new Folder(folder), progress::advance);
    }
    summarize(folder, inventory);
    if (inventory.collections().isEmpty()) {
      return;
    }
    String row = "%-14s %10s  %s%n";
    out().println();
    out().printf(row, "kind", "entries", "name");
    for (Inventory.Item item :
        inventory.collections().stream()
            .sorted(Comparator.comparing(Inventory.Item::name))
            .toList()) {
      String kind = item.kind().label() + (item.closed() ? " (closed)" : "");
      out().printf(Locale.ROOT, row, kind, item.entries(), item.quotedName());
    }
    out().flush();
  }

  @Command(name = "verify", description = "Check every row of a store, and its files, for damage.")
  void verify(@Parameters(paramLabel = "FOLDER", description = FOLDER) Path folder) {
    Inventory inventory;
    try (var progress = ProgressBar.countingRows("verifying")) {
      inventory = Inventory.verified(new Folder(folder), progress::advance);
    }
    summarize(folder, inventory);
    new Summary(out()).line("check", "passed");
  }

  @Command(name = "backup", description = "Copy one state of a store into a new store.")
  void backup(
      @Parameters(paramLabel = "FOLDER", description = FOLDER) Path folder,
      @Parameters(paramLabel = "NEW_FOLDER", description = NEW_FOLDER) Path target) {
    try (var progress = ProgressBar.countingRows("copying")) {
      Backup.copy(new Folder(folder), new Folder(target), progress::advance);
    }
    made("backup", target, new Folder(target).bytes());
  }

  @Command(name = "export", description = "Write one state of a store as JSON Lines.")
  void export(
      @Parameters(paramLabel = "FOLDER", description = FOLDER) Path folder,
      @Parameters(paramLabel = "FILE", description = "A new file, or - for standard output.")
          Path file)
      throws CommandException {
    try {
      if (file.equals(STANDARD_STREAM)) {
        // System.out would hide a failure to write.
        Export.toStream(new Folder(folder), new FileOutputStream(FileDescriptor.out), () -> {});
        return;
      }
      try (var progress = ProgressBar.countingRows("exporting")) {
        Export.toFile(new Folder(folder), file, progress::advance);
      }
      made("export", file, Files.size(file));
    } catch (IOException failure) {
      throw new CommandException(file, "write", failure);
    }
  }

  @Command(
      name = "import",
      description = "Make a new store from an export: all of it, or nothing.",
      footer = {
        "",
        "An export has one JSON object a line, in UTF-8, UTF-16 or UTF-32:",
        "  {\"format\":\"entente-store-export\",\"version\":1}",
        "  {\"collection\":\"visits\",\"kind\":\"counter\",\"value\":3}",
        "  {\"collection\":\"balances\",\"kind\":\"map\"}",
        "  {\"collection\":\"balances\",\"key\":\"ann\",\"value\":30}",
        "  {\"end\":true}",
        "docs/store-tools.md has the other kinds."
      })
  void importFile(
      @Parameters(paramLabel = "FILE", description = "The export, or - for standard input.")
          Path file,
      @Parameters(paramLabel = "NEW_FOLDER", description = NEW_FOLDER) Path folder)
      throws CommandException {
    try (var progress = ProgressBar.countingRows("importing");
        InputStream in = file.equals(STANDARD_STREAM) ? System.in : Files.newInputStream(file)) {
      Import.fromStream(in, file.toString(), new Folder(folder), progress::advance);
    } catch (IOException failure) {
      throw new CommandException(file, "read", failure);
    } catch (OutOfMemoryError exhausted) {
      throw new CommandException(
          file + ": a line is too long for the heap; give a larger one with JAVA_OPTS=-Xmx<size>");
    }
    made("store", folder, new Folder(folder).bytes());
  }

  private void summarize(Path folder, Inventory inventory) {
    var summary = new Summary(out());
    summary.line("store", folder);
    summary.line("format", Format.VERSION);
    summary.line("revision", inventory.revision());
    summary.line("size", new Folder(folder).bytes() + " bytes");
    summary.line("collections", inventory.collections().size());
    summary.line("entries", inventory.entries());
  }

  private void made(String what, Path path, long bytes) {
    var summary = new Summary(out());
    summary.line(what, path);
    summary.line("size", bytes + " bytes");
  }

  private PrintWriter out() {
    return command.commandLine().getOut();
  }
}
