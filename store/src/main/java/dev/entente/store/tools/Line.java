package dev.entente.store.tools;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The fields of one line of an export. A method that fails throws {@link BadData}. */
final class Line {
  private final Map<String, String> fields;

  Line(String text) {
    fields = Json.fields(text);
  }

  boolean has(String field) {
    return fields.containsKey(field);
  }

  /** Returns a field's compact JSON. */
  String json(String field) {
    String json = fields.get(field);
    if (json == null) {
      throw new BadData("the field \"" + field + "\" is missing");
    }
    return json;
  }

  String string(String field) {
    String json = json(field);
    if (!json.startsWith("\"")) {
      throw new BadData("\"" + field + "\" must be a string, not " + Json.brief(json));
    }
    return Json.unquote(json);
  }

  /** Returns false for a field that is left out. */
  boolean flag(String field) {
    String json = fields.getOrDefault(field, "false");
    if (!json.equals("true") && !json.equals("false")) {
      throw new BadData("\"" + field + "\" must be true or false, not " + Json.brief(json));
    }
    return json.equals("true");
  }

  /** Refuses any other field, since to ignore one could lose what somebody typed. */
  void allowOnly(String... names) {
    List<String> allowed = List.of(names);
    for (String field : fields.keySet()) {
      if (!allowed.contains(field)) {
        throw new BadData(
            "the field %s does not belong on this line, which takes %s"
                .formatted(
                    Json.brief(Json.quote(field)),
                    allowed.stream().map(Json::quote).collect(Collectors.joining(", "))));
      }
    }
  }
}
