package org.rdfgit.internal.layout;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.util.List;

/** Rows of strings as JSON, for what the archive stores on behalf of the layouts. */
public final class JsonRows {
  private JsonRows() {}

  public static String encode(List<List<String>> rows) {
    JsonArray table = new JsonArray();
    for (List<String> row : rows) {
      JsonArray fields = new JsonArray();
      row.forEach(fields::add);
      table.add(fields);
    }
    return table.toString();
  }

  public static List<List<String>> decode(String json) {
    return JsonParser.parseString(json).getAsJsonArray().asList().stream()
        .map(row -> row.getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList())
        .toList();
  }
}
