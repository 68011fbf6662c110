package dev.entente.store.json;

import java.math.BigDecimal;
import java.util.Base64;
import java.util.Map;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Converts between tokens and the trees that upgrade functions see, without changing a number. */
final class Trees {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private Trees() {}

  static JsonNode read(JsonParser in) {
    return switch (in.currentToken()) {
      case START_OBJECT -> {
        ObjectNode object = NODES.objectNode();
        for (String name = in.nextName(); name != null; name = in.nextName()) {
          in.nextToken();
          if (object.replace(name, read(in)) != null) {
            throw Syntax.repeated(name);
          }
        }
        yield object;
      }
      case START_ARRAY -> {
        ArrayNode array = NODES.arrayNode();
        while (in.nextToken() != JsonToken.END_ARRAY) {
          array.add(read(in));
        }
        yield array;
      }
      case VALUE_NUMBER_INT ->
          switch (in.getNumberType()) {
            case INT -> NODES.numberNode(in.getIntValue());
            case LONG -> NODES.numberNode(in.getLongValue());
            default -> NODES.numberNode(in.getBigIntegerValue());
          };
      case VALUE_NUMBER_FLOAT -> fraction(in.getString());
      case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(in.getBooleanValue());
      case VALUE_NULL -> NODES.nullNode();
      default -> NODES.stringNode(in.getString());
    };
  }

  /** A BigDecimal keeps the scale, but has no -0.0, and prints 1.2345678E7 as a whole number. */
  private static JsonNode fraction(String text) {
    BigDecimal decimal = new BigDecimal(text);
    if (decimal.scale() == 0 || (decimal.signum() == 0 && text.startsWith("-"))) {
      double real = Double.parseDouble(text);
      if (Numbers.holds(real, text)) {
        return NODES.numberNode(real);
      }
    }
    return DecimalNode.valueOf(decimal);
  }

  static void write(JsonGenerator out, JsonNode node) {
    switch (node.getNodeType()) {
      case OBJECT -> {
        out.writeStartObject();
        for (Map.Entry<String, JsonNode> field : node.properties()) {
          out.writeName(field.getKey());
          write(out, field.getValue());
        }
        out.writeEndObject();
      }
      case ARRAY -> {
        out.writeStartArray();
        for (JsonNode element : node) {
          write(out, element);
        }
        out.writeEndArray();
      }
      case STRING -> out.writeString(node.stringValue());
      case BINARY -> out.writeString(Base64.getEncoder().encodeToString(node.binaryValue()));
      case NUMBER -> Numbers.write(out, node.numberValue());
      case BOOLEAN -> out.writeBoolean(node.booleanValue());
      case NULL -> out.writeNull();
      case MISSING, POJO ->
          throw new Refusal(
              "the upgrade function returned a " + node.getNodeType() + " node, which is not JSON",
              "Correct the function");
    }
  }
}
