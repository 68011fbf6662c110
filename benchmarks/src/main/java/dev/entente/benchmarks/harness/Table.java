package dev.entente.benchmarks.harness;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A Markdown table with a line for each item, padded to read well in a terminal too. */
final class Table<T> {
  private final List<T> items;
  private final Map<String, List<String>> columns = new LinkedHashMap<>();

  Table(List<T> items) {
    this.items = items;
  }

  /** Adds a column, unless all its cells are empty. */
  void column(String heading, Function<T, String> cell) {
    List<String> cells = items.stream().map(cell).toList();
    if (!cells.stream().allMatch(String::isEmpty)) {
      columns.put(heading, cells);
    }
  }

  String render() {
    List<List<String>> padded = new ArrayList<>();
    columns.forEach((heading, cells) -> padded.add(pad(heading, cells)));
    return IntStream.range(0, items.size() + 2)
        .mapToObj(
            line ->
                padded.stream()
                    .map(column -> column.get(line))
                    .collect(joining(" | ", "| ", " |\n")))
        .collect(joining());
  }

  private static List<String> pad(String heading, List<String> cells) {
    int width = cells.stream().mapToInt(String::length).reduce(heading.length(), Math::max);
    List<String> lines = new ArrayList<>(List.of(heading, "-".repeat(width)));
    lines.addAll(cells);
    return lines.stream().map(line -> line + " ".repeat(width - line.length())).toList();
  }
}
