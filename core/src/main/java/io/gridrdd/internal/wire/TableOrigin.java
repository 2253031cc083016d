package io.gridrdd.internal.wire;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/**
 * The part of a table's definition that is fixed when the table is created, and that servers read.
 * It stands at the start of the definition's JSON, so a server reads no further.
 *
 * @param id tells the table from earlier and later ones of its name. It is empty for a region that
 *     has no definition.
 * @param serversAway the servers that were away when the table was created, and so have no files of
 *     it. Each is given by the time at which it had last started.
 */
public record TableOrigin(String id, List<Long> serversAway) {
  /** Explains the refusal of a write that names another id than its region has. */
  public static final String REPLACED =
      "The table was dropped or replaced after this write was planned. Run the statement again, if"
          + " its rows belong in the new table.";

  private static final JsonFactory JSON = new JsonFactory();

  /** Reads the origin of a definition as it is stored, in URL-safe Base64. */
  public static TableOrigin of(String definition) {
    String id = "";
    List<Long> serversAway = new ArrayList<>();
    InputStream stored = new ByteArrayInputStream(definition.getBytes(StandardCharsets.US_ASCII));
    try (JsonParser json = JSON.createParser(Base64.getUrlDecoder().wrap(stored))) {
      json.nextToken();
      for (String name = json.nextFieldName();
          name != null && !name.equals("schema");
          name = json.nextFieldName()) {
        json.nextToken();
        if (name.equals("id")) {
          id = json.getText();
        }
        while (name.equals("serversAway") && json.nextToken() == JsonToken.VALUE_NUMBER_INT) {
          serversAway.add(json.getLongValue());
        }
      }
    } catch (IOException damaged) {
      // The table must still be listed, so that it can be dropped.
      return new TableOrigin("", List.of());
    }
    return new TableOrigin(id, serversAway);
  }
}
