package dev.entente.benchmarks.harness;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * An SVG chart with a line for each figure: a dot at its median and a bar between its quartiles.
 */
final class DotChart {
  /** The unit of ratios, whose chart has a line at 1. */
  static final String RATIO = "x";

  private static final int WIDTH = 720;
  private static final int MARGIN = 16;
  private static final int PLOT_LEFT = 300;
  private static final int PLOT_RIGHT = 630;
  private static final int PLOT_TOP = 58;
  private static final int LINE = 18;
  private static final String INK = "#24292f";
  private static final String FAINT = "#6e7781";
  private static final String GRID = "#e4e7eb";
  private static final String AHEAD = "#0969da";
  private static final String BEHIND = "#d1570a";

  private record Dot(String label, Spread spread) {}

  /** A logarithmic axis, on which twice as fast and half as fast are equally far from 1. */
  private record Axis(List<Double> ticks) {
    private static final int MOST_TICKS = 8;

    static Axis covering(double least, double most) {
      List<Double> fine = ticks(least, most, 1, 2, 5);
      return new Axis(fine.size() <= MOST_TICKS ? fine : ticks(least, most, 1));
    }

    /** The multiples of powers of ten, from the last below a range to the first above it. */
    private static List<Double> ticks(double least, double most, int... multiples) {
      List<Double> ticks = new ArrayList<>();
      for (int power = (int) Math.floor(Math.log10(least)) - 1; ; power++) {
        for (int multiple : multiples) {
          double tick = multiple * Math.pow(10, power);
          if (tick < least) {
            ticks.clear();
          }
          ticks.add(tick);
          if (tick > most) {
            return ticks;
          }
        }
      }
    }

    long position(double value) {
      double first = ticks.get(0);
      double share = Math.log(value / first) / Math.log(ticks.get(ticks.size() - 1) / first);
      return Math.round(PLOT_LEFT + share * (PLOT_RIGHT - PLOT_LEFT));
    }
  }

  private final String title;
  private final String unit;
  private final Map<String, List<Dot>> groups = new LinkedHashMap<>();

  DotChart(String title, String unit) {
    this.title = title;
    this.unit = unit;
  }

  void add(String group, String label, Spread spread) {
    groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(new Dot(label, spread));
  }

  /** Whether it has figures to compare. */
  boolean isWorthDrawing() {
    return dots().size() > 1;
  }

  String render() {
    Axis axis = axis();
    int bottom = PLOT_TOP + LINE * (groups.size() + dots().size());
    StringBuilder marks = new StringBuilder();
    marks.append(text(MARGIN, 24, "font-size='15' font-weight='bold'", title));
    String key = "Dots are medians and bars join the quartiles. The scale is logarithmic.";
    marks.append(text(MARGIN, 42, "fill='" + FAINT + "'", key));
    axis.ticks().forEach(tick -> marks.append(gridLine(axis, tick, bottom)));
    int y = PLOT_TOP + LINE / 2;
    for (Map.Entry<String, List<Dot>> group : groups.entrySet()) {
      marks.append(text(MARGIN, y + 4, "font-weight='bold'", group.getKey()));
      y += LINE;
      for (Dot dot : group.getValue()) {
        marks.append(row(axis, dot, y));
        y += LINE;
      }
    }
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d' \
        font-family='Helvetica, Arial, sans-serif' font-size='12' fill='%3$s' role='img'>
        <title>%4$s</title>
        <rect width='100%%' height='100%%' fill='white'/>
        %5$s</svg>
        """,
        WIDTH,
        bottom + 30,
        INK,
        escape(title),
        marks);
  }

  private List<Dot> dots() {
    return groups.values().stream().flatMap(List::stream).toList();
  }

  private Axis axis() {
    DoubleStream ends =
        dots().stream()
            .flatMapToDouble(dot -> DoubleStream.of(dot.spread().low(), dot.spread().high()));
    var range = ends.summaryStatistics();
    if (unit.equals(RATIO)) {
      range.accept(1);
    }
    return Axis.covering(range.getMin(), range.getMax());
  }

  private String gridLine(Axis axis, double tick, int bottom) {
    long x = axis.position(tick);
    String colour = unit.equals(RATIO) && tick == 1 ? INK : GRID;
    String label = Report.number(tick) + (unit.equals(RATIO) ? RATIO : "");
    return "<path d='M%s %sV%s' stroke='%s'/>\n".formatted(x, PLOT_TOP, bottom, colour)
        + text(x, bottom + 16, "text-anchor='middle'", label);
  }

  private String row(Axis axis, Dot dot, int y) {
    Spread spread = dot.spread();
    String colour = unit.equals(RATIO) && spread.median() < 1 ? BEHIND : AHEAD;
    return text(2 * MARGIN, y + 4, "", dot.label())
        + "<path d='M%s %sH%s' stroke='%s' stroke-width='6' opacity='.4'/>\n"
            .formatted(axis.position(spread.low()), y, axis.position(spread.high()), colour)
        + "<circle cx='%s' cy='%s' r='4' fill='%s'/>\n"
            .formatted(axis.position(spread.median()), y, colour)
        + text(WIDTH - MARGIN, y + 4, "text-anchor='end'", Report.number(spread.median()) + unit);
  }

  private static String text(long x, int y, String attributes, String content) {
    return "<text x='%s' y='%s' %s>%s</text>\n".formatted(x, y, attributes, escape(content));
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
